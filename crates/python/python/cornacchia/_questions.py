"""What can be asked about a problem beside its solutions: how many, why none, and the working."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, ParamSpec, SupportsIndex, overload

from . import _limits, _problems
from ._cone import cone, rational_point
from ._conic import conic, equation, points
from ._definite import form, iter_solutions, solve
from ._native import Problem
from ._numbers import sqrt_mod
from ._pell import pell
from ._record import Record
from ._squares import iter_squares, squares
from ._types import Equation, Factors, Limits, Unpack
from ._values import values

_P = ParamSpec("_P")

_PROBLEMS: dict[object, Callable[..., Problem[Any]]] = {
    cone: _problems.cone,
    conic: _problems.conic,
    equation: _problems.equation,
    form: _problems.form,
    iter_solutions: _problems.solve,
    iter_squares: _problems.squares,
    pell: _problems.pell,
    points: _problems.points,
    rational_point: _problems.rational_point,
    solve: _problems.solve,
    sqrt_mod: _problems.sqrt_mod,
    squares: _problems.squares,
    values: _problems.values,
}


def _pose(args: tuple[Any, ...], keywords: dict[str, Any]) -> tuple[Problem[Any], dict[str, Any]]:
    """The problem of the call that `args` start with, or else of `solve`; and its limits."""
    limits = {name: keywords.pop(name) for name in keywords.keys() & _limits.NAMES}
    # The integers of Sage and cypari2 can be called too.
    if not args or not callable(args[0]) or hasattr(args[0], "__index__"):
        return _problems.solve(*args, **keywords), limits
    if args[0] not in _PROBLEMS:
        raise TypeError("the first argument must be d, or a call such as pell or points")
    return _PROBLEMS[args[0]](*args[1:], **keywords), limits


@overload
def count(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> int: ...
@overload
def count(
    call: Callable[..., tuple[int, ...] | Iterator[tuple[int, ...]] | None],
    /,
    k: SupportsIndex,
    n: SupportsIndex,
    *,
    signed: bool,
    positive: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> int: ...
@overload
def count(call: Callable[_P, object], /, *args: _P.args, **keywords: _P.kwargs) -> int | float: ...
def count(*args: Any, **keywords: Any) -> int | float:
    """count(d, m) is the length of the list that `solve` gives, found without making it.

    count(call, ...) counts the solutions of another call with those arguments, and is `math.inf`
    if they have no end. For `pell` it counts the classes, with nothing multiplied out. For
    `squares`, `signed=True` counts every order and sign.

    >>> count(1, 5**1000)
    1002
    >>> count(pell, 12939821831853274123, 1021), count(points, "3x + 5y = 47")
    (2, inf)
    >>> count(squares, 4, 10), count(squares, 4, 10, signed=True)
    (2, 144)
    """
    problem, limits = _pose(args, keywords)
    number = _limits.run(problem.count, limits)
    return math.inf if number is None else number


@overload
def why_none(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> str | None: ...
@overload
def why_none(
    call: Callable[_P, object], /, *args: _P.args, **keywords: _P.kwargs
) -> str | None: ...
def why_none(*args: Any, **keywords: Any) -> str | None:
    """why_none(d, m) is the reason why `solve` finds nothing, or None if there is a solution.

    why_none(call, ...) is the same for another call with those arguments. Several reasons may hold.
    Which is given, and its wording, may change between releases.

    >>> why_none(1, 21)
    'x^2 + y^2 is never 3 modulo 9'
    >>> why_none(pell, 3, -1)
    'x^2 - 3*y^2 is never 3 modulo 4'
    >>> why_none(5, 435629) is None
    True
    """
    problem, limits = _pose(args, keywords)
    return _limits.run(problem.reason, limits)


@dataclass(frozen=True, repr=False)
class Working(Record):
    """What `explain` gives. It prints as `text`, and shows with tables in a notebook.

    >>> isinstance(explain(5, 29), Working)
    True
    """

    text: str
    _html: str

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        # A notebook would otherwise take what stands between two $ in a name for a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{self._html}</div>'


def explain(
    d: SupportsIndex | Equation,
    m: SupportsIndex | None = None,
    /,
    *,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> Working:
    """explain(d, m) is the working of x² + d·y² = m, and explain(equation) that of one in two unknowns.

    Its wording may change between releases.

    >>> print(explain(5, 435629).text.splitlines()[0])
    x² + 5·y² = 435629
    >>> "continued fraction" in str(explain("x^2 - 61y^2 = 1"))
    True
    """
    pose = _PROBLEMS[points if m is None else solve]
    problem = pose(*([d] if m is None else [d, m]), factors=factors)
    return Working(*_limits.run(problem.working, limits))
