"""What a column's header means, and the unit that it names."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from compliance_engine.devices.inputs import CLAIMS, inputs_of
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted, suggestion
from compliance_engine.units import kinds
from compliance_engine.units.numbers import normalise

CONDUCTED = ("power", "target_power", "max_tune_up")
RADIATED = ("eirp", "erp", "field_strength")
RESULTS = ("power_density", "limit")
_INPUTS = {
    key: spec
    for place in ("transmitter", "either", "device")
    for key, (_, spec) in inputs_of(place).items()
}
WORDS = ("id", "radio", "device", *(key for key, spec in _INPUTS.items() if spec.choices))
KINDS = {key: spec.kind for key, spec in _INPUTS.items() if spec.kind} | {
    "frequency_low": kinds.FREQUENCY,
    "frequency_high": kinds.FREQUENCY,
    "target_power": kinds.POWER,
    "max_tune_up": kinds.POWER,
    **{key: CLAIMS[key].kind for key in RESULTS},
}
FIELDS = (*WORDS, *KINDS, "ignore")

# Words that qualify a header without changing what it means.
_FILLER = (
    "max|maximum|peak|avg|average|rms|burst|rated|nominal|declared|total|the|of|at|to|in|for|and"
    "|tx|rf|transmit|transmitting|transmitter|operating|test|level|value|worst|case|eut"
)
_POWER = "power|pwr|p|pout|output|conducted|conductive|measured|measurement|pep"
_TUNE_UP = f"{_POWER}|tune|tuneup|up|turn|target|tolerance|with|including|incl|limit|procedure"
_RADIATED = "calculated|measured|radiated|power|output|tune|up|time|averaged"
_FREQUENCY = "frequency|frequencies|freq|f|range|band|bands|channel|ch|center|centre|carrier"


def _requiring(needed: Iterable[str]) -> str:
    return "".join(rf"(?=.*\b(?:{words})\b)" for words in needed)


def _having(*needed: str) -> re.Pattern[str]:
    return re.compile(_requiring(needed) + ".*")


def _only(allowed: str, *needed: str) -> re.Pattern[str]:
    """A header with one of each group of `needed` words, and no others but those `allowed`."""
    words = "|".join([allowed, *needed, _FILLER])
    return re.compile(rf"{_requiring(needed)}(?:(?:{words})\b ?)++")


# The first that matches wins. A header with any other word is not guessed at.
_MEANINGS = (
    ("unclear_distance", _having("mpe|safe|safety|compliance|calculated|required", "distance")),
    ("id", _only("mode", "id|name|label")),
    ("id", _only("or|operation|band|modulation", "mode|modes|function")),
    ("radio", _only("module|group", "radio")),
    ("device", re.compile("device|device (id|name)")),
    ("id", re.compile("(device )?transmitter|technology|protocol|service|tx")),
    ("id", _only("type", "band|modulation")),
    ("tier", re.compile("(exposure )?tier")),
    ("body", re.compile("body( part)?")),
    ("reflection", re.compile("reflection")),
    ("frequency_low", _only(_FREQUENCY, _FREQUENCY, "low|lower|lowest|start|min|minimum|from")),
    ("frequency_high", _only(_FREQUENCY, _FREQUENCY, "high|upper|highest|stop|end|max|maximum|to")),
    ("frequency", _only(_FREQUENCY, "frequency|frequencies|freq|f|channel")),
    ("max_tune_up", _only(_TUNE_UP, "with|including|incl", "tune|tuneup|tolerance")),
    ("max_tune_up", _only(_TUNE_UP, "max|maximum|limit", "tune|tuneup|target|turn", "power|pwr")),
    ("tolerance", _only(f"{_TUNE_UP}|manufacturing", "tolerance|tol")),
    ("max_tune_up", _only(_TUNE_UP, "max|maximum|limit", "tune|tuneup")),
    ("target_power", _only(_TUNE_UP, "tune|tuneup|target|turn")),
    ("ignore", _having("results?|verdict|ratio|margin|remarks?|notes?|comments?|pass|threshold")),
    ("ignore", _having(r"exempt\w*")),
    ("limit", _having("limits?")),
    ("power_density", re.compile(r".*\b(density|pd)\b.*|s|(calculated )?mpe")),
    ("eirp", _only(_RADIATED, "eirp")),
    ("erp", _only(_RADIATED, "erp")),
    ("field_strength", _only("strength|e|electric|measured|fundamental", "field")),
    ("power", _only("antenna|time|averaged|frame|source|based", _POWER)),
    ("gain", _only("antenna|ant|directional|calculation|mpe|isotropic", "gain|g")),
    ("loss", _only("cable|line|feed|feeder|feedline|transmission|coax", "loss|losses")),
    ("duty_cycle", _only("cycle|factor|source|based", "duty")),
    ("antenna_spacing", re.compile("antenna spacing")),
    ("distance", _only("min|minimum|evaluation|exposure|user", "distance|dist|separation|d|r")),
    ("aperture.feed_diameter", re.compile("(aperture )?feed diameter")),
    ("aperture.diameter", _only("antenna|dish|aperture", "diameter")),
    ("aperture.efficiency", re.compile("((aperture|antenna|dish) )?efficiency")),
    ("aperture.area", re.compile("((aperture|antenna|dish) )?area")),
    ("measured_sar", _only("sar", "sar", "measured|reported")),
    ("on_air.transmit", re.compile("on air transmit|transmit time")),
    ("on_air.listen", re.compile("on air listen|listen time")),
    ("extra", re.compile("extra .+")),
    # Every input can be headed by its own key.
    *((key, re.compile(re.sub("[_.]", " ", key))) for key in _INPUTS if key in (*WORDS, *KINDS)),
)
_AT_DISTANCE = re.compile(r"(?:@|\bat\b) ?([0-9.]+ ?[a-z]+)", re.IGNORECASE)


class Header(NamedTuple):
    text: str
    # One of FIELDS, "unclear_distance", or empty if the header is not known.
    field: str
    unit: str
    words: str
    # Among name columns, the lowest gives the ids.
    rank: int = 0
    at_distance: str = ""
    mapped: bool = False

    @property
    def extra_name(self) -> str:
        """The input that a header such as "extra.height (m)" gives."""
        return split_unit(normalise(self.text))[0].strip()[len("extra.") :]

    @property
    def could_matter(self) -> bool:
        """An unknown column that might raise the exposure, so that ignoring it would be a guess."""
        units = (
            *kinds.POWER.units,
            *kinds.GAIN.units,
            *kinds.LENGTH.units,
            *kinds.FIELD.units,
            "dB",
        )
        telling = re.search(r"\b(power|pwr|gain|tune|tolerance|eirp|erp|distance)\b", self.words)
        harmless = re.search(r"\b(setting|wavelength|class|source|supply)\b", self.words)
        return not (self.field or harmless) and bool(
            telling or kinds.spelled_unit(self.unit) in units
        )


def split_unit(text: str) -> tuple[str, str]:
    """ "Power (dBm)", "Power [dBm]", "Power / dBm" and "power_dbm" all give dBm."""
    for bracket in reversed(list(re.finditer(r"[(\[]([^()\[\]]*)[)\]]", text))):
        inner = bracket[1].strip().removeprefix("in ").lstrip("± ")
        # "(S)" beside a power density is its symbol, not seconds.
        if kinds.spelled_unit(inner) and inner != "S":
            return text[: bracket.start()] + " " + text[bracket.end() :], inner
    for gap in re.finditer(r"[ _/,:]+", text):
        tail = text[gap.end() :]
        if kinds.spelled_unit(tail) and tail.lower() not in (
            "min",
            "min.",
            "s",
            "g",
            "a",
            "t",
            "h",
            "ratio",
        ):
            return text[: gap.start()], tail
    if leading := re.match("(?i)(numeric|linear) (.*)", text):
        return leading[2], leading[1]
    return text, ""


@lru_cache(maxsize=4096)
def _read(text: str) -> Header:
    plain = normalise(text[:200])
    at_distance = _AT_DISTANCE.search(plain)
    rest, unit = split_unit(_AT_DISTANCE.sub("", plain).strip())
    rest = re.sub(r"(?i)\be\.(i\.)?r\.p\b\.?", lambda match: match[0].replace(".", ""), rest)
    words = " ".join(
        re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", rest).lower())
    )
    rank, field = next(
        (
            (rank, field)
            for rank, (field, pattern) in enumerate(_MEANINGS)
            if pattern.fullmatch(words)
        ),
        (0, ""),
    )
    symbol = kinds.spelled_unit(unit)
    if field == "id" and symbol in kinds.FREQUENCY.units:
        field = "frequency"
    elif field == "frequency" and not unit and not re.search(r"\bf", words):
        field = "ignore"  # a channel number
    elif field == "target_power" and symbol in kinds.TOLERANCE.units and "power" not in words:
        field = "tolerance"
    elif not field and symbol in kinds.DENSITY.units:
        field = "power_density"
    return Header(text, field, unit, words, rank, at_distance[1] if at_distance else "")


def _key(header: str) -> str:
    return "".join(normalise(header).lower().split())


def parse_mappings(texts: Iterable[str]) -> dict[str, Header]:
    """From --column "HEADER=FIELD" or "HEADER=FIELD (UNIT)"."""
    mappings = {}
    for text in texts:
        header, _, meaning = text.rpartition("=")
        field, unit = (
            (meaning.strip(), "") if meaning.strip() in FIELDS else split_unit(meaning.strip())
        )
        field = field.strip()
        if not header or field not in FIELDS:
            message = f"--column {quoted(text)} does not map a header to a field"
            fix = f'write it as "Pout=power (dBm)"; {suggestion(field, FIELDS, "fields")}'
            raise InputError(Diagnostic("bad-value", message, fix))
        mappings[_key(header)] = Header(header, field, unit, "", -1, mapped=True)
    return mappings


def read_header(text: str, mappings: Mapping[str, Header]) -> Header:
    header = _read(text)
    if mappings and (mapped := mappings.get(_key(text)) or mappings.get(_key(header.words))):
        return mapped._replace(
            text=text, unit=mapped.unit or header.unit, at_distance=header.at_distance
        )
    return header
