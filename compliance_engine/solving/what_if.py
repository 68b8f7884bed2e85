"""Verdicts for a device in which only some transmitters change. The rest are summed once."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache

from compliance_engine.checking.evaluation import TransmitterEvaluation, decide_device
from compliance_engine.checking.gathering import gathered
from compliance_engine.devices.model import Group, Transmitter
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.verdicts import (
    Basis,
    BestShares,
    Compliance,
    Shares,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.rulesets.model import NO_RULE, RuleSet

# From the outcomes of each changing transmitter to the device's verdict.
Judge = Callable[[Sequence[list[Outcome]]], int]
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


class WhatIf:
    def __init__(
        self,
        ruleset: RuleSet,
        tier: str,
        transmitters: Sequence[Transmitter],
        groups: Sequence[Group],
        at_any_distance: bool,
    ) -> None:
        self.ruleset, self.tier, self.at_any_distance = ruleset, tier, at_any_distance
        self.transmitters, self.groups = transmitters, groups
        self._as_given = cache(self._judge_as_given)
        self._worst_of = cache(self._merge_alternatives)

    def outcomes(self, transmitter: Transmitter) -> list[Outcome]:
        return TransmitterEvaluation(
            self.ruleset, transmitter, self.tier, self.at_any_distance
        ).outcomes

    def _judge_as_given(self, index: int) -> tuple[Compliance, Shares]:
        outcomes = self.outcomes(self.transmitters[index])
        compliance = transmitter_compliance(self.ruleset, outcomes, FLOATS)
        return compliance, transmitter_shares(self.ruleset, outcomes, FLOATS)

    def _merge_alternatives(self, radio: tuple[int, ...]) -> Shares:
        return _merged([self._as_given(index)[1] for index in radio], max)

    def affected(self, trials: Trials) -> Trials:
        """Where the rules read the whole device, a change to one transmitter changes them all."""
        if not self.ruleset.across:
            return trials

        @lru_cache(maxsize=4)
        def whole(value: float) -> Sequence[Transmitter]:
            given = enumerate(self.transmitters)
            changed = [trials[n](value) if n in trials else each for n, each in given]
            return gathered(self.ruleset, self.tier, changed, self.groups)

        def trial(index: int) -> Callable[[float], Transmitter]:
            return lambda value: whole(value)[index]

        return {index: trial(index) for index in range(len(self.transmitters))}

    def changing(self, indexes: Iterable[int]) -> Judge:
        """Judges a smaller device: these transmitters, and stand-ins for all the others."""
        places = {index: place for place, index in enumerate(indexes)}
        stand_ins: list[Shares] = []

        def stand_in(merged: Shares) -> int:
            stand_ins.append(merged)
            return len(places) + len(stand_ins) - 1

        def smaller(group: Group) -> Group:
            radios, steady = [], []
            for radio in group:
                if places.keys().isdisjoint(radio):
                    steady.append(self._worst_of(radio))
                    continue
                members = [places[index] for index in radio if index in places]
                if others := tuple(index for index in radio if index not in places):
                    members.append(stand_in(self._worst_of(others)))
                radios.append(tuple(members))
            return (*radios, *([(stand_in(_merged(steady, math.fsum)),)] if steady else []))

        ruleset, groups = self.ruleset, list(map(smaller, self.groups))
        rest = [self._as_given(n)[0] for n in range(len(self.transmitters)) if n not in places]
        rest = [decide_device(ruleset, rest, [], []).device] if rest else []

        def judge(changed: Sequence[list[Outcome]]) -> int:
            compliances = [transmitter_compliance(ruleset, each, FLOATS) for each in changed]
            members = [transmitter_shares(ruleset, each, FLOATS) for each in changed if groups]
            decision = decide_device(ruleset, compliances + rest, members + stand_ins, groups)
            return int(decision.verdict)

        return judge
