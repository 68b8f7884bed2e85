"""What the kind of an antenna would change, where it is not stated or the rules do not read it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from compliance_engine.checking.shares import place_verdicts
from compliance_engine.devices.inputs import ANTENNA_KIND, POSITION
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.engine.bulk import outcomes_of, standing_with
from compliance_engine.engine.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.engine.verdicts import FAIL, PASS
from compliance_engine.sites.practice import PRACTICE


def failing_as(evaluation: Evaluation, indexes: Collection[int], kind: str) -> list[int]:
    """Those of these transmitters whose device or place complies, but fails if they are that."""
    ruleset, tier, judged = evaluation.ruleset, evaluation.tier, list(evaluation.by_transmitter)
    changed = {index: _as_kind(judged[index].transmitter, kind) for index in indexes}
    if not any(each.spot for each in changed.values()):
        if evaluation.verdict > PASS:
            return []
        new = dict(zip(changed, outcomes_of(ruleset, tier, list(changed.values())), strict=True))
        outcomes = [new.get(index, each.outcomes) for index, each in enumerate(judged)]
        verdict = standing_with(ruleset, outcomes, evaluation.groups).decision.verdict
        return list(changed) if verdict == FAIL else []
    for index, each in changed.items():
        judged[index] = TransmitterEvaluation(ruleset, each, tier)
    tried = Evaluation(ruleset, tier, judged, evaluation.groups)
    before, after = place_verdicts(evaluation), place_verdicts(tried)
    return [
        index
        for index, each in changed.items()
        if (before[each.spot.place] if each.spot else evaluation.verdict) <= PASS
        and (after[each.spot.place] if each.spot else tried.verdict) == FAIL
    ]


def _as_kind(old: Transmitter, kind: str) -> Transmitter:
    form = {each for each in old.form if each[0] != ANTENNA_KIND} | {(ANTENNA_KIND, kind)}
    return replace(old, inputs=old.inputs | {ANTENNA_KIND: kind}, form=frozenset(form))


def unread_kinds(device: Device, evaluation: Evaluation) -> Iterator[Diagnostic]:
    """A rule of the user's own, or an old copy of ours, may predict by the far field alone."""
    small, ruleset = PRACTICE["antennas"]["small"], evaluation.ruleset
    stated = [each for each in device.transmitters if each.inputs.get(ANTENNA_KIND) in small]
    if not stated:
        return
    reads = {name for node in ruleset.deciding_formulas() for name in node.reads}
    for each in stated if POSITION in reads and ANTENNA_KIND not in reads else ():
        message = (
            f"{each.id}: {ruleset.edition.label} does not read the antenna's kind, and close to a"
            f" {each.inputs[ANTENNA_KIND]} a far-field prediction is too low"
        )
        fix = "if it rests on a copy of a built-in rule file, export that file again or remove it"
        yield device.document.diagnostic(
            (*each.path, "antenna", "kind"), "kind-not-read", message, fix
        )
