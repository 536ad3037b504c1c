"""Homogeneous equations in three unknowns, and the rational points of a conic."""

from dataclasses import dataclass
from fractions import Fraction

from . import _latex, _problems, _reading
from ._limits import hints, run
from ._record import Record
from ._types import Equation, Factors, Forms, Limits, Triple, Unpack


@dataclass(frozen=True, repr=False)
class Cone(Record):
    """Every solution of a homogeneous equation in three unknowns. `cone` makes one.

    `forms` holds (a, b, c) for each of the `unknowns`, which is a·s² + b·st + c·t². The solutions are
    the integer triples that are rational multiples of those. `point` is the one at (s, t) = (1, 0),
    which is small and primitive.

    >>> x, y, z = cone("x^2 + y^2 = 2z^2").point
    >>> x * x + y * y == 2 * z * z > 0
    True
    """

    point: Triple
    forms: Forms
    unknowns: tuple[str, str, str] = ("x", "y", "z")

    def _repr_latex_(self) -> str:
        s, t = [letter for letter in "stuvw" if letter not in self.unknowns][:2]
        names = " : ".join(map(_latex.name, self.unknowns))
        forms = " : ".join(_latex.total(form, (f"{s}^2", s + t, f"{t}^2")) for form in self.forms)
        return rf"$({names}) = ({forms}), \quad {s}, {t} \in \mathbb{{Z}}$"


def cone(equation: Equation, *, factors: Factors = None, **limits: Unpack[Limits]) -> Cone | None:
    """Solve a homogeneous equation in three unknowns, such as Legendre's a·x² + b·y² = c·z².

    None is a proof that (0, 0, 0) is the only solution. A determinant of 0 raises ValueError, as does
    a condition: `points` takes those, and lists solutions.

    >>> cone("x^2 + y^2 = z^2").unknowns, cone("3x^2 + 5y^2 = 7z^2")
    (('x', 'y', 'z'), None)
    """
    parsed, names = _reading.equation(equation)
    if (forms := run(parsed.cone(hints(factors)).answer, limits)) is None:
        return None
    x, y, z = names
    return Cone((forms[0][0], forms[1][0], forms[2][0]), forms, (x, y, z))


def rational_point(
    equation: Equation, *, factors: Factors = None, **limits: Unpack[Limits]
) -> tuple[Fraction, Fraction] | None:
    """One rational point of a conic in two unknowns, or None if it has none.

    A conic that is lines or one point raises ValueError, as does a condition.

    >>> x, y = rational_point("4x^2 + 4y^2 = 5")
    >>> 4 * x**2 + 4 * y**2, rational_point("x^2 + y^2 = 3")
    (Fraction(5, 1), None)
    """
    point = run(_problems.rational_point(equation, factors=factors).answer, limits)
    return None if point is None else (Fraction(*point[0]), Fraction(*point[1]))
