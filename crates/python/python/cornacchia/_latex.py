"""Formulas for notebooks."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from . import _native
from ._record import MAX_PRINTED_BITS, MAX_PRINTED_ITEMS
from ._types import Pair

_T = TypeVar("_T")

# Such as x, alpha, \alpha, x_1 and x_{12}.
_NAME = re.compile(r"\\?([^\W\d_][^\W_]*)(?:_\{?([^\W_]+)\}?)?")
# Renderers differ in the escapes that they know, so a special character becomes its full-width form.
_HARMLESS = {ord(c): ord(c) + 0xFEE0 for c in r"\{}$&#^_%~<>"} | dict.fromkeys(range(32), ord(" "))


def integer(n: int) -> str:
    if n.bit_length() <= MAX_PRINTED_BITS:
        return str(n)
    return rf"{'-' if n < 0 else ''}\langle\text{{{n.bit_length()} bits}}\rangle"


def pair(point: Pair) -> str:
    return f"({integer(point[0])}, {integer(point[1])})"


def name(unknown: str) -> str:
    """An unknown as one symbol. A name from SymPy may be any text, and stays text."""
    if not (match := _NAME.fullmatch(unknown)):
        return rf"\text{{{unknown.translate(_HARMLESS)}}}"
    letter, subscript = match.groups()
    letter = letter if len(letter) == 1 else rf"\text{{{letter}}}"
    return f"{{{letter}_{{{subscript}}}}}" if subscript else letter


def total(coefficients: Iterable[int], monomials: Iterable[str]) -> str:
    """The sum of the terms. A coefficient that is too long to print becomes part of its symbol."""
    terms = [
        (n, symbol)
        if n.bit_length() <= MAX_PRINTED_BITS
        else (n // abs(n), integer(abs(n)) + symbol)
        for n, symbol in zip(coefficients, monomials, strict=True)
    ]
    return _native.sum(terms)


def each(show: Callable[[_T], str], items: Sequence[_T]) -> list[str]:
    """The formulas of the first items, with dots for the rest."""
    rest = [r"\dots"] if len(items) > MAX_PRINTED_ITEMS else []
    return [*map(show, items[:MAX_PRINTED_ITEMS]), *rest]


def display(equation: str, answers: Sequence[str]) -> str:
    """An equation above its answers, a line for each."""
    lines = [equation, *(answers or [r"\text{no solution}"])]
    return r"$\displaystyle \begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}$"
