import pytest

from support import close, device, tx

A = tx("902-928 MHz", "27 dBm", "2 dBi", id="a")
B = tx("2412 MHz", "20 dBm", "3 dBi", id="b")
C = tx("5180 MHz", "10 dBm", id="c")
SHEET = "Frequency (GHz),Power (mW),Gain (dBi),Distance (m)\n2.412,100,3,0.2\n"


@pytest.fixture
def compare(rfcheck, write):
    def run(old, new, *flags):
        paths = (
            write(f"{name}.{'json' if isinstance(each, dict) else 'csv'}", each)
            for name, each in (("old", old), ("new", new))
        )
        done = rfcheck("compare", *paths, "--format", "json", *(flags or ("--rules", "fcc")))
        assert done.code == int(done.json["raises"])
        return done.json

    return run


def raised(found):
    return [(each["transmitter"], each["key"]) for each in found["changes"] if each["raises"]]


@pytest.mark.parametrize(
    ("key", "milder", "worse"),
    [
        ("power", "26 dBm", "0.6 W"),
        ("gain", "2 dBi", "2 dBd"),
        ("tolerance", None, "1 dB"),
        ("loss", "1 dB", None),
        ("duty_cycle", "50 %", None),
        ("distance", "25 cm", None),
        ("frequency", "905-928 MHz", "905-930 MHz"),
        ("measured_sar", "1 W/kg", "1.1 W/kg"),
        ("markets", ["US"], ["US", "CA"]),
        ("markets", ["US"], None),
    ],
)
def test_each_input_has_its_direction(compare, key, milder, worse):
    old, new = (
        device("20 cm", {k: v for k, v in (A | {key: each}).items() if v})
        for each in (milder, worse)
    )
    assert raised(compare(old, new)) == [("a", key)]
    back = compare(new, old)
    assert ([each["key"] for each in back["changes"]], raised(back)) == ([key], [])


@pytest.mark.parametrize(
    ("key", "milder", "worse"),
    [
        ("tier", "occupational", "general"),
        ("body", "limb", "head_trunk"),
        ("reflection", "none", "full"),
    ],
)
def test_so_has_each_condition(compare, key, milder, worse):
    old, new = (device("20 cm", A, **{key: each}) for each in (milder, worse))
    assert (raised(compare(old, new)), raised(compare(new, old))) == ([(None, key)], [])


def test_other_units_forms_and_names_raise_nothing(compare):
    old = device("20 cm", B)
    assert [each["key"] for each in compare(old, SHEET)["changes"]] == ["id"]
    for same in ({"eirp": "23 dBm"}, {"power": "19 dBm", "tolerance": "1 dB", "gain": "3 dBi"}):
        assert not raised(
            compare(old, device("200 mm", tx("2.412 GHz", None, None, id="b") | same))
        )
    assert raised(compare(old, device("20 cm", tx("2412 MHz", None, None, id="b", eirp="24 dBm"))))


def test_losing_an_exemption_further_away_or_a_change_for_another_market_raises_nothing(compare):
    loud = A | {"power": "36 dBm", "gain": "-3 dBi", "duty_cycle": "45 %"}
    assert not raised(compare(device("40 cm", loud), device("41 cm", loud)))
    old, new = (
        device("1 m", B, A | {"markets": "US", "gain": each}) for each in ("2 dBi", "9 dBi")
    )
    assert not raised(compare(old, new, "--market", "EU"))


def test_a_new_transmitter_or_combination_raises(compare):
    assert raised(compare(device("1 m", A), device("1 m", A, C))) == [("c", "transmitter")]
    assert not raised(compare(device("1 m", A, C), device("1 m", A)))
    pairs = device("1 m", A, B, C, simultaneous=[["a", "b"], ["b", "c"], ["a", "c"]])
    one_radio = device("1 m", A, B | {"radio": "r"}, C | {"radio": "r"})
    for fewer in (pairs, one_radio):
        assert raised(compare(fewer, device("1 m", A, B, C))) == [(None, "simultaneous")]
        assert not raised(compare(device("1 m", A, B, C), fewer))


def test_each_variant_is_compared_in_each_market(compare):
    def family(gain, *more):
        variants = [{"name": "Indoor"}, {"name": "Outdoor", "set": {"a": {"gain": gain}}}, *more]
        return device("20 cm", A, markets=["US", "CA"], variants=variants)

    found = compare(family("3.5 dBi"), family("5.5 dBi", {"name": "New"}), "--as-of", "2026-06-01")
    changes = [
        (each["variant"], each["key"], each["old"], each["new"]) for each in found["changes"]
    ]
    assert changes == [("Outdoor", "gain", "3.5 dBi", "5.5 dBi"), ("New", "variant", None, "New")]
    (canada,) = (
        e for e in found["verdicts"] if (e["variant"], e["markets"]) == ("Outdoor", ["CA"])
    )
    # 1122 mW, then 1778 mW, over 4π × 400 cm², against 0.02619 × 902^0.6834 W/m².
    shares = [canada[side]["limit_ratio"] for side in ("old", "new")]
    assert (shares, canada["new"]["verdict"]) == (close([0.81470, 1.2912]), "fail")


@pytest.mark.parametrize(
    ("changed", "touched", "untouched"),
    [
        ({"power": "26 dBm"}, "2.1043(b)(1)", "2.1043(b)(2)"),
        ({"power": "28 dBm"}, "2.1043(a)", "2.1043(b)(1)"),
        ({"gain": "3 dBi"}, "2.1043(b)(2)", "2.1043(a)"),
        ({"distance": "19 cm"}, "2.1093(b)", "RSP-100"),
    ],
)
def test_the_clauses_follow_the_facts(compare, changed, touched, untouched):
    cites = str(compare(device("20 cm", A), device("20 cm", A | changed))["clauses"])
    assert touched in cites and untouched not in cites


def test_an_unclear_figure_that_grows_is_asked_about(rfcheck, write):
    for decibels in (1, 2):
        write(
            f"{decibels}.csv",
            SHEET.replace(")\n", "),Zeta (dB)\n").replace("0.2", f"0.2,{decibels}"),
        )
    pairs = ("1.csv", "1.csv"), ("2.csv", "1.csv"), ("1.csv", "2.csv")
    assert [rfcheck("compare", *each).code for each in pairs] == [0, 0, 2]


def test_a_record_is_a_side_unless_it_was_edited(rfcheck, write):
    text = rfcheck(
        "check", write("old.json", device("20 cm", A)), "--format", "json", "--distance", "1m"
    ).out
    write("record.json", text)
    done = rfcheck("compare", "record.json", "old.json", "--format", "json")
    assert (done.code, raised(done.json)) == (1, [("a", "distance")])
    write("record.json", text.replace("27 dBm", "30 dBm"))
    assert rfcheck("compare", "record.json", "old.json").code == 2


def test_a_pull_request_is_annotated_in_the_modules_file(rfcheck, write):
    for folder, power in (("base", "20 dBm"), ("head", "21 dBm")):
        module = f"name: M\ntransmitters:\n  - id: x\n    frequency: 2 GHz\n    eirp: {power}\n"
        write(f"{folder}/m.yaml", module)
        write(f"{folder}/host.json", {"name": "H", "distance": "1 m", "modules": {"m": "m.yaml"}})
    done = rfcheck("compare", "base", "head", "--format", "github")
    assert done.code == 1
    assert done.out.startswith("::error file=head/m.yaml,line=5,col=5,title=raises-exposure::")
    assert rfcheck("compare", "head", "base").code == 0
    assert rfcheck("compare", "head", "absent").code == 2


@pytest.mark.parametrize("chains", [1, 2])
def test_a_gain_or_power_that_rises_is_seen_across_chains(compare, chains):
    def both(power, gain):
        listed = [{"power": f"{power / chains} mW", "gain": gain}] * chains
        plain = tx("2412 MHz", f"{power} mW", gain, id="b")
        return device("1 m", plain), device(
            "1 m", tx("2412 MHz", None, None, id="b", chains=listed)
        )

    for old, new in zip(both(400, "2 dBi"), both(20, "8 dBi")[::-1], strict=True):
        assert {key[-4:] for _, key in raised(compare(old, new))} == {"gain"}
    for old, new in zip(both(20, "12 dBi"), both(40, "2 dBi")[::-1], strict=True):
        assert "power" in {key[-5:] for _, key in raised(compare(old, new))}
    assert not raised(compare(both(400, "2 dBi")[0], both(100, "2 dBi")[1]))


def test_a_list_of_bands_that_grows_into_its_gap_raises(compare):
    texts = "5150-5250 & 5725-5850", "5150-5350 & 5470-5850", "5150-5850"
    files = [device("20 cm", B | {"frequency": f"{each} MHz"}) for each in texts]
    sheets = [SHEET.replace("GHz", "MHz").replace("2.412", each) for each in texts]
    for few, more, whole in (files, sheets):
        for old, new in ((few, more), (more, whole)):
            assert [key for _, key in raised(compare(old, new))] == ["frequency"]
            assert not raised(compare(new, old))
    assert [each["key"] for each in compare(files[0], sheets[0])["changes"]] == ["id"]


def by_range(low, high):
    return {"900-915 MHz": f"{low} dBi", "0.915-0.93 GHz": f"{high} dBi", "2-3 GHz": f"{low} dBi"}


@pytest.mark.parametrize(
    ("old", "new", "raises"),
    [
        (by_range(1, 4), by_range(3, 4), [True]),
        (by_range(1, 4), by_range(3, 2), [True]),
        (by_range(1, 4), "4 dBi", [True]),
        (by_range(3, 4), by_range(1, 4), [False]),
        ("4 dBi", by_range(1, 4), []),
        (by_range(1, 4), by_range(1, 4) | {"2-3 GHz": "9 dBi"}, []),
    ],
)
@pytest.mark.parametrize("has_chains", [False, True])
def test_a_gain_may_rise_in_one_part_of_a_band(compare, old, new, raises, has_chains):
    def product(gain):
        chains = [{"power": "20 dBm", "gain": each} for each in ("0 dBi", gain)]
        own = {"chains": chains} if has_chains else {"power": "20 dBm", "gain": gain}
        return device("20 cm", {"id": "a", "frequency": "902-928 MHz"} | own)

    changes = compare(product(old), product(new))["changes"]
    assert [each["raises"] for each in changes if each["key"] == "gain"] == raises
