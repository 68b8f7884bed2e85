"""The check request: the table as it was read, and each device's verdicts."""

from collections.abc import Iterator

from compliance_engine.checking.result import COMPLYING
from compliance_engine.devices.inputs import TIERS
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.output.terminal import verdict_words
from compliance_engine.output.text import setting_words
from compliance_engine.page.commands import batch_commands
from compliance_engine.page.cover import texts_of
from compliance_engine.page.form import form_of
from compliance_engine.page.portfolio import portfolio_view
from compliance_engine.page.problems import Json
from compliance_engine.page.reading import Checked, Reading
from compliance_engine.page.sheets import sheet_view
from compliance_engine.page.sources import Source
from compliance_engine.page.subjects import Subjects
from compliance_engine.page.together import (
    change_warnings,
    identities,
    leaves_a_radio_out,
    lists_chosen,
    lists_of,
    radios_of,
)
from compliance_engine.page.trials import sheets_left_out, try_replies
from compliance_engine.page.unheaded import unheaded_view
from compliance_engine.page.verdicts import verdict_view
from compliance_engine.page.wording import answer_words, listed, reworded
from compliance_engine.sites.model import places_of

EMPTY: Json = {
    "opensAs": "devices",
    "leftOut": [],
    "unheaded": None,
    "portfolio": None,
    "file": "",
    "text": None,
    "answers": {},
    "sheets": [],
    "sheetNames": [],
    "devices": [],
    "commands": [],
}


def answer(request: Json) -> Json:
    if Source(request["input"]["source"]).is_for_review():
        return {"opensAs": "report"}
    reading, results = Reading(request["input"]), []
    if not reading.devices and reading.source.is_a_record():
        return {"opensAs": "record"}
    errors, devices = list(reading.errors), []
    for key, device in zip(reading.keys, reading.devices, strict=False):
        choice = reading.together.get(key)
        view: Json = _unjudged(reading, device) | {"key": key}
        try:
            if not reading.errors:
                view |= _judged(reading, checked := reading.checked(device))
                results.append(checked.result)
        except InputError as error:
            errors += reading.problems(error.diagnostics)
        view["chosen"] = lists_chosen(device, choice) if choice else None
        view["warnings"] += reading.problems(change_warnings(device, choice))
        devices.append(view)
    try_replies(reading, errors)
    if unheaded := unheaded_view(reading):
        fix = 'say what each column is, and press "Add these headers"'
        errors = [errors[0] | {"message": "these cells have no header row", "fix": fix}]
        errors[0] |= {"place": None, "where": "", "replies": []}
    seen = reading.seen
    subjects = Subjects(seen)
    pairs = (each.rpartition("=") for each in reading.request.columns)
    return {
        "errors": errors,
        "answers": {key: answer_words(key, value, subjects) for key, _, value in pairs},
        "file": printable(reading.source.file),
        "text": reading.source.editable_text(),
        "sheets": [sheet_view(each, seen.roles, not errors) for each in seen.layouts],
        "sheetNames": seen.names,
        "devices": devices,
        "leftOut": sheets_left_out(reading),
        "unheaded": unheaded,
        "portfolio": None if errors else portfolio_view(reading, results),
        "commands": batch_commands(reading) if reading.needs_batch else [],
    }


def _unjudged(reading: Reading, device: Device) -> Json:
    return {
        "name": printable(device.title),
        "setting": "",
        "outcome": None,
        "words": "",
        "missesMargin": False,
        "verdicts": [],
        "warnings": reading.problems([*device.warnings, *reading.source.warnings()]),
        "questions": [],
        "notes": list(map(reworded, device.notes)),
        "radios": [{"name": name, "transmitters": ids} for name, ids in radios_of(device).items()],
        "identities": identities(device),
        "together": lists_of(device),
        "info": texts_of(device),
        "trials": reading.problems(_trial_warnings(reading, device)),
        "isSite": bool(places_of(device)),
    } | _form(device, device.has_choices)


def _trial_warnings(reading: Reading, device: Device) -> list[Diagnostic]:
    """A device file is checked again without the page's settings, so it takes them in."""
    tried = []
    if device.distance_override:
        tried.append(f"the distance {device.distance_override}")
    if (tier := reading.request.tier) in TIERS and tier != device.tier:
        tried.append(f"the tier {tier}")
    message = f"the device file takes {' and '.join(tried)} from the settings, not from your input"
    fix = "to save the device as it was read, clear that above"
    return [Diagnostic("trial-saved", message, fix)] if tried else []


def _own_rules_unused(reading: Reading, device: Device) -> Iterator[Diagnostic]:
    names = [name for each in device.judged_by for name in each]
    if names and (reading.request.rule_names or reading.request.markets):
        message = f"the file asks for {listed(names)}, but those chosen in the settings are used"
        yield Diagnostic("rules-overridden", message, 'to judge it as it asks, press "Reset" there')


def _judged(reading: Reading, checked: Checked) -> Json:
    result = checked.result
    assert result.verdict
    pairs = zip(checked.evaluations, result.assessments, strict=True)
    is_short = result.verdict in COMPLYING and any(
        each.margin_met is False for each in result.assessments
    )
    return {
        "setting": printable(setting_words(result)),
        "outcome": result.verdict,
        "words": verdict_words(result.verdict) + ", margin missed" * is_short,
        "missesMargin": is_short,
        "verdicts": [verdict_view(*pair, result.options.margin) for pair in pairs],
        "warnings": reading.problems(
            [
                *result.warnings,
                *reading.source.warnings(),
                *_own_rules_unused(reading, result.subject),
            ]
        ),
        "questions": reading.problems(checked.questions),
        "notes": list(map(reworded, result.notes)),
    } | _form(result.subject, bool(checked.questions))


def _form(device: Device, has_questions: bool) -> Json:
    form: Json | str
    if has_questions:
        form = "it would lose what is still unclear in the table, so answer that first"
    elif device.cells and any(each.path is None for each in device.warnings):
        form = "it would lose the warnings about the table's cells"
    elif device.variant or device.modules:
        form = "it would lose the modules and variants"
    elif leaves_a_radio_out(device):
        form = "a radio is in no list, so first say which radios transmit together"
    else:
        form = form_of(device.document.data)
    if isinstance(form, str):
        return {"form": None, "whyNoForm": printable(form)}
    return {"form": form, "whyNoForm": ""}
