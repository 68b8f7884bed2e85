"""Times a site's field beside the same model in hand-written numpy, by processor time."""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import compliance_engine as engine
from compliance_engine.sites.field import shares
from compliance_engine.sites.surfaces import worst_points

BANDS = ((758, 788), (925, 960), (1805, 1880), (2620, 2690))
POWER, GAIN, LENGTH, BEAMWIDTHS, REFLECTION = 40.0, 10**1.5, 2.0, (65, 9), 2.56


def rooftop(count: int) -> Any:
    transmitters = [
        {
            "id": f"t{n}",
            "frequency": "{}-{} MHz".format(*BANDS[n % 4]),
            "power": f"{POWER} W",
            "gain": "15 dBi",
            "antenna": {
                "position": [f"{n % 4 * 4 - 6} m", f"{n // 4 * 3 - 3} m", "6 m"],
                "azimuth": f"{n % 3 * 120 + 10} deg",
                "downtilt": "4 deg",
                "length": f"{LENGTH} m",
                "beamwidth": {"horizontal": "65 deg", "vertical": "9 deg"},
            },
        }
        for n in range(count)
    ]
    corners = [[f"{x} m", f"{y} m"] for x, y in ((-30, -30), (30, -30), (30, 30), (-30, 30))]
    places = [{"id": "roof", "surface": {"corners": corners, "height": "0 m"}}]
    site = {"name": "Roof", "reflection": "ground", "transmitters": transmitters, "places": places}
    return engine.load_device(site)


def by_hand(site: Any, points: np.ndarray, chunk: int) -> np.ndarray:
    """The envelope model against the FCC's public limit, with no verdict and no other rule."""
    total = np.zeros(len(points))
    for transmitter, antenna in zip(site.transmitters, site.antennas, strict=True):
        pattern, ends = antenna.pattern, (transmitter.low, transmitter.high)
        across, down = (
            (np.add.outer([-360, 0], cut.angles).ravel(), np.tile(cut.losses, 2))
            for cut in (pattern.horizontal, pattern.vertical)
        )
        azimuth, tilt = np.radians([antenna.azimuth, antenna.downtilt])
        # The beam has one peak, so the least loss of a span is at the angle nearest to it.
        peak = pattern.vertical.peak(-90, 90)
        lengths = [min(LENGTH, 299_792_458 / each / np.radians(BEAMWIDTHS[1])) for each in ends]
        limits = [min(each / 1.5e8, 10) for each in ends]
        for start in range(0, len(points), chunk):
            east, north, up = (points[start : start + chunk] - antenna.position).T
            forward = east * np.sin(azimuth) + north * np.cos(azimuth)
            y = east * np.cos(azimuth) - north * np.sin(azimuth)
            x = forward * np.cos(tilt) - up * np.sin(tilt)
            z = forward * np.sin(tilt) + up * np.cos(tilt)
            out = np.sqrt(x * x + y * y)
            low, high = (np.arctan2(end - z, out) for end in (-LENGTH / 2, LENGTH / 2))
            h = np.interp(np.degrees(np.arctan2(y, x)) * (out > 0.01), *across)
            v = np.interp(np.clip(peak, np.degrees(low), np.degrees(high)), *down)
            relative = 10 ** (-np.minimum(h + v, 20) / 10) + pattern.side_lobe
            gain = np.maximum(GAIN * relative, 10**-0.3)
            far = POWER * gain * (high - low) / (4 * np.pi * out * LENGTH)
            nearest = np.sqrt(out * out + np.maximum(np.abs(z) - LENGTH / 2, 0) ** 2)
            near = 2 * POWER * 10 ** (-np.minimum(h, 20) / 10)
            near /= np.radians(BEAMWIDTHS[0]) * nearest
            ratios = (np.minimum(far, near / n) / s for n, s in zip(lengths, limits, strict=True))
            total[start : start + chunk] += REFLECTION * np.maximum(*ratios)
    return total


def race(*contenders: Callable[[], Any]) -> list[float]:
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(3):
        for contender, taken in zip(contenders, times, strict=True):
            start = time.process_time()
            contender()
            taken.append(time.process_time() - start)
    return [statistics.median(taken) for taken in times]


def main() -> None:
    (ruleset,) = engine.load_rules("fcc@2021").rulesets
    line = np.linspace(-30, 30, 1000)
    points = np.stack(np.meshgrid(line, line, [2.0]), axis=-1).reshape(-1, 3)
    site = rooftop(12)
    ours = partial(shares, site, ruleset, "general")
    tracemalloc.start()
    found = ours(points)
    memory = tracemalloc.get_traced_memory()[1] + points.nbytes
    tracemalloc.stop()
    np.testing.assert_allclose(found, by_hand(site, points, 16_384), rtol=1e-3)
    full, whole, chunked, fewer_points, fewer_antennas, search = race(
        partial(ours, points),
        partial(by_hand, site, points, len(points)),
        partial(by_hand, site, points, 16_384),
        partial(ours, points[:250_000]),
        partial(shares, rooftop(3), ruleset, "general", points),
        partial(worst_points, site, ruleset, site.places[0]),
    )
    work = f"| A site, 1,000,000 points by 12 antennas | {full * 1000:,.0f} ms"
    for name, other in (
        ("numpy by hand", whole),
        ("numpy by hand, in chunks", chunked),
        ("250,000 points", fewer_points),
        ("3 antennas", fewer_antennas),
    ):
        print(f"{work} | {name} {other * 1000:,.0f} ms | {full / other:.2f} times its time |")
    print(f"{work} | | {memory / 2**20:.0f} MiB allocated at most |")
    print(f"| The worst point of its roof, 60 m square | {search * 1000:,.0f} ms | | |")


if __name__ == "__main__":
    main()
