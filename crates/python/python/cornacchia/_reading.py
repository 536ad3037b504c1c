"""Equations and forms, from text, from SymPy or from their coefficients."""

from operator import index
from typing import Any

from . import _native, _sympy
from ._warnings import warn


def equation(
    given: Any, *, with_assumptions: bool = True
) -> tuple[_native.Equation, tuple[str, ...]]:
    """The equation as it is understood, and the names of its unknowns."""
    if isinstance(given, bool):
        raise TypeError(
            "the equation is a bool; between SymPy's expressions write Eq(a, b), not =="
        )
    if _sympy.is_expression(given):
        return _sympy.equation(given, with_assumptions=with_assumptions)
    if isinstance(given, _native.Equation):
        parsed = given
    elif isinstance(given, str):
        parsed = _native.Equation.parse(given)
        for remark in parsed.remarks:
            warn(remark)
    else:
        parsed = _native.Equation(_coefficients(given, "an equation", 6))
    return parsed, tuple(parsed.unknowns)


def form(given: Any) -> list[int]:
    """The coefficients of a·x² + b·xy + c·y²."""
    if isinstance(given, str):
        return _native.read_form(given, None)
    if _sympy.is_expression(given):
        return _sympy.form(given)
    return _coefficients(given, "a form", 3)


def _coefficients(given: Any, noun: str, length: int) -> list[int]:
    number = {3: "three", 6: "six"}[length]
    if isinstance(given, bytes | bytearray) or not hasattr(given, "__getitem__"):
        raise TypeError(f"{noun} is text, an expression of SymPy, or {number} coefficients")
    if len(given) != length:
        raise ValueError(f"{noun} has {number} coefficients, not {len(given)}")
    return [index(coefficient) for coefficient in given]
