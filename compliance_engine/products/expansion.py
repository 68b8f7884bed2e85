"""One variant, from its layers and its modules to a plain device that knows its sources."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from compliance_engine.devices.builder import listed_in
from compliance_engine.devices.inputs import DEFAULTS
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, first_few, quoted
from compliance_engine.documents.document import Document, KeyPath
from compliance_engine.documents.location import Location
from compliance_engine.frozen import frozen
from compliance_engine.products.gains import with_plain_gains
from compliance_engine.products.measurements import pinned_as_stated, refuse_other_body
from compliance_engine.products.modules import Module
from compliance_engine.products.parts import Names, Origin, Part
from compliance_engine.products.settings import changed, changes_by_id
from compliance_engine.products.together import simultaneous, unlisted
from compliance_engine.products.variants import Layer, Variant
from compliance_engine.units import kinds

_NOT_THE_DEVICES = ("modules", "variants", "transmitters", "set", "without", "like")
_CHOICE_OF_RULES = ("rules", "markets")


@frozen
class Assembly:
    """A variant with one reading of each of its modules."""

    variant: Variant
    modules: Mapping[str, Module]
    build: Callable[[Document], Device]

    def reading(self, devices: Mapping[str, Device]) -> "Assembly":
        others = {name: replace(self.modules[name], device=each) for name, each in devices.items()}
        return replace(self, modules={**self.modules, **others})

    def device(self) -> Device:
        host, whole = _Host(), self.variant.layers[0].origin
        for layer in self.variant.layers:
            host.take(layer)
        parts = self._all_parts(host.data)
        names = Names(parts, (f.name for each in self.modules.values() for f in each.fitted))
        written = self._set(self._fitted(parts, names), names)
        parts = list(map(with_plain_gains, written))
        ranged = {was.id: was for was, now in zip(written, parts, strict=True) if was != now}
        owners = {part.id.partition("/")[0] for part in parts}
        modules = [each for name, each in self.modules.items() if name in owners]
        for part in parts:
            refuse_other_body(part, host.body)
        for module in modules:
            module.refuse_milder_host(host.data)
            host.take_spacing(module)
        warnings = list(self._distance_warnings(parts))
        if self.modules or len(parts) < len(names.ids):
            warnings += self._regroup(host, parts, names)
        data = host.data | {"transmitters": [each.data for each in parts]}
        document = Document(whole.document.name, data, lambda: _places(host.origins, parts))
        device = _carrying(self.build(document), modules)
        warnings += device.warnings
        return replace(device, variant=self.variant.name, warnings=tuple(warnings), ranged=ranged)

    def _regroup(self, host: "_Host", parts: Sequence[Part], names: Names) -> list[Diagnostic]:
        radios = dict.fromkeys(each.radio for each in parts)
        written = host.data.pop("simultaneous", None)
        origin = host.origins.get("simultaneous") or host.origins["name"]
        if (lists := simultaneous(written, origin, self.modules, names, radios)) is not None:
            host.data["simultaneous"] = lists
        return list(unlisted(written or (), origin, self.modules, radios))

    def _all_parts(self, host: dict[str, Any]) -> list[Part]:
        data, origin, _ = self.variant.layers[0]
        body = data.get("body", DEFAULTS["body"])
        own: dict[str, Part] = {}
        for index, each in enumerate(data.get("transmitters", ())):
            part = Part(each, origin.at("transmitters", index), body=body)
            if own.setdefault(part.id, part) is not part:
                message = f"the id {quoted(part.id)} is used twice"
                raise part.origin.at("id").fault("duplicate-id", message, "give each its own id")
            heads = {each.partition("/")[0] for each in (part.id, part.radio)}
            for name in heads & self.modules.keys():
                message = (
                    f"{quoted(name)} names a module, so no other transmitter or radio can have it"
                )
                raise part.origin.fault("duplicate-name", message, "rename one of them")
        return [
            *(part for each in self.modules.values() for part in each.parts_in(host)),
            *own.values(),
        ]

    @property
    def _layers(self) -> list[Layer]:
        whole = self.variant.layers[0]
        entries = (
            Layer(entry, whole.origin.at("modules", name), f"{name}/")
            for name, entry in whole.data.get("modules", {}).items()
            if isinstance(entry, dict)
        )
        return [*entries, *self.variant.layers]

    def _fitted(self, parts: list[Part], names: Names) -> list[Part]:
        left_out = {
            each
            for data, origin, scope in self._layers
            for index, name in enumerate(listed_in(data.get("without")))
            for each in names.find(name, scope, origin.at("without", index))[1]
        }
        if len(left_out) == len(parts):
            origin = self.variant.layers[-1].origin.at("without")
            raise origin.fault("bad-value", "no transmitter is left", "leave out less")
        return [each for each in parts if each.id not in left_out]

    def _set(self, parts: list[Part], names: Names) -> list[Part]:
        """Layer by layer, since a measurement stays at the distance of the layer that gave it."""
        by_id, host = {each.id: each for each in parts}, _Host()
        host.take(self.variant.layers[0])
        for layer in self._layers:
            data, origin, scope = layer
            is_last = layer is self.variant.layers[-1]
            changes = changes_by_id(
                data.get("set", {}), origin.at("set"), scope, names, by_id if is_last else None
            )
            is_moving = bool(origin.path) and not data.keys().isdisjoint(("distance", "tier"))
            for name in by_id if is_moving else changes:
                if name in by_id and (is_moving or "distance" in changes[name]):
                    by_id[name] = pinned_as_stated(by_id[name], host.data, host.origins)
            if not scope:
                host.take(layer)
            for name in (each for each in changes if each in by_id):
                by_id[name] = changed(by_id[name], changes[name], host.body)
        return list(by_id.values())

    def _distance_warnings(self, parts: Sequence[Part]) -> Iterator[Diagnostic]:
        moving = [each for each in self.variant.layers[1:] if "distance" in each.data]
        own = [
            each.id
            for each in parts
            if "distance" in each.data and each.origin_of("distance").path[0] != "variants"
        ]
        if moving and own:
            message = (
                f"this does not move transmitters with a distance of their own: {first_few(own, 5)}"
            )
            yield (
                moving[-1]
                .origin.at("distance")
                .diagnostic("distance-kept", message, "set theirs too")
            )


def _carrying(device: Device, modules: Sequence[Module]) -> Device:
    """With all that was said of its modules. What it would repeat is said once."""
    carried = [each for module in modules for each in (*module.warnings, *module.moved_out(device))]
    said = {(each.code, each.file, each.line, each.column) for each in carried}
    own = (w for w in device.warnings if (w.code, w.file, w.line, w.column) not in said)
    return replace(
        device,
        modules=tuple(each for module in modules for each in module.fitted),
        warnings=(*carried, *own),
        notes=tuple(each for module in modules for each in module.notes),
        doubts=tuple(dict.fromkeys(d for module in modules for d in module.device.doubts)),
        cells=tuple(each for module in modules for each in module.cells),
    )


class _Host:
    """The keys of the device itself, as the layers so far have them."""

    def __init__(self) -> None:
        self.data: dict[str, Any] = {}
        self.origins: dict[str, Origin] = {}

    @property
    def body(self) -> str:
        return str(self.data.get("body", DEFAULTS["body"]))

    def take(self, layer: Layer) -> None:
        if not layer.data.keys().isdisjoint(_CHOICE_OF_RULES):
            self.data = {key: v for key, v in self.data.items() if key not in _CHOICE_OF_RULES}
        for key, value in layer.data.items():
            if key in _NOT_THE_DEVICES or (key == "name" and layer.origin.path):
                continue
            if key in ("info", "extra") and key in self.data:
                both = (
                    each if isinstance(each, dict) else {"description": each}
                    for each in (self.data[key], value)
                )
                value = dict(item for each in both for item in each.items())
            self.data[key], self.origins[key] = value, layer.origin.at(key)

    def take_spacing(self, module: Module, key: str = "antenna_spacing") -> None:
        """A host cannot part two radiators of one module."""
        own = module.device.document
        if key in self.data and key in own.data:
            stated = (self.data[key], self.origins[key]), (own.data[key], Origin(own, (key,)))
            least = min(stated, key=lambda each: each[1].reading(key, each[0], kinds.LENGTH).value)
            self.data[key], self.origins[key] = least


def _places(origins: Mapping[str, Origin], parts: Sequence[Part]) -> dict[KeyPath, Location]:
    places: dict[KeyPath, Location] = {}

    def note(path: KeyPath, origin: Origin, value: Any) -> None:
        places[path] = origin.location
        inner = (
            value.items()
            if isinstance(value, dict)
            else enumerate(value)
            if isinstance(value, list)
            else ()
        )
        for key, each in inner:
            note((*path, key), origin.at(key), each)

    for key, origin in origins.items():
        is_the_files = len(origin.path) == 1
        note((key,), origin, origin.document.data[key] if is_the_files else None)
    for index, part in enumerate(parts):
        places["transmitters", index] = part.origin.location
        for key, value in part.data.items():
            note(("transmitters", index, key), part.origin_of(key), value)
    return places
