"""Replays a stored result from the input inside it, and says what differs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from compliance_engine.checking.assessment import check_device
from compliance_engine.checking.result import Options, input_hash
from compliance_engine.devices.builder import build_device
from compliance_engine.documents.diagnostics import InputError, raise_any
from compliance_engine.documents.document import Document
from compliance_engine.documents.files import read_text
from compliance_engine.documents.json_reader import parse_json
from compliance_engine.documents.schema import schema_faults
from compliance_engine.resources import VERSION
from compliance_engine.rulesets.catalogue import Catalogue, parse_day, select_rules

MAX_RECORD_BYTES = 256 * 2**20
# Wording and places. A change in these is no change in a result.
_NOT_FIGURES = (
    "cite", "checked", "source", "reason", "label", "sha256",
    "replaces_builtin", "needs", "not_judged", "findings",
)  # fmt: skip


@dataclass
class Replay:
    device: str
    # (what differs: input, rule or figure; how)
    differences: list[tuple[str, str]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def replay_record(path: Path, catalogue: Catalogue) -> list[Replay]:
    document = parse_json(read_text(path, MAX_RECORD_BYTES), path.as_posix(), 20_000_000)
    raise_any([*document.faults, *schema_faults(document, "result"), *catalogue.faults])
    record = document.data
    if not record["results"] or not all(each.get("assessments") for each in record["results"]):
        message = "the record holds no verdict to replay"
        fix = "give a file written by `rfcheck check --format json`"
        raise InputError(document.diagnostic(("results",), "nothing-to-verify", message, fix))
    replays = [_replay(entry, record["as_of"], catalogue) for entry in record["results"]]
    if record["engine"] != VERSION:
        replays[0].remarks.append(f"it was written by engine {record['engine']}; this is {VERSION}")
    if record["errors"]:
        replays[0].remarks.append(
            f"the run also had {len(record['errors'])} errors, which cannot be replayed"
        )
    return replays


def _replay(entry: dict[str, Any], as_of: str, catalogue: Catalogue) -> Replay:
    replay, stored = Replay(entry["device"]), entry.get("options", {})
    options = Options(**{key: stored[key] for key in Options._fields if key in stored})
    if entry.get("input_sha256") != input_hash(entry["input"], stored):
        replay.differences.append(("input", "the input or options were changed after the check"))
    names = [f"{each['ruleset']}@{each['version']}" for each in entry["assessments"]]
    rules = select_rules(catalogue, names, parse_day(as_of))
    try:
        device = build_device(Document(None, entry["input"]), options.distance)
    except InputError as error:
        replay.differences += [("input", fault.message) for fault in error.diagnostics]
        return replay
    fresh = check_device(device, rules, options).entry()
    by_key = {_key(each, "ruleset", "version", "tier"): each for each in fresh["assessments"]}
    for old in entry["assessments"]:
        title = f"{old['ruleset']}@{old['version']}"
        new = by_key.pop(_key(old, "ruleset", "version", "tier"), None)
        changes = list(_assessment_changes(old, new)) if new else ["this tier was not assessed"]
        if new and new["sha256"] != old["sha256"]:
            if changes:
                replay.differences.append(("rule", f"{title} is not the rule set that was used"))
            else:
                replay.remarks.append(
                    f"the text of {title} has changed, but it gives the same figures"
                )
        replay.differences += [
            ("figure", f"{title}, {old['tier']}: {change}") for change in changes
        ]
    replay.differences += [
        ("figure", f"the assessment {', '.join(key)} is missing") for key in by_key
    ]
    for key in ("device", "verdict"):
        replay.differences += [
            ("figure", each) for each in _changes(key, entry.get(key), fresh[key])
        ]
    return replay


def _key(record: dict[str, Any], *names: str) -> tuple[str, ...]:
    return tuple(str(record.get(name) or "") for name in names)


def _assessment_changes(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    def grouped(assessment: dict[str, Any]) -> dict[str, list[dict[str, Any]]]:
        found: dict[str, list[dict[str, Any]]] = {}
        for each in assessment["findings"]:
            region = f" ({each['region']})" if "region" in each else ""
            found.setdefault(
                f"{each['rule']} for {' + '.join(each['transmitters'])}{region}", []
            ).append(each)
        return found

    yield from _changes("", old, new)
    before, after = grouped(old), grouped(new)
    for name in dict.fromkeys([*before, *after]):
        if name in before and name in after:
            yield from (f"{name}: {each}" for each in _changes("", before[name], after[name]))
        # A rule that came or went without judging anything changes no figure.
        elif any("ratio" in each for each in before.get(name) or after[name]):
            yield f"{name} is {'no longer found' if name in before else 'not in the record'}"


def _changes(name: str, old: Any, new: Any) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        # A field that only a newer engine writes is no difference; a figure that was removed is.
        for key in dict.fromkeys([*old, *({"ratio", "value", "limit"} & new.keys())]):
            if key not in _NOT_FIGURES:
                yield from _changes(f"{name}.{key}".lstrip("."), old.get(key), new.get(key))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for one, other in zip(old, new, strict=True):
            yield from _changes(name, one, other)
    elif isinstance(old, int | float) and isinstance(new, int | float):
        # A searched-for peak is flat on top, so its place is less certain than its height.
        if not math.isclose(old, new, rel_tol=1e-9 if "ratio" in name else 1e-6):
            yield f"{name} was {old}, and is now {new}"
    elif old != new:
        yield f"{name or 'it'} was {old}, and is now {new}"
