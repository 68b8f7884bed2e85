"""The usual inputs that a rule set does not read, and that a device therefore need not state."""

from collections.abc import Iterable, Iterator

from compliance_engine.devices.inputs import DEFAULTS, POSITION, SWEPT
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.documents.document import path_text
from compliance_engine.documents.remedies import AddKey
from compliance_engine.engine.evaluation import Evaluation
from compliance_engine.expressions.specialise import ALONE, Form, Specialiser
from compliance_engine.rulesets.model import RuleSet

_USUAL = frozenset({"power", "gain", SWEPT, POSITION})


def _reads(ruleset: RuleSet, form: Form) -> set[str]:
    settle = Specialiser(form | {(ALONE, True)})
    return {name for node in ruleset.deciding_formulas() for name in settle(node).reads}


def unread_inputs(rulesets: Iterable[RuleSet]) -> frozenset[str]:
    """For an ordinary transmitter, whatever its words."""
    unread = _USUAL
    for ruleset in rulesets:
        given = (*_USUAL, *DEFAULTS, "tier", *(f"extra.{name}" for name in ruleset.extras))
        unread -= _reads(ruleset, frozenset((name, None) for name in given))
    return unread


def lacking_bands(device: Device, evaluation: Evaluation) -> Iterator[Diagnostic]:
    """A fault whatever the verdict, since the frequency says which rules apply."""
    for judged in evaluation.by_transmitter:
        if (transmitter := judged.transmitter).has_band:
            continue
        form = transmitter.own_form | {(SWEPT, None), ("tier", evaluation.tier)}
        form |= {(name, None) for name in ("power", "gain", POSITION)}
        if SWEPT in _reads(evaluation.ruleset, form):
            message = f'{path_text(transmitter.path)} has no "frequency"'
            fix = AddKey("frequency") + ': one frequency or a band, such as "2412-2462 MHz"'
            yield device.document.diagnostic(
                (*transmitter.path, SWEPT), "missing-key", message, fix
            )
