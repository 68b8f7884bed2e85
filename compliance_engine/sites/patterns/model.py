"""An antenna's pattern, as two cuts through its beam."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.frozen import frozen

MAX_ROWS = 7201
MAX_LOSS = 1000.0
HALF_POWER = 10 * math.log10(2)


@frozen
class Cut:
    """Losses in dB at ascending degrees in [0, 360). It is periodic, and linear between them."""

    angles: tuple[float, ...]
    losses: tuple[float, ...]

    def __post_init__(self) -> None:
        if not 0 < len(self.angles) == len(self.losses) <= MAX_ROWS:
            raise ValueError(f"a cut needs 1 to {MAX_ROWS} angles, and a loss for each")
        if not (self.angles[0] >= 0 and all(a < b for a, b in pairwise((*self.angles, 360)))):
            raise ValueError("a cut's angles must ascend from 0 to below 360")
        if not all(0 <= loss <= MAX_LOSS for loss in self.losses):
            raise ValueError(f"a cut's losses must be from 0 to {MAX_LOSS:g} dB")

    def __hash__(self) -> int:
        # A cut's table is looked up for every batch of points, so only a few rows are hashed.
        return hash(self.losses[:: len(self.losses) // 8 + 1] + self.angles[1:2])

    def loss(self, angle: float) -> float:
        angle %= 360
        after = bisect_right(self.angles, angle)
        (start, first), (end, last) = self._row(after - 1), self._row(after)
        return first + (last - first) * (angle - start) / (end - start)

    def least_loss(self, start: float, end: float) -> float:
        """Over the angles from `start` up to `end`, which may lie outside [0, 360)."""
        start, end = sorted((start, end))
        if end - start >= 360:
            return min(self.losses)
        low, high = start % 360, end % 360
        first, last = bisect_left(self.angles, low), bisect_right(self.angles, high)
        rows = self.losses[first:last] if low <= high else self.losses[first:] + self.losses[:last]
        return min(self.loss(start), self.loss(end), *rows)

    def peak(self, start: float = -180, end: float = 180) -> float:
        """The angle of least loss in a span within ±180 degrees. Of equals, the nearest to 0."""
        signed = (angle - 360 if angle > 180 else angle for angle in self.angles)
        inside = [angle for angle in signed if start <= angle <= end]
        return min([start, end, 0.0, *inside], key=lambda angle: (self.loss(angle), abs(angle)))

    def beamwidth(self, peak: float) -> float:
        """Between the first half-power points on either side of `peak`; 360 if there are none."""
        level = self.loss(peak) + HALF_POWER
        if max(self.losses) <= level:
            return 360.0
        peak %= 360
        after = bisect_right(self.angles, peak)
        return self._edge(peak, level, after, 1) - self._edge(peak, level, after - 1, -1)

    def _edge(self, peak: float, level: float, index: int, step: int) -> float:
        angle, loss = peak, self.loss(peak)
        while (row := self._row(index))[1] <= level:
            (angle, loss), index = row, index + step
        return angle + (row[0] - angle) * (level - loss) / (row[1] - loss)

    def _row(self, index: int) -> tuple[float, float]:
        turns, index = divmod(index, len(self.angles))
        return self.angles[index] + 360 * turns, self.losses[index]


@frozen
class Pattern:
    """Towards a point, the gain is `gain` times (10^(-(H + V) / 10) + `side_lobe`)."""

    horizontal: Cut  # Clockwise from boresight.
    vertical: Cut  # 0 is ahead, 90 straight down and 270 straight up.
    name: str = ""
    gain: float | None = None  # A factor over isotropic.
    length: float | None = None
    band: tuple[float, float] | None = None
    side_lobe: float = 0.0  # A share of the peak gain. A file has its side lobes in its cuts.
    # The width of one beam in degrees, where the horizontal cut covers wherever it may point.
    beam: float | None = None

    def __post_init__(self) -> None:
        figures = (self.gain, self.length, self.beam, *(self.band or ()))
        if not all(figure is None or 0 < figure < math.inf for figure in figures):
            raise ValueError("gain, length, beam and band must be above zero")
        if self.band and self.band[0] > self.band[1]:
            raise ValueError("the band must run from low to high")
        if not 0 <= self.side_lobe <= 1:
            raise ValueError("the side lobe must be a share from 0 to 1")

    @property
    def horizontal_beamwidth(self) -> float:
        return self.beam or self.horizontal.beamwidth(self.horizontal.peak())

    @property
    def vertical_beamwidth(self) -> float:
        return min(self.vertical.beamwidth(self.vertical.peak(-90, 90)), 180.0)

    def to_dict(self) -> dict[str, Any]:
        cuts = {"horizontal": self.horizontal, "vertical": self.vertical}
        return {
            "name": self.name,
            "gain": self.gain,
            "length": self.length,
            "band": list(self.band) if self.band else None,
            "side_lobe": self.side_lobe,
            "beam": self.beam,
        } | {key: {"angles": [*cut.angles], "losses": [*cut.losses]} for key, cut in cuts.items()}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Pattern":
        try:
            horizontal, vertical = (
                Cut(_numbers(stored[key]["angles"]), _numbers(stored[key]["losses"]))
                for key in ("horizontal", "vertical")
            )
            gain, length, beam = (
                None if stored.get(key) is None else _number(stored[key])
                for key in ("gain", "length", "beam")
            )
            band = None
            if stored.get("band") is not None:
                low, high = _numbers(stored["band"])
                band = (low, high)
            name, side_lobe = str(stored.get("name", "")), _number(stored.get("side_lobe", 0))
            return cls(horizontal, vertical, name, gain, length, band, side_lobe, beam)
        except (KeyError, TypeError, ValueError, OverflowError) as error:
            cause = f"it has no {error}" if isinstance(error, KeyError) else error
            message = f"a stored pattern cannot be used: {cause}"
            fix = "check the site again from its own files"
            raise InputError(Diagnostic("bad-pattern", message, fix)) from None


def _number(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise TypeError("its figures must be numbers")
    return float(value)


def _numbers(values: Any) -> tuple[float, ...]:
    return tuple(_number(value) for value in values)
