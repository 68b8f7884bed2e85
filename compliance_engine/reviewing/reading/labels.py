"""What the figures under a label are. Arithmetic has the last word, so a unit is enough here."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from compliance_engine.reviewing.reading.figures import (
    POWERS,
    RESULTS,
    VALUES,
    Stated,
    known_unit,
    plain,
)
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.words.fields import CONDUCTED, FREQUENCIES, GAINS
from compliance_engine.tables.words.headers import Header, Mappings, read_header
from compliance_engine.tables.words.lexer import one_line
from compliance_engine.tables.words.lexicon import listed, says
from compliance_engine.units import kinds

NAME, IGNORED = "id", "ignore"
_NAMING = ("id", "radio", "device", "chain_number")
_SETTINGS = ("tier", "body", "reflection")
_KEPT = (
    *POWERS, *GAINS, "tolerance", "loss", "duty_cycle", "array_gain", "antennas", "distance",
    "measured_distance", "aperture.diameter", "aperture.area", "aperture.efficiency",
    "power_density", "limit", "ratio", "result", "margin", "allowed_gain",
)  # fmt: skip
# No antenna has a greater gain.
_MOST_DECIBELS = 70
_DENSITIES = ("mW/cm^2", "W/m^2")
# For a figure with no unit, the likeliest first.
_USUAL_UNITS = {
    **dict.fromkeys(POWERS, ("dBm", "mW")),
    **dict.fromkeys((*GAINS, "allowed_gain"), ("dBi", "linear")),
    **dict.fromkeys(("tolerance", "loss", "array_gain"), ("dB",)),
    "power_density": _DENSITIES,
    "distance": ("cm", "mm", "m"),
    "safe_distance": ("cm", "m"),
    "limit": ("", *_DENSITIES, "mW", "W", "V/m"),
    "ratio": ("", "%"),
    "estimated_sar": ("W/kg",),
}


def header_of(text: str, mappings: Mappings) -> Header:
    header = read_header(one_line(plain(text)), mappings)
    if not header.symbol:
        brackets = re.findall(r"[(\[]([^()\[\]]{1,14})[)\]]", plain(text))
        header = header._replace(unit=next(filter(None, map(known_unit, brackets)), header.unit))
    return header


def unit_of(header: Header) -> str:
    return known_unit(header.unit)


@lru_cache(maxsize=1024)
def field_of(header: Header, symbol: str) -> str:
    """Empty if neither the words nor the unit tell."""
    said, ideas = header.field, header.ideas
    if header.mapped:
        return NAME if said in _NAMING else said
    is_limit = "limit" in (said, *ideas) and said not in (
        "ratio",
        "margin",
        "max_tune_up",
        "allowed_gain",
    )
    is_limit |= says(header.words, "limiting") and said != "ratio"
    is_limit &= not {"distance", "separation"} & ideas or symbol not in kinds.LENGTH.units
    if "spectral" in ideas or said in ("drift", "antenna_spacing"):
        return IGNORED
    if "margin" in ideas:
        return "margin"
    if symbol in ("", "%", "linear") and "ratio" in ideas and not ideas & {"gain", "duty"}:
        return "limit" if "limit" in ideas and _ends_in_limit(header) else "ratio"
    if is_limit and not (symbol in kinds.FREQUENCY.units or symbol in kinds.LENGTH.units):
        return "allowed_gain" if "gain" in ideas else "ratio" if symbol == "%" else "limit"
    if symbol in kinds.DENSITY.units:
        return "measured_density" if "measured" in ideas else "power_density"
    if symbol in kinds.SAR.units:
        return said if said.endswith("_sar") and "calculated" not in ideas else "estimated_sar"
    if symbol in (*kinds.E_FIELD.units, *kinds.FIELD.units):
        is_reading = symbol[:2] == "dB" or symbol in ("uV/m", "mV/m")
        return (
            "field_strength" if is_reading else "measured_e" if "measured" in ideas else "e_field"
        )
    if symbol in kinds.H_FIELD.units:
        return "measured_h" if "measured" in ideas else "h_field"
    if symbol in kinds.POWER.units:
        return _power_field(header)
    if symbol in ("dBi", "dBd"):
        return said if said in (*GAINS, "allowed_gain") else "gain"
    if symbol in kinds.FREQUENCY.units:
        return IGNORED if "label" in ideas or {"spacing", "separation"} & ideas else "frequency"
    if symbol in kinds.AREA.units:
        return "aperture.area"
    if symbol in kinds.LENGTH.units:
        return _length_field(header)
    if said in FREQUENCIES:
        return "frequency"
    if said in _NAMING:
        return NAME
    if said == "ignore":
        return "result" if "result" in ideas else IGNORED
    known = {"count_gain": "array_gain", "unclear_distance": "distance"}.get(said, said)
    if known in _KEPT or said in _SETTINGS:
        return known
    if header.hint in _KEPT:
        return header.hint
    if "frequency" in ideas and not ideas & {"power", "result", "calculated"}:
        return "frequency"
    return "result" if ideas & {"result", "calculated", "total", "exemption", "mpe"} else ""


def among_others(headers: Sequence[Header]) -> Iterator[Header]:
    """What only the other columns settle: "MPE" beside a density is its limit."""
    fields = [(field_of(each, unit_of(each)), unit_of(each)) for each in headers]
    for place, (header, (field, symbol)) in enumerate(zip(headers, fields, strict=True)):
        before = {each for each, _ in fields[:place]}
        has_limit = ("limit", symbol) in fields or ("limit", "") in fields
        is_bare = "mpe" in header.ideas and header.ideas.isdisjoint(
            ("density", "calculated", "total", "result")
        )
        has_density = any(
            f == (field, symbol) and "mpe" not in h.ideas
            for h, f in zip(headers, fields, strict=True)
        )
        is_limit = field == "power_density" and is_bare and has_density
        is_limit |= header.words in ("pmax", "p max") and not before.isdisjoint(POWERS)
        if is_limit and not has_limit:
            yield header._replace(field="limit")
        elif field == "gain" and "gain" in before and not before.isdisjoint((*VALUES, "limit")):
            yield header._replace(field="allowed_gain")
        else:
            yield header


def _ends_in_limit(header: Header) -> bool:
    """ "Ratio limit" is a limit, and "Ratio to the limit" or "MPE / limit" a ratio."""
    return bool(re.search(r"^limit|(ratio|ter) limit", header.words)) and "/" not in header.text


def _power_field(header: Header) -> str:
    ideas = header.ideas
    if says(header.words, "greater") and {"eirp", "erp"} & ideas:
        return "level"
    if header.field in (*POWERS, "limit", "tolerance"):
        return header.field
    if "exemption" in ideas and not ideas & {"output", "measured", "tune", "calculated"}:
        return "limit"
    if {"eirp", "erp"} & ideas:
        return "eirp" if "eirp" in ideas else "erp"
    if "gain" in ideas or "radiated" in ideas:
        return "eirp"
    if {"tune", "tolerance"} & ideas:
        return "max_tune_up" if ideas & {"max", "including"} else "target_power"
    return IGNORED if "setting" in ideas else "power"


def _length_field(header: Header) -> str:
    if header.field.startswith("aperture."):
        return header.field
    if "wavelength" in header.ideas or "diameter" in header.ideas:
        return "aperture.diameter" if "diameter" in header.ideas else IGNORED
    return (
        "measured_distance"
        if header.field == "measured_distance" or "measured" in header.ideas
        else "distance"
    )


@lru_cache(maxsize=1024)
def _said_by(header: Header) -> tuple[str, frozenset[str], list[str]]:
    """Its label, its ideas, and its units if it has two."""
    label, ideas = one_line(header.text), header.ideas
    if re.search("[Σ∑]", label):
        ideas |= {"total"}
    if not listed("peak").isdisjoint(header.words.split()):
        ideas |= {"peak"}
    if not listed("mean").isdisjoint(header.words.split()):
        ideas |= {"mean"}
    twice = re.search(r"(dB[mWi]?|m?W)\)? ?[/(] ?\(?(dB[mWi]?|m?W|numeric|linear)\b", label)
    return label, ideas, [known_unit(each) for each in twice.groups()] if twice else []


def labelled(numbers: Sequence[Stated], header: Header) -> Iterator[Stated]:
    """The numbers of one cell or phrase, each with what it is."""
    label, ideas, pair = _said_by(header)
    for index, each in enumerate(numbers):
        after = numbers[index + 1] if numbers[index + 1 :] else None
        symbol = each.unit
        if not symbol and after and re.search(r"(±|\+ ?/ ?-|\d ?(-|~|to|/))$", after.before):
            symbol = after.unit if after.unit != "dB" and not pair[1:] else ""
        if not symbol and len(pair) == len(numbers) > 1:
            symbol = pair[index]
        symbol = symbol or unit_of(header)
        field = field_of(header, symbol)
        if field in (*VALUES, "ratio") and index and re.search("[<≤]=?$", each.before):
            field = "limit"
        elif field == "limit" and not symbol and _is_a_result(each, after, header):
            field = "result"
        if field in (*CONDUCTED, "tolerance", "eirp", "erp"):
            field, symbol = _tuned(each, after, field, symbol, index)
        each = replace(each, label=label, ideas=ideas, chain=header.chain)
        if (meant := _with_unit(each, field, symbol, header)) and field not in (NAME, IGNORED):
            yield meant


def _is_a_result(each: Stated, after: Stated | None, header: Header) -> bool:
    """Laboratories head the figure of an exclusion as they do its threshold, which is round."""
    if after:
        return bool(re.search("[<≤]=?$", after.before))
    is_round = each.number > 0 and (2 * each.number).is_integer()
    is_either = "calculated" in header.ideas or header.words.endswith(("threshold", "thresholds"))
    return (
        is_either
        and not is_round
        and not header.mapped
        and not header.ideas & {"power", "density", "mpe"}
    )


def _tuned(
    each: Stated, after: Stated | None, field: str, symbol: str, index: int
) -> tuple[str, str]:
    """As in "13±1", "±1" and "12~14"."""
    is_radiated = field in ("eirp", "erp")
    if re.search(r"(±|\+ ?/ ?-?|\+-)$", each.before) or (index and each.unit == "dB"):
        return "tolerance", "%" if symbol == "%" else "dB"
    level = symbol if symbol in kinds.POWER.units else "dBm"
    if after and re.search(r"(±|\+ ?/ ?-?|\+-)$", after.before):
        return field if is_radiated else "target_power", level
    if after and re.search(r"(-|~|to)$", after.before) and after.number >= each.number:
        return IGNORED, symbol
    if index and re.search(r"(-|~|to)$", each.before):
        return field if is_radiated else "max_tune_up", level
    if field == "tolerance" and symbol in kinds.POWER.units and not 0 <= each.number <= 3:
        return "max_tune_up", symbol
    if field == "tolerance" or (symbol == "dB" and field != "power" and 0 <= each.number <= 3):
        return ("tolerance", "%" if symbol == "%" else "dB") if not is_radiated else (field, level)
    return field, "dBm" if symbol == "dB" else symbol


def _with_unit(each: Stated, field: str, symbol: str, header: Header) -> Stated | None:
    if not field and symbol == "dB" and "factor" in header.ideas and each.number < 0:
        field = "duty_cycle"
    elif field == "frequency":
        guess = "MHz" if abs(each.number) > 10 or each.step == 1 else "GHz"
        each = replace(each, number=abs(each.number))
        symbol = symbol if symbol in kinds.FREQUENCY.units else guess
    elif field in (*GAINS, "allowed_gain") and symbol == "dB":
        symbol = "dBi"
    elif (
        field in GAINS
        and not symbol
        and (each.number > _MOST_DECIBELS or "as a factor" in each.label)
    ):
        symbol = "linear"
    elif field in ("duty_cycle", "aperture.efficiency") and not symbol:
        symbol = "%" if each.number > 1 else "linear" if each.number > 0 else "dB"
    elif field == "tolerance":
        each = replace(each, number=abs(each.number))
    elif field in ("distance", "measured_distance"):
        # A distance is chosen, so one with many digits was worked out.
        is_round = each.step >= (0.01 if symbol == "m" else 1) or each.digits < 2
        is_round |= (each.number * (10 if symbol == "m" else 1)).is_integer()
        is_result = header.field == "unclear_distance" or "calculated" in header.ideas
        field = "safe_distance" if is_result and not is_round else field
    if field == "measured_distance" and (symbol != "m" or each.number < PRACTICE.arms_length):
        field = "distance"
    if field in RESULTS and symbol == "linear":
        symbol = "" if field != "allowed_gain" else symbol
    return each.meaning(field, *((symbol,) if symbol else _USUAL_UNITS.get(field, ("",))))
