"""A printed number with its unit and its place, and the row or passage that it belongs to."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from itertools import pairwise

from compliance_engine.frozen import frozen
from compliance_engine.reviewing.arithmetic import Span
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.sources.reports.model import Passage
from compliance_engine.tables.words.fields import CONDUCTED, GAINS, KINDS
from compliance_engine.tables.words.lexer import as_unit, one_line, symbol_of
from compliance_engine.tables.words.lexicon import idea_of, plain_words, technologies
from compliance_engine.units import kinds
from compliance_engine.units.registry import unit

POWERS = (*CONDUCTED, "eirp", "erp")
SOURCES = (*POWERS, "field_strength")
VALUES = ("power_density", "e_field", "h_field", "result", "estimated_sar")
RESULTS = (*VALUES, "limit", "ratio", "safe_distance", "allowed_gain", "margin")

# Two figures within this factor are one, rounded twice.
NOTICED = 1.02
_PARTS, _OF_SEVERAL_RADIOS = ("antenna", "chain", "radio", "module"), ("short_range", "other")
_OF_CHANNELS = ("channel", "low", "high", "range")
# Sign for sign, so that a place in the text stays where it was.
_PLAIN = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "−–—‐‑\u00a0\u3000\u2009\u202f∼〜≦≧⩽≈【】µμ", "-----    ~~≤≥≤=[]uu"
)
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
NUMBER = re.compile(
    r"(?<![A-Za-z0-9_^.#§])(?<![0-9],)(?P<sign>(?<![\w%)])(?<![\d%)] )[-+] ?)?"
    r"(?P<digits>[0-9]{1,9}(?:,[0-9]{3})+\.[0-9]+|[0-9]{1,9}(?:[.,][0-9]{1,15})?|\.[0-9]{1,15})"
    r"(?![0-9]|\.[0-9])"
    r"(?:[eE](?P<e>[-+]?[0-9]{1,2})\b"
    r"| ?[x×*·] ?10 ?(?P<ten>\^ ?\(?[-+]?[0-9]{1,2}\)?(?![./0-9])"
    r"|-[0-9]{1,2}\b|[⁻⁺]?[⁰¹²³⁴-⁹]{1,2}))?"
)
_UNIT = re.compile(
    r"\s{0,3}[(\[]?(%|[A-Za-z]{1,6}(?: ?/ ?[A-Za-z]{1,2})?(?: ?(?:\^ ?2|²)|2\b)?)[)\]]?"
)


_KNOWN = {each for kind in KINDS.values() for each in kind.units} - {""}


def with_unit(number: str, symbol: str) -> str:
    return f"{number} {symbol.replace('linear', '').replace('^2', '²')}".strip()


def plain(text: str) -> str:
    return text.translate(_PLAIN)


@frozen(eq=False)
class Stated:
    """One figure. With no unit of its own or from its label, it has each that it could have."""

    text: str
    number: float
    # What a one in its last digit is worth.
    step: float
    units: tuple[str, ...]
    passage: Passage
    start: int
    # After its unit, if that is written beside it.
    end: int
    # Empty if nothing says what it is.
    field: str = ""
    label: str = ""
    ideas: frozenset[str] = frozenset()
    # The antenna that it is about, if it names one.
    chain: str = ""

    @property
    def unit(self) -> str:
        return self.units[0] if self.units else ""

    @property
    def is_in_decibels(self) -> bool:
        return self.unit.startswith("dB")

    @property
    def digits(self) -> int:
        return len(str(round(abs(self.number) / self.step))) if self.number else 0

    @property
    def quantity(self) -> str:
        return with_unit(self.text, self.unit)

    @cached_property
    def value(self) -> float:
        return _in_si(self.number, self.unit)

    @property
    def before(self) -> str:
        return plain(self.passage.text[max(self.start - 24, 0) : self.start]).rstrip()

    def span(self, symbol: str, steps: float = 0.5) -> Span:
        return _span(self.number, steps * self.step, symbol)

    def meaning(self, field: str, *units: str) -> "Stated":
        return replace(self, field=field, units=units or self.units)


def _in_si(number: float, symbol: str) -> float:
    if symbol[:2] == "dB":
        return unit(symbol).to_si(min(max(number, -300), 300))
    return number * unit(symbol).scale


@lru_cache(maxsize=4096)
def _span(number: float, half: float, symbol: str) -> Span:
    return Span(*(_in_si(number + each, symbol) for each in (-half, 0, half)))


@lru_cache(maxsize=1024)
def known_unit(text: str) -> str:
    symbol = symbol_of(as_unit(text) or as_unit(text.replace(" ", "")))
    # A raised 2 is often lost.
    symbol = symbol if symbol in _KNOWN else f"{text.replace(' ', '')}^2"
    return symbol if symbol in _KNOWN else ""


def numbers_in(passage: Passage, has_decimal_comma: bool = False) -> Iterator[Stated]:
    text = plain(passage.text)
    for match in NUMBER.finditer(text):
        digits = match["digits"]
        is_grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits)
        is_grouped = is_grouped if "." in digits or not has_decimal_comma else None
        power = re.sub(r"[^-\d]", "", (match["e"] or match["ten"] or "0").translate(_RAISED))
        sign = (match["sign"] or "").strip()
        number = Decimal(f"{sign}{digits.replace(',', '' if is_grouped else '.')}e{power}")
        after = _UNIT.match(text, match.end())
        symbol = known_unit(after[1]) if after and after[1] not in ("in", "min", "s") else ""
        if after and after[1] == "G" and after[0][0] == "G":
            symbol = "GHz"
        if not symbol and re.match(r"(?!x|log|pi)[A-Za-z]", text[match.end() : match.end() + 3]):
            continue  # part of a name, such as 802.11b
        end = match.end()
        if symbol and after:
            end = after.end() if after[0].strip()[0] in "([" else after.end(1)
        step = 10.0 ** int(number.as_tuple().exponent)
        start = match.start("digits") if sign == "+" else match.start()
        units = (symbol,) if symbol else ()
        yield Stated(text[start : match.end()], float(number), step, units, passage, start, end)


def band_in(text: str) -> tuple[float, float] | None:
    """The frequencies that a name mentions, as in "WLAN 5.8G" or "5150-5250 MHz"."""
    found, symbol = [], ""
    for each in reversed(list(numbers_in(Passage(text[:200])))):
        is_start = re.match(r" ?(-|~|to) ?\d", plain(text[each.end :]))
        symbol = each.unit or (symbol if is_start else "")
        if symbol in kinds.FREQUENCY.units and (value := unit(symbol).to_si(abs(each.number))):
            # In a name, a few MHz are a bandwidth.
            found += [value] * (not 1e6 <= value <= 320e6 or each.step < 1)
    return (min(found), max(found)) if found else None


@dataclass(eq=False)
class Line:
    """Figures that belong together: a row of a table, a form, or some sentences."""

    name: str
    figures: list[Stated]
    # The heading or caption that it stands under.
    heading: str = ""
    is_total: bool = False
    is_prose: bool = False
    # What it lacks and the rest of the report states.
    borrowed: list[Stated] = field(default_factory=list)

    def own(self, *fields: str) -> list[Stated]:
        return [each for each in self.figures if each.field in fields]

    def of(self, *fields: str) -> list[Stated]:
        return [each for each in (*self.figures, *self.borrowed) if each.field in fields]

    @property
    def has_gain(self) -> bool:
        return bool(self.own(*GAINS))

    @cached_property
    def families(self) -> frozenset[str]:
        return technologies(self.name) or technologies(self.heading)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(plain_words(self.name))

    @cached_property
    def band(self) -> tuple[float, float] | None:
        """To match it with others by. A name gives only a rough one."""
        return extent(self.own("frequency")) or band_in(self.name) or band_in(self.heading)

    @cached_property
    def radio(self) -> str:
        """The modes and channels of one technology, band and antenna are taken to take turns."""
        words = plain_words(self.name)
        is_channel = all(w[0].isdigit() or idea_of(w) in _OF_CHANNELS or w == "mhz" for w in words)
        if len(self.families) > 1 or not (self.families or is_channel):
            return self.title
        [family] = self.families or [""]
        parts = [f"{a} {b}" for a, b in pairwise(words) if idea_of(a) in _PARTS]
        band = extent(self.of("frequency")) or self.band
        if band and family not in PRACTICE.fixed_duty:
            low = band[0] / 1e9
            parts.insert(0, f"{low // 1:.0f} GHz" if low >= 1 else f"{low // 0.1 * 100:.0f} MHz")
        own = sorted(filter(technologies, words)) if family in _OF_SEVERAL_RADIOS else []
        return " ".join([*(own or [family]), *parts]).strip()

    @property
    def title(self) -> str:
        return one_line(self.name)[:60]


def extent(figures: Sequence[Stated]) -> tuple[float, float] | None:
    values = [each.value for each in figures if each.value > 0]
    return (min(values), max(values)) if values else None


def kinship(line: Line, other: Line) -> float | None:
    """How surely two are about one transmitter. None if they are not, and 0 if nothing tells."""
    score = 0.0
    if line.families and other.families:
        if line.families.isdisjoint(other.families):
            return None
        score += 2
    if line.band and other.band:
        (low, high), (start, end) = line.band, other.band
        gap = max(low / end, start / high, 1.0)
        is_rough = not (line.own("frequency") and other.own("frequency"))
        if gap > (PRACTICE.widest_band if is_rough else PRACTICE.named_band):
            return None
        score += 2 + (gap == 1) + 0.5 * (line.band == other.band) - 4 * (gap - 1)
    own, theirs = _telling(line.words), _telling(other.words)
    return score + 2 * len(own & theirs) / max(len(own | theirs), 1)


@cache
def _telling(words: frozenset[str]) -> frozenset[str]:
    return frozenset(
        w for w in words if idea_of(w) in ("", "technology", "mimo", "single") or len(w) == 1
    )
