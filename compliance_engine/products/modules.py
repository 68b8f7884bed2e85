"""What a module brings to its host: its transmitters, and all that was said of them."""

import posixpath
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from compliance_engine.devices.inputs import DEFAULTS, INPUTS
from compliance_engine.devices.model import CellRole, Device, Fitted
from compliance_engine.devices.placeholders import is_placeholder
from compliance_engine.documents.diagnostics import Diagnostic, Note, quoted
from compliance_engine.frozen import frozen
from compliance_engine.products.gains import with_ranges_of
from compliance_engine.products.measurements import pinned
from compliance_engine.products.parts import Origin, Part
from compliance_engine.sites.model import places_of


@frozen
class Module:
    name: str
    device: Device
    # Its entry in the host's file, and its file as that names it.
    origin: Origin
    named_file: str

    @cached_property
    def parts(self) -> list[Part]:
        document, parts = self.device.document, []
        if places_of(self.device):
            message = (
                f"the module {quoted(self.name)} is a site with places, which would not be judged"
            )
            raise self.origin.fault("bad-combination", message, "move the places to this file")
        for each in self.device.transmitters:
            written = document.data["transmitters"][each.path[-1]]
            # Its printed results are those of the module alone, and are compared with that.
            data = {key: v for key, v in written.items() if key not in ("distance", "claimed")}
            data["id"] = f"{self.name}/{each.id}"
            if not is_placeholder(data.pop("radio", "")):
                data["radio"] = f"{self.name}/{each.radio}"
            if "pattern" in data.get("antenna", ()):
                pattern = data["antenna"]["pattern"].replace("\\", "/")
                pattern = posixpath.join(posixpath.dirname(self.named_file), pattern)
                data["antenna"] = data["antenna"] | {"pattern": pattern}
            part = Part(data, Origin(document, each.path), body=each.inputs["body"])
            if ranged := self.device.ranged.get(each.id):
                part = with_ranges_of(ranged, part)
            parts.append(pinned(part, each.inputs) if each.distance else part)
        return parts

    def parts_in(self, host: dict[str, Any]) -> list[Part]:
        """With those of the module's extra inputs that the host does not give."""
        stated = self.device.document.data.get("extra", {})
        extra = {key: value for key, value in stated.items() if key not in host.get("extra", ())}
        if not extra:
            return self.parts
        return [each.rewritten(extra=extra | each.data.get("extra", {})) for each in self.parts]

    @cached_property
    def groups(self) -> list[list[str]]:
        """Every set of its radios that is on together, be it only one."""
        transmitters = self.device.transmitters
        groups = [[transmitters[radio[0]].radio for radio in each] for each in self.device.groups]
        summed = {radio for group in groups for radio in group}
        groups += [
            [radio] for radio in dict.fromkeys(t.radio for t in transmitters) if radio not in summed
        ]
        return [[f"{self.name}/{radio}" for radio in group] for group in groups]

    @property
    def fitted(self) -> list[Fitted]:
        inner = (each._replace(name=f"{self.name}/{each.name}") for each in self.device.modules)
        return [Fitted(self.name, self.device.title, self.device.file), *inner]

    def refuse_milder_host(self, host: dict[str, Any]) -> None:
        """The host gives the conditions, but its silence does not undo a stricter one."""
        own = self.device.document.data
        stricter = {
            "reflection": own.get("reflection", DEFAULTS["reflection"]) != DEFAULTS["reflection"]
        }
        stricter["body"] = own.get("body") in INPUTS["body"].inseparable
        for key in (
            key for key, is_stricter in stricter.items() if is_stricter and key not in host
        ):
            message = (
                f"the module {quoted(self.name)} has the {key} {own[key]}, and its host has none"
            )
            raise self.origin.fault("missing-key", message, f'add "{key}" to this file')

    @cached_property
    def warnings(self) -> list[Diagnostic]:
        return [
            replace(
                each, file=each.file or self.device.file, message=f"{self.name}: " + each.message
            )
            for each in self.device.warnings
        ]

    def moved_out(self, product: Device) -> Iterator[Diagnostic]:
        """Where the module singles a transmitter out as nearer than the product has it."""
        own = [each for each in self.device.transmitters if each.has_own_distance]
        placed = {each.id: each for each in product.transmitters} if own else {}
        for each in own:
            now = placed.get(f"{self.name}/{each.id}")
            if (
                now
                and not now.has_own_distance
                and each.distance[product.tier] * (1 + 1e-9) < now.distance.get(product.tier, 0)
            ):
                message = (
                    f"{now.id} is judged at the host's distance, though its module has it nearer"
                )
                fix = "set its distance in the host, to say which is meant"
                yield self.device.document.diagnostic(
                    (*each.path, "distance"), "module-distance", message, fix
                )

    @cached_property
    def notes(self) -> list[Note]:
        notes = [Note(each.code, f"{self.name}: " + each) for each in self.device.notes]
        for note, own in zip(notes, self.device.notes, strict=True):
            note.fact = f"in the module {self.name}, {own.fact}"
        return notes

    @cached_property
    def cells(self) -> list[CellRole]:
        return [
            each._replace(sheet=", ".join(filter(None, (self.named_file, each.sheet))))
            for each in self.device.cells
        ]
