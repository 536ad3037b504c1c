"""What the calls accept, what they refuse, and the types of what they return."""

import math
import random
import typing
from fractions import Fraction
from itertools import islice, product

import pytest
import sympy

import cornacchia as c
from hard import HOPELESS, P, Q

# Each call, with arguments that it answers.
CALLS = [
    (c.solve, (5, 435629)),
    (c.count, (5, 435629)),
    (lambda *args, **keywords: sorted(c.iter_solutions(*args, **keywords)), (5, 435629)),
    (c.why_none, (1, 21)),
    (lambda d, m, **keywords: c.solve_many([(d, m)], **keywords), (5, 435629)),
    (c.solve_prime, (7, 9241)),
    (c.solve_4p, (7, 9241, 2824)),
    (c.form, (2, 1, 3, 4)),
    (c.squares, (2, 13)),
    (lambda *args, **keywords: next(c.iter_squares(*args, **keywords), None), (3, 101)),
    (lambda *args, **keywords: c.points(args, limit=3, **keywords), (1, 0, -2, 0, 0, -7)),
    (lambda *args, **keywords: c.count(c.pell, *args, **keywords), (2, 7)),
    (lambda a, b, k, n, **keywords: c.values((a, b, k), limit=n, **keywords), (1, 0, -2, 5)),
    (lambda a, b, k, n, **keywords: c.ways((a, b, k), n, **keywords), (2, 1, 3, 9)),
    (c.sqrt_mod, (-7, 1024)),
    (c.factor, (-360,)),
    (c.is_prime, (9241,)),
    (c.pell, (2, 7)),
    (c.conic, (1, 0, -2, 0, 0, -7)),
    (c.conic(1, 0, -2, 0, 0, -7).within, (20,)),
    (c.conic(1, 0, -2, 0, 0, -7).families[0].member, (-5,)),
    (c.continued_fraction, (-7, 3)),
]
WITH_LIMITS = CALLS[:-1]


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


class Unhelpful(int):
    def to_bytes(self, *_):
        raise AssertionError("only the value of a subclass counts")


@pytest.mark.parametrize("kind", [Index, sympy.Integer, Unhelpful])
@pytest.mark.parametrize(("call", "args"), CALLS)
def test_any_object_with_index_gives_the_same_plain_answer(call, args, kind):
    answer, expected = call(*map(kind, args)), call(*args)
    assert (answer, repr(answer)) == (expected, repr(expected))


@pytest.mark.parametrize("wrong", [5.0, "5", [5]])
@pytest.mark.parametrize(("call", "args"), CALLS)
def test_anything_else_is_a_type_error(call, args, wrong):
    for i in range(len(args)):
        with pytest.raises(TypeError):
            call(*args[:i], wrong, *args[i + 1 :])


def test_integers_cross_unchanged_at_every_boundary():
    for bits, offset, sign in product([*range(140), 100_000], (-1, 0, 1), (-1, 1)):
        n = sign * (2**bits + offset)
        for argument in n, Index(n), Unhelpful(n):
            [back] = c.continued_fraction(argument)
            assert type(back) is int and back == n


def test_the_limit_on_decimal_digits_does_not_apply():
    x = 7**6000
    assert c.solve(1, x * x) == [(0, x), (x, 0)]
    assert c.factor(x) == {7: 6000}


@pytest.mark.parametrize(
    ("call", "args", "message"),
    [
        (c.solve, (0, 5), "d must be at least 1"),
        (c.solve_many, ([(1, 5), (-1, 5)],), "index 1: d must be at least 1"),
        (c.solve_many, ([(1, 5), (1, 5, 3)],), "index 1.*length 2"),
        (c.solve_prime, (-7, 9241), "d must be at least 1"),
        (c.solve_prime, (0, 9241), "d must be at least 1"),
        (c.solve_prime, (5, 435629), "not prime"),
        (c.solve_prime, (1, HOPELESS), "not prime"),
        (c.solve_prime, (1, -5), "not prime"),
        (c.solve_4p, (7, 9241, 5), "not a square root"),
        (c.form, (1, 0, -2, 7), "positive definite"),
        (c.squares, (101, 7), "1 to 100"),
        (c.squares, (2**70, 7), "1 to 100"),
        (c.iter_squares, (0, 7), "1 to 100"),
        (c.sqrt_mod, (1, 0), "at least 1"),
        (c.factor, (0,), "zero"),
        (c.continued_fraction, (1, 0), "zero"),
        (c.pell, (49,), "square"),
        (c.pell, (-2,), "positive"),
        (c.pell, (2, 0), "0"),
        (c.conic, (0,) * 6, None),
    ],
)
def test_a_bad_value_is_a_value_error(call, args, message):
    with pytest.raises(ValueError, match=message):
        call(*args)


@pytest.mark.parametrize(("call", "args"), WITH_LIMITS)
def test_limits_are_checked(call, args):
    never_factors = call in (c.is_prime, c.solve_prime, c.solve_4p)
    for name, good, bad, wrong_type in [
        ("effort", ["unlimited", "low", None], ["max", 1], []),
        ("timeout", [math.inf, 1e19, 60, None], [-1, math.nan], ["1"]),
        ("threads", [1, 2**70, None], [0], [1.0]),
        ("progress", [True, False, None], [], [1]),
    ][: 2 if never_factors else 4]:
        for value in good:
            assert call(*args, **{name: value}) == call(*args)
        for error, values in (ValueError, bad), (TypeError, wrong_type):
            for value in values:
                with pytest.raises(error):
                    call(*args, **{name: value})
    with pytest.raises(TypeError, match="time_out"):
        call(*args, time_out=1)


def test_no_small_or_borderline_argument_gets_past_the_documented_errors():
    values = [-(2**64), -4, -1, 0, 1, 2, 3, 4, 9, 2**32, 2**63, 2**64 - 1, 2**64, 2**127 - 1]
    rng = random.Random(1)
    answered = 0
    for call, args in WITH_LIMITS:
        for _ in range(150):
            try:
                call(*rng.choices(values, k=len(args)), timeout=0.02, effort="low")
                answered += 1
            except (ValueError, c.GaveUp):
                pass
    assert answered > 1000


def test_factors_spare_the_factoring():
    for factors in [P], {P: 1, -1: 1}, iter([Index(7 * Q)]):
        assert c.factor(HOPELESS, factors=factors) == {P: 1, Q: 1}
    known = {"factors": [P], "effort": "low"}
    solutions = c.solve(1, HOPELESS, **known)
    assert [x * x + y * y for x, y in solutions] == [HOPELESS] * 4
    assert c.solve_many([(1, HOPELESS)], **known) == [solutions]
    assert c.squares(2, HOPELESS, **known) in solutions
    assert len(c.form(1, 0, 1, HOPELESS, **known)) == 16
    assert len(c.sqrt_mod(-1, HOPELESS, **known)) == 4
    assert len(c.pell(2, HOPELESS**2, **known).solutions) > 0
    circle = c.conic(1, 0, 1, 0, 0, -HOPELESS, **known)
    assert circle.within(HOPELESS, effort="low") == circle.solutions != []


def test_a_wrong_factor_changes_nothing():
    assert c.factor(435629, factors=[1, 1000, 435629**2]) == {367: 1, 1187: 1}
    with pytest.raises(ValueError, match="must not be 0"):
        c.factor(435629, factors=[0])


def test_a_fraction_is_taken_whole():
    for fraction in Fraction(415, 93), sympy.Rational(415, 93):
        assert c.continued_fraction(fraction) == [4, 2, 6, 7]
        assert c.continued_fraction(fraction, -5) == c.continued_fraction(-83, 93)


def test_the_iterator_is_lazy():
    m = math.prod(islice((p for p in sympy.primerange(1000) if p % 4 == 1), 70))
    assert c.count(1, m) == 2**70
    first = set(islice(c.iter_solutions(1, m), 1000))
    assert len(first) == 1000 and all(x * x + y * y == m for x, y in first)


@pytest.mark.parametrize("pair", [5, (1, 5.0), {1, 5}, {"d": 1, "m": 5}, None])
def test_a_pair_of_the_wrong_type_is_named_by_its_index(pair):
    with pytest.raises(TypeError, match="index 2"):
        c.solve_many([(1, 2), [1, 5], pair])


@pytest.mark.parametrize("name", c.__all__)
def test_type_hints_can_be_read_at_run_time(name):
    public = getattr(c, name)
    assert typing.get_type_hints(public.__init__ if isinstance(public, type) else public)
    assert "return" in typing.get_type_hints(c.Conic.within)
