"""The default model against NEC's near fields, from the site file to the findings."""

import csv
import math
import re
from pathlib import Path
from statistics import median

import pytest

from support import assess

NEC = Path(__file__).parent / "nec"
CENTRE = (12, -7, 30)
AIMS = [(137, 9), (290, -25)]
# In dB. The aim is 4, which the model misses on the safe side for two of them.
MOST_AT_MEDIAN = {"dipole": 4, "vhf_collinear": 4, "collinear": 4.1, "panel": 4.3}


def on_site(row, azimuth, downtilt):
    """Along the antenna's own axes, once it is tilted and then turned."""
    turn, tilt = math.radians(azimuth), math.radians(downtilt)
    axes = {
        "ahead": (
            math.sin(turn) * math.cos(tilt),
            math.cos(turn) * math.cos(tilt),
            -math.sin(tilt),
        ),
        "right": (math.cos(turn), -math.sin(turn), 0),
        "up": (math.sin(turn) * math.sin(tilt), math.cos(turn) * math.sin(tilt), math.cos(tilt)),
    }
    moved = (sum(float(row[name]) * axis[n] for name, axis in axes.items()) for n in range(3))
    return [f"{start + step:.6f} m" for start, step in zip(CENTRE, moved, strict=True)]


def errors(name, azimuth, downtilt):
    """The prediction over NEC's figure in dB, and NEC's share of the limit, point by point."""
    pattern = NEC / f"{name}.msi"
    length, megahertz = re.search(
        r"(?s)length (\S+).*FREQUENCY (\d+)", pattern.read_text()
    ).groups()
    rows = list(csv.DictReader((NEC / f"{name}.csv").read_text().splitlines()))
    antenna = {
        "position": [f"{each} m" for each in CENTRE],
        "azimuth": f"{azimuth} deg",
        "downtilt": f"{downtilt} deg",
        "length": f"{length} m",
        "pattern": str(pattern),
    }
    transmitter = {"id": "a", "frequency": f"{megahertz} MHz", "power": "100 W", "antenna": antenna}
    places = [{"id": str(n), "at": on_site(row, azimuth, downtilt)} for n, row in enumerate(rows)]
    assessment = assess({"name": name, "transmitters": [transmitter], "places": places})
    # 47 CFR 1.1310, general population, in W/m^2.
    limit = max(int(megahertz), 300) / 150
    ratios = {f.place: f.ratio for f in assessment.findings if f.rule == "mpe" and f.ratio}
    found = []
    for number, row in enumerate(rows):
        if ratio := ratios.get(str(number)):
            share = 100 * float(row["density"]) / limit
            found.append((10 * math.log10(ratio / share), share))
        else:
            past_end = max(abs(float(row["up"])) - float(length) / 2, 0)
            gap = math.hypot(float(row["ahead"]), float(row["right"]), past_end)
            assert gap < 150 / int(megahertz)
    return found


@pytest.mark.parametrize("aim", AIMS)
@pytest.mark.parametrize("name", MOST_AT_MEDIAN)
def test_the_default_model_stays_close_above_nec(name, aim):
    found = [error for error, _ in errors(name, *aim)]
    assert min(found) >= -1.5
    assert median(found) <= MOST_AT_MEDIAN[name]


@pytest.mark.parametrize("aim", AIMS)
def test_a_yagi_is_not_cleared_where_it_is_over(aim):
    found = errors("yagi", *aim)
    assert all(share * 10 ** (error / 10) > 1 for error, share in found if share > 1)
    # Only among its elements, at fifty times the limit, may it be far too low.
    assert min(error for error, share in found if share < 50) >= -1.5


if __name__ == "__main__":
    for path in sorted(NEC.glob("*.csv")):
        decibels = [error for error, _ in errors(path.stem, *AIMS[0])]
        print(f"{path.stem}: {len(decibels)} points, {min(decibels):+.1f}, {median(decibels):+.1f}")
