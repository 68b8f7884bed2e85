"""What to look at before signing a verdict."""

from collections.abc import Iterator
from functools import cache

from compliance_engine.checking.evaluation import Evaluation, TransmitterEvaluation, decide_device
from compliance_engine.checking.findings import checked, raised_cautions
from compliance_engine.checking.result import Assessment, Finding
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.documents.document import KeyPath
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.verdicts import (
    FAIL,
    NEEDS_EVALUATION,
    PASS,
    transmitter_compliance,
    transmitter_shares,
)
from compliance_engine.expressions.backend import FLOATS, NO_VALUE
from compliance_engine.expressions.nodes import Step, walk
from compliance_engine.rulesets.model import AT_MOST, NO_RULE, Caution
from compliance_engine.units import kinds
from compliance_engine.units.display import percent

REGION_OVER_LIMIT = "region-over-limit"
_UNJUDGED = Outcome(NO_VALUE, NO_VALUE, NO_VALUE, 0.0)


def rule_warnings(device: Device, evaluation: Evaluation) -> Iterator[Diagnostic]:
    raised: dict[tuple[str, KeyPath, Caution], dict[str, None]] = {}
    for judged in evaluation.by_transmitter:
        transmitter = judged.transmitter
        for caution in raised_cautions(judged):
            places = raised.setdefault((transmitter.id, transmitter.path, caution), {})
            if transmitter.spot:
                places[transmitter.spot.place] = None
    for (name, path, caution), places in raised.items():
        at = f" at {', '.join(list(places)[:8])}{', ...' * (len(places) > 8)}" if places else ""
        yield device.document.diagnostic(path, caution.code, f"{name}{at}: {caution.message}")


def region_warnings(device: Device, assessment: Assessment) -> Iterator[Diagnostic]:
    """A verdict at a distance says nothing of the regions that people might still reach."""
    if assessment.verdict == "fail":
        return
    over: dict[str, dict[str, float]] = {}
    for finding in assessment.findings:
        if finding.region and finding.ratio and finding.status == "not_met":
            regions = over.setdefault(finding.transmitters[0], {})
            regions[finding.region] = max(finding.ratio, regions.get(finding.region, 0))
    for transmitter in device.transmitters if over else ():
        if transmitter.id in over:
            listed = ", ".join(
                f"{name.replace('_', ' ')} ({percent(ratio)})"
                for name, ratio in over[transmitter.id].items()
            )
            message = (
                f"{transmitter.id}: under {assessment.label}, {assessment.tier}, the verdict holds"
                f" only at the distance given. These regions are over the limit: {listed}"
            )
            fix = "Keep people out of them"
            yield device.document.diagnostic(transmitter.path, REGION_OVER_LIMIT, message, fix)


def unconfirmed_warnings(evaluation: Evaluation, findings: list[Finding]) -> Iterator[Diagnostic]:
    """Warns unless the confirmed figures alone give the same answer."""
    used = [each for each in findings if each.ratio is not None]
    verdict = evaluation.verdict
    if verdict == NEEDS_EVALUATION:
        rests = any(each.decisive for each in used)
    else:
        without = _verdict_without_unconfirmed(evaluation) if used else verdict
        rests = without != FAIL if verdict == FAIL else without > PASS
    if rests:
        blamed = [each for each in used if each.decisive] or used
        cites = dict.fromkeys(_unconfirmed_cites(evaluation, blamed))
        message = (
            f"the {evaluation.ruleset.edition.label} verdict rests on figures that have not been"
            f" confirmed against a source, in {'; '.join(cites)}"
        )
        fix = "compare them with the regulation before signing; `rfcheck rules show` prints them"
        yield Diagnostic("unconfirmed-source", message, fix)


def _unconfirmed_cites(evaluation: Evaluation, findings: list[Finding]) -> Iterator[str]:
    """A confirmed limit may be applied to a value that is worked out by an unconfirmed formula."""
    by_id = {each.transmitter.id: each for each in evaluation.by_transmitter}
    rule_ids = {rule.id for rule in evaluation.ruleset.rules}

    @cache
    def formulas(name: str, rule_id: str) -> list[str]:
        cites = []
        for compiled in (c for each in by_id[name].deciding for c in each if c.rule.id == rule_id):
            steps = (n for n in walk([compiled.settle(compiled.rule.ratio)]) if isinstance(n, Step))
            cites += [
                step.label.cite or compiled.rule.cite
                for step in steps
                if step.label.checked == "unconfirmed"
            ]
        return cites

    for finding in findings:
        own = finding.transmitters if finding.rule in rule_ids else ()
        yield from [c for name in own for c in formulas(name, finding.rule)] or [finding.cite]


def _verdict_without_unconfirmed(evaluation: Evaluation) -> int:
    def confirmed(judged: TransmitterEvaluation, in_sum: bool) -> list[Outcome]:
        return [
            _UNJUDGED
            if outcome.ratio >= 0
            and any(
                checked(judged, compiled, compiled.share_doubt if in_sum else compiled.doubt)
                == "unconfirmed"
                for compiled in variants
            )
            else outcome
            for variants, outcome in zip(judged.deciding, judged.outcomes, strict=True)
        ]

    ruleset, groups = evaluation.ruleset, evaluation.groups
    alone = [
        transmitter_compliance(ruleset, confirmed(each, False), FLOATS)
        for each in evaluation.by_transmitter
    ]
    members = evaluation.by_transmitter if groups else []
    summed = [transmitter_shares(ruleset, confirmed(each, True), FLOATS) for each in members]
    decision = decide_device(ruleset, alone, summed, groups)
    labels = [int(part.cleared.rule) for group in decision.groups for part in group.parts]
    if any(ruleset.sum_rule(n).checked == "unconfirmed" for n in labels if n < NO_RULE):
        return max(int(decision.verdict), NEEDS_EVALUATION)
    return int(decision.verdict)


def margin_warnings(
    device: Device, evaluation: Evaluation, assessment: Assessment, margin: str
) -> Iterator[Diagnostic]:
    factor = parse_option("margin", margin, kinds.MARGIN).value
    used = max(evaluation.decision.device.cleared.ratio, assessment.limit_ratio or 0.0)
    complies = evaluation.verdict <= PASS
    assessment.margin_met = complies and used * factor <= AT_MOST
    if complies and not assessment.margin_met:
        source = next((each for each in assessment.findings if each.ratio == used), None)
        whole = "what is allowed" if source and source.kind != "limit" else "the limit"
        clause = f" in {source.cite}" if source else ""
        message = (
            f"{assessment.label}, {assessment.tier}: {percent(used)} of {whole}{clause} leaves less"
            f" than the required margin of {margin}"
        )
        worst = max(
            evaluation.by_transmitter, key=lambda judged: judged.compliance.cleared.ratio
        ).transmitter
        yield device.document.diagnostic(worst.path, "margin-not-met", message)
