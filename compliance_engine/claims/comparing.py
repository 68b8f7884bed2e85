"""Compares the figures that someone else printed with ours."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from compliance_engine.checking.assessment import check_device, evaluations
from compliance_engine.checking.findings import transmitter_findings
from compliance_engine.checking.result import Options, Result
from compliance_engine.claims.rounding import Span, distance_span, power_span
from compliance_engine.devices.inputs import CLAIMS
from compliance_engine.devices.model import Claim, Device, Transmitter
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.engine.evaluation import Evaluation, TransmitterEvaluation
from compliance_engine.engine.verdicts import PASS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.defaults import adding_power_limits
from compliance_engine.units.display import quantity
from compliance_engine.units.kinds import DENSITY, POWER
from compliance_engine.units.registry import Unit, unit

# Rounded constants such as 3.14 move a result by this much, and are no slip.
_SLACK = 1e-3
_EXACT = Span()


class Figure(NamedTuple):
    value: float
    unit: Unit
    source: str


class Comparison(NamedTuple):
    claim: Claim
    # Those of our figures that it may mean, the likeliest first.
    ours: list[Figure]
    agrees: bool
    # How many times our power it would take to give it.
    excess: float


def compare(claim: Claim, judged: Sequence[TransmitterEvaluation], span: Span) -> Comparison:
    """`span` is what the rounding of the inputs could have done to the power."""
    ours, exponent = _comparable(claim, judged), CLAIMS[claim.key].grows_as
    agrees = any(_agrees(claim, figure.value, span) for figure in ours)
    if agrees or not ours or not exponent:
        return Comparison(claim, ours, agrees, 1.0)
    excess = (claim.reading.least / max(figure.value for figure in ours)) ** (1 / exponent)
    return Comparison(claim, ours, False, max(excess, 1.0))


def check_and_compare(
    device: Device, rules: Rules, options: Options, done: list[Evaluation] | None = None
) -> Result:
    """The device's result, with a warning for each printed figure that is a slip."""
    done = done or evaluations(device, rules, options.tier)
    result = check_device(device, rules, options, done)
    if slips := slip_warnings(device, rules, done):
        result.warnings = list(dict.fromkeys([*result.warnings, *slips]))
    return result


def slip_warnings(device: Device, rules: Rules, done: Sequence[Evaluation]) -> list[Diagnostic]:
    judged: dict[str, list[TransmitterEvaluation]] = {
        t.id: [] for t in device.transmitters if t.claims
    }
    for evaluation in done if judged else ():
        # At a site, the first of a transmitter's places.
        firsts = {each.transmitter.id: each for each in reversed(evaluation.by_transmitter)}
        for name in judged.keys() & firsts.keys():
            judged[name].append(firsts[name])
    claiming = (each for each in device.transmitters if judged.get(each.id))
    return [slip for each in claiming for slip in _slips(device, each, rules, judged[each.id])]


def _slips(
    device: Device, transmitter: Transmitter, rules: Rules, judged: Sequence[TransmitterEvaluation]
) -> Iterator[Diagnostic]:
    """A figure is a slip only if no inputs that round to the written ones give it."""
    close, wide = (power_span(device, transmitter, each) for each in (False, True))
    moved = distance_span(device, transmitter)
    for claim in transmitter.claims:
        # A printed EIRP that agrees shows what the inputs were before they were rounded.
        if claim.key == "eirp" and compare(claim, judged, close).agrees:
            wide = close
    for claim in transmitter.claims:
        said = f"{transmitter.id}: the claimed {CLAIMS[claim.key].noun} is {claim.reading.clean}"
        own = moved if CLAIMS[claim.key].side else Span()
        compared = compare(claim, judged, close * own)
        is_power_limit = claim.key == "limit" and claim.reading.unit.symbol in POWER.units
        more = adding_power_limits(rules.rulesets) if is_power_limit else ""
        fix = more and "if it is a radio service's limit, " + more
        if not compared.ours:
            message = f"{said}, but no rule in this run gives such a figure to compare it with"
            yield device.document.diagnostic(claim.path, "claim-not-compared", message, fix)
        elif not compared.agrees:
            if _is_before_tune_up(claim, transmitter, judged, close):
                continue
            ours = compared.ours[0]
            if is_power_limit:
                # Several exemptions each have a power for their threshold.
                ours = min(compared.ours, key=lambda each: abs(each.value - claim.reading.value))
            slip = likely_slip(claim, ours, transmitter, judged[0].tier, rules)
            # Whole numbers may have been rounded too, but a slip that fits exactly is likelier.
            is_foreign = more and _may_be_a_services(claim, transmitter)
            if is_foreign and not _other_limit(claim, transmitter, judged[0].tier, rules):
                message = f"{said}, which is no limit of these rules{_excess(claim, judged)}"
                yield device.document.diagnostic(claim.path, "claim-not-compared", message, fix)
            elif slip or not compare(claim, judged, wide * own).agrees:
                message = f"{said}, but {ours.source} {quantity(ours.value, claim.reading.unit)}"
                message += f"; likely slip: {slip}" if slip else ""
                yield device.document.diagnostic(claim.path, "claim-mismatch", message, fix)


def _may_be_a_services(claim: Claim, transmitter: Transmitter) -> bool:
    """An exemption's threshold is printed in watts, or beside the result that it judges."""
    has_results = any(CLAIMS[each.key].side in ("value", "ratio") for each in transmitter.claims)
    return bool(claim.reading.unit.decibels_per_decade) and not has_results


def _excess(claim: Claim, judged: Sequence[TransmitterEvaluation]) -> str:
    over = []
    for key in ("eirp", "erp"):
        ours = max((f.value for each in judged for f in figures_of(key, each)), default=0.0)
        if ours > claim.reading.most:
            over.append(f"its {CLAIMS[key].noun} of {quantity(ours, claim.reading.unit)}")
    return f"; it is exceeded by {' and '.join(over)}" if over else ""


def _is_before_tune_up(
    claim: Claim, transmitter: Transmitter, judged: Sequence[TransmitterEvaluation], span: Span
) -> bool:
    """It leaves the tolerance out, beside a figure of its kind that has it."""
    less = 1 / transmitter.inputs["tolerance"]
    alike = (each for each in transmitter.claims if each.key == claim.key)
    return compare(claim, judged, span * Span(less, less)).agrees and any(
        compare(each, judged, span).agrees for each in alike
    )


def _agrees(claim: Claim, ours: float, span: Span = _EXACT) -> bool:
    exponent = CLAIMS[claim.key].grows_as
    low, high = (ours * math.pow(each, exponent) for each in span)
    return bool(
        low <= claim.reading.most * (1 + _SLACK) and claim.reading.least * (1 - _SLACK) <= high
    )


def _comparable(claim: Claim, judged: Sequence[TransmitterEvaluation]) -> list[Figure]:
    claimed = claim.reading.unit
    figures = [f for each in judged for f in figures_of(claim.key, each) if f.value > 0]
    alike = [f for f in figures if f.unit.dimension == claimed.dimension]
    if not claimed.symbol:
        # A bare number may be in whichever unit the rule uses.
        bare = (f._replace(value=f.unit.from_si(f.value)) for f in figures if f not in alike)
        return [*alike, *bare]
    if CLAIMS[claim.key].side != "limit" or claimed.symbol not in DENSITY.units:
        return alike
    # Each regulator has its own unit, so the unit tells whose limit is meant.
    return [figure for figure in alike if figure.unit == claimed] or alike


def figures_of(key: str, judged: TransmitterEvaluation) -> Iterator[Figure]:
    ruleset, ends = judged.plan.ruleset, (judged.transmitter.low, judged.transmitter.high)
    side = CLAIMS[key].side
    source = f"{ruleset.edition.label} gives" if side == "limit" else "its inputs give"
    findings = (
        [f for f in transmitter_findings(judged, PASS) if f.ratio is not None] if side else []
    )
    for finding in findings:
        own = finding.limit if side == "limit" else finding.value if side == "value" else None
        details = (finding.details or {}).values() if key == "result" else ()
        yield from (Figure(each.si, unit(each.unit), source) for each in (*details, own) if each)
    for finding in findings if key in ("ratio", "result") else ():
        yield Figure(finding.ratio or 0.0, unit(""), source)
    for typed in ruleset.claims.get(key, ()):
        if typed.display_unit:
            for frequency in ends:
                with suppress(InputError):  # such as a density at no distance
                    value = judged.value(judged.deciding[0][0], typed.node, frequency)
                    yield Figure(value, typed.display_unit, source)


def likely_slip(
    claim: Claim, ours: Figure, transmitter: Transmitter, tier: str, rules: Rules
) -> str | None:
    if CLAIMS[claim.key].side == "limit" and (
        edition := _other_limit(claim, transmitter, tier, rules)
    ):
        return edition
    inputs = transmitter.inputs
    factors = {"ERP and EIRP mixed up (a factor of 1.64)": unit("dBd").to_si(0.0)}
    if claim.reading.unit.dimension == unit("W/m^2").dimension:
        factors = {"W/m² and mW/cm² mixed up (a factor of 10)": 10.0} | factors
    if CLAIMS[claim.key].side != "limit":
        factors |= {
            "the duty cycle left out or applied twice": inputs["duty_cycle"],
            "the tune-up tolerance left out or applied twice": inputs["tolerance"],
            "the antenna gain left out or applied twice": inputs.get("gain", 1.0),
            "the feed-line loss left out or applied twice": inputs["loss"],
            "W and mW mixed up (a factor of 1000)": 1000.0,
        }
    if CLAIMS[claim.key].side == "value" and transmitter.distance:
        factors["the distance not squared"] = unit("cm").from_si(transmitter.distance[tier])
    for slip, factor in factors.items():
        factor **= CLAIMS[claim.key].grows_as or 1
        telling = factor > 0 and not math.isclose(factor, 1, rel_tol=0.02)
        if telling and (_agrees(claim, ours.value * factor) or _agrees(claim, ours.value / factor)):
            return slip
    return None


def _other_limit(claim: Claim, transmitter: Transmitter, tier: str, rules: Rules) -> str | None:
    """Names the older edition, or the other tier, whose limit was printed."""
    other_tier = "general" if tier == "occupational" else "occupational"
    candidates = [
        (edition, tier, f"it is the limit of {edition.label}, an older edition")
        for ruleset in rules.rulesets
        for edition in reversed(rules.catalogue.editions(ruleset.edition.id))
        if edition.in_force_from < ruleset.edition.in_force_from
    ]
    candidates += [
        (ruleset.edition, other_tier, f"it is the {other_tier} limit of {ruleset.edition.label}")
        for ruleset in rules.rulesets
    ]
    matches = []
    for edition, each_tier, words in candidates:
        try:
            judged = TransmitterEvaluation(rules.catalogue.load(edition), transmitter, each_tier)
            figures = _comparable(claim, [judged])
        except InputError:
            continue  # Only a hint is lost.
        matches += [
            (f.unit != claim.reading.unit, words) for f in figures if _agrees(claim, f.value)
        ]
    return min(matches, key=lambda match: match[0])[1] if matches else None
