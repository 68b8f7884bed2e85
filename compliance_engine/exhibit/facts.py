"""Everything that an exhibit shows beyond the verdicts: method, distances, regions and curves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from compliance_engine.checking.assessment import check_device, evaluations
from compliance_engine.checking.findings import compiled_rule_of
from compliance_engine.checking.result import Options, Result, reported
from compliance_engine.devices.inputs import INPUTS
from compliance_engine.devices.model import Device
from compliance_engine.engine.band import log_steps
from compliance_engine.exhibit.curves import Curve, Spectrum, falloff, spectra
from compliance_engine.exhibit.equations import Equations
from compliance_engine.exhibit.regions import RegionStudy, boundaries, region_studies_of
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.solving.solve import solve_device


@dataclass
class Facts:
    result: Result
    distances: Result
    used: Equations
    region_studies: list[RegionStudy]
    # Against distance in metres: the share of the limit, or else of the exemption.
    falloff: list[tuple[Curve, Curve]]
    spectra: list[Spectrum]
    # The least distance for a manual, if there is one.
    manual_distance: float | None


def gather_facts(device: Device, rules: Rules, options: Options) -> Facts:
    done = evaluations(device, rules, options.tier)
    result, used = check_device(device, rules, options, done), Equations()
    for evaluation, assessment in zip(done, result.assessments, strict=True):
        by_id = {judged.transmitter.id: judged for judged in evaluation.by_transmitter}
        for finding in (f for f in reported(assessment) if f.ratio is not None and not f.combined):
            judged = by_id[finding.transmitters[0]]
            compiled = compiled_rule_of(judged, finding)
            used.add(judged, compiled, judged.outcome_of[compiled])
    region_studies = region_studies_of(device, rules, used)
    # A study of regions always gives both tiers.
    tier = "both" if region_studies else options.tier
    distances = solve_device(
        replace(device, doubts=()), rules, "distance", options._replace(tier=tier)
    )
    plotted = done if tier == options.tier else evaluations(device, rules, tier)
    span = _span(device, distances, region_studies)
    return Facts(
        result=result,
        distances=distances,
        used=used,
        region_studies=region_studies,
        falloff=[falloff(each, span) for each in plotted],
        spectra=[
            each for pair in zip(done, result.assessments, strict=True) for each in spectra(*pair)
        ],
        manual_distance=_manual_distance(result, distances),
    )


def _span(device: Device, distances: Result, region_studies: Sequence[RegionStudy]) -> list[float]:
    marks = [d for each in device.transmitters for d in each.distance.values()]
    marks += [each.compliant.si for each in distances.solutions if each.compliant]
    marks += [boundary for study in region_studies for boundary in boundaries(study).values()]
    marks = [mark for mark in marks if mark > 0] or [0.01]
    return log_steps(min(marks) / 4, max(marks) * 5, 160 if len(device.transmitters) < 50 else 30)


def _manual_distance(result: Result, distances: Result) -> float | None:
    """The distance assessed if the device complies there and beyond, or else where it starts to."""
    tiers = {assessment.tier for assessment in result.assessments}
    tier = "general" if "general" in tiers else "occupational"
    answers = [each.compliant for each in distances.solutions if each.tier == tier]
    transmitters = result.subject.transmitters
    if not all(answers) or any(
        transmitters[0].inputs.get(name) in spec.inseparable for name, spec in INPUTS.items()
    ):
        return None
    assessed = [each.distance[tier] for each in transmitters if each.distance]
    return max([*assessed, *(answer.si for answer in answers if answer)])
