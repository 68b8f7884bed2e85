"""Where a point is, as an antenna sees it. Written once, for floats and arrays alike.

Where its azimuth or tilt is a range, each figure is the worst that any aim within it gives.
"""

import math
from collections.abc import Callable, Container
from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

from compliance_engine.devices.inputs import TIERS
from compliance_engine.devices.model import Spot, Transmitter
from compliance_engine.sites.model import Antenna, Place
from compliance_engine.sites.patterns.model import Cut

DEGREES = 180 / math.pi
PER_DECIBEL = math.log(10) / 10
# Keeps a point on the axis, or in the antenna, from dividing by zero.
TINY = 1e-9
# This near the axis a point has no bearing, and is taken to be in front.
ON_AXIS = 0.01

# The least and the greatest.
Span = tuple[Any, Any]


class Maths(NamedTuple):
    """The operations whose form depends on what the numbers are held in."""

    sqrt: Callable[[Any], Any]
    exp: Callable[[Any], Any]
    cos: Callable[[Any], Any]
    atan2: Callable[[Any, Any], Any]
    minimum: Callable[[Any, Any], Any]
    maximum: Callable[[Any, Any], Any]
    # As the methods of `Cut`. The span runs from the lower angle, and is at most a full turn.
    loss: Callable[[Cut, Any], Any]
    least_loss: Callable[[Cut, Any, Any], Any]

    def span(self, figures: list[Any]) -> Span:
        return reduce(self.minimum, figures), reduce(self.maximum, figures)

    def nearest_zero(self, span: Span) -> Any:
        return self.minimum(self.maximum(span[0], 0.0), span[1])


SCALARS = Maths(math.sqrt, math.exp, math.cos, math.atan2, min, max, Cut.loss, Cut.least_loss)


class Pose(NamedTuple):
    """A point along an antenna's own axes. Each has one figure, or two if the antenna can turn."""

    ahead: tuple[Any, ...]
    right: tuple[Any, ...]
    above: tuple[Any, ...]
    # From the upright axis, for each of `above`.
    out: tuple[Any, ...]


def pose_of(antenna: Antenna, x: Any, y: Any, z: Any, maths: Maths) -> Pose:
    east, north, up = x - antenna.position[0], y - antenna.position[1], z - antenna.position[2]
    azimuth, tilt = math.radians(antenna.azimuth), math.radians(antenna.downtilt)
    forward = east * math.sin(azimuth) + north * math.cos(azimuth)
    right = east * math.cos(azimuth) - north * math.sin(azimuth)

    def tilted(forward: Any) -> tuple[Any, Any]:
        cos, sin = math.cos(tilt), math.sin(tilt)
        return forward * cos - up * sin, forward * sin + up * cos

    if not (antenna.azimuth_play or antenna.tilt_play):
        ahead, above = tilted(forward)
        out = maths.maximum(maths.sqrt(ahead * ahead + right * right), TINY)
        return Pose((ahead,), (right,), (above,), (out,))
    # Both are linear in the distance forward, so its ends give theirs.
    ends = [tilted(each) for each in _turned(forward, right, antenna.azimuth_play, maths)]
    aheads, aboves = (
        maths.span(
            [each for end in ends for each in _turned(end[n], end[1 - n], antenna.tilt_play, maths)]
        )
        for n in (0, 1)
    )
    squared = east * east + north * north + up * up
    outs = tuple(maths.sqrt(maths.maximum(squared - each * each, TINY**2)) for each in aboves)
    return Pose(aheads, _turned(right, forward, antenna.azimuth_play, maths), aboves, outs)


def _turned(along: Any, across: Any, degrees: float, maths: Maths) -> Span:
    """What `along` can be, as its axes turn so far either way."""
    if not degrees:
        return along, along
    size, angle = maths.sqrt(along * along + across * across), maths.atan2(abs(across), along)
    play = math.radians(degrees)
    away, towards = maths.minimum(angle + play, math.pi), maths.maximum(angle - play, 0.0)
    return size * maths.cos(away), size * maths.cos(towards)


def bearings(pose: Pose, maths: Maths) -> Span:
    """In degrees, clockwise from boresight."""
    if len(pose.out) == 1:
        bearing = maths.atan2(pose.right[0], pose.ahead[0]) * (pose.out[0] > ON_AXIS) * DEGREES
        return bearing, bearing
    ahead, right = sum(pose.ahead), sum(pose.right)
    corners = [
        maths.atan2(ahead * r - right * a, ahead * a + right * r) * DEGREES
        for a in pose.ahead
        for r in pose.right
    ]
    gaps = (abs(maths.nearest_zero((each[0], each[1]))) for each in (pose.ahead, pose.right))
    any_way = 360.0 * (maths.maximum(*gaps) <= ON_AXIS)
    middle, (low, high) = maths.atan2(right, ahead) * DEGREES, maths.span(corners)
    return middle + maths.maximum(low - any_way, -180.0), middle + maths.minimum(
        high + any_way, 180.0
    )


def depressions(pose: Pose, half: float, maths: Maths) -> Span:
    """In degrees below boresight, from anywhere within `half` of the antenna's centre."""
    ends = (-half, half) if half else (0.0,)
    pairs = zip(pose.above, pose.out, strict=True)
    return maths.span([maths.atan2(end - up, out) * DEGREES for up, out in pairs for end in ends])


def distances(antenna: Antenna, pose: Pose, maths: Maths) -> dict[str, Any]:
    """The inputs that do not hang on a pattern."""
    squared = pose.out[0] * pose.out[0] + pose.above[0] * pose.above[0]
    if antenna.diameter:
        return _from_dish(antenna, pose, squared, maths)
    # The nearer that a point is to the axis, the nearer it is to one end.
    out, above = reduce(maths.minimum, pose.out), reduce(maths.maximum, map(abs, pose.above))
    half = antenna.length / 2
    past_end = maths.maximum(above - half, 0.0)
    seen = {
        "distance": maths.sqrt(out * out + past_end * past_end),
        "place.range": maths.sqrt(squared),
    }
    if half:
        filled = maths.atan2(out * antenna.length, squared - half * half)
        seen["place.mean_range"] = maths.sqrt(out * antenna.length / filled)
    return seen


def sight(
    antenna: Antenna, x: Any, y: Any, z: Any, maths: Maths = SCALARS, unread: Container[str] = ()
) -> dict[str, Any]:
    """The inputs that depend on the point: `distance`, and those named `place.`."""
    pose = pose_of(antenna, x, y, z, maths)
    seen = distances(antenna, pose, maths)
    if antenna.diameter or not (pattern := antenna.pattern):
        return seen

    def least(cut: Cut, span: Span) -> Any:
        return maths.loss(cut, span[0]) if span[0] is span[1] else maths.least_loss(cut, *span)

    def vertical(half: float) -> Any:
        return least(pattern.vertical, depressions(pose, half, maths))

    across = bearings(pose, maths)
    horizontal = least(pattern.horizontal, across)
    return seen | by_pattern(antenna, pose, across, horizontal, vertical, maths, unread)


def by_pattern(
    antenna: Antenna,
    pose: Pose,
    across: Span,
    horizontal: Any,
    vertical: Callable[[float], Any],
    maths: Maths,
    unread: Container[str],
) -> dict[str, Any]:
    """Angles and losses, with no value for those `unread`.

    Losses come in dB. `vertical` gives the least from anywhere so far from the antenna's centre.
    """

    def angle(span: Span) -> Any:
        return (span[0] if span[0] is span[1] else maths.nearest_zero(span)) / DEGREES

    def factor(decibels: Any) -> Any:
        return maths.exp(decibels * PER_DECIBEL)

    ways: dict[str, Callable[[], Any]] = {
        "place.bearing": lambda: angle(across),
        "place.depression": lambda: angle(depressions(pose, 0.0, maths)),
        "place.horizontal_loss": lambda: factor(horizontal),
        "place.vertical_loss": lambda: factor(vertical(0.0)),
        "place.least_vertical_loss": lambda: factor(vertical(antenna.length / 2)),
    }
    return {name: math.nan if name in unread else way() for name, way in ways.items()}


def _from_dish(antenna: Antenna, pose: Pose, squared: Any, maths: Maths) -> dict[str, Any]:
    def aside_at(ahead: Any) -> Any:
        if len(pose.ahead) == 1:
            return maths.sqrt(pose.right[0] * pose.right[0] + pose.above[0] * pose.above[0])
        return maths.sqrt(maths.maximum(squared - ahead * ahead, 0.0))

    # It is nearest to the beam at its furthest ahead, and to the rim at its most sideways.
    ahead, level = pose.ahead[-1], maths.nearest_zero((pose.ahead[0], pose.ahead[-1]))
    aside, behind = aside_at(ahead), maths.maximum(-ahead, 0.0)
    past_rim = maths.maximum(aside_at(level) - antenna.diameter / 2, 0.0)
    return {
        "distance": maths.maximum(maths.sqrt(level * level + past_rim * past_rim), TINY),
        "place.range": maths.maximum(maths.sqrt(ahead * ahead + aside * aside), TINY),
        "place.off_axis": maths.sqrt(aside * aside + behind * behind),
        "place.off_axis_angle": maths.atan2(aside, ahead),
    }


def placed(transmitter: Transmitter, antenna: Antenna, place: Place, spot: Spot) -> Transmitter:
    """The transmitter as it is judged from one point of a place."""
    inputs = transmitter.inputs | sight(antenna, *spot.point)
    inputs["place.attenuation"] = place.attenuation
    distance = dict.fromkeys(TIERS, inputs.pop("distance"))
    return replace(transmitter.changed(inputs, distance), spot=spot)
