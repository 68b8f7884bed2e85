"""What a text could do to the rows that it is about.

Prose is not parsed. Each quantity and each trigger word is a candidate, whatever stands around it.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from compliance_engine.tables.meaning import counts, factors, quantities, triggers
from compliance_engine.tables.meaning.plan import Sense
from compliance_engine.tables.meaning.text import Text, Worry, bare_inputs
from compliance_engine.tables.sources.cells import Cell
from compliance_engine.tables.words.fields import ENTERING_UNITS
from compliance_engine.tables.words.headers import Header
from compliance_engine.tables.words.lexer import (
    MIMO,
    is_blank,
    is_ditto,
    is_figure,
    is_hedged_figure,
    tokens,
)
from compliance_engine.tables.words.lexicon import (
    choices_in,
    idea_of,
    listed,
    plain_words,
    says,
    section,
    technologies,
    terms,
)

_FREQUENCY = re.compile(r"\d[\d.,]* ?[kMG]Hz")
_TRIGGERS = (
    "together", "multiplying", "dipole", "chains", "radios", "worn", "second", "per_one",
    "reflecting", *triggers.SMALL_ANTENNAS,
)  # fmt: skip
_NAMING_ANTENNAS = {"antenna", "chain", "numbering", "plural", "variant", "name", "filler"}


def worries(text: Text) -> Iterator[Worry]:
    yield from factors.increases(text)
    yield from counts.counts(text)
    yield from quantities.another_radio(text)
    yield from quantities.levels(text)
    yield from quantities.frequencies(text)
    yield from quantities.distances(text)
    yield from triggers.small_antennas(text)


def wider_worries(text: Text, is_counted: bool = False) -> Iterator[Worry]:
    """Those that are about every row, even if the text stands beside one."""
    yield from triggers.units(text)
    yield from triggers.settings(text)
    # That the rows are alternatives is the user's word, unless the user counts the note.
    if text.says("together") and (is_counted or not text.options.alternatives):
        yield triggers.together(text)


@lru_cache(maxsize=16384)
def may_matter(text: str) -> bool:
    """False only if it can be a candidate for nothing, in any table."""
    found = tokens(text)
    words = terms([each.word for each in found])
    return bool(
        any(each.symbol in ENTERING_UNITS - {""} or each.mark in ("x", "±", "+") for each in found)
        or MIMO.search(text)
        or counts.LISTED.search(text)
        or counts.RUN.match(text)
        or "log" in words
        or any(bare_inputs(found))
        or any(words & listed(name) for name in _TRIGGERS)
        or words
        & (section("multiples").keys() | section("numbers").keys() - listed("weak_numbers"))
        or any(choices_in(key, text)[0] for key in ("tier", "body"))
        or {"mimo", "array", "erp", "reflection", "each"} & set(map(idea_of, words))
    )


def is_half(text: str, header: Header, field: str) -> bool:
    """The header may be the rest of what the cell says, as with "Beamforming" and "Yes"."""
    names_antennas = header.ideas & {"antenna", "chain"} and header.ideas <= _NAMING_ANTENNAS
    if names_antennas and (counts.RUN.fullmatch(text) or text.lower() in listed("every")):
        return True
    return not field or text.lower() in section("numbers") or bool(counts.LISTED.fullmatch(text))


def is_no_name(radio: str) -> bool:
    """Such as "Yes" or "All", which many radios may have in that column."""
    is_letter = len(radio) == 1 and radio.isascii()
    return not is_letter and any(
        radio.lower() in listed(each) for each in ("affirmative", "together", "every")
    )


def is_unknown_radio(radio: str) -> bool:
    """Such as "Internal", which may be the name of one radio or be said of several."""
    words = (each for each in plain_words(radio) if each.isalpha() and len(each) > 2)
    return not technologies(radio) and not all(map(idea_of, words))


def is_a_note(header: Header) -> bool:
    """It is not known and has a quantity, so it says something even over empty cells."""
    return not header.field and any(e.symbol and e.number for e in tokens(header.text))


def cell_may_matter(cell: Cell, header: Header, sense: Sense) -> bool:
    """False only if its row reads the same without it, or it is just a name."""
    field, text = sense.roles[0].field, cell.text
    if is_blank(text):
        return is_a_note(header)
    if field not in ("", "ignore", "id", "radio") or is_ditto(text):
        return True
    if field == "radio" and is_no_name(text):
        return True
    if sense.is_open and (field in ("id", "radio") or re.search(r"\d", text)):
        return True
    if field in ("id", "radio"):
        text = _FREQUENCY.sub(" ", text)
        # With no count before it, as in "Antenna 2", such a word only names the row.
        start = re.match(r"[^\W\d_]*", text)
        if start and start[0].lower() in listed("chains") | listed("radios"):
            text = text[start.end() :]
    elif is_figure(cell) or is_hedged_figure(text):
        return not field or (not header.unit and may_matter(text))
    text = f"{text} {header.text}" if is_half(text, header, field) else text
    return says(header.text, "together") or may_matter(text)
