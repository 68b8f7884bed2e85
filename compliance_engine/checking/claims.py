"""Compares the figures that someone else printed with ours."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance_engine.checking.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.checking.findings import transmitter_findings
from compliance_engine.devices.inputs import CLAIMS
from compliance_engine.devices.model import Claim, Device, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.engine.verdicts import PASS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.units.display import quantity
from compliance_engine.units.registry import Unit, unit

# Rounded constants such as 3.14 move a result by this much, and are no slip.
_SLACK = 1e-3


class _Figure(NamedTuple):
    value: float
    unit: Unit
    source: str


def claim_warnings(
    device: Device, rules: Rules, done: Sequence[Evaluation]
) -> Iterator[Diagnostic]:
    for index, transmitter in enumerate(device.transmitters):
        for claim in transmitter.claims:
            figures = _comparable(claim, [each.by_transmitter[index] for each in done])
            if any(_agrees(claim, figure.value) for figure in figures):
                continue
            said = (
                f"{transmitter.id}: the claimed {CLAIMS[claim.key].noun} is {claim.reading.clean}"
            )
            if not figures:
                message = f"{said}, but no rule in this run gives such a figure to compare it with"
                yield device.document.diagnostic(claim.path, "claim-not-compared", message)
                continue
            ours = figures[0]
            message = f"{said}, but {ours.source} {quantity(ours.value, claim.reading.unit)}"
            tier = done[0].tier
            if slip := _likely_slip(claim, ours, transmitter, tier, rules):
                message += f"; likely slip: {slip}"
            yield device.document.diagnostic(claim.path, "claim-mismatch", message)


def _agrees(claim: Claim, ours: float) -> bool:
    return claim.reading.least * (1 - _SLACK) <= ours <= claim.reading.most * (1 + _SLACK)


def _comparable(claim: Claim, judged: Sequence[TransmitterEvaluation]) -> list[_Figure]:
    claimed = claim.reading.unit
    figures = [figure for each in judged for figure in _figures(claim.key, each)]
    figures = [f for f in figures if f.unit.dimension == claimed.dimension and f.value > 0]
    if CLAIMS[claim.key].side != "limit":
        return figures
    # Each regulator has its own unit, so the unit tells whose limit is meant.
    return [figure for figure in figures if figure.unit == claimed] or figures


def _figures(key: str, judged: TransmitterEvaluation) -> Iterator[_Figure]:
    ruleset, ends = judged.plan.ruleset, (judged.transmitter.low, judged.transmitter.high)
    side = CLAIMS[key].side
    for finding in transmitter_findings(judged, PASS) if side else ():
        if finding.limit and finding.value and side == "limit":
            source = f"{ruleset.edition.label} gives"
            yield _Figure(finding.limit.si, unit(finding.limit.unit), source)
        elif finding.value:
            yield _Figure(finding.value.si, unit(finding.value.unit), "its inputs give")
    for typed in ruleset.claims.get(key, ()):
        if typed.display_unit:
            for frequency in ends if judged.transmitter.distance.get("general", 1) else ():
                value = judged.value(judged.deciding[0][0], typed.node, frequency)
                yield _Figure(value, typed.display_unit, "its inputs give")


def _likely_slip(
    claim: Claim, ours: _Figure, transmitter: Transmitter, tier: str, rules: Rules
) -> str | None:
    if CLAIMS[claim.key].side == "limit" and (
        edition := _other_limit(claim, transmitter, tier, rules)
    ):
        return edition
    inputs = transmitter.inputs
    factors = {"ERP and EIRP mixed up (a factor of 1.64)": unit("dBd").to_si(0.0)}
    if claim.reading.unit.dimension == unit("W/m^2").dimension:
        factors = {"W/m² and mW/cm² mixed up (a factor of 10)": 10.0} | factors
    if CLAIMS[claim.key].side != "limit":
        factors |= {
            "the duty cycle left out or applied twice": inputs["duty_cycle"],
            "the tune-up tolerance left out or applied twice": inputs["tolerance"],
            "the antenna gain left out or applied twice": inputs.get("gain", 1.0),
            "the feed-line loss left out or applied twice": inputs["loss"],
            "W and mW mixed up (a factor of 1000)": 1000.0,
        }
    if CLAIMS[claim.key].side == "value" and transmitter.distance:
        factors["the distance not squared"] = unit("cm").from_si(transmitter.distance[tier])
    for slip, factor in factors.items():
        telling = factor > 0 and not math.isclose(factor, 1, rel_tol=0.02)
        if telling and (_agrees(claim, ours.value * factor) or _agrees(claim, ours.value / factor)):
            return slip
    return None


def _other_limit(claim: Claim, transmitter: Transmitter, tier: str, rules: Rules) -> str | None:
    """Names the older edition, or the other tier, whose limit was printed."""
    other_tier = "general" if tier == "occupational" else "occupational"
    candidates = [
        (edition, tier, f"it is the limit of {edition.label}, an older edition")
        for ruleset in rules.rulesets
        for edition in reversed(rules.catalogue.editions(ruleset.edition.id))
        if edition.in_force_from < ruleset.edition.in_force_from
    ]
    candidates += [
        (ruleset.edition, other_tier, f"it is the {other_tier} limit of {ruleset.edition.label}")
        for ruleset in rules.rulesets
    ]
    matches = []
    for edition, each_tier, words in candidates:
        try:
            judged = TransmitterEvaluation(rules.catalogue.load(edition), transmitter, each_tier)
            figures = _comparable(claim, [judged])
        except InputError:
            continue  # Only a hint is lost.
        matches += [
            (f.unit != claim.reading.unit, words) for f in figures if _agrees(claim, f.value)
        ]
    return min(matches, key=lambda match: match[0])[1] if matches else None
