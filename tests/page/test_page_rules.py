from asking import ask


def test_every_edition_reads_as_the_command_line_shows_it(rfcheck):
    for name in (each["name"] for sets in ask("start")["ruleSets"] for each in sets["editions"]):
        answer = ask("rules", name=name)
        assert answer["text"] == rfcheck("rules", "show", name).out
        for table in answer["tables"]:
            assert {len(row) for row in table["rows"]} == {len(table["heading"])}


def test_the_day_chooses_the_edition():
    assert ask("rules", name="fcc", day="2021-05-03")["title"].startswith("fcc@2021")
    assert not ask("rules", name="fcc", day="2020-01-01")["title"].startswith("fcc@2021")


def test_a_table_comes_with_its_clause():
    assert any("1.1310" in each["cite"] for each in ask("rules", name="fcc@2021")["tables"])


def test_an_unknown_rule_set_is_an_error():
    assert ask("rules", name="fc")["errors"][0]["code"] == "unknown-ruleset"
