"""The figures of sentences and forms, each known by its unit and the words before it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from compliance_engine.reviewing.habits import HABITS
from compliance_engine.reviewing.reading.figures import (
    POWERS,
    VALUES,
    Stated,
    known_unit,
    numbers_in,
    plain,
)
from compliance_engine.reviewing.reading.labels import header_of, labelled, unit_of
from compliance_engine.tables.sources.reports.model import Passage
from compliance_engine.tables.words.headers import Header, Mappings
from compliance_engine.tables.words.lexicon import idea_of, listed, plain_words, technologies
from compliance_engine.units import kinds
from compliance_engine.units.registry import unit

SENTENCE = re.compile(r"(?:[^.;。\n]|\.(?!\s+[A-Z(]|\s*$))+")
_BOUND = re.compile(r"(?i)([<≤]=?|less than|below|under|within|exceeds?|lower than)( the)?$")
# These stand in sentences that count as quoting a rule.
_AT_MOST = re.compile(r"(?i)(not? (be )?(more|greater|higher) than|or equal to|or less than)$")
_RULES_RANGE = re.compile(
    r"(?i)\b(above|below|than|over|under|beyond) [\d.,]+ ?[kmg]hz"
    r"|(?<![\d.,])[\d.,]+ ?[kmg]hz (or|and) [a-z]"
)
_JOINED = re.compile(r"(?i)\s*(±|\+ ?/ ?-?|-|~|to|/)?\s*")
_AGAIN = re.compile(r"(?i)[\s$]*(?:<br>)?[\s$]*([(\[=/]|or|,? ?i\.e\.,?)[\s$]*")
QUOTING = re.compile(HABITS.quoting, re.IGNORECASE)
_MOST_WORDS = 12


class Fact(NamedTuple):
    """A figure, with the same in other units or with its tolerance."""

    figures: list[Stated]
    # The words that say which radio it is of.
    subject: str
    # It stands in a sentence that quotes a rule, or is a bound.
    is_quoted: bool
    # It is a power that is only a bound. Another fact gives it as the threshold that it may be.
    is_bound: bool = False


def facts_in(
    passage: Passage, mappings: Mappings, has_decimal_comma: bool, label: str = ""
) -> Iterator[Fact]:
    """`label` is that of a form's cell."""
    text, numbers = plain(passage.text), list(numbers_in(passage, has_decimal_comma))
    for sentence in SENTENCE.finditer(text) if numbers else ():
        own = [each for each in numbers if sentence.start() <= each.start < sentence.end()]
        is_quoted = bool(own and QUOTING.search(f"{label} {sentence[0]}"))
        start, subject, last = sentence.start(), "", ""
        for group in _groups(own, text):
            words = text[start : group[0].start]
            after = text[group[-1].end : sentence.end()]
            if _is_operand(words, after) or (
                group[0].unit in kinds.LENGTH.units and words.endswith(("/", "/ "))
            ):
                if group[0].unit in kinds.LENGTH.units:
                    yield Fact([group[0].meaning("distance")], "", True)
                continue
            header = _header(words, after, group, label, last, mappings)
            figures = list(labelled(group, header)) if header else []
            is_named = group[-1].unit in kinds.FREQUENCY.units and ":" not in words[-3:]
            if not header or not figures or not figures[0].field:
                continue
            # "2 dBi for Wi-Fi" names its radio afterwards.
            tail = re.match(r"(?i) ?\(? ?(?:for|@|at|in)\b[^,;]*| ?\([^()]*\)", after)
            named = words + (tail[0] if tail else "")
            subject = named if technologies(named) else f"{_radio(subject)} {named}"
            is_bound = bool(_BOUND.search(words.rstrip()))
            if figures[0].field in POWERS and (is_bound or _AT_MOST.search(words.rstrip())):
                # A rule that is quoted may list many radios, long before its figure.
                near = words.split()[-_MOST_WORDS:] + (tail[0] if tail else "").split()
                about = _RULES_RANGE.sub("", " ".join([label, *near]))
                yield Fact(figures, about, is_quoted, is_bound=True)
            if is_bound and figures[0].field in (*POWERS, *VALUES):
                figures = [each.meaning("limit") for each in figures]
            is_bound &= figures[0].field != "limit"
            yield Fact(figures, f"{label} {subject}".strip(), is_quoted or is_bound)
            if not is_named:
                start, last = (
                    group[-1].end + (len(tail[0]) if tail and technologies(tail[0]) else 0),
                    header.text,
                )


def _radio(subject: str) -> str:
    return " ".join(word for word in subject.split() if technologies(word))


def _is_operand(before: str, after: str) -> bool:
    is_after_sign = re.search(
        r"([\d)\]] ?(dB[mi]?|mW|W)? ?[+*×x^]|[)\]] ?/ ?\(?|√ ?\(?|sqrt ?\()\s*$", before
    )
    return bool(
        is_after_sign
        or re.match(r"[ )\]]*([*×] ?[\w(√]|\^|x |(\+(?! ?/)|/ ?[\d(]|- ?\d)[^=<]{0,80}=)", after)
    )


def _groups(numbers: Sequence[Stated], text: str) -> Iterator[list[Stated]]:
    group: list[Stated] = []
    for each in numbers:
        if group:
            gap, first = text[group[-1].end : each.start], group[-1]
            is_again = _AGAIN.fullmatch(gap) and is_restated(first, each)
            is_joined = _JOINED.fullmatch(gap) and (gap.strip() or each.text[0] == "-")
            if not is_again and not (is_joined and gap.strip() != "/"):
                yield group
                group = []
        group.append(each)
    yield from [group] * bool(group)


def is_restated(one: Stated, other: Stated) -> bool:
    if not (one.unit and other.unit):
        return "dBi" in (one.unit, other.unit)
    return one.unit != other.unit and unit(one.unit).dimension == unit(other.unit).dimension


def _header(
    words: str, after: str, group: list[Stated], label: str, last: str, mappings: Mappings
) -> Header | None:
    symbol = next((each.unit for each in group if each.unit), "")
    is_stated = group[0].step < 1 and bool(re.search(r"\b(is|equals|of|to) $", words))
    is_assigned = (
        is_stated or bool(re.search(r"[:=][\s$]*$", words)) or (bool(label) and not words.strip())
    )
    if re.search(r"(?i)(\bpi|π)\W*$", words):
        return None
    if not symbol and not (is_assigned and not re.match(r" ?[A-Za-z]{2}(?<!nu)", after)):
        return None
    if not symbol and re.search(r"(?i)(√|sqrt)[^=<≤]*= *$", words):
        return None if "log" in words else header_of("result", {})
    # The name of what a formula gives stands before it.
    parts = [each for each in words.split("=") if each.strip()] or [""]
    said = " ".join(
        parts[0 if len(parts) > 1 and len(parts[0]) < 60 else -1].split()[-_MOST_WORDS:]
    )
    said = re.sub(r"\\text|[${}\\]", "", said).strip(" :,)")
    if trailing := re.match(
        r"(?i) ?\(?(e\.?i?\.?r\.?p|numeric|linear|duty|(antenna )?gain|limit)", after
    ):
        said += f" {trailing[1]}"
    if not any(idea_of(word) not in ("", "filler", "technology") for word in plain_words(said)):
        said = f"{last} {said}" if last and symbol and not label else said
    header = header_of(f"{label} {said}".strip(), mappings)
    ideas = header.ideas
    if symbol in kinds.LENGTH.units:
        near = {*map(idea_of, plain_words(f"{words} {after[:40]}")), *ideas}
        is_apart = not listed("apart").isdisjoint(plain_words(f"{words[-12:]} {after[:12]}"))
        if "diameter" not in ideas and not (
            near & {"distance", "separation", "person"} or is_apart
        ):
            return None
    if symbol in kinds.POWER.units and not ideas & {
        "power",
        "output",
        "eirp",
        "erp",
        "tune",
        "limit",
        "target",
    }:
        if re.search(r"(?i)\b(transmits|radiates|emits)\b", said):
            return header_of("power", {})
        return header if _BOUND.search(words.rstrip()) or group[1:] else None
    if symbol in kinds.FREQUENCY.units and not ideas & {"frequency", "band", "range"}:
        is_at = (
            re.search(r"(?i)(\bat|@|\bchannel|\boperat\w+ (on|in)( the)?)\W*$", words)
            and "limit" not in ideas
        )
        return header_of("frequency", {}) if is_at else None
    if not symbol and not unit_of(header) and not (header.field or ideas & {"gain", "ratio"}):
        return None
    if "gain" in ideas and symbol in kinds.POWER.units and "power" in ideas:
        return header._replace(ideas=ideas - {"gain"}) if "+" not in said else header
    return header


def form_facts(row: Sequence[Passage], mappings: Mappings, has_decimal_comma: bool) -> list[Fact]:
    """A row of labels, each before its value and perhaps its unit."""
    cells = [cell for cell in dict.fromkeys(row) if cell.text.strip(" :")]
    found, label = list[Fact](), ""
    for cell, after in zip(cells, [*cells[1:], None], strict=True):
        symbol = known_unit(after.text) if after else ""
        said = f"{label} ({symbol})" if symbol else label
        facts = (
            list(facts_in(cell, mappings, has_decimal_comma, said)) if label or not after else []
        )
        if facts:
            found += facts
            label = ""
        elif not known_unit(cell.text) or not found:
            # A symbol or a formula may stand between the label and its value.
            is_more = not label or (len(cells) <= 3 or known_unit(cell.text))
            is_new = len(cells) == 4 and cell is cells[2] and not known_unit(cells[3].text)
            label = cell.text if is_new else f"{label} {cell.text}".strip() if is_more else label
    return [
        fact._replace(figures=[replace(each, label=each.label[:80]) for each in fact.figures])
        for fact in found
    ]
