"""Seeded inputs against SymPy. Where the two differ, brute force decides."""

import random
from itertools import islice, product, takewhile
from math import gcd, isqrt

import pytest
import sympy
from sympy.ntheory import sqrt_mod
from sympy.solvers.diophantine.diophantine import cornacchia as sympy_cornacchia
from sympy.solvers.diophantine.diophantine import diop_DN

import cornacchia as c


@pytest.fixture
def rng():
    return random.Random(1)


def judge(cases, ours, sympys, brute_force):
    """Hold `ours` against SymPy, which must agree often enough to be a real check."""
    disputed = [case for case in cases if ours(*case) != sympys(*case)]
    for case in disputed:
        assert ours(*case) == brute_force(*case), case
    assert len(disputed) < len(cases) / 4


def square_root(n):
    return isqrt(n) if n >= 0 and isqrt(n) ** 2 == n else None


def search(d, m, ys):
    """The solutions of x² + d·y² = m with x ≥ 0 and y in `ys`, ascending."""
    return sorted((x, y) for y in ys if (x := square_root(m - d * y * y)) is not None)


def search_all(d, m):
    return search(d, m, range(isqrt(m // d) + 1))


def test_solve(rng):
    def sympys(d, m):
        # It gives only primitive solutions, and one order of them for d = 1.
        roots = [g for g in sympy.divisors(m) if m % (g * g) == 0]
        found = {(g * x, g * y) for g in roots for x, y in sympy_cornacchia(1, d, m // g**2) or ()}
        return sorted(found | {(y, x) for x, y in found if d == 1})

    ds = [rng.choice([1, 2, 3, 5, 7, 14, 27, rng.randint(1, 999)]) for _ in range(600)]
    cases = [(d, rng.randint(1, 9999) ** 2 + d * rng.randint(1, 9999) ** 2) for d in ds[:400]]
    cases += [(d, rng.randint(1, 10**6)) for d in ds[400:]]
    judge(cases, c.solve, sympys, search_all)


@pytest.mark.parametrize(("primitive", "signed"), list(product([False, True], repeat=2)))
def test_the_ways_to_ask_agree_with_brute_force(primitive, signed):
    options = {"primitive": primitive, "signed": signed}
    signs = (1, -1) if signed else (1,)
    # More than one batch of `solve_many`.
    pairs = list(product([1, 2, 3, 4, 5, 12, 27], range(-1, 700)))
    for (d, m), many in zip(pairs, c.solve_many(iter(pairs), **options), strict=True):
        found = search_all(d, m) if m >= 0 else []
        wanted = [(x, y) for x, y in found if not primitive or gcd(x, y) == 1]
        expected = sorted({(s * x, t * y) for x, y in wanted for s in signs for t in signs})
        assert c.solve(d, m, **options) == many == expected
        assert sorted(c.iter_solutions(d, m, **options)) == expected
        assert c.count(d, m, **options) == len(expected)
        assert (c.why_none(d, m, **options) is None) == bool(expected)


def test_primes():
    for d, p in product([1, 2, 3, 4, 7, 11, 14, 20], sympy.primerange(400)):
        for call, m in (c.solve_prime, p), (c.solve_4p, 4 * p):
            assert call(d, p) == call(d, p, assume_prime=True)
            assert call(d, p) in (search_all(d, m) or [None])
        for root in c.sqrt_mod(-d, p):
            assert c.solve_4p(d, p, root - p) in (search_all(d, 4 * p) or [None])
    p = 2**255 - 19
    assert {c.solve_prime(1, p)} == sympy_cornacchia(1, 1, p)


def test_sqrt_mod(rng):
    def sympys(a, n):
        return sorted(sqrt_mod(a, n, all_roots=True) or [])

    def brute_force(a, n):
        return [x for x in range(n) if (x * x - a) % n == 0]

    moduli = [rng.randint(1, 300) * rng.randint(1, 30) ** 2 for _ in range(300)]
    cases = [(a, n) for n in moduli for a in (rng.randint(-n, n), rng.randrange(n) ** 2)]
    judge(cases, c.sqrt_mod, sympys, brute_force)
    for p in sympy.nextprime(rng.getrandbits(200)), 2**64 - 2**32 + 1:
        a = rng.randrange(p) ** 2
        assert c.sqrt_mod(a, 12 * p) == sympys(a, 12 * p)


def test_factor_and_is_prime(rng):
    numbers = [rng.choice([1, -1]) * (rng.getrandbits(bits) + 1) for bits in [*range(1, 66)] * 4]
    for n in [*numbers, 2**64 + 1, 3825123056546413051, 15073**3, 2**127 - 1]:
        assert list(c.factor(n).items()) == sorted(sympy.factorint(n).items())
        assert c.is_prime(n) is sympy.isprime(n)


def test_pell(rng):
    bound = 3000

    def ours(d, n):
        return list(takewhile(lambda pair: pair[1] <= bound, c.pell(d, n)))

    def sympys(d, n):
        # It gives any one member of each class. A few steps reach all of those below the bound.
        [(t, v)] = diop_DN(d, 1)
        found = set()
        for (x, y), sign in product(diop_DN(d, n), (1, -1)):
            for _ in range(12):
                found.add((abs(x), abs(y)))
                x, y = x * t + sign * d * y * v, sign * x * v + y * t
        return sorted((x, y) for x, y in found if x > 0 and 0 < y <= bound)

    def brute_force(d, n):
        return [(x, y) for x, y in search(-d, n, range(1, bound + 1)) if x > 0]

    ds = [d for d in range(2, 200) if square_root(d) is None]
    # Solvable, and with a small n, as SymPy is slow on others.
    ys = [rng.randint(1, 4) for _ in ds]
    xs = [isqrt(d * y * y) + rng.randint(0, 2) for d, y in zip(ds, ys, strict=True)]
    cases = [(d, x * x - d * y * y) for d, x, y in zip(ds, xs, ys, strict=True)]
    cases += [(d, rng.choice([1, -1]) * rng.randint(1, 50)) for d in ds]
    judge(cases, ours, sympys, brute_force)
    for d in ds:
        assert [c.pell(d).unit] == c.pell(d).solutions == diop_DN(d, 1)
    assert (c.pell(34, -1).unit, list(c.pell(34, -1)), (1, 1) in c.pell(34, -1)) == (
        None,
        [],
        False,
    )
    assert (13, 10) not in c.pell(2, 7)
    assert list(islice(c.pell(5, 4, primitive=True), 3)) == [(3, 1), (7, 3), (47, 21)]


def test_squares():
    for n in range(-1, 300):
        for k in 2, 3, 4:
            terms = c.squares(k, n)
            if terms is None:
                assert all(sum(x * x for x in xs) != n for xs in product(range(18), repeat=k))
            else:
                assert terms == tuple(sorted(terms)) and len(terms) == k
                assert sum(x * x for x in terms) == n


def test_continued_fraction(rng):
    for _ in range(50):
        a, b = rng.randint(-(10**30), 10**30), rng.choice([1, -1]) * rng.randint(1, 10**25)
        assert c.continued_fraction(a, b) == sympy.continued_fraction(sympy.Rational(a, b))


def value(coefficients, x, y):
    return sum(
        k * term for k, term in zip(coefficients, (x * x, x * y, y * y, x, y, 1), strict=True)
    )


def members(family):
    """Three neighbouring solutions, from the fields as their docstrings describe them."""
    match family:
        case c.Polynomials(rows):
            return [tuple(c0 + c1 * t + c2 * t * t for c0, c1, c2 in rows) for t in (-1, 0, 1)]
        case c.Recurrence(start, step):
            points = [start]
            for _ in range(2):
                points.append(tuple(p * points[-1][0] + q * points[-1][1] + k for p, q, k in step))
            return points


def test_conic_and_form(rng):
    box = list(product(range(-15, 16), repeat=2))
    kinds = set()
    for _ in range(300):
        coefficients = [rng.randint(-3, 3) for _ in range(5)] + [rng.randint(-20, 20)]
        conic = c.conic(*coefficients)
        kinds.add(conic.kind)
        expected = [point for point in box if value(coefficients, *point) == 0]
        assert conic.within(15) == expected
        points = conic.solutions + [it for family in conic.families for it in members(family)]
        assert all(value(coefficients, *point) == 0 for point in points)
        assert bool(conic) == bool(points) >= bool(expected)
    assert kinds == {"ellipse", "hyperbola", "parabola", "lines"}
    for m in range(100):
        expected = [point for point in box if value((2, -1, 3, 0, 0, -m), *point) == 0]
        assert c.form(2, -1, 3, m) == expected
        assert c.form(2, -1, 3, m, primitive=True) == [it for it in expected if gcd(*it) == 1]
