"""The places of a site, from its file."""

from typing import Any

from compliance_engine.documents.diagnostics import quoted
from compliance_engine.documents.document import KeyPath
from compliance_engine.sites.fields import Fields
from compliance_engine.sites.model import Facade, Place, Surface
from compliance_engine.units import kinds

_SHAPES = ("at", "surface", "facade")


def read_places(fields: Fields) -> tuple[Place, ...]:
    places: dict[str, Place] = {}
    for index, data in enumerate(fields.document.data.get("places", ())):
        path, name = ("places", index), data["id"]
        if name in places:
            message = f"the place {quoted(name)} is listed twice"
            fields.fault((*path, "id"), "duplicate-id", message, "give each its own id")
        if sum(key in data for key in _SHAPES) != 1:
            message = f"the place {quoted(name)} needs exactly one of at, surface and facade"
            fix = "for a point, write at: [10 m, 5 m, 2 m]; give each shape a place of its own"
            fields.fault(path, "bad-combination", message, fix)
        places[name] = Place(
            name,
            path,
            data.get("tier"),
            fields.number((*path, "attenuation"), kinds.LOSS) or 1.0,
            fields.position((*path, "at")) if "at" in data else None,
            _surface(fields, (*path, "surface"), data["surface"]) if "surface" in data else None,
            _facade(fields, (*path, "facade")) if "facade" in data else None,
        )
    return tuple(places.values())


def _surface(fields: Fields, path: KeyPath, data: dict[str, Any]) -> Surface:
    known = len(fields.faults)
    corners = [fields.in_plan((*path, "corners", n)) for n in range(len(data["corners"]))]
    if len(fields.faults) == known and (cause := _outline_fault(corners)):
        fix = "list its corners in order, going once round its edge"
        fields.fault((*path, "corners"), "bad-value", f"the surface {cause}", fix)
    return Surface(
        tuple(corners),
        fields.coordinate((*path, "height")),
        fields.number((*path, "step"), kinds.SIZE),
        data.get("body_average", False),
    )


def _outline_fault(corners: list[tuple[float, float]]) -> str:
    def turn(a: tuple[float, float], b: tuple[float, float], c: tuple[float, float]) -> float:
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    edges = list(zip(corners, corners[1:] + corners[:1], strict=True))
    for index, (a, b) in enumerate(edges):
        for c, d in edges[:index]:
            if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0:
                return "has edges that cross, which would leave part of it out"
    return "has no area" if abs(sum(turn(corners[0], *edge) for edge in edges)) < 1e-9 else ""


def _facade(fields: Fields, path: KeyPath) -> Facade:
    known = len(fields.faults)
    facade = Facade(
        fields.in_plan((*path, "from")),
        fields.in_plan((*path, "to")),
        fields.coordinate((*path, "bottom")),
        fields.coordinate((*path, "top")),
        fields.number((*path, "step"), kinds.SIZE),
    )
    if len(fields.faults) == known and (facade.top <= facade.bottom or facade.start == facade.end):
        fix = "give it two different ends, and a top above its bottom"
        fields.fault(path, "bad-value", "the facade has no area", fix)
    return facade
