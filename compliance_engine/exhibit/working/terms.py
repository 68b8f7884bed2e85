"""A formula as it was worked out: the cases that held, and references to named quantities."""

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple, TypeAlias

from compliance_engine.expressions.backend import FLOATS
from compliance_engine.expressions.operators import operators
from compliance_engine.frozen import frozen
from compliance_engine.units.registry import Unit


@frozen
class Name:
    symbol: str
    title: str
    unit: Unit
    # Tells apart quantities that are called the same.
    identity: Hashable = None


@frozen
class Number:
    # In SI units; and as it is printed.
    value: float
    digits: str
    unit: str = ""


@frozen
class Apply:
    operator: str
    operands: tuple["Term", ...]


@frozen
class Lookup:
    """Read from the table with this title."""

    title: str


Term: TypeAlias = Name | Number | Apply | Lookup
ONE = Number(1.0, "1")


class Definition(NamedTuple):
    term: Term
    cite: str = ""
    # The title of the region in which it holds.
    region: str = ""


def names_in(term: Term) -> Iterator[Name]:
    if isinstance(term, Name):
        yield term
    for operand in term.operands if isinstance(term, Apply) else ():
        yield from names_in(operand)


def substituted(term: Term, replace: Callable[[Name], Term]) -> Term:
    if isinstance(term, Apply):
        return Apply(term.operator, tuple(substituted(each, replace) for each in term.operands))
    return replace(term) if isinstance(term, Name) else term


def rewritten(term: Term, replace: Callable[[Name], Term]) -> Term:
    """With each name replaced, and without what then does nothing."""
    if not isinstance(term, Apply):
        return substituted(term, replace)
    operands = tuple(rewritten(each, replace) for each in term.operands)
    first, last = operands[0], operands[-1]
    if term.operator in ("*", "/", "^") and last == ONE:
        return first
    if term.operator == "*" and first == ONE:
        return last
    if term.operator in ("min", "max") and first == last:
        return first
    plain = (each for each in operands if isinstance(each, Number) and not each.unit)
    counts = [int(each.digits) for each in plain if each.digits.isdecimal()]
    if term.operator == "+" and len(counts) == 2:
        return Number(sum(counts), str(sum(counts)))
    return Apply(term.operator, operands)


def factors(term: Term) -> tuple[list[Term], list[Term]]:
    """Those above the line and those below. "f / 1 GHz" is one factor."""
    if not isinstance(term, Apply) or term.operator not in ("*", "/") or is_in_units(term):
        return [term], []
    (above, below), (top, bottom) = map(factors, term.operands)
    return (above + top, below + bottom) if term.operator == "*" else (above + bottom, below + top)


def is_in_units(term: Apply) -> bool:
    return term.operator == "/" and is_unit(term.operands[1])


def is_unit(term: Term) -> bool:
    return isinstance(term, Number) and term.digits == "1" and bool(term.unit)


def evaluate(term: Term) -> float:
    """Of a term that holds only numbers."""
    if isinstance(term, Number):
        return term.value
    assert isinstance(term, Apply)
    return float(operators(FLOATS)[term.operator](*map(evaluate, term.operands)))
