"""Which rule sets some markets need, from `markets.toml`."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from compliance_engine.devices.markets import code_faults, codes_in, union_of
from compliance_engine.devices.model import RuleChoice
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted, raise_any
from compliance_engine.documents.remedies import SetOption
from compliance_engine.rulesets.catalogue import Catalogue, Rules, select_rules
from compliance_engine.rulesets.defaults import defaults
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.rulesets.settings_files import MARKETS_FILE, are_words, settings_files
from compliance_engine.units import kinds
from compliance_engine.units.parse import parse_quantity


class Market(NamedTuple):
    rules: Sequence[str]
    occupational: Sequence[str] = ()
    also: Sequence[str] = ()

    @property
    def ids(self) -> set[str]:
        return {_id(name) for names in self for name in names}

    def needs(self, tiers: Iterable[str]) -> list[str]:
        by_tier = {"occupational": self.occupational or self.rules}
        return [name for tier in tiers for name in by_tier.get(tier, self.rules)]


def _id(name: str) -> str:
    return name.strip().partition("@")[0]


@lru_cache(maxsize=8)
def _markets(catalogue: Catalogue) -> dict[str, Market]:
    markets: dict[str, Market] = {}
    for document in settings_files(MARKETS_FILE, catalogue.folders):
        tables = document.data.get("market")
        for code, table in tables.items() if isinstance(tables, dict) else [("", None)]:
            if not (
                isinstance(table, dict)
                and table.get("rules")
                and all(key in Market._fields and are_words(v) for key, v in table.items())
            ):
                message = f"the market {quoted(code)} cannot be read"
                fix = 'write [market.BR], and under it rules = ["ID"]'
                raise InputError(document.diagnostic(("market", code), "bad-value", message, fix))
            raise_any(code_faults(code, document, ("market", code)))
            markets |= dict.fromkeys(codes_in(code), Market(**table))
    return markets


def market_of(catalogue: Catalogue, code: str) -> Market | None:
    markets = _markets(catalogue)
    return markets.get(code) or markets.get(union_of(code) or "")


def fixed_from(ruleset: RuleSet) -> float:
    """In metres. 0 unless it is only for fixed installations."""
    text = ruleset.edition.is_shipped and defaults()["fixed_from"].get(ruleset.edition.id)
    return parse_quantity(text, kinds.LENGTH).value if text else 0.0


def markets_counted(catalogue: Catalogue, code: str, ruleset_id: str) -> list[str]:
    """Whose transmitters a rule set judges for a market. A borrowed one keeps its owners' too."""
    if (own := market_of(catalogue, code)) and ruleset_id in own.ids:
        return [code]
    return [code, *(name for name, each in _markets(catalogue).items() if ruleset_id in each.ids)]


def _of_no_market(catalogue: Catalogue, names: Iterable[str]) -> list[str]:
    """Such as a company's own margin."""
    owned = {each for market in _markets(catalogue).values() for each in market.ids}
    return [name for name in names if _id(name) not in owned]


def _pinned(names: Iterable[str], pins: Sequence[str]) -> list[str]:
    """Each name with no edition of its own takes those that `pins` give its id."""
    return [
        each
        for name in names
        for each in ("@" not in name and [pin for pin in pins if _id(pin) == name]) or [name]
    ]


def rules_for(
    catalogue: Catalogue, asked: RuleChoice, usual: RuleChoice, tiers: Collection[str], as_of: date
) -> Rules:
    """`usual` holds if nothing is asked. Otherwise it pins editions, and adds house rules."""
    names, codes = asked if any(asked) else usual
    if usual[0] and any(asked):
        names = (*_pinned(names, usual[0]), *_of_no_market(catalogue, usual[0]))
    if not codes:
        return select_rules(catalogue, names, as_of)
    return _for_markets(catalogue, codes, names, usual[0], tiers, as_of)


def _for_markets(
    catalogue: Catalogue,
    codes: Sequence[str],
    named: Sequence[str],
    pins: Sequence[str],
    tiers: Collection[str],
    as_of: date,
) -> Rules:
    """A rule set that is `named` too is for the markets that own it, or else for them all."""
    markets = {code: _demanded(catalogue, code) for code in codes}
    owned = {each for market in markets.values() for each in market.ids}
    wanted: list[tuple[str, str]] = []
    for code, market in markets.items():
        own = [name for name in named if _id(name) in market.ids or _id(name) not in owned]
        needed = [name for name in market.needs(tiers) if _id(name) not in map(_id, own)]
        wanted += [(name, code) for name in _pinned([*needed, *own], pins)]
    rules = select_rules(catalogue, dict(wanted), as_of)
    by_edition: dict[str, tuple[str, ...]] = {}
    for name, code in dict.fromkeys((catalogue.edition(n, as_of).name, c) for n, c in wanted):
        by_edition[name] = (*by_edition.get(name, ()), code)
    serves: dict[str, set[str]] = {}
    for market, tier in product(markets.values(), tiers):
        for name in market.needs([tier]):
            serves.setdefault(_id(name), set()).add(tier)
    only = {
        each.edition.name: min(served)
        for each in rules.rulesets
        if len(served := serves.get(each.edition.id, set())) == 1 < len(tiers)
    }
    return replace(rules, markets=by_edition, tiers=only)


def unserved_tiers(rules: Rules, tiers: Iterable[str]) -> tuple[str, ...]:
    """Those for which one of the rules' markets needs a rule set that is not among them."""
    held = {each.edition.id for each in rules.rulesets}
    markets = [_demanded(rules.catalogue, code) for code in rules.market_codes]
    needed = {tier: {_id(n) for each in markets for n in each.needs([tier])} for tier in tiers}
    return tuple(tier for tier, ids in needed.items() if not ids <= held)


def _demanded(catalogue: Catalogue, code: str) -> Market:
    if market := market_of(catalogue, code):
        return market
    fix = (
        f"there are rules for {', '.join(_markets(catalogue))}. For another, list them in the"
        " markets.toml of a rules folder, or "
    ) + SetOption("rules", "ID")
    message = f"no rules are known for the market {quoted(code)}"
    raise InputError(Diagnostic("unknown-market", message, fix))
