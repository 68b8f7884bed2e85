"""Runs a rule set over one device's transmitters."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from compliance_engine.devices.inputs import SWEPT
from compliance_engine.devices.model import Group, Spot, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.engine.band import Outcome, SearchTooLongError, judge_band, rule_outcome
from compliance_engine.engine.choices import Words, combinations, open_inputs, taking, tried_inputs
from compliance_engine.engine.gathering import gathered
from compliance_engine.engine.layouts import one_device
from compliance_engine.engine.plan import CompiledRule, Plan, plan_for
from compliance_engine.engine.points import RULE_ERRORS, Points
from compliance_engine.engine.standing import Standing
from compliance_engine.engine.trying import Option, Tried, Trying
from compliance_engine.engine.verdicts import (
    Compliance,
    Shares,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.expressions.nodes import Node, Step
from compliance_engine.expressions.operators import LimitNotPositiveError
from compliance_engine.expressions.trace import Tracer
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.units.display import frequency_text

_Key = TypeVar("_Key")
_CAUSES: dict[type, str] = {
    ZeroDivisionError: "divides by zero",
    OverflowError: "gives a number too large to hold",
    LimitNotPositiveError: "has a limit that is not above zero",
    SearchTooLongError: "changes too often across the band to be searched",
}


class TransmitterEvaluation:
    """One transmitter against every rule of a rule set."""

    __slots__ = (
        "_compliance",
        "as_given",
        "deciding",
        "outcome_of",
        "outcomes",
        "plan",
        "points",
        "tier",
        "transmitter",
        "tried",
    )

    def __init__(
        self, ruleset: RuleSet, transmitter: Transmitter, tier: str, at_any_distance: bool = False
    ) -> None:
        self.transmitter, self.tier = transmitter, tier
        self.plan: Plan = plan_for(ruleset, transmitter.form, tier, FLOATS, at_any_distance)
        self.points = Points(transmitter.inputs_for(tier))
        self.deciding = self.plan.deciding_within(transmitter.low, transmitter.high)
        self.outcome_of: dict[CompiledRule, Outcome] = {}
        self.outcomes = [rule_outcome(variants, self.outcome, FLOATS) for variants in self.deciding]
        self._compliance: Compliance | None = None
        # If it leaves out an input whose choices were tried; and itself without the one shown.
        self.tried: Tried | None = None
        self.as_given: TransmitterEvaluation | None = None

    @property
    def compliance(self) -> Compliance:
        """Only when asked for: `solve` needs just the outcomes."""
        if self._compliance is None:
            self._compliance = transmitter_compliance(self.plan.ruleset, self.outcomes, FLOATS)
            if self.hangs_on_a_choice:
                self._compliance = self._compliance._replace(blocked=True)
        return self._compliance

    @property
    def hangs_on_a_choice(self) -> bool:
        return self.tried is not None and self.tried.shown is None

    def outcome(self, compiled: CompiledRule) -> Outcome:
        low, high = self.transmitter.low, self.transmitter.high
        try:
            outcome = self.outcome_of[compiled] = judge_band(
                compiled, self.points.at, low, high, FLOATS
            )
        except RULE_ERRORS as error:
            raise self.failure(compiled, error, compiled.node, compiled.share_node) from None
        return outcome

    def may_have_judged(self, compiled: CompiledRule) -> bool:
        """At any point tried. Another rule may have tried the end that this one leaves open."""
        return self.outcome_of[compiled].ratio >= 0 or compiled.has_open_ends

    def reporting(self, compiled: CompiledRule) -> CompiledRule:
        """The rule itself; or if that could not be judged, a part of it that is exceeded."""
        if not compiled.parts or self.outcome_of[compiled].ratio > compiled.rule.ceiling:
            return compiled
        tried = (part for part in compiled.parts if part in self.outcome_of)
        worst = max(tried, key=lambda part: self.outcome_of[part].ratio, default=compiled)
        return worst if self.outcome_of[worst].ratio > compiled.rule.ceiling else compiled

    def value(self, compiled: CompiledRule, node: Node, frequency: float) -> float:
        """Any of the rule set's formulas, as this rule sees it; NO_VALUE if it has none."""
        try:
            return FLOATS.attempt(compiled.program(node), self.points.at(frequency))
        except RULE_ERRORS as error:
            raise self.failure(compiled, error, compiled.settle(node)) from None

    def failure(self, compiled: CompiledRule, error: Exception, *nodes: Node | None) -> InputError:
        """Runs the formulas again with a trace, to name the one that broke."""
        tracer = Tracer(SWEPT, self.points.inputs, self.points.last)
        with suppress(*RULE_ERRORS):
            for node in filter(None, nodes):
                tracer.run(node)
        steps = [visit.node.label for visit in tracer.open if isinstance(visit.node, Step)]
        label = next((each for each in reversed(steps) if each.source and each.text), None)
        source = label.source if label and label.source else compiled.rule.source
        editions = self.plan.ruleset.editions()
        file = next(each.document.name for each in editions if each.file == source.file)
        cause = _CAUSES.get(type(error), "takes a root, power or logarithm that does not exist")
        message = (
            f"rule {compiled.rule.id}{f': {quoted(label.text)}' if label else ''} {cause} for"
            f" transmitter {quoted(self.transmitter.id)} at {frequency_text(self.points.last)}"
        )
        fix = "correct the formula, or keep this case out of it with `when`"
        return InputError(Diagnostic("rule-error", message, fix, file, source.line))


class Evaluation:
    """A device against one rule set and tier. Findings, traces and exhibits are read from it."""

    __slots__ = (
        "by_transmitter",
        "decision",
        "groups",
        "left_out",
        "markets",
        "ruleset",
        "shares",
        "standing",
        "tier",
    )

    def __init__(
        self,
        ruleset: RuleSet,
        tier: str,
        judged: list[TransmitterEvaluation],
        groups: Sequence[Group],
        shares: Sequence[Shares] = (),
    ) -> None:
        self.ruleset, self.tier, self.by_transmitter, self.groups = ruleset, tier, judged, groups
        self.shares = shares or [
            transmitter_shares(ruleset, each.outcomes, FLOATS) for each in judged if groups
        ]
        alone = [each.compliance for each in judged]
        self.standing = Standing(ruleset, one_device(groups), alone, self.shares)
        self.decision = self.standing.decision
        # The markets that it is for, and the ids of the device's transmitters that they lack.
        self.markets: tuple[str, ...] = ()
        self.left_out: tuple[str, ...] = ()

    @property
    def verdict(self) -> int:
        return int(self.decision.verdict)


def parted(whole: Evaluation, key: Callable[[Spot], _Key]) -> dict[_Key | None, Evaluation]:
    """A site's, by spot or place. None is for the transmitters at a distance of their own."""
    spots = (each.transmitter.spot for each in whole.by_transmitter)
    keys = [key(spot) if spot else None for spot in spots]
    members: dict[_Key | None, dict[int, int]] = defaultdict(dict)
    for index, each in enumerate(keys):
        members[each][index] = len(members[each])
    groups: dict[_Key | None, list[Group]] = defaultdict(list)
    for group in whole.groups:
        each = keys[group[0][0]]
        groups[each].append(tuple(tuple(members[each][n] for n in radio) for radio in group))
    return {
        each: Evaluation(
            whole.ruleset,
            whole.tier,
            [whole.by_transmitter[n] for n in own],
            groups[each],
            [whole.shares[n] for n in own if whole.shares],
        )
        for each, own in members.items()
    }


def evaluate(
    ruleset: RuleSet, tier: str, transmitters: Sequence[Transmitter], groups: Sequence[Group]
) -> Evaluation:
    return Evaluation(ruleset, tier, judge_each(ruleset, tier, transmitters, groups), groups)


def judge_each(
    ruleset: RuleSet, tier: str, transmitters: Sequence[Transmitter], groups: Sequence[Group]
) -> list[TransmitterEvaluation]:
    """One that leaves out an input with choices takes the strictest, unless the choice decides."""
    transmitters = gathered(ruleset, tier, transmitters, groups)
    judged = [TransmitterEvaluation(ruleset, each, tier) for each in transmitters]
    left_out = [open_inputs(ruleset, each) for each in transmitters if tried_inputs(ruleset)]
    if not any(left_out):
        return judged

    def with_words(index: int, words: Words) -> TransmitterEvaluation:
        if not words:
            return judged[index]
        return TransmitterEvaluation(ruleset, taking(transmitters[index], words), tier)

    options = [
        [Option(words, with_words(index, words).outcomes) for words in combinations(ruleset, names)]
        for index, names in enumerate(left_out)
    ]
    trying = Trying(ruleset, groups, [Option({}, each.outcomes) for each in judged])
    for index, tried in enumerate(trying.settle(options, mixes=bool(transmitters[0].spot))):
        if tried:
            given, judged[index] = judged[index], with_words(index, tried.shown or {})
            judged[index].tried, judged[index].as_given = tried, given if tried.shown else None
    return judged
