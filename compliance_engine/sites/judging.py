"""Runs a rule set over a site's transmitters, whose inputs have an entry for each point."""

import math
from collections.abc import Callable, Sequence
from functools import partial, reduce
from itertools import chain
from operator import or_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from compliance_engine.devices.model import Group, form_of
from compliance_engine.engine.band import Outcome, rule_outcome, worse
from compliance_engine.engine.formula import compiled_formula, maximised
from compliance_engine.engine.layouts import Radios
from compliance_engine.engine.plan import CompiledRule, Plan, plan_for
from compliance_engine.engine.standing import Layout, device_wide, standing_of
from compliance_engine.engine.verdicts import FAIL, NEEDS_EVALUATION, PASS, Basis, Compliance
from compliance_engine.expressions.arrays import ARRAYS, take
from compliance_engine.expressions.backend import NO_VALUE, Backend, Numbers, Truths
from compliance_engine.expressions.nodes import Absent, Across, walk
from compliance_engine.expressions.specialise import Unknowable
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.sites.bands import Band
from compliance_engine.sites.fitting import Fitter

Inputs = dict[str, Any]


class Standing(NamedTuple):
    """How each of some points stands. The last axis of each array runs over the points."""

    # The greatest ratio to a limit, alone or summed. Where no limit is judged, the ratio to the
    # exemption that clears the point. Negative if there is neither.
    share: NDArray[np.float64]
    # For each obligation, its greatest ratio to a limit. Negative where none is judged.
    by_obligation: NDArray[np.float64]
    verdict: NDArray[np.int8]
    # The verdict that is left if limits are judged on the average over a body instead.
    firm_verdict: NDArray[np.int8]


def joined(parts: Sequence[Standing]) -> Standing:
    return Standing(*(np.concatenate(each, axis=-1) for each in zip(*parts, strict=True)))


class _EachPoint:
    """Which rule is the worst at a point is never asked, and costs time to keep."""

    def worst(self, bases: Sequence[Basis[Numbers]]) -> Basis[Numbers]:
        return Basis(self.greatest([each.ratio for each in bases]), 0)

    def greatest(self, values: Sequence[Numbers]) -> Numbers:
        return reduce(np.maximum, values)

    def some(self, truths: Sequence[Truths]) -> Truths:
        return reduce(or_, truths)


class Judge:
    def __init__(
        self,
        ruleset: RuleSet,
        tier: str,
        fitters: Sequence[Fitter],
        groups: Sequence[Group],
        backend: Backend[Any] = ARRAYS,
        put_off: NDArray[np.bool_] | None = None,
        is_sketch: bool = False,
    ) -> None:
        # Device-wide figures may part the points, whose rows would then not be those marked.
        self.put_off = None if ruleset.across else put_off
        self.ruleset, self.tier, self.backend = ruleset, tier, backend
        self.fitters, self.is_sketch = fitters, is_sketch
        self.layout = Layout([Radios(group, ARRAYS) for group in groups], _EachPoint(), ARRAYS)

    def standing(self, views: list[list[Inputs]], count: int, known: int = 0) -> Standing:
        """Each transmitter has one or more views, of which the worst counts."""
        for index, across in enumerate(self.ruleset.across[known:], known):
            figure, unknown, why = self._figure(across, [each[0] for each in views])
            if np.any(unknown) and not np.all(unknown):
                return self._in_two(views, np.asarray(unknown), index)
            found = {across.key: why if np.all(unknown) else figure}
            views = [[view | found for view in each] for each in views]
        outcomes = [self._outcomes(*each) for each in zip(self.fitters, views, strict=True)]
        return self._decide(outcomes, count)

    def unread(self, fitter: Fitter, seen: Inputs) -> frozenset[str]:
        """The inputs among those `seen` from some point that no rule reads at any."""
        if self.ruleset.across:
            # Which plan holds then differs from point to point.
            return frozenset()
        plan = self._plan(fitter, fitter.inputs | seen)
        rules = chain(*plan.deciding_within(fitter.low, fitter.high))
        judged = (each for rule in rules for each in (rule, *rule.parts, rule.demand) if each)
        return frozenset(seen).difference(
            *(root.reads for each in judged for root in each.landscape.roots)
        )

    def _in_two(self, views: list[list[Inputs]], rows: NDArray[np.bool_], known: int) -> Standing:
        """Points that lack a device-wide figure have a form, and so a plan, of their own."""
        sides, parts = (np.flatnonzero(rows), np.flatnonzero(~rows)), []
        for side in sides:
            some = [[{k: take(v, side) for k, v in one.items()} for one in each] for each in views]
            parts.append(self.standing(some, len(side), known))
        order = np.argsort(np.concatenate(sides))
        return Standing._make(each[..., order] for each in joined(parts))

    def _plan(self, fitter: Fitter, inputs: Inputs) -> Plan[Any]:
        form = form_of(inputs, has_distance=True, has_band=fitter.high > 0)
        return plan_for(self.ruleset, form, self.tier, self.backend)

    def _across_band(
        self, fitter: Fitter, inputs: Inputs
    ) -> Callable[[CompiledRule[Any]], Outcome[Any]]:
        return Band(inputs, fitter, self.backend, self.put_off, self.is_sketch).judge

    def _outcomes(self, fitter: Fitter, views: list[Inputs]) -> list[Outcome[Numbers]]:
        rules = self._plan(fitter, views[0]).deciding_within(fitter.low, fitter.high)
        judges = [self._across_band(fitter, view) for view in views]
        return [
            reduce(
                partial(worse, backend=self.backend),
                [rule_outcome(variants, judge, self.backend) for judge in judges],
            )
            for variants in rules
        ]

    def _figure(self, across: Across, inputs: list[Inputs]) -> tuple[Numbers, Truths, Unknowable]:
        """A device-wide figure; where it has no value; and why."""
        highest, missing = [], ""
        for fitter, given in zip(self.fitters, inputs, strict=True):
            formula = compiled_formula(self._plan(fitter, given), maximised(across))
            outcome = self._across_band(fitter, given)(formula)
            highest.append(ARRAYS.where(outcome.least == NO_VALUE, NO_VALUE, outcome.ratio))
            if not missing and ARRAYS.any(outcome.least == NO_VALUE):
                lacks = (each.missing for each in walk([formula.node]) if isinstance(each, Absent))
                missing = next(filter(None, lacks), "")
        figure, unknown = device_wide(across.function, highest, self.layout)
        return figure, unknown, Unknowable(f"{missing}:it has no value at this point")

    def _decide(self, outcomes: list[list[Outcome[Numbers]]], count: int) -> Standing:
        ruleset = self.ruleset
        standing = standing_of(ruleset, self.layout, outcomes)
        decision = standing.decision
        by_obligation = np.empty((len(ruleset.obligations), count))
        for place, row in enumerate(by_obligation):
            row[:] = np.maximum(standing.share_of_obligation(place), -1.0)
        share, cleared = by_obligation.max(axis=0), decision.device.cleared.ratio
        share = np.where((share < 0) & (cleared < math.inf), cleared, share)
        verdict = np.full(count, decision.verdict, np.int8)
        firm = verdict.copy()
        if (fails := verdict == FAIL).any():
            firm[fails] = PASS
            firm[fails & _is_open([*standing.alone, *decision.groups])] = NEEDS_EVALUATION
            for index, rule in enumerate(ruleset.rules):
                if rule.kind == "limit" and rule.spatial_peak:
                    terms = [each.judged[index] for each in standing.shares]
                    ratios = [each[index].ratio for each in outcomes]
                    ratios += [group.total(terms) for group in self.layout.groups]
                    firm[fails & (reduce(np.maximum, ratios) > rule.ceiling)] = FAIL
        return Standing(share, by_obligation, verdict, firm)


def _is_open(compliances: Sequence[Compliance[Numbers]]) -> Truths:
    """Where some obligation is neither discharged nor exceeded."""
    return reduce(
        or_,
        (
            part.blocked | ((part.cleared.ratio == math.inf) & (part.exceeded.ratio < 0))
            for each in compliances
            for part in each.parts
        ),
    )
