"""Nothing that an object of SymPy carries is dropped in silence."""

import re
from itertools import product

import pytest
from sympy import GF, Dummy, Eq, IndexedBase, Lt, MatrixSymbol, Poly, PurePoly, Symbol, symbols

import cornacchia as c

pytestmark = pytest.mark.filterwarnings("error")

x, y, z = symbols("x y z")
CIRCLE = c.points("x^2 + y^2 = 25")
SIGNS = [
    ({}, lambda n: True),
    ({"integer": True}, lambda n: True),
    ({"real": True}, lambda n: True),
    ({"positive": True}, lambda n: n > 0),
    ({"positive": False}, lambda n: n <= 0),
    ({"negative": True, "integer": True}, lambda n: n < 0),
    ({"nonnegative": True}, lambda n: n >= 0),
    ({"extended_nonpositive": True}, lambda n: n <= 0),
    ({"nonzero": True}, lambda n: n != 0),
    ({"zero": True}, lambda n: n == 0),
]


def test_signs_become_conditions():
    for (first, keeps_p), (second, keeps_q) in product(SIGNS, repeat=2):
        circle = Symbol("p", **first) ** 2 + Symbol("q", **second) ** 2 - 25
        expected = [(p, q) for p, q in CIRCLE if keeps_p(p) and keeps_q(q)]
        assert c.points(circle) == expected
        assert c.count(c.points, circle) == len(expected)
        assert (c.why_none(c.points, circle) is None) == bool(expected)


def test_a_symbol_that_is_not_zero_is_a_condition_in_the_reason():
    assert "conditions" in c.why_none(c.points, Symbol("n", nonzero=True) ** 2 + y**2)


def test_a_condition_that_sympy_made_true_still_holds():
    p, q = symbols("p q", positive=True)
    assert c.points(Eq(p**2 + q**2, 25) & (p > 0) & (q > 0)) == [(3, 4), (4, 3)]
    assert c.points(Eq(p**2 + q**2, 25) & (p < q)) == [(3, 4)]
    assert c.points(Eq(x**2 + y**2, 25) & Lt(0, x) & (y < -3)) == [(3, -4)]


@pytest.mark.parametrize(
    "facts",
    [
        {"even": True},
        {"odd": True, "positive": True},
        {"prime": True},
        {"prime": False},
        {"composite": False},
        {"integer": False},
        {"imaginary": True},
        {"commutative": False},
        {"natural": True},
    ],
)
def test_other_assumptions_are_refused(facts):
    circle = Symbol("p", **facts) ** 2 + y**2 - 25
    for ask in c.points, c.explain, lambda it: c.count(c.points, it):
        with pytest.raises(ValueError, match="'p' has an assumption"):
            ask(circle)


@pytest.mark.parametrize("facts", [{"positive": True}, {"nonzero": True}, {"even": True}])
def test_equation_ignores_assumptions_and_says_so(facts):
    circle = Symbol("p", **facts) ** 2 + y**2 - 25
    for call, expected in [
        (lambda: c.equation(circle).solutions, CIRCLE),
        (lambda: c.count(c.equation, circle), len(CIRCLE)),
    ]:
        with pytest.warns(UserWarning, match="'p'.*points") as caught:
            assert call() == expected
        assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        (Poly(x**2 + y**2 - 3, x, y, modulus=7), "modulo 7"),
        (Eq(Poly(x**2 + y**2, modulus=7), 3), "modulo 7"),
        (Poly(x**2 + y**2 - 3, x, domain=GF(7)[y]), "modulo 7"),
        (Poly(x**2 + y**2 - 3, gaussian=True), "over QQ_I"),
        (x**2 + Symbol("x", integer=True) ** 2 - 25, "two different symbols are named 'x'"),
        (Dummy("x") ** 2 + 2 * Dummy("x") - 25, "two different symbols"),
        (IndexedBase("a")[1] ** 2 + y**2 - 25, "Indexed"),
        (MatrixSymbol("A", 2, 2) + MatrixSymbol("B", 2, 2), "MatrixSymbol"),
        (Eq(Symbol("p", positive=True) + Symbol("q", positive=True), -1), "evaluated.*False"),
        (Eq(x + y, y + x), "evaluated.*True"),
        (Eq(x + y, 1) | (x > 0), "Or"),
        (y & (x > 0), "And"),
        (Eq(x + y, 1) & (z > 0), r"\bz\b.*condition"),
    ],
)
def test_what_is_no_equation_in_integers_is_refused(equation, message):
    for call in c.points, c.equation:
        with pytest.raises(ValueError, match=message):
            call(equation)


def test_generators_that_are_not_the_unknowns_get_a_warning():
    left = x**2 + 2 * y**2 - 9
    expected = c.points(left)
    assert c.points(Poly(left)) == c.points(PurePoly(left / 2)) == expected
    for generators in (y, x), (x,), (x, y, z):
        with pytest.warns(UserWarning, match="generators"):
            assert c.points(Poly(left, *generators)) == expected


def test_both_orders_of_unknowns_stay():
    assert c.equation("X + 2a = 1").unknowns == ("a", "X")
    assert c.equation(Symbol("X") + 2 * Symbol("a") - 1).unknowns == ("X", "a")
    assert c.equation("x_10 + 2x_2 = 1").unknowns == ("x_2", "x_10")
    assert c.equation(Symbol("x_10") + 2 * Symbol("x_2") - 1).unknowns == ("x_10", "x_2")


def test_the_unknowns_keep_their_names():
    assert c.why_none(c.points, Eq(y**2 - 3 * z**2, -1)) == "y^2 - 3*z^2 is never 3 modulo 4"
    assert c.explain(Eq(y**2 - 3 * z**2, -1)) == c.explain("y^2 - 3z^2 = -1")


def test_the_working_keeps_to_the_conditions():
    p, q = symbols("p q", positive=True)
    for equation in Eq(p**2 + q**2, 25), Eq(x**2 + y**2, 25) & (x > 0) & (y > 0):
        assert c.explain(equation).text.endswith("2, namely (3, 4), (4, 3).")
    assert "x_0" not in c.explain(Eq(1 / p + 1 / q, 1)).text


def test_a_name_stays_text():
    name = "$<b>\\x{\x1b%"
    equation = Symbol(name) ** 2 - 3 * y**2 + 1
    assert c.equation(equation).unknowns == (name, "y")
    working = c.explain(equation)
    assert "$<b>" in working.text and "\x1b" not in working.text + c.why_none(c.points, equation)
    assert "$&lt;b&gt;" in working._repr_html_() and "<b>" not in working._repr_html_()
    latex = c.equation(equation)._repr_latex_()
    assert latex.count("$") == 2 and latex.count("{") == latex.count("}")
    assert not re.search(r"[<%\x1b]|\\x", latex)
    assert r"x + \text{x'}" in c.equation(x + Symbol("x'"))._repr_latex_()
