"""Finds the points of a surface or façade at which its findings are made.

The place is cut into ever smaller cells. The rules are run on the worst geometry that a cell could
hold, and it is dropped only if even that is no worse than a point already found. So no hot spot is
stepped over, however narrow.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from compliance_engine.devices.model import Device, Position
from compliance_engine.documents.diagnostics import InputError, quoted
from compliance_engine.engine.verdicts import FAIL, NEEDS_EVALUATION, PASS
from compliance_engine.rulesets.model import RuleSet
from compliance_engine.sites.array_geometry import ARRAY_MATHS, Floats
from compliance_engine.sites.field import Field, chunks
from compliance_engine.sites.geometry import distances, pose_of
from compliance_engine.sites.judging import Standing, joined
from compliance_engine.sites.model import Place
from compliance_engine.sites.practice import BODY_HEIGHT
from compliance_engine.sites.shapes import BODY, Shape, columns

# A cell that cannot change the verdict is dropped unless it could raise a ratio by this factor.
_WORTHWHILE = 1.01
# Cells kept at each size to improve a ratio; and the most that may leave the verdict in doubt.
_PROMISING, _MAX_IN_DOUBT = 4_000, 400_000
# Points are rounded to a tenth of a millimetre, and cells go down to that radius.
_DECIMALS, _FINEST = 4, 1e-4
# Beside an antenna a bound says nothing, so cells are cut to this share of their distance from it.
_NEAR_SHARE, _NEAR_FINEST = 0.15, 0.05


def worst_points(device: Device, ruleset: RuleSet, place: Place) -> list[Position]:
    """The worst point for each obligation, and one with a worse verdict if there is any."""
    field = Field(device, ruleset, place.tier or device.tier, place)
    # Standard error shows the count only if it is a terminal, and the search is a long one.
    with tqdm(
        desc=quoted(place.id), unit=" points", unit_scale=True, disable=None, leave=False, delay=1
    ) as progress:
        search = _Search(field, place, progress.update)
        points = search.run()
        if search.is_averaged and search.verdict < FAIL:
            peaks = _PeakSearch(field, place, progress.update)
            points += peaks.run() if any(rule.spatial_peak for rule in ruleset.rules) else []
        return points


def _ratios(standing: Standing) -> NDArray[np.float32]:
    # Rounded, so that equal points are ranked alike on every machine and a record replays.
    return np.vstack([standing.by_obligation, standing.share]).clip(-1, 1e30).astype(np.float32)


class _Search:
    def __init__(self, field: Field, place: Place, progress: Callable[[int], object]) -> None:
        self.field, self.place, self.progress = field, place, progress
        self.is_averaged = field.is_averaged(place)
        self.shape = Shape(place, 0.0 if self.is_averaged else BODY_HEIGHT)
        # For each row of `_ratios`, the greatest so far and its point; likewise for the verdict.
        self.best: dict[int, tuple[float, Floats]] = {}
        self.verdict, self.witness = -1, np.zeros(3)

    def run(self) -> list[Position]:
        self._try(self.shape.nearest(self._seeds()))
        centres, half = self.shape.size[None] / 2, self.shape.size / 2
        while len(centres) and np.linalg.norm(half) > _FINEST:
            centres, half = _split(centres, half)
            centres = self._worth_splitting(centres, float(np.linalg.norm(half)))
        for row in self._rows():
            self._climb(row)
        return [(float(x), float(y), float(z)) for x, y, z in self._chosen()]

    def _seeds(self) -> Floats:
        """The place's own grid, its corners, and its nearest point to each antenna."""
        try:
            floor = Shape(self.place).grid()
        except InputError as error:
            fault = error.diagnostics[0]
            where = self.field.site.document.diagnostic(self.place.path, fault.code, "", "")
            raise InputError(replace(where, message=fault.message, fix=fault.fix)) from None
        # The bounds need no grid. This one is for rules that grow with distance.
        floor = floor[:: len(floor) // 2_000 + 1]
        antennas = self.shape.from_site(np.array([a.position for a in self.field.site.antennas]))
        corners = np.array(list(product((0, 1), repeat=3))) * self.shape.size
        heads = np.add(floor, (0, 0, self.shape.size[2] if self.place.surface else 0))
        return np.vstack([antennas, corners, heads, floor])

    def _judge(self, points: Floats, radius: float = 0.0) -> Standing:
        judge, parts = self.field.over_body if self.is_averaged else self.field.at, []
        for chunk in chunks(points, self.field.block):
            parts.append(judge(chunk, radius))
            self.progress(len(chunk) * (len(BODY) if self.is_averaged else 1))
        return joined(parts)

    def _try(self, within: Floats) -> None:
        points = self.shape.on_site(within).round(_DECIMALS) + 0.0
        standing = self._judge(points)
        for row, ratios in enumerate(_ratios(standing)):
            if row not in self.best or ratios.max() > self.best[row][0]:
                self.best[row] = float(ratios.max()), points[ratios.argmax()]
        if standing.verdict.max() > self.verdict:
            self.verdict = int(standing.verdict.max())
            self.witness = points[standing.verdict.argmax()]

    def _rows(self) -> list[int]:
        """The obligations for which a limit is judged; or else the share of an exemption."""
        *limits, share = self.best
        return [row for row in limits if self.best[row][0] >= 0] or [share]

    def _worth_splitting(self, centres: Floats, radius: float) -> Floats:
        nearest = self.shape.nearest(centres)
        touches = np.linalg.norm(nearest - centres, axis=1) <= radius
        centres, nearest = centres[touches], nearest[touches]
        if not len(centres):
            return np.empty((0, 3))
        bound = self._judge(self.shape.on_site(centres), radius)
        if (kept := self._kept(centres, radius, bound)).any():
            self._try(nearest[kept])
            kept &= self._kept(centres, radius, bound)
        if kept.sum() > _MAX_IN_DOUBT:
            message = (
                f"so much of the place {quoted(self.place.id)} is so near a limit that its verdict"
                " cannot be settled"
            )
            fix = "cut it into smaller places, or treat it as being at the limit"
            document = self.field.site.document
            raise InputError(document.diagnostic(self.place.path, "too-large", message, fix))
        left: Floats = centres[kept]
        return left

    def _kept(self, centres: Floats, radius: float, bound: Standing) -> NDArray[np.bool_]:
        ratios = _ratios(bound).astype(float)
        promise = np.max([ratios[n] / max(self.best[n][0], 1e-30) for n in self._rows()], axis=0)
        kept: NDArray[np.bool_] = promise > _WORTHWHILE
        if kept.sum() > _PROMISING:
            kept[np.argsort(-promise, kind="stable")[_PROMISING:]] = False
        if self.verdict < NEEDS_EVALUATION:
            return kept | (bound.verdict > self.verdict)
        # The place is not cleared. What is left is to tell how far over it is.
        if self.verdict < FAIL and radius > _NEAR_FINEST:
            kept |= bound.verdict == FAIL
        if radius > _NEAR_FINEST and (unjudged := bound.firm_verdict >= NEEDS_EVALUATION).any():
            kept[unjudged] |= radius > _NEAR_SHARE * self._clearance(centres[unjudged])
        return kept

    def _clearance(self, centres: Floats) -> Floats:
        points = self.shape.on_site(centres)
        x, y, z = (columns(points) if self.is_averaged else points).T
        least = np.full(len(x), np.inf)
        for antenna in self.field.site.antennas:
            seen = distances(antenna, pose_of(antenna, x, y, z, ARRAY_MATHS), ARRAY_MATHS)
            least = np.minimum(least, seen["distance"])
        found: Floats = least.reshape(len(centres), -1).min(axis=1)
        return found

    def _climb(self, row: int) -> None:
        """From a point within a little of the peak, to the peak."""
        moves = (np.linspace(-1, 1, 7) if each else [0.0] for each in self.shape.size)
        stencil, reach = np.array(list(product(*moves))), float(self.shape.size.max()) / 20
        while reach > _FINEST:
            around = self.shape.from_site(self.best[row][1][None]) + stencil * reach
            self._try(self.shape.nearest(around))
            reach /= 2.5

    def _chosen(self) -> list[Floats]:
        chosen: list[Floats] = []
        for row in sorted(self._rows(), key=lambda row: -self.best[row][0]):
            ratio, point = self.best[row]
            if ratio < 0 and self.verdict == NEEDS_EVALUATION:
                continue
            if not chosen or _ratios(self.field.at(np.array(chosen)))[row].max() < ratio * 0.9999:
                chosen.append(self._at_the_mean(point, row) if self.is_averaged else point)
        if not chosen or self.field.at(np.array(chosen)).verdict.max() < self.verdict:
            chosen.append(self._in_body(self.witness) if self.is_averaged else self.witness)
        return chosen

    def _at_the_mean(self, feet: Floats, row: int) -> Floats:
        """The point of a body whose ratio is the body's mean, or as little above it as may be."""
        heights = np.linspace(0, BODY_HEIGHT, round(BODY_HEIGHT / _FINEST) + 1)
        points: Floats = (feet + np.outer(heights, (0, 0, 1))).round(_DECIMALS)
        ratios = _ratios(self.field.at(points))[row]
        at_least = min(self.best[row][0], ratios.max())
        found: Floats = points[np.where(ratios >= at_least, ratios, np.inf).argmin()]
        return found

    def _in_body(self, feet: Floats) -> Floats:
        """The point of a body that gives it its verdict, with the least ratio of those that do."""
        points = columns(feet[None]).round(_DECIMALS)
        standing = self.field.at(points)
        # A point that is over the limit, in a body that is not, would give the wrong verdict.
        order = np.lexsort(
            (_ratios(standing)[-1], standing.verdict != self.verdict, -standing.firm_verdict)
        )
        found: Floats = points[order[0]]
        return found


class _PeakSearch(_Search):
    """For a point between the samples of a body at which a limit on the peak is exceeded."""

    def __init__(self, field: Field, place: Place, progress: Callable[[int], object]) -> None:
        assert place.surface
        unaveraged = replace(place, surface=replace(place.surface, body_average=False))
        super().__init__(field, unaveraged, progress)

    def _judge(self, points: Floats, radius: float = 0.0) -> Standing:
        found = super()._judge(points, radius)
        verdict = np.where(found.firm_verdict == FAIL, FAIL, PASS).astype(np.int8)
        none = np.full_like(found.by_obligation, -1.0)
        return Standing(none[0], none, verdict, verdict)

    def _chosen(self) -> list[Floats]:
        return [self.witness] if self.verdict == FAIL else []


def _split(centres: Floats, half: Floats) -> tuple[Floats, Floats]:
    """Halves every cell along its longer sides."""
    is_cut = half > half.max() / 1.5
    half = np.where(is_cut, half / 2, half)
    sides = np.array(list(product(*((-1, 1) if each else (0,) for each in is_cut))))
    return (centres[:, None] + sides * half).reshape(-1, 3), half
