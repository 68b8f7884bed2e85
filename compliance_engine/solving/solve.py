"""The least distance, or the greatest gain or power, found by running the rules as they are."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from compliance_engine.checking.assessment import (
    input_warnings,
    questions_without_a_verdict,
    tiers_of,
)
from compliance_engine.checking.result import Options, Result, Solution
from compliance_engine.devices.combinations import states_power
from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.inputs import MEASURED_AT, TIERS
from compliance_engine.devices.model import Device, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.engine.band import BESIDE
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.solving.boundary import Boundary, Unknown
from compliance_engine.solving.what_if import WhatIf
from compliance_engine.units.display import Quantity

UNKNOWNS = ("distance", "gain", "power")
_OUT_OF_REACH = 1e12
_STATED_POWERS = {
    "power": ("dBm", ""),
    "stated_eirp": ("dBm", "as EIRP"),
    "stated_erp": ("dBm", "as ERP"),
    "field_density": ("W/m^2", "as a power density at the distance of its measurement"),
    "field_strength": ("dBuV/m", "as a field strength at the distance of its measurement"),
}


def solve_device(device: Device, rules: Rules, unknown: str, options: Options) -> Result:
    if unknown not in UNKNOWNS:
        fix = f"write {', '.join(UNKNOWNS)}"
        raise InputError(Diagnostic("bad-value", f"cannot solve for {quoted(unknown)}", fix))
    questions = questions_without_a_verdict(device, rules, options.tier)
    solutions = [
        solution
        for ruleset in rules.rulesets
        for tier in tiers_of(device.tier, options.tier)
        for solution in _solutions(device, ruleset, tier, unknown)
    ]
    by_subject: dict[str | None, list[Solution]] = {}
    for solution in solutions:
        by_subject.setdefault(solution.transmitter, []).append(solution)
    sign = -1 if unknown == "distance" else 1
    strictest = [
        min(each, key=lambda one: sign * one.compliant.si if one.compliant else -math.inf)
        for each in by_subject.values()
    ]
    warnings = [*input_warnings(device, rules), *questions]
    return Result(device, options, rules.as_of, warnings, solutions=solutions, strictest=strictest)


def compliant_distance(device: Device, ruleset: RuleSet, tier: str) -> Quantity | None:
    transmitters = with_extras(device, ruleset.extras)
    what_if = WhatIf(ruleset, tier, transmitters, device.groups, at_any_distance=False)
    return Boundary(what_if, _distance(transmitters, tier)).find()[0]


def _solutions(device: Device, ruleset: RuleSet, tier: str, name: str) -> Iterator[Solution]:
    transmitters = with_extras(device, ruleset.extras)
    predicted, as_checked = (
        WhatIf(ruleset, tier, transmitters, device.groups, at_any_distance)
        for at_any_distance in (True, False)
    )

    def solution(subject: str | None, unknown: Unknown) -> Solution:
        at_limit, _ = Boundary(predicted, unknown).find()
        compliant, remark = Boundary(as_checked, unknown).find()
        note = "; ".join(filter(None, [remark, unknown.note]))
        return Solution(ruleset, tier, subject, at_limit, compliant, note)

    if name == "distance":
        yield solution(None, _distance(transmitters, tier))
        return
    for index, transmitter in enumerate(transmitters):
        if unknown := (_gain if name == "gain" else _power)(index, transmitter):
            yield solution(transmitter.id, unknown)
        else:
            note = "its radiated power is stated, and a gain does not change that"
            if not states_power(transmitter.inputs):
                note = "it states no power"
            yield Solution(ruleset, tier, transmitter.id, None, None, note)


def _trial(original: Transmitter, changes: dict[str, Any], worse: bool) -> dict[str, Any]:
    inputs = original.inputs | changes
    for name in (*MEASURED_AT, *MEASURED_AT.values()) if worse else ():
        inputs.pop(name, None)
    return inputs


def moved(transmitter: Transmitter, tier: str, distance: float) -> Transmitter:
    """Its measurements stay where they were made. If nothing says where, they clear no distance."""
    places = () if transmitter.distance else MEASURED_AT.values()
    unknown = {at: _OUT_OF_REACH for at in places if transmitter.inputs.get(at) == 0}
    return transmitter.changed(transmitter.inputs | unknown, dict.fromkeys(TIERS, distance))


def movable(transmitters: Sequence[Transmitter]) -> list[int]:
    """Those that take the device's distance, or all of them if none does."""
    following = [index for index, each in enumerate(transmitters) if not each.has_own_distance]
    return following or list(range(len(transmitters)))


def _distance(transmitters: Sequence[Transmitter], tier: str) -> Unknown:
    def trial(transmitter: Transmitter) -> Callable[[float], Transmitter]:
        return lambda distance: moved(transmitter, tier, distance)

    trials = {index: trial(transmitters[index]) for index in movable(transmitters)}
    note = ""
    if len(trials) < len(transmitters):
        note = "transmitters with a distance of their own stay where they are"
    elif transmitters[0].has_own_distance:
        note = "every transmitter is moved to this distance"
    return Unknown("distance", "cm", 1e7, 1e-5, trials, note)


def _setting(transmitter: Transmitter, weights: dict[str, float]) -> Callable[[float], Transmitter]:
    def trial(value: float) -> Transmitter:
        changes = {name: value * weight for name, weight in weights.items()}
        worse = any(
            new > transmitter.inputs.get(name, 0.0) * (1 + BESIDE) for name, new in changes.items()
        )
        return transmitter.changed(_trial(transmitter, changes, worse), transmitter.distance)

    return trial


def _of_chains(transmitter: Transmitter, key: str) -> list[str]:
    return [name for name in transmitter.inputs if name.startswith("chain[") and name.endswith(key)]


def _gain(index: int, transmitter: Transmitter) -> Unknown | None:
    chains = _of_chains(transmitter, "gain")
    if not chains and "power" not in transmitter.inputs:
        return None
    trial = _setting(transmitter, dict.fromkeys(chains or ["gain"], 1.0))
    return Unknown("gain", "dBi", 1e-10, 1e10, {index: trial}, "for each chain" if chains else "")


def _power(index: int, transmitter: Transmitter) -> Unknown | None:
    if chains := _of_chains(transmitter, "power"):
        total = sum(transmitter.inputs[name] for name in chains)
        weights = {name: transmitter.inputs[name] / total for name in chains}
        name, symbol, note = "power", "dBm", "in total, shared among the chains as now"
    else:
        name = next((name for name in _STATED_POWERS if name in transmitter.inputs), "")
        if not name:
            return None
        weights, (symbol, note) = {name: 1.0}, _STATED_POWERS[name]
    far_end = 1e9 if name == "field_strength" else 1e14
    return Unknown(name, symbol, 1e-12, far_end, {index: _setting(transmitter, weights)}, note)
