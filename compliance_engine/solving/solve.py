"""The least distance, or the greatest gain or power, found by running the rules as they are."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from compliance_engine.checking.assessment import (
    input_warnings,
    questions_without_a_verdict,
    tiers_of,
)
from compliance_engine.checking.markets import sales, without
from compliance_engine.checking.result import Options, Result, Solution
from compliance_engine.devices.combinations import states_power
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.inputs import POSITION
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.documents.progress import with_progress
from compliance_engine.documents.remedies import Command, joined, parts_of
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.sites.model import places_of
from compliance_engine.solving.assumptions import assumptions
from compliance_engine.solving.boundary import Stretch
from compliance_engine.solving.claims import with_comparisons
from compliance_engine.solving.figures import printed
from compliance_engine.solving.question import Question
from compliance_engine.solving.together import Case, Shared, Values, shared_out, with_values
from compliance_engine.solving.unknowns import NOUNS, VARIED, distance_of, is_measured
from compliance_engine.solving.what_if import WhatIf, margin_factor
from compliance_engine.units.display import quantity
from compliance_engine.units.registry import unit

UNKNOWNS = (POSITION, *VARIED)

# A solution, and the question behind it unless there was nothing to vary.
_Answer = tuple[Solution, Question | None]


def solve_device(
    device: Device, rules: Rules, unknown: str, options: Options, together: bool = False
) -> Result:
    """With `together`, the transmitters' answers hold all at once."""
    if unknown not in UNKNOWNS:
        fix = f"write {', '.join(UNKNOWNS)}"
        raise InputError(Diagnostic("bad-value", f"cannot solve for {quoted(unknown)}", fix))
    if places_of(device):
        message = (
            f"cannot solve for {NOUNS[unknown]} at a site with places: each place has its own"
            " distance and gain from every antenna, and the worst one moves as a power changes"
        )
        fix = Command("check") + (
            " gives each antenna's share at each place, in proportion to its power;"
            " without places, solve answers for the main beam"
        )
        raise InputError(device.document.diagnostic(("places",), "bad-combination", message, fix))
    warnings = [
        *input_warnings(device, rules),
        *questions_without_a_verdict(device, rules, options.tier, unknown),
    ]
    pairs = product(sales(device, rules), tiers_of(device.tier, options.tier))
    cases = [Case(sale, tier) for sale, tier in pairs if rules.covers(sale.ruleset, tier)]
    shared = shared_out(device, cases, unknown, options.margin, together)
    solutions, by_subject = [], defaultdict[str | None, list[_Answer]](list)
    for case in cases:
        (ruleset, markets, left_out), tier = case
        sold, values = without(device, left_out), shared.by_case.get(case, {})
        for each, question in _answers(sold, ruleset, tier, unknown, options.margin, True, values):
            each.markets, each.left_out = markets, left_out
            solutions.append(_within(each, values, shared))
            by_subject[each.transmitter].append((solutions[-1], question))
    strictest = []
    for answers in by_subject.values():
        overall = _within(_strictest(answers, unknown), shared.overall, shared)
        strictest.append(_with_faults(overall, answers))
        warnings += _warnings_at(answers, strictest[-1])
    result = Result(
        device,
        options,
        rules.as_of,
        list(dict.fromkeys(warnings)),
        solutions=solutions,
        strictest=strictest,
        assumptions=list(assumptions(device, rules, unknown, together, shared)),
    )
    return with_comparisons(result, rules, unknown)


def distance_solution(
    device: Device, ruleset: RuleSet, tier: str, margin: str | None, predicts: bool = False
) -> Solution:
    """With `predicts`, it also has the distance at which the limit is reached."""
    return next(_answers(device, ruleset, tier, POSITION, margin, predicts, {}))[0]


def _answers(
    device: Device,
    ruleset: RuleSet,
    tier: str,
    name: str,
    margin: str | None,
    predicts: bool,
    values: Values,
) -> Iterator[_Answer]:
    """While one transmitter is solved for, the others have these values, or else their own."""
    stated = with_extras(device, ruleset.extras)
    transmitters, factor = with_values(stated, name, values), margin_factor(margin)
    checked = WhatIf(ruleset, tier, transmitters, device.groups, False, factor)
    predicted = WhatIf(ruleset, tier, transmitters, device.groups, True) if predicts else None
    if name == POSITION:
        question = Question(device, checked, distance_of(transmitters, tier), None, margin)
        yield question.solution(predicted), question
        return
    for index, transmitter in enumerate(with_progress(stated, "transmitters")):
        if unknown := VARIED[name](index, transmitter):
            question = Question(device, checked, unknown, index, margin)
            yield question.solution(predicted), question
        else:
            note = "its radiated power is stated, and a gain does not change that"
            if not states_power(transmitter.inputs):
                note = "it states no power"
                if is_measured(transmitter):
                    note += f", and a measurement is not scaled to another {NOUNS[name]}"
            yield Solution(ruleset, tier, transmitter.id, None, None, note), None


def _within(solution: Solution, values: Values, shared: Shared) -> Solution:
    """Each could take the room that rounding leaves, but not all of them at once."""
    name, own = solution.transmitter or "", solution.compliant
    if not own or name not in shared.rivals:
        return solution
    if name not in values:
        return _without_answer(solution, "no answers were found that hold all at once")
    return replace(solution, compliant=quantity(min(own.si, values[name]), unit(own.unit)))


def _without_answer(solution: Solution, why: str) -> Solution:
    return replace(
        solution, compliant=None, until=None, note=why, rule=None, cite=None, combined=False
    )


def leniency(solution: Solution, sign: int = 1) -> float:
    if solution.compliant:
        return sign * solution.compliant.si
    return math.inf if solution.unlimited else -math.inf


def _strictest(answers: Sequence[_Answer], unknown: str) -> Solution:
    """The answer that holds under every rule set and tier."""
    sign = -1 if unknown == POSITION else 1
    # A sum that is filled up to a transmitter's own limit ties with it, and is not the cause.
    solution, question = min(answers, key=lambda each: (leniency(each[0], sign), each[0].combined))
    ends = [each.until.si for each, _ in answers if each.until]
    if not (question and solution.compliant and ends):
        return solution
    stretch = _common([Stretch(solution.compliant.si), *(Stretch(None, end) for end in ends)], sign)
    if stretch is None:
        # Each may hold over another stretch too: the one where the device is.
        here = [each.boundary.around_stated() for _, each in answers if each]
        stretch = _common(list(filter(None, here)), sign) if all(here) else None
    if stretch is None:
        note = f"no one {NOUNS[unknown]} was found that suits every rule set and tier"
        return _without_answer(solution, note)
    return question.settled(replace(solution), stretch)


def _with_faults(strictest: Solution, answers: Sequence[_Answer]) -> Solution:
    """It must say if another transmitter keeps the device from complying under any rule set."""
    if not (strictest.compliant or strictest.unlimited):
        return strictest
    faults = (fault for _, question in answers if question for fault in question.other_faults())
    unsaid = [fault for fault in dict.fromkeys(faults) if fault not in parts_of(strictest.note)]
    return replace(strictest, note=joined("; ", filter(None, [*unsaid, strictest.note])))


def _common(stretches: Sequence[Stretch], sign: int) -> Stretch | None:
    brinks = [sign * each.brink for each in stretches if each.brink is not None]
    ends = [sign * each.until for each in stretches if each.until is not None]
    if brinks and ends and min(brinks) < max(ends):
        return None
    return Stretch(abs(min(brinks)) if brinks else None, abs(max(ends)) if ends else None)


def _warnings_at(answers: Sequence[_Answer], overall: Solution) -> Iterator[Diagnostic]:
    """At each rule set's own answer, and at the strictest, which is the one that will be used."""
    for solution, question in answers:
        figures = [(solution.compliant or solution.at_limit, solution.until)]
        figures.append((overall.compliant, overall.until))
        values = [printed(answer, until)[0][1] for answer, until in figures if answer]
        if question and solution.unlimited and not values:
            values = [question.unknown.stated or question.unknown.far_end]
        for value in dict.fromkeys(values):
            yield from question.warnings_at(value) if question else ()
