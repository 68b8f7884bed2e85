"""Runs a rule set over a block of rows."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from compliance_engine.batch.cells import Mask
from compliance_engine.batch.forms import Alike
from compliance_engine.batch.watching import Watch, mark
from compliance_engine.checking.warnings import REGION_OVER_LIMIT
from compliance_engine.engine.band import Outcome, judge_band, rule_outcome
from compliance_engine.engine.choices import tried_inputs
from compliance_engine.engine.plan import CompiledRule, plan_for
from compliance_engine.engine.points import RULE_ERRORS
from compliance_engine.engine.standing import UNJUDGED, Unconfirmed
from compliance_engine.engine.verdicts import is_met
from compliance_engine.expressions.arrays import ARRAYS, raising_on_faults
from compliance_engine.expressions.backend import NO_VALUE, Known, Numbers, Point, Truths
from compliance_engine.expressions.nodes import Node, Step, walk
from compliance_engine.expressions.provenance import PROVENANCE
from compliance_engine.rulesets.model import RuleSet

# A fault in an array says nothing of its row, so blocks are halved down to this many.
_FEW = 4
# A search of each region's band takes thousands of steps. For fewer rows `check` is quicker.
_WORTH_ARRAYS = 32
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
    ruleset: RuleSet,
    tier: str | None,
    parts: Sequence[Alike],
    referred: Mask,
    only: Container[int] | None = None,
) -> Judged:
    """With no `tier`, each row's own. Rows that only `check` can judge are marked as `referred`.

    `only` asks for the outcomes of these rules, and for nothing else.
    """
    pieces = [
        each
        for part in parts
        for each in _judge(ruleset, tier or part.tier or "general", part, referred, only)
    ]
    if len(pieces) == 1 and pieces[0][0] is None:
        return pieces[0][1]
    block = Judged([UNJUDGED] * len(ruleset.rules))
    places = [rows for rows, _ in pieces]
    for index, outcomes in enumerate(zip(*(piece.outcomes for _, piece in pieces), strict=True)):
        block.outcomes[index] = _joined(outcomes, places, len(referred))

    def scatter(marks: dict[Any, Any], rows: _Rows, found: dict[Any, Truths]) -> None:
        for key, truths in found.items():
            marks.setdefault(key, np.zeros(len(referred), bool))[rows] = truths

    for rows, piece in pieces:
        scatter(block.cautions, rows, piece.cautions)
        for marks, found in zip(block.unconfirmed, piece.unconfirmed, strict=True):
            scatter(marks, rows, found)
    return block


def _joined(
    outcomes: Sequence[Outcome[Numbers]], places: Sequence[_Rows], size: int
) -> Outcome[Numbers]:
    """What it says of a row that is in none of the places does not count."""
    done: dict[tuple[int, ...], Any] = {}

    def whole(values: list[Any], rest: float) -> Any:
        if all(not isinstance(each, np.ndarray) and each == values[0] for each in values):
            return values[0]
        if (key := tuple(map(id, values))) not in done:
            done[key] = np.full(size, rest)
            for rows, value in zip(places, values, strict=True):
                done[key][rows] = value
        return done[key]

    ratio, least, share = (whole([each[n] for each in outcomes], NO_VALUE) for n in range(3))
    return Outcome(ratio, least, share, 0.0, whole([each.wanting for each in outcomes], False))


def _judge(
    ruleset: RuleSet, tier: str, part: Alike, referred: Mask, only: Container[int] | None
) -> Iterator[tuple[_Rows, Judged]]:
    has_regions = any(plan_for(ruleset, part.form, tier, ARRAYS).reported)
    has_few_bands = len(part.low) < _WORTH_ARRAYS and np.any(part.low < part.high)
    if only is None and has_regions and has_few_bands:
        referred[slice(None) if part.rows is None else part.rows] = True
        return
    try:
        with raising_on_faults():
            judge = _Judge(ruleset, tier, part, only)
    except RULE_ERRORS:
        if len(part.low) <= _FEW:
            referred[slice(None) if part.rows is None else part.rows] = True
        else:
            for half in np.array_split(np.arange(len(part.low)), 2):
                yield from _judge(ruleset, tier, part.part(half), referred, only)
    else:
        if any(name not in part.inputs for name in tried_inputs(ruleset)):
            # `check` tries each choice where a rule may be left open for want of one.
            rows = np.arange(len(referred)) if part.rows is None else part.rows
            for outcome in judge.judged.outcomes:
                if outcome is not UNJUDGED:
                    referred[rows] |= outcome.least == NO_VALUE
        yield part.rows, judge.judged


@lru_cache(maxsize=4096)
def _has_an_unconfirmed_figure(node: Node) -> bool:
    steps = (each for each in walk([node]) if isinstance(each, Step))
    return any(each.label.checked == "unconfirmed" for each in steps)


class _Judge:
    def __init__(
        self, ruleset: RuleSet, tier: str, part: Alike, only: Container[int] | None
    ) -> None:
        self.part, self.judged = part, Judged()
        self.fixed: Known[Numbers] = {}
        self.ends = {id(end): Point(part.inputs, self.fixed, end) for end in (part.low, part.high)}
        plan = plan_for(ruleset, part.form, tier, ARRAYS)
        judge = self._watched if only is None else self._outcome
        for index, variants in enumerate(plan.deciding):
            is_asked = only is None or index in only
            outcome = rule_outcome(variants, judge, ARRAYS) if is_asked else UNJUDGED
            self.judged.outcomes.append(outcome)
        for compiled in chain(*plan.reported) if only is None else ():
            self._mark_region(compiled, self._outcome(compiled))

    def _mark_region(self, compiled: CompiledRule[Numbers], outcome: Outcome[Numbers]) -> None:
        if compiled.region:
            mark(self.judged.cautions, REGION_OVER_LIMIT, outcome.ratio > compiled.rule.ceiling)

    def _at(self, frequencies: Numbers) -> Point[Numbers]:
        return self.ends.get(id(frequencies)) or Point(self.part.inputs, self.fixed, frequencies)

    def _outcome(self, compiled: CompiledRule[Numbers]) -> Outcome[Numbers]:
        return judge_band(compiled, self._at, self.part.low, self.part.high, ARRAYS)

    def _watched(self, compiled: CompiledRule[Numbers]) -> Outcome[Numbers]:
        """Also marks the rows that get a warning, or rest on an unconfirmed figure."""
        cautions: dict[str, Truths] = {}
        watch, index = Watch(compiled.ratio, self._at), len(self.judged.outcomes)
        for caution, when in compiled.cautions:
            watch.add(when, 1, cautions, caution.code)
        always = []
        nodes = compiled.node, compiled.share_node or compiled.node
        for node, marks in zip(nodes, self.judged.unconfirmed, strict=True):
            if _has_an_unconfirmed_figure(node):
                doubt = compiled.doubt if node is compiled.node else compiled.share_doubt
                if not isinstance(doubt, int):
                    watch.add(doubt, _UNCONFIRMED, marks, index)
                elif doubt == _UNCONFIRMED:
                    always.append(marks)
        low, high = self.part.low, self.part.high
        outcome = judge_band(compiled, watch.at, low, high, ARRAYS)
        watch.finish(outcome.ratio if low is high else None)
        self._mark_region(compiled, outcome)
        for marks in always:
            mark(marks, index, outcome.ratio >= 0)
        for code, rows in cautions.items():
            if compiled.rule.kind != "limit":
                rows = rows & is_met(compiled.rule, outcome)
            mark(self.judged.cautions, code, rows)
        return outcome
