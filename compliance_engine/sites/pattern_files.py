"""The pattern files that a site names: read once each, or taken from a record."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.documents.document import KeyPath
from compliance_engine.sites.fields import Fields
from compliance_engine.sites.patterns.model import Pattern
from compliance_engine.sites.patterns.reader import read_pattern


class PatternFiles:
    def __init__(self, fields: Fields, stored: Mapping[str, Any] | None) -> None:
        self.fields, self.stored = fields, stored
        self.for_record: dict[str, Any] = {}
        self._read: dict[str, Pattern | None] = {}

    def named_at(self, path: KeyPath) -> Pattern | None:
        name = self.fields.written(path)
        if name not in self._read:
            try:
                self._read[name] = self._load(name, path)
            except InputError as error:
                self._read[name] = None
                for fault in error.diagnostics:
                    self.fields.fault(path, fault.code, _about(name, fault), fault.fix)
        return self._read[name]

    def _load(self, name: str, path: KeyPath) -> Pattern:
        if self.stored is None:
            pattern, warnings = self._from_file(name)
            said = [{"code": w.code, "message": _about(name, w), "fix": w.fix} for w in warnings]
        elif name in self.stored:
            pattern, said = Pattern.from_dict(self.stored[name]), self.stored[name]["warnings"]
        else:
            raise InputError(Diagnostic("bad-pattern", "the record does not hold it"))
        for each in said:
            self.fields.warn(path, each["code"], each["message"], each["fix"])
        self.for_record[name] = pattern.to_dict() | {"warnings": said}
        return pattern

    def _from_file(self, name: str) -> tuple[Pattern, list[Diagnostic]]:
        # A site that was written on Windows must also be checked elsewhere.
        path = Path(self.fields.document.name or "").parent / name.replace("\\", "/")
        return read_pattern(path)


def _about(name: str, said: Diagnostic) -> str:
    return f"pattern {quoted(name)}{f', line {said.line}' if said.line else ''}: {said.message}"
