"""The audit record. One finding to a line, so that two records can be compared with diff."""

import json
from dataclasses import fields
from functools import lru_cache
from operator import attrgetter
from typing import Any

from compliance_engine.checking.result import Finding, Result, record
from compliance_engine.output.command_result import CommandResult

_encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode
_ONE_LINE_EACH = (
    "findings",
    "errors",
    "warnings",
    "solutions",
    "strictest",
    "transmitters",
    "cells",
    "figures",
)
_fields_of = attrgetter(*(each.name for each in fields(Finding)))


class _Line(str):
    """JSON already."""


def entry_text(result: Result) -> str:
    """Indented for its place in a record."""
    return _lay_out(result.entry(_finding_line), "\n    ", "")


def _finding_line(finding: Finding) -> _Line:
    if finding.ratio is None and not finding.point:
        return _recurring_line(_fields_of(finding))
    return _Line(_encode(finding.to_dict()))


@lru_cache(maxsize=4096)
def _recurring_line(values: tuple[Any, ...]) -> _Line:
    """Most findings have no figure, and are the same from one file or variant to the next."""
    return _Line(_encode(Finding(*values).to_dict()))


def render_json(run: CommandResult) -> str:
    entries = [*map(entry_text, run.results), *(each.text for each in run.printed)]
    # The results come last, and can be very long.
    empty = dump(record(entries, run.errors, run.as_of) | {"results": []})
    if not entries:
        return empty
    entries[0] = empty.removesuffix("]\n}\n") + "\n    " + entries[0]
    entries[-1] += "\n  ]\n}\n"
    return ",\n    ".join(entries)


def dump(data: Any) -> str:
    """ASCII only, so that no console's code page can damage it."""
    return _lay_out(data, "\n", "") + "\n"


def _lay_out(data: Any, margin: str, key: str) -> str:
    inner = margin + "  "
    if isinstance(data, dict) and any(isinstance(value, (dict, list)) for value in data.values()):
        items = [f"{_encode(name)}: {_lay_out(value, inner, name)}" for name, value in data.items()]
        return "{" + inner + f",{inner}".join(items) + margin + "}"
    if isinstance(data, list) and data and isinstance(data[0], dict | _Line):
        if isinstance(data[0], dict):
            compact = key in _ONE_LINE_EACH
            data = [_encode(item) if compact else _lay_out(item, inner, "") for item in data]
        return "[" + inner + f",{inner}".join(data) + margin + "]"
    return _encode(data)
