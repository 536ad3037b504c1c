"""One or three unknowns, and rational points."""

import math
import random
from fractions import Fraction
from itertools import product

import pytest
from sympy import Eq, Poly, Symbol, symbols

import cornacchia as c
from hard import HOPELESS, P, Q

pytestmark = pytest.mark.filterwarnings("error")

x, y, z = symbols("x y z")


def test_one_unknown_equals_brute_force():
    rng = random.Random(1)
    for _ in range(200):
        a, b, k, n = rng.randint(1, 3), rng.randint(-9, 9), rng.randint(-9, 9), rng.randint(4, 40)
        left, text = a * x**2 + b * x + k, f"{a}x^2 + ({b})x + ({k}) = 0"
        roots = [(u,) for u in range(-20, 21) if (a * u + b) * u + k == 0]
        residues = [(u,) for u in range(n) if ((a * u + b) * u + k) % n == 0]
        for equation, expected in [
            (left, roots),
            (text, roots),
            (Poly(left, x, modulus=n), residues),
            (f"{text} (mod {n})", residues),
        ]:
            assert c.points(equation) == expected
            assert c.count(c.points, equation) == len(expected)
            assert (c.why_none(c.points, equation) is None) == bool(expected)


def test_three_unknowns_equal_brute_force():
    rng, box = random.Random(2), list(product(range(-4, 5), repeat=3))
    for _ in range(100):
        a, b, k = (rng.choice([-3, -2, -1, 1, 2]) for _ in range(3))
        d, e, f = (rng.choice([0, 0, 0, 1, -2]) for _ in range(3))

        def left(u, v, w, a=a, b=b, k=k, d=d, e=e, f=f):
            return a * u * u + b * v * v + k * w * w + d * u * w + e * v + f

        equation, primitive = left(x, y, z), rng.random() < 0.5
        expected = [it for it in box if left(*it) == 0 and (not primitive or math.gcd(*it) == 1)]
        options = {"within": 4, "primitive": primitive}
        assert c.points(equation, **options) == c.points(str(equation), **options) == expected
        assert c.count(c.points, equation, **options) == len(expected)
        assert (c.why_none(c.points, equation, **options) is None) == bool(expected)
        smallest = sorted(expected, key=lambda it: (max(map(abs, it)), it))
        assert c.points(equation, limit=5, **options) == smallest[:5]


def test_assumptions_and_names_hold_for_one_and_three():
    p, q, r = symbols("p q r", positive=True)
    n = Symbol("n", nonzero=True)
    assert c.points(Eq(p**2, 49)) == c.points(Eq(x, 7)) == [(7,)]
    assert c.points(n**2 - n) == [(1,)]
    with pytest.warns(UserWarning, match="only the roots from 0"):
        assert c.points(Poly(n**2 - n, modulus=6)) == [(1,), (3,), (4,)]
    assert c.points(Eq(p**2 + q**2, r**2) & (p < q), limit=2) == [(3, 4, 5), (6, 8, 10)]
    assert c.points(n**2 + x**2 + y**2 - 1) == [(-1, 0, 0), (1, 0, 0)]
    assert c.cone(Symbol("side") ** 2 + y**2 - Symbol("Z") ** 2).unknowns == ("Z", "side", "y")


def test_endless_and_undecided_lists_are_told_apart():
    with pytest.raises(ValueError, match="infinitely many.*limit="):
        c.points("x^2 + y^2 = z^2")
    assert c.count(c.points, "x^2 + y^2 = z^2") == math.inf
    assert c.points("3x^2 + 5y^2 = 7z^2") == [(0, 0, 0)]
    assert "prime" in c.why_none(c.points, "3x^2 + 5y^2 = 7z^2", primitive=True)
    with pytest.raises(c.GaveUp, match="within="):
        c.points("x^2 + y^2 = z^2 + 1")
    with pytest.raises(c.GaveUp, match="limit="):
        c.points("x^2 = 0 mod 2^200")
    with pytest.warns(UserWarning, match="only the roots from 0"):
        assert c.points("x^2 = 0 mod 2^200", limit=2) == [(0,), (2**100,)]


def test_a_cone_has_a_formula_or_a_reason():
    solved = 0
    for a, b, k in product(range(1, 8), repeat=3):
        equation = f"{a}x^2 + {b}y^2 = {k}z^2"
        cone = c.cone(equation)
        exists = any(
            (a * u * u + b * v * v) == k * w * w > 0 for u, v, w in product(range(8), repeat=3)
        )
        assert (cone is not None, c.why_none(c.cone, equation) is None) == (exists, exists)
        assert c.count(c.cone, equation) == (math.inf if exists else 0)
        point = c.rational_point((a, 0, b, 0, 0, -k))
        assert (point is None) == (cone is None)
        if cone is None:
            assert "rational" in c.why_none(c.rational_point, (a, 0, b, 0, 0, -k))
            continue
        solved += 1
        assert math.gcd(*cone.point) == 1 and cone.point == tuple(it[0] for it in cone.forms)
        for s, t in product(range(-2, 3), repeat=2):
            u, v, w = (p * s * s + q * s * t + r * t * t for p, q, r in cone.forms)
            assert a * u * u + b * v * v == k * w * w
        assert [type(it) for it in point] == [Fraction] * 2
        assert a * point[0] ** 2 + b * point[1] ** 2 == k
    assert 100 < solved < 300


def test_hints_and_limits_reach_each_call():
    for call, equation in [
        (c.cone, x**2 + y**2 - HOPELESS * z**2),
        (c.rational_point, x**2 + y**2 - HOPELESS),
        (c.rational_point, (1, 0, 1, 0, 0, -HOPELESS)),
        (c.points, f"x^2 = 1 mod {HOPELESS}"),
    ]:
        with pytest.raises(c.GaveUp, match="factors=") as caught:
            call(equation, timeout=0.1)
        assert caught.value.cofactor == P * Q
        assert call(equation, factors=[P], effort="low")


def test_a_rational_point_of_integer_symbols_gets_a_warning():
    m, n = symbols("m n", integer=True)
    with pytest.warns(UserWarning, match="fractions"):
        assert c.rational_point(4 * m**2 + 4 * n**2 - 5) == c.rational_point("4m^2 + 4n^2 = 5")


@pytest.mark.parametrize(
    ("call", "equation", "message"),
    [
        (c.equation, "x^2 = 49", "points"),
        (c.equation, x + y + z, "points"),
        (c.explain, "x^2 + y^2 = z^2", "two unknowns"),
        (c.points, "x = x", "same"),
        (c.points, "x^2 = pi", "pi"),
        (lambda it: c.points(it, primitive=True), "x^2 + y^2 = 25", "three unknowns"),
        (c.cone, "x^2 + y^2 = 25", "three unknowns"),
        (c.cone, "x^2 + y^2 = z^2 + 1", "homogeneous"),
        (c.cone, "(x + y)^2 = z^2", "determinant"),
        (c.cone, "x^2 + y^2 = z^2, x > 0", "points"),
        (c.cone, Symbol("p", positive=True) ** 2 + y**2 - z**2, "points"),
        (c.rational_point, "x^2 + y^2 = z^2", "two unknowns"),
        (c.rational_point, "x^2 = y^2", "lines"),
        (c.rational_point, Symbol("p", nonzero=True) ** 2 + y**2 - 1, "condition"),
    ],
)
def test_a_question_that_does_not_fit_is_refused(call, equation, message):
    with pytest.raises(ValueError, match=message):
        call(equation)


def test_a_condition_on_a_congruence_warns_that_only_residues_are_meant():
    with pytest.warns(UserWarning, match="only the roots from 0"):
        assert c.points("x^2 = 2 mod 7", within=30) == [(3,), (4,)]
