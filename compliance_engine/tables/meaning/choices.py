"""Gathers the open choices of one device: its columns, its rows, and the words in them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from compliance_engine.devices.inputs import INPUTS
from compliance_engine.documents.remedies import Give, Remedy
from compliance_engine.documents.words import quoted
from compliance_engine.tables.account import Account, role_words, set_column
from compliance_engine.tables.layout.blocks import Block, Column, Spot
from compliance_engine.tables.meaning import notes
from compliance_engine.tables.meaning.counts import counts
from compliance_engine.tables.meaning.factors import increases
from compliance_engine.tables.meaning.plan import (
    PRINTED,
    Candidate,
    Choice,
    Effect,
    Evidence,
    Marks,
    Role,
    Row,
    Sense,
)
from compliance_engine.tables.meaning.quantities import band_between, source_beside
from compliance_engine.tables.meaning.records import Entry, Record, Table
from compliance_engine.tables.meaning.rows import Suspicion, suspicions
from compliance_engine.tables.meaning.text import Style, Text, Worry, merged
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.words.fields import (
    CONDUCTED,
    FIELDS,
    FREQUENCIES,
    GAINS,
    KINDS,
    POWERS,
    RADIATED,
    SETTINGS,
)
from compliance_engine.tables.words.headers import read_header
from compliance_engine.tables.words.lexer import (
    Token,
    is_figure,
    is_hedged_figure,
    one_line,
    quantities,
    tokens,
)
from compliance_engine.tables.words.lexicon import (
    choices_in,
    listed,
    plain_words,
    says,
    strictest_first,
)
from compliance_engine.units.numbers import has_doubtful_mark

MOST_CHOICES = 200
# One frequency in two units may differ in its last bits.
_SAME_FREQUENCY = 1 - 1e-9
_UNKNOWN, _UNCLEAR = "unknown-column", "ambiguous-column"
_OWN_ROW = "give that radio a row of its own"
_NOT_SHOWN = "says something that the table does not show"


class Gatherer:
    def __init__(self, records: Sequence[Record], options: TableOptions, account: Account) -> None:
        self.records, self.options, self.account = records, options, account
        self.choices: list[Choice] = []

    def _add(self, choice: Choice) -> None:
        if len(self.choices) < MOST_CHOICES:
            self.choices.append(choice)
        else:
            fix = "too much is unclear to try it all; remove it, or say what it is"
            self.account.fault(choice.at, choice.code, choice.doubt, fix)

    def columns(self, senses: Mapping[Column, Sense]) -> None:
        cells: dict[Column, dict[Row, Spot]] = defaultdict(dict)
        for record in self.records:
            for column, each in chain(record.texts, ((e.column, e.spot) for e in record.entries)):
                if column in senses and senses[column].is_open and column.holds_a_figure(each):
                    cells[column][record.row] = each
        for column, held in cells.items():
            roles, cause, evidence, beside = senses[column]
            found = {row: quantities(each.cell.shown or each.text) for row, each in held.items()}
            is_plain = evidence.digits and all(len(each) == 1 for each in found.values())
            figures: dict[Row | None, Token] = {
                row: each[0]._replace(symbol=each[0].symbol or column.header.symbol)
                for row, each in found.items()
                if is_plain
            }
            subject = f"the column {column.label}" if column.header.text else "this column"
            candidates = tuple(_as_role(column, role) for role in roles)
            if beside == "ratio":
                candidates += (self._share(column, chain(*found.values())),)
            elif beside:
                candidates += (self._beside(column, beside),)
            is_telling = column.header.is_telling or (evidence.may_ease and evidence.reported < 2)
            self._add(
                Choice(
                    column.anchor.position,
                    _code(column, roles),
                    f"{subject} {cause}",
                    candidates,
                    evidence,
                    figures,
                    column,
                    any(role.field in ("distance", "frequency") for role in roles),
                    is_telling,
                )
            )

    def _share(self, column: Column, figures: Iterable[Token]) -> Candidate:
        is_percentage = column.header.symbol == "%"
        shares = (
            (e.number or 0) / (100 if is_percentage or e.symbol == "%" else 1) for e in figures
        )
        effect = Effect(share=max([0.0, *shares]))
        effects = {record.row: effect for record in self.records}
        return Candidate("is the share of another radio", _OWN_ROW, effects=effects)

    def _beside(self, column: Column, key: str) -> Candidate:
        """The greatest of its figures, as a measurement of one more source."""
        own = ((e, r) for r in self.records for e in r.entries if e.column is column and r.band)
        effects = {}
        if greatest := max(own, key=lambda pair: pair[0].reading.value, default=None):
            entry, record = greatest
            effects[record.row] = source_beside(record, key, entry.reading.clean)
        return Candidate("is that of another source, which adds", _OWN_ROW, effects=effects)

    def decimal_mark(self, proven: Mapping[Block, Marks]) -> None:
        """Nothing else in the file shows whether "1,585" has a decimal comma."""
        entries = (e for record in self.records if not proven[record.block] for e in record.entries)
        texts = (each.spot for each in entries if not each.spot.cell.is_number)
        if at := next((each for each in texts if has_doubtful_mark(each.text, ",")), None):
            candidates = (
                Candidate("it parts thousands", "leave it out"),
                Candidate("it is a decimal comma", "write a point", marks=frozenset({","})),
            )
            doubt = f"the comma in {quoted(at.text)} could mean two things"
            evidence = Evidence(PRINTED, reported=2, may_ease=True)
            self._add(Choice(at.position, "ambiguous-number", doubt, candidates, evidence))

    def offer(
        self,
        at: Spot,
        text: str,
        worry: Worry,
        yes: Remedy | None,
        no: Remedy | str,
        code: str = _UNKNOWN,
    ) -> None:
        if worry.effects:
            effects = worry.effects.values()
            candidates = (
                Candidate("it changes nothing", no),
                Candidate(worry.words, yes or worry.advice, effects=worry.effects),
            )
            self._add(
                Choice(
                    at.position,
                    code,
                    f"{quoted(one_line(text))} {_NOT_SHOWN}",
                    candidates,
                    worry.evidence._replace(digits=3 * bool(worry.figure)),
                    {None: worry.figure} if worry.figure else {},
                    is_unordered=any(each.distance for each in effects),
                    is_telling=any(each.beside for each in effects),
                )
            )

    def rows(self, is_limb: bool) -> None:
        found: dict[tuple[Column, str], dict[Row, Suspicion]] = defaultdict(dict)
        headed: dict[Column, list[Record]] = defaultdict(list)
        wordy = {table: _wordy(table) for table in {record.table for record in self.records}}
        for record in self.records:
            for each in suspicions(record, is_limb):
                found[each.entry.column, each.cause][record.row] = each
            for entry in (*(record.of(*CONDUCTED) or record.of(*RADIATED)), *record.of(*GAINS)):
                headed[entry.column].append(record)
            for column in wordy[record.table]:
                headed[column].append(record)
        for (column, cause), rows in found.items():
            first = next(iter(rows.values()))
            no = set_column(column, first.meaning or first.entry.field) if column.labels else ""
            candidates = (
                Candidate("it is not so", no or "correct it"),
                Candidate(
                    "it is so", "correct the table", effects={r: s.effect for r, s in rows.items()}
                ),
            )
            at, doubt = column.anchor.position, f"{column.label} {cause}"
            self._add(Choice(at, _UNCLEAR, doubt, candidates, Evidence(first.proof, use=())))
        for column, records in headed.items():
            self._header(column, records)

    def _header(self, column: Column, records: list[Record]) -> None:
        header = column.header
        if header.mapped or not notes.may_matter(header.text):
            return
        # A maximum tune-up power allows for the spread that a header states.
        is_included = "including" in header.ideas or all(r.of("max_tune_up") for r in records)
        is_included &= header.likely not in GAINS
        text = Text(header.text, records, self.options, "header")
        # A gain is that of each antenna anyway.
        for worry in merged([*increases(text), *(() if header.likely in GAINS else counts(text))]):
            if not (is_included and worry.figure):
                no = set_column(column, header.likely or records[0].table.roles[column].field)
                self.offer(column.anchor, header.text, worry, None, no, _UNCLEAR)

    def texts(self) -> None:
        """Names, remarks, and words in a column that is not known."""
        cells: dict[Column, list[tuple[Record, Spot]]] = defaultdict(list)
        for record in self.records:
            for column, each in record.texts:
                cells[column].append((record, each))
        for column, held in cells.items():
            if not column.header.mapped:
                self._text_column(column, held)
        for block in dict.fromkeys(record.block for record in self.records):
            for column in (c for c in block.columns if notes.is_a_note(c.header) and not c.given):
                text, no = column.header.text, set_column(column, "ignore")
                for worry in merged(notes.worries(Text(text, self.records, self.options))):
                    self.offer(column.anchor, text, worry, None, no)

    def _text_column(self, column: Column, held: list[tuple[Record, Spot]]) -> None:
        header, field = column.header, held[0][0].table.roles[column].field
        is_prose = not field or bool(header.ideas & {"remark", "channel"})
        style: Style = "note" if is_prose and field != "id" else "name"
        is_together = says(header.text, "together")
        places: dict[str, Spot] = {}
        worries, wider, apart = list[Worry](), dict[object, tuple[str, Spot]](), dict[Row, Effect]()
        for record, each in held:
            words, text = plain_words(each.text[:200]), each.text
            is_read = (is_figure(each.cell) or is_hedged_figure(text)) and (
                not field or header.unit
            )
            if is_read or listed("negative").issuperset(words or "?"):
                continue
            if notes.is_half(text, header, field):
                text = f"{text} {header.text}"
            if is_together:
                apart[record.row] = Effect(apart=f"{each.sheet.name} {each.name}".strip())
            if notes.may_matter(text):
                if style == "note" and not is_together:
                    # Its words alone make these worries, so each wording is tried once.
                    wider.setdefault(
                        tuple(t for t in tokens(text) if t.word or t.symbol[-2:] == "Hz"),
                        (text, each),
                    )
                for worry in notes.worries(Text(text, [record], self.options, style)):
                    worries.append(worry)
                    places.setdefault(worry.words, each)
        for text, each in wider.values():
            for worry in notes.wider_worries(Text(text, self.records, self.options)):
                if worry.words not in places:
                    worries.append(worry)
                    places[worry.words] = each
        if apart:
            worries.append(Worry("its rows transmit together", apart, "give each its own radio"))
        no = set_column(column, field if field in FIELDS else "ignore")
        for worry in merged(worries):
            at = places.get(worry.words, column.anchor)
            self.offer(at, at.text, worry, None, no)

    def rivals(self, doubtful: Iterable[tuple[Entry, list[Record]]]) -> None:
        """A form's figure that is worse than any in the table under it."""
        for entry, records in doubtful:
            if entry.field in FREQUENCIES:
                self._wider_band(entry, records)
                continue
            fields = (
                POWERS
                if entry.field in CONDUCTED
                else GAINS
                if entry.field in GAINS
                else (entry.field,)
            )
            own = [each.reading.value for record in records for each in record.of(*fields)]
            value, effect = entry.reading.value, Effect()
            if entry.field in ("eirp", "erp"):
                own += (record.radiated(entry.field) for record in records)
            if entry.field == "distance" and value < min(own):
                effect = Effect(distance=entry.reading.clean)
            elif entry.field == "loss":
                effect = Effect(max(min(own) / value, 1))
            elif KINDS[entry.field].more_is_worse and 0 < max(own, default=0) < value:
                effect = Effect(value / max(own))
            if effect != Effect():
                holds = Candidate(
                    "it holds", "correct the table", effects={r.row: effect for r in records}
                )
                candidates = Candidate("it does not", set_column(entry.column, "ignore")), holds
                doubt = f"{quoted(one_line(entry.spot.text))} is worse than the table's own figures"
                at = entry.spot.position
                self._add(Choice(at, "conflicting-values", doubt, candidates, is_telling=True))

    def _wider_band(self, entry: Entry, records: list[Record]) -> None:
        """It may be the radio's own or only its antenna's. The outermost rows take its ends."""
        bands = {record.row: band for record in records if (band := record.band)}
        lowest, highest = min(bands.values())[0], max(high for _, high in bands.values())
        effects = {}
        for row, (low, high) in bands.items():
            start = min(low, entry.reading.value) if low == lowest else low
            end = max(high, entry.reading.second) if high == highest else high
            if start < low * _SAME_FREQUENCY or high < end * _SAME_FREQUENCY:
                effects[row] = Effect(stated=(("frequency", band_between([start, end])),))
        if effects:
            candidates = (
                Candidate("it is not the radio's", set_column(entry.column, "ignore")),
                Candidate("the radio uses it all", "put it in the radio's rows", effects=effects),
            )
            at, said = entry.spot.position, quoted(one_line(entry.spot.text))
            doubt = f"{said} goes beyond the frequencies of its rows"
            self._add(Choice(at, "conflicting-values", doubt, candidates, Evidence(use=())))

    def _partly_known(self, key: str) -> None:
        """Such as "Controlled (staff)", taken at its strictest, which may mean what it names."""
        milder: dict[Row, tuple[str, Spot]] = {}
        for record in (each for each in self.records if key in each.words):
            taken, at = record.words[key]
            named, is_whole = choices_in(key, at.text)
            if named and not is_whole and named[0] != taken:
                milder[record.row] = named[0], at
        if milder:
            word, at = next(iter(milder.values()))
            strict = str(INPUTS[key].default or strictest_first(key)[0])
            effects = {row: Effect(stated=((key, own),)) for row, (own, _) in milder.items()}
            candidates = (
                Candidate(f"it is {strict}", f"write {quoted(strict)}"),
                Candidate(f"it is {word}", f"write just {quoted(word)}", effects=effects),
            )
            doubt = f"{quoted(one_line(at.text))} is not wholly known as a {key}"
            evidence = Evidence(may_ease=True, use=())
            self._add(Choice(at.position, "bad-value", doubt, candidates, evidence))

    def radios(self) -> None:
        """Rows with one word for their radio are alternatives only if that word names one."""
        groups: dict[str, list[Record]] = defaultdict(list)
        for record in self.records:
            if any(not each.header.mapped for each in record.table.of("radio")):
                groups[record.word("radio")].append(record)
        for word, records in groups.items():
            parts = {}
            if notes.is_no_name(word):
                parts = {each.row: each.anchor.name for each in records}
            elif notes.is_unknown_radio(word):
                parts = {each.row: min(each.families) for each in records if each.families}
            if len(set(parts.values())) > 1:
                effects = {row: Effect(apart=part) for row, part in parts.items()}
                candidates = (
                    Candidate(
                        "it is one radio", set_column(records[0].table.of("radio")[0], "radio")
                    ),
                    Candidate("its rows transmit together", "name each radio", effects=effects),
                )
                at, doubt = (
                    records[0].words["radio"][1],
                    f"{quoted(word)} is not known as one radio",
                )
                self._add(Choice(at.position, _UNCLEAR, doubt, candidates, Evidence(use=())))

    def settings(self, given: Mapping[str, str]) -> None:
        """A row that does not say what the others do may not share it."""
        for key in SETTINGS:
            self._partly_known(key)
            order = strictest_first(key)
            stated = {record.word(key) for record in self.records}
            word = min(stated - {""}, key=order.index, default=order[0])
            usual = given.get(key) or str(INPUTS[key].default or order[0])
            if "" in stated and order.index(usual) < order.index(word):
                silent = next(record for record in self.records if not record.word(key))
                effects = {silent.row: Effect(stated=((key, usual),))}
                candidates = (
                    Candidate(f"it is {word}", Give(key, word)),
                    Candidate(f"it is {usual}", "fill it in", effects=effects),
                )
                doubt = f"this row does not say that its {key} is {word}, as others do"
                at, evidence = silent.anchor.position, Evidence(use=())
                self._add(Choice(at, "missing-value", doubt, candidates, evidence, is_telling=True))


def _wordy(table: Table) -> list[Column]:
    """Its names, frequencies and distances whose headers say more than that."""
    columns = table.of("id", "distance", *FREQUENCIES)
    return [each for each in columns if not read_header(each.header.text, {}).field]


def _code(column: Column, roles: Sequence[Role]) -> str:
    if roles[1:] and len({each.field for each in roles}) == 1 and not column.header.unit:
        return "missing-unit"
    return _UNCLEAR if roles[0].field else _UNKNOWN


def _as_role(column: Column, role: Role) -> Candidate:
    unit = role.unit if role.symbol != column.header.symbol else ""
    answer = set_column(column, role.field or "ignore", unit)
    return Candidate(role_words(role), answer, {column: role})
