"""What a note puts on top of the table's figures: "add 3 dB", "20 % higher", "doubled"."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from compliance_engine.tables.figures import Figure, figures_in
from compliance_engine.tables.headers import GAINS
from compliance_engine.tables.prose import bands_that_add, sentences, units_in
from compliance_engine.tables.records import Record
from compliance_engine.tables.roles import quotes_a_rule
from compliance_engine.tables.vocabulary import idea_of, listed, plain_words, vocabulary
from compliance_engine.units.registry import unit

# A greater figure in dBm or dBi is a level, and no loose way of writing decibels.
_MOST_LOOSE = 10
_ARRAYS = ("array_gain", "count_gain", "antennas")
_SPELLED_DECIBELS = re.compile(r"(?i)\b([a-z]{3,6}|\d{1,2})[ -]?(?:db|d[eé]cibel)s?\b")


class Addition(NamedTuple):
    factor: float
    figure: Figure | None
    # The fields that would hold it, if the table already shows it.
    fields: tuple[str, ...]
    # False if it may as well be taken off, or be included already.
    is_plain: bool


class Shown:
    """The decibels that some transmitters state, each with its field."""

    def __init__(self, records: Sequence[Record]) -> None:
        self.records = records

    @cached_property
    def _values(self) -> set[tuple[str, str]]:
        entries = [entry for record in self.records for entry in record.entries]
        values = {(e.field, _rounded(e.reading.value)) for e in entries if e.reading.value > 0}
        spreads = (re.search(r"± ?([\d.]+)", entry.reading.clean) for entry in entries)
        return values | {("tolerance", _rounded(_ratio(float(m[1])))) for m in spreads if m}

    def lacking(self, text: str) -> list[Addition]:
        """An equal figure in a column about something else is only a coincidence."""
        return [
            each
            for each in additions_in(text)
            if not any((name, _rounded(each.factor)) in self._values for name in each.fields)
        ]


def _ratio(decibels: float) -> float:
    return unit("dB").to_si(min(abs(decibels), 200))


def _rounded(ratio: float) -> str:
    return f"{abs(unit('dB').from_si(ratio)):.1f}"


@lru_cache(maxsize=4096)
def additions_in(text: str) -> tuple[Addition, ...]:
    return tuple(each for sentence in sentences(text) for each in _in_sentence(sentence))


def may_raise_exposure(text: str) -> bool:
    """By what it adds, by a unit that it states, or by bands that transmit together."""
    return bool(additions_in(text) or bands_that_add(text) or any(units_in(text)))


def _in_sentence(sentence: str) -> Iterator[Addition]:
    sentence = _SPELLED_DECIBELS.sub(_in_digits, sentence)
    words = set(plain_words(sentence))
    ideas = set(map(idea_of, words))
    adds, is_array = bool(words & listed("adding")), bool(ideas & {"array", "mimo"})
    # "The limit is 7 dB higher" is the rule's, and "add 3 dB, then compare with the limit" is not.
    if quotes_a_rule(sentence) and not (is_array or words & listed("bidding")):
        return
    is_denied = not words.isdisjoint(listed("negations"))
    named = ideas | {"tolerance"} if "±" in sentence else ideas
    if any(word[0].isalpha() for word in words - listed("antenna_gain")):
        named = named - {"gain"}  # it may be an amplifier's
    fields = () if is_denied else _fields_named(named, adds)
    is_plain = not (is_denied or words & listed("not_adding") or "loss" in ideas)
    increments = {n for m in _increment().finditer(sentence) for n in m.groups() if n}
    is_array_gain = "array" in ideas and "directional" not in ideas
    for figure in figures_in(sentence, None):
        is_increment = figure.digits.lstrip("+") in increments
        is_gain = figure.symbol in ("dBi", "dBd")
        is_loose = (is_gain and is_array_gain) or (is_increment and figure.symbol[:2] == "dB")
        if figure.symbol == "dB" or (is_loose and 0 < figure.number <= _MOST_LOOSE):
            is_sure = is_plain and figure.number > 0 and (is_increment or figure.symbol == "dB")
            own = (*fields, "directional_gain") if is_gain and not is_increment else fields
            yield Addition(_ratio(figure.number), figure, own, is_sure)
        elif figure.symbol == "%" and is_increment:
            yield Addition(1 + abs(figure.number) / 100, figure, fields, is_plain)
    # Filings explain that a power density is multiplied by 10 to change its unit.
    if ideas & {"power", "gain", "eirp", "erp", "array", "mimo"} and "density" not in ideas:
        numbers = vocabulary()["counts"] | vocabulary()["multiples"]
        for match in _multiple().finditer(sentence.lower()):
            said = next(filter(None, match.groups()))
            if (factor := float(numbers.get(said, said))) > 1:
                yield Addition(factor, None, fields, is_plain)


def _in_digits(match: re.Match[str]) -> str:
    number = vocabulary()["counts"].get(match[1].lower(), match[1])
    return f"{number} dB" if str(number).isdigit() else match[0]


@cache
def _increment() -> re.Pattern[str]:
    """The number of "add 2 dBi", "raised by 2 dBm" or "20 % higher"."""
    adding, number = "|".join(sorted(listed("adding"))), r"(\d{1,3}(?:[.,]\d{1,3})?)"
    before = rf"\b(?:{adding})(?:(?: \w{{1,12}}){{0,4}} by| of| an?| another| up to)? \+?{number}"
    return re.compile(rf"(?i){before}|(?<![\d.,]){number} ?(?:%|db[mid]) (?:{adding})\b")


@cache
def _multiple() -> re.Pattern[str]:
    """The number of "a factor of 2", "tripled", "threefold" or "four times higher"."""
    words, multiples = ("|".join(vocabulary()[name]) for name in ("counts", "multiples"))
    factor = r"fact(?:or|eur)(?: of| de)?|multipl\w{1,4}(?: \w{1,12}){0,3} (?:by|par)"
    compared = "|".join(sorted(listed("comparing")))
    return re.compile(
        rf"\b(?:{factor}) (\d{{1,2}}(?:\.\d{{1,3}})?(?!\.?\d)|(?:{words})\b)"
        rf"|\b({words}|\d\d?)[ -]?fold\b|\b({words}) (?:times|fois) (?:{compared})\b"
        rf"|\b(?!(?:double|triple|quadruple)\b(?! the| it))({multiples})\b"
    )


def _fields_named(ideas: set[str], adds: bool) -> tuple[str, ...]:
    if ideas & {"array", "mimo", "chain"}:
        return _ARRAYS
    if ideas & {"tune", "tolerance"}:
        return ("tolerance",) if adds or "loss" not in ideas else ("tolerance", "loss")
    named = (("loss", ["loss"]), ("cable", ["loss"]), ("gain", GAINS), ("duty", ["duty_cycle"]))
    return tuple(name for idea, names in named if idea in ideas and not adds for name in names)
