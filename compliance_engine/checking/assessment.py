"""Checks a device: its verdicts, and the findings behind them."""

from collections.abc import Sequence
from dataclasses import replace

from compliance_engine.checking.aiming import lacking_azimuths
from compliance_engine.checking.choices import assumed_choices
from compliance_engine.checking.duties import duties
from compliance_engine.checking.findings import transmitter_findings
from compliance_engine.checking.main_beam import main_beam_warnings
from compliance_engine.checking.markets import (
    empty_markets,
    is_not_an_installation,
    market_warnings,
    not_asked,
    sales,
    without,
)
from compliance_engine.checking.needs import lacking_inputs, lacking_lengths, needs
from compliance_engine.checking.omissions import not_judged
from compliance_engine.checking.open_sums import mark_open_sums
from compliance_engine.checking.places import evaluate_device, judged_tiers
from compliance_engine.checking.result import Assessment, Finding, Options, Result
from compliance_engine.checking.shares import place_summaries
from compliance_engine.checking.sums import combined_findings
from compliance_engine.checking.unconfirmed import in_doubt, on_fallbacks, unconfirmed_figures
from compliance_engine.checking.unread import lacking_bands
from compliance_engine.checking.warnings import margin_warnings, verdict_warnings
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.combinations import lacking
from compliance_engine.devices.extras import unused_extras
from compliance_engine.devices.inputs import TIERS
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted, raise_any
from compliance_engine.documents.schema import MAX_FAULTS
from compliance_engine.engine.evaluation import Evaluation
from compliance_engine.engine.verdicts import NEEDS_EVALUATION, PASS, VERDICTS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import NO_RULE
from compliance_engine.sites.model import Site, places_of
from compliance_engine.units.kinds import MARGIN


def tiers_of(device_tier: str, tier: str | None) -> Sequence[str]:
    if tier not in (None, "both", *TIERS):
        fix = f"write {', '.join(TIERS)} or both"
        raise InputError(Diagnostic("bad-value", f"the tier cannot be {quoted(tier)}", fix))
    return TIERS if tier == "both" else (tier or device_tier,)


def evaluations(device: Device, rules: Rules, tier: str | None) -> list[Evaluation]:
    if device.readings:
        raise ValueError("a device with open choices has no verdict: choose among them first")
    asked, done = tiers_of(device.tier, tier), []
    for ruleset, markets, left_out in sales(device, rules):
        sold = without(device, left_out)
        for each in (t for t in judged_tiers(sold, asked) if rules.covers(ruleset, t)):
            done.append(evaluate_device(sold, ruleset, each, asked))
            done[-1].markets, done[-1].left_out = markets, left_out
    return [each for each in done if not is_not_an_installation(each, done)]


def input_warnings(device: Device, rules: Rules) -> list[Diagnostic]:
    warnings = list(device.warnings)
    if device.has_extras:
        warnings += unused_extras(device, {key for each in rules.rulesets for key in each.extras})
    if rules.markets:
        warnings += market_warnings(device, rules)
    return [*warnings, *rules.warnings]


def demand_what_is_needed(
    device: Device, done: Sequence[Evaluation], unknown: str | None = None
) -> None:
    """Raises if a verdict hangs on an input that is missing."""
    of_sites = (lacking_lengths, lacking_azimuths) if isinstance(device, Site) else ()
    for lacks in (lacking_bands, lacking_inputs, *of_sites):
        faults: list[Diagnostic] = []
        for each in done:
            faults += lacks(without(device, each.left_out), each)
        if unknown and lacks is lacking_inputs:
            faults = [each for each in faults if not str(each.path).endswith(unknown)]
        if faults:
            raise_any(faults[:MAX_FAULTS])


def questions_without_a_verdict(
    device: Device, rules: Rules, tier: str | None, unknown: str | None = None
) -> list[Diagnostic]:
    """Raises as `check` would, except for want of the `unknown`. Gives what stays unclear."""
    is_whole = all(
        each.has_band and set(lacking(each.inputs, bool(each.distance))) <= {unknown}
        for each in device.transmitters
    )
    if not is_whole or device.readings or places_of(device):
        demand_what_is_needed(device, evaluations(device, rules, tier), unknown)
    raise_any([each.question for each in device.doubts if each.is_telling][:1])
    return [each.question for each in device.doubts]


def accepts(evaluation: Evaluation, margin: str | None) -> bool:
    """Whether it complies, and keeps the margin if there is one."""
    if not margin:
        return evaluation.verdict <= PASS
    return bool(evaluation.standing.keeps_margin(parse_option("margin", margin, MARGIN).value))


def check_device(
    device: Device, rules: Rules, options: Options, done: list[Evaluation] | None = None
) -> Result:
    """`done` passes in evaluations that the caller wants to read further."""
    done = done or evaluations(device, rules, options.tier)
    demand_what_is_needed(device, done)
    warnings, assessments = input_warnings(device, rules), []
    for evaluation in done:
        try:
            assessment = assess(evaluation, options.all_combinations)
        except InputError as error:
            faults = (replace(fault, file=fault.file or device.file) for fault in error.diagnostics)
            raise InputError(*faults) from None
        assessment.not_judged = [*not_judged(evaluation), *not_asked(evaluation, rules, done)]
        assessment.duties = duties(evaluation)
        assessment.assumptions = assumed_choices(evaluation.by_transmitter)
        assessment.markets, assessment.left_out = evaluation.markets, evaluation.left_out
        if isinstance(sold := without(device, evaluation.left_out), Site) and sold.places:
            assessment.places = list(place_summaries(sold, evaluation, assessment.findings))
            assessment.ruler = sold.ruler
            warnings += main_beam_warnings(sold, evaluation)
        assessments.append(assessment)
        warnings += verdict_warnings(device, evaluation, assessment)
        if options.margin:
            assessment.margin_met = accepts(evaluation, options.margin)
            warnings += margin_warnings(device, evaluation, assessment, options.margin)
    unique = list(dict.fromkeys(warnings)) if warnings else warnings
    empty = empty_markets(device, rules) if rules.markets else []
    return Result(device, options, rules.as_of, unique, assessments, empty_markets=empty)


def assess(evaluation: Evaluation, all_combinations: bool = False) -> Assessment:
    ruleset, decision = evaluation.ruleset, evaluation.decision
    verdict, alone = evaluation.verdict, evaluation.by_transmitter
    findings = [each for judged in alone for each in transmitter_findings(judged, verdict)]
    limit_ratio = evaluation.standing.limit_ratio()
    ratio, label = decision.deciding.ratio, int(decision.deciding.rule)
    rule_id, cite = (
        (ruleset.rules[label].id, ruleset.rules[label].cite) if label >= 0 else (None, None)
    )
    if evaluation.groups:
        sums = list(combined_findings(evaluation, all_combinations))
        findings += sums
        if label != NO_RULE:
            heading = ruleset.sum_rule(label)
            # A transmitter that is in no sum may be worse than every sum under the same rule.
            if label < 0 or any(f.rule == heading.id and f.ratio == ratio for f in sums):
                rule_id, cite = heading.id, heading.cite
    if verdict == NEEDS_EVALUATION:
        mark_open_sums(evaluation, findings)
    return Assessment(
        ruleset,
        evaluation.tier,
        VERDICTS[verdict],
        findings,
        rule_id,
        cite,
        None if label == NO_RULE else ratio,
        limit_ratio if limit_ratio >= 0 else None,
        list(dict.fromkeys(needs(evaluation))) if verdict == NEEDS_EVALUATION else (),
        unconfirmed=_unconfirmed(evaluation, findings, all_combinations),
    )


def _unconfirmed(
    evaluation: Evaluation, findings: Sequence[Finding], all_combinations: bool
) -> Sequence[str]:
    """Also clears the mark of a finding that such a figure only raises, to no effect."""
    if not in_doubt(findings):
        return []
    if not (other := on_fallbacks(evaluation)):
        return unconfirmed_figures(evaluation, findings)

    def key(each: Finding) -> tuple[object, ...]:
        return each.rule, each.transmitters, each.region, each.place, each.status

    there = assess(other, all_combinations)
    figures = there.unconfirmed if unconfirmed_figures(evaluation, findings) else ()
    twins = {key(each): each for each in there.findings}
    for each in in_doubt(findings):
        twin = twins.get(key(each), each)
        if (twin.ratio or 0) <= (each.ratio or 0):
            each.checked = twin.checked
    return figures
