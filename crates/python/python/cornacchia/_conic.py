"""Any quadratic equation in two unknowns."""

from __future__ import annotations

from dataclasses import dataclass, field
from operator import index
from typing import TYPE_CHECKING, Literal, SupportsIndex

from . import _latex, _native
from ._record import Record
from ._types import Factors, Limits, Pair, Rows

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, repr=False)
class Polynomials(Record):
    """A family of solutions: each unknown is c0 + c1·t + c2·t², for every integer t.

    `polynomials` holds (c0, c1, c2) for x, and then for y.

    >>> conic(1, 0, 0, 0, -1, 0).families
    [Polynomials(polynomials=((0, 1, 0), (0, 0, 1)))]
    """

    polynomials: Rows

    def _formula(self) -> str:
        x, y = (_latex.total(reversed(row), ("t^2", "t", "")) for row in self.polynomials)
        return rf"(x, y) = ({x},\ {y}), \quad t \in \mathbb{{Z}}"

    def _repr_latex_(self) -> str:
        return f"${self._formula()}$"


@dataclass(frozen=True, repr=False)
class Recurrence(Record):
    """A family of solutions: `start`, and all that the step or its inverse makes of it.

    With `step` = ((p, q, k), (r, s, l)), the step is (x, y) → (p·x + q·y + k, r·x + s·y + l).

    >>> conic(1, 0, -2, 0, 0, -1).families[-1]
    Recurrence(start=(1, 0), step=((3, 4, 0), (2, 3, 0)))
    """

    start: Pair
    step: Rows

    def _formula(self) -> str:
        x, y = (_latex.total(row, ("x_k", "y_k", "")) for row in self.step)
        return (
            rf"(x_0, y_0) = {_latex.pair(self.start)}, \quad "
            rf"(x_{{k+1}}, y_{{k+1}}) = ({x},\ {y}), \quad k \in \mathbb{{Z}}"
        )

    def _repr_latex_(self) -> str:
        return f"${self._formula()}$"


@dataclass(frozen=True, repr=False)
class Conic(Record):
    """Every integer solution of a·x² + b·xy + c·y² + d·x + e·y + f = 0. `conic` makes one.

    `kind` is 'ellipse', 'hyperbola', 'parabola' or 'lines'. `families` holds the infinite families,
    and `solutions` those that are in no family, ascending. No solution is given twice, except where
    two lines cross. The object is false if there is no solution.
    """

    coefficients: tuple[int, ...]
    kind: Literal["ellipse", "hyperbola", "parabola", "lines"]
    solutions: list[Pair] = field(hash=False)
    families: list[Polynomials | Recurrence] = field(hash=False)
    _factors: tuple[int, ...] = field(default=(), compare=False)

    def __bool__(self) -> bool:
        return bool(self.solutions or self.families)

    def within(self, bound: SupportsIndex, **limits: Unpack[Limits]) -> list[Pair]:
        """Every solution with both unknowns between -bound and bound, ascending.

        It solves the equation again, at a cost that follows the answer and not the bound.

        >>> conic(1, 0, 0, 0, -7, -2).within(10)
        [(-4, 2), (-3, 1), (3, 1), (4, 2)]
        """
        return _native.conic_within(self.coefficients, bound, self._factors, **limits)

    def _repr_latex_(self) -> str:
        left = _latex.total(self.coefficients, ("x^2", "xy", "y^2", "x", "y", ""))
        points = r",\ ".join(_latex.each(_latex.pair, self.solutions))
        answers = [f"(x, y) = {points}"] if points else []
        answers += _latex.each(lambda family: family._formula(), self.families)
        return _latex.display(f"{left} = 0", answers)


def conic(
    a: SupportsIndex,
    b: SupportsIndex,
    c: SupportsIndex,
    d: SupportsIndex,
    e: SupportsIndex,
    f: SupportsIndex,
    *,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> Conic:
    """Solve a·x² + b·xy + c·y² + d·x + e·y + f = 0 in integers of either sign.

    >>> circle = conic(1, 0, 1, -15, -8, 0)
    >>> circle.kind, circle.solutions
    ('ellipse', [(-1, 4), (0, 0), (0, 8), (15, 0), (15, 8), (16, 4)])
    """
    coefficients = tuple(map(index, (a, b, c, d, e, f)))
    hints = () if factors is None else tuple(map(index, factors))
    kind, solutions, parts = _native.conic_parts(coefficients, hints, **limits)
    families = [
        Polynomials(rows) if start is None else Recurrence(start, rows) for start, rows in parts
    ]
    return Conic(coefficients, kind, solutions, families, hints)
