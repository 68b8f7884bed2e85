"""The figures behind the plots: exposure against distance, and limits against frequency."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from compliance_engine.authoring.limits import LimitReader
from compliance_engine.checking.result import Assessment, Finding, reported
from compliance_engine.devices.model import Group, Transmitter
from compliance_engine.documents.progress import with_progress
from compliance_engine.engine.band import Outcome, log_steps
from compliance_engine.engine.bulk import standing_at
from compliance_engine.engine.evaluation import Evaluation
from compliance_engine.engine.standing import Standing
from compliance_engine.engine.verdicts import NEEDS_EVALUATION
from compliance_engine.solving.twins import first_twins
from compliance_engine.solving.unknowns import movable, moved
from compliance_engine.solving.what_if import nearest_exemption


class Curve(NamedTuple):
    label: str
    xs: list[float]
    # NaN where there is no value.
    ys: list[float]


class Spectrum(NamedTuple):
    """A limit against frequency in MHz, and the transmitters' findings against it."""

    title: str
    curve: Curve
    findings: list[Finding]


def falloff(evaluation: Evaluation, distances: list[float]) -> tuple[Curve, Curve]:
    ruleset, tier = evaluation.ruleset, evaluation.tier
    transmitters, groups = _without_twins(evaluation)
    moving = set(movable(transmitters))
    limits, exemptions = [], []
    for distance in with_progress(distances, "points"):
        there = [
            moved(each, tier, distance) if n in moving else each
            for n, each in enumerate(transmitters)
        ]
        trial, outcomes = standing_at(ruleset, tier, there, groups)
        ratio = max(trial.limit_ratio(), 0.0)
        if ratio <= 1 and trial.decision.verdict == NEEDS_EVALUATION:
            ratio = 0.0  # a line below the limit would claim what nothing has shown
        limits.append(ratio or math.nan)
        exemptions.append(math.nan if ratio else _exemption_share(trial, outcomes, groups))
    label = f"{ruleset.edition.label}, {tier}"
    return Curve(label, distances, limits), Curve(label, distances, exemptions)


def _without_twins(evaluation: Evaluation) -> tuple[list[Transmitter], list[Group]]:
    """One that stands for its twins takes their places in the sums too."""
    every = [judged.transmitter for judged in evaluation.by_transmitter]
    twins = first_twins(evaluation.ruleset, every, range(len(every)))
    places = {first: place for place, first in enumerate(dict.fromkeys(twins.values()))}
    return [every[first] for first in places], [
        tuple(tuple({places[twins[index]] for index in radio}) for radio in group)
        for group in evaluation.groups
    ]


def _exemption_share(
    standing: Standing, outcomes: list[list[Outcome]], groups: list[Group]
) -> float:
    """How near the device is to being exempt, whether it is or not."""
    if (met := standing.decision.device.exempt.ratio) < math.inf:
        return float(met)
    worst = nearest_exemption(standing.ruleset, outcomes, standing.shares, groups)
    return worst if 0 < worst < math.inf else math.nan


def spectra(evaluation: Evaluation, assessment: Assessment) -> Iterator[Spectrum]:
    judged = [f for f in reported(assessment) if f.frequency and f.value and f.value.value > 0]
    placed = [finding for finding in judged if not finding.region] or judged
    if not placed:
        return
    first = next((each for each in placed if each.kind == "limit"), placed[0])
    rule = next(rule for rule in evaluation.ruleset.rules if rule.id == first.rule)
    assert first.limit
    symbol = first.limit.unit
    worst: dict[str, Finding] = {}
    for finding in (f for f in placed if f.rule == rule.id and f.limit and f.limit.unit == symbol):
        name = finding.transmitters[0]
        worst[name] = max(worst.get(name, finding), finding, key=lambda each: each.ratio or 0)
    subject = next(
        each for each in evaluation.by_transmitter if each.transmitter.id == first.transmitters[0]
    )
    reader = LimitReader(evaluation.ruleset, evaluation.tier, subject.points.inputs)
    ends = [
        end
        for each in evaluation.by_transmitter
        for end in (each.transmitter.low, each.transmitter.high)
        if end
    ]
    frequencies = log_steps(min(ends) / 10, max(ends) * 10, 300)
    limits = [
        next(
            (each.value for each in reader.limit(rule, at).values if each.unit == symbol), math.nan
        )
        for at in frequencies
    ]
    curve = Curve(symbol, [at / 1e6 for at in frequencies], limits)
    yield Spectrum(
        f"{assessment.label}, {assessment.tier}: {rule.title}", curve, list(worst.values())
    )
