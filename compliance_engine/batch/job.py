"""What a batch run is asked to do."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from compliance_engine.checking.assessment import tiers_of
from compliance_engine.checking.unread import unread_inputs
from compliance_engine.devices.inputs import InputSpec
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.rulesets.catalogue import Rules
from compliance_engine.rulesets.model import RuleSet


@dataclass(frozen=True)
class Job:
    rules: Rules
    tier: str | None = None
    distance: str | None = None
    columns: tuple[str, ...] = ()
    given: tuple[str, ...] = ()
    margin: str | None = None
    alternatives: bool = False

    @property
    def extras(self) -> dict[str, InputSpec]:
        declared: dict[str, InputSpec] = {}
        for name, spec in (item for each in self.rules.rulesets for item in each.extras.items()):
            first = declared.setdefault(name, spec)
            if (first.unit, first.choices) != (spec.unit, spec.choices):
                message = f'two rule sets declare the input "{name}" differently'
                raise InputError(Diagnostic("duplicate-name", message, "run them one at a time"))
        return declared

    @cached_property
    def unread(self) -> frozenset[str]:
        return unread_inputs(self.rules.rulesets)

    @property
    def reads_whole_devices(self) -> bool:
        """Arrays judge each row by itself, so such rules are left to `check`."""
        return any(each.across for each in self.rules.rulesets) or any(
            spec.place == "device" for each in self.rules.rulesets for spec in each.extras.values()
        )

    @property
    def assessments(self) -> list[tuple[RuleSet, str]]:
        """An empty tier stands for each device's own."""
        return [(each, tier) for each in self.rules.rulesets for tier in tiers_of("", self.tier)]

    def check_table(self, table: Any) -> Any:
        from compliance_engine.batch.run import check_table

        return check_table(self, table)
