"""Words that add a choice by themselves: a unit, a tier, "dipole" or "simultaneous"."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from compliance_engine.devices.inputs import ANTENNA_KIND
from compliance_engine.documents.remedies import Give
from compliance_engine.tables.meaning.plan import PRINTED, Effect, Evidence, Row
from compliance_engine.tables.meaning.records import Record
from compliance_engine.tables.meaning.text import Text, Worry
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.words.fields import CONDUCTED, GAINS, INPUTS, POWERS, SETTINGS
from compliance_engine.tables.words.lexer import Token
from compliance_engine.tables.words.lexicon import choices_in, section, strictest_first
from compliance_engine.units import kinds
from compliance_engine.units.display import frequency_text
from compliance_engine.units.registry import unit

# Bands that are named apart may be as close as this.
_LEAST_GAP = 1.04
SMALL_ANTENNAS = ("loop", "whip")


def units(text: Text) -> Iterator[Worry]:
    """A unit that stands alone, as in "Gains are in dBd". A formula has its own."""
    alone = {each.symbol for each in text.tokens if each.word and "=" not in text.text}
    if "gain" in text.ideas and text.says("dipole") and not text.figures_in("dBi"):
        alone.add("dBd")
    is_numeric = "gain" in text.ideas and text.says("linear")
    is_of_power = bool(text.ideas & {"power", "eirp", "erp"})
    is_of_distance = bool(text.ideas & {"distance", "separation"})
    for fields, symbols in (
        (GAINS, ("dBi", "dBd", *["linear"] * is_numeric)),
        (POWERS, kinds.POWER.units * is_of_power),
        (("distance",), kinds.LENGTH.units * is_of_distance),
    ):
        own = {entry.reading.unit.symbol for record in text.rows for entry in record.of(*fields)}
        for symbol in (each for each in symbols if each in alone):
            effects = {r.row: _reread(r, fields, symbol) for r in text.rows if symbol not in own}
            words = f"the {fields[0]} is read in {symbol} wherever that is worse"
            # Results that take a gain in dBd for one in dBi would be the very slip to find.
            evidence = Evidence(() if fields == GAINS else PRINTED)
            yield Worry(words, effects, f"write {symbol} in the header", evidence=evidence)
    if text.ideas & {"erp", "eirp"} == {"erp"} and not text.figures:
        more = Effect(unit("dBd").to_si(0.0))
        effects = {r.row: more for r in text.rows if r.of("eirp") and not r.of(*CONDUCTED)}
        yield Worry("the radiated power is an ERP", effects)


def _reread(record: Record, fields: tuple[str, ...], symbol: str) -> Effect:
    readings = [entry.reading for entry in record.of(*fields) if entry.reading.value]
    again = [Token("", symbol, each.unit.from_si(each.value)) for each in readings]
    ratios = [new.si / old.value for new, old in zip(again, readings, strict=True)]
    if fields == ("distance",):
        return Effect(distance=again[0].text if ratios and ratios[0] < 1 else "")
    more = max([1.0, *ratios])
    return Effect(gain=more) if fields == GAINS else Effect(power=more)


def settings(text: Text) -> Iterator[Worry]:
    """A tier, a part of the body or a reflection that is stricter than the table's."""
    for key in SETTINGS:
        order, named = strictest_first(key), choices_in(key, text.text)[0]
        if key == "reflection":
            is_said = key in text.ideas or text.says("reflecting")
            named = ["full" if "full" in named else "ground"] * is_said
        for word in named[:1]:
            milder, usual = order[order.index(word) + 1 :], INPUTS[key].default
            stated = Effect(stated=((key, word),))
            if effects := {r.row: stated for r in text.rows if (r.word(key) or usual) in milder}:
                yield Worry(f"the {key} is {word}", effects, "give it a column")


def small_antennas(text: Text) -> Iterator[Worry]:
    """Close by, their fields are above a far-field prediction. A site's sheet reads the kind."""
    for kind in (each for each in SMALL_ANTENNAS if text.says(each) and not text.options.site):
        stated = Effect(stated=((ANTENNA_KIND, kind),))
        effects = {record.row: stated for record in text.named_rows() or text.rows}
        yield Worry(f"the antenna is a {kind}", effects, "" + Give(ANTENNA_KIND, kind))


def together(text: Text) -> Worry:
    """Each band of a radio, and each row that is named, as a radio of its own."""
    lows = sorted({band[0] for record in text.rows if (band := record.band)})
    edges = [unit("MHz").to_si(each) for each in PRACTICE.band_edges]
    named = {each.si for each in text.figures_in(*kinds.FREQUENCY.units)}
    named = {f for f in named if any(f < x * PRACTICE.widest_band < f * 1.5 for x in lows)}
    numbers = (int(section("numbers").get(word, 0)) for word in text.words)
    wanted = max(len(named) or 2 * ("band" in text.ideas), *numbers)
    gaps = ((high / low, high) for low, high in pairwise(lows) if high >= low * _LEAST_GAP)
    for _, start in sorted(gaps, reverse=True):
        edges += [start] * (len(set(_band_starts(lows, edges).values())) < wanted)
    starts, said = _band_starts(lows, edges), re.sub(r"[\s,;:]+", " ", f" {text.text} ")
    by_name = {record for record in text.rows if f" {record.word('id')} " in said}
    parts: dict[str, dict[Row, Effect]] = defaultdict(dict)
    for record in (each for each in text.rows if each.word("radio") or text.options.alternatives):
        apart = frequency_text(starts[record.band[0]]) if record.band else ""
        apart = record.word("id") if len(by_name) > 1 and record in by_name else apart
        parts[record.word("radio")][record.row] = Effect(apart=apart)
    several = (each for each in parts.values() if len(set(each.values())) > 1)
    effects = {row: effect for each in several for row, effect in each.items()}
    advice = "give each band its own name in the radio column"
    return Worry("each band of a radio is a radio of its own", effects, advice)


def _band_starts(lows: Sequence[float], edges: Sequence[float]) -> dict[float, float]:
    """For each frequency, the lowest of its band."""
    starts, start = {}, 0.0
    for low in lows:
        if low >= start * PRACTICE.widest_band or any(start < edge <= low for edge in edges):
            start = low
        starts[low] = start
    return starts
