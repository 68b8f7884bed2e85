"""One transmitter's outcomes as findings, in the regulation's own units."""

import math
from collections.abc import Iterator

from compliance_engine.checking.result import OUTSIDE_SCOPE, Finding
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.evaluation import TransmitterEvaluation
from compliance_engine.engine.plan import CompiledRule
from compliance_engine.engine.points import RULE_ERRORS
from compliance_engine.engine.verdicts import EXEMPT, FAIL, PASS, Compliance, is_met
from compliance_engine.expressions.backend import FLOATS, NO_VALUE, Point, Program, why_absent
from compliance_engine.expressions.provenance import PROVENANCE
from compliance_engine.rulesets.model import NO_RULE, Caution, RuleSet
from compliance_engine.units.display import Quantity, percent, quantity
from compliance_engine.units.registry import unit


def discharging(ruleset: RuleSet, compliance: Compliance, verdict: int) -> set[int]:
    """The labels of the rules or sums by which the obligations are discharged."""
    return {
        int((part.exempt if verdict == EXEMPT and not each.additional else part.cleared).rule)
        for each, part in zip(ruleset.obligations, compliance.parts, strict=True)
    } - {NO_RULE}


def transmitter_findings(judged: TransmitterEvaluation, verdict: int) -> Iterator[Finding]:
    plan, compliance = judged.plan, judged.compliance
    routes = discharging(plan.ruleset, compliance, verdict)
    still_open: set[int] = set()
    for obligation, part in zip(plan.ruleset.obligations, compliance.parts, strict=True):
        if part.cleared.ratio == math.inf or not (routes or obligation.additional):
            still_open.update(obligation.routes)
    for index, variants in enumerate(judged.deciding):
        for compiled in variants:
            if compiled.parts:
                compiled = judged.reporting(compiled)
            finding = rule_finding(judged, compiled, judged.outcome_of[compiled])
            if finding.ratio is None and (known := judged.outcomes[index].ratio) >= 0:
                finding.known_ratio = known
                if compiled.parts:
                    finding.is_partly_known = True
                    finding.reason = f"{finding.reason}; what is given comes to {percent(known)}"
            if verdict == FAIL:
                finding.decisive = finding.status == "not_met" and finding.kind == "limit"
            elif verdict in (EXEMPT, PASS):
                finding.decisive = index in routes
            else:
                is_open = index in still_open or bool(judged.outcomes[index].wanting)
                is_open &= not (
                    finding.place and finding.kind == "exemption" and not finding.additional
                )
                finding.decisive = is_open and finding.status != "met"
            yield finding
        for compiled in plan.reported[index]:
            yield rule_finding(judged, compiled, judged.outcome(compiled))


def rule_finding(
    judged: TransmitterEvaluation, compiled: CompiledRule, outcome: Outcome
) -> Finding:
    rule, ratio = compiled.rule, outcome.ratio
    finding = Finding(
        rule.id,
        rule.kind,
        (judged.transmitter.id,),
        "not_met" if ratio > rule.ceiling else "met",
        False,
        rule.cite,
        checked(judged, compiled, compiled.doubt),
        rule.source,
    )
    finding.additional = rule.additional
    if spot := judged.transmitter.spot:
        finding.place, finding.point = spot
    if compiled.region:
        finding.region = compiled.region.name
    if outcome.least == NO_VALUE and ratio <= rule.ceiling:
        absent = why_absent(outcome.least)
        finding.status, finding.reason = absent.status, absent.reason
        finding.missing = absent.missing
        if ratio >= 0:
            finding.reason = f"it covers only part of the band: {absent.reason}"
    elif ratio < 0:
        finding.status, finding.reason = "not_applicable", OUTSIDE_SCOPE
    else:
        _add_figures(finding, judged, compiled, outcome)
    return finding


def compiled_rule_of(judged: TransmitterEvaluation, finding: Finding) -> CompiledRule:
    rules = (each for variants in (*judged.deciding, *judged.plan.reported) for each in variants)
    return next(
        compiled
        for compiled in map(judged.reporting, rules)
        if (compiled.rule.id, compiled.region and compiled.region.name)
        == (finding.rule, finding.region)
    )


def governing(compiled: CompiledRule, point: Point) -> int:
    """The index of the requirement that gives the rule's ratio at this point."""
    if len(compiled.requirements) == 1:
        return 0
    ratios = [each.ratio(point) if each.when(point) else NO_VALUE for each in compiled.requirements]
    return ratios.index(max(ratios))


def _add_figures(
    finding: Finding, judged: TransmitterEvaluation, compiled: CompiledRule, outcome: Outcome
) -> None:
    point = judged.points[outcome.at]
    index = governing(compiled, point)
    sides = compiled.requirements[index]
    measure = compiled.rule.requirements[index].unit
    finding.ratio = outcome.ratio
    # An open end is judged a hair inside the band.
    at = float(f"{outcome.at:.10g}") if compiled.has_open_ends else outcome.at
    finding.frequency = Quantity(at / 1e6, "MHz") if judged.transmitter.has_band else None
    try:
        finding.value, finding.limit = (
            quantity(sides.value(point), measure),
            quantity(sides.limit(point), measure),
        )
    except RULE_ERRORS as error:
        raise judged.failure(compiled, error) from None
    if compiled.share and compiled.rule.together == "sum" and finding.status == "met":
        finding.share = outcome.share
    if compiled.region and compiled.region.boundary:
        boundary = judged.value(compiled, compiled.region.boundary.node, outcome.at)
        finding.boundary = quantity(boundary, unit("m")) if boundary > NO_VALUE else None
    if compiled.rule.shown:
        finding.details = {
            name: Quantity(float(figure), "")
            if typed.display_unit is None
            else quantity(figure, typed.display_unit)
            for name, typed in compiled.rule.shown.items()
            if (figure := judged.value(compiled, typed.node, outcome.at)) > NO_VALUE
        }


def _judged_points(judged: TransmitterEvaluation, compiled: CompiledRule) -> list[Point]:
    points = judged.points.values() if judged.may_have_judged(compiled) else ()
    return [point for point in points if FLOATS.probe(compiled.ratio, point) >= 0]


def checked(judged: TransmitterEvaluation, compiled: CompiledRule, doubt: int | Program) -> str:
    """The weakest provenance among the figures used anywhere in the band."""
    if isinstance(doubt, int):
        return PROVENANCE[doubt]
    levels = [FLOATS.probe(doubt, point) for point in _judged_points(judged, compiled)]
    # Where nothing was judged no figure was used, and only the rule itself is vouched for.
    return PROVENANCE[int(max(0, *levels))] if levels else compiled.rule.checked or PROVENANCE[1]


def raised_cautions(judged: TransmitterEvaluation) -> Iterator[Caution]:
    """The warnings of the limits that were judged and the exemptions that were met."""
    # Many rules share a warning. These conditions are false at every point.
    quiet: set[Program] = set()
    for variants in judged.deciding:
        for compiled in variants:
            if not (judged.may_have_judged(compiled) and compiled.cautions):
                continue
            if compiled.rule.kind == "exemption" and not is_met(
                compiled.rule, judged.outcome_of[compiled]
            ):
                continue
            for caution, when in compiled.cautions:
                if when in quiet:
                    continue
                quiet.add(when)
                for point in judged.points.values():
                    try:
                        if FLOATS.attempt(when, point) > 0:
                            quiet.discard(when)
                            if FLOATS.probe(compiled.ratio, point) >= 0:
                                yield caution
                                break
                    except RULE_ERRORS as error:
                        quiet.discard(when)
                        if FLOATS.probe(compiled.ratio, judged.points.at(point.swept)) >= 0:
                            raise judged.failure(
                                compiled, error, compiled.settle(caution.when)
                            ) from None
