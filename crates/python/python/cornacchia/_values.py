"""The numbers that a form takes."""

from functools import partial
from operator import index
from typing import SupportsIndex

from . import _native, _problems, _reading
from ._limits import run
from ._types import Form, Limits, Unpack


def values(
    form: Form,
    *,
    within: SupportsIndex | None = None,
    start: SupportsIndex = 1,
    limit: SupportsIndex | None = None,
    primes: bool = False,
    primitive: bool = False,
    **limits: Unpack[Limits],
) -> list[int]:
    """The positive integers from `start` to `within` that a·x² + b·xy + c·y² takes, ascending.

    The form is text, an expression of SymPy, or (a, b, c). `limit` gives only the first so many,
    `primes` only the primes, and `primitive` only the values at gcd(x, y) = 1. An endless list
    raises ValueError.

    >>> values("x^2 + 27y^2", primes=True, limit=5)
    [31, 43, 109, 127, 157]
    >>> values((1, 0, -2), within=10)
    [1, 2, 4, 7, 8, 9]
    """
    problem = _problems.values(
        form, within=within, start=start, limit=limit, primes=primes, primitive=primitive
    )
    return run(problem.answer, limits)


def ways(
    form: Form,
    within: SupportsIndex,
    *,
    start: SupportsIndex = 1,
    primitive: bool = False,
    **limits: Unpack[Limits],
) -> list[int]:
    """The number of ways in which a form takes each integer from `start` to `within`.

    Item i is for start + i. It counts the signed pairs (x, y), or for an indefinite form their
    classes. The other arguments are as for `values`.

    >>> ways("x^2 + y^2", 10)
    [4, 4, 0, 4, 8, 0, 0, 4, 4, 8]
    """
    if (start := index(start)) < 1:
        raise ValueError("start must be at least 1")
    return run(partial(_native.ways, _reading.form(form), start, index(within), primitive), limits)
