"""The Python interface. It does what the commands do, and raises InputError where they exit 2."""

import os
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from compliance_engine.checking.assessment import check_device
from compliance_engine.checking.result import Assessment, Finding, Options, Result, Solution
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import Document
from compliance_engine.documents.json_reader import check_values, copy_of
from compliance_engine.documents.optional import require_extra
from compliance_engine.loading import device_from, only_device, read_devices_in
from compliance_engine.rulesets.catalogue import Catalogue, Rules, parse_day, select_rules
from compliance_engine.solving.solve import solve_device
from compliance_engine.tables.options import TableOptions
from compliance_engine.units.display import Quantity

if TYPE_CHECKING:
    import pyarrow

__all__ = [
    "Assessment",
    "Device",
    "Diagnostic",
    "Finding",
    "InputError",
    "Quantity",
    "Result",
    "Rules",
    "Solution",
    "check",
    "check_table",
    "load_device",
    "load_rules",
    "solve",
]

_Tier = Literal["general", "occupational", "both"]
_Path = str | os.PathLike[str]


def load_device(
    source: _Path | Mapping[str, Any],
    *,
    distance: str | None = None,
    alternatives: bool = False,
    columns: Iterable[str] = (),
    sheet: str | None = None,
    given: Iterable[str] | Mapping[str, str] = (),
) -> Device:
    """Read a device from a file, or from data shaped like its JSON."""
    options = TableOptions(distance, alternatives, _pairs(columns), sheet, _pairs(given))
    if not isinstance(source, Mapping):
        return only_device(read_devices_in(Path(source), options))
    data = dict(source)
    check_values(Document(None, data))
    # A copy, so that the audit record still shows what was checked if the caller edits theirs.
    return device_from(Document(None, copy_of(data)), options)


def _pairs(listed: Iterable[str] | Mapping[str, str]) -> tuple[str, ...]:
    if isinstance(listed, tuple):
        return listed
    if isinstance(listed, Mapping):
        return tuple(f"{key}={value}" for key, value in listed.items())
    return (listed,) if isinstance(listed, str) else tuple(listed)


def load_rules(
    names: str | Iterable[str] = (),
    *,
    as_of: date | str | None = None,
    rules_dirs: _Path | Iterable[_Path] = (),
) -> Rules:
    """Choose editions by "id" or "id@version". With no names, the default rule sets."""
    folders = [rules_dirs] if isinstance(rules_dirs, str | os.PathLike) else rules_dirs
    chosen = [names] if isinstance(names, str) else names
    return select_rules(Catalogue(folders), chosen, parse_day(as_of))


def check(
    device: Device,
    rules: Rules | None = None,
    *,
    tier: _Tier | None = None,
    margin: str | None = None,
    all_combinations: bool = False,
) -> Result:
    """The device's verdict under each rule set, with the findings behind it."""
    options = Options(tier, device.distance_override, margin, all_combinations)
    return check_device(device, rules or load_rules(), options)


def solve(
    device: Device,
    rules: Rules | None = None,
    *,
    unknown: Literal["distance", "gain", "power"] = "distance",
    tier: _Tier | None = None,
    margin: str | None = None,
) -> Result:
    """The least distance, or each transmitter's greatest gain or power, in `solutions`."""
    options = Options(tier, device.distance_override, margin)
    return solve_device(device, rules or load_rules(), unknown, options)


def check_table(
    table: "pyarrow.Table",
    rules: Rules | None = None,
    *,
    tier: _Tier | None = None,
    distance: str | None = None,
    columns: Iterable[str] = (),
    given: Iterable[str] | Mapping[str, str] = (),
    margin: str | None = None,
) -> "pyarrow.Table":
    """Verdicts for an Arrow table with one row for each transmitter. Needs the extra `batch`."""
    require_extra("batch")
    from compliance_engine.batch.job import Job

    return Job(
        rules or load_rules(), tier, distance, _pairs(columns), given=_pairs(given), margin=margin
    ).check_table(table)
