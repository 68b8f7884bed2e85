"""The verdict logic. It never branches on a figure, so it serves one device or a million."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from compliance_engine.engine.band import Outcome
from compliance_engine.expressions.backend import NO_VALUE, Floats, Lanes
from compliance_engine.rulesets.model import AT_MOST, Rule

VERDICTS = ("exempt", "pass", "needs_evaluation", "fail")
EXEMPT, PASS, NEEDS_EVALUATION, FAIL = range(4)

# A ratio, and the index of the rule that it comes from or one of the three labels below.
Pick = tuple[Lanes, Lanes]
NO_RULE, SUM_OF_EXEMPTIONS, SUM_OF_ALL = -1, -2, -3
UNMET: Pick = (math.inf, NO_RULE)
NOT_EXCEEDED: Pick = (-1.0, NO_RULE)


class Shares(NamedTuple):
    """What one transmitter adds to each sum. Infinity means that it has no way into that sum."""

    # By rule: its share wherever the rule could judge it, and its share if it meets the rule.
    judged: list[Lanes]
    met: list[Lanes]
    best_exemption: Pick
    best_limit: Pick
    best: Pick


class Standing(NamedTuple):
    """How one transmitter, or one group of radios, stands against a whole rule set."""

    exceeded: Pick
    exempt: Pick
    cleared: Pick
    # An additional limit applies and cannot be judged.
    blocked: Lanes = False


class Group(Protocol):
    def total(self, shares: Sequence[Shares], term: Callable[[Shares], Lanes]) -> Lanes:
        """The sum over the radios of each one's greatest term."""


class Layout(Protocol):
    def worst(self, picks: Sequence[Pick]) -> Pick:
        """The pick with the greatest ratio among a device's transmitters."""

    def some(self, truths: Sequence[Lanes]) -> Lanes:
        """Whether it holds for any of a device's transmitters."""


class Decision(NamedTuple):
    verdict: Lanes
    deciding: Pick
    device: Standing
    groups: list[Standing]


def _lesser(one: Pick, other: Pick, lanes: Floats) -> Pick:
    return other if one is UNMET else lanes.where(other[0] < one[0], other, one)


def _greater(one: Pick, other: Pick, lanes: Floats) -> Pick:
    return other if one is NOT_EXCEEDED else lanes.where(other[0] > one[0], other, one)


def _preferring(one: Pick, other: Pick, lanes: Floats) -> Pick:
    if one is UNMET or other is UNMET:
        return other if one is UNMET else one
    chosen: Pick = lanes.where(one[0] < math.inf, one, other)
    return chosen


def is_met(rule: Rule, outcome: Outcome) -> Lanes:
    return (outcome.least > NO_VALUE) & (outcome.ratio <= rule.ceiling)


def standing(rules: Sequence[Rule], outcomes: Sequence[Outcome], lanes: Floats) -> Standing:
    exceeded, exempt, within_limit, blocked = NOT_EXCEEDED, UNMET, UNMET, False
    for index, rule in enumerate(rules):
        outcome = outcomes[index]
        pick = (outcome.ratio, index)
        if rule.kind == "exemption":
            exempt = _lesser(exempt, lanes.where(is_met(rule, outcome), pick, UNMET), lanes)
            continue
        over = lanes.where(outcome.ratio > rule.ceiling, pick, NOT_EXCEEDED)
        exceeded = _greater(exceeded, over, lanes)
        if rule.additional:
            blocked = blocked | (outcome.least == NO_VALUE)
        else:
            met = lanes.where(is_met(rule, outcome), pick, UNMET)
            within_limit = _lesser(within_limit, met, lanes)
    return Standing(exceeded, exempt, _preferring(within_limit, exempt, lanes), blocked)


def shares(rules: Sequence[Rule], outcomes: Sequence[Outcome], lanes: Floats) -> Shares:
    judged, met = [], []
    best_exemption = best_limit = best = UNMET
    for index, rule in enumerate(rules):
        outcome = outcomes[index]
        judged.append(lanes.maximum(outcome.share, 0.0))
        met.append(lanes.where(is_met(rule, outcome), outcome.share, math.inf))
        if rule.additional or rule.together == "alone":
            continue
        route = (met[index], index)
        best = _lesser(best, route, lanes)
        if rule.kind == "exemption":
            best_exemption = _lesser(best_exemption, route, lanes)
        elif rule.together == "sum":
            pick = lanes.where(outcome.ratio >= 0, (outcome.share, index), UNMET)
            best_limit = _lesser(best_limit, pick, lanes)
    best_limit = _preferring(best_limit, (0.0, NO_RULE), lanes)
    return Shares(judged, met, best_exemption, best_limit, best)


def group_standing(
    rules: Sequence[Rule], group: Group, members: Sequence[Shares], lanes: Floats
) -> Standing:
    def within(term: Callable[[Shares], Lanes], label: int, ceiling: float = AT_MOST) -> Pick:
        total = group.total(members, term)
        pick: Pick = lanes.where(total <= ceiling, (total, label), UNMET)
        return pick

    def beyond(term: Callable[[Shares], Lanes], label: int, ceiling: float = AT_MOST) -> Pick:
        total = group.total(members, term)
        pick: Pick = lanes.where(total > ceiling, (total, label), NOT_EXCEEDED)
        return pick

    exceeded, exempt, within_limit = NOT_EXCEEDED, UNMET, UNMET
    for index, rule in enumerate(rules):
        if rule.kind == "limit":
            exceeded = _greater(
                exceeded, beyond(judged_share(index), index, rule.sum_ceiling), lanes
            )
            if not rule.additional and rule.together != "independent":
                met = within(met_share(index), index, rule.sum_ceiling)
                within_limit = _lesser(within_limit, met, lanes)
        elif rule.together == "alone":
            exempt = _lesser(exempt, within(met_share(index), index, rule.sum_ceiling), lanes)
    exceeded = _greater(exceeded, beyond(lambda each: each.best_limit[0], SUM_OF_ALL), lanes)
    exempt = _lesser(exempt, within(lambda each: each.best_exemption[0], SUM_OF_EXEMPTIONS), lanes)
    mixed = within(lambda each: each.best[0], SUM_OF_ALL)
    cleared = _preferring(within_limit, _preferring(exempt, mixed, lanes), lanes)
    return Standing(exceeded, exempt, cleared)


def judged_share(index: int) -> Callable[[Shares], Lanes]:
    return lambda each: each.judged[index]


def met_share(index: int) -> Callable[[Shares], Lanes]:
    return lambda each: each.met[index]


def decide(
    transmitters: Sequence[Standing], groups: list[Standing], layout: Layout, lanes: Floats
) -> Decision:
    singles = list(zip(*transmitters, strict=True))
    exceeded, exempt, cleared = map(layout.worst, singles[:3])
    blocked = layout.some(singles[3])
    for group in groups:
        exceeded = _greater(exceeded, group.exceeded, lanes)
        exempt = _greater(exempt, group.exempt, lanes)
        cleared = _greater(cleared, group.cleared, lanes)
    # From the last verdict to the first, so that the first that holds is the one left.
    answer = (NEEDS_EVALUATION, *UNMET)
    answer = lanes.where(cleared[0] < math.inf, (PASS, *cleared), answer)
    answer = lanes.where(exempt[0] < math.inf, (EXEMPT, *exempt), answer)
    answer = lanes.where(blocked, (NEEDS_EVALUATION, *UNMET), answer)
    answer = lanes.where(exceeded[0] >= 0, (FAIL, *exceeded), answer)
    return Decision(answer[0], answer[1:], Standing(exceeded, exempt, cleared, blocked), groups)
