"""Reads SymPy's objects, by writing them as the parser's text. SymPy itself is never imported.

Whatever an object carries is written, or refused, or warned of: nothing is dropped in silence.
"""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

from . import _native
from ._warnings import warn

# One integer of each kind that SymPy's assumptions tell apart, by sign, parity and primality.
_SAMPLES = (-2, -1, 0, 1, 2, 3, 4, 9)
# The relations to 0 that hold of each range of signs.
_RELATIONS = {
    (-1, 0, 1): [],
    (1,): [">"],
    (0, 1): [">="],
    (-1,): ["<"],
    (-1, 0): ["<="],
    (0,): [">=", "<="],
    (-1, 1): ["!="],
}


def is_expression(value: object) -> bool:
    return hasattr(value, "free_symbols") and hasattr(value, "is_Symbol")


def has_integer_symbol(value: Any) -> bool:
    return is_expression(value) and any(symbol.is_integer for symbol in _letters(value))


def equation(given: Any, *, with_assumptions: bool) -> tuple[_native.Equation, tuple[str, ...]]:
    """The equation, and the names of its unknowns.

    Assumptions on the symbols become conditions, or without `with_assumptions` a warning.
    """
    letters = _letters(given)
    is_congruence = given.is_Poly and given.domain.is_FiniteField and len(given.gens) == 1
    if is_congruence:
        clauses = [f"{text(given.as_expr(), letters)} == 0 (mod {hex(given.domain.mod)})"]
    else:
        clauses = _clauses(given, letters)
    names = _names(letters)
    if given.is_Poly and list(given.gens) != list(letters):
        warn(f"the unknowns are {names}, in that order, and not the Poly's generators")

    nonzero = []
    for place, symbol in enumerate(letters):
        relations = _relations(symbol)
        if relations != [] and not with_assumptions:
            warn(f"the assumptions on {names[place]!r} are ignored; points keeps to a sign")
        elif relations is None:
            raise ValueError(
                f"the symbol {names[place]!r} has an assumption other than a sign; use a plain "
                "symbol and filter the answer, or substitute, as 2*k for an even one"
            )
        elif relations == ["!="] and is_congruence:
            # Its roots are those from 0 on.
            clauses.append(f"{letters[symbol]} > 0")
        elif relations == ["!="]:
            nonzero.append(place)
        else:
            clauses += [f"{letters[symbol]} {relation} 0" for relation in relations]
    # Brackets keep a name such as x-1 from being read as a formula.
    shown = [name if name.isidentifier() else f"[{name}]" for name in names]
    try:
        return _native.Equation.of_expression(", ".join(clauses), shown, nonzero), names
    except ValueError as error:
        message = re.sub(r"\bx_([012])\b", lambda letter: names[int(letter[1])], str(error))
        raise ValueError(message) from None


def form(given: Any) -> list[int]:
    """The coefficients of a form."""
    letters = _letters(given)
    expression = text(given, letters)
    for name, symbol in zip(_names(letters), letters, strict=True):
        if _relations(symbol) != []:
            raise ValueError(
                f"the symbol {name!r} has an assumption, and a form is taken at all integers; "
                "use a plain symbol"
            )
    return _native.read_form(expression, "the expression")


def _letters(given: Any) -> dict[Any, str]:
    """Its symbols in order, each with a name that the parser takes. Their own may be anything."""
    # A PurePoly does not count its generators among its symbols.
    symbols = (given.as_expr() if given.is_Poly else given).free_symbols
    return {symbol: f"x_{place}" for place, symbol in enumerate(sorted(symbols, key=str))}


def _names(symbols: Iterable[Any]) -> tuple[str, ...]:
    names = tuple(map(str, symbols))
    if not 1 <= len(names) <= 3:
        raise ValueError(f"the expression must have one to three unknowns, and has {len(names)}")
    for name, following in pairwise(names):
        if name == following:
            raise ValueError(
                f"two different symbols are named {name!r}, as when their assumptions differ; "
                "use one symbol, or two names"
            )
    return names


def _relations(symbol: Any) -> list[str] | None:
    """The relations to 0 that its assumptions come down to for an integer, or None if none do."""
    one, facts = symbol**0, symbol.assumptions0.items()
    allowed = [n for n in _SAMPLES if all(getattr(n * one, f"is_{k}", None) == v for k, v in facts)]
    for signs, relations in _RELATIONS.items():
        if allowed == [n for n in _SAMPLES if (n > 0) - (n < 0) in signs]:
            return relations
    return None


def _clauses(node: Any, letters: Mapping[Any, str]) -> list[str]:
    """The text of the equation and of each condition."""
    kind = type(node).__name__
    if kind in ("BooleanTrue", "BooleanFalse"):
        raise ValueError(
            f"SymPy has already evaluated the relation to {node}, as it may from the assumptions "
            "on its symbols; use Eq(a, b, evaluate=False), or plain symbols"
        )
    if kind == "And" and all(part.is_Relational for part in node.args):
        return [clause for part in node.args for clause in _clauses(part, letters)]
    if node.is_Relational and node.rel_op != "!=":
        return [f"{text(node.lhs, letters)} {node.rel_op} {text(node.rhs, letters)}"]
    return [f"{text(node, letters)} == 0"]


def text(node: Any, letters: Mapping[Any, str]) -> str:
    """The text of an expression, with `letters` for its symbols."""

    def joined(separator: str) -> str:
        return separator.join(f"({text(part, letters)})" for part in node.args)

    if node.is_Symbol and node in letters:
        return letters[node]
    if node.is_Rational:
        # Hexadecimal has no limit on its length.
        return hex(node.p) if node.q == 1 else f"{hex(node.p)}/{hex(node.q)}"
    if node.is_Float:
        raise TypeError("the expression has a float; use Integer or Rational")
    if node.is_Add:
        return joined("+")
    if node.is_Mul:
        return joined("*")
    if node.is_Pow and node.exp.is_Rational and node.exp.q <= 2:
        power, base = abs(node.exp.p), text(node.base, letters)
        base = f"sqrt({base})" if node.exp.q == 2 else f"({base})"
        return ("1/" if node.exp.p < 0 else "") + (base if power == 1 else f"{base}^{hex(power)}")
    if node.is_Poly:
        _check_domain(node.domain)
        return text(node.as_expr(), letters)
    raise ValueError(f"the expression has SymPy's {type(node).__name__}, which cannot be taken")


def _check_domain(domain: Any) -> None:
    """Refuses a Poly over another ring, whose solutions are not those in the integers."""
    while domain.is_Composite:
        domain = domain.dom
    if domain.is_Exact and not (domain.is_ZZ or domain.is_QQ or domain.is_EX):
        ring = f"modulo {domain.mod}" if domain.is_FiniteField else f"over {domain}"
        raise ValueError(
            f"the Poly is {ring}, and would be solved in the integers; for that, pass its as_expr()"
        )
