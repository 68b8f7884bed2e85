"""What would settle a verdict of needs_evaluation."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from compliance_engine.checking.choices import deciding_choices
from compliance_engine.checking.gains import at_unit_gain, hangs_on_a_gain
from compliance_engine.checking.open_sums import open_sums, why_open
from compliance_engine.checking.result import Need
from compliance_engine.devices.combinations import USUALLY_NEEDED, lacking
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.engine.band import Outcome
from compliance_engine.engine.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.engine.verdicts import PASS
from compliance_engine.expressions.backend import NO_VALUE, why_absent
from compliance_engine.rulesets.model import Obligation, Remedy, Rule
from compliance_engine.sites.model import places_of

_NO_RULE_CLEARS = Remedy("a measurement or simulation, since no rule here clears it")


def needs(evaluation: Evaluation) -> Iterator[Need]:
    obligations, asks_gain = evaluation.ruleset.obligations, _asks_for_a_gain(evaluation)
    why_no_gain = cache(lambda: _why_no_gain_helps(evaluation))
    for judged in evaluation.by_transmitter:
        name, parts = judged.transmitter.subject, judged.compliance.parts
        place = _place_of(judged)
        if judged.hangs_on_a_choice:
            yield Need(name, tuple(deciding_choices(judged)), place=place)
            continue
        for obligation, part in reversed(list(zip(obligations, parts, strict=True))):
            if part.cleared.ratio == math.inf:
                need = _need(name, obligation, [judged], asks_gain)
                is_moot = "gain" in _missing(judged) and not asks_gain
                yield need._replace(why=why_no_gain()) if is_moot else need
        for rule, outcome in zip(evaluation.ruleset.rules, judged.outcomes, strict=True):
            if outcome.wanting:
                yield Need(name, (_remedy(rule, outcome),), place=place)
        if not _is_cleared(judged) and all(part.cleared.ratio < math.inf for part in parts):
            yield Need(name, (_NO_RULE_CLEARS,), place=place)
    for group, obligation in open_sums(evaluation):
        members = [evaluation.by_transmitter[index] for radio in group for index in radio]
        radios = (evaluation.by_transmitter[radio[0]].transmitter.radio for radio in group)
        at = f" at {place}" if (place := _place_of(members[0])) else ""
        need = _need(f"{' + '.join(radios)} together{at}", obligation, members, asks_gain)
        yield need._replace(why=why_open(evaluation, group, obligation))


def _place_of(judged: TransmitterEvaluation) -> str | None:
    return spot.place if (spot := judged.transmitter.spot) else None


def _missing(judged: TransmitterEvaluation) -> set[str]:
    return {why_absent(each.least).missing for each in judged.outcomes if each.least == NO_VALUE}


def _asks_for_a_gain(evaluation: Evaluation) -> bool:
    is_missed = any("gain" in _missing(each) for each in evaluation.by_transmitter)
    return is_missed and hangs_on_a_gain(evaluation)


def _why_no_gain_helps(evaluation: Evaluation) -> str:
    said = "No antenna gain would change the verdict"
    with suppress(InputError):
        tried = at_unit_gain(evaluation)
        for group, obligation in open_sums(tried):
            return f"{said}. Take 0 dBi. {why_open(tried, group, obligation)}"
    return said


def _is_cleared(judged: TransmitterEvaluation) -> bool:
    return judged.compliance.cleared.ratio < math.inf


def _remedy(rule: Rule, outcome: Outcome) -> Remedy:
    absent = why_absent(outcome.least)
    if absent.is_out_of_reach:
        return Remedy("a measurement at this distance or closer", absent.missing)
    if rule.additional:
        return rule.needs or Remedy(f"{rule.id} must be judged, but {absent.reason}")
    if absent.missing == "gain":
        return Remedy("the antenna's gain", "gain")
    return rule.needs or Remedy(f"the missing input ({absent.reason})")


def _need(
    subject: str, obligation: Obligation, members: list[TransmitterEvaluation], asks_gain: bool
) -> Need:
    ruleset, place = members[0].plan.ruleset, _place_of(members[0])
    unjudged = [
        (ruleset.rules[index], judged.outcomes[index], judged.transmitter.id)
        for judged in members
        for index in obligation.routes
        if judged.outcomes[index].least == NO_VALUE
        and (asks_gain or why_absent(judged.outcomes[index].least).missing != "gain")
    ]
    instead = [rule.instead.get(why_absent(outcome.least).reason) for rule, outcome, _ in unjudged]
    elsewhere = tuple(map(Remedy, dict.fromkeys(filter(None, instead))))
    lacking = [each for each in unjudged if why_absent(each[1].least).status == "missing_input"]
    if elsewhere and not lacking:
        return Need(subject, elsewhere, place=place)
    if place and unjudged:
        why = why_absent(unjudged[0][1].least).reason
        return Need(
            subject, (Remedy(f"a measurement or simulation (the prediction: {why})"),), place=place
        )
    ways = lacking or (unjudged if obligation.additional else [])
    wanted: dict[Remedy, dict[str, None]] = {}
    for rule, outcome, name in ways:
        wanted.setdefault(_remedy(rule, outcome), {})[name] = None
    remedies = tuple(
        remedy._replace(what=f"{remedy.what} for {', '.join(names)}")
        if len(names) < len(members)
        else remedy
        for remedy, names in wanted.items()
    )
    is_named = obligation.additional or sum(not each.additional for each in ruleset.obligations) > 1
    return Need(subject, remedies or (_NO_RULE_CLEARS,), obligation.title * is_named, place)


def lacking_lengths(device: Device, evaluation: Evaluation) -> Iterator[Diagnostic]:
    seen = set()
    for judged in evaluation.by_transmitter if places_of(device) else ():
        transmitter = judged.transmitter
        if transmitter.spot and transmitter.id not in seen and "antenna.length" in _missing(judged):
            seen.add(transmitter.id)
            message = (
                f"transmitter {quoted(transmitter.id)} has no antenna length, and the place"
                f" {quoted(transmitter.spot.place)} is too near to be judged without one"
            )
            fix = 'add the height of the antenna from its data sheet, such as length: "2.25 m"'
            yield device.document.diagnostic(
                (*transmitter.path, "antenna", "length"), "bad-combination", message, fix
            )


def lacking_inputs(device: Device, evaluation: Evaluation) -> Iterator[Diagnostic]:
    """A fault for each usual input that a transmitter lacks, and cannot be judged without."""
    if evaluation.verdict <= PASS:
        return
    asks_gain = cache(lambda: _asks_for_a_gain(evaluation))
    in_open_sums = {n for group, _ in open_sums(evaluation) for radio in group for n in radio}
    for index, judged in enumerate(evaluation.by_transmitter):
        transmitter, compliance = judged.transmitter, judged.compliance
        is_open = not _is_cleared(judged) or compliance.blocked or index in in_open_sums
        if not is_open or compliance.exceeded.ratio >= 0:
            continue
        is_placed = bool(transmitter.distance) or not evaluation.ruleset.judges_exposure
        absent = lacking(transmitter.inputs, is_placed)
        if absent == ["gain"] and not asks_gain():
            continue
        for name in absent if absent and _missing(judged) & set(absent) else ():
            cause, fix = USUALLY_NEEDED[name]
            if name == "power" and (answer := device.powerless.get(transmitter.id)):
                fix += "; if it only receives, " + answer
            message = f"transmitter {quoted(transmitter.id)} {cause}"
            yield device.document.diagnostic(
                (*transmitter.path, name), "bad-combination", message, fix
            )
