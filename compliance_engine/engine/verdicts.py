"""From each rule's outcome to a verdict.

It never branches on a figure, but chooses with `backend.where`, so that the same lines serve one
device or a million.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, Protocol

from compliance_engine.engine.band import Outcome
from compliance_engine.expressions.backend import NO_VALUE, Backend, Codes, N, Truths
from compliance_engine.rulesets.model import AT_MOST, Rule

VERDICTS = ("exempt", "pass", "needs_evaluation", "fail")
EXEMPT, PASS, NEEDS_EVALUATION, FAIL = range(4)

# What a Basis names in place of a rule's index.
NO_RULE, SUM_OF_EXEMPTIONS, SUM_OF_ALL = -1, -2, -3


class Basis(NamedTuple, Generic[N]):
    """A ratio, and the rule or sum that it comes from."""

    ratio: N
    rule: Codes


UNMET: Basis[Any] = Basis(math.inf, NO_RULE)
NOT_EXCEEDED: Basis[Any] = Basis(-1.0, NO_RULE)
_ADDS_NOTHING: Basis[Any] = Basis(0.0, NO_RULE)


class Compliance(NamedTuple, Generic[N]):
    """How a transmitter, a group or a device stands against a whole rule set."""

    # The limit that is most exceeded, or NOT_EXCEEDED.
    exceeded: Basis[N]
    # The best exemption that is met, or UNMET.
    exempt: Basis[N]
    # The best limit that is met, or else `exempt`.
    cleared: Basis[N]
    # An additional limit applies and cannot be judged.
    blocked: Truths = False


class Shares(NamedTuple, Generic[N]):
    """What one transmitter adds to each sum. Infinity means that it has no way into that sum."""

    # By rule: its share wherever the rule could judge it, and its share if it meets the rule.
    judged: list[N]
    met: list[N]
    best_exemption: Basis[N]
    best_limit: Basis[N]
    best: Basis[N]


class Decision(NamedTuple, Generic[N]):
    verdict: Codes
    deciding: Basis[N]
    device: Compliance[N]
    groups: list[Compliance[N]]


class Summing(Protocol[N]):
    """A group: sets of alternatives, of which one from each can be on at the same time."""

    def total(self, shares: Sequence[Shares[N]], term: Callable[[Shares[N]], N]) -> N:
        """The sum of each set's greatest term."""


class Gathering(Protocol[N]):
    """Goes from a device's transmitters to the device."""

    def worst(self, bases: Sequence[Basis[N]]) -> Basis[N]:
        """The one with the greatest ratio."""

    def some(self, truths: Sequence[Truths]) -> Truths:
        """Whether it holds for any."""


def _lesser(one: Basis[N], other: Basis[N], backend: Backend[N]) -> Basis[N]:
    return other if one is UNMET else backend.where(other.ratio < one.ratio, other, one)


def _greater(one: Basis[N], other: Basis[N], backend: Backend[N]) -> Basis[N]:
    return other if one is NOT_EXCEEDED else backend.where(other.ratio > one.ratio, other, one)


def _preferring(one: Basis[N], other: Basis[N], backend: Backend[N]) -> Basis[N]:
    if one is UNMET or other is UNMET:
        return other if one is UNMET else one
    return backend.where(one.ratio < math.inf, one, other)


def is_met(rule: Rule, outcome: Outcome[N]) -> Truths:
    return (outcome.least > NO_VALUE) & (outcome.ratio <= rule.ceiling)


def transmitter_compliance(
    rules: Sequence[Rule], outcomes: Sequence[Outcome[N]], backend: Backend[N]
) -> Compliance[N]:
    exceeded, exempt, within_limit = NOT_EXCEEDED, UNMET, UNMET
    blocked: Truths = False
    for index, rule in enumerate(rules):
        outcome = outcomes[index]
        if rule.additional:
            blocked = blocked | (outcome.least == NO_VALUE)
        if not backend.any(outcome.ratio > NO_VALUE):
            continue
        basis = Basis(outcome.ratio, index)
        met = backend.where(is_met(rule, outcome), basis, UNMET)
        if rule.kind == "exemption":
            exempt = _lesser(exempt, met, backend)
            continue
        over = backend.where(outcome.ratio > rule.ceiling, basis, NOT_EXCEEDED)
        exceeded = _greater(exceeded, over, backend)
        if not rule.additional:
            within_limit = _lesser(within_limit, met, backend)
    return Compliance(exceeded, exempt, _preferring(within_limit, exempt, backend), blocked)


def transmitter_shares(
    rules: Sequence[Rule], outcomes: Sequence[Outcome[N]], backend: Backend[N]
) -> Shares[N]:
    judged: list[N] = []
    met: list[N] = []
    best_exemption = best_limit = best = UNMET
    for index, rule in enumerate(rules):
        outcome = outcomes[index]
        if not backend.any(outcome.ratio > NO_VALUE):
            judged.append(0.0)
            met.append(math.inf)
            continue
        judged.append(backend.maximum(outcome.share, 0.0))
        met.append(backend.where(is_met(rule, outcome), outcome.share, math.inf))
        if rule.additional or rule.together == "alone":
            continue
        route = Basis(met[index], index)
        best = _lesser(best, route, backend)
        if rule.kind == "exemption":
            best_exemption = _lesser(best_exemption, route, backend)
        elif rule.together == "sum":
            known = backend.where(outcome.ratio >= 0, Basis(outcome.share, index), UNMET)
            best_limit = _lesser(best_limit, known, backend)
    best_limit = _preferring(best_limit, _ADDS_NOTHING, backend)
    return Shares(judged, met, best_exemption, best_limit, best)


def group_compliance(
    rules: Sequence[Rule], group: Summing[N], members: Sequence[Shares[N]], backend: Backend[N]
) -> Compliance[N]:
    def within(term: Callable[[Shares[N]], N], rule: int, ceiling: float = AT_MOST) -> Basis[N]:
        total = group.total(members, term)
        return backend.where(total <= ceiling, Basis(total, rule), UNMET)

    def beyond(term: Callable[[Shares[N]], N], rule: int, ceiling: float = AT_MOST) -> Basis[N]:
        total = group.total(members, term)
        return backend.where(total > ceiling, Basis(total, rule), NOT_EXCEEDED)

    def judged_share(index: int) -> Callable[[Shares[N]], N]:
        return lambda each: each.judged[index]

    def met_share(index: int) -> Callable[[Shares[N]], N]:
        return lambda each: each.met[index]

    exceeded, exempt, within_limit = NOT_EXCEEDED, UNMET, UNMET
    for index, rule in enumerate(rules):
        if rule.kind == "limit":
            over = beyond(judged_share(index), index, rule.sum_ceiling)
            exceeded = _greater(exceeded, over, backend)
            if not rule.additional and rule.together != "independent":
                met = within(met_share(index), index, rule.sum_ceiling)
                within_limit = _lesser(within_limit, met, backend)
        elif rule.together == "alone":
            exempt = _lesser(exempt, within(met_share(index), index, rule.sum_ceiling), backend)
    exceeded = _greater(exceeded, beyond(lambda each: each.best_limit.ratio, SUM_OF_ALL), backend)
    exemptions = within(lambda each: each.best_exemption.ratio, SUM_OF_EXEMPTIONS)
    exempt = _lesser(exempt, exemptions, backend)
    mixed = within(lambda each: each.best.ratio, SUM_OF_ALL)
    cleared = _preferring(within_limit, _preferring(exempt, mixed, backend), backend)
    return Compliance(exceeded, exempt, cleared)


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
    for group in groups:
        exceeded = _greater(exceeded, group.exceeded, backend)
        exempt = _greater(exempt, group.exempt, backend)
        cleared = _greater(cleared, group.cleared, backend)
    # From the last verdict to the first, so that the first that holds is the one left.
    undecided: tuple[Codes, Basis[N]] = (NEEDS_EVALUATION, UNMET)
    answer = backend.where(cleared.ratio < math.inf, (PASS, cleared), undecided)
    answer = backend.where(exempt.ratio < math.inf, (EXEMPT, exempt), answer)
    answer = backend.where(blocked, undecided, answer)
    verdict, deciding = backend.where(exceeded.ratio >= 0, (FAIL, exceeded), answer)
    return Decision(verdict, deciding, Compliance(exceeded, exempt, cleared, blocked), groups)
