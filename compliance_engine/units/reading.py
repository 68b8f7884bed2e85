"""One number and its unit: what every longer spelling comes down to."""

import re
from decimal import Decimal
from typing import NamedTuple

from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind, find_unit
from compliance_engine.units.numbers import NUMBER, DecimalMark, QuantityError, read_number
from compliance_engine.units.registry import Unit

UNIT = r"(?:(?i:db ?\([a-z/]+\))|[A-Za-z%][A-Za-z/^*._ ]*(?:[23](?![0-9]))?)?"
PLAIN = re.compile(rf"({NUMBER}) ?({UNIT})")


class Reading(NamedTuple):
    """A quantity in SI units. `clean` says the same in the plainest spelling."""

    value: float
    clean: str
    unit: Unit
    # The values that would have been printed the same way.
    least: float
    most: float
    # A band's upper end, or the distance of a measurement: NaN if that is not stated.
    second: float = 0.0
    # Of a list of bands: the ends of each stretch between them.
    gaps: tuple[tuple[float, float], ...] = ()

    def agrees_with(self, other: "Reading") -> bool:
        return self.least <= other.most * (1 + 1e-9) and other.least <= self.most * (1 + 1e-9)


class Context(NamedTuple):
    kind: Kind
    default_unit: str
    decimal: DecimalMark
    # As the table's other numbers prove.
    has_decimal_commas: bool = False


def _named(kind: Kind) -> str:
    return f"{'an' if kind.name[0] in 'aeiou' else 'a'} {kind.name}"


def unreadable(kind: Kind) -> QuantityError:
    fix = f'write one number and its unit, such as "{kind.example}"'
    return QuantityError("bad-quantity", f"cannot be read as {_named(kind)}", fix)


def reading_of(number: Decimal, measure: Unit, kind: Kind) -> Reading:
    sign, digits, exponent = number.as_tuple()
    shown = f"{number:f}" if abs(number.adjusted()) < 35 else f"{number:e}"
    count = int(Decimal((sign, digits, 0)))
    return reading_from_digits(count, int(exponent), shown, measure, kind)


def reading_from_digits(
    count: int, exponent: int, shown: str, measure: Unit, kind: Kind
) -> Reading:
    """The number is `count` times ten to the `exponent`."""
    half_digit, over = (10**exponent, 2) if exponent > 0 else (1, 2 * 10**-exponent)
    exact = 2 * count * half_digit
    if measure.decibels_per_decade and abs(exact) + half_digit > 400 * over:
        raise _impossible(kind)
    value, least, most = measure.to_si_about(exact, half_digit, over)
    if kind is kinds.TOLERANCE and measure.symbol == "%":
        value, least, most = 1 + value, 1 + least, 1 + most
    if not kind.least <= value <= kind.most:
        raise _impossible(kind)
    second = value if kind is kinds.FREQUENCY else 0.0
    return Reading(value, f"{shown} {measure.symbol}".strip(), measure, least, most, second)


def span(low: Reading, high: Reading) -> Reading:
    """The band from one frequency to another."""
    if low is high:
        return low
    start = low.clean.split()[0] if low.unit == high.unit else low.clean
    return low._replace(clean=f"{start}-{high.clean}", second=high.value)


def _impossible(kind: Kind) -> QuantityError:
    fix = f"write {_named(kind)} that is {kind.bounds}"
    return QuantityError("impossible-value", "is not possible", fix)


def plain(text: str, context: Context) -> Reading:
    match = PLAIN.fullmatch(text)
    if not match:
        raise unreadable(context.kind)
    return number_in(match[1], match[2], context)


def number_in(number: str, unit_text: str, context: Context) -> Reading:
    measure = find_unit(unit_text.strip() or context.default_unit, context.kind)
    return reading_of(read_number(number, context.decimal), measure, context.kind)
