"""The figures in a text, and what each would do to the exposure at its worst."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from compliance_engine.devices.doubts import Change
from compliance_engine.tables.headers import CONDUCTED, GAINS, as_unit
from compliance_engine.tables.prose import sentences
from compliance_engine.tables.records import Record
from compliance_engine.tables.roles import quotes_a_rule
from compliance_engine.units import kinds
from compliance_engine.units.numbers import normalise
from compliance_engine.units.registry import unit

_FIGURE = re.compile(
    r"(?<![\w.])(?P<times>[x×*] ?)?(?P<number>[-+]?\d{1,12}(?:[.,]\d{1,12})*(?:[eE][-+]?\d{1,2})?)"
    r"(?: ?(?:-|~|to) ?(?P<upper>\d{1,9}(?:[.,]\d{1,9})?))? ?(?P<unit>[A-Za-z%][A-Za-z/^2]{0,9})?"
)
# No gain or tolerance is more decibels than this, and a greater bare number is a year or a code.
_MOST_DECIBELS, MOST_BARE = 60, 1900


class Figure(NamedTuple):
    number: float
    symbol: str
    digits: str

    @property
    def si(self) -> float:
        measure = unit(self.symbol)
        return measure.to_si(
            min(max(self.number, -300), 300) if measure.decibels_per_decade else self.number
        )


def figures_in(text: str, default: str | None) -> Iterator[Figure]:
    """With no `default` unit, as in prose, only the numbers that carry their own."""
    for match in _FIGURE.finditer(normalise(text).replace("±", " ")):
        own = as_unit(match["unit"] or "")
        is_factor = match["times"] or match["unit"] == "x"
        symbol = kinds.spelled_unit(own) if own else "" if is_factor else default
        for digits in filter(None, (match["number"], match["upper"])) if symbol is not None else ():
            # A comma is tried as a thousands separator too, which is the worse reading.
            thousands = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", digits)
            with suppress(ValueError):
                yield Figure(
                    float(digits.replace(",", "" if thousands else ".")), symbol or "", digits
                )


def figures_in_prose(text: str, default: str | None) -> Iterator[Figure]:
    """A sentence that quotes a rule has the rule's figures, but a gain is still an antenna's."""
    for sentence in sentences(text):
        is_quoting = quotes_a_rule(sentence)
        found = figures_in(sentence, default)
        yield from (f for f in found if not is_quoting or f.symbol in ("dBi", "dBd"))


def may_be_one_chain(record: Record) -> bool:
    """Nothing says whether its power is that of one antenna or of all."""
    powers = [entry.column.header for entry in record.of(*CONDUCTED)]
    is_counted = record.of("antennas", "count_gain", "array_gain", "directional_gain")
    return (
        bool(powers) and not is_counted and not any(h.chain or "total" in h.ideas for h in powers)
    )


def power_of(record: Record) -> tuple[float, str]:
    entries = record.of(*CONDUCTED) or record.of("eirp", "erp")
    highest = max(entries, key=lambda entry: entry.reading.value, default=None)
    return (highest.reading.value, highest.reading.unit.symbol) if highest else (1e-3, "mW")


def worst_change(figure: Figure, record: Record, is_instead: bool) -> Change:
    """As decibels, a factor, a power, a distance or a frequency: whichever its unit allows."""
    number, symbol = abs(figure.number), figure.symbol
    decibels = unit("dB").to_si(number) if number <= _MOST_DECIBELS else 1.0
    power, power_symbol = power_of(record)
    if symbol in ("", "linear"):
        as_powers = (
            Figure(number, s, "").si for s in ("mW", power_symbol) if s[:2] != "dB" or decibels > 1
        )
        return Change(max(decibels if not symbol else 1.0, number, 1 + max(as_powers) / power))
    if symbol in kinds.POWER.units:
        as_tolerance = (
            decibels
            if symbol.startswith("dB") and 0 < figure.number <= 6 and not is_instead
            else 1.0
        )
        return Change(max(figure.si / power + (not is_instead), as_tolerance))
    if symbol in ("dBi", "dBd"):
        own = max((entry.reading.value for entry in record.of(*GAINS)), default=1.0)
        return Change(figure.si / (own if is_instead else min(own, 1.0)))
    if symbol in ("dB", "%"):
        return Change(unit("dB").to_si(min(number, 200)) if symbol == "dB" else 1 + number / 100)
    if symbol in kinds.LENGTH.units:
        return Change(distance=abs(figure.si))
    if symbol in kinds.FREQUENCY.units and (band := record.band):
        return Change(frequency=figure.si if 0.1 < figure.si / band[0] < 10 else None)
    return Change()


def room_taken(share: Figure) -> Change:
    """To leave a share of the limit to another radio is to raise all of ours by this much."""
    taken = share.number / (100 if share.symbol == "%" else 1)
    return Change(1 / max(1 - taken, 1e-9))
