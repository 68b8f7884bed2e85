"""rfcheck check and rfcheck validate."""

import os
from argparse import Namespace
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from compliance_engine.checking.assessment import (
    check_device,
    input_warnings,
    questions_without_a_verdict,
)
from compliance_engine.checking.result import Assessment, Options, Result
from compliance_engine.cli.console import wants_colour
from compliance_engine.cli.session import Session
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.solutions import answer_text
from compliance_engine.output.text import Advice, render_check, render_validate
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.sites.model import places_of
from compliance_engine.solving.solve import distance_solution

# Solving costs about as much as eighty checks, so a run solves for this many transmitters at most.
_ADVICE_BUDGET = 40


def check(arguments: Namespace) -> int:
    session = Session(arguments)
    session.each_device(check_device)
    if arguments.format != "text":
        return session.finish(_machine_format(arguments.format, session.run))
    colour = wants_colour() and not arguments.output
    return session.finish(render_check(session.run, _distance_advice(), colour))


def validate(arguments: Namespace) -> int:
    def validated(device: Device, rules: Rules, options: Options) -> Result:
        for ruleset in rules.rulesets:
            with_extras(device, ruleset.extras)
        questions = questions_without_a_verdict(device, rules, options.tier)
        about_the_file = questions + [each for each in input_warnings(device, rules) if each.file]
        return Result(device, options, rules.as_of, about_the_file)

    session = Session(arguments)
    session.each_device(validated)
    if arguments.format != "text":
        return session.finish(_machine_format(arguments.format, session.run))
    return session.finish(render_validate(session.run))


def _machine_format(name: str, run: CommandResult) -> str:
    module = import_module(f"compliance_engine.output.{'json_record' if name == 'json' else name}")
    if name == "github" and (summary := os.environ.get("GITHUB_STEP_SUMMARY")):
        # The annotations and the exit code still say everything.
        with suppress(OSError), Path(summary).open("a", encoding="utf-8") as file:
            file.write(module.job_summary(run))
    return str(getattr(module, f"render_{name}")(run))


def _distance_advice() -> Advice:
    budget = _ADVICE_BUDGET

    def advice(result: Result, assessment: Assessment) -> str:
        nonlocal budget
        if places_of(result.subject):
            return ""
        if len(result.subject.transmitters) <= budget:
            budget -= len(result.subject.transmitters)
            # A formula may break at a distance that nobody asked about. The verdict stands.
            with suppress(InputError):
                margin = result.options.margin
                least = distance_solution(
                    result.subject, assessment.loaded, assessment.tier, margin
                )
                kept = " with the margin" if margin else ""
                if least.compliant:
                    return f"It complies{kept} from {answer_text(least)}."
                why = least.note.partition("; ")[0]
                return f"{why[:1].upper()}{why[1:]}."
        return "`rfcheck solve --for distance` gives the distance from which it complies."

    return advice
