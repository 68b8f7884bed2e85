"""The points of a surface or a façade."""

import math

import numpy as np
from numpy.typing import NDArray

from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.sites.array_geometry import Floats
from compliance_engine.sites.model import Place
from compliance_engine.sites.practice import BODY_HEIGHT, PRACTICE

# The heights above a surface at which a body is sampled.
BODY = np.linspace(0, BODY_HEIGHT, PRACTICE["body"]["samples"])
MAX_GRID_POINTS = 4_000_000
_USUAL_GRID_POINTS = 20_000
_STEPS = [digit * 10.0**power for power in range(-1, 8) for digit in (1, 2, 2.5, 5)]


def columns(feet: Floats) -> Floats:
    """The points of the body above each point, one body after another."""
    points = np.repeat(feet, len(BODY), axis=0)
    points[:, 2] += np.tile(BODY, len(feet))
    return points


class Shape:
    """A place, within a box from 0 to `size` along axes of its own. The third is up."""

    def __init__(self, place: Place, depth: float = 0.0) -> None:
        """`depth` is how much of the space above a surface belongs to it."""
        self.place, self.axes = place, np.eye(3)
        self.corners: Floats | None = None
        if surface := place.surface:
            corners = np.array(surface.corners)
            self.origin = np.array([*corners.min(axis=0), surface.height])
            self.size = np.array([*np.ptp(corners, axis=0), depth])
            self.corners, self.step = corners - self.origin[:2], surface.step
        else:
            facade = place.facade
            assert facade
            width = math.dist(facade.start, facade.end)
            east, north = np.subtract(facade.end, facade.start) / width
            self.axes[:2, :2] = [[east, north], [-north, east]]
            self.origin = np.array([*facade.start, facade.bottom])
            self.size, self.step = np.array([width, 0, facade.top - facade.bottom]), facade.step

    def on_site(self, points: Floats) -> Floats:
        placed: Floats = self.origin + sum(points[:, n, None] * self.axes[n] for n in range(3))
        return placed

    def from_site(self, points: Floats) -> Floats:
        own: Floats = ((points - self.origin)[:, None, :] * self.axes).sum(axis=-1)
        return own

    def nearest(self, points: Floats) -> Floats:
        """The point of the shape that is nearest to each."""
        found = points.clip(0, self.size)
        if self.corners is not None and (outside := ~_within(self.corners, points[:, :2])).any():
            found[outside, :2] = _on_outline(self.corners, points[outside, :2])
        return found

    def grid(self, step: float | None = None) -> Floats:
        step = step or self.step or next(s for s in _STEPS if self._count(s) <= _USUAL_GRID_POINTS)
        if (count := self._count(step)) > MAX_GRID_POINTS:
            message = (
                f"a step of {step:g} m gives the place {quoted(self.place.id)} {count:,} points;"
                f" the most is {MAX_GRID_POINTS:,}"
            )
            least = next(each for each in _STEPS if self._count(each) <= MAX_GRID_POINTS)
            fix = f"give a step of {least:g} m or more: the worst point is found whatever the step"
            raise InputError(Diagnostic("too-large", message, fix))
        lines = [np.minimum(np.arange(_lines(each, step)) * step, each) for each in self.size]
        points = np.stack(np.meshgrid(*lines[::-1], indexing="ij")[::-1], axis=-1).reshape(-1, 3)
        if self.corners is None:
            return points
        # An edge on a grid line belongs to the surface, whichever way it faces.
        plan, kept = points[:, :2], np.zeros(len(points), bool)
        for nudge in ((1, 0.3), (-1, -0.3), (-0.3, 1), (0.3, -1)):
            kept[~kept] = _within(self.corners, plan[~kept] + np.multiply(nudge, 1e-7))
        return points[kept] if kept.any() else self.nearest(points[:1])

    def _count(self, step: float) -> int:
        return math.prod(_lines(each, step) for each in self.size)


def grid(place: Place, step: float | None = None) -> Floats:
    """(N, 3) points a step apart, on a façade or on a surface's floor. Far edges are included."""
    if place.at:
        return np.array([place.at], float)
    shape = Shape(place)
    return shape.on_site(shape.grid(step))


def _lines(length: float, step: float) -> int:
    return math.ceil(length / step - 1e-9) + 1


def _within(corners: Floats, points: Floats) -> NDArray[np.bool_]:
    """By winding number, so that no part is lost where an outline touches itself."""
    (x, y), winding = points.T, np.zeros(len(points), np.int16)
    for (x0, y0), (x1, y1) in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        if y0 != y1:
            crosses = ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
            winding[crosses] += 1 if y1 > y0 else -1
    return winding.astype(bool)


def _on_outline(corners: Floats, points: Floats) -> Floats:
    found, least = points.copy(), np.full(len(points), np.inf)
    for start, edge in zip(corners, np.roll(corners, -1, axis=0) - corners, strict=True):
        along = ((points - start) * edge).sum(axis=1) / max((edge**2).sum(), 1e-18)
        foot = start + along.clip(0, 1)[:, None] * edge
        gap = ((points - foot) ** 2).sum(axis=1)
        nearer = gap < least
        found[nearer], least[nearer] = foot[nearer], gap[nearer]
    return found
