"""The geometry for arrays of points, and the worst that it can be anywhere near each of them."""

from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from compliance_engine.sites.geometry import ON_AXIS, PER_DECIBEL, Maths, sight
from compliance_engine.sites.model import Antenna
from compliance_engine.sites.patterns.model import Cut

Floats: TypeAlias = NDArray[np.float64]
_TINY = 1e-9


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

    def find(self, angles: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The row at or before each angle, and the loss at the angle."""
        if self.step:
            position = (angles - self.angles[0]) / self.step
        else:
            position = np.interp(angles, self.angles, self.rows)
        row = position.astype(np.intp)
        return row, self.losses[row] + self.slopes[row] * (position - row)


_table = lru_cache(maxsize=64)(_Table)


def _loss(cut: Cut, angles: Floats) -> Floats:
    return _table(cut).find(angles)[1]


def _least_loss(cut: Cut, start: Floats, end: Floats) -> Floats:
    table = _table(cut)
    (first, at_start), (last, at_end) = table.find(start), table.find(end)
    count = last - first
    runs = table.least[first + table.first_run[count]], table.least[first + table.last_run[count]]
    least: Floats = np.minimum(np.minimum(at_start, at_end), np.minimum(*runs))
    return least


ARRAY_MATHS = Maths(np.sqrt, np.exp, np.arctan2, np.maximum, _loss, _least_loss)
_WITHOUT_LOSSES = ARRAY_MATHS._replace(loss=lambda *_: 0.0, least_loss=lambda *_: 0.0)


def worst_sights(antenna: Antenna, points: Floats, radius: float) -> list[dict[str, Any]]:
    """Inputs of which one is at least as bad as those anywhere within `radius` of each point.

    That holds for formulas that do not grow with distance, or with loss.
    """
    x, y, z = points.T
    seen = sight(antenna, x, y, z, _WITHOUT_LOSSES)
    distance, centre = seen["distance"], seen["place.range"]
    worst = seen | {
        name: np.maximum(seen[name] - radius, _TINY)
        for name in ("distance", "place.range", "place.off_axis")
        if name in seen
    }
    nearer = worst["distance"] / distance
    if antenna.diameter:
        angle = seen["place.off_axis_angle"] - np.radians(_swing(radius, centre))
        worst["place.off_axis_angle"] = np.maximum(angle, 0.0)
        # Beside its beam, a dish's density can step up where the far field starts. So the far
        # side is tried too, raised by the inverse square to stand for any distance between.
        beside = worst["place.off_axis"] >= antenna.diameter
        far = np.where(beside, distance + radius, worst["distance"])
        return [worst, worst | {"distance": far, "relief": (worst["distance"] / far) ** 2}]
    if antenna.length:
        worst["place.mean_range"] = seen["place.mean_range"] * nearer
    if pattern := antenna.pattern:
        out, below = (centre * each(seen["place.depression"]) for each in (np.cos, np.sin))
        bearing = np.degrees(seen["place.bearing"])
        aside = np.where(out - radius > ON_AXIS, _swing(radius, out), 180.0)
        losses = {"horizontal": _least_loss(pattern.horizontal, bearing - aside, bearing + aside)}
        for name, half in (("vertical", 0.0), ("least_vertical", antenna.length / 2)):
            low, high = (
                np.degrees(np.arctan2(end, out)) + side * _swing(radius, np.hypot(end, out))
                for side, end in ((-1, below - half), (1, below + half))
            )
            losses[name] = _least_loss(pattern.vertical, low.clip(-90, 90), high.clip(-90, 90))
        worst |= {f"place.{name}_loss": np.exp(loss * PER_DECIBEL) for name, loss in losses.items()}
    return [worst]


def _swing(radius: float, distance: Floats) -> Floats:
    """The most that a direction turns, in degrees, when its end moves by `radius`."""
    turn = np.degrees(np.arcsin(radius / np.maximum(distance, radius)))
    return np.where(distance > radius, turn, 180.0)
