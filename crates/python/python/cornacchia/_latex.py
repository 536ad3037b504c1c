"""Formulas for notebooks."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ._record import MAX_PRINTED_BITS, MAX_PRINTED_ITEMS
from ._types import Pair

_T = TypeVar("_T")


def integer(n: int) -> str:
    if n.bit_length() <= MAX_PRINTED_BITS:
        return str(n)
    return rf"{'-' if n < 0 else ''}\langle\text{{{n.bit_length()} bits}}\rangle"


def pair(point: Pair) -> str:
    return f"({integer(point[0])}, {integer(point[1])})"


def total(coefficients: Iterable[int], monomials: Iterable[str]) -> str:
    """The sum of the terms, without those that are 0 and without a factor 1."""
    text = ""
    for coefficient, monomial in zip(coefficients, monomials, strict=True):
        if coefficient:
            size = "" if abs(coefficient) == 1 and monomial else integer(abs(coefficient))
            signs = (" + ", " - ") if text else ("", "-")
            text += signs[coefficient < 0] + size + monomial
    return text or "0"


def each(show: Callable[[_T], str], items: Sequence[_T]) -> list[str]:
    """The formulas of the first items, with dots for the rest."""
    rest = [r"\dots"] if len(items) > MAX_PRINTED_ITEMS else []
    return [*map(show, items[:MAX_PRINTED_ITEMS]), *rest]


def display(equation: str, answers: Sequence[str]) -> str:
    """An equation above its answers, a line for each."""
    lines = [equation, *(answers or [r"\text{no solution}"])]
    return r"$\displaystyle \begin{array}{l}" + r" \\ ".join(lines) + r"\end{array}$"
