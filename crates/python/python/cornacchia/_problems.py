"""The problem behind each call, from that call's own arguments apart from its limits."""

from functools import lru_cache
from operator import index
from typing import Any, SupportsIndex

from . import _native, _reading, _sympy
from ._limits import hints
from ._native import Problem
from ._types import Equation, Factors, Form, Forms, Pair, Point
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
    primitive: bool = False,
    factors: Factors = None,
) -> Problem[list[Point]]:
    bound = None if within is None else index(within)
    parsed, _ = _reading.equation(equation)
    if remark := parsed.remark_on_points(positive or limit is not None or bound is not None):
        warn(remark)
    return parsed.points(_most(limit), bound, positive, primitive, hints(factors))


def equation(equation: Equation, **options: Any) -> Problem[list[Pair]]:
    return points(_reading.equation(equation, with_assumptions=False)[0], **options)


def cone(equation: Equation, *, factors: Factors = None) -> Problem[Forms | None]:
    return _reading.equation(equation)[0].cone(hints(factors))


def rational_point(equation: Equation, *, factors: Factors = None) -> Problem[list[Pair] | None]:
    if _sympy.has_integer_symbol(equation):
        warn("a rational point may have fractions, although a symbol is assumed to be an integer")
    return _reading.equation(equation)[0].rational(hints(factors))


def values(
    form: Form,
    *,
    within: SupportsIndex | None = None,
    start: SupportsIndex = 1,
    limit: SupportsIndex | None = None,
    primes: bool = False,
    primitive: bool = False,
) -> Problem[list[int]]:
    bound = None if within is None else index(within)
    return _native.taken(_reading.form(form), index(start), bound, _most(limit), primes, primitive)


def _most(limit: SupportsIndex | None) -> int | None:
    if limit is None:
        return None
    if index(limit) < 0:
        raise ValueError("limit must not be negative")
    # A longer list could never be reached.
    return min(index(limit), 2**64 - 1)
