"""Runs a rule set over a block of rows."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from compliance_engine.batch.forms import Alike
from compliance_engine.batch.grouping import Devices
from compliance_engine.checking.evaluation import RULE_ERRORS, TransmitterEvaluation, rule_outcome
from compliance_engine.devices.model import Transmitter
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.engine.band import Outcome, judge_band
from compliance_engine.engine.plan import CompiledRule, plan_for
from compliance_engine.engine.verdicts import (
    Decision,
    decide,
    group_compliance,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.arrays import ARRAYS, raising_on_faults, take
from compliance_engine.expressions.backend import NO_VALUE, Known, Numbers, Point
from compliance_engine.rulesets.model import RuleSet

# A fault in an array says nothing of its row, so blocks are halved down to this many.
_FEW = 32

# Some rows (None for all of them), and their outcome under each rule.
_Judged = tuple[NDArray[np.intp] | int | None, list[Outcome[Any]]]


def decide_block(
    ruleset: RuleSet,
    tier: str | None,
    parts: Sequence[Alike],
    devices: Devices,
    faults: dict[int, str],
) -> Decision[Numbers]:
    """With no `tier`, each row's own."""
    judged = [
        each
        for part in parts
        for each in _judge(ruleset, tier or part.tier or "general", part, faults)
    ]
    if len(judged) == 1 and judged[0][0] is None:
        outcomes = judged[0][1]
    else:
        gathered = np.full((len(ruleset.rules), 3, devices.size), NO_VALUE)
        for rows, found in judged:
            for rule, outcome in zip(gathered, found, strict=True):
                rule[0, rows], rule[1, rows], rule[2, rows] = (
                    outcome.ratio,
                    outcome.least,
                    outcome.share,
                )
        outcomes = [Outcome(ratio, least, share, 0.0) for ratio, least, share in gathered]
    groups = []
    if devices.has_sums:
        groups = [
            group_compliance(
                ruleset.rules,
                devices,
                [transmitter_shares(ruleset.rules, outcomes, ARRAYS)],
                ARRAYS,
            )
        ]
    return decide(
        [transmitter_compliance(ruleset.rules, outcomes, ARRAYS)], groups, devices, ARRAYS
    )


def _judge(ruleset: RuleSet, tier: str, part: Alike, faults: dict[int, str]) -> Iterator[_Judged]:
    try:
        with raising_on_faults():
            outcomes = _outcomes(ruleset, tier, part)
    except RULE_ERRORS:
        if len(part.low) <= _FEW:
            yield from _row_by_row(ruleset, tier, part, faults)
        else:
            for half in np.array_split(np.arange(len(part.low)), 2):
                yield from _judge(ruleset, tier, part.part(half), faults)
    else:
        yield part.rows, outcomes


def _outcomes(ruleset: RuleSet, tier: str, part: Alike) -> list[Outcome[Numbers]]:
    fixed: Known[Numbers] = {}
    ends = {id(end): Point(part.inputs, fixed, end) for end in (part.low, part.high)}

    def at(frequencies: Numbers) -> Point[Numbers]:
        return ends.get(id(frequencies)) or Point(part.inputs, fixed, frequencies)

    def judge(compiled: CompiledRule[Numbers]) -> Outcome[Numbers]:
        return judge_band(compiled, at, part.low, part.high, ARRAYS)

    return [
        rule_outcome(variants, judge, ARRAYS)
        for variants in plan_for(ruleset, part.form, tier, ARRAYS).deciding
    ]


def _row_by_row(
    ruleset: RuleSet, tier: str, part: Alike, faults: dict[int, str]
) -> Iterator[_Judged]:
    for index in range(len(part.low)):
        row = index if part.rows is None else int(part.rows[index])
        inputs = {
            name: np.asarray(take(value, index)).item() for name, value in part.inputs.items()
        }
        low, high = float(part.low[index]), float(part.high[index])
        transmitter = Transmitter("in this row", "", low, high, {}, False, inputs, part.form, ())
        try:
            yield row, TransmitterEvaluation(ruleset, transmitter, tier).outcomes
        except InputError as error:
            fault = error.diagnostics[0]
            faults.setdefault(row, f"{fault.file}:{fault.line}: {fault.message}")
