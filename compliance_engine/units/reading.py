"""One number and its unit: what every longer spelling comes down to."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind, find_unit
from compliance_engine.units.numbers import NUMBER, DecimalMark, QuantityError, read_number
from compliance_engine.units.registry import Unit

UNIT = r"(?:(?i:db ?\([a-z/]+\))|[A-Za-z%][A-Za-z/^*._ ]*(?:[23](?![0-9]))?)?"
PLAIN = re.compile(rf"({NUMBER}) ?({UNIT})")


@dataclass(frozen=True, slots=True)
class Reading:
    """A quantity in SI units. `clean` says the same in the plainest spelling."""

    value: float
    clean: str
    unit: Unit
    # The values that would have been printed the same way.
    least: float
    most: float
    # A band's upper end, or the distance of a measurement: NaN if that is not stated.
    second: float = 0.0

    def agrees_with(self, other: "Reading") -> bool:
        return self.least <= other.most * (1 + 1e-9) and other.least <= self.most * (1 + 1e-9)


@dataclass(frozen=True, slots=True)
class Context:
    kind: Kind
    default_unit: str
    decimal: DecimalMark
    # As the table's other numbers prove.
    has_decimal_commas: bool = False


def unreadable(kind: Kind) -> QuantityError:
    fix = f'write one number and its unit, such as "{kind.example}"'
    return QuantityError("bad-quantity", f"cannot be read as a {kind.name}", fix)


def reading_of(number: Decimal, measure: Unit, kind: Kind) -> Reading:
    half_digit = Fraction(10) ** int(number.as_tuple().exponent) / 2
    exact = Fraction(number)
    impossible = QuantityError(
        "impossible-value", "is not possible", f"write a {kind.name} that is {kind.bounds}"
    )
    if measure.decibels_per_decade and abs(exact) + half_digit > 400:
        raise impossible
    value, least, most = (measure.to_si(exact + step) for step in (0, -half_digit, half_digit))
    if kind is kinds.TOLERANCE and measure.symbol == "%":
        value, least, most = 1 + value, 1 + least, 1 + most
    if not kind.least <= value <= kind.most:
        raise impossible
    digits = f"{number:f}" if abs(number.adjusted()) < 35 else f"{number:e}"
    return Reading(value, f"{digits} {measure.symbol}".strip(), measure, least, most)


def plain(text: str, context: Context) -> Reading:
    match = PLAIN.fullmatch(text)
    if not match:
        raise unreadable(context.kind)
    return number_in(match[1], match[2], context)


def number_in(number: str, unit_text: str, context: Context) -> Reading:
    measure = find_unit(unit_text.strip() or context.default_unit, context.kind)
    return reading_of(read_number(number, context.decimal), measure, context.kind)
