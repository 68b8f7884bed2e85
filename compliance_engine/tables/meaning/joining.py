"""Joins the blocks that each hold part of a transmitter, where only one joining is possible."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from compliance_engine.documents.remedies import either
from compliance_engine.documents.words import quoted
from compliance_engine.tables.account import Account, set_column, set_row
from compliance_engine.tables.layout.blocks import Block, Column
from compliance_engine.tables.meaning.records import Entry, Record, transmitter_blocks
from compliance_engine.tables.practice import PRACTICE
from compliance_engine.tables.words.fields import (
    CONDUCTED,
    FREQUENCIES,
    GAINS,
    GIVEN_BESIDE,
    RADIATED,
    RESULTS,
    SOURCES,
)
from compliance_engine.tables.words.headers import read_header
from compliance_engine.tables.words.lexer import is_figure
from compliance_engine.tables.words.lexicon import plain_words, technologies

# Past this many pairs of records, only equal names are looked for, so that time stays linear.
_MOST_PAIRS = 250_000
_LOWERING = ("loss", "duty_cycle", "on_air.transmit", "on_air.listen")
_ALIKE: dict[str, tuple[str, ...]] = dict.fromkeys(FREQUENCIES, FREQUENCIES)
_ALIKE |= dict.fromkeys(GAINS, GAINS)
_ALIKE |= dict.fromkeys((*CONDUCTED, *RADIATED), (*CONDUCTED, *RADIATED))


def _lacks(record: Record, name: str) -> bool:
    return not record.of(*_ALIKE.get(name, (name,)))


def _takes_given(record: Record, name: str) -> bool:
    return not record.of(name) if name in GIVEN_BESIDE else _lacks(record, name)


def _name(record: Record) -> tuple[str, ...]:
    text = (
        record.word("id")
        or record.word("radio")
        or record.caption * bool(technologies(record.caption))
    )
    return tuple(plain_words(text[:200]))


def _overlap(one: Record, other: Record) -> bool:
    first, second = one.band, other.band
    return bool(first and second and first[0] <= second[1] and second[0] <= first[1])


def _matches(one: Record, other: Record) -> bool:
    """They agree in the name or the frequency, and differ in neither."""
    names = [set(_name(each)) for each in (one, other)]
    families = [technologies(" ".join(_name(each)) + " " + each.caption) for each in (one, other)]
    if all(families) and families[0].isdisjoint(families[1]):
        return False
    if one.band and other.band:
        return _overlap(one, other)
    return all(names) and (names[0] <= names[1] or names[1] <= names[0])


class Joiner:
    def __init__(self, records: Sequence[Record], given: Sequence[Entry], account: Account) -> None:
        self.given, self.account = given, account
        self.tables = {each.block: each.table for each in records}
        is_source = transmitter_blocks(self.tables.values())
        self.transmitters = [each for each in records if is_source[each.block]]
        self.parts = [each for each in records if not is_source[each.block]]
        self.order = {block: n for n, block in enumerate(dict.fromkeys(r.block for r in records))}
        self.is_small = len(self.parts) * len(records) <= _MOST_PAIRS
        self.is_tiny = len(records) ** 2 <= _MOST_PAIRS
        self.work = 0
        self.by_name: dict[tuple[str, ...], list[Record]] = defaultdict(list)
        for each in self.transmitters:
            self.by_name[_name(each)].append(each)
        # Figures that are worse than the transmitters' own, but may not be about them.
        self.doubtful: list[tuple[Entry, list[Record]]] = []

    def run(self) -> list[Record]:
        if self.is_tiny:
            self._merge_halves()
        general = []
        for part in self.parts:
            found = self._candidates(part)
            if found:
                self._supply(part, found, is_theirs=True)
            else:
                general.append(part)
        self._supply_all(general)
        self._fill_merged_cells()
        if self.is_tiny:
            self._borrow()
        for each in self.transmitters:
            each.entries += [entry for entry in self.given if _takes_given(each, entry.field)]
        return self.transmitters

    def _candidates(self, part: Record) -> list[Record]:
        pool = self.transmitters if self.is_small else self.by_name[_name(part)]
        if not (self.is_small or self._affords(part, pool)):
            return []
        found = [each for each in pool if _matches(part, each)]
        named = [each for each in found if _name(each) == _name(part) and _name(part)]
        return named or found

    def _merge_halves(self) -> None:
        """Such as a table of measured powers, and one of tune-up powers for the same modes."""
        gone: set[Record] = set()
        kinds = {block: table.fields & {*SOURCES} for block, table in self.tables.items()}
        for part in sorted(self.transmitters, key=_detail) if len(kinds) > 1 else ():
            is_summary = part.block.is_form and _detail(part) < 3 and len(part.block.captions) == 1
            found = [
                each
                for each in self.transmitters
                if each.block is not part.block
                and each not in gone
                and (
                    kinds[each.block].isdisjoint(kinds[part.block])
                    or (is_summary and not each.block.is_form)
                )
                and _matches(part, each)
                and _antenna(each) == _antenna(part)
                and (not _name(each) or not _name(part) or set(_name(each)) & set(_name(part)))
            ]
            same = [each for each in found if each.band == part.band and _name(each) == _name(part)]
            is_coarser = not part.band or part.band[0] < part.band[1]
            if same[1:] or not found or not (same or is_coarser or len(found) == 1):
                continue
            gone.add(part)
            self._supply(part, same or found, is_theirs=not is_summary)
        self.transmitters = [each for each in self.transmitters if each not in gone]

    def _supply(self, part: Record, targets: list[Record], is_theirs: bool) -> None:
        """What a target lacks, it takes. What it has, the worse of the two gives."""
        is_single = len(targets) == 1
        entries = [each for each in part.entries if is_single or each.field not in RESULTS]
        owned: dict[int, list[Record]] = defaultdict(list)
        for target in targets:
            own = {entry.field for entry in entries if not _lacks(target, entry.field)}
            for index, entry in enumerate(entries):
                is_from_a_part = all(
                    e.column not in target.block.columns for e in target.of(entry.field)
                )
                if entry.field in FREQUENCIES and entry.field in own:
                    owned[index].append(target)
                elif (
                    entry.field not in own
                    or is_theirs
                    or entry.field in RESULTS
                    or (is_from_a_part and target.of(entry.field))
                ):
                    target.entries.append(entry)
                else:
                    owned[index].append(target)
            target.texts += part.texts
            target.extras += part.extras
            for key, said in part.words.items():
                if key != "id" or is_single:
                    target.say(key, *said)
        self.doubtful += [(entries[index], records) for index, records in owned.items()]

    def _supply_all(self, parts: list[Record]) -> None:
        """Parts that name no transmitter: a form of settings, or a list of antennas."""
        sheets: dict[str, list[Record]] = defaultdict(list)
        for each in self.transmitters:
            sheets[each.anchor.sheet.name].append(each)
        unplaced = {each for each in self.transmitters if not each.band}
        channels = [part for part in parts if part.band]
        is_one_band = bool(channels) and (
            len(channels) == 1
            or max(p.band[1] for p in channels if p.band)
            <= PRACTICE.widest_band * min(p.band[0] for p in channels if p.band)
        )
        for part in parts:
            targets = sheets.get(part.anchor.sheet.name) or self.transmitters
            if part.band:
                targets = [each for each in targets if each in unplaced and is_one_band]
                if not targets:
                    self._refuse_unmatched(part)
                    continue
            if not (part.entries or part.texts or part.words or part.extras):
                continue
            if not self._affords(part, targets):
                return
            self._supply_one(part, targets)

    def _affords(self, part: Record, targets: list[Record]) -> bool:
        was_within, self.work = self.work <= _MOST_PAIRS, self.work + len(targets)
        if was_within and self.work > _MOST_PAIRS:
            message = "there are too many separate blocks to join"
            self.account.fault(part.anchor.position, "too-large", message, "make them one table")
        return self.work <= _MOST_PAIRS

    def _supply_one(self, part: Record, targets: list[Record]) -> None:
        if part.anchor.sheet is not targets[0].anchor.sheet:
            # Another sheet's settings may be another device's, so they ease nothing.
            part.words.pop("tier", None)
            if part.word("body") == "limb":
                del part.words["body"]
        families = technologies(f"{part.word('id')} {part.caption}")
        alike = [t for t in targets if families & technologies(f"{t.word('id')} {t.caption}")]
        blocks = list(dict.fromkeys(each.block for each in targets))
        # A loss or a duty cycle is only that of the table that it stands over, or the only table.
        following = next((b for b in blocks if self.order[b] > self.order[part.block]), None)
        is_list = len(part.block.captions) > 1
        near = alike or [t for t in targets if len(blocks) == 1 or t.block is following]
        lowering = [each for each in part.entries if each.field in _LOWERING]
        part.entries = [each for each in part.entries if each not in lowering]
        waiting = [each for each in targets if not each.band] if part.band else []
        self._supply(part, alike or targets, is_theirs=False)
        for each in waiting:
            each.entries += [e for e in part.of(*FREQUENCIES) if e not in each.entries]
        for target in near if not (is_list or (families and not alike)) else ():
            target.entries += [each for each in lowering if _lacks(target, each.field)]
        for entry in lowering if not is_list else ():
            if stating := [
                each for each in near if each.table.of(entry.field) and each.of(entry.field)
            ]:
                self.doubtful.append((entry, stating))

    def _refuse_unmatched(self, part: Record) -> None:
        entry = part.of(*FREQUENCIES)[0]
        message = f"no transmitter's power goes with the frequency {quoted(entry.spot.text)}"
        fix = "give it a power or its row's name, or " + set_row(entry.spot)
        unknown = (c for c, each in part.texts if not c.field and is_figure(each.cell))
        if remedies := [set_column(column, "power") for column in unknown][:5]:
            fix = "if a column is its power, " + either(*remedies) + "; if not, " + fix
        self.account.fault(entry.spot.position, "missing-value", message, fix)

    def _fill_merged_cells(self) -> None:
        """A gain or distance merged over one radio's channels is left on one row of a CSV."""
        flagged = {entry.field for entry in self.given}
        blocks: dict[Block, list[Record]] = defaultdict(list)
        for each in self.transmitters:
            blocks[each.block].append(each)
        for table, records in ((self.tables[block], held) for block, held in blocks.items()):
            for name in (
                name for name in ("gain", "distance") if table.of(name) and name not in flagged
            ):
                for run in _runs(records):
                    stated = sorted(
                        (e for each in run for e in each.of(name)), key=lambda e: e.reading.value
                    )
                    worst = stated[-1:] if name == "gain" else stated[:1]
                    for each in (
                        each for each in run if stated and _is_blank_in(each, table.of(name))
                    ):
                        each.entries += worst
                        self.account.note(
                            each.anchor.row_position,
                            "filled",
                            f"takes the {name} of its other channels",
                        )

    def _borrow(self) -> None:
        """A table of powers takes the frequency or gain that another gives for the same mode."""
        for each in self.transmitters:
            wanted = [
                n
                for n in ("frequency", "gain", "distance")
                if _lacks(each, n) and not each.table.of(*_ALIKE.get(n, (n,)))
            ]
            others = (
                o
                for o in self.transmitters
                if wanted and o.block is not each.block and _matches(each, o)
            )
            for other in list(others):
                each.entries += [
                    e
                    for n in wanted
                    for e in other.of(*_ALIKE.get(n, (n,)))
                    if e not in each.entries
                ]


def _is_blank_in(record: Record, columns: Iterable[Column]) -> bool:
    return not any(column.spots[record.index].text for column in columns)


def _detail(record: Record) -> int:
    """The fewer of its inputs a record has, the sooner it is merged into another."""
    return sum(not _lacks(record, name) for name in ("frequency", "gain", "distance"))


def _antenna(record: Record) -> str:
    return read_header(record.caption, {}).chain or read_header(record.word("id"), {}).chain


def _runs(records: list[Record]) -> Iterable[list[Record]]:
    """Neighbours in one band, with one name among them."""
    run: list[Record] = []
    name = ""
    for each in records:
        own, first = each.word("id"), run[0] if run else each
        low, high = (each.band or (0, 0))[0], (first.band or (0, 0))[0]
        is_near = 0 < min(low, high) * PRACTICE.widest_band >= max(low, high)
        is_same = each.caption == first.caption and each.word("radio") in ("", first.word("radio"))
        if run and not (is_near and is_same and (not own or not name or own == name)):
            yield run
            run, name = [], ""
        run.append(each)
        name = name or own
    yield run
