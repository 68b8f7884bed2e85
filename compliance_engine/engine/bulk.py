"""How a device stands, where no finding is wanted. Many transmitters or groups are run in step."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, partial
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

from compliance_engine.devices.model import Group, Transmitter
from compliance_engine.engine.band import Outcome, judge_band, rule_outcome
from compliance_engine.engine.choices import open_inputs
from compliance_engine.engine.evaluation import TransmitterEvaluation, evaluate
from compliance_engine.engine.gathering import gathered
from compliance_engine.engine.layouts import one_device
from compliance_engine.engine.plan import CompiledRule, plan_for
from compliance_engine.engine.points import RULE_ERRORS, Points
from compliance_engine.engine.standing import Layout, Standing
from compliance_engine.engine.verdicts import (
    Compliance,
    Shares,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.expressions.lockstep import LOCKSTEP, in_step, map_in_step, stacked
from compliance_engine.rulesets.model import RuleSet

# Fewer transmitters, or terms in all the sums, do not repay the setting up.
_MANY, _MANY_TERMS = 16, 64

# Its inputs, and the ends of its band.
_Figures = tuple[dict[str, Any], float, float]
# From a term for each transmitter to a total for each group.
_Totals = Callable[[tuple[float, ...]], list[float]]
_Join = Callable[[list[float]], float]


def outcomes_of(
    ruleset: RuleSet, tier: str, transmitters: Sequence[Transmitter], at_any_distance: bool = False
) -> list[list[Outcome]]:
    """Each one's, but not where in its band it is worst."""
    # Nothing can be predicted in contact, so there the rules keep their least distances.
    pairs = [(each, at_any_distance and each.distance.get(tier) != 0) for each in transmitters]
    if len(pairs) >= _MANY:
        # A formula that breaks is run again below, to say for which transmitter.
        with suppress(*RULE_ERRORS):
            return _outcomes_in_step(ruleset, tier, pairs)
    return [TransmitterEvaluation(ruleset, each, tier, how).outcomes for each, how in pairs]


def _outcomes_in_step(
    ruleset: RuleSet, tier: str, pairs: Sequence[tuple[Transmitter, bool]]
) -> list[list[Outcome]]:
    plan_of = cache(lambda form, how: plan_for(ruleset, form, tier, LOCKSTEP, how))
    rules: dict[int, list[list[CompiledRule]]] = {}
    alike: dict[int, dict[int, _Figures]] = defaultdict(dict)
    for index, (each, is_predicted) in enumerate(pairs):
        deciding = plan_of(each.form, is_predicted).deciding_within(each.low, each.high)
        rules[id(deciding)] = deciding
        alike[id(deciding)][index] = each.inputs_for(tier), each.low, each.high
    found: dict[int, list[Outcome]] = {}
    for key, members in alike.items():
        outcomes = map_in_step(partial(_outcomes, rules[key]), list(members.values()))
        found.update(zip(members, outcomes, strict=True))
    return [found[index] for index in range(len(pairs))]


def _outcomes(deciding: list[list[CompiledRule]], figures: _Figures) -> list[Outcome]:
    inputs, low, high = figures
    judge = partial(judge_band, at=Points(inputs).at, low=low, high=high, backend=LOCKSTEP)
    found = (rule_outcome(variants, judge, LOCKSTEP) for variants in deciding)
    return [Outcome(each.ratio, each.least, each.share, 0.0, each.wanting) for each in found]


def judged_alone(
    ruleset: RuleSet, outcomes: Sequence[list[Outcome]], is_summed: bool
) -> tuple[list[Compliance], list[Shares]]:
    """Each transmitter's compliance, less its parts; and its shares, if they are wanted."""

    def judge(own: list[Outcome]) -> tuple[Compliance, Shares | None]:
        compliance = transmitter_compliance(ruleset, own, FLOATS)
        return compliance._replace(parts=()), transmitter_shares(
            ruleset, own, FLOATS
        ) if is_summed else None

    pairs = map_in_step(judge, outcomes) if len(outcomes) >= _MANY else list(map(judge, outcomes))
    return [each for each, _ in pairs], [each for _, each in pairs if each]


class Groups:
    """A device's groups, for trial after trial.

    A group's standing only compares its totals and chooses among them. So where the comparisons
    come out the same for several groups, one with the greatest of each total stands for them all.
    """

    def __init__(self, groups: Sequence[Group]) -> None:
        self._layout = one_device(groups)
        self._are_few = sum(len(radio) for group in groups for radio in group) < _MANY_TERMS
        places = {radio: n for n, radio in enumerate({r for group in groups for r in group})}
        self._radios = list(places)
        # The last term is 0, and makes a tuple even of one radio.
        self._terms = [itemgetter(-1, *map(places.__getitem__, group)) for group in groups]

    def standing(
        self, ruleset: RuleSet, alone: Sequence[Compliance], shares: Sequence[Shares]
    ) -> Standing:
        """It gives the verdict and the ratios, but cannot say which group they come from."""
        if self._are_few:
            return Standing(ruleset, self._layout, alone, shares)
        totals = cache(self._totals)

        def layout(sets: Iterable[Sequence[int]], join: _Join) -> Layout:
            return self._layout._replace(groups=[_several(totals, rows, join) for rows in sets])

        def compare(rows: Sequence[int]) -> None:
            """Makes every comparison that a figure of the standing rests on."""
            Standing(ruleset, layout([rows], stacked), alone[:1], shares).limit_ratio()

        alike, rest = in_step(compare, len(self._terms))
        sets = [*(rows for rows, _ in alike), *([n] for n in rest)]
        return Standing(ruleset, layout(sets, max), alone, shares)

    def _totals(self, terms: tuple[float, ...]) -> list[float]:
        worst = [*(max(map(terms.__getitem__, radio)) for radio in self._radios), 0.0]
        return [math.fsum(own(worst)) for own in self._terms]


def _several(totals: _Totals, rows: Sequence[int], join: _Join) -> Any:
    """Some of the groups, as one whose totals are joined from theirs."""
    total = cache(lambda terms: join(list(map(totals(terms).__getitem__, rows))))
    return SimpleNamespace(total=lambda terms: total(tuple(terms)))


def standing_at(
    ruleset: RuleSet, tier: str, transmitters: Sequence[Transmitter], groups: Sequence[Group]
) -> tuple[Standing, list[list[Outcome]]]:
    """As `evaluate` would have it, with each transmitter's outcomes."""
    if any(open_inputs(ruleset, each) for each in transmitters):
        done = evaluate(ruleset, tier, transmitters, groups)
        return done.standing, [each.outcomes for each in done.by_transmitter]
    outcomes = outcomes_of(ruleset, tier, gathered(ruleset, tier, transmitters, groups))
    return standing_with(ruleset, outcomes, groups), outcomes


def standing_with(
    ruleset: RuleSet, outcomes: Sequence[list[Outcome]], groups: Sequence[Group]
) -> Standing:
    return Groups(groups).standing(ruleset, *judged_alone(ruleset, outcomes, bool(groups)))
