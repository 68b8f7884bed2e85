"""Data read from a file, with the place that each part of it came from."""

from collections.abc import Callable, Mapping
from dataclasses import field
from functools import cached_property
from typing import Any, TypeAlias

from compliance_engine.documents.diagnostics import Diagnostic
from compliance_engine.documents.location import Location
from compliance_engine.frozen import frozen

KeyPath: TypeAlias = tuple[str | int, ...]

MAX_BYTES = 16 * 2**20
MAX_DEPTH = 64
MAX_VALUES = 500_000


def path_text(path: KeyPath) -> str:
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in path).lstrip(".")


@frozen
class Document:
    name: str | None
    data: Any
    # Places are worked out only when something needs one.
    find_positions: Callable[[], Mapping[KeyPath, Location]] = field(default=dict, repr=False)
    # Faults that left the rest readable, such as a repeated key.
    faults: tuple[Diagnostic, ...] = ()

    @cached_property
    def _positions(self) -> Mapping[KeyPath, Location]:
        return self.find_positions()

    def position(self, path: KeyPath) -> Location:
        """Where `path` is written, or else the nearest thing that holds it."""
        try:
            return self._positions[path]
        except KeyError:
            return self.position(path[:-1]) if path else Location()

    def location(self, path: KeyPath) -> Location:
        """With its file and key. Data that is put together from several places has each one's."""
        found, held = self.position(path), path
        while found.path and held not in self._positions:
            held = held[:-1]
        written = path_text((found.path, *path[len(held) :]) if found.path else path)
        return found._replace(file=found.file or self.name, path=written or None)

    def diagnostic(self, path: KeyPath, code: str, message: str, fix: str = "") -> Diagnostic:
        return Diagnostic.at(self.location(path), code, message, fix)


def repeated_key(name: str | None, path: KeyPath, at: Location, first: Location) -> Diagnostic:
    message = f'the key "{path[-1]}" is repeated; it first appears on line {first.line}'
    return Diagnostic(
        "duplicate-key", message, "keep one of them", name, at.line, at.column, path_text(path)
    )


def too_deep(name: str | None, line: int | None = None) -> Diagnostic:
    message = f"the file is nested more than {MAX_DEPTH} levels deep"
    return Diagnostic("too-large", message, "remove the extra brackets or levels", name, line)


def too_many_values(name: str | None, line: int | None = None) -> Diagnostic:
    message = f"the file holds more than {MAX_VALUES:,} values or {MAX_BYTES >> 20} MB of text"
    return Diagnostic("too-large", message, "split it; every use of an alias counts", name, line)
