"""One device of a file, with all the ways in which it can be read."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from pathlib import PurePath

from compliance_engine.devices.model import CellRole, Device, Printed
from compliance_engine.documents.diagnostics import Note
from compliance_engine.documents.remedies import Setting
from compliance_engine.documents.words import first_few, quoted
from compliance_engine.frozen import frozen
from compliance_engine.tables.account import Account, cell_roles, layout_notes
from compliance_engine.tables.assembly.device import Assembler
from compliance_engine.tables.layout.blocks import Block, Column, Layout
from compliance_engine.tables.meaning.bands import take_named_band
from compliance_engine.tables.meaning.cells import read_record
from compliance_engine.tables.meaning.choices import Gatherer
from compliance_engine.tables.meaning.joining import Joiner
from compliance_engine.tables.meaning.loose import LooseCells
from compliance_engine.tables.meaning.own_inputs import take_own_inputs
from compliance_engine.tables.meaning.plan import (
    ANSWERED,
    EXPOSURES,
    Candidate,
    Marks,
    Plan,
    Role,
    Row,
    Sense,
)
from compliance_engine.tables.meaning.records import Entry, Record, Table, supplied
from compliance_engine.tables.meaning.totals import compare_total
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.words.fields import KINDS, RESULTS
from compliance_engine.tables.words.lexer import one_line
from compliance_engine.units.numbers import QuantityError

_OF_NOTES = ("counted", "not-taken-in")
_Description = tuple[list[Note], tuple[CellRole, ...]]


@frozen
class File:
    """What the devices of a file share."""

    # What there is to say of the file as a whole.
    account: Account
    options: TableOptions
    given: Mapping[str, str]
    layouts: Sequence[Layout]
    senses: Mapping[Column, Sense]
    # The decimal marks that each block proves, or else the file.
    marks: Mapping[Block, Marks]
    filled: frozenset[Column]
    # The first candidate of each choice.
    plan: Plan
    _described: dict[frozenset[tuple[Column, Role]], _Description] = field(default_factory=dict)

    def records(self, rows: Iterable[Row], plan: Plan, account: Account) -> list[Record]:
        tables: dict[Block, Table] = {}
        records = []
        for block, index in rows:
            if block not in tables:
                tables[block] = Table(block, plan.roles, self.marks[block] or plan.marks)
            records.append(read_record(tables[block], index, self.filled, account))
        return records

    def described(self, changed: Mapping[Column, Role]) -> _Description:
        """The notes on each column, and the role of every cell."""
        if (key := frozenset(changed.items())) not in self._described:
            roles, several = {**self.plan.roles, **changed}, len(self.layouts) > 1
            notes = [note for each in self.layouts for note in layout_notes(each, roles, several)]
            cells = tuple(role for each in self.layouts for role in cell_roles(each, roles))
            self._described[key] = notes, cells
        if self.options.seen:
            self.options.seen.roles |= changed
        return self._described[key]


class Readings:
    """`records` are its rows under the first candidate of each choice."""

    def __init__(
        self, file: File, name: str, rows: Sequence[Row], layouts: Sequence[Layout]
    ) -> None:
        self.file, self.rows = file, rows
        self.name = name or PurePath(file.account.file or "table").stem
        self.account = Account(file.account.file)
        joiner = self._joined(file.plan, self.account)
        self.records = joiner.transmitters
        found = Gatherer(self.records, file.options, self.account)
        found.columns(file.senses)
        found.decimal_mark(file.marks)
        found.rows(
            {record.word("body") or file.given.get("body") for record in self.records} == {"limb"}
        )
        found.texts()
        found.radios()
        found.rivals(joiner.doubtful)
        found.settings(file.given)
        loose = LooseCells(found)
        self.totals: list[Printed] = []
        for layout in layouts:
            loose.read(layout)
            for header, at in layout.totals:
                if total := compare_total(at, self.records, self.account):
                    text = at.cell.shown or at.text
                    self.totals.append(
                        Printed("", header.field, "total", total, text, header.text, at.position)
                    )
        self.choices = found.choices
        self.plan = file.plan._replace(effects=tuple(loose.counted))
        if loose.passed:
            said = first_few((quoted(one_line(each.text)) for each in loose.passed), 5)
            self.account.notes.append(Note("not-taken-in", f"not taken in: {said}"))

    def printed_exposures(self) -> list[Entry]:
        """Those that should be ours: the user has neither moved the rows nor said what they are."""
        options = self.file.options
        is_moved = options.distance or options.site or "distance" in self.file.given
        entries = (
            each for record in self.records if not is_moved for each in record.of(*EXPOSURES)
        )
        return [each for each in entries if ANSWERED not in each.role.traits]

    def _joined(self, plan: Plan, account: Account) -> Joiner:
        file = self.file
        records = file.records(self.rows, plan, account)
        for record in records if not (file.options.distance or "distance" in file.given) else ():
            # With no distance of its own, a row is at that of its "Power density at 20 cm".
            for column in record.table.of(*RESULTS) if not record.table.of("distance") else ():
                with suppress(QuantityError):
                    entry = supplied("distance", plan.roles[column].at_distance, column.anchor)
                    record.entries.append(entry._replace(spot=column.anchor, column=column))
        given = [
            supplied(k, text, records[0].anchor) for k, text in file.given.items() if k in KINDS
        ]
        joiner = Joiner(records, given, account)
        joiner.run()
        # A band's name stands for its uplink, which a site's antennas do not transmit.
        for record in joiner.transmitters if not file.options.site else ():
            take_named_band(record, account)
        for record in joiner.transmitters:
            take_own_inputs(record, file.options.own_inputs())
        return joiner

    def device(self, taken: Sequence[Candidate] = (), is_described: bool = False) -> Device:
        """With these candidates in place of the first ones of their choices."""
        file, plan = self.file, self.plan.taking(taken)
        account = Account(file.account.file, list(self.account.faults) if not taken else [])
        is_first = not (taken or plan.effects)
        records = self.records if is_first else self._joined(plan, account).transmitters
        account.notes += (
            each for each in self.account.notes if each.code not in _OF_NOTES and is_first
        )
        effects = (e for choice in self.choices for e in choice.candidates[-1].effects.values())
        may_lack_bands = any(key == "frequency" for each in effects for key, _ in each.stated)
        device = Assembler(records, plan, file.options, account).device(
            self.name, file.given, may_lack_bands
        )
        if not is_described:
            return device
        notes, cells = file.described(
            _also_read(records, plan) | {c: r for each in taken for c, r in each.roles.items()}
        )
        own = (each for each in self.account.notes if each.code in _OF_NOTES)
        given = (_given(key, text, records) for key, text in file.given.items())
        said = [
            *notes,
            *file.account.notes,
            *own,
            *account.notes[:-1][:20],
            *given,
            *account.notes[-1:],
        ]
        warnings = (
            *file.account.warnings,
            *self.account.warnings,
            *account.warnings,
            *device.warnings,
        )
        return replace(
            device,
            warnings=tuple(dict.fromkeys(warnings)),
            notes=tuple(dict.fromkeys(said)),
            cells=cells,
            printed=(*device.printed, *self.totals),
        )


def _also_read(records: Sequence[Record], plan: Plan) -> dict[Column, Role]:
    """Label columns that gave a band by its name, or one of the rules' own inputs."""
    roles: dict[Column, Role] = {}
    for record in records:
        used = [*record.extras, *((each.role, each.spot) for each in record.of("frequency"))]
        for column, at in record.texts:
            if plan.roles[column].field in ("", "ignore"):
                roles.update((column, role) for role, spot in used if spot is at)
    return roles


def _given(key: str, text: str, records: Sequence[Record]) -> Note:
    is_used = any(not each.spot.text for record in records for each in record.of(key))
    is_used |= key not in KINDS and not all(record.word(key) for record in records)
    use = "where the table has none" if is_used else "is not used, since every row has its own"
    return Note("given", f"{key} {text}, from " + Setting("given") + f", {use}")
