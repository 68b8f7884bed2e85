"""Many transmitters and groups, judged in step, stand exactly as they do one by one."""

import random

import pytest

import compliance_engine as engine
from compliance_engine.devices.extras import with_extras
from compliance_engine.engine.bulk import standing_at
from compliance_engine.engine.evaluation import evaluate

from support import one_rule, rules, rules_from, tx


def crowd(chance):
    """Near enough to each other to start in step, and near enough to a limit to part."""
    bands = [chance.choice([0.1, 14, 280, 880, 1480, 2400, 5900, 28000]) for _ in range(2)]
    metres = chance.choice([0.004, 0.02, 0.045, 0.1, 0.2, 0.3, 2])
    watts = chance.choice([0.5, 3, 12]) * metres**2
    transmitters = []
    for number in range(32):
        low = chance.choice(bands) * chance.uniform(1, 1.06)
        band = f"{low:.5f}-{low * chance.choice([1.01, 1.05]):.5f} MHz"
        power = f"{watts * chance.uniform(0.02, 3):.9f} W"
        transmitters.append(tx(band, power, id=f"t{number}", radio=f"r{number % 16}"))
    radios = [f"r{number}" for number in range(16)]
    groups = {tuple(sorted(chance.sample(radios, chance.randint(2, 4)))) for _ in range(50)}
    data = {"name": "Crowd", "distance": f"{metres} m", "transmitters": transmitters}
    return engine.load_device(data | {"simultaneous": sorted(map(list, groups))})


def figures(standing, outcomes):
    verdict, deciding, device, groups = standing.decision
    whole = [each.ratio for each in (deciding, *device[:3])], device.blocked, device.of_limit
    routes = {tuple(part.cleared.rule for part in each.parts) for each in groups}
    own = [[each._replace(at=0.0) for each in one] for one in outcomes]
    return verdict, whole, routes, standing.limit_ratio(), standing.used(), standing.shares, own


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["fcc", "rss-102", "kdb-447498", "bimschv-26", "italy@2003"])
def test_it_stands_as_check_has_it(name, seed):
    (ruleset,), device = rules(name).rulesets, crowd(random.Random(f"{name}{seed}"))
    given = ruleset, "general", with_extras(device, ruleset.extras), device.groups
    slow = evaluate(*given)
    expected = figures(slow.standing, [each.outcomes for each in slow.by_transmitter])
    assert figures(*standing_at(*given)) == expected


def test_a_formula_that_breaks_names_its_transmitter():
    (ruleset,) = rules_from(one_rule("eirp <= 1 W * sqrt(30 - eirp / 1 W)")).rulesets
    listed = [tx("1 GHz", f"{n}.5 W", id=f"t{n}") for n in range(40)]
    device = engine.load_device({"name": "Crowd", "distance": "1 m", "transmitters": listed})
    with pytest.raises(engine.InputError, match='"t30"'):
        standing_at(ruleset, "general", device.transmitters, ())
