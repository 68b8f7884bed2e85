"""The one parser for quantities, in files and flags alike."""

import re
from functools import lru_cache

from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind, find_unit
from compliance_engine.units.numbers import DecimalMark
from compliance_engine.units.reading import Reading, reading_from_digits, span

__all__ = ["Reading", "parse_quantity"]

_DIGITS = r"(?:0|[1-9][0-9]{0,19})(?:\.[0-9]{1,20})?"
_PLAINEST = re.compile(rf"(-?{_DIGITS})(?:-({_DIGITS}))?(?: ([A-Za-z%]+))?")
_WITH_A_DISTANCE = (kinds.FIELD, kinds.FIELD_OR_DENSITY)


@lru_cache(maxsize=8192)
def parse_quantity(
    text: str,
    kind: Kind,
    default_unit: str = "",
    proven_marks: frozenset[DecimalMark] = frozenset(),
) -> Reading:
    """Read `text`, or raise QuantityError.

    A table passes its column's unit, and the decimal marks that its other numbers prove.
    """
    if "," not in proven_marks and (reading := _read_plainest(text, kind, default_unit)):
        return reading
    # Its patterns take a while to compile, and most device files need none of them.
    from compliance_engine.units.spellings import read_any_spelling

    return read_any_spelling(text, kind, default_unit, proven_marks)


def _read_plainest(text: str, kind: Kind, default_unit: str) -> Reading | None:
    """A short cut for "27.5 dBm" and "824-849 MHz". A test holds it equal to the long way."""
    match = _PLAINEST.fullmatch(text)
    if not match or kind.may_be_placed or kind in _WITH_A_DISTANCE:
        return None
    number, upper, symbol = match.groups()
    if (symbol := symbol or default_unit) not in kind.units:
        return None
    if not upper:
        return _number(number, symbol, kind)
    if kind is not kinds.FREQUENCY or number.startswith("-"):
        return None
    low, high = _number(number, symbol, kind), _number(upper, symbol, kind)
    return span(low, high) if low.value <= high.value else None


def _number(number: str, symbol: str, kind: Kind) -> Reading:
    whole, _, fraction = number.partition(".")
    measure = find_unit(symbol, kind)
    return reading_from_digits(int(whole + fraction), -len(fraction), number, measure, kind)
