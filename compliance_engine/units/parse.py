"""The one parser for quantities, in files and flags alike."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind, find_unit
from compliance_engine.units.numbers import (
    NUMBER,
    UNSIGNED,
    DecimalMark,
    QuantityError,
    has_doubtful_mark,
    normalise,
    read_number,
    refuse_raised_digits,
)
from compliance_engine.units.registry import Unit, unit

MAX_LENGTH = 100

_UNIT = r"(?:(?i:db ?\([a-z/]+\))|[A-Za-z%][A-Za-z/^*. ]*(?:[23](?![0-9]))?)?"
_PLAIN = re.compile(rf"({NUMBER}) ?({_UNIT})")
_BAND = re.compile(rf"({UNSIGNED}) ?({_UNIT}?) ?(?:--?|~|(?i:to)|\.\.\.?) ?({UNSIGNED}) ?({_UNIT})")
_SPREAD = re.compile(rf"({NUMBER}) ?({_UNIT}) ?\(?± ?({UNSIGNED}) ?({_UNIT})\)? ?({_UNIT})")
_BRACKETED = re.compile(rf"([^()]+)\( ?({NUMBER} ?{_UNIT})\) ?({_UNIT})")
_FRACTION = re.compile(rf"({UNSIGNED}) ?/ ?({UNSIGNED})")
_MEASURED_AT = re.compile(r"(.+?) ?\(?(?:@|\b(?i:at)(?![a-z])) ?([^()]+)\)?")


@dataclass(frozen=True, slots=True)
class Reading:
    """A quantity in SI units. `clean` says the same in the plainest spelling."""

    value: float
    clean: str
    unit: Unit
    # The values that would have been printed the same way.
    least: float
    most: float
    # A band's upper end, or the distance at which a field strength was measured.
    second: float = 0.0

    def agrees_with(self, other: "Reading") -> bool:
        return self.least <= other.most * (1 + 1e-9) and other.least <= self.most * (1 + 1e-9)


@dataclass(frozen=True, slots=True)
class _Context:
    kind: Kind
    default_unit: str
    decimal: DecimalMark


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
    if len(text) > MAX_LENGTH:
        raise _unreadable(kind)
    if not text.isascii():
        refuse_raised_digits(text.strip())
    text = re.sub(r"\+ ?/? ?-", "±", normalise(text))
    marks: list[DecimalMark] = ["."]
    if (has_doubtful_mark(text, ",") and proven_marks != {"."}) or (
        "," in proven_marks and has_doubtful_mark(text, ".")
    ):
        marks = [","] if proven_marks == {","} and "." not in text else [",", "."]
    readings, errors = [], []
    for mark in marks:
        try:
            readings.append(_read(text, _Context(kind, default_unit, mark)))
        except QuantityError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    if len(readings) == 2 and readings[0].clean != readings[1].clean:
        first, second = (reading.clean for reading in readings)
        cause = f"could mean {first} or {second}"
        raise QuantityError("ambiguous-number", cause, "write it without a thousands separator")
    return readings[0]


def _unreadable(kind: Kind) -> QuantityError:
    fix = f'write one number and its unit, such as "{kind.example}"'
    return QuantityError("bad-quantity", f"cannot be read as a {kind.name}", fix)


def _read(text: str, context: _Context) -> Reading:
    kind = context.kind
    if kind is kinds.FREQUENCY:
        return _band(text, context)
    if kind in (kinds.FIELD, kinds.FIELD_OR_DENSITY):
        return _field_strength(text, context)
    if kind is kinds.TOLERANCE:
        text = text.removeprefix("±").strip()
    if kind is kinds.SHARE and (match := _FRACTION.fullmatch(text)):
        part, whole = (read_number(number, context.decimal) for number in match.groups())
        if whole:
            return _reading(100 * part / whole, unit("%"), kind)
    if match := _BRACKETED.fullmatch(text):
        outer, inner, shared_unit = (group.strip() for group in match.groups())
        default_unit = shared_unit or context.default_unit
        return _stated_twice(outer, inner, replace(context, default_unit=default_unit))
    return _with_spread(text, context)


def _reading(number: Decimal, measure: Unit, kind: Kind) -> Reading:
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
    return Reading(value, f"{number:f} {measure.symbol}".strip(), measure, least, most)


def _plain(text: str, context: _Context) -> Reading:
    match = _PLAIN.fullmatch(text)
    if not match:
        raise _unreadable(context.kind)
    return _number_in(match[1], match[2], context)


def _number_in(number: str, unit_text: str, context: _Context) -> Reading:
    measure = find_unit(unit_text.strip() or context.default_unit, context.kind)
    return _reading(read_number(number, context.decimal), measure, context.kind)


def _band(text: str, context: _Context) -> Reading:
    match = _BAND.fullmatch(text)
    if not match:
        single = _plain(text, context)
        return replace(single, second=single.value)
    low = _number_in(match[1], match[2] or match[4], context)
    high = _number_in(match[3], match[4] or match[2], context)
    if low.value > high.value:
        raise QuantityError("impossible-value", "runs backwards", "write the lower end first")
    start = low.clean.split()[0] if low.unit == high.unit else low.clean
    return replace(low, clean=f"{start}-{high.clean}", second=high.value)


def _field_strength(text: str, context: _Context) -> Reading:
    match = _MEASURED_AT.fullmatch(text)
    field = _plain(match[1] if match else text, context)
    if not match:
        cause = "does not say at what distance it was measured"
        raise QuantityError("missing-distance", cause, f'add it, as in "{field.clean} @ 3 m"')
    distance = _plain(match[2].strip(), _Context(kinds.SIZE, "", context.decimal))
    return replace(field, clean=f"{field.clean} @ {distance.clean}", second=distance.value)


def _with_spread(text: str, context: _Context) -> Reading:
    """ "18±1 dBm" is read as its upper end, 19 dBm."""
    match = _SPREAD.fullmatch(text)
    if not match or not context.kind.may_have_spread:
        return _plain(text, context)
    number, own_unit, spread, spread_unit, last_unit = (group.strip() for group in match.groups())
    if not own_unit and last_unit:
        own_unit = last_unit
    elif last_unit:
        raise _unreadable(context.kind)
    relative = kinds.spelled_unit(spread_unit) in kinds.TOLERANCE.units
    target = _number_in(number, own_unit or ("" if relative else spread_unit), context)
    if not relative and spread_unit and find_unit(spread_unit, context.kind) != target.unit:
        cause = "has its tolerance in another unit"
        raise QuantityError("wrong-unit", cause, "write the tolerance in dB or %")
    in_decibels = target.unit.decibels_per_decade and kinds.spelled_unit(spread_unit) != "%"
    if relative and not in_decibels:
        factor = _number_in(spread, spread_unit, replace(context, kind=kinds.TOLERANCE))
        return replace(
            target,
            value=target.value * factor.value,
            clean=f"{target.clean} ± {factor.clean}",
            least=target.least * factor.value,
            most=target.most * factor.value,
        )
    centre, width = (read_number(part, context.decimal) for part in (number, spread))
    upper = _reading(centre + width, target.unit, context.kind)
    return replace(upper, clean=f"{centre:f}±{width:f} {target.unit.symbol}")


def _stated_twice(outer: str, inner: str, context: _Context) -> Reading:
    """ "0.52 dBm (1.127 mW)": the two must agree, and the worse one counts."""
    bare = not context.default_unit and re.fullmatch(NUMBER, outer)
    if bare:
        # The bracket alone has a unit. It is taken if the bare number restates it in any unit.
        second = _plain(inner, context)
        for symbol in context.kind.units:
            try:
                if _number_in(outer, symbol, context).agrees_with(second):
                    return second
            except QuantityError:
                continue
    else:
        if not context.default_unit and (match := _PLAIN.fullmatch(inner)) and "±" in outer:
            context = replace(context, default_unit=match[2].strip())
        first = _with_spread(outer, context)
        second = _plain(inner, replace(context, default_unit=first.unit.symbol))
        if first.agrees_with(second):
            worse = max if context.kind.more_is_worse else min
            return worse(first, second, key=lambda reading: reading.value)
    cause = "gives two values that disagree"
    raise QuantityError("conflicting-values", cause, "keep the right one")
