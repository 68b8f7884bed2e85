"""Expected shares are EIRP / (4π r²) over the FCC's limit: f/1500 mW/cm² up to 1500 MHz, then 1."""

import math

import pytest

import compliance_engine as engine

from support import close, codes, faults, refused, rules

MODEM = """\
name: Modem
distance: 50 cm
transmitters:
  - {id: b12, radio: lte, frequency: 699-716 MHz, power: 24 dBm, gain: 1 dBi}
  - {id: b4, radio: lte, frequency: 1710-1755 MHz, power: 24 dBm, gain: 1 dBi, distance: 1 m}
"""
WIFI = {"id": "wifi", "frequency": "2412 MHz", "power": "27 dBm", "gain": "0 dBi"}


def share(dbm, megahertz=1500, centimetres=20):
    return 10 ** (dbm / 10) / (4 * math.pi * centimetres**2) / (min(megahertz, 1500) / 1500)


@pytest.fixture
def load(write):
    write("modem.yaml", MODEM)

    def loaded(**keys):
        data = {"name": "Gateway", "distance": "20 cm", "modules": {"cell": "modem.yaml"}} | keys
        path = write("gateway.json", {key: each for key, each in data.items() if each is not None})
        return engine.load_devices(path)

    return loaded


@pytest.fixture
def own(load):
    """One transmitter of the host's own, after one variant."""

    def loaded(transmitter, **variant):
        listed = [{"id": "a", "frequency": "2412 MHz"} | transmitter]
        (device,) = load(modules=None, transmitters=listed, variants=[{"name": "V"} | variant])
        return device.transmitters[0]

    return loaded


def worst(device):
    return engine.check(device, rules("fcc")).assessments[0].limit_ratio


def together(device):
    ids = [each.radio for each in device.transmitters]
    return {frozenset(ids[radio[0]] for radio in group) for group in device.groups}


def test_the_host_gives_the_distance_and_each_fitting_adds(load):
    (device,) = load(modules={"a": "modem.yaml", "b": {"from": ".\\modem.yaml"}})
    assert [each.id for each in device.transmitters] == ["a/b12", "a/b4", "b/b12", "b/b4"]
    assert {each.distance["general"] for each in device.transmitters} == {0.2}
    assert worst(device) == close(2 * share(25, 699))


def test_only_the_variants_are_judged_and_each_by_itself(load):
    variants = [
        {"name": "Far", "like": "Kit", "distance": "30 cm", "without": ["cell/b12"]},
        {"name": "Kit", "set": {"wifi": {"gain": "8 dBi"}}},
        {"name": "Bare", "like": "Far", "without": "cell"},
    ]
    found = {each.variant: worst(each) for each in load(transmitters=[WIFI], variants=variants)}
    assert found == {
        "Far": close(share(35, centimetres=30) + share(25, centimetres=30)),
        "Kit": close(share(35) + share(25, 699)),
        "Bare": close(share(35, centimetres=30)),
    }


@pytest.mark.parametrize("order", [1, -1])
def test_the_most_particular_name_wins_wherever_it_stands(load, order):
    names = {"cell": {"gain": "9 dBi", "loss": "3 dB"}, "cell/lte": {"gain": "6 dBi"}}
    names["cell/b12"] = {"gain": "0 dBi"}
    (device,) = load(variants=[{"name": "V", "set": dict(list(names.items())[::order])}])
    assert [each.inputs["gain"] for each in device.transmitters] == close([1, 10**0.6])
    assert [each.inputs["loss"] for each in device.transmitters] == close([10**0.3] * 2)


@pytest.mark.parametrize(
    ("band", "decibels"), [("700-800 MHz", 1), ("800-1000 MHz", 4), ("0.9 GHz", 4), ("2 GHz", 2)]
)
def test_a_gain_by_range_is_the_greatest_over_the_band(own, band, decibels):
    gains = {"0.6-0.9 GHz": "1 dBi", "900-1200 MHz": "4 dBi", "1700-2700 MHz": "2 dBi"}
    stated = own({"power": "1 W", "gain": gains}, set={"a": {"frequency": band}})
    assert stated.inputs["gain"] == close(10 ** (decibels / 10))


@pytest.mark.parametrize("band", ["599-700 MHz", "1100-1800 MHz", "2600-2701 MHz", "5 GHz"])
def test_a_band_must_be_covered_whole(own, band):
    gains = {"600-1200 MHz": "1 dBi", "1700-2700 MHz": "2 dBi"}
    with refused("band-not-covered", "variants[0].set.a.gain"):
        own({"frequency": band, "power": "1 W"}, set={"a": {"gain": gains}})


def test_a_gain_goes_to_every_chain(own):
    chains = [{"power": "1 W", "gain": "0 dBi"}] * 2
    inputs = own({"chains": chains}, set={"a": {"gain": {"2-3 GHz": "10 dBi"}}}).inputs
    assert [inputs["chain[0].gain"], inputs["chain[1].gain"]] == close([10, 10])


@pytest.mark.parametrize(
    ("stated", "name", "value"),
    [
        ({"eirp": "20 dBm"}, "stated_eirp", 1.0),
        ({"erp": "1 W"}, "stated_erp", 10.0),
        ({"field_strength": "1 V/m @ 3 m"}, "field_strength", 10**0.5),
        ({"field_strength": "1 W/m^2 @ 3 m"}, "field_density", 10.0),
    ],
)
def test_a_radiated_power_follows_its_antenna_or_is_refused(own, stated, name, value):
    ten_more = {"a": {"gain": "9 dBi", "loss": "0 dB"}}
    known = stated | {"gain": "2 dBi", "loss": "3 dB"}
    assert own(known, set=ten_more).inputs[name] == close(value)
    with refused("bad-combination", "variants[0].set.a.gain"):
        own(stated, set=ten_more)


def test_a_measurement_stays_where_it_was_made(own, load, write):
    sar = {"power": "20 dBm", "measured_sar": "1 W/kg"}
    for moved in ({"distance": "5 mm"}, {"set": {"a": {"distance": "5 mm"}}}):
        assert own(sar, **moved).inputs["measured_sar.distance"] == close(0.2)
    write("modem.yaml", {"name": "M", "distance": "25 mm", "transmitters": [WIFI | sar]})
    (device,) = load(distance="5 mm")
    assert device.transmitters[0].inputs["measured_sar.distance"] == close(0.025)
    assert engine.check(device, rules("fcc")).verdict == "needs_evaluation"


@pytest.mark.parametrize(
    "more", [{"power": "21 dBm"}, {"gain": "3 dBi"}, {"duty_cycle": "60 %"}, {"frequency": "5 GHz"}]
)
def test_a_measurement_does_not_hold_for_more(own, more):
    sar = {"power": "20 dBm", "duty_cycle": "50 %", "measured_sar": "1 W/kg"}
    with refused("bad-combination", f"variants[0].set.a.{next(iter(more))}"):
        own(sar, set={"a": more})
    assert "measured_sar" not in own(sar, set={"a": more | {"measured_sar": "none"}}).inputs
    assert own(sar, set={"a": {"power": "19 dBm"}}).inputs["measured_sar"] == 1


def test_a_limbs_sar_does_not_clear_a_head(load, write):
    sar = WIFI | {"measured_sar": "1 W/kg"}
    write("modem.yaml", {"name": "M", "distance": "5 mm", "body": "limb", "transmitters": [sar]})
    assert faults(load)[0].code == "bad-combination"
    assert load(body="limb")


@pytest.mark.parametrize(
    ("host", "expected"),
    [
        (None, ["cell/a cell/b wifi", "cell/c wifi"]),
        ([], ["cell/a cell/b"]),
        ([["cell"], ["wifi"]], ["cell/a cell/b"]),
        ([["cell/c", "wifi"], ["cell"]], ["cell/a cell/b", "cell/c wifi"]),
    ],
)
def test_a_module_keeps_its_own_sums_whatever_the_host_says(load, write, host, expected):
    radios = [WIFI | {"id": name} for name in "abc"]
    write("modem.yaml", {"name": "M", "transmitters": radios, "simultaneous": [["a", "b"], ["c"]]})
    (device,) = load(transmitters=[WIFI], simultaneous=host)
    assert together(device) == {frozenset(each.split()) for each in expected}
    assert not device.warnings
    (forgotten,) = load(transmitters=[WIFI], simultaneous=[["wifi"]])
    assert [each.code for each in forgotten.warnings] == ["radio-not-listed"] * 3


def test_a_placeholder_names_no_radio_in_a_module_either(load, write):
    radios = [WIFI | {"id": name, "radio": "N/A"} for name in "ab"]
    write("modem.yaml", {"name": "M", "transmitters": radios})
    (device,) = load()
    assert worst(device) == close(2 * share(27))
    assert [(w.code, w.file.endswith("modem.yaml")) for w in device.warnings] == [
        ("placeholder-radio", True)
    ]


def test_a_module_may_be_a_variant_of_another_product(load, write):
    variants = [{"name": "Low"}, {"name": "High", "set": {"m": {"gain": "6 dBi"}}}]
    write(
        "boards/board.json", {"name": "B", "modules": {"m": "../modem.yaml"}, "variants": variants}
    )
    with refused("conflicting-values", "modules.board"):
        load(modules={"board": "boards/board.json"})
    entry = {"from": "boards/board.json", "variant": "High", "set": {"m": {"power": "20 dBm"}}}
    (device,) = load(modules={"board": entry})
    assert worst(device) == close(share(26, 699))
    assert [each.name for each in device.modules] == ["board", "board/m"]


def test_a_modules_slips_are_those_of_the_module_alone(load, write):
    def warned(density):
        claimed = WIFI | {"claimed": {"power_density": density}}
        write("modem.yaml", {"name": "M", "distance": "20 cm", "transmitters": [claimed]})
        return codes(engine.check(load(distance="1 m")[0], rules("fcc")))

    assert (warned("0.0997 mW/cm^2"), warned("0.05 mW/cm^2")) == ([], ["claim-mismatch"])


UNCLEAR = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm),Zeta (dB)\nx,2412,27,0,20,{}\n"


def test_what_a_sheet_leaves_unclear_is_tried_in_the_product(load, write):
    """Alone it is at 10 %, or at 20 % if the unknown 3 dB add."""
    write("radio.csv", UNCLEAR.format(3))

    def checked(gain, **entry):
        module = {"from": "radio.csv", "set": {"x": {"gain": gain}}} | entry
        return engine.check(load(modules={"m": module})[0], rules("fcc@1996"))

    (question,) = faults(checked, "8 dBi")
    assert question.file.endswith("radio.csv") and question.cell.column == 6
    assert checked("8 dBi", columns={"Zeta (dB)": "ignore"}).verdict == "pass"
    mild = checked("3 dBi")
    assert (mild.verdict, len(mild.subject.doubts)) == ("pass", 1)


def test_what_two_sheets_leave_unclear_is_tried_together(load, write):
    """Each is at 31.5 %, or at 63 %: only both at their worst fail."""
    write("radio.csv", UNCLEAR.format(3))
    module = {"from": "radio.csv", "set": {"x": {"gain": "5 dBi"}}}
    (device,) = load(modules={"a": module, "b": module})
    assert faults(engine.check, device, rules("fcc@1996"))[0].file.endswith("radio.csv")


def variant(**keys):
    return {"transmitters": [WIFI], "variants": [{"name": "V"} | keys]}


@pytest.mark.parametrize(
    ("keys", "code", "path"),
    [
        (variant(set={"wfii": {"gain": "9 dBi"}}), "unknown-name", "variants[0].set.wfii"),
        (variant(set={"lte": {"gain": "9 dBi"}}), "unknown-name", "variants[0].set.lte"),
        (variant(set={"wifi": {"gian": "9 dBi"}}), "unknown-key", "variants[0].set.wifi.gian"),
        (variant(set={"wifi": {"gain": "9 dB"}}), "ambiguous-unit", "variants[0].set.wifi.gain"),
        (variant(set={"wifi": {"loss": None}}), "wrong-type", "variants[0].set.wifi.loss"),
        (variant(set={"wifi": {"radio": "cell/lte"}}), "bad-value", "variants[0].set.wifi"),
        (variant(without=["cel"]), "unknown-name", "variants[0].without[0]"),
        (variant(without=["cell", "wifi"]), "bad-value", "variants[0].without"),
        (variant(without=["wifi"], set={"wifi": {"loss": "1 dB"}}),
         "bad-combination", "variants[0].set.wifi"),
        (variant(like="W"), "unknown-variant", "variants[0].like"),
        (variant(like="V"), "cycle", "variants[0].like"),
        (variant(markets=["XX"]), "unknown-market", "variants[0].markets"),
        (variant(distnace="1 cm"), "unknown-key", "variants[0].distnace"),
        ({"variants": [{"name": "V"}] * 2}, "duplicate-name", "variants[1].name"),
        ({"variants": []}, "bad-value", "variants"),
        ({"transmitters": [WIFI | {"radio": "cell/lte"}]}, "duplicate-name", "transmitters[0]"),
        ({"simultaneous": [["cel"]]}, "unknown-radio", "simultaneous[0][0]"),
        ({"modules": {"m": "gateway.json"}}, "cycle", "modules.m.from"),
        ({"modules": {"m": "absent.yaml"}}, "unreadable-file", "modules.m.from"),
        ({"modules": {"a/b": "modem.yaml"}}, "bad-value", "modules.a/b"),
    ],
)  # fmt: skip
def test_a_slip_is_refused_at_its_place(load, keys, code, path):
    with refused(code, path):
        load(**keys)


def test_a_hosts_silence_does_not_undo_a_reflection(load, write):
    write("modem.yaml", MODEM + "reflection: full\n")
    with refused("missing-key", "modules.cell"):
        load()
    assert worst(load(reflection="full")[0]) == close(4 * share(25, 699))


@pytest.mark.parametrize(("depth", "width"), [(10, 1), (3, 25)])
def test_nesting_is_limited(load, write, depth, width):
    for level in range(depth):
        inner = f"{level + 1}.json" if level < depth - 1 else "modem.yaml"
        write(f"{level}.json", {"name": "L", "modules": {f"m{n}": inner for n in range(width)}})
    assert faults(load, modules={"m": "0.json"})[0].code == "too-large"


def test_expansion_is_limited(load):
    many = [WIFI | {"id": str(n)} for n in range(300)]
    with refused("too-large", "variants"):
        load(transmitters=many, variants=[{"name": str(n)} for n in range(2000)])


RANGES = {"800-1000 MHz": "0 dBi", "2400-2500 MHz": "9 dBi"}


@pytest.mark.parametrize("depth", [1, 2])
@pytest.mark.parametrize(
    "keys",
    [
        {"power": "30 dBm", "gain": RANGES},
        {"eirp": "30 dBm", "gain": RANGES},
        {"chains": [{"power": "30 dBm", "gain": RANGES}]},
    ],
)
def test_a_modules_gain_by_range_follows_its_band(load, write, keys, depth):
    write("1.json", {"name": "M", "transmitters": [{"id": "a", "frequency": "900 MHz"} | keys]})
    write("2.json", {"name": "Board", "modules": {"inner": "1.json"}})

    def moved(*bands):
        first, last = ({"m": {"frequency": each}} for each in bands)
        modules = {"m": {"from": f"{depth}.json", "set": first}}
        return load(modules=modules, variants=[{"name": "V", "set": last}])[0]

    assert worst(moved("915 MHz", "2450 MHz")) == close(share(39))
    assert worst(moved("2450 MHz", "900 MHz")) == close(share(30, 900))
    with pytest.raises(engine.InputError) as caught:
        moved("915 MHz", "5800 MHz")
    assert [(d.code, d.file[-6:]) for d in caught.value.diagnostics] == [
        ("band-not-covered", "1.json")
    ]
