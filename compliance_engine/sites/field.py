"""The summed share of the limit at many points of a site, by the rules that `check` runs."""

from collections.abc import Callable, Iterator, Sequence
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
from compliance_engine.sites.fitting import fitter_for
from compliance_engine.sites.geometry import sight
from compliance_engine.sites.judging import Inputs, Judge, Standing, joined
from compliance_engine.sites.model import Antenna, Place, Site
from compliance_engine.sites.shapes import BODY, columns
from compliance_engine.sites.shapes import grid as grid
from compliance_engine.units.display import frequency_text

# Points times antennas, for one call.
MAX_PAIRS = 1_000_000_000
# Points at a time: few enough to stay in the processor's cache, and in memory with many antennas.
_CHUNK, _CHUNK_PAIRS = 16_384, 1_000_000

# It is told how many more points are done.
Progress = Callable[[int], object] | None


class _Outlook:
    """How antennas see some points. Rule sets, tiers and one antenna's bands share the work."""

    def __init__(self, points: Floats, radius: float) -> None:
        self.points, self.radius = points, radius
        self._axes = np.ascontiguousarray(points.T)
        self._seen: dict[tuple[Antenna, frozenset[str]], list[tuple[Inputs, Any]]] = {}

    def sights(self, antenna: Antenna, unread: frozenset[str]) -> list[tuple[Inputs, Any]]:
        """Each with a factor on the place's loss."""
        if (antenna, unread) not in self._seen:
            x, y, z = self._axes
            found = (
                worst_sights(antenna, x, y, z, self.radius, unread)
                if self.radius
                else [sight(antenna, x, y, z, ARRAY_MATHS, unread)]
            )
            self._seen[antenna, unread] = [(each, each.pop("relief", 1)) for each in found]
        return self._seen[antenna, unread]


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
        fitters = [fitter_for(ruleset, each) for each in self._transmitters]
        self._judge = partial(Judge, ruleset, tier, fitters, widest.groups, is_sketch=is_sketch)
        judge, lossy = self._judge(), {"place.attenuation": self.attenuation}
        self._unread = [
            judge.unread(fitter, sight(antenna, 0.0, 0.0, 0.0) | lossy)
            for fitter, antenna in zip(fitters, self._antennas, strict=True)
        ]
        self.chunk = min(_CHUNK, max(1, _CHUNK_PAIRS // len(self._antennas)))
        # Points between one report of progress and the next.
        self.block = self.chunk * 16

    def at(self, points: Floats, radius: float = 0.0) -> Standing:
        """With a radius: at least as bad as anywhere that near each point."""
        return _standings([self], points, radius)[0]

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

    def in_view(self, outlook: _Outlook, put_off: NDArray[np.bool_] | None = None) -> Standing:
        points, radius, views = outlook.points, outlook.radius, []
        for transmitter, antenna, unread in zip(
            self._transmitters, self._antennas, self._unread, strict=True
        ):
            sights = outlook.sights(antenna, unread)
            losses = [{"place.attenuation": self.attenuation * relief} for _, relief in sights]
            views.append(
                [transmitter.inputs | a | b for (a, _), b in zip(sights, losses, strict=True)]
            )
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


def _standings(fields: Sequence[Field], points: Floats, radius: float = 0.0) -> list[Standing]:
    size = min(each.chunk for each in fields)
    if len(points) <= size:
        outlook = _Outlook(points, radius)
        return [each.in_view(outlook) for each in fields]
    # Searching within a band is slow however few points need it, so they are done together.
    put_off, parts = np.zeros((len(fields), len(points)), bool), []
    for span in (slice(start, start + size) for start in range(0, len(points), size)):
        outlook = _Outlook(points[span], radius)
        parts.append([each.in_view(outlook, put_off[n, span]) for n, each in enumerate(fields)])
    found = [joined(each) for each in zip(*parts, strict=True)]
    for field, standing, rows in zip(fields, found, put_off, strict=True):
        if rows.any():
            again = [field.at(each, radius) for each in chunks(points[rows], size)]
            for whole, part in zip(standing, joined(again), strict=True):
                np.asarray(whole)[..., rows] = part
    return found


def _item(value: Any, row: int) -> Any:
    return float(take(value, row)) if isinstance(value, np.ndarray) else value


def chunks(points: Floats, size: int) -> Iterator[Floats]:
    return (points[start : start + size] for start in range(0, len(points), size))


def _by_body(points: Standing) -> Iterator[NDArray[Any]]:
    return (each.reshape(*each.shape[:-1], -1, len(BODY)) for each in points)


def _peak(points: Standing) -> Standing:
    return Standing._make(each.max(axis=-1) for each in _by_body(points))


def _mean(points: Standing) -> Standing:
    share, by_obligation, _, firm = _by_body(points)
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
) -> Floats:
    """At each of (N, 3) points: 1 is the limit, and NaN means that no verdict is possible."""
    return shares_in([Field(device, ruleset, tier, place)], points, progress)[0]


def shares_in(
    fields: Sequence[Field], points: ArrayLike, progress: Progress = None
) -> list[Floats]:
    """As `shares`, for several fields of one site."""
    return _in_chunks(
        fields, points, 1, lambda some: list(map(_shown, _standings(fields, some))), progress
    )


def place_shares(fields: Sequence[Field], place: Place, points: ArrayLike) -> list[Floats]:
    """For points of a place. On a surface, each is that of someone standing there."""
    if not place.surface:
        return shares_in(fields, points)

    def standing_on(feet: Floats) -> list[Floats]:
        return [
            _shown(_mean(each) if field.is_averaged(place) else _peak(each))
            for field, each in zip(fields, _standings(fields, columns(feet)), strict=True)
        ]

    return _in_chunks(fields, points, len(BODY), standing_on, None)


def _shown(standing: Standing) -> Floats:
    return np.where(standing.verdict == NEEDS_EVALUATION, np.nan, standing.share)


def _in_chunks(
    fields: Sequence[Field],
    points: ArrayLike,
    each: int,
    work: Callable[[Floats], list[Floats]],
    progress: Progress,
) -> list[Floats]:
    rows = np.asarray(points, float).reshape(-1, 3)
    fields[0].refuse_past_limit(len(rows) * each)
    found = np.empty((len(fields), len(rows)))
    size = min(field.block for field in fields) // each
    for chunk, into in zip(chunks(rows, size), chunks(found.T, size), strict=True):
        into.T[:] = work(chunk)
        if progress:
            progress(len(chunk))
    return list(found)
