"""Solve x² + d·y² = m and any other quadratic equation in two integers, and many in three.

    >>> solve(5, 435629)
    [(123, 290), (228, 277)]

Arguments are any objects with `__index__`, of any size. An empty list or None is a proof that
there is no solution. A call that gives up raises GaveUp, a bad value ValueError, and a float
TypeError.

A call that may have to factor takes `factors=`: integers that share factors with its number, such
as the answer of `factor`. They are hints, and a wrong one cannot change the answer.

Such a call also takes these limits as keywords. `is_prime`, `solve_prime` and `solve_4p` take the
first two.

effort
    The work allowed: 'low', 'normal' (the default), 'high' or 'unlimited'. The first three are
    about a second, a minute and an hour of one core. Work is counted, not timed.
timeout
    Seconds until it gives up.
threads
    The most threads that compute. The default is one for each core.
progress
    A callable, which is given (stage, done, total) now and then on the calling thread, or True for
    a bar where tqdm is installed.
"""

from ._cone import Cone, cone, rational_point
from ._conic import Conic, Polynomials, Recurrence, conic, equation, points
from ._definite import form, iter_solutions, solve, solve_4p, solve_many, solve_prime
from ._gave_up import GaveUp
from ._native import VERSION as _VERSION
from ._numbers import continued_fraction, factor, is_prime, periodic_fraction, sqrt_mod
from ._pell import Pell, pell
from ._questions import Working, count, explain, why_none
from ._squares import iter_squares, squares
from ._values import values, ways

__version__ = _VERSION

__all__ = [
    "Cone",
    "Conic",
    "GaveUp",
    "Pell",
    "Polynomials",
    "Recurrence",
    "Working",
    "cone",
    "conic",
    "continued_fraction",
    "count",
    "equation",
    "explain",
    "factor",
    "form",
    "is_prime",
    "iter_solutions",
    "iter_squares",
    "pell",
    "periodic_fraction",
    "points",
    "rational_point",
    "solve",
    "solve_4p",
    "solve_many",
    "solve_prime",
    "sqrt_mod",
    "squares",
    "values",
    "ways",
    "why_none",
]
