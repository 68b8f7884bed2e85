"""What would settle a verdict of needs_evaluation."""

import math
from collections.abc import Iterable, Iterator

from compliance_engine.checking.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.checking.result import Need
from compliance_engine.devices.combinations import USUALLY_NEEDED, lacking
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, quoted
from compliance_engine.engine.verdicts import PASS
from compliance_engine.expressions.backend import NO_VALUE, why_absent
from compliance_engine.rulesets.model import Remedy

_NO_RULE_CLEARS = Remedy("a measurement or simulation, since no rule here clears it")


def needs(evaluation: Evaluation) -> Iterator[Need]:
    for judged in evaluation.by_transmitter:
        for remedy in _additional_remedies(judged):
            yield Need(judged.transmitter.id, (remedy,))
        if not _is_cleared(judged):
            yield Need(judged.transmitter.id, _remedies([judged]))
    for group, summed in zip(evaluation.groups, evaluation.decision.groups, strict=True):
        members = [evaluation.by_transmitter[index] for radio in group for index in radio]
        if summed.cleared.ratio == math.inf and all(map(_is_cleared, members)):
            radios = (evaluation.by_transmitter[radio[0]].transmitter.radio for radio in group)
            yield Need(f"{' + '.join(radios)} together", _remedies(members))


def _is_cleared(judged: TransmitterEvaluation) -> bool:
    return judged.compliance.cleared.ratio < math.inf


def _additional_remedies(judged: TransmitterEvaluation) -> Iterator[Remedy]:
    for rule, outcome in zip(judged.plan.ruleset.rules, judged.outcomes, strict=True):
        if rule.additional and outcome.least == NO_VALUE:
            reason = why_absent(outcome.least).reason
            yield rule.needs or Remedy(f"{rule.id} must be judged, but {reason}")


def _remedies(members: Iterable[TransmitterEvaluation]) -> tuple[Remedy, ...]:
    found = [
        rule.needs or Remedy(f"the missing input ({absent.reason})")
        for judged in members
        for rule, outcome in zip(judged.plan.ruleset.rules, judged.outcomes, strict=True)
        if not rule.additional
        and outcome.least == NO_VALUE
        and (absent := why_absent(outcome.least)).status == "missing_input"
    ]
    return tuple(dict.fromkeys(found)) or (_NO_RULE_CLEARS,)


def lacking_inputs(device: Device, evaluation: Evaluation) -> Iterator[Diagnostic]:
    """A fault for each usual input that a transmitter lacks, and cannot be judged without."""
    if evaluation.verdict <= PASS:
        return
    in_open_sums = {
        index
        for group, summed in zip(evaluation.groups, evaluation.decision.groups, strict=True)
        if summed.cleared.ratio == math.inf
        and all(_is_cleared(evaluation.by_transmitter[n]) for radio in group for n in radio)
        for radio in group
        for index in radio
    }
    for index, judged in enumerate(evaluation.by_transmitter):
        transmitter, compliance = judged.transmitter, judged.compliance
        is_open = not _is_cleared(judged) or compliance.blocked or index in in_open_sums
        if not is_open or compliance.exceeded.ratio >= 0:
            continue
        absent = lacking(transmitter.inputs, bool(transmitter.distance))
        unjudged = (why_absent(each.least) for each in judged.outcomes if each.least == NO_VALUE)
        wanted = {each.missing for each in unjudged} if absent else set()
        for name in absent if wanted & set(absent) else ():
            cause, fix = USUALLY_NEEDED[name]
            message = f"transmitter {quoted(transmitter.id)} {cause}"
            yield device.document.diagnostic(
                (*transmitter.path, name), "bad-combination", message, fix
            )
