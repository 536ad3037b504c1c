"""Any quadratic equation in two unknowns."""

from dataclasses import dataclass, field
from functools import partial
from operator import index
from typing import Literal, SupportsIndex

from . import _latex, _native, _problems, _reading
from ._limits import hints, run
from ._record import Record
from ._types import Equation, Factors, Limits, Pair, Point, Rows, Unpack


@dataclass(frozen=True, repr=False)
class Polynomials(Record):
    """A family of solutions: each unknown is c0 + c1·t + c2·t², for every integer t.

    `polynomials` holds (c0, c1, c2) for x, and then for y.

    >>> conic(1, 0, 0, 0, -1, 0).families
    [Polynomials(polynomials=((0, 1, 0), (0, 0, 1)))]
    """

    polynomials: Rows

    def member(self, k: SupportsIndex, **limits: Unpack[Limits]) -> Pair:
        """The solution at t = k.

        >>> conic(1, 0, 0, 0, -1, 0).families[0].member(-7)
        (-7, 49)
        """
        return run(partial(_native.member, None, self.polynomials, index(k)), limits)

    def _formula(self, x: str = "x", y: str = "y") -> str:
        t = next(letter for letter in "tnk" if letter not in (x, y))
        u, v = (_latex.total(reversed(row), (f"{t}^2", t, "")) for row in self.polynomials)
        return rf"({x}, {y}) = ({u},\ {v}), \quad {t} \in \mathbb{{Z}}"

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

    def member(self, k: SupportsIndex, **limits: Unpack[Limits]) -> Pair:
        """The solution k steps from the start, backwards if k is negative.

        >>> family = conic(1, 0, -2, 0, 0, -1).families[-1]
        >>> family.member(3), family.member(-1)
        ((99, 70), (3, -2))
        """
        return run(partial(_native.member, self.start, self.step, index(k)), limits)

    def _formula(self, x: str = "x", y: str = "y") -> str:
        k = next(letter for letter in "kij" if letter not in (x, y))
        u, v = (_latex.total(row, (f"{x}_{k}", f"{y}_{k}", "")) for row in self.step)
        return (
            rf"({x}_0, {y}_0) = {_latex.pair(self.start)}, \quad "
            rf"({x}_{{{k}+1}}, {y}_{{{k}+1}}) = ({u},\ {v}), \quad {k} \in \mathbb{{Z}}"
        )

    def _repr_latex_(self) -> str:
        return f"${self._formula()}$"


@dataclass(frozen=True, repr=False)
class Conic(Record):
    """Every integer solution of a·x² + b·xy + c·y² + d·x + e·y + f = 0. `conic` and `equation` make one.

    `kind` is 'ellipse', 'hyperbola', 'parabola' or 'lines'. `families` holds the infinite families,
    and `solutions` those that are in no family, ascending. No solution is given twice, except where
    two lines cross. `unknowns` has the names that stand for x and y. The object is false if there is
    no solution.
    """

    # Version 1 had no `unknowns`.
    _version = 2

    coefficients: tuple[int, ...]
    kind: Literal["ellipse", "hyperbola", "parabola", "lines"]
    solutions: list[Pair] = field(hash=False)
    families: list[Polynomials | Recurrence] = field(hash=False)
    _factors: tuple[int, ...] = field(default=(), compare=False)
    unknowns: tuple[str, str] = ("x", "y")

    def __bool__(self) -> bool:
        return bool(self.solutions or self.families)

    def within(self, bound: SupportsIndex, **limits: Unpack[Limits]) -> list[Pair]:
        """Every solution with both unknowns between -bound and bound, ascending.

        It solves the equation again, at a cost that follows the answer and not the bound.

        >>> conic(1, 0, 0, 0, -7, -2).within(10)
        [(-4, 2), (-3, 1), (3, 1), (4, 2)]
        """
        return points(self.coefficients, within=index(bound), factors=self._factors, **limits)

    def _repr_latex_(self) -> str:
        x, y = map(_latex.name, self.unknowns)
        left = _latex.total(self.coefficients, (f"{x}^2", x + y, f"{y}^2", x, y, ""))
        pairs = r",\ ".join(_latex.each(_latex.pair, self.solutions))
        answers = [f"({x}, {y}) = {pairs}"] if pairs else []
        answers += _latex.each(lambda family: family._formula(x, y), self.families)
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
    return equation((a, b, c, d, e, f), factors=factors, **limits)


def equation(equation: Equation, *, factors: Factors = None, **limits: Unpack[Limits]) -> Conic:
    """Solve an equation of degree 1 or 2 in two unknowns, which are taken in alphabetical order.

    It is text as the command takes it, or an expression or an `Eq` of SymPy. One with a condition, a
    denominator or a root is for `points`. So are the assumptions of SymPy's symbols, which are
    ignored here with a warning.

    >>> triangles = equation("n(n+1)/2 = m^2")
    >>> triangles.unknowns, triangles.kind, triangles.within(8)[-1]
    (('m', 'n'), 'hyperbola', (6, 8))
    """
    parsed, names = _reading.equation(equation, with_assumptions=False)
    coefficients, kind, solutions, parts, known = run(parsed.conic(hints(factors)).answer, limits)
    families = [
        Polynomials(rows) if start is None else Recurrence(start, rows) for start, rows in parts
    ]
    x, y = names
    return Conic(tuple(coefficients), kind, solutions, families, tuple(known), (x, y))


def points(
    equation: Equation,
    *,
    limit: SupportsIndex | None = None,
    within: SupportsIndex | None = None,
    positive: bool = False,
    primitive: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[Point]:
    """The solutions of an equation in one to three unknowns that meet its conditions, ascending.

    The equation is text, an expression of SymPy, or the six coefficients of `conic`. A sign that a
    symbol of SymPy is assumed to have is a condition. `within` keeps the solutions with each unknown
    between -within and within, `positive` those with each above 0, and `primitive` those in three
    unknowns whose gcd is 1. `limit` gives so many of the smallest instead, by the largest absolute
    value. No more is solved than that takes. An endless list raises ValueError.

    >>> points("x^2 + xy + y^2 = 91, 0 < x <= y")
    [(1, 9), (5, 6)]
    >>> points("x^2 - 2y^2 = 1", positive=True, limit=3)
    [(3, 2), (17, 12), (99, 70)]
    >>> points("x^2 = 49"), points("x^2 + y^2 = z^2, 0 < x < y, z > 0", primitive=True, limit=2)
    ([(-7,), (7,)], [(3, 4, 5), (5, 12, 13)])
    """
    problem = _problems.points(
        equation,
        limit=limit,
        within=within,
        positive=positive,
        primitive=primitive,
        factors=factors,
    )
    return run(problem.answer, limits)
