"""FCC and RSS-102 verdicts, worked out from the regulations with none of the engine's parts."""

import math
import random

import pytest

from support import assess, device, tx

NO_ROUTE = math.inf


def density(source, cm):
    return source["eirp"] / (4 * math.pi * cm**2)


def fcc_limit(source, cm):
    mhz = source["mhz"]
    limit = 180 / mhz**2 if mhz < 30 else 0.2 if mhz < 300 else min(mhz / 1500, 1)
    return density(source, cm) / limit


def fcc_exemption(source, cm):
    mhz, erp, metres = source["mhz"], source["eirp"] / 10**0.215, cm / 100
    routes = [NO_ROUTE]
    if 300 <= mhz <= 6000 and cm <= 40:
        at_20_cm = min(2.04 * mhz, 3060)
        exponent = -math.log10(60 / (at_20_cm * math.sqrt(mhz / 1000)))
        routes.append(max(source["power"], erp) / (at_20_cm * (min(cm, 20) / 20) ** exponent))
    if metres >= 299.792458 / mhz / (2 * math.pi):
        watts = 3450 / mhz**2 if mhz < 30 else 3.83 if mhz < 300 else min(0.0128 * mhz, 19.2)
        routes.append(erp / 1000 / (watts * metres**2))
    return min(routes)


def fcc(sources, cm):
    limits = [fcc_limit(each, cm) if cm >= 20 else NO_ROUTE for each in sources]
    if cm >= 20 and sum(limits) > 1:
        return "fail"
    if sum(each["power"] for each in sources) < 1:
        return "exempt"
    if sum(fcc_exemption(each, cm) for each in sources) <= 1:
        return "exempt"
    return "pass" if cm >= 20 else "needs_evaluation"


def canadian_row(mhz):
    """The reference level in W/m², and the exempt EIRP in W."""
    if mhz < 20:
        return 2, 1
    if mhz < 48:
        return 8.944 / mhz**0.5, 4.49 / mhz**0.5
    if mhz < 300:
        return 1.291, 0.6
    return (0.02619 * mhz**0.6834, 0.0131 * mhz**0.6834) if mhz < 6000 else (10, 5)


def rss_102(sources, cm):
    if sum(10 * density(each, cm) / canadian_row(each["mhz"])[0] for each in sources) > 1:
        return "fail"
    exempt = sum(each["eirp"] / 1000 / canadian_row(each["mhz"])[1] for each in sources) <= 1
    return "exempt" if exempt else "pass"


@pytest.mark.parametrize(
    ("name", "calculate", "nearest", "verdicts"),
    [("fcc@2021", fcc, 0.5, 4), ("rss-102@6", rss_102, 21, 3)],
)
def test_verdicts(name, calculate, nearest, verdicts):
    chance, seen = random.Random(1), set()

    def spread(low, high):
        return float(f"{low * (high / low) ** chance.random():.7g}")

    for _ in range(600):
        cm, sources, members = spread(nearest, 300), [], []
        for _ in range(chance.randint(1, 3)):
            mhz, mw, dbi = spread(10.1, 90_000), spread(0.1, 30_000), chance.randint(-5, 9)
            duty, tolerance, loss = (chance.choice(each) for each in ([100, 40], [0, 1], [0, 2]))
            power = mw * 10 ** (tolerance / 10) * duty / 100
            sources.append({"mhz": mhz, "power": power, "eirp": power * 10 ** ((dbi - loss) / 10)})
            keys = {"duty_cycle": f"{duty} %", "tolerance": f"{tolerance} dB", "loss": f"{loss} dB"}
            members.append(tx(f"{mhz} MHz", f"{mw} mW", f"{dbi} dBi", **keys))
        data, expected = device(f"{cm} cm", *members), calculate(sources, cm)
        assert assess(data, name).verdict == expected, data
        seen.add(expected)
    assert len(seen) == verdicts
