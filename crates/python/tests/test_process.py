"""The package is a guest in its process: signals, threads, forks and exit."""

import math
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import cornacchia as c
from hard import HOPELESS, SIEVED

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals and /proc")


def python(code):
    command = [sys.executable, "-c", f"from cornacchia import *\nHOPELESS = {HOPELESS}\n{code}"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


@linux_only
@pytest.mark.parametrize(
    "call",
    [
        "factor(HOPELESS, effort='unlimited')",
        "solve_many([(1, HOPELESS)] * 10_000, effort='unlimited')",
        "is_prime((1 << 756839) - 1, effort='unlimited')",
        "points(f'xy = {HOPELESS}', limit=3, effort='unlimited')",
        "deque(iter_squares(4, 10**30), 0)",
        # No budget covers a square root of this length.
        "squares(4, (1 << 60_000_000) // 7)",
        # Neither consumer returns to the interpreter.
        "deque(iter_solutions(1, prod(p for p in range(5, 999, 4) if is_prime(p))), 0)",
        "solve(1, 2, factors=map(len, repeat('x')))",
    ],
)
def test_ctrl_c_raises_within_a_second(call):
    code = f"""
import signal
from collections import deque
from itertools import repeat
from math import prod
# A process that a script starts in the background inherits an ignored SIGINT.
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print("calling", flush=True)
    {call}
except KeyboardInterrupt:
    print("interrupted", flush=True)
print(solve(1, 2))
"""
    with python(code) as child:
        try:
            assert child.stdout.readline() == "calling\n"
            time.sleep(0.5)
            child.send_signal(signal.SIGINT)
            sent = time.monotonic()
            assert child.stdout.readline() == "interrupted\n"
            assert time.monotonic() - sent < 1
            assert (child.stdout.read(), child.stderr.read(), child.wait()) == ("[(1, 1)]\n", "", 0)
        finally:
            child.kill()


@linux_only
def test_an_interrupted_call_stops_computing():
    def threads():
        return set(os.listdir("/proc/self/task"))

    c.factor(math.prod(SIEVED))
    before = threads()
    with pytest.raises(ZeroDivisionError):
        c.factor(HOPELESS, effort="unlimited", progress=lambda *_: 1 / 0)
    end = time.monotonic() + 30
    while threads() - before and time.monotonic() < end:
        time.sleep(0.05)
    assert not threads() - before


def test_other_threads_run_during_a_long_call():
    ticks = 0
    with ThreadPoolExecutor() as pool:
        # A timeout is measured without the GIL, and no callback lends it out.
        call = pool.submit(c.factor, HOPELESS, timeout=1, threads=1)
        while not call.done():
            ticks += 1
            time.sleep(0.001)
    assert isinstance(call.exception(), c.GaveUp)
    assert ticks > 30


def test_threads_get_their_own_answers():
    numbers = [math.prod(SIEVED) * k for k in (2, 3, 5)] + list(range(2**64, 2**64 + 200))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(c.factor, numbers))
    assert [math.prod(p**e for p, e in it.items()) for it in found] == numbers
    assert found[0] == {2: 1, **SIEVED}


def test_threads_share_one_iterator():
    m = 5 * 13 * 17 * 29 * 37 * 41 * 53 * 61 * 73 * 89 * 97 * 101
    shared = c.iter_solutions(1, m)
    with ThreadPoolExecutor(4) as pool:
        parts = list(pool.map(lambda _: [pair for pair in shared], range(4)))
    assert sorted(pair for part in parts for pair in part) == c.solve(1, m)


def work_on_all_cores(_):
    n = math.prod(SIEVED)
    return c.factor(n), c.solve_many([(1, n), *((1, m) for m in range(2**62, 2**62 + 500))])


@linux_only
@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_forked_child_works_after_and_while_the_parent_factors():
    expected = work_on_all_cores(None)
    started, finished = threading.Event(), threading.Event()

    def progress(*_):
        started.set()
        if finished.is_set():
            raise EOFError

    with ThreadPoolExecutor() as threads:
        busy = threads.submit(c.factor, HOPELESS, effort="unlimited", progress=progress)
        try:
            assert started.wait(60)
            with multiprocessing.get_context("fork").Pool(2) as pool:
                assert pool.map_async(work_on_all_cores, range(2)).get(60) == [expected] * 2
                with pytest.raises(c.GaveUp) as caught:
                    pool.apply_async(c.factor, (3 * HOPELESS,), {"timeout": 0.3}).get(60)
        finally:
            finished.set()
    assert isinstance(busy.exception(), EOFError)
    assert (caught.value.found, caught.value.cofactor) == ({3: 1}, HOPELESS)


@linux_only
def test_it_answers_where_no_thread_can_start():
    code = f"""
import os, resource, threading
# The limit does not bind root.
if os.getuid() == 0:
    os.setuid(65534)
resource.setrlimit(resource.RLIMIT_NPROC, (1, 1))
try:
    threading.Thread().start()
except RuntimeError:
    print(factor({math.prod(SIEVED)}), solve_many([(1, 2)]))
"""
    assert python(code).communicate() == (f"{SIEVED} [[(1, 1)]]\n", "")


@pytest.mark.parametrize(
    "call",
    [
        "factor(HOPELESS)",
        "solve_many((1, spin()) for _ in range(9))",
        "factor(HOPELESS, progress=spin)",
        "factor(5, factors=iter(spin, None))",
        "solve(1, Slow())",
        "continued_fraction(Slow())",
        "is_prime(7, timeout=Slow())",
        "[continued_fraction(Fraction(n, 7)) for n in range(10**9) if n % 9]",
        "[solve_many([(1, 5)], progress=lambda *_: None) for n in range(10**9)]",
    ],
)
def test_the_interpreter_can_exit_during_a_call(call):
    child = python(f"""
import threading, time
from fractions import Fraction
def spin(*_):
    while True:
        time.sleep(0)
class Slow:
    __index__ = __float__ = numerator = denominator = spin
threading.Thread(target=lambda: {call}, daemon=True).start()
time.sleep(0.2)
""")
    assert (child.communicate(), child.returncode) == (("", ""), 0)


def capped(code, megabytes):
    """What `code` prints in a process that may grow by so much."""
    child = python(f"""
import resource
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + {megabytes << 20},) * 2)
{code}
""")
    out, errors = child.communicate()
    assert (errors, child.returncode) == ("", 0)
    return out


@linux_only
@pytest.mark.parametrize(
    "call",
    [
        "conic(1, 0, 0, 0, -1, 0).within(10**14, effort='high')",
        "conic(1, 0, 0, 0, -1, 0).within(10**12)",
        "points('x = y', limit=10**9, effort='high')",
        "solve(1, (5 * 13 * 17 * 29 * 37 * 41) ** 12)",
        "sqrt_mod(0, 2**46)",
        "periodic_fraction('sqrt(12345678910111213)')",
        "pell(3 * 241873351932854907, effort='high')",
        "solve_many((1, n) for n in range(10**9))",
    ],
)
def test_running_out_of_memory_is_an_exception(call):
    code = f"""
try:
    {call}
except (GaveUp, MemoryError):
    pass
else:
    print("it fitted")
print(solve(1, 2))
"""
    assert capped(code, 300) == "[(1, 1)]\n"


@linux_only
def test_it_answers_with_no_room_for_a_thread():
    assert capped("print(len(points('x^2 - 2y^2 = 1', limit=5000)))", 50) == "5000\n"
    code = "try: points('x^2 - 2y^2 = 1', limit=10**5)\nexcept MemoryError: print('no room')"
    assert capped(code, 12) == "no room\n"


@linux_only
def test_solve_many_keeps_the_lists_that_fit():
    code = """
answers = solve_many([(1, (5 * 13 * 17 * 29 * 37 * 41) ** 7)] * 40 + [(1, 2)], threads=1)
print(len(answers[0]), type(answers[39]).__name__, answers[40])
"""
    assert capped(code, 500) == "262144 GaveUp [(1, 1)]\n"


@linux_only
@pytest.mark.parametrize("call", ["list", "tuple", "sorted", "(lambda it: [*iter(it)])"])
def test_collecting_endless_solutions_fails_at_once(call):
    code = f"""
try:
    {call}(pell(2))
except OverflowError as error:
    print("islice" in str(error), len({call}(pell(3, -1))))
"""
    assert capped(code, 300) == "True 0\n"


@linux_only
def test_pandas_does_not_collect_them_either():
    code = """
import pandas
try:
    print(pandas.DataFrame([pell(2), pell(3)]).shape[0] == 2)
except OverflowError:
    print(True)
"""
    assert capped(code, 2000) == "True\n"
