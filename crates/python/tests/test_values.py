"""The numbers that a form takes, and in how many ways."""

import math
import random

import pytest
from sympy import Eq, Poly, Symbol, symbols

import cornacchia as c

x, y = symbols("x y")


def test_values_and_ways_equal_the_count_for_each_number():
    rng = random.Random(1)
    for _ in range(150):
        a, k = rng.randint(1, 9), rng.randint(1, 9)
        form = (a, rng.randint(-min(a, k), min(a, k)), k)
        start = rng.choice([1, 7, 10**6, 2**64 - 20])
        numbers, primitive = range(start, start + rng.randint(0, 40)), rng.random() < 0.5
        options = {"start": start, "within": numbers.stop - 1, "primitive": primitive}
        ways = [c.count(c.form, *form, m, primitive=primitive) for m in numbers]
        taken = [m for m, count in zip(numbers, ways, strict=True) if count]
        assert c.ways(form, **options) == ways
        assert c.values(form, **options) == taken
        assert c.values(form, primes=True, **options) == list(filter(c.is_prime, taken))
        assert (c.why_none(c.values, form, **options) is None) == bool(taken)
        for limit in None, 0, 3:
            assert c.values(form, limit=limit, **options) == taken[:limit]
            assert c.count(c.values, form, limit=limit, **options) == len(taken[:limit])


def test_an_indefinite_form_counts_classes():
    assert c.ways("x^2 - 34y^2", 300) == [c.count(c.pell, 34, n) for n in range(1, 301)]


def test_text_sympy_and_coefficients_give_one_answer():
    expression = 2 * x**2 + 2 * x * y + 3 * y**2
    for form in "2a² + 2ab + 3b²", expression, Poly(expression), [2, 2, 3]:
        assert c.values(form, primes=True, limit=8) == [2, 3, 7, 23, 43, 47, 67, 83]


def test_lists_that_are_endless_empty_or_too_long():
    with pytest.raises(ValueError, match="limit= or within="):
        c.values((1, 0, 1))
    assert (c.count(c.values, (1, 0, 1)), c.why_none(c.values, (1, 0, 1))) == (math.inf, None)
    assert c.count(c.values, (1, 0, 1), limit=10**12) == 10**12
    assert c.count(c.values, (1, 0, 1), within=10**30, limit=5) == 5
    assert c.values("4x^2 + 6y^2", primes=True) == []
    assert "multiple of 2" in c.why_none(c.values, "4x^2 + 6y^2", primes=True)
    assert c.ways((1, 0, 1), -5) == []
    for within in 10**9, 10**30:
        with pytest.raises(c.GaveUp, match="shorter range"):
            c.ways((1, 0, 1), within)
    with pytest.raises(ValueError, match="start"):
        c.ways((1, 0, 1), 5, start=0)


@pytest.mark.parametrize(
    ("form", "message"),
    [
        ("x^2 - 4y^2", "square"),
        ((-1, 0, -1), "no positive value"),
        ((1, 0, 1, 0), "three"),
        ("x^2 + y^2 = 5", "no form"),
        ((x**2 + y**2) / 2, "no form"),
        (x**2 + y, "no form"),
        (Eq(x**2, 2 * y**2), "Equality"),
        (Poly(x**2 + y**2, modulus=7), "modulo 7"),
        (x**2 + Symbol("p", positive=True) ** 2, "assumption"),
    ],
)
def test_what_is_no_form_says_why(form, message):
    for call in c.values, c.ways:
        with pytest.raises(ValueError, match=message):
            call(form, within=10)
