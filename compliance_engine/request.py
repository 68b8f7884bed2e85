"""What the user asked for. Every front end fills one in, and reads and checks devices by it."""

from collections.abc import Callable, Mapping
from dataclasses import field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from compliance_engine.checking.assessment import evaluations, tiers_of
from compliance_engine.checking.places import judged_tiers
from compliance_engine.checking.result import Options, Result
from compliance_engine.checking.unread import unread_inputs
from compliance_engine.claims.comparing import check_and_compare
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.inputs import TIERS, InputSpec
from compliance_engine.devices.model import Device, RuleChoice
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import Document
from compliance_engine.documents.json_reader import check_values, copy_of
from compliance_engine.documents.remedies import SetOption
from compliance_engine.documents.words import quoted, suggestion
from compliance_engine.engine.evaluation import Evaluation
from compliance_engine.frozen import frozen
from compliance_engine.loading import devices_from, read_devices_in
from compliance_engine.rulesets.catalogue import Catalogue, Rules, select_rules
from compliance_engine.rulesets.markets import rules_for, unserved_tiers
from compliance_engine.rulesets.model import Confirmation, RuleSet
from compliance_engine.tables.options import SheetsSeen, TableOptions, parse_given
from compliance_engine.units import kinds


@frozen
class Request:
    # Rules that the caller has chosen already. Without them, the next five choose.
    chosen: Rules | None = field(default=None, compare=False)
    rule_names: tuple[str, ...] = ()
    markets: tuple[str, ...] = ()
    # A project's, which yield to those two and to a device's own.
    usual: RuleChoice = ((), ())
    rule_folders: tuple[str, ...] = ()
    as_of: date = field(default_factory=date.today)
    confirmations: tuple[Confirmation, ...] = ()
    # Those for which a market has other rule sets than the ones that every device is to get.
    refused_tiers: tuple[str, ...] = ()

    # These shape the device, so a device file that is written must take each one in.
    tier: str | None = None
    distance: str | None = None
    # Each is "KEY=VALUE". Of two for one header, the later wins.
    columns: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    sheet: str | None = None
    each_sheet: bool = False
    alternatives: bool = False
    # Which radios transmit together will be said once the device has been read.
    is_regrouped: bool = False

    margin: str | None = None
    all_combinations: bool = False
    strict: bool = False

    @cached_property
    def catalogue(self) -> Catalogue:
        if self.chosen:
            return self.chosen.catalogue
        return Catalogue(self.rule_folders, self.confirmations)

    @cached_property
    def rules(self) -> Rules:
        """For no device in particular. `settled_for` gives those of one."""
        if self.chosen:
            return self.chosen
        if self.rule_names and not self.markets:
            return select_rules(self.catalogue, self.rule_names, self.as_of)
        asked, tiers = (self.rule_names, self.markets), tiers_of(TIERS[0], self.tier)
        return replace(rules_for(self.catalogue, asked, self.usual, tiers, self.as_of), asked=asked)

    @cached_property
    def _settled(self) -> dict[tuple[RuleChoice, tuple[str, ...]], "Request"]:
        return {}

    def settled_for(self, device: Device) -> "Request":
        """With the device's own rules or markets, unless the user has named others."""
        rules = self.rules
        if rules.asked is None or not (rules.markets or any(device.judged_by)):
            return self
        asked = rules.asked if any(rules.asked) else device.judged_by
        tiers = tuple(judged_tiers(device, tiers_of(device.tier, self.tier)))
        if (asked, tiers) not in self._settled:
            try:
                chosen = rules_for(rules.catalogue, asked, self.usual, tiers, rules.as_of)
            except InputError as error:
                raise InputError(
                    *(_in_its_file(each, device) for each in error.diagnostics)
                ) from None
            self._settled[asked, tiers] = replace(self, chosen=chosen)
        return self._settled[asked, tiers]

    def with_rules(self) -> "Request":
        """Raises now if the rules cannot be chosen. Copies of the answer do not load them again."""
        return replace(self, chosen=self.rules)

    def with_plain_rules(self) -> "Request":
        """The same rule sets for every device, as the rows of one table of verdicts need."""
        rules = self.rules
        if rules.markets and rules.asked and self.tier:
            tiers = tiers_of("", self.tier)
            rules = rules_for(rules.catalogue, rules.asked, self.usual, tiers, rules.as_of)
        return replace(
            self,
            chosen=replace(rules, markets={}, tiers={}, asked=None),
            rule_names=tuple(rules.names),
            markets=(),
            refused_tiers=() if self.tier else unserved_tiers(rules, TIERS),
        )

    @property
    def options(self) -> Options:
        """What a result records of the request."""
        return Options(self.tier, self.distance, self.margin, self.all_combinations)

    @property
    def assessments(self) -> list[tuple[RuleSet, str]]:
        """An empty tier stands for each device's own."""
        return [(each, tier) for each in self.rules.rulesets for tier in tiers_of("", self.tier)]

    @property
    def extras(self) -> dict[str, InputSpec]:
        """The rule sets' own inputs, for a table that is read once for all of them."""
        declared: dict[str, InputSpec] = {}
        for name, spec in (item for each in self.rules.rulesets for item in each.extras.items()):
            first = declared.setdefault(name, spec)
            if (first.unit, first.choices) != (spec.unit, spec.choices):
                message = f'two rule sets declare the input "{name}" differently'
                raise InputError(Diagnostic("duplicate-name", message, "run them one at a time"))
        return declared

    @cached_property
    def _own_inputs(self) -> dict[str, InputSpec]:
        return {name: spec for each in self.rules.rulesets for name, spec in each.extras.items()}

    @cached_property
    def _unread(self) -> frozenset[str]:
        return unread_inputs(self.rules.rulesets)

    @property
    def table_options(self) -> TableOptions:
        return TableOptions(
            distance=self.distance,
            alternatives=self.alternatives,
            columns=self.columns,
            sheet=self.sheet,
            given=self.given,
            each_sheet=self.each_sheet,
            is_regrouped=self.is_regrouped,
            unread=lambda: self._unread,
            own_inputs=lambda: self._own_inputs,
        )

    def read(self, path: Path, seen: SheetsSeen | None = None) -> list[Device]:
        return self.variants_among(read_devices_in(path, replace(self.table_options, seen=seen)))

    def read_data(self, data: Mapping[str, Any], name: str | None = None) -> list[Device]:
        """From data that is shaped like a device file, but came from no parser."""
        check_values(Document(name, data := dict(data)))
        # A copy, so that the audit record still shows what was checked if the caller edits theirs.
        document = Document(name, copy_of(data))
        return self.variants_among(devices_from(document, self.table_options))

    def variants_among(self, devices: list[Device]) -> list[Device]:
        """Those of one file that were asked for. Letter case counts only where it must."""
        if not self.variants:
            return devices
        names, wanted = [each.variant for each in devices if each.variant], set[str]()
        for asked in self.variants:
            alike = [each for each in names if each.casefold() == asked.casefold()]
            if not alike:
                message, fix = (
                    f"it has no variant {quoted(asked)}",
                    suggestion(asked, names, "variants"),
                )
                raise InputError(Diagnostic("unknown-variant", message, fix, devices[0].file))
            wanted.update([asked] if asked in alike else alike)
        return [each for each in devices if each.variant in wanted]

    def choose(
        self,
        device: Device,
        unknown: str | None = None,
        revise: Callable[[Device], Device] = lambda device: device,
    ) -> Device:
        """Settles what a table leaves open. Raises a question if a verdict hangs on it."""
        if not device.readings:
            return device
        from compliance_engine.choosing.chooser import choose
        from compliance_engine.choosing.modules import choose_in_modules
        from compliance_engine.products.expansion import Assembly

        rules = self.settled_for(device).rules
        if isinstance(device.readings, Assembly):
            return revise(choose_in_modules(device, rules, self.tier, unknown, revise))
        return choose(device, rules, self.tier, unknown, revise)

    def evaluate(self, device: Device) -> list[Evaluation]:
        return evaluations(device, self.settled_for(device).rules, self.tier)

    def check(self, device: Device, done: list[Evaluation] | None = None) -> Result:
        """`done` passes in what `evaluate` gave, for a caller that reads it further."""
        rules, device = self.settled_for(device).rules, self.choose(device)
        if device.tier in self.refused_tiers:
            message = f"the market has other rule sets for the {device.tier} tier"
            fix = "check such devices in a run of their own, and " + SetOption("tier", device.tier)
            raise InputError(Diagnostic("conflicting-values", message, fix, device.file))
        return check_and_compare(device, rules, self.options, done)

    def solve(self, device: Device, unknown: str, together: bool = False) -> Result:
        from compliance_engine.solving.solve import solve_device

        rules = self.settled_for(device).rules
        return solve_device(self.choose(device, unknown), rules, unknown, self.options, together)


def _in_its_file(fault: Diagnostic, device: Device) -> Diagnostic:
    key = "markets" if fault.code == "unknown-market" else "rules"
    return (
        fault
        if fault.file
        else device.document.diagnostic((key,), fault.code, fault.message, fault.fix)
    )


def check_setting(setting: str, text: str, called: str = "") -> None:
    """Raises unless a request's field of that name can take the text, as it is or as one entry."""
    if setting == "tier":
        tiers_of("", text)
    elif setting == "given":
        parse_given([text])
    elif setting == "columns":
        from compliance_engine.tables.words.headers import parse_mappings

        parse_mappings([text])
    else:
        kind = {"distance": kinds.LENGTH, "margin": kinds.MARGIN}[setting]
        parse_option(called or setting, text, kind)
