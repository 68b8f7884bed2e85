"""Settings: the flags, over the project file."""

import re
import tomllib
from argparse import Namespace
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from compliance_engine.checking.assessment import tiers_of
from compliance_engine.devices.builder import parse_option
from compliance_engine.documents.diagnostics import (
    Diagnostic,
    InputError,
    quoted,
    raise_any,
    suggestion,
)
from compliance_engine.documents.files import read_text
from compliance_engine.rulesets.catalogue import Catalogue, Rules, parse_day, select_rules
from compliance_engine.units import kinds

_EXAMPLES = {
    "rules": '["ID@VERSION"]',
    "rules-dir": '["rules"]',
    "as-of": "2026-01-31",
    "tier": '"general"',
    "margin": '"3 dB"',
    "strict": "true",
    "columns": '{"Pout" = "power (dBm)"}',
    "template": '"letterhead.docx"',
    "logo": '"logo.png"',
    "paper": '"a4" or "letter"',
    "info": '{applicant = "Your company"}',
}


@dataclass(frozen=True)
class Settings:
    names: list[str]
    folders: list[str]
    as_of: date
    tier: str | None
    margin: str | None
    strict: bool
    file: Path | None
    # The project file's first, so that a flag for the same header wins.
    columns: tuple[str, ...]
    template: Path | None
    logo: Path | None
    paper: str | None
    # The project file's alone, since a device's own comes between it and the flags.
    info: dict[str, Any]

    def rules(self) -> Rules:
        return select_rules(Catalogue(self.folders), self.names, self.as_of)


def read_settings(arguments: Namespace) -> Settings:
    file, project = (None, {}) if arguments.no_config else _project(arguments.config)

    def chosen(key: str) -> Any:
        flag = getattr(arguments, key.replace("-", "_"), None)
        return project.get(key) if flag is None else flag

    if (distance := getattr(arguments, "distance", None)) is not None:
        parse_option("--distance", distance, kinds.LENGTH)
    if chosen("margin") is not None:
        parse_option("--margin", chosen("margin"), kinds.MARGIN)
    return Settings(
        names=chosen("rules") or [],
        folders=chosen("rules-dir") or [],
        as_of=parse_day(chosen("as-of")),
        tier=chosen("tier"),
        margin=chosen("margin"),
        strict=bool(chosen("strict")),
        file=file,
        columns=(*project.get("columns", ()), *getattr(arguments, "column", ())),
        template=chosen("template"),
        logo=chosen("logo"),
        paper=chosen("paper"),
        info=project.get("info", {}),
    )


def _project(named: Path | None) -> tuple[Path | None, dict[str, Any]]:
    if named:
        return named, _read(named) or {}
    folder = Path()
    for absolute in (Path.cwd(), *Path.cwd().parents):
        for file in (folder / "rfcheck.toml", folder / "pyproject.toml"):
            if file.is_file() and (project := _read(file)) is not None:
                return file, project
        if (absolute / ".git").exists():
            break
        folder /= ".."
    return None, {}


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
                rf"^[ \t]*[\"']?{re.escape(written)}[\"']?[ \t]*=", text, re.MULTILINE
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
    elif key == "as-of" and isinstance(value, str | date):
        return parse_day(value)
    elif key == "tier" and isinstance(value, str):
        tiers_of(value, value)
        return value
    elif key == "margin":
        return parse_option(key, str(value), kinds.MARGIN).clean
    elif key == "columns" and isinstance(value, dict | list):
        from compliance_engine.tables.headers import parse_mappings

        texts = (
            [f"{k}={v}" for k, v in value.items()]
            if isinstance(value, dict)
            else list(map(str, value))
        )
        parse_mappings(texts)
        return texts
    elif key in ("template", "logo") and isinstance(value, str) and value and value.isprintable():
        return folder / value.replace("\\", "/")
    elif key == "paper" and str(value).lower() in ("a4", "letter"):
        return value.lower()
    elif (key, type(value)) in (("info", dict), ("strict", bool)):
        return value
    raise InputError(
        Diagnostic(
            "bad-value", f"{key} cannot be {quoted(value)}", f"write {key} = {_EXAMPLES[key]}"
        )
    )
