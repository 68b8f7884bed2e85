"""Runs a rule set over one device's transmitters."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from operator import itemgetter
from typing import NamedTuple

from compliance_engine.devices.inputs import SWEPT
from compliance_engine.devices.model import Group, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.engine.band import Outcome, SearchTooLongError, judge_band, worse
from compliance_engine.engine.plan import Plan, Track, plan_for
from compliance_engine.engine.verdicts import (
    Decision,
    Pick,
    Shares,
    Standing,
    decide,
    group_standing,
    shares,
    standing,
)
from compliance_engine.expressions.backend import FLOATS, Floats, Lanes, Point
from compliance_engine.expressions.nodes import Label, Node, Step
from compliance_engine.expressions.operators import LimitNotPositiveError
from compliance_engine.expressions.trace import Tracer
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.units.display import frequency_text

# What a formula raises when it has no answer: math.sqrt(-1) is a ValueError.
RULE_ERRORS = (ArithmeticError, ValueError)

_CAUSES: dict[type, str] = {
    ZeroDivisionError: "divides by zero",
    OverflowError: "gives a number too large to hold",
    LimitNotPositiveError: "has a limit that is not above zero",
    SearchTooLongError: "changes too often across the band to be searched",
}


class Points(dict[float, Point]):
    """The frequencies tried for one transmitter. Rules share them, and so their named values."""

    __slots__ = ("fixed", "inputs", "last")

    def __init__(self, inputs: dict[str, Lanes]) -> None:
        self.inputs = inputs
        self.fixed: dict[Step, Lanes] = {}

    def at(self, frequency: float) -> Point:
        self.last = frequency
        point = self.get(frequency)
        if point is None:
            point = self[frequency] = Point(self.inputs, self.fixed, frequency)
        return point


class Judged:
    """One transmitter against every rule of a rule set."""

    __slots__ = ("by_track", "deciding", "outcomes", "plan", "points", "standing", "transmitter")

    def __init__(
        self, ruleset: RuleSet, transmitter: Transmitter, tier: str, at_any_distance: bool = False
    ) -> None:
        self.transmitter = transmitter
        self.plan: Plan = plan_for(ruleset, transmitter.form, tier, FLOATS, at_any_distance)
        self.points = Points(transmitter.inputs_for(tier))
        self.deciding = self.plan.deciding_within(transmitter.low, transmitter.high)
        self.by_track: dict[Track, Outcome] = {}
        self.outcomes = [rule_outcome(tracks, self.outcome, FLOATS) for tracks in self.deciding]
        self.standing: Standing = standing(ruleset.rules, self.outcomes, FLOATS)

    def outcome(self, track: Track) -> Outcome:
        low, high = self.transmitter.low, self.transmitter.high
        try:
            outcome = self.by_track[track] = judge_band(track, self.points.at, low, high, FLOATS)
        except RULE_ERRORS as error:
            raise self.failure(track, error, track.node, track.share_node) from None
        return outcome

    def value(self, track: Track, node: Node, frequency: float) -> float:
        """Any of the rule set's formulas, as this track sees it; NO_VALUE if it has none."""
        try:
            return FLOATS.attempt(track.program(node), self.points.at(frequency))  # type: ignore[no-any-return]
        except RULE_ERRORS as error:
            raise self.failure(track, error, track.settle(node)) from None

    def failure(self, track: Track, error: Exception, *nodes: Node | None) -> InputError:
        """Runs the formulas again with a trace, to name the one that broke."""
        tracer = Tracer(SWEPT, self.points.inputs, self.points.last)
        with suppress(*RULE_ERRORS):
            for node in filter(None, nodes):
                tracer.run(Step(Label("formula"), node))
        steps = [visit.node.label for visit in tracer.open if isinstance(visit.node, Step)]
        label = next((each for each in reversed(steps) if each.source and each.text), None)
        source = label.source if label and label.source else track.rule.source
        editions = (member.edition for member in self.plan.ruleset.family())
        file = next(each.document.name for each in editions if each.file == source.file)
        cause = _CAUSES.get(type(error), "takes a root, power or logarithm that does not exist")
        message = (
            f"rule {track.rule.id}{f': {quoted(label.text)}' if label else ''} {cause} for"
            f" transmitter {quoted(self.transmitter.id)} at {frequency_text(self.points.last)}"
        )
        fix = "correct the formula, or keep this case out of it with `when`"
        return InputError(Diagnostic("rule-error", message, fix, file, source.line))


def rule_outcome(tracks: list[Track], judge: Callable[[Track], Outcome], lanes: Floats) -> Outcome:
    """Where an aperture's regions decide, the worst of them is the rule's outcome."""
    outcome = judge(tracks[0])
    for track in tracks[1:]:
        outcome = worse(outcome, judge(track), lanes)
    return outcome


class Radios(NamedTuple):
    members: Group

    def total(self, shares: Sequence[Shares], term: Callable[[Shares], Lanes]) -> float:
        # fsum, so that the order of the radios cannot change the last digit.
        return math.fsum([max([term(shares[index]) for index in radio]) for radio in self.members])


class _OneDevice:
    def worst(self, picks: Sequence[Pick]) -> Pick:
        return max(picks, key=_RATIO) if len(picks) > 1 else picks[0]

    def some(self, truths: Sequence[bool]) -> bool:
        return any(truths)


_RATIO = itemgetter(0)
_ONE_DEVICE = _OneDevice()


def decide_device(
    ruleset: RuleSet,
    standings: Sequence[Standing],
    members: Sequence[Shares],
    groups: Sequence[Group],
) -> Decision:
    summed = [group_standing(ruleset.rules, Radios(group), members, FLOATS) for group in groups]
    return decide(standings, summed, _ONE_DEVICE, FLOATS)


class Evaluation:
    """A device against one rule set and tier. Findings, traces and exhibits are read from it."""

    __slots__ = ("decision", "groups", "judged", "ruleset", "shares", "tier")

    def __init__(
        self, ruleset: RuleSet, tier: str, judged: list[Judged], groups: Sequence[Group]
    ) -> None:
        self.ruleset, self.tier, self.judged, self.groups = ruleset, tier, judged, groups
        self.shares = [shares(ruleset.rules, each.outcomes, FLOATS) for each in judged if groups]
        self.decision = decide_device(
            ruleset, [each.standing for each in judged], self.shares, groups
        )


def evaluate(
    ruleset: RuleSet, tier: str, transmitters: Sequence[Transmitter], groups: Sequence[Group]
) -> Evaluation:
    judged = [Judged(ruleset, each, tier) for each in transmitters]
    return Evaluation(ruleset, tier, judged, groups)
