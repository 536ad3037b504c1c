"""The problem behind each call, from that call's own arguments apart from its limits."""

from functools import lru_cache
from operator import index
from typing import Any, SupportsIndex

from . import _native, _sympy
from ._limits import hints
from ._native import Problem
from ._types import Equation, Factors, Pair
from ._warnings import warn

_primes_up_to = lru_cache(maxsize=4)(_native.Smooth)


def smooth_primes(bound: SupportsIndex | None) -> _native.Smooth | None:
    return None if bound is None else _primes_up_to(index(bound))


def solve(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    smooth: SupportsIndex | None = None,
    factors: Factors = None,
) -> Problem[list[Pair]]:
    primes = smooth_primes(smooth)
    return _native.definite(index(d), index(m), primitive, signed, primes, hints(factors))


def form(
    a: SupportsIndex,
    b: SupportsIndex,
    c: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    factors: Factors = None,
) -> Problem[list[Pair]]:
    return _native.form(index(a), index(b), index(c), index(m), primitive, hints(factors))


def squares(
    k: SupportsIndex,
    n: SupportsIndex,
    *,
    positive: bool = False,
    signed: bool = False,
    factors: Factors = None,
) -> Problem[tuple[int, ...] | None]:
    return _native.sum_of_squares(index(k), index(n), positive, signed, hints(factors))


def sqrt_mod(a: SupportsIndex, n: SupportsIndex, *, factors: Factors = None) -> Problem[list[int]]:
    return _native.roots(index(a), index(n), hints(factors))


def pell(
    d: SupportsIndex, n: SupportsIndex = 1, *, primitive: bool = False, factors: Factors = None
) -> Problem[tuple[list[Pair], Pair | None]]:
    return _native.indefinite(index(d), index(n), primitive, hints(factors))


def conic(
    a: SupportsIndex,
    b: SupportsIndex,
    c: SupportsIndex,
    d: SupportsIndex,
    e: SupportsIndex,
    f: SupportsIndex,
    *,
    factors: Factors = None,
) -> Problem[list[Pair]]:
    return points((a, b, c, d, e, f), factors=factors)


def points(
    equation: Equation | _native.Equation,
    *,
    limit: SupportsIndex | None = None,
    within: SupportsIndex | None = None,
    positive: bool = False,
    factors: Factors = None,
) -> Problem[list[Pair]]:
    # A longer list could never be reached.
    most = None if limit is None else min(index(limit), 2**64 - 1)
    if most is not None and most < 0:
        raise ValueError("limit must not be negative")
    bound = None if within is None else index(within)
    return read(equation)[0].pose(False, most, bound, positive, hints(factors))


def equation(equation: Equation, **options: Any) -> Problem[list[Pair]]:
    return points(read(equation, with_assumptions=False)[0], **options)


def read(
    equation: Any, *, with_assumptions: bool = True
) -> tuple[_native.Equation, tuple[str, ...]]:
    """The equation as it is understood, and the names of its unknowns."""
    if isinstance(equation, _native.Equation):
        return equation, equation.unknowns
    if isinstance(equation, str):
        parsed = _native.Equation.parse(equation)
        for remark in parsed.remarks:
            warn(remark)
        return parsed, parsed.unknowns
    if isinstance(equation, bool):
        raise TypeError(
            "the equation is a bool; between SymPy's expressions write Eq(a, b), not =="
        )
    if _sympy.is_expression(equation):
        return _sympy.read(equation, with_assumptions=with_assumptions)
    if isinstance(equation, bytes | bytearray) or not hasattr(equation, "__getitem__"):
        raise TypeError("an equation is text, an expression of SymPy, or six coefficients")
    if len(equation) != 6:
        raise ValueError(f"an equation has six coefficients, not {len(equation)}")
    a, b, c, d, e, f = map(index, equation)
    return _native.Equation((a, b, c, d, e, f)), ("x", "y")
