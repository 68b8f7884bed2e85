"""The figures of a site file whose shape the schema has passed. Faults are gathered."""

import math
from typing import Any

from compliance_engine.devices.model import Position
from compliance_engine.documents.diagnostics import Diagnostic, quoted
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.schema import MAX_FAULTS
from compliance_engine.units import kinds
from compliance_engine.units.kinds import Kind
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import parse_quantity


class Fields:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.faults: list[Diagnostic] = []
        self.warnings: list[Diagnostic] = []

    def fault(self, path: KeyPath, code: str, message: str, fix: str) -> None:
        if len(self.faults) < MAX_FAULTS:
            self.faults.append(self.document.diagnostic(path, code, message, fix))

    def warn(self, path: KeyPath, code: str, message: str, fix: str) -> None:
        self.warnings.append(self.document.diagnostic(path, code, message, fix))

    def written(self, path: KeyPath) -> Any:
        value = self.document.data
        for key in path:
            if isinstance(key, str) and key not in value:
                return None
            value = value[key]
        return value

    def number(self, path: KeyPath, kind: Kind) -> float | None:
        if (text := self.written(path)) is None:
            return None
        try:
            return parse_quantity(str(text), kind).value
        except QuantityError as error:
            name = next(key for key in reversed(path) if isinstance(key, str))
            self.fault(path, error.code, f"{name} {quoted(text)} {error.cause}", error.fix)
            return None

    def degrees(self, path: KeyPath, kind: Kind) -> float:
        return round(math.degrees(self.number(path, kind) or 0.0), 9)

    def coordinate(self, path: KeyPath) -> float:
        return self.number(path, kinds.COORDINATE) or 0.0

    def in_plan(self, path: KeyPath) -> tuple[float, float]:
        return self.coordinate((*path, 0)), self.coordinate((*path, 1))

    def position(self, path: KeyPath) -> Position:
        return (*self.in_plan(path), self.coordinate((*path, 2)))
