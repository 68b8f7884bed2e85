"""A table of transmitters to a table of verdicts."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from compliance_engine.batch.columns import ColumnReader, Columns, read_headers
from compliance_engine.batch.forms import forms
from compliance_engine.batch.grouping import Devices, device_names, device_rows
from compliance_engine.batch.judging import decide_block
from compliance_engine.checking.assessment import tiers_of
from compliance_engine.checking.sums import sum_rule
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.inputs import TIERS, InputSpec
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.engine.verdicts import NO_RULE, SUM_OF_ALL, VERDICTS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.units import kinds
from compliance_engine.units.numbers import DecimalMark

# Columns that the file readers add: where each row came from, and what was wrong with its line.
ROW, FILE, FAULT = "\0row", "\0file", "\0fault"
ERROR = len(VERDICTS)
# Small enough for a block's arrays to stay in the processor's cache.
_BLOCK = 32_768


@dataclass(frozen=True)
class Job:
    rules: Rules
    tier: str | None = None
    distance: str | None = None
    columns: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    margin: str | None = None
    alternatives: bool = False
    marks: frozenset[DecimalMark] = frozenset()

    @property
    def extras(self) -> dict[str, InputSpec]:
        declared: dict[str, InputSpec] = {}
        for name, spec in (item for each in self.rules.rulesets for item in each.extras.items()):
            first = declared.setdefault(name, spec)
            if (first.unit, first.choices) != (spec.unit, spec.choices):
                message = f'two rule sets declare the input "{name}" differently'
                raise InputError(Diagnostic("duplicate-name", message, "run them one at a time"))
        return declared

    def check_table(self, table: Any) -> Any:
        if not table.num_rows:
            raise InputError(
                Diagnostic("no-rows", "the table has no rows", "give one for each transmitter")
            )
        try:
            return _Run(self, table).verdicts()
        except (pa.ArrowNotImplementedError, pa.ArrowInvalid, pa.ArrowTypeError) as error:
            message = f"a column cannot be read as text or numbers: {error}"
            raise InputError(
                Diagnostic("wrong-type", message, "give each cell one plain value")
            ) from None


class _Run:
    def __init__(self, job: Job, table: Any) -> None:
        self.job, extras = job, job.extras
        own = [name for name in table.column_names if name not in (ROW, FILE, FAULT)]
        self.headers = read_headers(own, job.columns, extras, None)
        self.reader = ColumnReader(self.headers, extras, job.marks)
        self.distance = (
            None
            if job.distance is None
            else parse_option("distance", job.distance, kinds.LENGTH).value
        )
        tiers = tiers_of("", job.tier)
        self.assessments = [(ruleset, tier) for ruleset in job.rules.rulesets for tier in tiers]
        self.names, self.unnamed = device_names(table[self.headers["device"].text])
        self.order, self.starts = device_rows(self.names)
        self.table = table
        if self.order is not None:
            self.table, self.names = table.take(self.order), self.names.take(self.order)
            self.unnamed = None if self.unnamed is None else self.unnamed[self.order]
        shape = (len(self.starts), len(self.assessments))
        self.codes, self.labels = np.empty(shape, np.int8), np.empty(shape, np.int8)
        self.tiers, self.ratios = np.zeros(shape, np.int8), np.empty(shape)
        self.messages: dict[int, str] = {}

    def _blocks(self) -> Iterator[tuple[slice, slice]]:
        """Whole devices, and their rows."""
        size, count = self.table.num_rows, len(self.starts)
        cuts = sorted({*np.searchsorted(self.starts, range(0, size, _BLOCK)).tolist(), count})
        for first, last in pairwise(cuts):
            end = int(self.starts[last]) if last < count else size
            yield slice(first, last), slice(int(self.starts[first]), end)

    def verdicts(self) -> Any:
        for devices, rows in self._blocks():
            self._judge(devices, rows)
        return self._table()

    def _judge(self, span: slice, rows: slice) -> None:
        block = self.table[rows]
        radios = block[self.headers["radio"].text] if "radio" in self.headers else None
        devices = Devices(self.starts[span] - rows.start, block.num_rows, radios)
        columns = self.reader.read(block)
        if self.unnamed is not None:
            columns.blame(self.unnamed[rows], "it names no device, and could belong to this one")
        if FAULT in block.column_names and block[FAULT].null_count < block.num_rows:
            columns.faults |= {
                row: cause for row, cause in enumerate(block[FAULT].to_pylist()) if cause
            }
        own_tiers = self._own_tiers(columns, devices)
        parts = list(forms(columns, self.distance))
        for index, (ruleset, tier) in enumerate(self.assessments):
            faults = dict(columns.faults)
            decision = decide_block(ruleset, tier, parts, devices, faults)
            self.codes[span, index] = decision.verdict
            self.ratios[span, index], self.labels[span, index] = decision.deciding
            self.tiers[span, index] = TIERS.index(tier) if tier else own_tiers
            self._record(faults, index, rows.start)

    def _own_tiers(self, columns: Columns, devices: Devices) -> NDArray[np.intp] | int:
        if "tier" not in columns.words:
            return 0
        tiers = np.maximum(columns.words["tier"][0], 0)
        if not devices.one_row_each and not self.job.tier:
            columns.blame(
                tiers != tiers[devices.starts][devices.of_row], "its tier is not its device's"
            )
        return tiers[devices.starts]

    def _record(self, faults: dict[int, str], index: int, offset: int) -> None:
        if not faults:
            return
        rows = np.array(sorted(faults)) + offset
        devices, firsts = np.unique(
            np.searchsorted(self.starts, rows, "right") - 1, return_index=True
        )
        rows = rows[firsts]
        self.codes[devices, index], self.labels[devices, index] = ERROR, NO_RULE
        numbers = (rows if self.order is None else self.order[rows]) + 1
        files = [""] * len(rows)
        if ROW in self.table.column_names:
            numbers = self.table[ROW].take(rows).to_numpy()
            files = [f" of {file}" for file in self.table[FILE].take(rows).to_pylist()]
        for device, row, number, file in zip(
            devices.tolist(), rows.tolist(), numbers.tolist(), files, strict=True
        ):
            message = printable(f"row {number}{file}: {faults[row - offset]}")
            self.messages[device * len(self.assessments) + index] = message

    def _table(self) -> Any:
        count, each = self.codes.shape
        names = self.names if count == len(self.names) else self.names.take(self.starts)
        rulesets = [ruleset for ruleset, _ in self.assessments]
        rule_ids = list(
            dict.fromkeys(rule_id for ruleset in rulesets for rule_id in ruleset.rule_ids)
        )
        rules = np.empty(self.labels.shape, np.int16)
        for index, ruleset in enumerate(rulesets):
            # Negative labels index from the end.
            labels = [*range(len(ruleset.rules)), *range(SUM_OF_ALL, 0)]
            places = [
                0 if n == NO_RULE else rule_ids.index(sum_rule(ruleset, n).id) for n in labels
            ]
            rules[:, index] = np.array(places, np.int16).take(self.labels[:, index])
        undecided = self.labels.ravel() == NO_RULE
        mask = undecided if undecided.any() else None

        def repeated(words: list[str]) -> Any:
            distinct = list(dict.fromkeys(words))
            indexes = np.array([distinct.index(word) for word in words], np.int16)
            return _worded(np.broadcast_to(indexes, (count, each)), distinct)

        message = pa.nulls(count * each, pa.string())
        if self.messages:
            message = pa.array(map(self.messages.get, range(count * each)), pa.string())
        return pa.table(
            {
                "device": names if each == 1 else names.take(np.repeat(np.arange(count), each)),
                "ruleset": repeated([ruleset.edition.id for ruleset in rulesets]),
                "version": repeated([ruleset.edition.version for ruleset in rulesets]),
                "tier": _worded(self.tiers, list(TIERS)),
                "verdict": _worded(self.codes, [*VERDICTS, "error"]),
                "rule": _worded(rules, rule_ids, mask),
                "ratio": pa.array(self.ratios.ravel(), mask=mask),
                "message": message,
            }
        )


def _worded(indexes: NDArray[Any], words: list[str], mask: NDArray[np.bool_] | None = None) -> Any:
    return pa.DictionaryArray.from_arrays(pa.array(indexes.ravel(), mask=mask), words, safe=False)
