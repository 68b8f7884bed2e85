"""A transmitter whose rules give it regions, such as a dish: each against both tiers."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from compliance_engine.audit.working import Working
from compliance_engine.checking.findings import rule_finding
from compliance_engine.checking.regions import unjudged_regions
from compliance_engine.checking.result import Finding
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.inputs import TIERS
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.engine.evaluation import TransmitterEvaluation
from compliance_engine.engine.gathering import gathered
from compliance_engine.engine.plan import CompiledRule, Plan, plan_for
from compliance_engine.exhibit.working.equations import Equations
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.expressions.nodes import Label, Step
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.units.display import Quantity, quantity


class RegionRow(NamedTuple):
    title: str
    # By tier.
    findings: dict[str, Finding]
    sign: str


@dataclass
class RegionStudy:
    transmitter: Transmitter
    # (title, symbol): value
    parameters: dict[tuple[str, str], Quantity] = field(default_factory=dict)
    regions: dict[RuleSet, list[RegionRow]] = field(default_factory=dict)
    # (rule set, title of a region, what it lacks): the tiers for which it is not judged
    unjudged: dict[tuple[RuleSet, str, str], set[str]] = field(default_factory=dict)


def region_studies_of(device: Device, rules: Rules, used: Equations) -> list[RegionStudy]:
    prepared = {
        (ruleset, tier): gathered(ruleset, tier, with_extras(device, ruleset.extras), device.groups)
        for ruleset in rules.rulesets
        for tier in TIERS
    }
    compiled = cache(lambda plan: list(_compiled_regions(plan)))
    studies = (
        _study(transmitter, {key: each[index] for key, each in prepared.items()}, compiled, used)
        for index, transmitter in enumerate(device.transmitters)
    )
    return [study for study in studies if study.regions]


def _study(
    stated: Transmitter,
    prepared: dict[tuple[RuleSet, str], Transmitter],
    compiled_regions: Callable[[Plan], list[tuple[str, CompiledRule]]],
    used: Equations,
) -> RegionStudy:
    study = RegionStudy(stated)
    for ruleset in dict.fromkeys(ruleset for ruleset, _ in prepared):
        rows: dict[str, RegionRow] = {}
        for tier in TIERS:
            transmitter = prepared[ruleset, tier]
            regions = compiled_regions(plan_for(ruleset, transmitter.form, tier, FLOATS))
            if not regions:
                continue
            judged = TransmitterEvaluation(ruleset, transmitter, tier)
            for region, _, reason in unjudged_regions(judged, informative=True):
                study.unjudged.setdefault((ruleset, region.title, reason), set()).add(tier)
            for title, compiled in regions:
                outcome = judged.outcome(compiled)
                finding = rule_finding(judged, compiled, outcome)
                if finding.ratio is None or not finding.value:
                    continue
                used.add(working := Working(judged, compiled))
                row = rows.setdefault(title, RegionRow(title, {}, _sign(judged, compiled)))
                if tier not in row.findings or finding.ratio > (row.findings[tier].ratio or 0):
                    row.findings[tier] = finding
                for label, value in _parameters(working):
                    study.parameters.setdefault((label.title, label.symbol), value)
        if rows:
            study.regions[ruleset] = list(rows.values())
    return study


def _compiled_regions(plan: Plan) -> Iterator[tuple[str, CompiledRule]]:
    order = list(plan.ruleset.regions)
    for rule in (rule for rule in plan.ruleset.rules if rule.kind == "limit"):
        variants = [
            compiled
            for informative in (False, True)
            for compiled in plan.in_regions(rule, informative)
        ]
        for region in order:
            yield from (
                (region.title, compiled) for compiled in variants if compiled.region is region
            )


def _parameters(working: Working) -> Iterator[tuple[Label, Quantity]]:
    """The titled values behind a region's figure. Those of its own kind are results."""
    region = working.compiled.region
    assert region and isinstance(region.target, Step)
    own_kind = region.target.label.unit and region.target.label.unit.dimension
    for node in (region.replacement, *([region.boundary.node] if region.boundary else [])):
        for visit in working.trace.run(working.judged.plan.settle(node)).steps():
            label, case = visit.label, visit.case
            is_worked_out = label.kind == "value" and not (case and isinstance(case.body, Step))
            if is_worked_out and label.title and label.unit and label.unit.dimension != own_kind:
                yield label, quantity(visit.value, label.unit)


def _sign(judged: TransmitterEvaluation, compiled: CompiledRule) -> str:
    signs = judged.plan.ruleset.signs
    if not signs:
        return ""
    category = max(judged.value(compiled, signs.category, at) for at in list(judged.points))
    return signs.texts[int(category)] if category >= 0 else ""


def boundaries(study: RegionStudy) -> dict[str, float]:
    """Where the regions that a result reports start or end, in metres."""
    ruleset, rows = next(iter(study.regions.items()))
    names = {region.name for region in ruleset.regions if not region.informative}
    findings = ((row.title, next(iter(row.findings.values()))) for row in rows)
    return {
        title: each.boundary.si
        for title, each in findings
        if each.boundary and each.region in names
    }
