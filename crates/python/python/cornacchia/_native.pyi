from collections.abc import Iterator
from types import GenericAlias
from typing import Any, Generic, Literal, TypeAlias, TypeVar, final

from typing_extensions import Self

from ._gave_up import GaveUp
from ._types import Effort, Forms, Pair, Point, Rows

__all__ = [
    "VERSION",
    "Equation",
    "Job",
    "Limits",
    "Problem",
    "Smooth",
    "SolutionIterator",
    "Ways",
    "continued_fraction",
    "definite",
    "factor",
    "form",
    "indefinite",
    "is_prime",
    "iter_solutions",
    "member",
    "periodic_fraction",
    "read_form",
    "roots",
    "solve",
    "solve_4p",
    "solve_many",
    "solve_prime",
    "sum",
    "sum_of_squares",
    "taken",
    "ways",
]

_T = TypeVar("_T")
_Factors: TypeAlias = tuple[int, ...]
_Kind: TypeAlias = Literal["ellipse", "hyperbola", "parabola", "lines"]
_Parts: TypeAlias = tuple[list[int], _Kind, list[Pair], list[tuple[Pair | None, Rows]], list[int]]

VERSION: str

@final
class Limits:
    def __new__(
        cls, effort: Effort, timeout: float | None, threads: int | None, is_watched: bool
    ) -> Self: ...

@final
class Job:
    def __iter__(self) -> Self: ...
    def __next__(self) -> tuple[str, int, int]: ...
    def answer(self) -> object: ...
    def cancel(self) -> None: ...

@final
class Problem(Generic[_T]):
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    def answer(self, limits: Limits | None) -> _T | Job: ...
    def count(self, limits: Limits | None) -> int | None | Job: ...
    def reason(self, limits: Limits | None) -> str | None | Job: ...
    def working(self, limits: Limits | None) -> tuple[str, str] | Job: ...

@final
class Smooth:
    def __new__(cls, bound: int) -> Self: ...

@final
class SolutionIterator:
    def __iter__(self) -> Self: ...
    def __next__(self) -> Pair: ...

@final
class Ways:
    def __new__(cls, k: int, n: int, positive: bool, factors: _Factors) -> Self: ...
    def pop(self) -> tuple[int, ...] | None: ...
    def search(self, limits: Limits | None) -> bool | Job: ...

@final
class Equation:
    def __new__(cls, coefficients: list[int]) -> Self: ...
    @staticmethod
    def parse(text: str) -> Equation: ...
    @staticmethod
    def of_expression(text: str, names: list[str], nonzero: list[int]) -> Equation: ...
    @property
    def remarks(self) -> list[str]: ...
    def remark_on_points(self, select: bool) -> str | None: ...
    @property
    def unknowns(self) -> list[str]: ...
    def points(
        self,
        limit: int | None,
        within: int | None,
        positive: bool,
        primitive: bool,
        factors: _Factors,
    ) -> Problem[list[Point]]: ...
    def conic(self, factors: _Factors) -> Problem[_Parts]: ...
    def cone(self, factors: _Factors) -> Problem[Forms | None]: ...
    def rational(self, factors: _Factors) -> Problem[list[Pair] | None]: ...

def definite(
    d: int, m: int, primitive: bool, signed: bool, smooth: Smooth | None, factors: _Factors
) -> Problem[list[Pair]]: ...
def form(
    a: int, b: int, c: int, m: int, primitive: bool, factors: _Factors
) -> Problem[list[Pair]]: ...
def indefinite(
    d: int, n: int, primitive: bool, factors: _Factors
) -> Problem[tuple[list[Pair], Pair | None]]: ...
def roots(a: int, n: int, factors: _Factors) -> Problem[list[int]]: ...
def sum_of_squares(
    k: int, n: int, positive: bool, signed: bool, factors: _Factors
) -> Problem[tuple[int, ...] | None]: ...
def taken(
    form: list[int],
    start: int,
    within: int | None,
    limit: int | None,
    primes: bool,
    primitive: bool,
) -> Problem[list[int]]: ...
def ways(
    form: list[int], start: int, within: int, primitive: bool, limits: Limits | None
) -> list[int] | Job: ...
def read_form(text: str, name: str | None) -> list[int]: ...
def solve(d: int, m: int, primitive: bool, signed: bool) -> list[Pair]: ...
def iter_solutions(
    d: int, m: int, primitive: bool, signed: bool, factors: _Factors, limits: Limits | None
) -> Iterator[Pair] | Job: ...
def solve_many(
    ds: list[int],
    ms: list[int],
    primitive: bool,
    signed: bool,
    smooth: Smooth | None,
    factors: _Factors,
    limits: Limits | None,
) -> list[list[Pair] | GaveUp] | Job: ...
def solve_prime(d: int, p: int, assume_prime: bool, limits: Limits | None) -> Pair | None: ...
def solve_4p(
    d: int, p: int, root: int | None, assume_prime: bool, limits: Limits | None
) -> Pair | None: ...
def is_prime(n: int, limits: Limits | None) -> bool: ...
def factor(
    n: int, smooth: Smooth | None, factors: _Factors, limits: Limits | None
) -> dict[int, int] | Job: ...
def member(start: Pair | None, rows: Rows, index: int, limits: Limits | None) -> Pair | Job: ...
def continued_fraction(a: int, b: int) -> list[int]: ...
def periodic_fraction(
    text: str, name: str | None, limits: Limits | None
) -> tuple[list[int], list[int]] | Job: ...
def sum(terms: list[tuple[int, str]]) -> str: ...
