"""Exposure on the level and upright planes that maps are drawn on."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from compliance_engine.devices.inputs import TIERS
from compliance_engine.devices.model import Position
from compliance_engine.exhibit.charts.model import Line, Point
from compliance_engine.exhibit.charts.shading import Samples
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.sites.field import Field, place_shares, shares_in
from compliance_engine.sites.model import Antenna, Place, Site

_MOST_EXTRA_STEPS = 40
# In metres: how far out a boundary is looked for.
FARTHEST = 5_000


class Upright(NamedTuple):
    """A vertical plane, by a point on it and a unit vector along it."""

    origin: Point
    heading: Point

    def along(self, point: Point) -> float:
        return sum((point[n] - self.origin[n]) * self.heading[n] for n in (0, 1))

    def aside(self, point: Point) -> float:
        return self._replace(heading=(self.heading[1], -self.heading[0])).along(point)

    def seen(self, point: Position) -> Point:
        return self.along(point[:2]), point[2]

    def crossings(self, line: Line) -> list[float]:
        found = []
        for start, end in pairwise(line):
            before, after = self.aside(start), self.aside(end)
            if (before > 0) != (after > 0):
                part = before / (before - after)
                found.append(self.along(start) * (1 - part) + self.along(end) * part)
        return sorted(found)

    def points(self, along: Any, height: Any) -> Any:
        x, y = (self.origin[n] + along * self.heading[n] for n in (0, 1))
        return np.stack([x, y, height], axis=-1)


def steps(frame: tuple[Point, Point], through: Sequence[Point], most: int = 120) -> tuple[Any, Any]:
    """Grid lines across and up. Some pass through these points, so that no peak is missed."""
    low, high = frame
    longest = max(high[n] - low[n] for n in (0, 1))

    def lines(axis: int) -> Any:
        count = max(12, math.ceil(most * (high[axis] - low[axis]) / longest))
        extra = dict.fromkeys(p[axis] for p in through if low[axis] < p[axis] < high[axis])
        even, step = np.linspace(low[axis], high[axis], count, retstep=True)
        moved = np.array(list(extra)[:_MOST_EXTRA_STEPS])
        # Each takes the place of its nearest line, so that more antennas make no more points.
        nearest = np.rint((moved - low[axis]) / step).astype(int).clip(1, count - 2)
        return np.union1d(np.delete(even, nearest), moved)

    return lines(0), lines(1)


def along_the_beam(frame: tuple[Point, Point], antenna: Antenna, most: int) -> tuple[Any, Any]:
    """A mesh that covers a section and is tilted with its antenna, so a narrow beam stays whole."""
    centre, turn = 1j * antenna.position[2], np.exp(-1j * math.radians(antenna.downtilt))
    (west, south), (east, north) = frame
    corners = (np.add.outer([west, east], [1j * south, 1j * north]) - centre) / turn
    covered = (corners.real.min(), corners.imag.min()), (corners.real.max(), corners.imag.max())
    size = antenna.diameter or antenna.length
    through = [(0.0, size * part) for part in (0, -0.5, 0.5, -0.99, 0.99, -1.01, 1.01)]
    ahead, above = np.meshgrid(*steps(covered, through, most))
    mesh = (ahead + 1j * above) * turn + centre
    return mesh.real, mesh.imag


class Sampler(NamedTuple):
    """Gives the greatest share under any of the rule sets."""

    site: Site
    rulesets: Sequence[RuleSet]
    is_sketch: bool = False

    def _judging(self, tiers: Sequence[str], place: Place | None) -> list[Field]:
        return [
            Field(self.site, ruleset, tier, place, self.is_sketch)
            for tier in tiers
            for ruleset in self.rulesets
        ]

    def share(self, tier: str, points: Any, place: Place | None = None) -> Any:
        """Of one tier's limit, at points whose last axis is east, north and up."""
        layers = shares_in(self._judging([tier], place), points)
        # A rule set need not have a limit for each tier.
        known = [each for each in layers if not np.isnan(each).all()]
        return _worst(known or layers).reshape(points.shape[:-1])

    def level(self, across: Any, up: Any, height: float) -> Samples:
        return self.at([_level(across, up, height)])[0]

    def at(self, meshes: Sequence[Any], place: Place | None = None) -> list[Samples]:
        """All in one pass, since each pass has a cost for every antenna."""
        points = np.concatenate([each.reshape(-1, 3) for each in meshes])
        whole = self._samples(shares_in(self._judging(TIERS, place), points), (len(points),))
        ends = pairwise([0, *accumulate(each.size // 3 for each in meshes)])
        return [
            Samples._make(layer[start:end].reshape(mesh.shape[:-1]) for layer in whole)
            for mesh, (start, end) in zip(meshes, ends, strict=True)
        ]

    def standing(self, across: Any, up: Any, place: Place, worst_height: float) -> Samples:
        surface = place.surface
        assert surface
        feet, worst = (_level(across, up, each) for each in (surface.height, worst_height))
        fields = self._judging(TIERS, place)
        found = place_shares(fields, place, feet)
        if not surface.body_average:
            found = [_worst(pair) for pair in zip(found, shares_in(fields, worst), strict=True)]
        return self._samples(found, feet.shape[:2])

    def reaches(self, aimed: Sequence[tuple[Upright, Antenna]]) -> list[float]:
        """Roughly how far ahead of each antenna the public limit is exceeded without a break."""
        ranges, dips = np.meshgrid(np.geomspace(1, FARTHEST, 36), np.radians(range(-4, 13, 4)))
        fans = []
        for plane, antenna in aimed:
            angles = dips + math.radians(antenna.downtilt)
            heights = antenna.position[2] - ranges * np.sin(angles)
            fans.append(plane.points(ranges * np.cos(angles), heights))
        is_over = (self.share("general", np.array(fans)) > 1).any(axis=1)
        is_past = np.maximum.accumulate(is_over, axis=1) & ~is_over
        return list(map(float, ranges[0, is_past.argmax(axis=1)] * is_over.any(axis=1)))

    def _samples(self, layers: Sequence[Any], shape: tuple[int, ...]) -> Samples:
        """From a layer for each tier and, within it, each rule set."""
        by_tier = dict(zip(TIERS, np.reshape(layers, (len(TIERS), -1, *shape)), strict=True))
        public = _worst(by_tier["general"])
        # A rule set need not have an occupational limit.
        known = [each for each in by_tier["occupational"] if not np.isnan(each).all()]
        occupational = _worst(known) if known else np.zeros(shape)
        return Samples(public, occupational, np.isnan(public) | np.isnan(occupational))


def _worst(layers: Sequence[Any]) -> Any:
    """NaN stands for no verdict, which is worse than any share within the limit."""
    greatest = np.fmax.reduce(layers)
    return np.where(greatest > 1, greatest, np.maximum.reduce(layers))


def _level(across: Any, up: Any, height: float) -> Any:
    x, y = np.meshgrid(across, up)
    return np.stack([x, y, np.full_like(x, height)], axis=-1)
