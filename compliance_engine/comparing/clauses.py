"""The clauses on changes to a certified device, from `changes.toml`, and what touches them."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeGuard

from compliance_engine.comparing.changes import Change
from compliance_engine.comparing.gains import SAME
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.rulesets.catalogue import Catalogue
from compliance_engine.rulesets.settings_files import CHANGES_FILE, are_words, settings_files
from compliance_engine.units import kinds

# By the first or last part of a key whose change raises exposure.
_FACTS = {
    **dict.fromkeys(("power", "tolerance", "eirp", "erp", "field_strength"), "power"),
    **dict.fromkeys(("gain", "loss", "antenna", "aperture"), "gain"),
    **dict.fromkeys(("transmitter", "markets", "variant", "device"), "transmitter"),
    "frequency": "frequency",
    "distance": "distance",
    "simultaneous": "combination",
}
FACTS = ("raised", "nothing_raised", *dict.fromkeys(_FACTS.values()))


class Clause(NamedTuple):
    rulesets: Sequence[str]
    cite: str
    says: str
    when: Sequence[str] = ()
    # A distance that the device kept, and no longer keeps.
    comes_within: str = ""

    def is_touched(self, changes: Sequence[Change], old: Device | None, new: Device) -> bool:
        raised = [each.key.split(".") for each in changes if each.raises]
        facts = {_FACTS.get(key[0]) or _FACTS.get(key[-1]) for key in raised}
        facts.add("raised" if raised else "nothing_raised" if changes else None)
        if self.comes_within and old:
            edge = parse_option("comes_within", self.comes_within, kinds.LENGTH).value * (1 - SAME)
            if _nearest(new) < edge <= _nearest(old):
                return True
        return not facts.isdisjoint(self.when)


def _nearest(device: Device) -> float:
    return min(each.distance.get(device.tier, 0.0) for each in device.transmitters)


def clauses_of(catalogue: Catalogue) -> Iterator[Clause]:
    for document in settings_files(CHANGES_FILE, catalogue.folders):
        tables = document.data.get("clause")
        for index, table in enumerate(tables if isinstance(tables, list) else [None]):
            if not _is_a_clause(table):
                fix = "give [[clause]] its rulesets, cite and says, and comes_within or when: "
                fix += ", ".join(FACTS)
                message = f"clause {index + 1} cannot be read"
                raise InputError(document.diagnostic(("clause", index), "bad-value", message, fix))
            yield Clause(**table)


def _is_a_clause(table: object) -> TypeGuard[dict[str, Any]]:
    return (
        isinstance(table, dict)
        and {"rulesets", "cite", "says"} < table.keys() <= set(Clause._fields)
        and all(are_words(v if key in ("rulesets", "when") else [v]) for key, v in table.items())
        and set(table.get("when", ())) <= set(FACTS)
    )
