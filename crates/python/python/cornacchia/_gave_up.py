"""The exception for a valid problem that was not finished."""

from ._record import Record


class GaveUp(Record, Exception):
    """The effort, the time or the memory ran out. It says nothing about whether there is a solution.

    If it was the factoring that gave up, `found` holds the primes so far, as `factor` would give
    them, and `cofactor` is the rest of the number. Otherwise they are {} and None.

    >>> p, q = 2**521 - 1, 3**200 + 268
    >>> try:
    ...     factor(12 * p * q, effort="low")
    ... except GaveUp as error:
    ...     error.found, error.cofactor == p * q
    ({2: 2, 3: 1}, True)
    """

    # The name that a traceback shows.
    __module__ = "cornacchia"
    __match_args__ = ("message", "found", "cofactor")

    def __init__(
        self, message: str, found: dict[int, int] | None = None, cofactor: int | None = None
    ) -> None:
        super().__init__(message)
        self.message = message
        self.found = {} if found is None else found
        self.cofactor = cofactor

    def __eq__(self, other: object) -> bool:
        return self._fields() == other._fields() if isinstance(other, GaveUp) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.message, self.cofactor))
