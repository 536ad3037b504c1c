"""The types that the signatures share."""

from collections.abc import Callable, Iterable
from typing import Literal, SupportsIndex, TypeAlias, TypedDict

Pair: TypeAlias = tuple[int, int]
Rows: TypeAlias = tuple[tuple[int, int, int], tuple[int, int, int]]
Effort: TypeAlias = Literal["low", "normal", "high", "unlimited"] | None
Factors: TypeAlias = Iterable[SupportsIndex] | None


class Limits(TypedDict, total=False):
    """The keywords that the package's docstring describes."""

    effort: Effort
    timeout: float | None
    threads: SupportsIndex | None
    progress: Callable[[str, int, int], object] | bool | None
