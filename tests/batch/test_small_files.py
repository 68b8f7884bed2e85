"""Each row is 35 dBm EIRP at 20 cm: 63 % of the FCC's limit, so that two together fail."""

import csv

import pytest

HEAD = "device,radio,frequency (MHz),power (dBm),gain (dBi),distance (cm)\n"
ROW = "2450,30,5,20\n"


@pytest.fixture
def verdicts(rfcheck, tmp_path):
    def run(*paths):
        code = rfcheck("batch", *paths, "--rules", "fcc@2021", "-o", "out.csv").code
        with (tmp_path / "out.csv").open(encoding="utf-8") as file:
            return code, [row["verdict"] for row in csv.DictReader(file)]

    return run


@pytest.mark.parametrize(
    "rows",
    [
        f"A,x,{ROW}B,x,{ROW}A,y,{ROW}",
        f"A,x,{ROW}idem,y,{ROW}B,x,{ROW}",
        f'A,x,{ROW}"""",y,{ROW}B,x,2450,30,"""",20\n',
    ],
)
def test_a_devices_rows_are_found(verdicts, write, rows):
    assert verdicts(write("t.csv", HEAD + rows)) == (1, ["fail", "exempt"])


@pytest.mark.parametrize("name", ["ax 4x4", "four chains", "dual-antenna"])
def test_a_count_in_a_name_is_doubted_as_in_check(verdicts, write, name):
    path = write("t.csv", f"{HEAD}A,x,{ROW}B,{name},{ROW}")
    assert verdicts(path) == (2, ["exempt", "error"])


def test_an_unreadable_file_does_not_stop_the_others(verdicts, write):
    paths = write("a.csv", "what,ever\n1,2\n"), write("b.csv", f"{HEAD}A,x,{ROW}")
    assert verdicts(*paths) == (2, ["error", "exempt"])
