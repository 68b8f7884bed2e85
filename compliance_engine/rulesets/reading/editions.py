"""A rule file's text and header: enough to list it, with no formula checked."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import field, replace
from datetime import date
from pathlib import Path

from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted, raise_any
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.files import read_text
from compliance_engine.documents.location import Location
from compliance_engine.documents.schema import schema_faults
from compliance_engine.documents.yaml_reader import parse_yaml
from compliance_engine.frozen import frozen
from compliance_engine.rulesets.model import Edition

_HEADER = ("id", "version", "title", "label", "in_force", "uses", "amends", "schema_version")
_AFTER_THE_HEADER = re.compile(rf"\n(?!(?:{'|'.join(_HEADER)}):)[a-z_]+:")


Origin = tuple[Edition, KeyPath]


@frozen
class AmendedDocument(Document):
    # A part that is not listed lies under the nearest one that is.
    origins: Mapping[KeyPath, Origin] = field(default_factory=dict, repr=False)

    def origin(self, path: KeyPath) -> Origin:
        length = next(n for n in range(len(path), -1, -1) if path[:n] in self.origins)
        edition, there = self.origins[path[:length]]
        return written_at(edition, (*there, *path[length:]))

    def position(self, path: KeyPath) -> Location:
        edition, there = self.origin(path)
        return edition.document.position(there)

    def diagnostic(self, path: KeyPath, code: str, message: str, fix: str = "") -> Diagnostic:
        edition, there = self.origin(path)
        return edition.document.diagnostic(there, code, message, fix)


def written_at(edition: Edition, path: KeyPath) -> Origin:
    document = edition.document
    return document.origin(path) if isinstance(document, AmendedDocument) else (edition, path)


def read_edition(path: Path, folder: Path) -> Edition:
    """One of a user's."""
    return parse_edition(read_text(path), path.as_posix(), path.relative_to(folder).as_posix())


def builtin_header(path: Path) -> Edition:
    """Enough to choose among editions, of which most are not used. `in_full` parses the rest."""
    text = path.read_text("utf-8")
    names = path.as_posix(), f"{path.parent.name}/{path.name}"
    try:
        header = parse_edition(_AFTER_THE_HEADER.split(text, 1)[0], *names, builtin=True)
    except InputError:
        return parse_edition(text, *names, builtin=True)
    return replace(header, text=text)


def in_full(header: Edition) -> Edition:
    return parse_edition(header.text, str(header.document.name), header.file, builtin=True)


def parse_edition(text: str, name: str, file: str, builtin: bool = False) -> Edition:
    """`name` is for messages. `file`, relative to its rules folder, is for findings."""
    document = parse_yaml(text, name)
    data = document.data
    header = {key: data[key] for key in _HEADER if key in data} if isinstance(data, dict) else data
    if schema_faults(Document(document.name, header), "ruleset"):
        raise_any([*document.faults, *schema_faults(document, "ruleset")])
    raise_any(document.faults)
    return Edition(
        id=data["id"],
        version=data["version"],
        title=data["title"],
        label=data.get("label", f"{data['id']} ({data['version']})"),
        in_force_from=_date(document, "from"),
        accepted_until=_date(document, "until") if "until" in data["in_force"] else None,
        transition=data["in_force"].get("transition", ""),
        file=file,
        text=text,
        document=document,
        builtin=builtin,
    )


def _date(document: Document, key: str) -> date:
    text = document.data["in_force"][key]
    with suppress(ValueError):
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return date.fromisoformat(text)
    message = f"{quoted(text)} is not a date"
    raise InputError(
        document.diagnostic(("in_force", key), "bad-value", message, "write YYYY-MM-DD")
    )
