"""The geometry for arrays of points, and the worst that it can be anywhere near each of them."""

from collections.abc import Container, Iterator
from functools import reduce
from typing import Any, TypeAlias
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from compliance_engine.sites.geometry import (
    DEGREES,
    ON_AXIS,
    TINY,
    Maths,
    Pose,
    bearings,
    by_pattern,
    depressions,
    distances,
    pose_of,
)
from compliance_engine.sites.model import Antenna
from compliance_engine.sites.patterns.model import Cut

Floats: TypeAlias = NDArray[np.float64]


class _Table:
    """A cut laid out over four turns, so that no angle has to be wrapped."""

    def __init__(self, cut: Cut) -> None:
        self.angles = np.add.outer([-720, -360, 0, 360], cut.angles).ravel()
        self.losses = np.tile(cut.losses, 4).astype(float)
        self.slopes = np.diff(self.losses)
        steps = np.diff(self.angles)
        self.step = steps[0] if np.ptp(steps) < 1e-12 else None
        self.rows = np.arange(len(self.angles), dtype=float)
        # Level k + 1 holds the least of the 2^k rows from each row on. Level 0 is for no rows.
        levels = [np.full(len(self.losses), np.inf), self.losses]
        while (width := 2 ** (len(levels) - 2)) * 2 <= len(self.losses):
            levels.append(np.minimum(levels[-1], np.roll(levels[-1], -width)))
        self.least = np.concatenate(levels)
        counts = np.arange(len(self.losses))
        level = np.frexp(counts)[1].astype(np.intp)
        # By count of rows: where the two runs that cover them start, from the row before.
        self.first_run = level * len(self.losses) + 1
        self.last_run = self.first_run + counts - (2**level // 2)

    def find(self, degrees: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The row at or before each angle, and the loss at the angle."""
        if self.step:
            position = (degrees - self.angles[0]) / self.step
        else:
            position = np.interp(degrees, self.angles, self.rows)
        row = position.astype(np.intp)
        return row, self.losses[row] + self.slopes[row] * (position - np.floor(position))


_TABLES = WeakKeyDictionary[Cut, _Table]()


def _table(cut: Cut) -> _Table:
    return _TABLES.get(cut) or _TABLES.setdefault(cut, _Table(cut))


def _loss(cut: Cut, degrees: Floats) -> Floats:
    return _table(cut).find(degrees)[1]


def _least_loss(cut: Cut, start: Floats, end: Floats) -> Floats:
    table = _table(cut)
    (first, at_start), (last, at_end) = table.find(start), table.find(end)
    count = last - first
    runs = table.least[first + table.first_run[count]], table.least[first + table.last_run[count]]
    least: Floats = np.minimum(np.minimum(at_start, at_end), np.minimum(*runs))
    return least


ARRAY_MATHS = Maths(np.sqrt, np.exp, np.cos, np.arctan2, np.minimum, np.maximum, _loss, _least_loss)


def worst_sights(
    antenna: Antenna, x: Floats, y: Floats, z: Floats, radius: float, unread: Container[str]
) -> list[dict[str, Any]]:
    """Inputs of which one is at least as bad as those anywhere within `radius` of each point.

    That holds for formulas that do not grow with distance, or with loss.
    """
    pose = pose_of(antenna, x, y, z, ARRAY_MATHS)
    seen = distances(antenna, pose, ARRAY_MATHS)
    distance, centre = seen["distance"], seen["place.range"]
    worst = seen | {
        name: np.maximum(seen[name] - radius, TINY)
        for name in ("distance", "place.range", "place.off_axis")
        if name in seen
    }
    nearer = worst["distance"] / distance
    if antenna.diameter:
        angle = seen["place.off_axis_angle"] - np.radians(_swing(radius, centre))
        # At zero, a side-lobe envelope divides by it, and every point would be judged by itself.
        worst["place.off_axis_angle"] = np.maximum(angle, TINY)
        # Beside its beam, a dish's density may step up where the far field starts, as in older
        # rules. So the far side is tried too, raised by the inverse square for all between.
        beside = worst["place.off_axis"] >= antenna.diameter
        far = np.where(beside, distance + radius, worst["distance"])
        return [worst, worst | {"distance": far, "relief": (worst["distance"] / far) ** 2}]
    if antenna.length:
        worst["place.mean_range"] = seen["place.mean_range"] * nearer
    if pattern := antenna.pattern:
        across, out = bearings(pose, ARRAY_MATHS), reduce(np.minimum, pose.out)
        aside = np.where(out - radius > ON_AXIS, _swing(radius, out), 180.0)
        aside = np.minimum(aside, 180 - (across[1] - across[0]) / 2)
        horizontal = _least_loss(pattern.horizontal, across[0] - aside, across[1] + aside)

        def vertical(half: float) -> Floats:
            return _least_loss(pattern.vertical, *_depressions_near(pose, half, radius))

        worst |= by_pattern(antenna, pose, across, horizontal, vertical, ARRAY_MATHS, unread)
    return [worst]


def _depressions_near(pose: Pose, half: float, radius: float) -> Iterator[Floats]:
    """The least and the greatest, in degrees, within `radius` of the point."""
    for side, angle in zip((-1, 1), depressions(pose, half, ARRAY_MATHS), strict=True):
        pairs = zip(pose.above, pose.out, strict=True)
        squares = (np.square(side * half - up) + np.square(out) for up, out in pairs)
        yield (angle + side * _swing(radius, np.sqrt(reduce(np.minimum, squares)))).clip(-90, 90)


def _swing(radius: float, distance: Floats) -> Floats:
    """The most that a direction turns, in degrees, when its end moves by `radius`."""
    turn = np.arcsin(radius / np.maximum(distance, radius)) * DEGREES
    return np.where(distance > radius, turn, 180.0)
