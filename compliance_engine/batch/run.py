"""A table of transmitters to a table of verdicts: by arrays where it is plain, or as `check`."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice, pairwise
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from compliance_engine.batch.answers import Answers
from compliance_engine.batch.cells import (
    BLOCK,
    FAULT,
    ROW,
    Mask,
    as_text,
    sheet_rows,
    with_plain_types,
)
from compliance_engine.batch.columns import ColumnReader, Columns
from compliance_engine.batch.forms import Alike, forms
from compliance_engine.batch.grouping.devices import Devices, radio_numbers
from compliance_engine.batch.grouping.names import device_names, device_rows
from compliance_engine.batch.grouping.namesakes import mark_namesakes
from compliance_engine.batch.heading import Heading, read_headers, sample_of
from compliance_engine.batch.judging import judge_block
from compliance_engine.batch.kinds import failing_as
from compliance_engine.batch.referral import Referee
from compliance_engine.checking.warnings import REGION_OVER_LIMIT
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.inputs import MEASUREMENTS, POSITION, inputs_of
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.engine.standing import standing_of
from compliance_engine.engine.verdicts import FAIL, PASS
from compliance_engine.expressions.backend import Truths
from compliance_engine.request import Request
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.units import kinds

_OF_DEVICE = [name for name, _ in inputs_of("device").values()]


def check_table(request: Request, table: Any) -> Any:
    if not table.num_rows:
        raise InputError(
            Diagnostic("no-rows", "the table has no rows", "give one for each transmitter")
        )
    heading = Heading(read_headers(table.column_names, request))
    heading.require_device_and_band(request.given, None)
    chunk = table.rename_columns([str(index) for index in range(table.num_columns)])
    with _refusing_odd_types():
        chunk = with_plain_types(chunk)
        heading = heading.planned(request, sheet_rows(sample_of(chunk, heading), chunk.num_columns))
    verdicts = check_chunk(request, heading, chunk)
    return mark_namesakes(verdicts, len(request.assessments))[0]


def check_chunk(request: Request, heading: Heading, chunk: Any) -> Any:
    return next(check_chunks(request, heading, [chunk]))


def check_chunks(request: Request, heading: Heading, chunks: Iterable[Any]) -> Iterator[Any]:
    reader, referee = ColumnReader(heading, request), Referee(request, heading)
    for chunk in chunks:
        referee.forget_disagreements()
        with _refusing_odd_types():
            verdicts = _Run(reader, referee, chunk).verdicts()
        yield verdicts


@contextmanager
def _refusing_odd_types() -> Iterator[None]:
    try:
        yield
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid, pa.ArrowTypeError) as error:
        message = f"a column cannot be read as text or numbers: {error}"
        raise InputError(
            Diagnostic("wrong-type", message, "give each cell one plain value")
        ) from None


def _reads_whole_devices(rulesets: Sequence[RuleSet]) -> bool:
    """Arrays judge each row by itself, so such rules are left to `check`."""
    return any(each.across for each in rulesets) or any(
        spec.place == "device" for each in rulesets for spec in each.extras.values()
    )


class _Run:
    def __init__(self, reader: ColumnReader, referee: Referee, table: Any) -> None:
        self.reader, self.referee = reader, referee
        self.request, self.heading = request, heading = referee.request, referee.heading
        self.distance = self.margin = None
        if request.distance is not None:
            self.distance = parse_option("distance", request.distance, kinds.LENGTH).value
        if request.margin:
            self.margin = parse_option("margin", request.margin, kinds.MARGIN).value
        self.names, self.unnamed = device_names(table.column(heading.device))
        self.order, self.starts = device_rows(self.names)
        self.table = table
        if self.order is not None:
            self.table, self.names = table.take(self.order), self.names.take(self.order)
            self.unnamed = None if self.unnamed is None else self.unnamed[self.order]
        self.answers = Answers(request, len(self.starts))

    def _blocks(self) -> Iterator[tuple[slice, slice]]:
        """Whole devices, and their rows."""
        size, count = self.table.num_rows, len(self.starts)
        cuts = sorted({*np.searchsorted(self.starts, range(0, size, BLOCK)).tolist(), count})
        for first, last in pairwise(cuts):
            end = int(self.starts[last]) if last < count else size
            yield slice(first, last), slice(int(self.starts[first]), end)

    def verdicts(self) -> Any:
        for devices, rows in self._blocks():
            referred = np.flatnonzero(self._by_arrays(devices, rows)) + devices.start
            if len(referred):
                self._one_by_one(referred)
        one_row_each = len(self.starts) == len(self.names)
        return self.answers.table(self.names if one_row_each else self.names.take(self.starts))

    def _numbered(self, rows: Any) -> Any:
        table = self.table[rows[0] : rows[-1] + 1].take(rows - rows[0])
        if ROW in table.column_names:
            return table
        return table.append_column(ROW, [(rows if self.order is None else self.order[rows]) + 1])

    def _one_by_one(self, devices: Any) -> None:
        last = len(self.starts) - 1
        ends = np.where(devices < last, self.starts[np.minimum(devices + 1, last)], len(self.table))
        spans = list(map(np.arange, self.starts[devices], ends))
        lines = iter(self.referee.lines(self._numbered(np.concatenate(spans))))
        for device, span in zip(devices.tolist(), spans, strict=True):
            self.answers.put(device, self.referee.answer(list(islice(lines, len(span)))))

    def _by_arrays(self, span: slice, rows: slice) -> Mask:
        """Returns the devices whose answers do not count."""
        if _reads_whole_devices(self.request.rules.rulesets):
            return np.ones(span.stop - span.start, bool)
        block = self.table[rows]
        columns = self.reader.read(block)
        if self.unnamed is not None:
            columns.referred |= self.unnamed[rows]
        if FAULT in block.column_names and block[FAULT].null_count < len(block):
            columns.referred |= block[FAULT].is_valid().to_numpy()
        devices, referred = self._devices(self.starts[span] - rows.start, block, columns)
        parts, lacking = [], np.zeros(len(block), bool)
        for part in forms(columns, self.distance):
            for some in self.referee.read_otherwise(
                part, columns, lambda row: self._numbered(np.array([rows.start + row]))
            ):
                columns.referred[some] = True
            own = slice(None) if part.rows is None else part.rows
            if part.tier in self.request.refused_tiers:
                columns.referred[own] = True
            if not columns.referred[own].all():
                parts.append(part)
                lacking[own] = part.lacks_an_input
        if "tier" in columns.words and not self.request.tier:
            self.answers.tiers[span] = np.maximum(columns.words["tier"][0], 0)[devices.starts, None]
        if parts:
            self._assess(span, parts, devices, columns.referred)
        if lacking.any():
            referred |= devices.some([lacking]) & (self.answers.verdicts[span] > PASS).any(axis=1)
        return referred | devices.some([columns.referred])

    def _devices(self, starts: Any, block: Any, columns: Columns) -> tuple[Devices, Mask]:
        """And those whose rows disagree on something, which the reader must settle."""
        size, referred = len(block), np.zeros(len(starts), bool)
        radios = likenesses = np.broadcast_to(0 if self.request.alternatives else -1, size)
        if len(starts) == size:
            return Devices(starts, size, radios), referred
        if "radio" in self.reader.plain:
            names = as_text(block.column(self.reader.plain["radio"]))
            radios, likenesses = radio_numbers(names)
        devices = Devices(starts, size, radios)
        if "radio" in self.reader.plain:
            if not np.array_equal(radios, likenesses):
                referred = devices.distinct(radios) != devices.distinct(likenesses)
            for index in self.heading.columns("id") if radios.min() < 0 else ():
                named = pc.is_in(as_text(block.column(index)), names.filter(radios >= 0))
                columns.referred |= named.to_numpy(zero_copy_only=False) & (radios < 0)
        elif not columns.numbers.keys().isdisjoint(MEASUREMENTS):
            # The reader may take them for the positions of one test.
            referred = np.diff(starts, append=size) > 1
        for name in columns.numbers.keys() & {"gain", POSITION}:
            # An empty cell may be one that was merged with its neighbours.
            columns.referred |= devices.differ(np.isnan(columns.numbers[name]))
        shared = [*_OF_DEVICE, *([POSITION] if self.distance is not None else [])]
        for name in shared:
            if name in columns.words:
                columns.referred |= devices.differ(columns.words[name][0])
            elif name in columns.numbers:
                columns.referred |= devices.differ(columns.numbers[name])
        return devices, referred

    def _assess(self, span: slice, parts: list[Alike], devices: Devices, referred: Mask) -> None:
        answers = self.answers
        for index, (ruleset, tier) in enumerate(self.request.assessments):
            judged = judge_block(ruleset, tier, parts, referred)
            standing = standing_of(ruleset, devices.layout, [judged.outcomes])
            answers.decided(span, index, standing.decision)
            answers.limit_ratios[span, index] = standing.limit_ratio()
            for code, rows in judged.cautions.items():
                if (caution := ruleset.cautions.get(code)) and (kind := caution.fails_as):
                    rows = rows & devices.by_row(standing.decision.verdict <= PASS)
                    raised: Truths = failing_as(
                        kind, rows, ruleset, tier, parts, referred, devices, judged.outcomes
                    )
                else:
                    raised = devices.some([rows])
                if code == REGION_OVER_LIMIT:
                    raised = raised & (standing.decision.verdict != FAIL)
                answers.warn(span, code, raised)
            rests = standing.rests_on_unconfirmed([judged.outcomes], [judged.unconfirmed])
            if ruleset.fallbacks and np.any(rests):
                plain = judge_block(ruleset.on_fallbacks, tier, parts, referred)
                other = standing_of(ruleset, devices.layout, [plain.outcomes])
                verdicts = [np.maximum(each.decision.verdict, PASS) for each in (standing, other)]
                still = other.rests_on_unconfirmed([plain.outcomes], [plain.unconfirmed])
                rests = rests & (still | (verdicts[0] != verdicts[1]))
            answers.warn(span, "unconfirmed-source", rests)
            if self.margin:
                met = standing.keeps_margin(self.margin)
                answers.margins_met[span, index] = met
                answers.warn(span, "margin-not-met", (standing.decision.verdict <= PASS) > met)
