"""FLINT on one integer a line from standard input.

Prints the prime factors of each, ascending and repeated, then the seconds
that the calls alone took.
"""

import sys
import time

from flint import fmpz


def main() -> None:
    """Factor every line, on FLINT's default of one thread."""
    numbers = [fmpz(int(line)) for line in sys.stdin]
    start = time.perf_counter()
    answers = [number.factor() for number in numbers]
    elapsed = time.perf_counter() - start
    for factors in answers:
        print(*sorted(int(prime) for prime, power in factors for _ in range(power)))
    print(f"{elapsed:.9f}")


if __name__ == "__main__":
    main()
