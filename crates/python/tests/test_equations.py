"""Equations as text and from SymPy, their points, and what else can be asked of a problem."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import islice, product

import pytest
import sympy
from sympy.solvers.diophantine.diophantine import sum_of_squares

import cornacchia as c
from hard import HOPELESS, P, Q

x, y, alpha = sympy.symbols("x y alpha")


def test_text_sympy_and_coefficients_give_one_answer():
    expected = c.conic(1, 0, -2, 0, 0, -7)
    left = x**2 - 2 * y**2
    for equation in "x² − 2y² = 7", left - 7, sympy.Eq(left, 7), sympy.Poly(left - 7):
        assert c.equation(equation) == expected
    assert c.equation(alpha**2 / 3 + y - 1).unknowns == ("alpha", "y")
    assert c.points(x - 7**6000 * y, limit=1, positive=True) == [(7**6000, 1)]


def test_points_equal_brute_force():
    rng = random.Random(1)
    for _ in range(300):
        a, b, k, d, e, f = coefficients = [rng.randint(-3, 3) or 1 for _ in range(6)]
        box = product(range(-15, 16), repeat=2)
        expected = [(u, v) for u, v in box if (a * u + b * v + d) * u + (k * v + e) * v + f == 0]
        assert c.points(coefficients, within=15) == expected
        assert c.count(c.points, coefficients, within=15) == len(expected)
        assert (c.why_none(c.points, coefficients, within=15) is None) == bool(expected)
        positive = sorted((it for it in expected if min(it) > 0), key=lambda it: (max(it), it))
        assert c.points(coefficients, positive=True, limit=len(positive)) == positive


def test_members_follow_the_fields_of_their_family():
    rng, kinds = random.Random(2), Counter()
    for _ in range(400):
        for family in c.conic(*(rng.randint(-3, 3) for _ in range(5)), 2).families:
            kinds[type(family)] += 1
            for k in range(-9, 9):
                u, v = family.member(k)
                if isinstance(family, c.Polynomials):
                    assert [u, v] == [p + q * k + r * k * k for p, q, r in family.polynomials]
                else:
                    assert family.member(0) == family.start
                    after = tuple(p * u + q * v + r for p, q, r in family.step)
                    assert family.member(k + 1) == after
    assert min(kinds[c.Polynomials], kinds[c.Recurrence]) > 20


def test_a_far_member_is_found_or_given_up():
    family = c.conic(1, 0, -2, 0, 0, -1).families[-1]
    u, v = family.member(-(10**5), effort="low")
    assert u * u - 2 * v * v == 1 and v.bit_length() > 250_000
    for k in 10**8, 2**62, -(10**100):
        with pytest.raises(c.GaveUp):
            family.member(k, effort="low")


def test_conditions_denominators_and_roots_are_for_points():
    for equation, expected in [
        (sympy.Eq(1 / x + 1 / y, sympy.Rational(1, 2)), [(-2, 1), (1, -2), (3, 6), (4, 4), (6, 3)]),
        (sympy.Eq(y, sympy.sqrt(25 - x**2)) & (x > 2), [(3, 4), (4, 3), (5, 0)]),
        ("x^2 - 2y^2 = -7, y > x > 0", [(1, 2)]),
    ]:
        assert c.points(equation) == expected
        with pytest.raises(ValueError, match="points"):
            c.equation(equation)


def test_no_more_is_solved_than_is_needed():
    low = {"effort": "low"}
    assert c.points("x^2 - (10^40+121)y^2 = -121", positive=True, limit=1, **low) == [(10**20, 1)]
    assert c.points([1, 0, 0, 0, -HOPELESS, -1], limit=2, **low) == [(-1, 0), (1, 0)]
    circle = c.equation(f"x^2 + y^2 = {P} * {Q}", **low)
    assert len(circle.within(HOPELESS, **low)) == 16
    assert c.count(c.pell, 12939821831853274123, 1021, **low) == 2
    assert c.why_none(c.pell, 10**60 + 57, -57, **low) is None
    assert c.why_none(c.pell, 2 * 10**14, 10**14, **low) is None
    assert c.count(c.points, "x^2 - (10^60+57)y^2 = -57", limit=1, **low) == 1
    assert c.count(c.points, "xy = 100!", positive=True, **low) == 39001250856960000
    with pytest.raises(c.GaveUp, match="digits.*count"):
        c.pell(12939821831853274123, 1021)


@pytest.mark.parametrize(
    ("equation", "error", "message"),
    [
        ("x^2 - 2y^2 = 1", ValueError, "infinitely many.*limit="),
        ("x^3 = y", ValueError, "degree"),
        ("x = \x1b[2J", ValueError, "^[^\x1b]*$"),
        (sympy.Integer(4), ValueError, "one to three unknowns"),
        (x + y + alpha + sympy.Symbol("w"), ValueError, "one to three unknowns"),
        (sympy.sin(x) - y, ValueError, "sin"),
        (x - 0.5 * y, TypeError, "float"),
        (x == y, TypeError, "Eq"),
        ([1, 2, 3], ValueError, "six"),
        (b"x+y=1;", TypeError, "text"),
        (5, TypeError, "text"),
    ],
)
def test_a_bad_equation_says_what_is_wrong(equation, error, message):
    with pytest.raises(error, match=message):
        c.points(equation)


def test_periodic_fractions_equal_sympys():
    for p, q, d in product([-3, 0, 4], [-5, 1, 2], [2, 7, 12]):
        *before, period = sympy.continued_fraction_periodic(p, q, d)
        assert c.periodic_fraction((p + sympy.sqrt(d)) / q) == (before, period)
        assert c.periodic_fraction(f"({p} + sqrt({d}))/({q})") == (before, period)
    for fraction in "415/93", Fraction(415, 93), sympy.Rational(415, 93):
        assert c.periodic_fraction(fraction) == ([4, 2, 6, 7], [])
    with pytest.raises(ValueError):
        c.periodic_fraction(sympy.sqrt(2) + sympy.sqrt(3))


def test_sums_of_squares_equal_sympys():
    for k, n, positive in product(range(1, 6), range(1, 60), [False, True]):
        expected = sorted(sum_of_squares(n, k, zeros=not positive))
        assert list(c.iter_squares(k, n, positive=positive)) == expected
        assert c.count(c.iter_squares, k, n, positive=positive) == len(expected)
        assert (c.why_none(c.iter_squares, k, n, positive=positive) is None) == bool(expected)
    first = list(islice(c.iter_squares(4, 2**100 + 1, effort="low"), 5))
    assert [sum(it * it for it in way) for way in first] == [2**100 + 1] * 5


def test_signed_counts_equal_brute_force():
    for k in range(1, 6):
        sums = Counter(sum(it * it for it in way) for way in product(range(-4, 5), repeat=k))
        assert [c.count(c.squares, k, n, signed=True) for n in range(25)] == [
            sums[n] for n in range(25)
        ]
    assert c.count(c.squares, 4, HOPELESS, signed=True, factors=[P]) == 8 * (P + 1) * (Q + 1)


def test_every_kind_of_problem_has_a_reason_and_a_count():
    for call, without, solved, number in [
        (c.solve, (1, 21), (1, 25), 4),
        (c.form, (2, 1, 3, 1), (2, 1, 3, 4), 2),
        (c.sqrt_mod, (5, 15), (1, 15), 4),
        (c.squares, (3, 7), (3, 101), 4),
        (c.pell, (34, -1), (2, 7), 2),
        (c.conic, (1, 0, -3, 0, 0, 1), (1, 0, -3, 0, 0, -1), math.inf),
        (c.equation, ("2x + 4y = 1",), ("xy = 6",), 8),
    ]:
        assert isinstance(c.why_none(call, *without), str) and c.why_none(call, *solved) is None
        assert (c.count(call, *without), c.count(call, *solved)) == (0, number)
    assert c.why_none(c.pell, 3, -1) == c.why_none(c.equation, "x^2 - 3y^2 = -1")
    assert c.count(d=1, m=25, primitive=True) == 2
    with pytest.raises(TypeError, match="pell"):
        c.count(c.factor, 6)


def test_the_working_is_text_and_html():
    working = c.explain(5, 435629)
    assert "228" in str(working) and "<table" in working._repr_html_()
    assert "1766319049" in str(c.explain(x**2 - 61 * y**2 - 1))


def test_what_may_be_meant_otherwise_is_answered_with_a_warning():
    with pytest.warns(UserWarning, match="only one bound") as caught:
        assert c.count(c.points, "x^2 + y^2 = 25, 0 < x, y < 4") == 4
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="X and x"):
        assert c.equation("X^2 - 5x + 6 = 0").unknowns == ("X", "x")
