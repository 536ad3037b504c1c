"""The types that the signatures share. They exist at run time too, for `typing.get_type_hints`."""

import sys
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, Protocol, SupportsIndex, TypeAlias, TypedDict

if TYPE_CHECKING:
    from typing_extensions import Unpack
elif sys.version_info >= (3, 11):
    from typing import Unpack
else:

    class Unpack:
        def __class_getitem__(cls, item: object) -> object:
            return Any


__all__ = [
    "Effort",
    "Equation",
    "Expression",
    "Factors",
    "Form",
    "Forms",
    "Limits",
    "Pair",
    "Point",
    "Rows",
    "Triple",
    "Unpack",
]


class Expression(Protocol):
    """An expression or a relation of SymPy."""

    @property
    def free_symbols(self) -> Any: ...


Pair: TypeAlias = tuple[int, int]
Triple: TypeAlias = tuple[int, int, int]
# An int for each unknown. With Any, a caller who knows how many there are may say so without a cast.
Point: TypeAlias = tuple[Any, ...]
Rows: TypeAlias = tuple[Triple, Triple]
Forms: TypeAlias = tuple[Triple, Triple, Triple]
Effort: TypeAlias = Literal["low", "normal", "high", "unlimited"] | None
Factors: TypeAlias = Iterable[SupportsIndex] | None
Equation: TypeAlias = str | Expression | Sequence[SupportsIndex]
Form: TypeAlias = Equation


class Limits(TypedDict, total=False):
    """The keywords that the package's docstring describes."""

    effort: Effort
    timeout: float | None
    threads: SupportsIndex | None
    progress: Callable[[str, int, int], object] | bool | None
