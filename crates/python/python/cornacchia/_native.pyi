from collections.abc import Iterable, Iterator, Sequence
from numbers import Rational
from typing import Literal, SupportsIndex

from typing_extensions import Unpack

from ._gave_up import GaveUp
from ._types import Effort, Factors, Limits, Pair, Rows

__all__ = [
    "VERSION",
    "conic_parts",
    "conic_within",
    "continued_fraction",
    "count",
    "factor",
    "form",
    "is_prime",
    "iter_solutions",
    "pell_parts",
    "solve",
    "solve_4p",
    "solve_many",
    "solve_prime",
    "sqrt_mod",
    "squares",
    "why_none",
]

VERSION: str

def solve(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[Pair]: ...
def count(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> int: ...
def iter_solutions(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> Iterator[Pair]: ...
def why_none(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> str | None: ...
def solve_many(
    pairs: Iterable[Sequence[SupportsIndex]],
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[list[Pair] | GaveUp]: ...
def solve_prime(
    d: SupportsIndex,
    p: SupportsIndex,
    *,
    assume_prime: bool = False,
    effort: Effort = None,
    timeout: float | None = None,
) -> Pair | None: ...
def solve_4p(
    d: SupportsIndex,
    p: SupportsIndex,
    root: SupportsIndex | None = None,
    *,
    assume_prime: bool = False,
    effort: Effort = None,
    timeout: float | None = None,
) -> Pair | None: ...
def form(
    a: SupportsIndex,
    b: SupportsIndex,
    c: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[Pair]: ...
def squares(
    k: SupportsIndex, n: SupportsIndex, *, factors: Factors = None, **limits: Unpack[Limits]
) -> tuple[int, ...] | None: ...
def sqrt_mod(
    a: SupportsIndex, n: SupportsIndex, *, factors: Factors = None, **limits: Unpack[Limits]
) -> list[int]: ...
def factor(
    n: SupportsIndex, *, factors: Factors = None, **limits: Unpack[Limits]
) -> dict[int, int]: ...
def is_prime(n: SupportsIndex, *, effort: Effort = None, timeout: float | None = None) -> bool: ...
def continued_fraction(a: SupportsIndex | Rational, b: SupportsIndex = 1) -> list[int]: ...
def pell_parts(
    d: int, n: int, primitive: bool, factors: Factors, **limits: Unpack[Limits]
) -> tuple[list[Pair], Pair | None]: ...
def conic_parts(
    coefficients: Sequence[int], factors: Factors, **limits: Unpack[Limits]
) -> tuple[
    Literal["ellipse", "hyperbola", "parabola", "lines"], list[Pair], list[tuple[Pair | None, Rows]]
]: ...
def conic_within(
    coefficients: Sequence[int], bound: SupportsIndex, factors: Factors, **limits: Unpack[Limits]
) -> list[Pair]: ...
