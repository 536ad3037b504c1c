"""x² − d·y² = n."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import index
from typing import SupportsIndex

from . import _latex, _problems
from ._limits import run
from ._record import Record
from ._types import Factors, Limits, Pair, Unpack


class _Endless(Iterator[Pair]):
    """`list`, `tuple` and `sorted` ask first how many items to expect, and so fail at once."""

    def __init__(self, members: Iterator[Pair]) -> None:
        self._members = members

    def __next__(self) -> Pair:
        return next(self._members)

    def __length_hint__(self) -> int:
        raise OverflowError("the solutions have no end; use .solutions, or itertools.islice")


@dataclass(frozen=True, repr=False)
class Pell(Record):
    """The solutions of x² - d·y² = n in positive integers. `pell` makes one.

    `solutions` holds the least solution of each class, ascending. `unit` is the least positive
    solution (t, v) of t² - d·v² = 1, or None if `solutions` is empty. Every solution is
    (x + y√d)·(t + v√d)^k for exactly one listed (x, y) and one k ≥ 0.

    Iterating gives them all, ascending and without end, so `list` refuses, and `set` or `max` never
    returns. The object is false if there is none.

    >>> from itertools import islice
    >>> list(islice(pell(2, 7), 4))
    [(3, 1), (5, 3), (13, 9), (27, 19)]
    >>> (13, 9) in pell(2, 7), bool(pell(34, -1))
    (True, False)
    """

    d: int
    n: int
    solutions: list[Pair] = field(hash=False)
    unit: Pair | None

    def __bool__(self) -> bool:
        return bool(self.solutions)

    def __iter__(self) -> Iterator[Pair]:
        return _Endless(self._members()) if self.solutions else iter(())

    def __length_hint__(self) -> int:
        return _Endless(iter(())).__length_hint__() if self.solutions else 0

    def _members(self) -> Iterator[Pair]:
        # It uses only the fields, so that a stored answer never has to be computed again.
        members = self.solutions
        while members and self.unit is not None:
            yield from members
            t, v = self.unit
            members = [(x * t + self.d * y * v, x * v + y * t) for x, y in members]

    def __contains__(self, pair: tuple[SupportsIndex, SupportsIndex]) -> bool:
        x, y = map(index, pair)
        return next((member for member in self if member[0] >= x), None) == (x, y)

    def _repr_latex_(self) -> str:
        root = rf"\sqrt{{{_latex.integer(self.d)}}}"

        def number(pair: Pair) -> str:
            return f"({_latex.total(pair, ('', root))})"

        power = rf"{number(self.unit)}^k, \quad k \ge 0" if self.unit else ""
        classes = _latex.each(lambda least: f"x + y{root} = {number(least)}{power}", self.solutions)
        left = _latex.total((1, -self.d), ("x^2", "y^2"))
        return _latex.display(f"{left} = {_latex.integer(self.n)}", classes)


def pell(
    d: SupportsIndex,
    n: SupportsIndex = 1,
    *,
    primitive: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> Pell:
    """Solve x² - d·y² = n, for a positive d that is no square and any n but 0.

    `conic` takes any other d and n. `primitive` keeps the solutions with gcd(x, y) = 1, and
    `factors` are those of n.

    >>> pell(61).solutions
    [(1766319049, 226153980)]
    >>> pell(2, 7)
    Pell(d=2, n=7, solutions=[(3, 1), (5, 3)], unit=(3, 2))
    """
    d, n = index(d), index(n)
    problem = _problems.pell(d, n, primitive=primitive, factors=factors)
    return Pell(d, n, *run(problem.answer, limits))
