"""x² + d·y² = m, and other positive definite forms."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from operator import index
from typing import SupportsIndex

from . import _native, _problems
from ._gave_up import GaveUp
from ._limits import hints, plain, run
from ._types import Effort, Factors, Limits, Pair, Unpack


def solve(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    smooth: SupportsIndex | None = None,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[Pair]:
    """Every solution (x, y) of x² + d·y² = m with x, y ≥ 0, ascending.

    An empty list is a proof that there is none. `primitive` keeps those with gcd(x, y) = 1, and
    `signed` gives every choice of signs. `help(cornacchia)` describes `factors` and the limits.

    `smooth` is for a search that can move on to another m. Unless m is primes up to that bound times
    at most one more prime, or is easily settled, the call gives up after one primality test.

    >>> solve(5, 435629)
    [(123, 290), (228, 277)]
    >>> solve(1, 25, primitive=True)
    [(3, 4), (4, 3)]
    >>> solve(5, 367)
    []
    """
    if smooth is None and factors is None and not limits:
        return _native.solve(index(d), index(m), primitive, signed)
    problem = _problems.solve(
        d, m, primitive=primitive, signed=signed, smooth=smooth, factors=factors
    )
    return run(problem.answer, limits)


def iter_solutions(
    d: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    signed: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> Iterator[Pair]:
    """The solutions of `solve`, one at a time, in no particular order and in bounded memory.

    The call itself factors m, so only the call can give up.

    >>> sorted(iter_solutions(5, 435629))
    [(123, 290), (228, 277)]
    """
    call = partial(_native.iter_solutions, index(d), index(m), primitive, signed, hints(factors))
    return run(call, limits)


def solve_many(
    pairs: Iterable[Sequence[SupportsIndex]],
    *,
    primitive: bool = False,
    signed: bool = False,
    smooth: SupportsIndex | None = None,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[list[Pair] | GaveUp]:
    """The answer of `solve` for each pair (d, m), in order, computed on all cores.

    A problem that gives up has its GaveUp in its place, which is true as a condition: test with
    `isinstance`. `effort` is for each problem, and `timeout` for the whole call.

    >>> solve_many([(5, 435629), (5, 367), (7, 9241)])
    [[(123, 290), (228, 277)], [], [(13, 36)]]
    """
    ds: list[int] = []
    ms: list[int] = []
    for pair in pairs:
        try:
            if len(pair) != 2:
                raise ValueError(f"it must have length 2, not {len(pair)}")
            ds.append(index(pair[0]))
            ms.append(index(pair[1]))
        except (TypeError, ValueError, KeyError) as error:
            kind = ValueError if isinstance(error, ValueError) else TypeError
            raise kind(f"the pair at index {len(ms)}: {error}") from error
    primes = _problems.smooth_primes(smooth)
    return run(
        partial(_native.solve_many, ds, ms, primitive, signed, primes, hints(factors)), limits
    )


def solve_prime(
    d: SupportsIndex,
    p: SupportsIndex,
    *,
    assume_prime: bool = False,
    effort: Effort = None,
    timeout: float | None = None,
) -> Pair | None:
    """The solution (x, y) of x² + d·y² = p for a prime p, or None if there is none.

    For d = 1 it comes with x ≥ y. A p that is not prime raises ValueError. `assume_prime` skips that
    test, which is most of the cost. If p is then composite, a pair still solves the equation, but
    None proves nothing. Calls in a row with one p test it only once.

    >>> solve_prime(7, 9241), solve_prime(5, 367)
    ((13, 36), None)
    """
    limits = None if effort is None and timeout is None else plain(effort, timeout)
    return _native.solve_prime(index(d), index(p), assume_prime, limits)


def solve_4p(
    d: SupportsIndex,
    p: SupportsIndex,
    root: SupportsIndex | None = None,
    *,
    assume_prime: bool = False,
    effort: Effort = None,
    timeout: float | None = None,
) -> Pair | None:
    """A solution (x, y) of x² + d·y² = 4p for a prime p, or None if there is none.

    That is the equation of the CM method, for the discriminant -d. The solution is the only one unless
    d is 1, 3 or 4. `root` is a square root of -d modulo p, if you have one. `assume_prime` is as in
    `solve_prime`.

    >>> solve_4p(7, 9241), solve_4p(7, 9241, root=2824)
    ((26, 72), (26, 72))
    """
    root = None if root is None else index(root)
    return _native.solve_4p(index(d), index(p), root, assume_prime, plain(effort, timeout))


def form(
    a: SupportsIndex,
    b: SupportsIndex,
    c: SupportsIndex,
    m: SupportsIndex,
    *,
    primitive: bool = False,
    factors: Factors = None,
    **limits: Unpack[Limits],
) -> list[Pair]:
    """Every solution (x, y) of a·x² + b·xy + c·y² = m, of either sign, ascending.

    The form must be positive definite; `conic` takes any other.

    >>> form(2, 1, 3, 4)
    [(-1, 1), (1, -1)]
    """
    return run(_problems.form(a, b, c, m, primitive=primitive, factors=factors).answer, limits)
