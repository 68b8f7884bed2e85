"""A quantity in a text as a candidate for its input, even against one that the table states."""

from collections.abc import Iterator

from compliance_engine.tables.meaning.plan import PRINTED, Effect, Evidence
from compliance_engine.tables.meaning.records import Record
from compliance_engine.tables.meaning.text import Text, Worry
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.words.fields import CONDUCTED, GAINS, KINDS, MEASURED, POWERS
from compliance_engine.tables.words.lexer import Token, quantities
from compliance_engine.tables.words.lexicon import technologies
from compliance_engine.units import kinds
from compliance_engine.units.display import frequency_text

# In centimetres. Amateurs name their bands by wavelength.
_BANDS = (70, 33, 23, 13)


def _frequencies(text: Text) -> list[float]:
    found = text.figures_in(*kinds.FREQUENCY.units) if text.style == "note" else []
    return [each.si for each in found if kinds.FREQUENCY.least <= each.si <= kinds.FREQUENCY.most]


def band_between(ends: list[float]) -> str:
    return "-".join(f"{each:.0f}" for each in sorted({min(ends), max(ends)})) + " Hz"


def _is_covered(text: Text, low: float, high: float) -> bool:
    bands, near = [band for record in text.rows if (band := record.band)], PRACTICE.named_band
    return not bands or any(start <= high * near and low <= end * near for start, end in bands)


def source_beside(record: Record, key: str, reading: str) -> Effect:
    """Another source, in the row's band, of which only a field or a density is known."""
    return Effect(beside=(("frequency", band_between(list(record.band or ()))), (key, reading)))


def another_radio(text: Text) -> list[Worry]:
    """A power, with a frequency or a kind of radio that no row has."""
    powers = [each for each in text.figures_in(*kinds.POWER.units) if each.si > 0]
    if not powers or text.style != "note":
        return []
    bands, power = _frequencies(text), max(powers, key=lambda each: each.si)
    is_named = technologies(text.text) and not text.named_rows()
    is_other = is_named or text.ideas & {"radio", "module", "elsewhere"}
    is_new = text.is_of_another or (is_other and not text.is_stated(power.si, *POWERS))
    strongest = max(text.rows, key=lambda record: record.power)
    if not (is_new and strongest.band) and (not bands or _is_covered(text, min(bands), max(bands))):
        return []
    bands = bands or list(strongest.band or ())
    gains = [each.si for each in text.figures_in("dBi", "dBd")] + [
        r.most(*GAINS) for r in text.rows
    ]
    beside = {"frequency": band_between(bands), "power": power.text}
    effect = Effect(beside=(*beside.items(), ("gain", f"{max(gains):.10g} linear")))
    return [Worry("it is another radio", {strongest.row: effect}, "give it a row", False, power)]


def levels(text: Text) -> Iterator[Worry]:
    """A power, gain, duty cycle or measurement that is greater than the table's own."""
    rows = text.named_rows() or text.rows
    for each in dict.fromkeys(text.figures):
        words = f"the figure {each.text} holds"
        if each.symbol in kinds.POWER.units and not text.is_stated(each.si, *POWERS):
            key = min(text.ideas & {"eirp", "erp"}, default="")
            own = max(record.radiated(key) if key else record.power for record in rows)
            if own and each.si > own * 1.01:
                effects = {record.row: Effect(power=each.si / own) for record in rows}
                yield Worry(words, effects, is_definite=False, figure=each)
        elif each.symbol in ("dBi", "dBd") and not text.is_stated(each.si, *GAINS):
            yield Worry(words, {r.row: _with_gain(r, each) for r in rows}, figure=each)
        elif each.symbol == "%" and "duty" in text.ideas and 0 < each.si <= 1:
            stated = Effect(stated=(("duty_cycle", each.text),))
            yield Worry(words, {r.row: stated for r in rows if r.most("duty_cycle") < each.si})
        elif each.symbol == "%" and text.ideas & {"limit", "ratio", "mpe"}:
            if text.is_of_another:
                effects = {record.row: Effect(share=each.si) for record in text.rows}
                yield Worry(
                    f"another radio takes {each.text}", effects, "give it a row", False, each
                )
        elif text.ideas & {"measured", "reported"} or "limit" not in text.ideas:
            fields = [key for key in MEASURED if each.symbol in KINDS[key].units]
            # The last of them that the table has is the one that counts.
            own_fields = [key for key in fields if any(record.of(key) for record in rows)]
            for field in own_fields[-1:] or fields[:1]:
                stated = Effect(stated=((field, each.text),))
                yield Worry(words, {r.row: stated for r in rows}, is_definite=False, figure=each)
            if fields and rows[0].band and text.ideas & {"elsewhere", "radio", "module"}:
                effects = {rows[0].row: source_beside(rows[0], fields[0], each.text)}
                yield Worry(f"another source adds {each.text}", effects, "give it a row", False)


def _with_gain(record: Record, gain: Token) -> Effect:
    if record.of(*CONDUCTED) and not record.of(*GAINS, "eirp", "erp"):
        return Effect(stated=(("gain", gain.text),))
    more = max(gain.si / record.most(*GAINS), 1.0)
    return Effect(gain=more) if record.of(*CONDUCTED) else Effect(power=more)


def frequencies(text: Text) -> Iterator[Worry]:
    """No printed result depends on one, so none can show that it was used."""
    found, unproven = _frequencies(text), Evidence(use=())
    if found and (lacking := [record for record in text.rows if not record.band]):
        stated = Effect(stated=(("frequency", band_between(found)),))
        captioned = [record for record in lacking if record.caption == text.text.rstrip(": ")]
        words = f"the frequency is {'-'.join(map(frequency_text, found))}"
        yield Worry(words, {each.row: stated for each in captioned or lacking}, evidence=unproven)
    # A rule's own range is no transmitter's, and a figure that is far from the band is a bandwidth.
    elif found and (max(found) < 2 * min(found) or "limit" not in text.ideas):
        strongest = max(text.named_rows() or text.rows, key=lambda record: record.power)
        for each in (f for f in found if 0.1 < f / (strongest.band or (1,))[0] < 10):
            # A band may go by a round figure below it, as "5 GHz" does.
            if not _is_covered(text, each, each * 1.15):
                effects = {strongest.row: Effect(stated=(("frequency", band_between([each])),))}
                words = f"it transmits at {frequency_text(each)}"
                yield Worry(words, effects, is_definite=False, evidence=unproven)


def distances(text: Text) -> Iterator[Worry]:
    flag = [each.si for each in quantities(text.options.distance or "") if each.symbol]
    shown = ("aperture.diameter", "antenna_spacing", "measured_distance", "distance" * (not flag))
    lengths = text.figures_in(*kinds.LENGTH.units)
    if text.says("worn") and not any(each.of(*MEASURED) for each in text.rows):
        lengths = lengths or quantities(PRACTICE.worn_at)
    for each in lengths if not text.options.site else ():
        is_band = text.style == "name" and (each.symbol == "m" or each.number in _BANDS)
        if not is_band and each.si >= 0 and not text.is_stated(each.si, *shown):
            moved = (record for record in text.rows if _is_moved(record, each.si, flag))
            effects = {record.row: Effect(distance=each.text) for record in moved}
            yield Worry(f"the distance is {each.text}", effects, evidence=Evidence(use=PRINTED[2:]))


def _is_moved(record: Record, to: float, flag: list[float]) -> bool:
    stated = record.of("distance") or record.of("measured_distance")
    own = min(flag or [entry.reading.value for entry in stated], default=None)
    if own is None:
        return not record.of("aperture.diameter")
    # A measurement may clear 5 mm while 20 cm fails.
    is_farther = record.of(*MEASURED) and own * 1.001 < to <= PRACTICE.arms_length
    return to < own * 0.999 or bool(is_farther)
