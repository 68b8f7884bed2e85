"""A distance to keep from each antenna, that holds as it is printed.

`distance_solution` finds each one. Where `check` does not then accept them, because the antennas
add up or a sheet's doubts count there, they are moved out together.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from compliance_engine.checking.assessment import (
    accepts,
    check_device,
    demand_what_is_needed,
    evaluations,
)
from compliance_engine.checking.result import Finding, Options, Result, Solution
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.progress import with_progress
from compliance_engine.engine.bulk import standing_at
from compliance_engine.engine.verdicts import FAIL, NEEDS_EVALUATION, PASS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.solving.antennas import Antenna, Placing, alone, assessed_at, placed
from compliance_engine.solving.solve import distance_solution
from compliance_engine.units.display import figure

_FARTHER = (1.2, 2, 5, 30, 1000)
_MILLIMETRE = 1e-3


class Least(NamedTuple):
    """One antenna with the others switched off, under one rule set and tier."""

    antenna: Antenna
    solution: Solution
    # In metres. None if no distance is confirmed.
    distance: float | None
    holds_beyond: bool
    # Those that `check` gives there.
    warnings: Sequence[Diagnostic] = ()
    findings: Sequence[Finding] = ()


class KeepOut(NamedTuple):
    """A distance for each antenna. With all of them there, every rule set is met for the tier."""

    distances: Placing
    keeps_margin: bool
    # If not, some rule set cannot judge a greater distance. None of them fails there.
    holds_beyond: bool
    # Those that `check` gives there.
    warnings: Sequence[Diagnostic]


def as_printed(metres: float) -> float:
    return float(figure(metres, 3, "up"))


class KeepOutFinder:
    """For one tier. The margin is kept wherever some distance keeps it."""

    def __init__(
        self, device: Device, antennas: Sequence[Antenna], rules: Rules, options: Options
    ) -> None:
        assert options.tier
        own = tuple(each for each in rules.rulesets if rules.covers(each, options.tier))
        self.device, rules = device, replace(rules, rulesets=own or rules.rulesets, tiers={})
        self.antennas, self.rules, self.tier = antennas, rules, options.tier
        self.options = options._replace(all_combinations=False)
        self.assessed = {
            each: as_printed(assessed_at(device, each, self.tier)) for each in antennas
        }
        self._least_among = cache(self._search_among)
        self.least = [
            least
            for antenna in with_progress(antennas, "antennas")
            for least in self._least(antenna)
        ]

    def find(self, from_assessed: bool) -> KeepOut | None:
        """With `from_assessed`, no antenna is nearer than it was assessed."""
        for placing in self._proposals(from_assessed):
            if placing and (result := self._confirmed(self.device, placing, self.rules)):
                beyond = self._beyond(self.device, placing, self.rules)
                if beyond != FAIL:
                    return KeepOut(placing, True, beyond <= PASS, result.warnings)
        if not self.options.margin:
            return None
        bare = self.options._replace(margin=None)
        found = KeepOutFinder(self.device, self.antennas, self.rules, bare).find(from_assessed)
        return found and found._replace(keeps_margin=False)

    def _least(self, antenna: Antenna) -> Iterator[Least]:
        device = alone(self.device, antenna)
        whole = antenna._replace(members=tuple(range(len(antenna.members))))
        for ruleset in self.rules.rulesets:
            rules = replace(self.rules, rulesets=(ruleset,))
            solution = self._solve(device, ruleset, predicts=True)
            placing = {whole: as_printed(solution.compliant.si)} if solution.compliant else {}
            if found := placing and self._spread(device, rules, placing, placing, most=2**10):
                spread, there = found
                holds = self._beyond(device, spread, rules) <= PASS
                findings = there.assessments[0].findings
                yield Least(antenna, solution, spread[whole], holds, there.warnings, findings)
            else:
                yield Least(antenna, solution, None, False)

    def _proposals(self, from_assessed: bool) -> Iterator[Placing | None]:
        needed = dict.fromkeys(self.antennas, 0.0)
        for least in self.least:
            distance = self.assessed[least.antenna] if least.distance is None else least.distance
            needed[least.antenna] = max(needed[least.antenna], distance)
        # A small radio beside a dish stays where it was assessed. At its own least distance it
        # would use the whole limit, and leave none for the dish.
        floor = {
            each: self.assessed[each] if from_assessed or not each.has_regions else 0.0
            for each in self.antennas
        }
        start = {each: max(floor[each], needed[each]) for each in self.antennas}
        if len(self.antennas) == 1:
            yield start if from_assessed else needed
        else:
            apertures = {each: needed[each] for each in needed if each.has_regions}
            for moving, most in ((apertures, 2), (needed, 2**20)):
                spread = self._spread(self.device, self.rules, start, moving, most)
                yield self._settled(spread and self._drawn_in(spread[0], start))
        yield self.assessed

    def _spread(
        self, device: Device, rules: Rules, start: Placing, moving: Placing, most: float
    ) -> tuple[Placing, Result] | None:
        """Moves these out by the least common factor at which the device complies."""

        def at(factor: float) -> Placing:
            return {
                each: max(distance, as_printed((moving[each] or _MILLIMETRE) * factor))
                if each in moving and factor > 1
                else distance
                for each, distance in start.items()
            }

        near = far = 1.0
        while not (result := self._confirmed(device, at(far), rules)):
            near, far = far, far * 2
            if far > most:
                return None
        while far / near > 1.0005:
            middle = math.sqrt(near * far)
            if nearer := self._confirmed(device, at(middle), rules):
                far, result = middle, nearer
            else:
                near = middle
        return at(far), result

    def _drawn_in(self, placing: Placing, start: Placing) -> Placing:
        """Puts back each antenna that was moved out to no purpose."""
        for antenna in sorted(placing, key=placing.__getitem__):
            nearer = {**placing, antenna: start[antenna]}
            if nearer != placing and self._confirmed(self.device, nearer, self.rules):
                placing = nearer
        return placing

    def _settled(self, placing: Placing | None) -> Placing | None:
        """A rule can tighten with distance, so each antenna goes past any such place."""
        if not placing:
            return None
        placing = dict(placing)
        for _ in self.antennas:
            before = dict(placing)
            for antenna in with_progress(self.antennas, "antennas"):
                among = self._least_among(antenna, tuple(placing.items()))
                placing[antenna] = max(placing[antenna], among)
            if placing == before:
                break
        return placing

    def _search_among(self, antenna: Antenna, others: tuple[tuple[Antenna, float], ...]) -> float:
        """Its least distance under every rule set that has one, with the others where they are."""
        device = placed(self.device, self.tier, dict(others), free=antenna)
        found = (self._solve(device, each).compliant for each in self.rules.rulesets)
        return max((as_printed(each.si) for each in found if each), default=0.0)

    def _solve(self, device: Device, ruleset: RuleSet, predicts: bool = False) -> Solution:
        try:
            return distance_solution(device, ruleset, self.tier, self.options.margin, predicts)
        except InputError:
            # The verdict stands, though a formula breaks at a distance that nobody declared.
            return Solution(ruleset, self.tier, None, None, None)

    def _confirmed(self, device: Device, placing: Placing, rules: Rules) -> Result | None:
        there = placed(device, self.tier, placing)
        # A formula may break, or want another input, at a distance that nobody declared.
        with suppress(InputError):
            done = evaluations(there, rules, self.tier)
            if worst := device.worst:
                # What cannot change the verdict as declared may change it at another distance.
                more = Antenna(
                    "", tuple(range(len(device.transmitters), len(worst.transmitters))), False
                )
                doubted = placed(
                    worst, self.tier, {**placing, more: min(placing.values(), default=0)}
                )
                pairs = zip(evaluations(doubted, rules, self.tier), done, strict=False)
                if any(worse.verdict > each.verdict for worse, each in pairs):
                    return None
            if all(accepts(each, self.options.margin) for each in done):
                return check_device(there, rules, self.options, done)
        return None

    def _beyond(self, device: Device, placing: Placing, rules: Rules) -> int:
        """The worst verdict farther out, where being exempt is as good as passing."""

        def verdict(factor: float) -> int:
            farther = {each: max(at, _MILLIMETRE) * factor for each, at in placing.items()}
            there = placed(device, self.tier, farther)
            with suppress(InputError):
                if all(self._complies(there, each) for each in rules.rulesets):
                    return PASS
                done = evaluations(there, rules, self.tier)
                demand_what_is_needed(there, done)
                return max(each.verdict for each in done)
            return NEEDS_EVALUATION

        return max(map(verdict, _FARTHER))

    def _complies(self, device: Device, ruleset: RuleSet) -> bool:
        transmitters = with_extras(device, ruleset.extras)
        standing, _ = standing_at(ruleset, self.tier, transmitters, device.groups)
        return bool(standing.decision.verdict <= PASS)
