"""Times one solver from Python on "d m" lines from standard input.

Prints a line of "x,y" pairs for each problem, then the seconds that the calls alone took. Every
solver starts from Python's integers. PARI's answers are converted back outside that time.
"""

import gc
import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from time import perf_counter
from typing import Any

Problems = list[tuple[int, int]]
# What to time, and how to list the pairs in one of its answers.
Solver = tuple[Callable[[], list[Any]], Callable[[Any], Iterable[Any]]]


def at_most_one(answer: Any) -> list[Any]:
    return [answer] if answer else []


def solver(name: str, problems: Problems) -> Solver:
    if name == "sympy":
        sympy = import_module("sympy.solvers.diophantine.diophantine").cornacchia
        return lambda: [sympy(1, d, m) for d, m in problems], list
    if name.startswith("qfb"):
        pari = import_module("cypari2").Pari()
        if name == "qfbcornacchia":
            qfbcornacchia = pari.qfbcornacchia
            return lambda: [qfbcornacchia(d, p) for d, p in problems], at_most_one
        qfbsolve, form = pari.qfbsolve, pari.Qfb
        return lambda: [qfbsolve(form(1, 0, d), m, 3) for d, m in problems], list
    ours = import_module("cornacchia")
    solve, solve_prime = ours.solve, ours.solve_prime
    solvers: dict[str, Solver] = {
        "solve": (lambda: [solve(d, m) for d, m in problems], list),
        "solve_prime": (
            lambda: [solve_prime(d, p, assume_prime=True) for d, p in problems],
            at_most_one,
        ),
        "solve_many": (lambda: ours.solve_many(problems, threads=1), list),
    }
    return solvers[name]


def main() -> None:
    problems = [(int(d), int(m)) for d, m in map(str.split, sys.stdin)]
    calls, pairs = solver(sys.argv[1], problems)
    # As in timeit. The collector would only walk the answers that this script keeps.
    gc.disable()
    start = perf_counter()
    answers = calls()
    seconds = perf_counter() - start
    for answer in answers:
        print(*(f"{x},{y}" for x, y in pairs(answer)))
    print(seconds)


if __name__ == "__main__":
    main()
