"""What goes with a verdict: the share of a limit, the margin, and whether it is confirmed.

Like `verdicts.py`, the same lines serve one device, a table of them, or the points of a site.
"""

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain
from operator import or_
from typing import Any, Generic, NamedTuple

from compliance_engine.engine.band import Outcome
from compliance_engine.engine.verdicts import (
    FAIL,
    NEEDS_EVALUATION,
    PASS,
    Basis,
    Compliance,
    Decision,
    Gathering,
    Shares,
    Summing,
    decide,
    group_compliance,
    terms_of,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.backend import NO_VALUE, Backend, Codes, N, Truths
from compliance_engine.rulesets.model import AT_MOST, NO_RULE, RuleSet

UNJUDGED: Outcome[Any] = Outcome(NO_VALUE, NO_VALUE, NO_VALUE, 0.0)


class Layout(NamedTuple, Generic[N]):
    """How transmitters make up sums and devices, and what their figures are held in."""

    groups: Sequence[Summing[N]]
    gathering: Gathering[N]
    backend: Backend[N]


class Unconfirmed(NamedTuple):
    """By rule index: where a transmitter's ratio, and its share, use an unconfirmed figure."""

    ratio: dict[int, Truths]
    share: dict[int, Truths]


class Standing(Generic[N]):
    """A device against one rule set. `shares` may be empty if there are no groups."""

    __slots__ = ("alone", "decision", "layout", "ruleset", "shares")

    def __init__(
        self,
        ruleset: RuleSet,
        layout: Layout[N],
        alone: Sequence[Compliance[N]],
        shares: Sequence[Shares[N]],
    ) -> None:
        self.ruleset = ruleset
        self.layout: Layout[N] = layout
        self.alone: Sequence[Compliance[N]] = alone
        self.shares: Sequence[Shares[N]] = shares
        groups, gathering, backend = layout
        summed: list[Compliance[N]] = []
        if groups:
            terms = terms_of(shares)
            summed = [group_compliance(ruleset, each, terms, backend) for each in groups]
        self.decision: Decision[N] = decide(alone, summed, gathering, backend)

    def share_of_obligation(self, place: int) -> N:
        """The greatest ratio that would fail it. Negative where it has no limit that was judged."""
        _, gathering, backend = self.layout
        found: list[N] = [gathering.greatest([each.parts[place].of_limit for each in self.alone])]
        for group in self.decision.groups:
            found += group.parts[place].of_limit, group.parts[place].of_mixed_limits
        return reduce(backend.maximum, found)

    def limit_ratio(self) -> N:
        """The greatest ratio to a limit, alone or in a sum. Negative where no limit was judged.

        A sum of different limits is left out where it is only part of the sum that clears a group,
        or of one that could not be completed.
        """
        backend: Backend[N] = self.layout.backend
        ratio: N = self.decision.device.of_limit
        for group, summed in zip(self.layout.groups, self.decision.groups, strict=True):
            for place, part in enumerate(summed.parts):
                mixed, cleared = part.of_mixed_limits, part.cleared
                if backend.any(is_whole := (mixed >= cleared.ratio) | (mixed > AT_MOST)):
                    ratio = backend.maximum(ratio, backend.where(is_whole, mixed, NO_VALUE))
                labels = [self.ruleset.obligations[place].mixed_sum, NO_RULE]
                is_last_resort = _among(cleared.rule, labels) & (part.exceeded.ratio < 0)
                if backend.any(counts := is_last_resort & (part.of_limit > 0)):
                    met = group.total([self._by_a_limit_met(each, place) for each in self.shares])
                    met = backend.where(counts & (met < math.inf), met, NO_VALUE)
                    ratio = backend.maximum(ratio, met)
        return ratio

    def _by_a_limit_met(self, shares: Shares[N], place: int) -> N:
        """Its best share, unless that is by an exemption."""
        exemption, limit, either = (each.ratio for each in shares.best[place])
        return self.layout.backend.where((either < exemption) | (either <= limit), either, math.inf)

    def used(self) -> N:
        """The share of what is allowed, from which a margin is counted. Infinite if not cleared."""
        device = self.decision.device
        found: list[N] = [device.cleared.ratio, device.of_limit]
        for group in self.decision.groups:
            for obligation, part in zip(self.ruleset.obligations, group.parts, strict=True):
                found.append(part.of_mixed_limits)
                if obligation.additional:
                    is_mixed = part.cleared.rule == obligation.mixed_sum
                    found.append(self.layout.backend.where(is_mixed, part.cleared.ratio, NO_VALUE))
        return reduce(self.layout.backend.maximum, found)

    def keeps_margin(self, factor: float) -> Truths:
        return (self.decision.verdict <= PASS) & (self.used() * factor <= AT_MOST)

    def rests_on_unconfirmed(
        self, outcomes: Sequence[Sequence[Outcome[N]]], marks: Sequence[Unconfirmed]
    ) -> Truths:
        """Where the confirmed figures alone would not give the same answer. Both by transmitter."""
        ruleset, verdict, backend = self.ruleset, self.decision.verdict, self.layout.backend
        in_doubt: list[int] = [
            label
            for label in range(NO_RULE - len(ruleset.sums), NO_RULE)
            if self.layout.groups and ruleset.sum_rule(label).checked == "unconfirmed"
        ]
        if not (in_doubt or any(each.ratio or each.share for each in marks)):
            return False

        def confirmed(by_transmitter: list[dict[int, Truths]]) -> list[list[Outcome[N]]]:
            return [
                [backend.where(marked.get(n, False), UNJUDGED, one) for n, one in enumerate(own)]
                for own, marked in zip(outcomes, by_transmitter, strict=True)
            ]

        without = self.decision
        if not self._is_decided_by_limits(marks):
            alone = confirmed([each.ratio for each in marks])
            in_sums = confirmed([each.share for each in marks])
            without = standing_of(ruleset, self.layout, alone, in_sums).decision
        uncleared: Truths = without.verdict > PASS
        for part in (part for group in without.groups for part in group.parts):
            uncleared = uncleared | (_among(part.cleared.rule, in_doubt) & (part.cleared.ratio > 0))
        rests: Truths = backend.where(verdict == FAIL, without.verdict != FAIL, uncleared)
        if not backend.any(undecided := verdict == NEEDS_EVALUATION):
            return rests
        misses = (*self._misses_alone(outcomes, marks), *self._misses_together(marks, in_doubt))
        missed: Truths = reduce(or_, misses, False)
        return backend.where(undecided, missed, rests)

    def _is_decided_by_limits(self, marks: Sequence[Unconfirmed]) -> bool:
        """Whether only exemptions are marked, which fail nothing, and no pass needs one."""
        doubted = set[int]().union(*chain.from_iterable(marks))
        rules, (_, gathering, backend) = self.ruleset.rules, self.layout
        if any(rules[n].kind == "limit" or rules[n].prevails for n in doubted):
            return False
        needs_more: Truths = False
        for place, obligation in enumerate(self.ruleset.obligations):
            if doubted.isdisjoint(obligation.routes):
                continue
            sums = obligation.mixed_sum, obligation.exemptions_sum
            limits = [n for n in obligation.routes if rules[n].kind == "limit" and n not in sums]
            alone = [_among(each.parts[place].cleared.rule, limits) ^ True for each in self.alone]
            needs_more = needs_more | gathering.some(alone)
            for group in self.decision.groups:
                needs_more = needs_more | (_among(group.parts[place].cleared.rule, limits) ^ True)
        return not backend.any(needs_more & (self.decision.verdict <= PASS))

    def _misses_alone(
        self, outcomes: Sequence[Sequence[Outcome[N]]], marks: Sequence[Unconfirmed]
    ) -> Iterator[Truths]:
        """Where an exemption did not clear a transmitter, on a figure that is not confirmed."""
        for compliance, own, marked in zip(self.alone, outcomes, marks, strict=True):
            for obligation, part in zip(self.ruleset.obligations, compliance.parts, strict=True):
                for index in marked.ratio.keys() & obligation.routes:
                    missed = own[index].ratio > self.ruleset.rules[index].ceiling
                    is_open = (part.cleared.ratio == math.inf) | own[index].wanting
                    yield self.layout.gathering.some([marked.ratio[index] & missed & is_open])

    def _misses_together(
        self, marks: Sequence[Unconfirmed], in_doubt: list[int]
    ) -> Iterator[Truths]:
        """The same for a sum that has all its terms, and still does not clear its group."""
        for group, summed in zip(self.layout.groups, self.decision.groups, strict=True):
            for place, part in enumerate(summed.parts):
                if not self.layout.backend.any(is_open := part.cleared.ratio == math.inf):
                    continue
                for label, terms, is_tried in self._clearing_sums(place):
                    ratios = [each.ratio for each in terms]
                    marked = [
                        reduce(or_, (at & (term.rule == n) for n, at in own.share.items()), False)
                        for term, own in zip(terms, marks, strict=True)
                    ]
                    is_doubtful = group.takes_any(ratios, marked) | (label in in_doubt)
                    yield is_open & is_tried & (group.total(ratios) < math.inf) & is_doubtful

    def _clearing_sums(self, place: int) -> Iterator[tuple[int, list[Basis[N]], Truths]]:
        obligation = self.ruleset.obligations[place]
        for index in obligation.routes:
            rule = self.ruleset.rules[index]
            if rule.kind != "limit" and rule.together == "alone":
                yield index, [Basis(each.met[index], index) for each in self.shares], True
        best = [each.best[place] for each in self.shares]
        yield obligation.exemptions_sum, [each.exemption for each in best], True
        differs = [each.either.rule != each.exemption.rule for each in best]
        mixed = [each.either for each in best]
        yield obligation.mixed_sum, mixed, self.layout.gathering.some(differs)


def _among(labels: Codes, wanted: list[int]) -> Truths:
    found: Truths = reduce(or_, (labels == each for each in wanted), False)
    return found


def standing_of(
    ruleset: RuleSet,
    layout: Layout[N],
    outcomes: Sequence[Sequence[Outcome[N]]],
    in_sums: Sequence[Sequence[Outcome[N]]] | None = None,
) -> Standing[N]:
    """From each transmitter's outcomes. `in_sums` are those to add up, if they differ."""
    summed = (in_sums or outcomes) if layout.groups else ()
    return Standing(
        ruleset,
        layout,
        [transmitter_compliance(ruleset, each, layout.backend) for each in outcomes],
        [transmitter_shares(ruleset, each, layout.backend) for each in summed],
    )


def device_wide(function: str, highest: Sequence[N], layout: Layout[N]) -> tuple[N, Truths]:
    """`any`, `all`, `total` and the like, and where it has no value.

    `highest` is each transmitter's greatest value of the `maximised` formula, or NO_VALUE.
    """
    figure: N = layout.gathering.greatest(highest)
    unknown = layout.gathering.some([each == NO_VALUE for each in highest])
    if function in ("any", "all"):
        # One transmitter can settle a condition, whatever the others lack.
        unknown = unknown & (figure <= 0)
    elif function == "total":
        totals = [group.total(highest) for group in layout.groups]
        figure = reduce(layout.backend.maximum, totals, figure)
    return turned_back(function, figure), unknown


def turned_back(function: str, highest: N) -> N:
    return 1 - highest if function == "all" else -highest if function == "least" else highest
