"""Turns the columns and cells that nothing explains into doubts."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from compliance_engine.devices.doubts import Change, Doubt
from compliance_engine.documents.diagnostics import quoted
from compliance_engine.tables.account import Account, ignoring_flag, mapping_flag, one_line
from compliance_engine.tables.blocks import Column, Layout, Spot, is_figure
from compliance_engine.tables.figures import (
    MOST_BARE,
    Figure,
    figures_in,
    figures_in_prose,
    may_be_one_chain,
    power_of,
    room_taken,
    worst_change,
)
from compliance_engine.tables.headers import CONDUCTED, GAINS, KINDS, RADIATED, Header
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.prose import counts_in, says_bands_add, units_in
from compliance_engine.tables.records import Entry, Record
from compliance_engine.tables.vocabulary import technologies, vocabulary
from compliance_engine.units import kinds
from compliance_engine.units.registry import unit

_MOST_DOUBTS = 200


def _suggested(header: Header, symbol: str) -> str:
    """The field that a column's words and unit fit best."""
    if header.likely:
        return header.likely
    fields = ("tolerance", "gain", "power", "distance", "frequency", "duty_cycle")
    fitting = next((name for name in fields if symbol in KINDS[name].units), "antennas")
    return "array_gain" if symbol == "dB" and "tune" not in header.ideas else fitting


class Doubter:
    """Gathers the doubts of one device."""

    def __init__(self, records: Sequence[Record], account: Account) -> None:
        self.records, self.account = records, account
        self.index = {record: n for n, record in enumerate(records)}
        self.doubts: list[Doubt] = []

    def add(
        self,
        at: Spot,
        code: str,
        message: str,
        fix: str,
        changes: dict[int, Change],
        **more: object,
    ) -> None:
        if changes := {n: change for n, change in changes.items() if change.matters}:
            question = self.account.diagnostic(at.position, code, message, fix)
            if len(self.doubts) < _MOST_DOUBTS:
                self.doubts.append(Doubt(question, changes, **more))  # type: ignore[arg-type]
            else:
                self.account.fault(at.position, code, message, fix)

    def columns(self) -> None:
        cells: dict[Column, list[tuple[Record, Spot]]] = defaultdict(list)
        for record in self.records:
            for column, each in record.unknowns:
                cells[column].append((record, each))
        for column, held in cells.items():
            if not column.header.mapped:
                self._column(column, held)

    def _column(self, column: Column, held: list[tuple[Record, Spot]]) -> None:
        header, changes, printed = column.header, dict[int, Change](), dict[int, str]()
        first, symbol = None, header.symbol
        for record, each in held:
            is_whole = not column.field and is_figure(each.cell)
            found = list(
                figures_in(each.text, header.symbol)
                if is_whole
                else figures_in_prose(each.text, None)
            )
            if column.field and "channel" in header.ideas and is_figure(each.cell):
                found = [f for f in found if not _is_in_band(f, record)]
            elif column.field:
                # A name or a remark: "Wi-Fi 20 MHz" and "Front 5 mm" say nothing new.
                found = [f for f in found if _is_new(f, [record])]
            elif (
                len(column.spots) == 1 and column.labels[-1:] and column.labels[-1].row is each.row
            ):
                found = [f for f in found if f.symbol or abs(f.number) < MOST_BARE]
            worst = [worst_change(figure, record, bool(column.field)) for figure in found]
            worst += (
                Change(count.number)
                for count in counts_in(each.text)
                if not column.field or count.is_of_radios or may_be_one_chain(record)
            )
            if column.is_share:
                worst = list(map(room_taken, found))
            if header.ideas & {"antenna", "chain", "mimo"} and may_be_one_chain(record):
                worst.append(Change(float(vocabulary()["counts"].get(each.text.lower(), 1))))
            if any(change.matters for change in worst):
                n = self.index[record]
                changes[n] = Change.worst_of([*worst, changes.get(n, Change())])
                if first is None:
                    first, symbol = each, found[0].symbol if found else ""
                if is_whole and len(found) == 1 and not column.is_share:
                    printed[n] = f"{found[0].digits} {found[0].symbol}".strip()
        if first is None:
            return
        label = quoted(one_line(header.text))
        if column.field:
            message = f"{quoted(one_line(first.text))} holds a figure that could change the verdict"
            fix = f"give it a column of its own, or pass {mapping_flag(column, column.field)}"
            self.add(first, "unknown-column", message, fix, changes)
            return
        if column.is_share:
            message = f"{label} may be another radio's, and could change the verdict"
            fix = f"give that radio a row of its own, or pass {mapping_flag(column, 'ignore')}"
            self.add(column.anchor, "unknown-column", message, fix, changes)
            return
        subject = f"the column {label}" if header.text else "this column has no header, so it"
        message = f"{subject} is not known, and could change the verdict. What is it?"
        suggested = _suggested(header, symbol)
        fix = f"pass {mapping_flag(column, suggested)} if it is that, or else =ignore"
        self.add(
            column.anchor,
            "unknown-column",
            message,
            fix,
            changes,
            printed=printed,
            is_telling=header.is_telling,
            is_unknown=True,
        )

    def rivals(self, doubtful: Iterable[tuple[Entry, list[Record]]]) -> None:
        """A form's figure that is worse than any in the table under it."""
        for entry, records in doubtful:
            fields = CONDUCTED if entry.field in CONDUCTED else (entry.field,)
            own = [
                e.reading.value
                for r in records
                for e in r.of(*fields) or r.of(*CONDUCTED, *RADIATED[:2])
            ]
            value = entry.reading.value
            if entry.field == "distance":
                change = Change(distance=value if value < min(own) else None)
            else:
                is_raising = KINDS[entry.field].more_is_worse and entry.field != "antenna_spacing"
                change = Change(value / max(own) if is_raising and own and max(own) else 1.0)
            message = f"{quoted(one_line(entry.spot.text))} is worse than the table's own figures"
            fix = f"correct one of them, or pass {mapping_flag(entry.column, 'ignore')}"
            changes = {self.index[each]: change for each in records if each in self.index}
            self.add(entry.spot, "conflicting-values", message, fix, changes, is_telling=True)

    def loose_cells(self, layout: Layout, options: TableOptions) -> None:
        own = [each for each in self.records if each.anchor.sheet is layout.sheet]
        records = own or self.records
        known = _Known(records)
        by_row: dict[int, list[Spot]] = defaultdict(list)
        for each in layout.notes:
            by_row[each.row.number].append(each)
        for spots in by_row.values():
            text = " ".join(each.text for each in spots)
            self._loose(spots[0], text, None, known, ignoring_flag(spots[0]))
            self._words(spots[0], text, known, options, ignoring_flag(spots[0]))
        asides = list(layout.sheet.asides)
        if own and any(_is_new(f, own) for f in figures_in(layout.sheet.name, None)):
            asides.append(("the sheet's name", layout.sheet.name))
        for where, text in asides:
            self._loose(records[0].anchor, f"{where}: {text}", None, known, "")
            self._words(records[0].anchor, f"{where}: {text}", known, options, "")
        for spots in layout.strays:
            text = " ".join(each.text for each in spots if is_figure(each.cell))
            if technologies(spots[0].text) and len(spots) > 2:
                message = "this row looks like a transmitter, but is under no header that is known"
                fix = f"give its table headers, or pass {ignoring_flag(spots[0])}"
                self.account.fault(spots[0].row_position, "missing-column", message, fix)
            elif len(spots) > 2 and not own:
                message = "this row has figures, but is under no transmitter table's header"
                self.account.warn(
                    spots[0].row_position,
                    "row-skipped",
                    message,
                    "if it is a transmitter, move it there",
                )
            self._loose(spots[0], text, "" if own else None, known, ignoring_flag(spots[0]))
        for header, each in layout.totals:
            if is_figure(each.cell) and _total_tells(header, each, known, options.parts_rows):
                self._loose(each, each.text, header.symbol, known, ignoring_flag(each))

    def _words(
        self, at: Spot, text: str, known: "_Known", options: TableOptions, flag: str
    ) -> None:
        """A note that counts antennas or radios, changes a unit, or has bands transmit together."""
        together = 1 if options.parts_rows else known.radios
        counts = [each for each in counts_in(text) if each.is_of_each or each.number > together]
        units = [(name, symbol) for name, symbol in units_in(text) if symbol not in known.symbols]
        records = known.records if len(self.doubts) < _MOST_DOUBTS else known.records[:1]
        changes = {}
        for record in records if counts or units else ():
            factors = [c.number for c in counts if c.is_of_radios or may_be_one_chain(record)]
            factors += (_reread(record, name, symbol) for name, symbol in units)
            changes[self.index[record]] = Change(max([1.0, *factors]))
        message = (
            f"{quoted(one_line(text))} could change the verdict, and the table does not show it"
        )
        fix = "make the table say it, or " + (f"pass {flag}" if flag else "remove it")
        self.add(at, "unknown-column", message, fix, changes)
        if not options.alternatives and says_bands_add(text):
            added = {self.index[record]: change for record, change in _other_bands(records)}
            self.add(at, "unknown-column", message, fix, added)

    def _loose(self, at: Spot, text: str, default: str | None, known: "_Known", flag: str) -> None:
        found = [
            f for f in figures_in_prose(text, default) if f.symbol or abs(f.number) < MOST_BARE
        ]
        frequencies = [f.si for f in found if f.symbol in kinds.FREQUENCY.units and f.si > 0]
        powers = [f.si for f in found if f.symbol in kinds.POWER.units and f.si > 0]
        message = f"{quoted(one_line(text))} holds a figure that could change the verdict"
        fix = "put it in the table, pass it with --given, or " + (
            f"pass {flag}" if flag else "remove it"
        )
        if frequencies and powers and not known.covers(frequencies, max(powers)):
            gain = max([known.gain, *(f.si for f in found if f.symbol in ("dBi", "dBd"))])
            added = (min(frequencies), max(frequencies), max(powers), gain)
            message = f"{quoted(one_line(text))} may be a transmitter, and could change the verdict"
            self.add(
                at,
                "unknown-column",
                message,
                fix,
                {self.index[known.strongest]: Change(added=added)},
                is_telling=True,
            )
            return
        found = [f for f in found if f.symbol not in kinds.FREQUENCY.units and not known.has(f)]
        if frequencies and powers:
            found = [f for f in found if f.symbol not in kinds.POWER.units]
        worst = (
            worst_change(f, known.strongest, is_instead=True) for f in found if f.symbol != "%"
        )
        change = Change.worst_of(worst)
        if change.matters:
            # Past the most doubts it is a fault, for which one transmitter is enough.
            records = known.records if len(self.doubts) < _MOST_DOUBTS else known.records[:1]
            self.add(at, "unknown-column", message, fix, {self.index[r]: change for r in records})


class _Known:
    """What some transmitters state, for telling whether a note says anything new."""

    def __init__(self, records: Sequence[Record]) -> None:
        self.records = records
        self.strongest = max(records, key=lambda record: power_of(record)[0])
        entries = [entry for record in records for entry in record.entries]
        self.gain = max((e.reading.value for e in entries if e.field in GAINS), default=1.0)
        self.symbols = {entry.reading.unit.symbol for entry in entries}
        by_radio: dict[object, float] = defaultdict(float)
        for record in records:
            radio = record.word("radio") or record
            by_radio[radio] = max(by_radio[radio], _whole_power(record))
        self.radios, self.total_power = len(by_radio), sum(by_radio.values())
        self.values = {(e.reading.unit.dimension, f"{e.reading.value:.3g}") for e in entries}
        spreads = (re.search(r"± ?([\d.]+)", entry.reading.clean) for entry in entries)
        decibels = (unit("dB").to_si(min(float(each[1]), 99)) for each in spreads if each)
        self.values |= {(unit("dB").dimension, f"{each:.3g}") for each in decibels}
        self.bands = list({(*band, power_of(r)[0]) for r in records if (band := r.band)})[:500]

    def has(self, figure: Figure) -> bool:
        return (
            bool(figure.symbol)
            and (unit(figure.symbol).dimension, f"{figure.si:.3g}") in self.values
        )

    def covers(self, frequencies: list[float], power: float) -> bool:
        low, high = min(frequencies) / 1.05, max(frequencies) * 1.05
        return any(
            start <= high and low <= end and power <= 1.05 * own for start, end, own in self.bands
        )


def _whole_power(record: Record) -> float:
    """Of all its antennas, with its tolerance."""
    chains: dict[str, float] = defaultdict(float)
    for entry in record.of(*CONDUCTED) or record.of("eirp", "erp"):
        chain = entry.column.header.chain
        chains[chain] = max(chains[chain], entry.reading.value)
    count, tolerance = (
        max([1.0, *(each.reading.value for each in record.of(name))])
        for name in ("antennas", "tolerance")
    )
    return max(chains.pop("", 0.0) * count, sum(chains.values())) * tolerance


def _reread(record: Record, name: str, symbol: str) -> float:
    """How much greater a gain or a power is, if its number is in another unit."""
    if name not in (*GAINS, *CONDUCTED, "eirp", "erp") or symbol not in KINDS[name].units:
        return 1.0
    alike = GAINS if name in GAINS else (*CONDUCTED, "eirp", "erp")
    readings = (entry.reading for entry in record.of(*alike) if entry.reading.value)
    return max([1.0, *(Figure(r.unit.from_si(r.value), symbol, "").si / r.value for r in readings)])


def _other_bands(records: Sequence[Record]) -> Iterator[tuple[Record, Change]]:
    """Each band of a radio but its strongest, as a radio of its own."""

    def gain(record: Record) -> float:
        gains = record.of(*GAINS) if record.of(*CONDUCTED) else ()
        return max((entry.reading.value for entry in gains), default=1.0)

    seen: dict[str, list[float]] = defaultdict(list)
    for record in sorted(records, key=lambda each: -_whole_power(each) * gain(each)):
        if not (record.band and record.word("radio")):
            continue
        low, bands = record.band[0], seen[record.word("radio")]
        if all(not each / 1.2 < low < each * 1.2 for each in bands):
            if bands:
                yield record, Change(added=(*record.band, _whole_power(record), gain(record)))
            bands.append(low)


def _total_tells(header: Header, total: Spot, known: _Known, are_alternatives: bool) -> bool:
    """Whether a cell in a row of totals says more than the sum of the rows."""
    is_source = header.field in ("eirp", "erp") and not known.strongest.of(*CONDUCTED)
    if (header.field in CONDUCTED or is_source) and not are_alternatives:
        found = figures_in(total.text, header.symbol)
        return any(f.symbol in kinds.POWER.units and f.si > 1.05 * known.total_power for f in found)
    powers = (*CONDUCTED, "eirp", "erp") if are_alternatives else ()
    return header.field in ("distance", *GAINS, *powers)


def _is_in_band(figure: Figure, record: Record) -> bool:
    low, high = record.band or (0, 0)
    return figure.symbol in kinds.FREQUENCY.units and low / 1.05 <= figure.si <= high * 1.05


def _is_new(figure: Figure, records: Sequence[Record]) -> bool:
    is_exposure = figure.symbol in (*kinds.POWER.units, "dB", "dBi", "dBd", *kinds.LENGTH.units)
    is_band = figure.symbol == "m" or (figure.symbol == "cm" and figure.number in (70, 33, 23, 13))
    return is_exposure and not is_band and not _Known(records).has(figure)
