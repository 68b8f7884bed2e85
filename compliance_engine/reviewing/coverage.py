"""Which lines of a report are its transmitters, and what it states that those do not cover."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from compliance_engine.reviewing.differences import greatest
from compliance_engine.reviewing.reading.figures import (
    NOTICED,
    POWERS,
    RESULTS,
    SOURCES,
    VALUES,
    Line,
    Stated,
    kinship,
)
from compliance_engine.reviewing.reading.survey import Survey
from compliance_engine.reviewing.reading.tables import Grid
from compliance_engine.tables.meaning.notes import is_unknown_radio
from compliance_engine.tables.words.fields import CONDUCTED, GAINS, MEASURED
from compliance_engine.tables.words.lexicon import idea_of, listed, plain_words

Placed = tuple[Grid, Line]
_MOST_COMPARED = 300
# Other distances are mostly those at which a rule holds.
_FROM_SOMEBODY = re.compile(r"(?i)(?: [a-z]+){0,4} (body|head|users?|skin|persons?)\b")


def _level(line: Line, fields: tuple[str, ...]) -> float:
    most = greatest(Line("", [*line.figures, *line.borrowed]), fields)
    return most[0] if most else 0.0


def _radiated(line: Line) -> float:
    return max(_level(line, CONDUCTED) * (_level(line, GAINS) or 1), _level(line, ("eirp", "erp")))


def _covers(other: Line, line: Line) -> bool:
    """The channels of a band are covered by the one that was worked out."""
    own, at = greatest(line, SOURCES), [each.value for each in other.own("distance")]
    return (
        own is not None
        and kinship(line, other) is not None
        and own[0] <= _level(other, SOURCES) * NOTICED
        and (not line.has_gain or _radiated(line) <= _radiated(other) * NOTICED)
        and all(each.value * NOTICED >= min(at, default=0) for each in line.own("distance"))
    )


def _only_adds_up(line: Line, grid: Grid) -> bool:
    """A row may be called a total and hold more power than the others together."""
    parts = [each for each in grid.lines[:_MOST_COMPARED] if not each.is_total]
    whole = sum(_level(each, SOURCES) for each in parts) * NOTICED
    is_more = line.own("frequency") and line.own(*SOURCES) and _level(line, SOURCES) > whole
    return bool(parts) and not is_more


def transmitters(found: Survey) -> list[Placed]:
    """Each line with a result, and each other power that none of those covers."""
    powered = [
        (grid, line)
        for grid in found.grids
        for line in grid.lines
        if (line.of(*SOURCES) or line.own(*MEASURED))
        and not (line.is_prose and not line.own(*SOURCES, *MEASURED))
        and not (line.is_total and _only_adds_up(line, grid))
    ]
    if any(line.own(*SOURCES) and line.own(*RESULTS) for _, line in powered):
        # The others repeat results, and have only borrowed a power.
        powered = [each for each in powered if each[1].own(*SOURCES, *MEASURED, *GAINS)]
    judged = [line for _, line in powered if line.own(*RESULTS)][:_MOST_COMPARED]
    return [
        (grid, line)
        for grid, line in powered
        if line.own(*RESULTS) or not any(_covers(other, line) for other in judged)
    ]


def powerless(found: Survey, chosen: Sequence[Placed]) -> Iterator[Placed]:
    """Rows of radios whose power is not stated, or not as a figure."""
    lines = dict.fromkeys(line for _, line in chosen)
    printed = {each.number for line in lines for each in line.own(*VALUES)}
    for grid in found.grids:
        has_powers = grid.has(*SOURCES)
        unread = {line for line, header, _ in grid.unread if header.field in SOURCES}
        for line in grid.lines:
            if line in lines or line.is_total or line.is_prose or line.own(*SOURCES):
                continue
            is_new = any(each.number not in printed for each in line.own(*VALUES))
            is_a_radio = is_new or (has_powers and line.own("frequency"))
            if (has_powers and line in unread) or (
                is_a_radio and all(kinship(line, other) is None for other in lines)
            ):
                yield grid, line


def _taken_gain(line: Line, other: Stated) -> float:
    """A gain that it borrows among others may be the one that its results leave out."""
    return max((f.value for f in line.of(*GAINS) if f is not other), default=other.value)


def stricter(found: Survey, chosen: Sequence[Placed]) -> Iterator[tuple[Line, Stated]]:
    """Inputs that would raise the exposure, where it is not clear that they are meant to count."""
    lines = dict.fromkeys(line for _, line in chosen)
    for line in (*found.facts, *(each for each in found.lines if not each.is_prose)):
        if line in lines or line.own(*RESULTS):
            continue
        own = [f for f in line.own(*GAINS, "distance", "tolerance") if f.value > 0]
        kin = [other for other in lines if own and kinship(line, other) is not None]
        for each in own if kin else ():
            if each.field == "tolerance":
                is_open = line.is_prose and not line.own(*SOURCES)
                is_open &= not any(x.of("tolerance", "max_tune_up") for x in kin)
            elif each.field == "distance":
                at = [f.value for other in kin for f in other.of("distance")]
                is_open = line.is_prose and each.value * NOTICED < min(at, default=0)
                is_open &= "calculated" not in each.ideas and bool(
                    _FROM_SOMEBODY.match(each.passage.text, each.end)
                )
            else:
                is_open = any(x.of(*CONDUCTED) for x in kin) and not line.own(*SOURCES)
                is_open &= all(_taken_gain(x, each) * NOTICED < each.value for x in kin)
            if is_open:
                yield line, each


def strangers(found: Survey, chosen: Sequence[Placed]) -> Iterator[tuple[Line, Stated]]:
    """Powers that have no row, and whose words are those of a radio that has none either."""
    lines = dict.fromkeys(line for _, line in chosen)
    known = {word for line in lines for word in plain_words(f"{line.name} {line.heading}")}
    known |= listed("modes")
    rows = list(lines)[:_MOST_COMPARED]
    numbered = {each for line in lines for each in _numbered(line)}
    taken = {each for line in lines for each in line.of(*POWERS)}
    tabulated = (each for each in found.lines if not (each.is_prose or each.is_total))
    strongest: dict[object, tuple[Line, Stated]] = {}
    for line in (*found.bounds, *found.facts, *tabulated):
        powers = [each for each in line.own(*POWERS) if not each.units[1:]]
        if not powers or line in lines or taken.intersection(powers):
            continue
        if line.is_prose:
            is_new = _is_called_another(line) or (
                line in found.bounds and all(kinship(line, other) is None for other in rows)
            )
        else:
            words = " ".join(line.words - known)
            is_new = not line.families and (
                is_unknown_radio(words) or bool(_numbered(line) - numbered)
            )
        # The channels and modes of one radio take turns.
        name = frozenset(
            word for word in line.words - known if word.isalpha() and not idea_of(word)
        )
        key = line.families or name, frozenset(_numbered(line))
        power = max(powers, key=lambda each: each.value)
        if is_new and (key not in strongest or strongest[key][1].value < power.value):
            strongest[key] = line, power
    return iter(strongest.values())


def _numbered(line: Line) -> set[str]:
    """As in "Radio 2" or "Module B"."""
    pairs = pairwise(plain_words(f"{line.name} {line.heading}"))
    return {name for word, name in pairs if word in listed("radio") and len(name) == 1}


def _is_called_another(line: Line) -> bool:
    """As in "the second radio" or "another Wi-Fi module"."""
    words = plain_words(line.name)
    return any(
        (word in listed("second") or idea_of(word) == "elsewhere")
        and listed("radio").intersection(words[place + 1 : place + 5])
        for place, word in enumerate(words)
    )
