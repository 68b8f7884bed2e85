"""What `checking` reads from one device's findings, worked out for arrays of devices."""

import math
from collections.abc import Iterator, Mapping
from functools import reduce
from operator import or_

import numpy as np

from compliance_engine.batch.judging import Judged, Standing
from compliance_engine.checking.sums import sum_rule
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.verdicts import (
    FAIL,
    NEEDS_EVALUATION,
    NO_RULE,
    PASS,
    SUM_OF_ALL,
    SUM_OF_EXEMPTIONS,
    Basis,
)
from compliance_engine.expressions.arrays import ARRAYS
from compliance_engine.expressions.backend import NO_VALUE, Numbers, Truths
from compliance_engine.rulesets.model import AT_MOST

_UNJUDGED: Outcome[Numbers] = Outcome(NO_VALUE, NO_VALUE, NO_VALUE, 0.0)


def limit_ratios(standing: Standing) -> Numbers:
    """The greatest ratio to a limit, alone or in a sum. Negative where no limit was judged."""
    rules, devices = standing.ruleset.rules, standing.devices
    limits = [index for index, rule in enumerate(rules) if rule.kind == "limit"]
    alone = [standing.outcomes[index].ratio for index in limits]
    found = [devices.greatest(reduce(np.maximum, alone or [NO_VALUE]))]
    for shares, group in zip(standing.shares, standing.decision.groups, strict=True):
        for index, ratio in zip(limits, alone, strict=True):
            if rules[index].together != "independent" and ARRAYS.any(ratio >= 0):
                is_a_sum = devices.summed(np.asarray(ratio >= 0, float)) > 1
                found.append(np.where(is_a_sum, devices.summed(shares.judged[index]), NO_VALUE))
        found.append(np.where(group.exceeded.rule == SUM_OF_ALL, group.exceeded.ratio, NO_VALUE))
        if ARRAYS.any(mixed := _needs_mixed_sum(standing)):
            total = devices.summed(shares.best.ratio)
            exempted = devices.in_sum(shares.best.ratio, ~np.isin(shares.best.rule, limits))
            found.append(np.where(mixed & (total < math.inf) & ~exempted, total, NO_VALUE))
    return reduce(np.maximum, found)


def _needs_mixed_sum(standing: Standing) -> Truths:
    (group,) = standing.decision.groups
    last_resort = (group.cleared.rule == SUM_OF_ALL) | (group.cleared.rule == NO_RULE)
    return standing.devices.several_radios & last_resort & (group.exceeded.rule == NO_RULE)


def meets_margin(standing: Standing, limit_ratio: Numbers, factor: float) -> Truths:
    used = np.maximum(standing.decision.device.cleared.ratio, limit_ratio)
    return (standing.decision.verdict <= PASS) & (used * factor <= AT_MOST)


def rests_on_unconfirmed(standing: Standing, judged: Judged) -> Truths:
    """Where the confirmed figures alone would not give the same answer."""
    ruleset, verdict = standing.ruleset, standing.decision.verdict
    doubtful_sums = [
        label
        for label in (SUM_OF_EXEMPTIONS, SUM_OF_ALL)
        if standing.shares and sum_rule(ruleset, label).checked == "unconfirmed"
    ]
    if not (judged.unconfirmed or judged.unconfirmed_share or doubtful_sums):
        return False

    def confirmed(marks: Mapping[int, Truths]) -> list[Outcome[Numbers]]:
        return [
            ARRAYS.where(marks.get(index, False), _UNJUDGED, outcome)
            for index, outcome in enumerate(judged.outcomes)
        ]

    alone, in_sums = confirmed(judged.unconfirmed), confirmed(judged.unconfirmed_share)
    without = Standing(ruleset, standing.devices, alone, in_sums).decision
    failing, complying = without.verdict == FAIL, without.verdict <= PASS
    for group in without.groups:
        doubtful = standing.devices.several_radios & np.isin(group.cleared.rule, doubtful_sums)
        complying = complying & ~doubtful
    rests = ~np.where(verdict == FAIL, failing, complying)
    if not ARRAYS.any(undecided := verdict == NEEDS_EVALUATION):
        return rests
    missed = reduce(or_, _unconfirmed_misses(standing, judged, doubtful_sums), np.False_)
    return np.where(undecided, missed, rests)


def _unconfirmed_misses(
    standing: Standing, judged: Judged, doubtful_sums: list[int]
) -> Iterator[Truths]:
    """The devices that an exemption or a sum did not clear, on a figure that is not confirmed."""
    rules, devices = standing.ruleset.rules, standing.devices
    uncleared = standing.compliance.cleared.ratio == math.inf
    for index, rows in judged.unconfirmed.items():
        missed = judged.outcomes[index].ratio > rules[index].ceiling
        yield devices.some([rows & missed & uncleared])
    for shares, group in zip(standing.shares, standing.decision.groups, strict=True):
        sums: list[tuple[int, Basis[Numbers], Truths]] = [
            (index, Basis(shares.met[index], index), True)
            for index, rule in enumerate(rules)
            if rule.kind != "limit" and rule.together == "alone"
        ]
        sums.append((SUM_OF_EXEMPTIONS, shares.best_exemption, True))
        differs = devices.some([shares.best.rule != shares.best_exemption.rule])
        sums.append((SUM_OF_ALL, shares.best, differs))
        for label, terms, is_shown in sums:
            marked = (rows & (terms.rule == n) for n, rows in judged.unconfirmed_share.items())
            doubtful = devices.in_sum(terms.ratio, reduce(or_, marked, False))
            complete = devices.summed(terms.ratio) < math.inf
            open_sum = (group.cleared.ratio == math.inf) & complete & is_shown
            yield open_sum & (doubtful | (label in doubtful_sums))
