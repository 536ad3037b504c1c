"""Factors, modular square roots and continued fractions."""

from functools import partial
from numbers import Rational
from operator import index
from typing import Any, SupportsIndex

from . import _native, _problems, _sympy
from ._limits import hints, plain, run
from ._types import Effort, Expression, Factors, Limits, Unpack


def factor(
    n: SupportsIndex,
    *,
    smooth: SupportsIndex | None = None,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> dict[int, int]:
    """The prime factors of n as {prime: exponent}, ascending. A negative n also has the key -1.

    With `smooth`, it gives up after one primality test unless n is primes up to that bound times at
    most one more prime. The GaveUp then has those small primes in `found`.

    >>> factor(360), factor(-7), factor(1)
    ({2: 3, 3: 2, 5: 1}, {-1: 1, 7: 1}, {})
    """
    primes = _problems.smooth_primes(smooth)
    return run(partial(_native.factor, index(n), primes, hints(factors)), limits)


def is_prime(n: SupportsIndex, *, effort: Effort = None, timeout: float | None = None) -> bool:
    """Whether n is prime: proved below 2⁶⁴, and by the Baillie-PSW test above.

    >>> is_prime(2**127 - 1), is_prime(435629), is_prime(-7)
    (True, False, False)
    """
    return _native.is_prime(index(n), plain(effort, timeout))


def sqrt_mod(
    a: SupportsIndex, n: SupportsIndex, *, factors: Factors = None, **limits: Unpack[Limits]
) -> list[int]:
    """Every x with x² ≡ a (mod n) and 0 ≤ x < n, ascending.

    >>> sqrt_mod(-7, 1024), sqrt_mod(5, 15)
    ([181, 331, 693, 843], [])
    """
    return run(_problems.sqrt_mod(a, n, factors=factors).answer, limits)


def continued_fraction(a: SupportsIndex | Rational, b: SupportsIndex = 1) -> list[int]:
    """The partial quotients of a/b. The first is the floor, and a may be a Fraction.

    >>> continued_fraction(415, 93)
    [4, 2, 6, 7]
    >>> from fractions import Fraction
    >>> continued_fraction(Fraction(-7, 3))
    [-3, 1, 2]
    """
    numerator, denominator = _fraction(a)
    return _native.continued_fraction(numerator, denominator * index(b))


def periodic_fraction(
    x: str | Expression | SupportsIndex | Rational, **limits: Unpack[Limits]
) -> tuple[list[int], list[int]]:
    """The continued fraction of a quadratic irrational: what precedes its period, and the period.

    x is text, or an expression of SymPy. A fraction has an empty period.

    >>> periodic_fraction("sqrt(7)"), periodic_fraction("(1 + sqrt(5))/2")
    (([2], [1, 1, 1, 4]), ([], [1]))
    """
    if isinstance(x, str):
        return run(partial(_native.periodic_fraction, x, None), limits)
    text = _sympy.text(x, {}) if _sympy.is_expression(x) else "/".join(map(hex, _fraction(x)))
    return run(partial(_native.periodic_fraction, text, "the number"), limits)


def _fraction(number: Any) -> tuple[int, int]:
    """The numerator and the denominator of an integer or a rational number."""
    if not hasattr(number, "numerator"):
        return index(number), 1
    if not hasattr(number, "denominator"):
        raise TypeError("a must be an integer or a fraction")
    # In Sage and cypari2 they are methods.
    p, q = (it() if callable(it) else it for it in (number.numerator, number.denominator))
    return index(p), index(q)
