"""Which devices would fail if an antenna whose kind is not stated were of a certain kind."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from compliance_engine.batch.cells import Mask
from compliance_engine.batch.forms import Alike
from compliance_engine.batch.grouping.devices import Devices
from compliance_engine.batch.judging import judge_block
from compliance_engine.devices.inputs import ANTENNA_KIND
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.standing import UNJUDGED, standing_of
from compliance_engine.engine.verdicts import FAIL
from compliance_engine.expressions.arrays import ARRAYS, take
from compliance_engine.expressions.backend import Numbers
from compliance_engine.rulesets.model import RuleSet


@lru_cache(maxsize=64)
def _rules_at_stake(ruleset: RuleSet) -> tuple[set[int], set[int]]:
    """Those that bear on whether a device fails; and those of them that read the kind.

    An exemption bears on it only if it prevails, or shows that an obligation is out of scope.
    """
    rules = ruleset.rules
    bearing = {n for n, rule in enumerate(rules) if rule.kind == "limit" or rule.prevails}
    bearing.update(n for each in ruleset.obligations if each.scope for n in each.routes)
    in_regions = [node for each in ruleset.regions for node in each.formulas()]
    formulas = {n: (rules[n].ratio, rules[n].share, *in_regions) for n in bearing}
    return bearing, {n for n in bearing if any(ANTENNA_KIND in each.reads for each in formulas[n])}


def failing_as(
    kind: str,
    doubted: Mask,
    ruleset: RuleSet,
    tier: str | None,
    parts: Sequence[Alike],
    referred: Mask,
    devices: Devices,
    outcomes: Sequence[Outcome[Numbers]],
) -> Mask:
    """By device. Only the `doubted` rows are judged again, and only their devices decided."""
    failing = np.array(devices.some([doubted]))
    if not failing.any():
        return failing
    stated, changed = {ANTENNA_KIND: kind}, []
    for part in parts:
        if len(own := np.flatnonzero(doubted if part.rows is None else doubted[part.rows])):
            some = part.part(own)
            form = some.form.union(stated.items())
            changed.append(some._replace(inputs=some.inputs | stated, form=form))
    bearing, reading = _rules_at_stake(ruleset)
    again = judge_block(ruleset, tier, changed, referred, reading).outcomes
    rows, chosen = devices.only(failing)
    is_doubted, tried = doubted[rows], [UNJUDGED] * len(outcomes)

    def of_rows(outcome: Outcome[Numbers]) -> Outcome[Numbers]:
        taken = {id(each): each for each in outcome[:3]}
        taken = {key: take(each, rows) for key, each in taken.items()}
        ratio, least, share = (taken[id(each)] for each in outcome[:3])
        return Outcome(ratio, least, share, 0.0)

    for index in bearing:
        tried[index] = of_rows(outcomes[index])
        if index in reading:
            tried[index] = ARRAYS.where(is_doubted, of_rows(again[index]), tried[index])
    failing[failing] = standing_of(ruleset, chosen.layout, [tried]).decision.verdict == FAIL
    return failing
