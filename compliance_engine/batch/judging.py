"""Runs a rule set over a block of rows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from compliance_engine.batch.forms import Alike
from compliance_engine.devices.inputs import ANTENNA_KIND
from compliance_engine.engine.band import Outcome, judge_band, rule_outcome
from compliance_engine.engine.choices import tried_inputs
from compliance_engine.engine.plan import CompiledRule, plan_for
from compliance_engine.engine.points import RULE_ERRORS
from compliance_engine.engine.standing import Unconfirmed
from compliance_engine.engine.verdicts import is_met
from compliance_engine.expressions.arrays import ARRAYS, raising_on_faults
from compliance_engine.expressions.backend import NO_VALUE, Known, Numbers, Point, Program, Truths
from compliance_engine.expressions.provenance import PROVENANCE
from compliance_engine.rulesets.model import Caution, RuleSet

# A fault in an array says nothing of its row, so blocks are halved down to this many.
_FEW = 4
_UNCONFIRMED = PROVENANCE.index("unconfirmed")

_Rows = NDArray[np.intp] | None


@dataclass
class Judged:
    """Some rows' outcomes under each rule, and the rows of which there is more to say."""

    outcomes: list[Outcome[Numbers]] = field(default_factory=list)
    # By warning code.
    cautions: dict[str, Truths] = field(default_factory=dict)
    unconfirmed: Unconfirmed = field(default_factory=lambda: Unconfirmed({}, {}))


def judge_block(
    ruleset: RuleSet, tier: str | None, parts: Sequence[Alike], referred: NDArray[np.bool_]
) -> Judged:
    """With no `tier`, each row's own. Rows that only `check` can judge are marked as `referred`."""
    pieces = [
        each
        for part in parts
        for each in _judge(ruleset, tier or part.tier or "general", part, referred)
    ]
    if len(pieces) == 1 and pieces[0][0] is None:
        return pieces[0][1]
    gathered = np.full((len(ruleset.rules), 3, len(referred)), NO_VALUE)
    wanting = np.zeros((len(ruleset.rules), len(referred)), bool)
    block = Judged(
        [
            Outcome(ratio, least, share, 0.0, wants)
            for (ratio, least, share), wants in zip(gathered, wanting, strict=True)
        ]
    )

    def scatter(marks: dict[Any, Any], rows: _Rows, found: dict[Any, Truths]) -> None:
        for key, truths in found.items():
            marks.setdefault(key, np.zeros(len(referred), bool))[rows] = truths

    for rows, piece in pieces:
        for rule, wants, outcome in zip(gathered, wanting, piece.outcomes, strict=True):
            if outcome.wanting is not False:
                wants[rows] = outcome.wanting
            rule[0, rows], rule[1, rows], rule[2, rows] = outcome[:3]
        scatter(block.cautions, rows, piece.cautions)
        for marks, found in zip(block.unconfirmed, piece.unconfirmed, strict=True):
            scatter(marks, rows, found)
    return block


def outcomes_as_kind(
    ruleset: RuleSet,
    tier: str | None,
    parts: Sequence[Alike],
    referred: NDArray[np.bool_],
    judged: Judged,
    caution: Caution,
) -> list[Outcome[Numbers]]:
    """Were the rows for which the warning holds of its kind. Only those are judged again."""
    rows = np.broadcast_to(judged.cautions[caution.code], len(referred))
    stated, changed = {ANTENNA_KIND: caution.fails_as}, []
    for part in parts:
        if len(own := np.flatnonzero(rows if part.rows is None else rows[part.rows])):
            some = part.part(own)
            form = some.form.union(stated.items())
            changed.append(some._replace(inputs=some.inputs | stated, form=form))
    tried = judge_block(ruleset, tier, changed, referred).outcomes
    return [
        old._replace(
            ratio=np.where(rows, new.ratio, old.ratio),
            least=np.where(rows, new.least, old.least),
            share=np.where(rows, new.share, old.share),
        )
        for old, new in zip(judged.outcomes, tried, strict=True)
    ]


def _judge(
    ruleset: RuleSet, tier: str, part: Alike, referred: NDArray[np.bool_]
) -> Iterator[tuple[_Rows, Judged]]:
    try:
        with raising_on_faults():
            judged = _Judge(ruleset, tier, part).judged
    except RULE_ERRORS:
        if len(part.low) <= _FEW:
            referred[slice(None) if part.rows is None else part.rows] = True
        else:
            for half in np.array_split(np.arange(len(part.low)), 2):
                yield from _judge(ruleset, tier, part.part(half), referred)
    else:
        if any(name not in part.inputs for name in tried_inputs(ruleset)):
            # `check` tries each choice where a rule may be left open for want of one.
            rows = np.arange(len(referred)) if part.rows is None else part.rows
            for outcome in judged.outcomes:
                referred[rows] |= outcome.least == NO_VALUE
        yield part.rows, judged


def _mark(marks: dict[Any, Truths], key: Any, rows: Truths) -> None:
    if ARRAYS.any(rows):
        marks[key] = marks[key] | rows if key in marks else rows


class _Judge:
    def __init__(self, ruleset: RuleSet, tier: str, part: Alike) -> None:
        self.part, self.judged = part, Judged()
        self.fixed: Known[Numbers] = {}
        self.ends = {id(end): Point(part.inputs, self.fixed, end) for end in (part.low, part.high)}
        for variants in plan_for(ruleset, part.form, tier, ARRAYS).deciding:
            self.judged.outcomes.append(rule_outcome(variants, self._outcome, ARRAYS))

    def _outcome(self, compiled: CompiledRule[Numbers]) -> Outcome[Numbers]:
        # Each is a formula, the level from which it counts, and where to mark its rows.
        cautions: dict[str, Truths] = {}
        watched: list[tuple[Program[Numbers], int, dict[Any, Truths], str | int]] = [
            (when, 1, cautions, caution.code) for caution, when in compiled.cautions
        ]
        index, always = len(self.judged.outcomes), []
        doubts = compiled.doubt, compiled.share_doubt
        for doubt, marks in zip(doubts, self.judged.unconfirmed, strict=True):
            if not isinstance(doubt, int):
                watched.append((doubt, _UNCONFIRMED, marks, index))
            elif doubt == _UNCONFIRMED:
                always.append(marks)
        low, high, ends = self.part.low, self.part.high, dict[int, Point[Numbers]]()

        def watch(point: Point[Numbers], ratio: Any = None) -> None:
            for program, level, marks, key in watched:
                rows = ARRAYS.attempt(program, point) >= level
                if ARRAYS.any(rows > marks.get(key, False)):
                    ratio = ARRAYS.attempt(compiled.ratio, point) if ratio is None else ratio
                    _mark(marks, key, rows & (ratio >= 0))

        def at(frequencies: Numbers) -> Point[Numbers]:
            if end := self.ends.get(id(frequencies)):
                return ends.setdefault(id(end), end)
            watch(point := Point(self.part.inputs, self.fixed, frequencies))
            return point

        outcome = judge_band(compiled, at, low, high, ARRAYS)
        if not ARRAYS.any(outcome.ratio >= 0) and not cautions:
            return outcome
        for end in ends.values():
            watch(end, outcome.ratio if low is high else None)
        for marks in always:
            _mark(marks, index, outcome.ratio >= 0)
        for code, rows in cautions.items():
            counts = compiled.rule.kind == "limit" or is_met(compiled.rule, outcome)
            _mark(self.judged.cautions, code, rows & counts)
        return outcome
