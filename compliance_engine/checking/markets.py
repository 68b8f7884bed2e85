"""A device as each market has it: without the transmitters that are only for others."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from compliance_engine.checking.result import Result
from compliance_engine.devices.markets import counts_in
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.documents.remedies import SetOption
from compliance_engine.engine.evaluation import Evaluation
from compliance_engine.engine.verdicts import FAIL, PASS
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.markets import fixed_from, market_of, markets_counted
from compliance_engine.rulesets.model import BELOW, Omission, RuleSet
from compliance_engine.sites.model import among
from compliance_engine.units.display import length_text


class Sale(NamedTuple):
    """A rule set, with the markets that need it and have the same transmitters, if any."""

    ruleset: RuleSet
    markets: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()


def _left_out(device: Device, markets: Sequence[str]) -> tuple[str, ...]:
    return tuple(
        each.id
        for each in device.transmitters
        if each.markets and not any(counts_in(market, each.markets) for market in markets)
    )


def empty_markets(device: Device, rules: Rules) -> list[str]:
    """Those that are asked for, and have no transmitter."""
    count = len(device.transmitters)
    return [each for each in rules.market_codes if len(_left_out(device, [each])) == count]


def sales(device: Device, rules: Rules) -> list[Sale]:
    if not rules.markets:
        return [Sale(each) for each in rules.rulesets]
    found, empty = [], empty_markets(device, rules)
    for ruleset in rules.rulesets:
        alike: dict[tuple[str, ...], list[str]] = {}
        for market in (each for each in rules.markets[ruleset.edition.name] if each not in empty):
            counted = markets_counted(rules.catalogue, market, ruleset.edition.id)
            alike.setdefault(_left_out(device, counted), []).append(market)
        found += [Sale(ruleset, tuple(markets), left_out) for left_out, markets in alike.items()]
    if not found:
        raise InputError(_not_sold(device, rules.market_codes))
    return found


def is_not_an_installation(evaluation: Evaluation, done: Sequence[Evaluation]) -> bool:
    """Whether a market's rules for fixed installations have nothing to say of this device."""
    nearest = fixed_from(evaluation.ruleset) if evaluation.markets else 0.0
    if not nearest or evaluation.verdict == FAIL:
        return False
    tier, transmitters = evaluation.tier, [each.transmitter for each in evaluation.by_transmitter]
    is_near = all(
        not each.spot and each.distance.get(tier, nearest) < nearest * BELOW
        for each in transmitters
    )
    others = [
        each
        for each in done
        if each.tier == tier and set(each.markets) & {*evaluation.markets}
        if not fixed_from(each.ruleset)
    ]
    return is_near and bool(others) and all(each.verdict <= PASS for each in others)


def not_asked(
    evaluation: Evaluation, rules: Rules, done: Sequence[Evaluation]
) -> Iterator[Omission]:
    """Its markets' rules for fixed installations, where they were left out."""
    for ruleset in (each for each in rules.rulesets if evaluation.markets and fixed_from(each)):
        judged = (e for e in done if e.ruleset is ruleset and e.tier == evaluation.tier)
        markets = {*rules.markets[ruleset.edition.name]} - {m for e in judged for m in e.markets}
        if markets & {*evaluation.markets} and rules.covers(ruleset, evaluation.tier):
            nearest = length_text(fixed_from(ruleset))
            what = f"the rules for fixed installations, since it is used within {nearest}"
            yield Omission(what, ruleset.edition.label, None)


def _not_sold(device: Device, markets: Sequence[str]) -> Diagnostic:
    message = (
        f"{device.title} has no transmitter for {', '.join(markets)}, so it has no verdict there"
    )
    fix = "add the market to a transmitter's markets, or leave it out"
    path = (*device.transmitters[0].path, "markets")
    return device.document.diagnostic(path, "not-in-market", message, fix)


def market_warnings(device: Device, rules: Rules) -> Iterator[Diagnostic]:
    if empty := empty_markets(device, rules):
        yield _not_sold(device, empty)
    # A slip of one letter often makes the code of another country.
    for each in device.transmitters if rules.markets else ():
        for code in (code for code in each.markets if not market_of(rules.catalogue, code)):
            message = f"{each.id} is for {quoted(code)}, a market for which no rules are known"
            fix = "check that this is the code that was meant"
            yield device.document.diagnostic(
                (*each.path, "markets"), "unknown-market", message, fix
            )


def as_sold(result: Result) -> Result:
    """For what shows one set of transmitters, such as an exhibit or a map."""
    if len({each.left_out for each in result.assessments}) > 1:
        message = "its markets differ in their transmitters, and this shows one set of them"
        fix = SetOption("market", result.assessments[0].markets[0]) + " for one"
        if len(result.markets) == 1:
            fix = "one of its rule sets is another market's: name that market too, or leave it out"
        raise InputError(Diagnostic("conflicting-values", message, fix, result.file))
    return replace(result, subject=without(result.subject, result.assessments[0].left_out))


def without(device: Device, left_out: Collection[str]) -> Device:
    if not left_out:
        return device
    ids = set(left_out)
    kept = [index for index, each in enumerate(device.transmitters) if each.id not in ids]
    return replace(among(device, kept), worst=device.worst and without(device.worst, ids))
