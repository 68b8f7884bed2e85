"""Which transmitters a report adds up, or says are on together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from compliance_engine.reviewing.equations import Equation
from compliance_engine.reviewing.judging import Judge
from compliance_engine.reviewing.reading.figures import VALUES, Line, Stated
from compliance_engine.reviewing.statements import Group, kinds_in, stated_groups

_ADDED = (*VALUES, "ratio")


def groups_of(judge: Judge, written: Sequence[Equation], lines: Sequence[Line]) -> list[Group]:
    sums = _printed_groups(judge, written, lines)
    printed = [Group(tuple(frozenset([n]) for n in each)) for each in sums]
    return printed + stated_groups(judge.survey, lines, bool(printed))


def radios_of(lines: Sequence[Line], groups: Sequence[Group]) -> list[str]:
    """Each line's radio. One whose rows are on together is parted, so that they add."""
    sides = defaultdict[int, set[tuple[int, int]]](set)
    rivals = defaultdict[int, set[tuple[int, int]]](set)
    for number, group in enumerate(each for each in groups if not each.is_vague):
        for side, party in enumerate(group.parties):
            others = {(number, n) for n in range(len(group.parties)) if n != side}
            for n in party:
                sides[n].add((number, side))
                rivals[n] |= others
    # For each radio: the first line of each of its parts, and the sides that the part is on.
    parts = defaultdict[str, dict[int, set[tuple[int, int]]]](dict)
    firsts = {}
    for n in sorted(range(len(lines)), key=lambda n: not sides[n]):
        own = parts[lines[n].radio or f"radio {n + 1}"]
        free = (first for first, taken in own.items() if taken.isdisjoint(rivals[n]))
        firsts[n] = max(free, key=lambda first: _likeness(lines[n], lines[first]), default=n)
        own.setdefault(firsts[n], set()).update(sides[n])
    names = {
        first: f"{radio} #{place}" if len(own) > 1 else radio
        for radio, own in parts.items()
        for place, first in enumerate(own, 1)
    }
    return [names[firsts[n]] for n in range(len(lines))]


def _likeness(line: Line, other: Line) -> tuple[int, bool, float]:
    kinds = kinds_in(f"{line.name} {line.heading}") & kinds_in(f"{other.name} {other.heading}")
    gap = abs(line.band[0] - other.band[0]) if line.band and other.band else 0.0
    return len(kinds), line.heading == other.heading, -gap


def _printed_groups(
    judge: Judge, written: Sequence[Equation], lines: Sequence[Line]
) -> list[tuple[int, ...]]:
    """As indexes into `lines`."""
    places = {line: index for index, line in enumerate(lines)}

    def owners(figure: Stated) -> Iterator[int]:
        own, outcome = judge.totals.lines_of[figure], judge.outcomes.get(figure)
        if len(own) == 1 and own[0] in places:
            yield places[own[0]]
        elif figure.field in _ADDED and outcome and outcome.way and not _is_a_guess(figure):
            yield from (index for each in outcome.way.sources for index in owners(each))

    def _is_a_guess(figure: Stated) -> bool:
        outcome = judge.outcomes[figure]
        return outcome.status == "not_checked" and bool(outcome.way and outcome.way.is_excusable)

    groups = [
        {index for each in outcome.way.sources for index in owners(each)}
        for figure, outcome in judge.outcomes.items()
        if figure.field in _ADDED and outcome.way and not _is_a_guess(figure)
    ]
    groups += (set(_terms(each.operands, lines)) for each in written if each.is_a_sum)
    return list(dict.fromkeys(tuple(sorted(each)) for each in groups if len(each) > 1))


def _terms(operands: Sequence[Stated], lines: Sequence[Line]) -> Iterator[int]:
    """Rows with one density are told apart by the limit that it is divided by."""
    taken = set[int]()
    for each, after in zip(operands, [*operands[1:], None], strict=True):
        if each.before.endswith("/"):
            continue
        fitting = [
            index
            for index, line in enumerate(lines)
            if index not in taken
            and each.number
            in (f.number for f in line.own(*_ADDED, "level", "eirp", "erp", "power", "max_tune_up"))
        ]
        if after and after.before.endswith("/"):
            fitting.sort(
                key=lambda n: after.number not in (f.number for f in lines[n].own("limit"))
            )
        taken.update(fitting[:1])
        yield from fitting[:1]
