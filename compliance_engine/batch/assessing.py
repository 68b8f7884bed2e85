"""What `checking` reads from one device's findings, worked out for arrays of devices."""

import math
from collections.abc import Iterator, Mapping
from functools import reduce
from operator import or_

import numpy as np

from compliance_engine.batch.judging import Judged, Standing
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.verdicts import (
    FAIL,
    NEEDS_EVALUATION,
    PASS,
    Basis,
)
from compliance_engine.expressions.arrays import ARRAYS
from compliance_engine.expressions.backend import NO_VALUE, Numbers, Truths
from compliance_engine.rulesets.model import AT_MOST, NO_RULE

_UNJUDGED: Outcome[Numbers] = Outcome(NO_VALUE, NO_VALUE, NO_VALUE, 0.0)


def limit_ratios(standing: Standing) -> Numbers:
    """The greatest ratio to a limit, alone or in a sum. Negative where no limit was judged."""
    rules, devices = standing.ruleset.rules, standing.devices
    obligations = standing.ruleset.obligations
    limits = [index for index, rule in enumerate(rules) if rule.kind == "limit"]
    alone = [standing.outcomes[index].ratio for index in limits]
    found = [devices.greatest(reduce(np.maximum, alone or [NO_VALUE]))]
    for shares, group in zip(standing.shares, standing.decision.groups, strict=True):
        for index, ratio in zip(limits, alone, strict=True):
            if rules[index].together != "independent" and ARRAYS.any(ratio >= 0):
                is_a_sum = devices.summed(np.asarray(ratio >= 0, float)) > 1
                found.append(np.where(is_a_sum, devices.summed(shares.judged[index]), NO_VALUE))
        for obligation, best, part in zip(obligations, shares.best, group.parts, strict=True):
            if (label := obligation.mixed_sum) >= 0:
                continue
            found.append(np.where(part.exceeded.rule == label, part.exceeded.ratio, NO_VALUE))
            last_resort = (part.cleared.rule == label) | (part.cleared.rule == NO_RULE)
            mixed = devices.several_radios & last_resort & (part.exceeded.rule == NO_RULE)
            if ARRAYS.any(mixed):
                total = devices.summed(best.either.ratio)
                others = ~np.isin(best.either.rule, [*limits, NO_RULE])
                exempted = devices.in_sum(best.either.ratio, others)
                found.append(np.where(mixed & (total < math.inf) & ~exempted, total, NO_VALUE))
    return reduce(np.maximum, found)


def meets_margin(standing: Standing, limit_ratio: Numbers, factor: float) -> Truths:
    used = np.maximum(standing.decision.device.cleared.ratio, limit_ratio)
    return (standing.decision.verdict <= PASS) & (used * factor <= AT_MOST)


def rests_on_unconfirmed(standing: Standing, judged: Judged) -> Truths:
    """Where the confirmed figures alone would not give the same answer."""
    ruleset, verdict = standing.ruleset, standing.decision.verdict
    doubtful_sums = [
        label
        for label in range(NO_RULE - len(ruleset.sums), NO_RULE)
        if standing.shares and ruleset.sum_rule(label).checked == "unconfirmed"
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
    for part in (part for group in without.groups for part in group.parts):
        doubtful = standing.devices.several_radios & np.isin(part.cleared.rule, doubtful_sums)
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
    for place, obligation in enumerate(standing.ruleset.obligations):
        uncleared = standing.compliance.parts[place].cleared.ratio == math.inf
        for index in judged.unconfirmed.keys() & obligation.routes:
            missed = judged.outcomes[index].ratio > rules[index].ceiling
            yield devices.some([judged.unconfirmed[index] & missed & uncleared])
        if not standing.shares:
            continue
        shares, group = standing.shares[0], standing.decision.groups[0].parts[place]
        best = shares.best[place]
        sums: list[tuple[int, Basis[Numbers], Truths]] = [
            (index, Basis(shares.met[index], index), True)
            for index in obligation.routes
            if rules[index].kind != "limit" and rules[index].together == "alone"
        ]
        sums.append((obligation.exemptions_sum, best.exemption, True))
        differs = devices.some([best.either.rule != best.exemption.rule])
        sums.append((obligation.mixed_sum, best.either, differs))
        for label, terms, is_shown in sums:
            marked = (rows & (terms.rule == n) for n, rows in judged.unconfirmed_share.items())
            doubtful = devices.in_sum(terms.ratio, reduce(or_, marked, False))
            complete = devices.summed(terms.ratio) < math.inf
            open_sum = (group.cleared.ratio == math.inf) & complete & is_shown
            yield open_sum & (doubtful | (label in doubtful_sums))
