"""From each rule's outcome to a verdict.

It never branches on a figure, but chooses with `backend.where`, so that the same lines serve one
device or a million.
"""

import math
from collections.abc import Sequence
from typing import Any, Generic, NamedTuple, Protocol

from compliance_engine.engine.band import Outcome
from compliance_engine.expressions.backend import NO_VALUE, Backend, Codes, N, Truths
from compliance_engine.rulesets.model import (
    AT_MOST,
    NO_RULE,
    OUT_OF_SCOPE,
    Obligation,
    Rule,
    RuleSet,
)

VERDICTS = ("exempt", "pass", "needs_evaluation", "fail")
EXEMPT, PASS, NEEDS_EVALUATION, FAIL = range(4)


class Basis(NamedTuple, Generic[N]):
    """A ratio, and the label of the rule or sum that it comes from."""

    ratio: N
    rule: Codes


UNMET: Basis[Any] = Basis(math.inf, NO_RULE)
NOT_EXCEEDED: Basis[Any] = Basis(-1.0, NO_RULE)
NOT_ASKED: Basis[Any] = Basis(OUT_OF_SCOPE, NO_RULE)
_ADDS_NOTHING: Basis[Any] = Basis(0.0, NO_RULE)


class Compliance(NamedTuple, Generic[N]):
    """How a transmitter, a group or a device stands against a rule set, or one obligation."""

    # The limit that is most exceeded, or NOT_EXCEEDED.
    exceeded: Basis[N]
    # The best exemption that is met, or UNMET.
    exempt: Basis[N]
    # The best limit that is met, or else `exempt`.
    cleared: Basis[N]
    # An additional obligation is open, or a limit lacks an input that it demands.
    blocked: Truths = False
    # For a transmitter or a group, by obligation. Out of scope, one is met by NOT_ASKED.
    parts: "Sequence[Compliance[N]]" = ()
    # The greatest ratio to any one limit, alone or summed. Negative where none was judged.
    of_limit: N = NO_VALUE
    # For a group's part: the sum of each radio's share of its own best limit.
    of_mixed_limits: N = NO_VALUE


class BestShares(NamedTuple, Generic[N]):
    """A transmitter's least share by the routes of one obligation."""

    exemption: Basis[N]
    limit: Basis[N]
    either: Basis[N]


_NO_SHARES: BestShares[Any] = BestShares(_ADDS_NOTHING, _ADDS_NOTHING, _ADDS_NOTHING)


class Shares(NamedTuple, Generic[N]):
    """What one transmitter adds to each sum. Infinity means that it has no way into that sum."""

    # By rule: its share wherever the rule could judge it, and its share if it meets the rule.
    judged: list[N]
    met: list[N]
    # By obligation.
    best: list[BestShares[N]]


class Terms(NamedTuple, Generic[N]):
    """A device's `Shares` as its groups add them up: each entry runs over the transmitters."""

    judged: Sequence[Sequence[N]]
    met: Sequence[Sequence[N]]
    # By obligation, and then in the order of `BestShares`.
    best: Sequence[Sequence[Sequence[N]]]


def terms_of(members: Sequence[Shares[N]]) -> Terms[N]:
    judged, met, best = (list(zip(*each, strict=True)) for each in zip(*members, strict=True))
    ratios = [[[each.ratio for each in way] for way in zip(*own, strict=True)] for own in best]
    return Terms(judged, met, ratios)


class Decision(NamedTuple, Generic[N]):
    verdict: Codes
    deciding: Basis[N]
    device: Compliance[N]
    groups: list[Compliance[N]]


class Summing(Protocol[N]):
    """A group: sets of alternatives, of which one from each can be on at the same time."""

    def total(self, terms: Sequence[N]) -> N:
        """The sum of each set's greatest term. `terms` is by transmitter."""

    def takes_any(self, terms: Sequence[N], marked: Sequence[Truths]) -> Truths:
        """Whether some set's greatest term is that of a marked transmitter."""


class Gathering(Protocol[N]):
    """Goes from a device's transmitters to the device."""

    def worst(self, bases: Sequence[Basis[N]]) -> Basis[N]:
        """The one with the greatest ratio."""

    def greatest(self, values: Sequence[N]) -> N: ...

    def some(self, truths: Sequence[Truths]) -> Truths:
        """Whether it holds for any."""


def _lesser(one: Basis[N], other: Basis[N], backend: Backend[N]) -> Basis[N]:
    if one is UNMET or other is UNMET:
        return other if one is UNMET else one
    return backend.where(other.ratio < one.ratio, other, one)


def _greater(one: Basis[N], other: Basis[N], backend: Backend[N]) -> Basis[N]:
    if one is NOT_EXCEEDED or one is NOT_ASKED:
        return other
    return backend.where(other.ratio > one.ratio, other, one)


def _maximum(one: N, other: N, backend: Backend[N]) -> N:
    if one is NO_VALUE or other is NO_VALUE:
        return other if one is NO_VALUE else one
    return backend.maximum(one, other)


def _preferring(one: Basis[N], other: Basis[N], backend: Backend[N]) -> Basis[N]:
    if one is UNMET or other is UNMET:
        return other if one is UNMET else one
    return backend.where(one.ratio < math.inf, one, other)


def is_met(rule: Rule, outcome: Outcome[N]) -> Truths:
    return (outcome.least > NO_VALUE) & (outcome.ratio <= rule.ceiling)


def _out_of_scope(obligation: Obligation, outcomes: Sequence[Outcome[N]]) -> Truths:
    outside: Truths = False
    for index in obligation.routes if obligation.scope else ():
        outcome = outcomes[index]
        outside = outside | ((outcome.ratio == OUT_OF_SCOPE) & (outcome.least == OUT_OF_SCOPE))
        if outside is True:
            break
    return outside


def _all_of(ruleset: RuleSet, parts: list[Compliance[N]], backend: Backend[N]) -> Compliance[N]:
    """Every obligation must be discharged. Additional ones can only fail or block."""
    exceeded, exempt, cleared = NOT_EXCEEDED, NOT_ASKED, NOT_ASKED
    blocked: Truths = False
    of_limit: N = NO_VALUE
    for obligation, part in zip(ruleset.obligations, parts, strict=True):
        of_limit = _maximum(of_limit, part.of_limit, backend)
        exceeded = _greater(exceeded, part.exceeded, backend)
        blocked = blocked | part.blocked
        if obligation.additional:
            blocked = blocked | (part.cleared.ratio == math.inf)
        else:
            exempt = _greater(exempt, part.exempt, backend)
            cleared = _greater(cleared, part.cleared, backend)
    if ruleset.obligations[0].scope or ruleset.obligations[0].additional:
        # That no obligation applies is not a pass.
        exempt, cleared = backend.where(cleared.ratio < 0, (UNMET, UNMET), (exempt, cleared))
    return Compliance(exceeded, exempt, cleared, blocked, parts, of_limit)


def transmitter_compliance(
    ruleset: RuleSet, outcomes: Sequence[Outcome[N]], backend: Backend[N]
) -> Compliance[N]:
    parts: list[Compliance[N]] = []
    for obligation in ruleset.obligations:
        exceeded, exempt, within_limit = NOT_EXCEEDED, UNMET, UNMET
        blocked: Truths = False
        of_limit: N = NO_VALUE
        for index in obligation.routes:
            rule, outcome = ruleset.rules[index], outcomes[index]
            if rule.demands_inputs:
                blocked = blocked | outcome.wanting
            if not backend.any(outcome.ratio >= 0):
                continue
            basis = Basis(outcome.ratio, index)
            met = backend.where(is_met(rule, outcome), basis, UNMET)
            if rule.kind == "exemption":
                exempt = _lesser(exempt, met, backend)
            else:
                over = backend.where(outcome.ratio > rule.ceiling, basis, NOT_EXCEEDED)
                exceeded = _greater(exceeded, over, backend)
                within_limit = _lesser(within_limit, met, backend)
                of_limit = _maximum(of_limit, outcome.ratio, backend)
        cleared = _preferring(within_limit, exempt, backend)
        if backend.any(outside := _out_of_scope(obligation, outcomes)):
            exempt, cleared = backend.where(outside, (NOT_ASKED, NOT_ASKED), (exempt, cleared))
        parts.append(Compliance(exceeded, exempt, cleared, blocked, (), of_limit))
    return _all_of(ruleset, parts, backend)


def transmitter_shares(
    ruleset: RuleSet, outcomes: Sequence[Outcome[N]], backend: Backend[N]
) -> Shares[N]:
    rules = ruleset.rules
    judged: list[N] = [0.0] * len(rules)
    met: list[N] = [math.inf] * len(rules)
    for index, outcome in enumerate(outcomes):
        if backend.any(outcome.ratio > NO_VALUE):
            share = judged[index] = backend.maximum(outcome.share, 0.0)
            met[index] = backend.where(is_met(rules[index], outcome), share, math.inf)
    bests: list[BestShares[N]] = []
    for obligation in ruleset.obligations:
        if (outside := _out_of_scope(obligation, outcomes)) is True:
            bests.append(_NO_SHARES)
            continue
        exemption = limit = either = UNMET
        floors: list[Basis[N]] = []
        for index in obligation.routes:
            rule, applies = rules[index], outcomes[index].ratio >= 0
            if not backend.any(applies):
                continue
            if rule.prevails:
                floors.append(Basis(judged[index], index))
            if rule.together == "alone":
                continue
            route = Basis(met[index], index)
            either = _lesser(either, route, backend)
            if rule.kind == "exemption":
                exemption = _lesser(exemption, route, backend)
            elif rule.together == "sum":
                known = backend.where(applies, Basis(judged[index], index), UNMET)
                limit = _lesser(limit, known, backend)
        best = BestShares(exemption, _preferring(limit, _ADDS_NOTHING, backend), either)
        for floor in floors:
            best = BestShares(*(_greater(each, floor, backend) for each in best))
        bests.append(backend.where(outside, _NO_SHARES, best))
    return Shares(judged, met, bests)


def group_compliance(
    ruleset: RuleSet, group: Summing[N], terms: Terms[N], backend: Backend[N]
) -> Compliance[N]:
    def within(shares: Sequence[N], rule: int, ceiling: float = AT_MOST) -> Basis[N]:
        total = group.total(shares)
        return backend.where(total <= ceiling, Basis(total, rule), UNMET)

    def beyond(total: N, rule: int, ceiling: float = AT_MOST) -> Basis[N]:
        return backend.where(total > ceiling, Basis(total, rule), NOT_EXCEEDED)

    def discharge(place: int, obligation: Obligation) -> Compliance[N]:
        exceeded, exempt, within_limit = NOT_EXCEEDED, UNMET, UNMET
        of_limit: N = NO_VALUE
        for index in obligation.routes:
            rule = ruleset.rules[index]
            if rule.kind == "limit":
                total = group.total(terms.judged[index])
                exceeded = _greater(exceeded, beyond(total, index, rule.sum_ceiling), backend)
                of_limit = _maximum(of_limit, total, backend)
                if rule.together != "independent":
                    met = within(terms.met[index], index, rule.sum_ceiling)
                    within_limit = _lesser(within_limit, met, backend)
            elif rule.together == "alone":
                met = within(terms.met[index], index, rule.sum_ceiling)
                exempt = _lesser(exempt, met, backend)
        by_exemption, by_limit, by_either = terms.best[place]
        limits = group.total(by_limit)
        exceeded = _greater(exceeded, beyond(limits, obligation.mixed_sum), backend)
        exempt = _lesser(exempt, within(by_exemption, obligation.exemptions_sum), backend)
        mixed = within(by_either, obligation.mixed_sum)
        cleared = _preferring(within_limit, _preferring(exempt, mixed, backend), backend)
        # A total of nothing has judged nothing; and one that a single limit reaches adds nothing.
        limits = backend.where((limits > of_limit) & (limits > 0), limits, NO_VALUE)
        of_limit = backend.where(of_limit > 0, of_limit, NO_VALUE)
        return Compliance(exceeded, exempt, cleared, False, (), of_limit, limits)

    return _all_of(ruleset, [discharge(*each) for each in enumerate(ruleset.obligations)], backend)


def decide(
    transmitters: Sequence[Compliance[N]],
    groups: list[Compliance[N]],
    gathering: Gathering[N],
    backend: Backend[N],
) -> Decision[N]:
    exceeded = gathering.worst([each.exceeded for each in transmitters])
    exempt = gathering.worst([each.exempt for each in transmitters])
    cleared = gathering.worst([each.cleared for each in transmitters])
    blocked = gathering.some([each.blocked for each in transmitters])
    of_limit = gathering.greatest([each.of_limit for each in transmitters])
    for group in groups:
        of_limit = _maximum(of_limit, group.of_limit, backend)
        exceeded = _greater(exceeded, group.exceeded, backend)
        exempt = _greater(exempt, group.exempt, backend)
        cleared = _greater(cleared, group.cleared, backend)
        blocked = blocked | group.blocked
    # From the last verdict to the first, so that the first that holds is the one left.
    undecided: tuple[Codes, Basis[N]] = (NEEDS_EVALUATION, UNMET)
    # Where it is not cleared, that is UNMET already.
    answer: tuple[Codes, Basis[N]] = (NEEDS_EVALUATION, cleared)
    answer = backend.where(cleared.ratio < math.inf, (PASS, cleared), answer)
    answer = backend.where(exempt.ratio < math.inf, (EXEMPT, exempt), answer)
    answer = backend.where(blocked, undecided, answer)
    verdict, deciding = backend.where(exceeded.ratio >= 0, (FAIL, exceeded), answer)
    device = Compliance(exceeded, exempt, cleared, blocked, (), of_limit)
    return Decision(verdict, deciding, device, groups)
