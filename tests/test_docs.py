"""The manual's links lead somewhere, and its examples work as printed."""

import json
import re
import shlex

import pytest
import yaml

from compliance_engine.tables.sources.kinds import WORKBOOK_ENDINGS

from support import EXAMPLES, HEADER, ROOT, check

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WALKED = [page for page in PAGES if "ave this as `" in page.read_text("utf-8")]


def blocks(page, language):
    text = (ROOT / page).read_text("utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def links(page):
    found = re.findall(r'(?:\]\(|src=")([\w./-]*)(?:#([\w-]+))?[)"]', page.read_text("utf-8"))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def files(page):
    """Those that the page tells its reader to save."""
    pattern = r"ave this as `(.+?)`:\s+```\w+\n(.*?)```"
    return dict(re.findall(pattern, (ROOT / page).read_text("utf-8"), re.DOTALL))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in links(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors(target), f"{target}#{anchor}"


def test_the_readme_links_to_every_page():
    assert {each.resolve() for each in PAGES[1:]} <= {target for target, _ in links(PAGES[0])}


def test_every_built_in_warning_is_in_the_manual():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    sections = [
        section
        for path in (ROOT / "rules").glob("*/*.yaml")
        for section in re.findall(r"^warnings:\n((?: .*\n|\n)*)", path.read_text("utf-8"), re.M)
    ]
    codes = set(re.findall(r"^  ([\w-]+):", "".join(sections), re.MULTILINE))
    assert "reactive-near-field" in codes
    assert {code for code in codes if f"`{code}`" not in manual} == set()


def test_ci_runs_the_readmes_test_command():
    assert blocks("README.md", "sh")[1].strip() in (ROOT / ".ci/run").read_text("utf-8")


@pytest.mark.parametrize("page", WALKED, ids=lambda page: page.name)
def test_a_page_can_be_followed_in_an_empty_folder(rfcheck, write, page):
    write("rfcheck.toml", "as-of = 2026-06-01")
    for name, text in files(page).items():
        write(name, text)
        if name == "gateway.yaml":
            write("new.yaml", text.replace("5 dBi", "8 dBi"))
    steps = re.findall(r"```(sh|console)\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    assert steps
    for kind, block in steps:
        lines = block.removeprefix("$ ").splitlines()
        commands, shown = (lines, []) if kind == "sh" else (lines[:1], lines[1:])
        for command in commands:
            done = rfcheck(*shlex.split(command)[1:])
            is_silent_on_verdicts = command.startswith(("rfcheck rules", "rfcheck verify"))
            assert done.code in ((0,) if is_silent_on_verdicts else (0, 1)), done.err
            assert set(shown) - {"..."} <= set((done.out + done.err).splitlines())


def test_the_guides_family_is_the_example():
    for name, text in files("docs/guides/3-product-family.md").items():
        assert text == (EXAMPLES / "gateway" / name).read_text("utf-8")


def test_the_hooks_take_every_kind_of_device_file():
    for hook in yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")):
        for ending in (".json", ".yaml", ".yml", ".csv", ".tsv", ".CSV", *WORKBOOK_ENDINGS):
            assert re.search(hook["files"], f"devices/lab{ending}"), ending


def test_the_device_example_complies():
    # Over 4π × 400 cm²: 223.9 mW against 902/1500 mW/cm², and 199.5 mW against 1 mW/cm².
    (assessment,) = check(json.loads(blocks("docs/reference/devices.md", "json")[0])).assessments
    assert assessment.limit_ratio == pytest.approx(0.0741 + 0.0397, abs=1e-4)


def test_the_python_example_runs(capsys):
    exec(blocks("docs/reference/python.md", "python")[0], {})
    # 3.979 W/m², against 915/150 and 0.02619 × 915^0.6834.
    assert capsys.readouterr().out.startswith("fcc pass 65.2%\nrss-102 fail 143.8%\n")


def test_the_amendment_is_the_next_edition(rfcheck, write):
    name = "house-rules/fcc-2030.yaml"
    write(name, files("docs/reference/rule-tools.md")[name])
    for day, limit in (("2029-12-31", "0.6 mW"), ("2030-01-01", "0.48 mW")):
        options = ("--rules", "fcc", "--rules-dir", "house-rules", "--as-of", day)
        assert limit in rfcheck("limits", "900 MHz", *options).out


def test_the_example_rule_sets_pass_their_examples(rfcheck):
    assert rfcheck("rules", "lint", EXAMPLES / "rules").code == 0
    assert rfcheck("rules", "test", EXAMPLES / "rules", "--strict").code == 0


def test_the_example_power_limit_allows_9_dbi(rfcheck, write):
    # 30 dBm, less each decibel of gain above 6 dBi, is 27 dBm at 9 dBi.
    module = write("module.csv", "Frequency (MHz),Power (dBm),Distance (cm)\n2412-2462,27,20\n")
    chosen = ("--rules-dir", EXAMPLES / "rules", "--rules", "part-15-247", "--format", "json")
    (result,) = rfcheck("solve", module, "--for", "gain", *chosen).json["results"]
    assert result["strictest"][0]["compliant"]["value"] == pytest.approx(9, abs=0.011)


def test_the_format_examples_make_one_rule_set(rfcheck, write):
    parts = "".join(blocks("docs/reference/rule-format.md", "yaml"))
    done = rfcheck("rules", "test", write("mine.yaml", f"{HEADER}uses: [oet-65@97-01]\n{parts}"))
    assert (done.code, "2 examples run, 0 failures" in done.out) == (0, True)


def test_the_project_file_example_is_read(rfcheck, write):
    write("rfcheck.toml", blocks("docs/reference/commands.md", "toml")[0])
    write("rules/margin.yaml", (EXAMPLES / "rules/company-margin.yaml").read_bytes())
    record = rfcheck("check", EXAMPLES / "set-top-box.json", "--format", "json").json
    assert (record["as_of"], record["errors"]) == ("2026-01-01", [])


def test_the_example_rooftop_gets_a_figure_at_every_place(rfcheck):
    record = rfcheck("check", EXAMPLES / "rooftop.yaml", "--rules", "fcc", "--format", "json").json
    places = [each for found in record["results"][0]["assessments"] for each in found["places"]]
    assert len({each["place"] for each in places if each["ratio"]}) == 6
