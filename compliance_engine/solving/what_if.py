"""Verdicts for a device in which only some transmitters change. The rest are summed once."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from compliance_engine.checking.evaluation import Judged, decide_device
from compliance_engine.devices.model import Group, Transmitter
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.verdicts import NO_RULE, Shares, Standing, shares, standing
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.rulesets.model import RuleSet

# From the outcomes of each changing transmitter to the device's verdict.
Judge = Callable[[Sequence[list[Outcome]]], int]


def _merged(members: Sequence[Shares], merge: Callable[[Iterable[float]], float]) -> Shares:
    judged, met, exemption, limit, best = zip(*members, strict=True)
    return Shares(
        list(map(merge, zip(*judged, strict=True))),
        list(map(merge, zip(*met, strict=True))),
        *((merge(ratio for ratio, _ in picks), NO_RULE) for picks in (exemption, limit, best)),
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
        return Judged(self.ruleset, transmitter, self.tier, self.at_any_distance).outcomes

    def _judge_as_given(self, index: int) -> tuple[Standing, Shares]:
        rules, outcomes = self.ruleset.rules, self.outcomes(self.transmitters[index])
        return standing(rules, outcomes, FLOATS), shares(rules, outcomes, FLOATS)

    def _merge_alternatives(self, radio: tuple[int, ...]) -> Shares:
        return _merged([self._as_given(index)[1] for index in radio], max)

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
            standings = [standing(ruleset.rules, each, FLOATS) for each in changed]
            members = [shares(ruleset.rules, each, FLOATS) for each in changed if groups]
            decision = decide_device(ruleset, standings + rest, members + stand_ins, groups)
            return int(decision.verdict)

        return judge
