"""What `check` demands before a question is answered, and what it says at the answer."""

from collections.abc import Sequence

from compliance_engine.checking.assessment import assess, evaluations
from compliance_engine.checking.doubts import open_questions, settle_doubts
from compliance_engine.checking.evaluation import evaluate
from compliance_engine.checking.needs import lacking_inputs
from compliance_engine.checking.unread import lacking_bands
from compliance_engine.checking.warnings import margin_warnings, rule_warnings, unconfirmed_warnings
from compliance_engine.devices.combinations import lacking
from compliance_engine.devices.model import Device, Group, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, raise_any
from compliance_engine.documents.schema import MAX_FAULTS
from compliance_engine.engine.verdicts import PASS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import RuleSet


def questions_besides(
    unknown: str, device: Device, rules: Rules, tier: str | None
) -> list[Diagnostic]:
    """Raises as `check` would, except for want of the unknown. Gives what stays unclear."""
    is_whole = all(
        each.has_band and set(lacking(each.inputs, bool(each.distance))) <= {unknown}
        for each in device.transmitters
    )
    if is_whole and not device.doubts:
        return []
    done = evaluations(device, rules, tier)
    raise_any([fault for each in done for fault in lacking_bands(device, each)][:MAX_FAULTS])
    faults = (fault for each in done for fault in lacking_inputs(device, each))
    raise_any([each for each in faults if not str(each.path).endswith(unknown)][:MAX_FAULTS])
    if device.doubts:
        settle_doubts(device, done)
    return list(open_questions(device, done))


def as_checked(
    device: Device,
    ruleset: RuleSet,
    tier: str,
    transmitters: Sequence[Transmitter],
    groups: Sequence[Group],
    margin: str | None,
) -> tuple[bool, list[Diagnostic]]:
    """Whether `check` accepts these transmitters, and what it warns of.

    Claims are left out: they are about the figures in the file.
    """
    evaluation = evaluate(ruleset, tier, transmitters, groups)
    assessment = assess(evaluation)
    warnings = list(rule_warnings(device, evaluation))
    if unconfirmed := [each for each in assessment.findings if each.checked == "unconfirmed"]:
        warnings += unconfirmed_warnings(evaluation, unconfirmed)
    missed = list(margin_warnings(device, evaluation, assessment, margin)) if margin else []
    return evaluation.verdict <= PASS and not missed, warnings
