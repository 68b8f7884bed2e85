"""The summed share of the limit at many points of a site, by the rules that `check` runs."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from compliance_engine.devices.extras import with_extras
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, quoted
from compliance_engine.engine.choices import spread
from compliance_engine.engine.verdicts import FAIL, NEEDS_EVALUATION
from compliance_engine.expressions.arrays import raising_on_faults, take
from compliance_engine.expressions.backend import FLOATS
from compliance_engine.rulesets.model import AT_MOST, RuleSet
from compliance_engine.sites.array_geometry import ARRAY_MATHS, Floats, worst_sights
from compliance_engine.sites.geometry import sight
from compliance_engine.sites.judging import Inputs, Judge, Standing, joined
from compliance_engine.sites.model import Place, Site
from compliance_engine.sites.shapes import BODY, columns
from compliance_engine.sites.shapes import grid as grid
from compliance_engine.units.display import frequency_text

# Points times antennas, for one call.
MAX_PAIRS = 1_000_000_000
# Points at a time: few enough to stay in the processor's cache, and in memory with many antennas.
_CHUNK, _CHUNK_PAIRS = 16_384, 1_000_000

# It is told how many more points are done.
Progress = Callable[[int], object] | None


class Field:
    """A site under one rule set and tier, with one place's loss and extra inputs."""

    def __init__(
        self,
        site: Device,
        ruleset: RuleSet,
        tier: str,
        place: Place | None = None,
        is_sketch: bool = False,
    ) -> None:
        if not isinstance(site, Site) or not site.antennas:
            message, fix = "this is not a site", "give it places, and each antenna a position"
            raise InputError(Diagnostic("not-a-site", message, fix, site.file))
        self.site, self.ruleset = site, ruleset
        self.attenuation, path = (place.attenuation, place.path) if place else (1.0, ())
        given = with_extras(site, ruleset.extras, path)
        widest = spread(ruleset, given, site.groups)
        self._transmitters = widest.of(given)
        self._antennas = [site.antennas[index] for index in widest.origins]
        self._judge = partial(
            Judge, ruleset, tier, self._transmitters, widest.groups, is_sketch=is_sketch
        )
        judge, lossy = self._judge(), {"place.attenuation": self.attenuation}
        self._unread = [
            judge.unread(transmitter, sight(antenna, 0.0, 0.0, 0.0) | lossy)
            for transmitter, antenna in zip(self._transmitters, self._antennas, strict=True)
        ]
        self.chunk = min(_CHUNK, max(1, _CHUNK_PAIRS // len(self._antennas)))
        # Points between one report of progress and the next.
        self.block = self.chunk * 16

    def at(self, points: Floats, radius: float = 0.0) -> Standing:
        """With a radius: at least as bad as anywhere that near each point."""
        if len(points) <= self.chunk:
            return self._standing(points, radius)
        # Searching within a band is slow however few points need it, so they are done together.
        put_off, starts = np.zeros(len(points), bool), range(0, len(points), self.chunk)
        spans = (slice(start, start + self.chunk) for start in starts)
        found = joined([self._standing(points[each], radius, put_off[each]) for each in spans])
        if put_off.any():
            again = [self._standing(each, radius) for each in chunks(points[put_off], self.chunk)]
            for whole, part in zip(found, joined(again), strict=True):
                np.asarray(whole)[..., put_off] = part
        return found

    def over_body(self, feet: Floats, radius: float = 0.0) -> Standing:
        """The mean over the body of someone who stands on each point."""
        size = self.block // len(BODY)
        return joined([_mean(self.at(columns(each), radius)) for each in chunks(feet, size)])

    def is_averaged(self, place: Place) -> bool:
        limits = (rule for rule in self.ruleset.rules if rule.kind == "limit")
        is_asked = bool(place.surface and place.surface.body_average)
        if not is_asked or all(rule.spatial_peak for rule in limits):
            return False
        most = self.ruleset.body_average_up_to
        if above := next((each for each in self._transmitters if each.high > most), None):
            message = (
                f"under {self.ruleset.edition.label}, nothing above {frequency_text(most)} is"
                f" averaged over a body, and {quoted(above.id)} is at {frequency_text(above.high)}"
            )
            path, fix = (*place.path, "surface", "body_average"), "remove body_average"
            raise InputError(self.site.document.diagnostic(path, "bad-combination", message, fix))
        return True

    def refuse_past_limit(self, count: int) -> None:
        if count * len(self.site.antennas) > MAX_PAIRS:
            message = (
                f"there are {count:,} points and {len(self.site.antennas)} antennas; the most is"
                f" {MAX_PAIRS:,} pairs of them"
            )
            fix = "give a larger step, or a smaller surface"
            raise InputError(Diagnostic("too-large", message, fix, self.site.file))

    def _standing(
        self, points: Floats, radius: float, put_off: NDArray[np.bool_] | None = None
    ) -> Standing:
        x, y, z = np.ascontiguousarray(points.T)
        views = []
        for transmitter, antenna, unread in zip(
            self._transmitters, self._antennas, self._unread, strict=True
        ):
            sights = (
                worst_sights(antenna, x, y, z, radius, unread)
                if radius
                else [sight(antenna, x, y, z, ARRAY_MATHS, unread)]
            )
            losses = [{"place.attenuation": self.attenuation * s.pop("relief", 1)} for s in sights]
            views.append([transmitter.inputs | a | b for a, b in zip(sights, losses, strict=True)])
        try:
            with raising_on_faults():
                return self._judge(put_off=put_off).standing(views, len(points))
        except (ArithmeticError, ValueError):
            # Floats can tell a fault that counts from one in a case that is not taken.
            return joined([self._alone(views, points, row, radius) for row in range(len(points))])

    def _alone(
        self, views: list[list[Inputs]], points: Floats, row: int, radius: float
    ) -> Standing:
        one = [[{k: _item(v, row) for k, v in view.items()} for view in each] for each in views]
        try:
            return self._judge(FLOATS).standing(one, 1)
        except (ArithmeticError, ValueError):
            ruleset = self.ruleset
            if radius:
                # No point need have a bound's inputs, so this only leaves the question open.
                verdict = np.full(1, NEEDS_EVALUATION, np.int8)
                unjudged = np.full((len(ruleset.obligations), 1), -1.0)
                return Standing(unjudged[0], unjudged, verdict, verdict)
            where = ", ".join(f"{each:g} m" for each in points[row])
            message = f"a formula of {ruleset.edition.name} cannot be worked out at [{where}]"
            fix = "check a place at that point, which will name the formula"
            file = ruleset.edition.document.name
            raise InputError(Diagnostic("rule-error", message, fix, file)) from None


def _item(value: Any, row: int) -> Any:
    return float(take(value, row)) if isinstance(value, np.ndarray) else value


def chunks(points: Floats, size: int) -> Iterator[Floats]:
    return (points[start : start + size] for start in range(0, len(points), size))


def _mean(points: Standing) -> Standing:
    share, by_obligation, _, firm = (
        each.reshape(*each.shape[:-1], -1, len(BODY)) for each in points
    )
    mean = np.trapezoid(by_obligation.clip(0), BODY) / BODY[-1]
    ratios = np.where((by_obligation < 0).all(axis=-1), -1.0, mean)
    greatest = ratios.max(axis=0)
    verdict = np.where(greatest > AT_MOST, FAIL, firm.max(axis=-1)).astype(np.int8)
    # Where a limit on the peak fails, the mean would hide it.
    is_peak = (greatest < 0) | ((verdict == FAIL) & (greatest <= AT_MOST))
    return Standing(np.where(is_peak, share.max(axis=-1), greatest), ratios, verdict, verdict)


def shares(
    device: Device,
    ruleset: RuleSet,
    tier: str,
    points: ArrayLike,
    place: Place | None = None,
    progress: Progress = None,
    is_sketch: bool = False,
) -> Floats:
    """At each of (N, 3) points: 1 is the limit, and NaN means that no verdict is possible."""
    field = Field(device, ruleset, tier, place, is_sketch)
    return _in_chunks(field, points, 1, lambda each: _shown(field.at(each)), progress)


def place_shares(
    device: Device,
    ruleset: RuleSet,
    tier: str,
    place: Place,
    points: ArrayLike,
    is_sketch: bool = False,
) -> Floats:
    """As `shares`, for points of a place. On a surface, each is that of someone standing there."""
    if not place.surface:
        return shares(device, ruleset, tier, points, place, is_sketch=is_sketch)
    field = Field(device, ruleset, tier, place, is_sketch)

    def standing_on(feet: Floats) -> Floats:
        if field.is_averaged(place):
            return _shown(field.over_body(feet))
        standing = field.at(columns(feet))
        worst = (each.reshape(*each.shape[:-1], -1, len(BODY)).max(axis=-1) for each in standing)
        return _shown(Standing._make(worst))

    return _in_chunks(field, points, len(BODY), standing_on, None)


def _shown(standing: Standing) -> Floats:
    return np.where(standing.verdict == NEEDS_EVALUATION, np.nan, standing.share)


def _in_chunks(
    field: Field, points: ArrayLike, each: int, work: Callable[[Floats], Floats], progress: Progress
) -> Floats:
    rows = np.asarray(points, float).reshape(-1, 3)
    field.refuse_past_limit(len(rows) * each)
    found, size = np.empty(len(rows)), field.block // each
    for chunk, into in zip(chunks(rows, size), chunks(found, size), strict=True):
        into[:] = work(chunk)
        if progress:
            progress(len(chunk))
    return found
