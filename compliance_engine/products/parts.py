"""A transmitter on its way into a product: its data, and where each key of it was written."""

from collections.abc import Iterable
from dataclasses import field, replace
from typing import Any, NamedTuple

from compliance_engine.devices.placeholders import is_placeholder
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted, suggestion
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.location import Location
from compliance_engine.frozen import frozen
from compliance_engine.units.kinds import Kind
from compliance_engine.units.numbers import QuantityError
from compliance_engine.units.parse import Reading, parse_quantity


class Origin(NamedTuple):
    document: Document
    path: KeyPath

    def at(self, *keys: str | int) -> "Origin":
        return Origin(self.document, (*self.path, *keys))

    @property
    def location(self) -> Location:
        return self.document.location(self.path)

    def diagnostic(self, code: str, message: str, fix: str) -> Diagnostic:
        return self.document.diagnostic(self.path, code, message, fix)

    def fault(self, code: str, message: str, fix: str) -> InputError:
        return InputError(self.diagnostic(code, message, fix))

    def reading(self, name: str, text: Any, kind: Kind) -> Reading:
        try:
            return parse_quantity(str(text), kind)
        except QuantityError as error:
            raise self.fault(
                error.code, f"{name} {quoted(text)} {error.cause}", error.fix
            ) from None


@frozen
class Part:
    data: dict[str, Any]
    origin: Origin
    # Of the keys that were set from elsewhere.
    origins: dict[str, Origin] = field(default_factory=dict)
    # The part of the body for which its SAR was measured.
    body: str = ""

    @property
    def id(self) -> str:
        return str(self.data["id"])

    @property
    def radio(self) -> str:
        written = self.data.get("radio")
        return self.id if written is None or is_placeholder(written) else str(written)

    def origin_of(self, key: str) -> Origin:
        return self.origins.get(key) or self.origin.at(key)

    def reading(self, key: str, kind: Kind) -> Reading:
        return self.origin_of(key).reading(key, self.data[key], kind)

    def rewritten(self, **keys: Any) -> "Part":
        return replace(self, data=self.data | keys)


class Names:
    """What the names in `set` and `without` stand for."""

    def __init__(self, parts: Iterable[Part], modules: Iterable[str]) -> None:
        self.ids: set[str] = set()
        self.radios: dict[str, list[str]] = {}
        self.modules: dict[str, list[str]] = {name: [] for name in modules}
        for part in parts:
            self.ids.add(part.id)
            self.radios.setdefault(part.radio, []).append(part.id)
            steps = part.id.split("/")
            for owner in ("/".join(steps[:end]) for end in range(1, len(steps))):
                if owner in self.modules:
                    self.modules[owner].append(part.id)

    def find(self, written: str, scope: str, origin: Origin) -> tuple[tuple[int, int], list[str]]:
        """How particular the name is, and its transmitters. `scope` is a module's name and "/"."""
        name = scope + written
        if name in self.ids and self.radios.get(name, [name]) != [name]:
            message = (
                f"{quoted(written)} is the name of a radio, and of only one of its transmitters"
            )
            raise origin.fault("ambiguous-radio", message, "give that transmitter another id")
        if name in self.ids:
            return (2, 0), [name]
        if name in self.radios:
            return (1, 0), self.radios[name]
        if name in self.modules:
            return (0, name.count("/")), self.modules[name]
        if scope == f"{written}/":
            return (0, 0), self.modules[written]
        every = (*self.ids, *self.radios, *self.modules)
        known = {each.removeprefix(scope) for each in every if each.startswith(scope)}
        inside = sorted(each for each in known if each.endswith(f"/{written}"))
        fix = (
            f"did you mean {quoted(inside[0])}?" if inside else suggestion(written, known, "names")
        )
        message = f"there is no module, radio or transmitter {quoted(written)}"
        raise origin.fault("unknown-name", message, fix)
