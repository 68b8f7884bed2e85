"""A module's greatest gains: each band's alone, beside the other radios, and by the power limit."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from compliance_engine.checking.assessment import check_device
from compliance_engine.checking.markets import without
from compliance_engine.checking.result import Options, Result, Solution
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.documents.diagnostics import InputError, raise_any
from compliance_engine.frozen import frozen
from compliance_engine.rulesets.catalogue import Rules, select_rules
from compliance_engine.rulesets.defaults import defaults
from compliance_engine.solving.assumptions import what_is_left_out
from compliance_engine.solving.figures import printed
from compliance_engine.solving.solve import leniency, solve_device
from compliance_engine.solving.together import with_values
from compliance_engine.solving.unknowns import gain_of


class GainRow(NamedTuple):
    transmitter: Transmitter
    # Each is the strictest of its rule sets, and None if none of that kind was chosen.
    alone: Solution | None
    beside: Solution | None
    by_power: Solution | None
    greatest: Solution


@frozen
class GainTable:
    rules: Rules
    solved: Result
    rows: Sequence[GainRow]
    # Those whose radiated power no gain changes.
    others: Sequence[Transmitter]
    # `check` of the bands that have a gain, each with it as printed. None if none has one.
    checked: Result | None

    @property
    def caveat(self) -> str:
        ids, goes_with = (
            {each.edition.id for each in self.rules.rulesets},
            defaults()["power_limits"],
        )
        lacking = [
            each.edition.label
            for each in self.rules.rulesets
            if goes_with.get(each.edition.id, each.edition.id) not in ids
        ]
        names = " and ".join(lacking)
        said = f"The power limits that go with {names} are not counted, and may be lower."
        return " ".join(filter(None, [what_is_left_out(self.rules, "gain"), said * bool(lacking)]))

    @property
    def unanswered(self) -> list[GainRow]:
        return [row for row in self.rows if not (row.greatest.compliant or row.greatest.unlimited)]


def gain_table(device: Device, rules: Rules, options: Options) -> GainTable:
    # What leaves a verdict as it is would still move every gain.
    raise_any([each.question for each in device.doubts][:1])
    rules = _with_power_limits(device, rules, options)
    solved = solve_device(device, rules, "gain", options, together=True)
    answers = {each.transmitter: each for each in solved.strictest}
    sold = [each for each in device.transmitters if each.id in answers]
    if not any(gain_of(0, each) for each in sold):
        message = "no transmitter has a conducted power, so there is no gain to find"
        fix = "give each band its power; one that is given by its EIRP or ERP stays as it is"
        raise InputError(
            device.document.diagnostic(("transmitters",), "bad-combination", message, fix)
        )
    exposure = replace(rules, rulesets=tuple(e for e in rules.rulesets if e.judges_exposure))
    apart = solved
    if device.groups and exposure.rulesets:
        apart = solve_device(replace(device, groups=()), exposure, "gain", options)
    columns = _strictest(apart, True), _strictest(solved, True), _strictest(solved, False)
    rows = [
        GainRow(each, alone, beside, by_power, answers[each.id])
        for each in sold
        if gain_of(0, each)
        for alone, beside, by_power in [[column.get(each.id) for column in columns]]
    ]
    others = [each for each in sold if not gain_of(0, each)]
    return GainTable(rules, solved, rows, others, _typed_back(device, rules, options, rows))


def _with_power_limits(device: Device, rules: Rules, options: Options) -> Rules:
    """Those of a market, or of a project's rules, unless they know none of the module's bands."""
    is_usual = rules.asked is not None and not any(rules.asked)
    for exposure in rules.rulesets if rules.markets or is_usual else ():
        name = defaults()["power_limits"].get(exposure.edition.id)
        if not name or name in (each.edition.id for each in rules.rulesets):
            continue
        (limits,) = select_rules(rules.catalogue, [name], rules.as_of).rulesets
        codes = rules.markets.get(exposure.edition.name)
        markets = {**rules.markets, limits.edition.name: codes} if codes else {}
        alone = replace(rules, rulesets=(limits,), markets=markets)
        if any(
            leniency(e) > -math.inf for e in solve_device(device, alone, "gain", options).strictest
        ):
            rules = replace(alone, rulesets=(*rules.rulesets, limits))
    return rules


def _strictest(result: Result, of_exposure: bool) -> dict[str | None, Solution]:
    own = (each for each in result.solutions if each.loaded.judges_exposure == of_exposure)
    return {each.transmitter: each for each in sorted(own, key=leniency, reverse=True)}


def _typed_back(
    device: Device, rules: Rules, options: Options, rows: Sequence[GainRow]
) -> Result | None:
    gains = {
        # Where no gain is too great, any will show what else the rules ask.
        row.transmitter.id: printed(own.compliant, own.until)[0][1] if own.compliant else 1.0
        for row in rows
        if (own := row.greatest).compliant or own.unlimited
    }
    if not gains:
        return None
    there = replace(device, transmitters=tuple(with_values(device.transmitters, "gain", gains)))
    unanswered = {row.transmitter.id for row in rows} - gains.keys()
    return check_device(without(there, unanswered), rules, options)
