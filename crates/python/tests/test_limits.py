"""Giving up, and progress."""

import math
import random
import sys
import threading
from itertools import product

import pytest

import cornacchia as c
import quaternion_norm
from hard import HOPELESS, SIEVED, P


@pytest.mark.parametrize(
    "call",
    [
        c.factor,
        lambda n, **limits: c.solve(1, n, **limits),
        lambda n, **limits: c.sqrt_mod(1, n, **limits),
        lambda n, **limits: c.squares(2, n, **limits),
        lambda n, **limits: c.pell(2, n * n, **limits),
    ],
)
def test_giving_up_keeps_what_was_found(call):
    with pytest.raises(c.GaveUp, match="deadline.*timeout=") as caught:
        call(25 * HOPELESS, timeout=0.3)
    found, cofactor = caught.value.found, caught.value.cofactor
    assert (found, cofactor) in [({5: 2}, HOPELESS), ({5: 4}, HOPELESS**2)]


def test_what_was_found_multiplies_back_to_a_negative_number():
    with pytest.raises(c.GaveUp, match="effort=") as caught:
        c.factor(-12 * HOPELESS, effort="low")
    assert (caught.value.found, caught.value.cofactor) == ({-1: 1, 2: 2, 3: 1}, HOPELESS)


def test_a_list_too_long_for_memory_gives_up_with_no_cofactor():
    many = math.prod(p for p in range(5, 1000, 4) if c.is_prime(p))
    for call, args in (
        (c.sqrt_mod, (0, 2**200)),
        (c.sqrt_mod, (0, 2**52)),
        (c.solve, (1, many)),
        (c.conic(0, 0, 0, 1, -1, 0).within, (2**80,)),
    ):
        with pytest.raises(c.GaveUp) as caught:
            call(*args, effort="low")
        assert (caught.value.found, caught.value.cofactor) == ({}, None)


def test_a_primality_test_gives_up_too():
    for call, args in (c.is_prime, ()), (c.solve_prime, (3,)), (c.solve_4p, (3,)):
        with pytest.raises(c.GaveUp, match="effort="):
            call(*args, 2**86243 - 1, effort="low")
        with pytest.raises(c.GaveUp, match="timeout="):
            call(*args, 2**9689 - 1, timeout=0)


def test_the_effort_that_is_advised_covers_the_step_that_was_refused():
    with pytest.raises(c.GaveUp, match="effort='high'"):
        c.is_prime(2**216091 - 1, effort="low")


def test_solve_many_loses_no_answer_to_a_problem_that_gives_up():
    first, gave_up, last = c.solve_many([(1, 2), (1, 5 * HOPELESS), (1, 9)], effort="low")
    assert (first, last) == ([(1, 1)], [(0, 3), (3, 0)])
    assert isinstance(gave_up, c.GaveUp)
    assert (gave_up.found, gave_up.cofactor) == ({5: 1}, HOPELESS)


def test_progress_arrives_on_the_calling_thread():
    reports = []

    def progress(stage, done, total):
        reports.append((type(stage), type(done), type(total), threading.get_ident()))

    assert c.factor(math.prod(SIEVED), progress=progress) == SIEVED
    assert set(reports) == {(str, int, int, threading.get_ident())}


def test_a_callback_may_call_the_package():
    answers = []
    c.solve_many([(1, 2)], progress=lambda *_: answers.append(c.solve_many([(1, 2)])))
    assert answers == [[[(1, 1)]]] * 2


def test_an_exception_in_the_callback_is_passed_on():
    error = LookupError("mine")

    def progress(*_):
        raise error

    with pytest.raises(LookupError) as caught:
        c.factor(HOPELESS, effort="unlimited", progress=progress)
    assert caught.value is error


def test_true_draws_a_bar_where_tqdm_is_installed(capsys, monkeypatch):
    assert c.solve_many([(1, 2)], progress=True) == [[(1, 1)]]
    assert "solving" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "tqdm.auto", None)
    assert c.solve_many([(1, 2)], progress=True) == [[(1, 1)]]
    assert capsys.readouterr().err == ""


def test_a_timeout_keeps_every_answer_that_is_quick():
    pairs = [(1, 5**40), *[(1, HOPELESS)] * 1000, (1, 2)]
    first, *hard, last = c.solve_many(pairs, timeout=1)
    assert (first, last) == (c.solve(1, 5**40), [(1, 1)])
    assert all(isinstance(it, c.GaveUp) and it for it in hard)


def test_a_step_that_no_budget_covers_does_not_outlast_the_timeout():
    with pytest.raises(c.GaveUp, match="timeout="):
        c.squares(4, (1 << 60_000_000) // 7, timeout=0.1, effort="unlimited")


def test_solve_many_reports_one_stage_and_its_total_from_the_start():
    reports = []
    pairs = [(1, m) for m in range(2**100, 2**100 + 3000)]
    c.solve_many(pairs, progress=lambda *report: reports.append(report))
    assert (reports[0], reports[-1]) == (("solving", 0, 3000), ("solving", 3000, 3000))
    assert reports == sorted(reports) and {(it[0], it[2]) for it in reports} == {("solving", 3000)}


def test_smooth_passes_over_a_hard_m_and_answers_the_others():
    ms = [5 * 997**2 * P, 5 * HOPELESS, 1009 * 1013 * P, 3 * HOPELESS, 1009]
    easy, hard, beyond, none, small = c.solve_many([(1, m) for m in ms], smooth=1000)
    assert (easy, none, small) == (c.solve(1, ms[0]), [], c.solve(1, ms[4]))
    assert isinstance(hard, c.GaveUp) and isinstance(beyond, c.GaveUp)
    assert c.solve(1, ms[2], smooth=1013) == c.solve(1, ms[2]) != []
    with pytest.raises(c.GaveUp):
        c.solve(1, ms[1], smooth=1000)
    with pytest.raises(ValueError, match="smooth"):
        c.solve(1, 5, smooth=0)


def test_smooth_keeps_the_small_primes_of_a_number_that_it_passes_over():
    for n, bound in product([*range(-300, 0), *range(1, 300), 12 * P, -12 * HOPELESS], [1, 3, 10]):
        whole = c.factor(n, factors=[P])
        small = {p: e for p, e in whole.items() if p <= bound}
        if sum(whole.values()) - sum(small.values()) <= 1:
            assert list(c.factor(n, smooth=bound).items()) == list(whole.items())
            continue
        with pytest.raises(c.GaveUp, match="smooth") as caught:
            c.factor(n, smooth=bound)
        rest = n // math.prod(p**e for p, e in small.items())
        assert (caught.value.found, caught.value.cofactor) == (small, rest)
    with pytest.raises(ValueError, match="zero"):
        c.factor(0, smooth=10)


def test_one_prime_is_tested_once_and_an_assumed_one_is_not_trusted_later():
    prime = 2**4423 - 1
    # -1 is no square modulo this prime, so all the work is in its test.
    with pytest.raises(c.GaveUp):
        c.solve_4p(4, prime, timeout=0)
    assert c.solve_4p(4, prime) is None
    assert c.solve_4p(4, prime, timeout=0) is None
    assert c.solve_4p(4, 3 * prime**2, assume_prime=True) is None
    with pytest.raises(ValueError, match="not prime"):
        c.solve_4p(4, 3 * prime**2)


def test_the_example_of_a_search_finds_a_norm():
    p, target = 2**127 - 1, 3**161
    x, y, z, t = quaternion_norm.represent(target, p, random.Random(1))
    assert x * x + y * y + p * (z * z + t * t) == target
