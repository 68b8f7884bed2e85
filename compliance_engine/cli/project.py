"""The project file, and the request that the flags make over it."""

import re
import tomllib
from argparse import Namespace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.markets import asked_codes
from compliance_engine.documents.diagnostics import (
    Diagnostic,
    InputError,
    quoted,
    raise_any,
    suggestion,
)
from compliance_engine.documents.files import as_saved, read_text
from compliance_engine.request import Request, check_setting
from compliance_engine.rulesets.catalogue import parse_day
from compliance_engine.rulesets.confirming import read_confirmation
from compliance_engine.units import kinds

_EXAMPLES = {
    "rules": '["ID@VERSION"]',
    "markets": '["US", "EU"]',
    "rules-dir": '["rules"]',
    "as-of": "2026-01-31",
    "tier": '"general"',
    "margin": '"3 dB"',
    "strict": "true",
    "columns": '{"Pout" = "power (dBm)"}',
    "template": '"letterhead.docx"',
    "logo": '"logo.png"',
    "paper": '"a4" or "letter"',
    "confirmed": '[{figure = "...", digest = "...", by = "...", on = 2026-01-31, against = "..."}]',
    "info": '{applicant = "Your company"}',
}


class Project(NamedTuple):
    file: Path | None
    values: dict[str, Any]

    def under(self, arguments: Namespace, key: str) -> Any:
        """The flag, or else the project's value."""
        flag = getattr(arguments, key.replace("-", "_"), None)
        return self.values.get(key) if flag is None else flag


def request_of(arguments: Namespace, project: Project | None = None) -> Request:
    """A flag that the command does not have counts as not given."""
    project = project or project_of(arguments)
    chosen = partial(project.under, arguments)
    for setting in ("distance", "margin"):
        if chosen(setting) is not None:
            check_setting(setting, chosen(setting), f"--{setting}")
    names, values = tuple(getattr(arguments, "rules", None) or ()), project.values
    return Request(
        rule_names=names,
        markets=asked_codes(chosen("market") or ()),
        usual=((), ()) if names else (tuple(values.get("rules", ())), values.get("markets", ())),
        variants=tuple(chosen("variant") or ()),
        rule_folders=tuple(chosen("rules-dir") or ()),
        as_of=parse_day(chosen("as-of")),
        confirmations=project.values.get("confirmed", ()),
        columns=(*(chosen("columns") or ()), *(chosen("column") or ())),
        given=tuple(chosen("given") or ()),
        tier=chosen("tier"),
        distance=chosen("distance"),
        sheet=chosen("sheet"),
        each_sheet=bool(chosen("each-sheet")),
        alternatives=bool(chosen("alternatives")),
        margin=chosen("margin"),
        all_combinations=bool(chosen("all-combinations")),
        strict=bool(chosen("strict")),
    )


def project_of(arguments: Namespace) -> Project:
    if arguments.no_config:
        return Project(None, {})
    if arguments.config:
        return Project(arguments.config, _read(arguments.config) or {})
    folder = Path()
    for absolute in (Path.cwd(), *Path.cwd().parents):
        for file in (as_saved(folder / "rfcheck.toml"), folder / "pyproject.toml"):
            if file.is_file() and (values := _read(file)) is not None:
                return Project(file, values)
        if (absolute / ".git").exists():
            break
        folder /= ".."
    return Project(None, {})


def _read(file: Path) -> dict[str, Any] | None:
    text, name = read_text(file), file.as_posix()
    if file.name == "pyproject.toml" and "rfcheck" not in text:
        return None
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found = re.search(r"line (\d+)", str(error))
        fix = "put quotes around text, and write each key once"
        line = int(found[1]) if found else None
        raise InputError(
            Diagnostic("bad-syntax", f"this is not valid TOML: {error}", fix, name, line)
        ) from None
    tool = data.get("tool")
    if (
        isinstance(tool, dict)
        and isinstance(tool.get("rfcheck"), dict)
        and (file.name == "pyproject.toml" or len(data) == 1)
    ):
        data = tool["rfcheck"]
    elif file.name == "pyproject.toml":
        return None
    project, faults = {}, []
    for written, value in data.items():
        key = written.replace("_", "-").replace("rules-dirs", "rules-dir")
        try:
            project[key] = _value(key, value, file.parent)
        except InputError as error:
            found = re.search(
                rf"^[ \t\[]*[\"']?{re.escape(written)}[\"']?[ \t]*[=\]]", text, re.MULTILINE
            )
            line = text.count("\n", 0, found.start()) + 1 if found else None
            faults += [
                Diagnostic(each.code, each.message, each.fix, name, line)
                for each in error.diagnostics
            ]
    raise_any(faults)
    return project


def _value(key: str, value: Any, folder: Path) -> Any:
    if key not in _EXAMPLES:
        raise InputError(
            Diagnostic(
                "unknown-key", f"unknown key {quoted(key)}", suggestion(key, _EXAMPLES, "keys")
            )
        )
    if key in ("rules", "rules-dir"):
        items = [value] if isinstance(value, str) else value
        if (
            isinstance(items, list)
            and all(isinstance(item, str) for item in items)
            and (items or key != "rules")
        ):
            return items if key == "rules" else [(folder / item).as_posix() for item in items]
    elif key == "markets" and value and isinstance(value, str | list):
        return asked_codes([value] if isinstance(value, str) else value)
    elif key == "as-of" and isinstance(value, str | date):
        return parse_day(value)
    elif key == "tier" and isinstance(value, str):
        check_setting(key, value)
        return value
    elif key == "margin":
        return parse_option(key, str(value), kinds.MARGIN).clean
    elif key == "columns" and isinstance(value, dict | list):
        from compliance_engine.tables.words.headers import parse_mappings

        texts = (
            [f"{k}={v}" for k, v in value.items()]
            if isinstance(value, dict)
            else list(map(str, value))
        )
        parse_mappings(texts)
        return texts
    elif key in ("template", "logo") and isinstance(value, str) and value and value.isprintable():
        return folder / value.replace("\\", "/")
    elif key == "confirmed" and isinstance(value, list):
        return tuple(map(read_confirmation, value))
    elif key == "paper" and str(value).lower() in ("a4", "letter"):
        return value.lower()
    elif (key, type(value)) in (("info", dict), ("strict", bool)):
        return value
    raise InputError(
        Diagnostic(
            "bad-value", f"{key} cannot be {quoted(value)}", f"write {key} = {_EXAMPLES[key]}"
        )
    )
