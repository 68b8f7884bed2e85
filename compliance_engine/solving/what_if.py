"""Verdicts for a device in which only some transmitters change. The rest are summed once."""

import copy
import math
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.model import Group, Transmitter
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.bulk import Groups, judged_alone, outcomes_of
from compliance_engine.engine.choices import Words, spread, taking
from compliance_engine.engine.gathering import gathered
from compliance_engine.engine.layouts import one_device
from compliance_engine.engine.standing import Standing, standing_of
from compliance_engine.engine.verdicts import (
    FAIL,
    NEEDS_EVALUATION,
    PASS,
    Basis,
    BestShares,
    Compliance,
    Shares,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.backend import FLOATS, NO_VALUE
from compliance_engine.rulesets.model import AT_MOST, NO_RULE, RuleSet
from compliance_engine.units.kinds import MARGIN


class Acceptance(NamedTuple):
    is_acceptable: bool
    # The share of what is acceptable that is used; 0 if no ratio says why it is acceptable or not.
    used: float
    # A margin is kept by a sum of mixed routes. Lower ratios might bring in a sum of exemptions,
    # which is preferred, and may keep less.
    falls_back: bool


# From the outcomes of each changing transmitter to how the device stands.
Judge = Callable[[Sequence[list[Outcome]]], Acceptance]
# By the index of each transmitter that changes: that transmitter at a trial value.
Trials = dict[int, Callable[[float], Transmitter]]


def _merged(members: Sequence[Shares], merge: Callable[[Iterable[float]], float]) -> Shares:
    def each_rule(lists: Iterable[list[float]]) -> list[float]:
        return list(map(merge, zip(*lists, strict=True)))

    def one(bases: Iterable[Basis]) -> Basis:
        return Basis(merge(basis.ratio for basis in bases), NO_RULE)

    return Shares(
        each_rule(each.judged for each in members),
        each_rule(each.met for each in members),
        [
            BestShares(*map(one, zip(*bests, strict=True)))
            for bests in zip(*(each.best for each in members), strict=True)
        ],
    )


def _taking(trial: Callable[[float], Transmitter], words: Words) -> Callable[[float], Transmitter]:
    return (lambda value: taking(trial(value), words)) if words else trial


def nearest_exemption(
    ruleset: RuleSet,
    judged: Iterable[list[Outcome]],
    shares: Sequence[Shares],
    groups: Sequence[Group],
) -> float:
    """How near a device comes to being exempt, with each transmitter by its best exemption."""
    routes = [n for n, rule in enumerate(ruleset.rules) if rule.kind == "exemption"]
    summed = [n for n in routes if ruleset.rules[n].together != "alone"]

    def best_share(each: Shares) -> float:
        return min((each.judged[n] for n in summed if each.judged[n] > 0), default=math.inf)

    alone = (
        min((outcomes[n].ratio for n in routes if outcomes[n].ratio >= 0), default=math.inf)
        for outcomes in judged
    )
    terms = list(map(best_share, shares))
    return float(max(0, *alone, *(group.total(terms) for group in one_device(groups).groups)))


def margin_factor(margin: str | None) -> float | None:
    return parse_option("margin", margin, MARGIN).value if margin else None


class WhatIf:
    """At any distance, it accepts whatever exceeds no limit. Otherwise, what `check` accepts."""

    def __init__(
        self,
        ruleset: RuleSet,
        tier: str,
        transmitters: Sequence[Transmitter],
        groups: Sequence[Group],
        at_any_distance: bool,
        margin: float | None = None,
    ) -> None:
        self.ruleset, self.tier, self.at_any_distance = ruleset, tier, at_any_distance
        self.stated, self.stated_groups, self.margin = transmitters, groups, margin
        # The answer must hold with every choice of an input that is left out.
        self._spread = spread(ruleset, transmitters, groups)
        self.transmitters, self.groups = self._spread.of(transmitters), self._spread.groups
        # What the answer is about: the whole device, until `around` narrows it.
        self.members: Sequence[int] = range(len(self.transmitters))
        self.summed = self.groups
        self.subject: int | None = None
        self._given = cache(lambda index: self.outcomes([self.transmitters[index]])[0])
        self._as_given = cache(self._judge_as_given)
        self._worst_of = cache(self._merge_alternatives)

    def around(self, index: int) -> "WhatIf":
        """Judges only this transmitter, and the sums that it is in."""
        part = copy.copy(self)
        part.subject = index
        own = tuple(n for n, origin in enumerate(self._spread.origins) if origin == index)
        part.summed = [
            tuple(own if index in radio else radio for radio in group)
            for group in self.groups
            if self.ruleset.has_sums and any(index in radio for radio in group)
        ]
        companions = {n for group in part.summed for radio in group for n in radio}
        part.members = sorted({*own, *companions})
        part._as_given = cache(part._judge_as_given)
        part._worst_of = cache(part._merge_alternatives)
        return part

    def outcomes(self, transmitters: Sequence[Transmitter]) -> list[list[Outcome]]:
        return outcomes_of(self.ruleset, self.tier, transmitters, self.at_any_distance)

    def unacceptable_alone(self, but: Container[int]) -> list[str]:
        """The ids of the members that no change to another transmitter can help."""
        if self.ruleset.across:
            return []
        indexes = (n for n in self.members if self._spread.origins[n] not in but)
        alone = {n: standing_of(self.ruleset, one_device(), [self._given(n)]) for n in indexes}
        faulty = (n for n, each in alone.items() if not self._acceptance(each).is_acceptable)
        return list(dict.fromkeys(self.transmitters[n].id for n in faulty))

    def _bearing(self, index: int, outcomes: list[Outcome]) -> list[Outcome]:
        """A limit that is in no sum is each transmitter's own affair."""
        if self.subject in (None, self._spread.origins[index]):
            return outcomes
        rules, bearing = self.ruleset.rules, list(outcomes)
        for routes in (each.routes for each in self.ruleset.obligations):
            apart = [n for n in routes if rules[n].together == "independent"]
            for n in apart:
                if len(apart) == len(routes) and outcomes[n].least == NO_VALUE:
                    bearing[n] = Outcome(0.0, 0.0, 0.0, outcomes[n].at)
                elif outcomes[n].ratio > 0:
                    bearing[n] = bearing[n]._replace(ratio=0.0)
        return bearing

    def _judge_as_given(self, index: int) -> tuple[Compliance, Shares]:
        outcomes = self._bearing(index, self._given(index))
        return (
            transmitter_compliance(self.ruleset, outcomes, FLOATS),
            transmitter_shares(self.ruleset, outcomes, FLOATS),
        )

    def _acceptance(self, standing: Standing, nearest: float = 0.0) -> Acceptance:
        """`nearest` is how near to an exemption it comes, if nothing clears it."""
        decision, obligations = standing.decision, self.ruleset.obligations
        if self.at_any_distance or (used := standing.used()) == math.inf:
            used = standing.limit_ratio()
        used = max(used, nearest) * (self.margin or 1.0)
        if self.at_any_distance:
            is_acceptable = decision.verdict != FAIL
        elif self.margin:
            is_acceptable = standing.keeps_margin(self.margin)
        else:
            is_acceptable = decision.verdict <= PASS
        falls_back = bool(self.margin) and any(
            part.cleared.rule == obligation.mixed_sum
            for group in decision.groups
            for obligation, part in zip(obligations, group.parts, strict=True)
        )
        is_telling = is_acceptable == (used <= AT_MOST) and used < math.inf
        return Acceptance(bool(is_acceptable), used if is_telling else 0.0, falls_back)

    def _merge_alternatives(self, radio: tuple[int, ...]) -> Shares:
        return _merged([self._as_given(index)[1] for index in radio], max)

    def affected(self, stated: Trials) -> Trials:
        """Where the rules read the whole device, a change to one transmitter changes them all."""
        origins, words, _ = self._spread
        trials = {n: _taking(stated[o], words[n]) for n, o in enumerate(origins) if o in stated}
        if not self.ruleset.across:
            return trials

        @lru_cache(maxsize=4)
        def whole(value: float) -> Sequence[Transmitter]:
            given = enumerate(self.transmitters)
            changed = [trials[n](value) if n in trials else each for n, each in given]
            return gathered(self.ruleset, self.tier, changed, self.groups)

        def trial(index: int) -> Callable[[float], Transmitter]:
            return lambda value: whole(value)[index]

        return {index: trial(index) for index in self.members}

    def changing(self, twins: Mapping[int, int]) -> Judge:
        """Judges a smaller device: the first of each of these twins, and stand-ins for the rest."""
        tried = {first: place for place, first in enumerate(dict.fromkeys(twins.values()))}
        places = {index: tried[first] for index, first in twins.items()}
        stand_ins: list[Shares] = []

        def stand_in(merged: Shares) -> int:
            stand_ins.append(merged)
            return len(tried) + len(stand_ins) - 1

        def smaller(group: Group) -> Group:
            radios, steady = [], []
            for radio in group:
                if places.keys().isdisjoint(radio):
                    steady.append(self._worst_of(radio))
                    continue
                members = list({places[index] for index in radio if index in places})
                if others := tuple(index for index in radio if index not in places):
                    members.append(stand_in(self._worst_of(others)))
                radios.append(tuple(members))
            return (*radios, *([(stand_in(_merged(steady, math.fsum)),)] if steady else []))

        ruleset, groups = self.ruleset, list(map(smaller, self.summed))
        others = [self._as_given(n)[0] for n in self.members if n not in places]
        rest = [Standing(ruleset, one_device(), others, []).decision.device] if others else []
        summed = Groups(groups)

        def judge(trial: Sequence[list[Outcome]]) -> Acceptance:
            changed = list(map(self._bearing, tried, trial))
            compliances, shares = judged_alone(ruleset, changed, bool(groups))
            shares += stand_ins
            standing = summed.standing(ruleset, compliances + rest, shares)
            if standing.decision.verdict != NEEDS_EVALUATION or self.at_any_distance:
                return self._acceptance(standing)
            return self._acceptance(standing, nearest_exemption(ruleset, changed, shares, groups))

        return judge
