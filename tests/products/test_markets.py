import pytest

import compliance_engine as engine

from support import DAY, close, codes, device, tx

# At 20 cm: 0.199 W/m² of Wi-Fi, and 7.92 W/m² of LoRa, which is over every market's limit.
WIFI = tx("2412 MHz", "20 dBm", id="wifi")
LORA = tx("902 MHz", "30 dBm", "6 dBi", id="lora", markets=["US", "CA"])


@pytest.fixture
def judged(rfcheck, write):
    def run(*flags, lora=None, **keys):
        path = write("gateway.json", device("20 cm", WIFI, LORA | (lora or {}), **keys))
        done = rfcheck("check", path, "--format", "json", "--as-of", DAY, *flags).json
        return [each["code"] for each in done["errors"]] or [
            (each["ruleset"], " ".join(each.get("markets", ())), *each.get("left_out", ()))
            for result in done["results"]
            for each in result["assessments"]
        ]

    return run


def test_a_transmitter_counts_only_in_its_own_markets():
    result = engine.check(engine.load_device(device("20 cm", WIFI, LORA, markets=["US", "EU"])))
    us, eu = result.assessments
    assert (us.verdict, us.limit_ratio) == ("fail", close(0.019894 + 7.9201 / (902 / 150)))
    assert (eu.verdict, eu.limit_ratio, eu.left_out) == ("pass", close(0.019894), ("lora",))


def test_the_command_line_comes_before_a_variant_and_that_before_its_file(judged):
    keys = {"markets": ["EU"], "variants": [{"name": "A"}, {"name": "B", "rules": ["rss-102"]}]}
    assert judged(**keys) == [("eu-1999-519", "EU", "lora"), ("rss-102", "")]
    assert judged("--market", "us, au", "--variant", "B", **keys) == [
        ("fcc", "US"),
        ("arpansa-s1", "AU", "lora"),
    ]
    assert judged("--rules", "eu-1999-519", **keys) == [("eu-1999-519", "")] * 2
    assert judged("--variant", "C", **keys) == ["unknown-variant"]


def test_a_rule_set_that_is_named_too_is_for_its_own_market_or_else_for_each(judged):
    assert judged("--market", "US,EU", "--rules", "kdb-447498", "--rules", "icnirp") == [
        ("fcc", "US"),
        ("kdb-447498", "US"),
        ("icnirp", "US"),
        ("icnirp", "EU", "lora"),
        ("eu-1999-519", "EU", "lora"),
    ]


def test_a_project_file_pins_editions_and_keeps_rules_of_no_market(rfcheck, write):
    write("rfcheck.toml", 'rules = ["fcc@1996", "rss-102", "icnirp@1998"]')
    done = rfcheck(
        "check", write("a.json", device("20 cm", WIFI, markets="US")), "--format", "json"
    )
    used = [(each["ruleset"], each["version"]) for each in done.json["results"][0]["assessments"]]
    assert used == [("fcc", "1996"), ("icnirp", "1998")]


@pytest.mark.parametrize(
    ("own", "market", "counts"),
    [("EU", "AT", True), ("DE", "EU", True), ("FR", "AT", False), ("us, eu", "EU", True)],
)
def test_a_union_and_its_members(judged, own, market, counts):
    assert judged("--market", market, lora={"markets": own}) == [
        ("eu-1999-519", market, *["lora"] * (not counts))
    ]


def test_workers_have_their_own_rules_in_europe(judged):
    assert judged("--market", "EU", tier="occupational") == [("eu-2013-35", "EU", "lora")]


def test_each_tier_has_its_own_in_every_command(rfcheck, write):
    flags = write("a.json", device("20 cm", WIFI, LORA)), "--market", "EU", "--tier", "both"
    done = rfcheck("check", *flags, "--format", "json")
    judged = [(each["ruleset"], each["tier"]) for each in done.json["results"][0]["assessments"]]
    assert (done.code, judged) == (0, [("eu-1999-519", "general"), ("eu-2013-35", "occupational")])
    assert rfcheck("verify", write("record.json", done.out)).code == 0
    assert "no answer" not in rfcheck("solve", *flags, "--for", "distance").out
    assert rfcheck("report", *flags, "-o", "a.html").code == 0


def test_an_unknown_market_is_an_error_wherever_it_stands(judged):
    assert judged("--market", "USA") == judged("--market", "AQ") == ["unknown-market"]
    assert judged("--market", "") == ["unknown-market"]
    assert judged("--rules", "fcc", lora={"markets": ["SU"]}) == ["unknown-market"]
    assert judged("--rules", "fcc", markets=["XX"]) == ["unknown-market"]
    assert judged("--market", "US", lora={"markets": []}) != [("fcc", "US", "lora")]


def test_a_market_may_go_by_an_alias_wherever_it_stands(judged):
    expected = [("ofcom", "GB")]
    assert judged("--market", "uk", lora={"markets": "GB"}) == expected
    assert judged(markets=["UK", "GB"], lora={"markets": ["UK"]}) == expected


def test_a_market_with_no_transmitter_has_no_verdict(rfcheck, write):
    path = write("a.json", device("20 cm", LORA))
    assert rfcheck("check", path, "--market", "EU").code == 2
    result = engine.check(engine.load_device(path), engine.load_rules(markets="US,EU"))
    assert ([each.markets for each in result.assessments], codes(result)[0]) == (
        [("US",)],
        "not-in-market",
    )


def test_a_rules_folder_adds_a_market(judged, write):
    write("mine/markets.toml", '[market.BR]\nrules = ["icnirp@1998"]')
    assert judged("--market", "BR", "--rules-dir", "mine") == [("icnirp", "BR", "lora")]
    write("mine/markets.toml", '[market.BR]\nrule = ["icnirp@1998"]')
    assert judged("--market", "BR", "--rules-dir", "mine") == ["bad-value"]


def test_another_markets_rule_set_counts_that_markets_transmitters(judged):
    expected = [("rss-102", "CA", "lora"), ("fcc", "CA")]
    assert judged(lora={"markets": "US"}, markets="CA", rules=["fcc"]) == expected
    assert judged("--market", "CA", "--rules", "fcc", lora={"markets": "US"}) == expected
    assert judged(lora={"markets": "CA"}, markets="CA", rules=["fcc"])[1] == ("fcc", "CA")
    assert judged(lora={"markets": "EU"}, markets="CA", rules=["fcc"])[1] == ("fcc", "CA", "lora")


def test_a_member_may_add_rules_of_its_own(judged):
    assert [each[0] for each in judged("--market", "DE")] == ["eu-1999-519", "bimschv-26"]


@pytest.mark.parametrize(("power", "verdicts"), [("1 mW", 1), ("1 W", 2)])
def test_rules_for_installations_are_not_asked_of_a_worn_device(rfcheck, write, power, verdicts):
    radio = {"frequency": "2450 MHz", "power": power, "gain": "0 dBi"}
    path = write("a.json", device("5 mm", radio, markets="IT"))
    (result,) = rfcheck("check", path, "--format=json").json["results"]
    assert (len(result["assessments"]), result["verdict"] == "exempt") == (verdicts, verdicts == 1)
    assert ("fixed installations" in str(result["assessments"][0].get("not_judged"))) == (
        verdicts == 1
    )
