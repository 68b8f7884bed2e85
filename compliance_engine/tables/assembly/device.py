"""Joined records and a plan to one device: its names, and what its rows share."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from compliance_engine.devices.inputs import ANTENNA_KIND
from compliance_engine.devices.model import Device, Printed
from compliance_engine.documents.diagnostics import Diagnostic, InputError, raise_any
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.location import Location
from compliance_engine.documents.remedies import Give, SetColumn, either
from compliance_engine.documents.schema import MAX_FAULTS
from compliance_engine.documents.words import quoted
from compliance_engine.sites.builder import build_site
from compliance_engine.tables.account import Account, set_row
from compliance_engine.tables.assembly.antennas import write_antenna
from compliance_engine.tables.assembly.effects import amend, moved, radios_beside
from compliance_engine.tables.assembly.radios import radios_of
from compliance_engine.tables.assembly.site_file import joined, sheet_path
from compliance_engine.tables.assembly.transmitter import Writer
from compliance_engine.tables.meaning.plan import Effect, Plan
from compliance_engine.tables.meaning.records import Record, supplied
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.words.fields import RESULTS, SETTINGS, SOURCES
from compliance_engine.tables.words.lexicon import strictest_first
from compliance_engine.units.numbers import QuantityError

_Written = tuple[dict[str, Any], list[Effect]]


class Assembler:
    """The device's first transmitters are the records', in their order."""

    def __init__(
        self, records: Sequence[Record], plan: Plan, options: TableOptions, account: Account
    ) -> None:
        self.records, self.options, self.account = records, options, account
        self.effects = {record: plan.effects_on(record.row) for record in records}
        self.places: dict[KeyPath, Location] = {(): records[0].block.anchor.row_position}
        self.uses: Counter[str] = Counter()
        self.printed: list[Printed] = []

    def device(self, name: str, given: Mapping[str, str], may_lack_bands: bool) -> Device:
        for record, effects in self.effects.items():
            for key, text in (pair for each in effects for pair in each.stated):
                if key in (*SETTINGS, ANTENNA_KIND):
                    record.words[key] = text, record.anchor
                    continue
                try:
                    record.entries.append(supplied(key, text, record.anchor))
                except QuantityError as error:
                    message = f"a note's {quoted(text)} {error.cause}"
                    self.account.fault(record.anchor.position, error.code, message, error.fix)
        data: dict[str, Any] = {"name": name[:500]}
        data |= {key: word for key in SETTINGS if (word := self._setting(key) or given.get(key))}
        if spacings := [entry for record in self.records for entry in record.of("antenna_spacing")]:
            data["antenna_spacing"] = min(spacings, key=lambda e: e.reading.value).reading.clean
        radios, assumed = radios_of(self.records, self.options.alternatives)
        self.account.notes += [assumed] * (not self.options.site)
        written = self._transmitters(radios, data.get("body") == "limb")
        distances = {each.get("distance") for each, _ in written}
        if len(distances) == 1 and None not in distances:
            data["distance"] = distances.pop()
            for each, _ in written:
                del each["distance"]
        for each, effects in written:
            moved(each, effects, data.get("distance") or self.options.distance)
            said = dict(pair for effect in effects for pair in effect.stated)
            if kind := given.get(ANTENNA_KIND) or said.get(ANTENNA_KIND):
                each["antenna"] = {"kind": kind} | each.get("antenna", {})
        device = self._build(data | {"transmitters": [each for each, _ in written]}, may_lack_bands)
        powerless = {
            each["id"]: set_row(record.anchor)
            for record, (each, _) in zip(self.records, written, strict=False)
            if not record.of(*SOURCES) and not record.block.is_form
        }
        return replace(device, printed=tuple(self.printed), powerless=powerless)

    def _setting(self, key: str) -> str:
        """Where rows differ, the strictest holds for the device."""
        stated = [record.words[key] for record in self.records if key in record.words]
        if not stated:
            return ""
        word, at = min(stated, key=lambda each: strictest_first(key).index(each[0]))
        self.places[key,] = at.position
        if len({each for each, _ in stated}) > 1:
            message = f"the rows differ in their {key}, so the strictest, {word}, holds for all"
            self.account.warn(at.position, "conflicting-values", message, "check each by itself")
        return word

    def _transmitters(self, radios: Mapping[Record, str], is_limb: bool) -> list[_Written]:
        has_captions = len({record.caption for record in self.records}) > 1
        written, more = list[_Written](), list[_Written]()
        for index, (record, effects) in enumerate(self.effects.items()):
            names = {"id": self._name(record, has_captions)}
            twins = list(dict.fromkeys(each.radiated for each in effects if each.radiated))
            if record in radios or twins:
                names["radio"] = radios.get(record) or f"radio of {names['id']}"
            writer, *others = (self._write(record, is_limb, each) for each in ("", *twins))
            self.places |= {("transmitters", index, *key): at for key, at in writer.places.items()}
            if "radio" in record.words:
                self.places["transmitters", index, "radio"] = record.words["radio"][1].position
            self._keep_printed(names["id"], writer)
            # What is judged as well as a row is an alternative to it, so the worse counts.
            for each in (writer, *others):
                own = (
                    names
                    | each.data
                    | ({"id": self._unique(names["id"])} if each in others else {})
                )
                amend(own, each.factor, effects)
                (written if each is writer else more).append((own, effects))
            beside = radios_beside(writer.data, effects)
            more += (({"id": self._unique("a note")} | each, effects) for each in beside)
        return written + more

    def _write(self, record: Record, is_limb: bool, radiated: str) -> Writer:
        writer = Writer(record, is_limb, self.account).write(bool(self.options.distance), radiated)
        if self.options.site:
            write_antenna(writer, sheet_path(self.options.site).parent)
        return writer

    def _keep_printed(self, name: str, writer: Writer) -> None:
        claimed = writer.data.get("claimed", ())
        for entry in (each for each in writer.record.entries if each.spot.text):
            is_taken = any(entry is each for each in writer.taken)
            is_result = entry.field in RESULTS or entry.field in claimed
            use = "taken" if is_taken else "result" if is_result else "stated"
            text, at = entry.spot.cell.shown or entry.spot.text, entry.spot.position
            label = entry.column.header.text
            self.printed.append(Printed(name, entry.field, use, entry.reading, text, label, at))

    def _name(self, record: Record, has_captions: bool) -> str:
        anchor, name = record.anchor, record.word("id")
        if self.options.site:
            name = " ".join(
                filter(None, (c.spots[record.index].text for c in record.table.of("id")))
            )
        if not name and record.caption and (has_captions or record.block.is_form):
            name = record.caption
        elif not name:
            name = anchor.sheet.name if record.block.is_form else ""
        return self._unique(" ".join(name.split())[:180] or f"row {anchor.row.number}")

    def _unique(self, name: str) -> str:
        self.uses[name] += 1
        return name if self.uses[name] == 1 else self._unique(f"{name} ({self.uses[name]})")

    def _lacking_bands(self, document: Document) -> Iterator[Diagnostic]:
        listed = document.data["transmitters"]
        lacking = [index for index, each in enumerate(listed) if "frequency" not in each]
        if lacking and "frequency" not in self.options.unread():
            fix = "add it, or " + either(SetColumn(None, "frequency"), Give("frequency"))
            for index in lacking[:MAX_FAULTS]:
                path = ("transmitters", index, "frequency")
                message = f'transmitter {quoted(listed[index]["id"])} has no "frequency"'
                yield document.diagnostic(path, "missing-key", message, fix)

    def _build(self, data: dict[str, Any], may_lack_bands: bool) -> Device:
        account, places = self.account, self.places
        # A row with a bad cell would only be reported again, as lacking that value.
        reported = {fault.line for fault in account.faults}
        document = Document(account.file, data, lambda: places)
        lacking = () if may_lack_bands else self._lacking_bands(document)
        faults = [*account.faults, *(fault for fault in lacking if fault.line not in reported)]
        if self.options.site:
            raise_any(faults)
            document = joined(self.options.site, document)
        try:
            device = build_site(document, self.options.distance)
        except InputError as error:
            raise_any([*faults, *(each for each in error.diagnostics if each.line not in reported)])
            raise
        raise_any(faults)
        return device
