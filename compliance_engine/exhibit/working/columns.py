"""Lays out rows of working as tables that fit a portrait page."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from compliance_engine.exhibit.blocks import Table, Text, unstyled
from compliance_engine.exhibit.working.rows import Entry
from compliance_engine.frozen import frozen
from compliance_engine.units.display import figure, rounded, with_unit
from compliance_engine.units.registry import Unit, unit

# In digits of a dense table's type: the text of an A4 page, and the space beside each cell.
PAGE, _GAP = 121, 1.6
_LONGEST_NAME, _LONGEST_WORD = 11, 16
_LARGER = {"mW": "W", "cm": "m"}


@frozen
class Column:
    heading: str
    cells: Sequence[Text]
    align: str = "r"

    @cached_property
    def width(self) -> float:
        """A heading may wrap between its words, and so may a long name, but never a figure."""
        word = max(len(each) + ("/" in each) for each in re.split(r" |(?<=-)", self.heading))
        longest = max(len(unstyled(cell)) for cell in self.cells)
        # Words are a little wider than digits, and a result is bold.
        cell = min(longest + 1, _LONGEST_NAME) if self.align == "l" else longest
        return max(min(word, _LONGEST_WORD), len(self.heading) / 3.5, cell) + _GAP


def headed(heading: str, measure: Unit) -> str:
    symbol = with_unit("", measure.symbol).strip()
    return f"{heading} ({symbol})" if symbol else heading


def number(si_value: float, measure: Unit, digits: int = 4) -> str:
    if not measure.decibels_per_decade:
        return figure(measure.from_si(si_value), digits)
    return f"{rounded(measure.from_si(si_value), -2):.2f}" if si_value > 0 else "−∞"


def entry_columns(rows: Sequence[Sequence[Entry]]) -> list[list[Column]]:
    """For each figure that has an effect in some row: its column in each of its units."""
    order: list[object] = []
    for keys in dict.fromkeys(tuple(entry.key for entry in row) for row in rows):
        place = len(order)
        for key in reversed(keys):
            if key not in order:
                order.insert(place, key)
            place = min(place, order.index(key))
    by_key = [{entry.key: entry for entry in row} for row in rows]
    groups = []
    for key in order:
        entries = [row.get(key) for row in by_key]
        if active := [each for each in entries if each and not each.is_idle]:
            greatest = max(each.value for each in active)
            groups.append(
                [
                    Column(
                        headed(active[0].heading, measure),
                        [number(each.value, measure) if each else "–" for each in entries],
                    )
                    for measure in (_to_fit(each, greatest) for each in active[0].units)
                ]
            )
    return groups


def _to_fit(measure: Unit, greatest: float) -> Unit:
    is_long = measure.symbol in _LARGER and measure.from_si(greatest) >= 1e7
    return unit(_LARGER[measure.symbol]) if is_long else measure


def width(columns: Sequence[Column]) -> float:
    return sum(column.width for column in columns)


def tables(caption: str, names: Column, groups: Sequence[Sequence[Column]]) -> Iterator[Table]:
    """One table; or if that is too wide, several with the same rows. A group stays together."""
    # Filled from the end, so that the outcome stands with as much of its working as fits.
    parts: list[list[Column]] = [[]]
    for group in reversed(groups):
        if parts[0] and width([names, *group, *parts[0]]) > PAGE:
            parts.insert(0, [])
        parts[0][:0] = group
    if len(parts) == 2 and len(parts[0]) < 4:
        # A table of one or two figures reads badly, so the first takes some more.
        rest = list(groups)
        parts = [[], []]
        while len(rest) > 1 and len(parts[0]) < 4:
            parts[0] += rest.pop(0)
        parts[1] = [column for group in rest for column in group]
    for index, part in enumerate(parts, 1):
        columns = [names, *part]
        longest = max(len(str(cell)) for cell in names.cells) + _GAP
        first = max(names.width, min(longest, PAGE - width(part), PAGE / 4))
        yield Table(
            [column.heading for column in columns],
            list(zip(*(column.cells for column in columns), strict=True)),
            [first, *(column.width for column in part)],
            "".join(column.align for column in columns),
            caption + (f", part {index} of {len(parts)}" if len(parts) > 1 else ""),
            dense=True,
        )
