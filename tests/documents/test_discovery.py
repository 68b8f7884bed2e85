from pathlib import Path

import pytest

from compliance_engine.documents.discovery import discover

from support import faults

ENDINGS = (".json", ".csv")
TOP, DEEP = ["lab/B.JSON", "lab/a.json"], ["lab/x [1]/c.json", "lab/x [1]/y/z/d.json"]
UNSEEN = ["lab/.e.json", "lab/.old/f.json", "lab/.old/g.json", "lab/.git/h.json", "lab/~$a.json"]


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in [*TOP, *DEEP, *UNSEEN, "lab/notes.txt"]:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()


def found(pattern):
    return [path.as_posix() for path, _ in discover(pattern, ENDINGS).files]


def link(name, target):
    try:
        Path(name).symlink_to(target)
    except OSError:
        pytest.skip("links cannot be made here")


@pytest.mark.parametrize(
    "pattern", ["lab", "lab/*", "lab/**", "**", "*/", "**.json", "lab/**/*.json", "l**.JSON"]
)
def test_any_depth_and_letter_case(pattern):
    assert found(pattern) == TOP + DEEP


@pytest.mark.parametrize("pattern", ["lab/x [1]", "lab/x [1]/**/*.json", "*/? [1]/**"])
def test_brackets_in_a_folder_name(pattern):
    assert found(pattern) == DEEP


def test_a_glob_takes_only_what_it_says(tmp_path):
    assert found("lab/*.json") == TOP
    assert found("lab/[ab].json") == ["lab/a.json"]
    assert found("lab/*.txt") == ["lab/notes.txt"]
    assert found("lab/.*.json") == ["lab/.e.json"]
    assert found(f"{tmp_path}/lab/a*") == [f"{tmp_path.as_posix()}/lab/a.json"]
    assert discover("lab/.e.json", ENDINGS).files == [(Path("lab/.e.json"), True)]


@pytest.mark.parametrize("pattern", ["lab", "lab/*", "lab/**", "lab/**/*", "lab/**.json"])
def test_whatever_is_left_out_is_named(pattern):
    left = {path.name: why for path, why in discover(pattern, ENDINGS).passed_over}
    others = {} if pattern.endswith("json") else {"notes.txt": "another ending"}
    unseen = {".e.json": "hidden", ".old": "a hidden folder", "~$a.json": "a lock file"}
    assert left == unseen | others


@pytest.mark.parametrize("pattern", ["", "absent.json", "lab/*.csv", "lab/n*", "a\0*"])
def test_nothing_found(pattern):
    assert [fault.code for fault in faults(discover, pattern, ENDINGS)] == ["no-files"]


@pytest.mark.parametrize("pattern", ["lab", "lab/**/*.json"])
def test_links(pattern):
    link("lab/loop", "..")
    link("lab/gone.json", "nowhere")
    assert sorted(found(pattern)) == sorted([*TOP, *DEEP, "lab/gone.json"])
    link("lab/share", "nowhere")
    assert [fault.file for fault in faults(discover, pattern, ENDINGS)] == ["lab/share"]


@pytest.mark.parametrize("pattern", ["lab", "lab/**/*.json"])
def test_an_unreadable_folder_is_an_error(pattern, monkeypatch):
    listing = Path.iterdir

    def guarded(folder):
        if folder.name == "y":
            raise PermissionError(13, "Permission denied")
        return listing(folder)

    monkeypatch.setattr(Path, "iterdir", guarded)
    (fault,) = faults(discover, pattern, ENDINGS)
    assert (fault.code, fault.file) == ("unreadable-file", "lab/x [1]/y")
