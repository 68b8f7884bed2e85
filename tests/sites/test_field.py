import math

import numpy as np
import pytest
from random_sites import metres, random_site, ruleset_of, with_places

import compliance_engine as engine
from compliance_engine.sites.array_geometry import ARRAY_MATHS
from compliance_engine.sites.bands import Band
from compliance_engine.sites.field import Field, grid, place_shares, shares, shares_in
from compliance_engine.sites.patterns.model import Cut

FCC = engine.load_rules(["fcc@2021"])
MAST = {
    "name": "Mast",
    "transmitters": [
        {"id": "a", "frequency": "2 GHz", "eirp": "1 kW", "antenna": {"position": metres(0, 0, 5)}}
    ],
}
ANYWHERE = {"at": metres(50, 0, 0)}
TOTALS = """
id: totals
version: "1"
title: Totals
in_force: {from: 2000-01-01}
uses: [oet-65@97-01]
rules:
  together:
    title: A limit that falls with what all antennas give, and with the nearest
    kind: limit
    cite: House rule
    require: peak_density <= 5 W/m^2 * least(distance) / 1 m / (1 + total(peak_density) / 9 W/m^2)
"""


def own_rules(folder, text):
    (folder / "totals.yaml").write_text(text)
    return engine.load_rules("totals", rules_dirs=folder)


def assert_same_as_check(seed, rules, tier):
    site, random = random_site(seed), np.random.default_rng(seed)
    antenna = [float(each[:-2]) for each in site["transmitters"][0]["antenna"]["position"]]
    offsets = random.normal(size=(6, 3)) * [[0.03], [0.3], [1], [4], [15], [90]]
    points = (antenna + offsets).round(4)
    walled = with_places(site, ANYWHERE | {"attenuation": "3 dB"})
    found = shares(walled, ruleset_of(rules), tier, points, walled.places[0])
    for point, share in zip(points, found, strict=True):
        device = with_places(site, {"at": metres(*point), "attenuation": "3 dB"})
        (assessment,) = engine.check(device, rules, tier=tier).assessments
        assert math.isnan(share) == (assessment.verdict == "needs_evaluation")
        assert (share > 1) == (assessment.verdict == "fail")
        ratios = [each.ratio for each in assessment.findings if each.kind == "limit" and each.ratio]
        if ratios and not math.isnan(share):
            assert share == pytest.approx(max(ratios), rel=1e-9)


@pytest.mark.parametrize("name", ["fcc@2021", "rss-102@6", "icnirp@2020", "nisv", "eu-2013-35"])
@pytest.mark.parametrize("seed", range(3))
def test_the_field_is_what_check_finds_at_named_points(name, seed):
    tier = "occupational" if name == "eu-2013-35" or seed == 2 else "general"
    assert_same_as_check(seed, engine.load_rules([name]), tier)


@pytest.mark.parametrize("seed", range(3))
def test_a_users_totals_are_worked_out_for_each_point(seed, tmp_path):
    assert_same_as_check(seed, own_rules(tmp_path, TOTALS), "general")


@pytest.mark.parametrize("seed", range(2))
def test_a_total_may_have_no_value_at_some_points(seed, tmp_path):
    fallback = """    when: defined(total(peak_density))
  alone: {title: Alone, kind: limit, cite: House rule, require: distance >= 0.5 m}
"""
    assert_same_as_check(seed, own_rules(tmp_path, TOTALS + fallback), "general")


@pytest.mark.parametrize("seed", range(4))
def test_searching_only_some_points_gives_what_searching_all_does(seed, monkeypatch):
    field = Field(with_places(random_site(seed), ANYWHERE), ruleset_of(FCC), "general")
    points = np.random.default_rng(seed).uniform((-12, -12, 2), (12, 12, 9), (20_000, 3))
    quick = field.at(points)
    monkeypatch.setattr(Band, "judge", Band.whole)
    for found, expected in zip(quick, field.at(points), strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_rules_cut_down_to_a_transmitter_give_what_the_whole_rules_do(seed, monkeypatch):
    """In these bands, an antenna's length and gain turn some of the model's cases."""
    site, random = random_site(seed, 2), np.random.default_rng(seed)
    for each in site["transmitters"]:
        each.pop("aperture", None)
        each["frequency"] = random.choice(["88-108 MHz", "280-470 MHz", "0.7-2.7 GHz"]).item()
        each["gain"] = random.choice(["-12 dBi", "3 dBi", "12 dBi", "19 dBi"]).item()
        each["antenna"]["kind"] = random.choice(["panel", "collinear", "yagi"]).item()
    site.pop("simultaneous", None)
    field = Field(with_places(site, ANYWHERE), ruleset_of(FCC), "general")
    offsets = random.normal(size=(200, 3)) * random.choice([0.3, 2, 10], (200, 1))
    points = field.site.antennas[0].position + offsets
    quick = field.at(points)
    monkeypatch.setattr(Band, "judge", Band.whole)
    for found, expected in zip(quick, field.at(points), strict=True):
        np.testing.assert_allclose(found, expected, rtol=1e-9)


@pytest.mark.parametrize("far", ["", " * reach"])
@pytest.mark.parametrize("swept", ["frequency", "2 * frequency / 2"])
@pytest.mark.parametrize("other", ["", ", distance >= wavelength"])
def test_a_notch_that_a_transmitters_own_figures_place_in_its_band(far, swept, other, tmp_path):
    """The limit is a tenth from 2.0 to 2.1 GHz. `reach` is 1, but is written to read the point."""
    start = f"peak_eirp / 500 W * 1 GHz{far}"
    text = (
        TOTALS.partition("rules:")[0]
        + f"""values:
  reach: {{cases: [{{when: peak_eirp < 1 W, is: distance / 1 m}}, {{is: 1}}]}}
  allowed:
    cases:
      - {{when: {swept} > {start} and {swept} < 1.05 * {start}, is: 1 W/m^2}}
      - {{is: 10 W/m^2}}
rules:
  notch: {{title: Notch, kind: limit, cite: House rule, require: [peak_density <= allowed{other}]}}
"""
    )
    wide = MAST | {"transmitters": [MAST["transmitters"][0] | {"frequency": "1.6-2.5 GHz"}]}
    ruleset = ruleset_of(own_rules(tmp_path, text))
    found = shares(with_places(wide, ANYWHERE), ruleset, "general", [[5, 0, 5], [10, 0, 5]])
    assert found == pytest.approx([1000 / (4 * math.pi * each**2) for each in (5, 10)])


def test_fields_that_share_their_geometry_give_what_each_does_alone():
    site = with_places(random_site(4), ANYWHERE)
    rulesets = engine.load_rules(["fcc@2021", "rss-102@6"]).rulesets
    fields = [Field(site, each, tier) for each in rulesets for tier in ("general", "occupational")]
    for each in fields:
        each.chunk = 60
    points = np.random.default_rng(0).uniform((-12, -12, 2), (12, 12, 9), (100, 3))
    for field, found in zip(fields, shares_in(fields, points), strict=True):
        np.testing.assert_array_equal(found, shares_in([field], points)[0])


def test_shares_follow_the_inverse_square_and_report_progress():
    ranges, done = np.linspace(1, 100, 400_000), []
    points = np.outer(ranges, (0, 1, 0)) + np.array([0, 0, 5])
    walled = with_places(MAST, ANYWHERE | {"attenuation": "10 dB"})
    found = shares(walled, ruleset_of(FCC), "general", points, walled.places[0], done.append)
    assert np.allclose(found, 1000 / (4 * math.pi * ranges**2) / 10 / 10, rtol=1e-9, atol=0)
    assert len(done) > 1
    assert sum(done) == 400_000


def test_there_is_no_share_in_an_antenna():
    found = shares(with_places(MAST, ANYWHERE), ruleset_of(FCC), "general", [[0, 0, 5], [0, 0, 0]])
    assert np.isnan(found).tolist() == [True, False]


def test_a_formula_that_breaks_is_an_input_error(tmp_path):
    broken = TOTALS.replace("least(distance) / 1 m", "sqrt(9 - distance / 1 m)")
    ruleset = ruleset_of(own_rules(tmp_path, broken))
    with pytest.raises(engine.InputError, match=r"cannot be worked out at \[30 m, 0 m, 0 m\]"):
        shares(with_places(MAST, ANYWHERE), ruleset, "general", [[1, 0, 0], [30, 0, 0]])


def test_too_many_points_are_refused_before_any_work():
    points = np.broadcast_to(np.zeros(3), (300_000_000, 3))
    with pytest.raises(engine.InputError, match="the most is 1,000,000,000"):
        shares(with_places(random_site(0), ANYWHERE), ruleset_of(FCC), "general", points)


@pytest.mark.parametrize("rows", [1, 2, 37, 360])
@pytest.mark.parametrize("is_even", [True, False])
def test_array_losses_are_those_of_the_cut(rows, is_even):
    random = np.random.default_rng(rows)
    angles = np.arange(rows) * 360 / rows if is_even else np.sort(random.uniform(0, 360, rows))
    cut = Cut(tuple(angles), tuple(random.uniform(0, 40, rows)))
    start = np.append(random.uniform(-360, 180, 300), [-360, -180, 0, 180])
    end = start + random.choice([0, 0.3, 5, 180], len(start))
    assert ARRAY_MATHS.loss(cut, start) == pytest.approx([cut.loss(each) for each in start])
    least = [cut.least_loss(*span) for span in zip(start, end, strict=True)]
    assert ARRAY_MATHS.least_loss(cut, start, end) == pytest.approx(least)


@pytest.mark.parametrize("seed", range(12))
def test_no_point_is_worse_than_the_bound_around_it(seed):
    field = Field(with_places(random_site(seed, 4), ANYWHERE), ruleset_of(FCC), "general")
    random = np.random.default_rng(seed)
    centres = random.normal(size=(3000, 3)) * random.choice([5, 20], (3000, 1))
    for radius in (0.02, 0.3, 3):
        moves = random.normal(size=centres.shape)
        near = field.at(centres + radius * moves / np.linalg.norm(moves, axis=1, keepdims=True))
        bound = field.at(centres, radius)
        is_judged = bound.firm_verdict < 2
        assert is_judged.mean() > 0.5
        assert (near.share <= bound.share * (1 + 1e-9))[is_judged].all()
        assert (near.verdict <= bound.verdict)[is_judged].all()


def test_a_grid_covers_the_polygon_with_its_edges():
    corners = [metres(*each) for each in [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]]
    surface = {"corners": corners, "height": "1 m", "step": "1 m"}
    device = with_places(MAST, {"surface": surface})
    points = grid(device.places[0])
    assert points.tolist() == [[x, y, 1] for y in range(3) for x in range(3) if x + y < 4]
    (found,) = place_shares([Field(device, ruleset_of(FCC), "general")], device.places[0], points)
    assert found[0] == pytest.approx(1000 / (4 * math.pi * 2**2) / 10)


def test_a_facades_grid_reaches_its_far_end_and_its_top():
    wall = {"from": metres(1, 1), "to": metres(4, 5), "bottom": "0 m", "top": "3 m", "step": "4 m"}
    points = grid(with_places(MAST, {"facade": wall}).places[0])
    along = [(1, 1), (3.4, 4.2), (4, 5)]
    assert points == pytest.approx(np.array([(*each, z) for z in (0, 3) for each in along]))
