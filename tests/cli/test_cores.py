"""Several cores must give exactly what one gives."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from compliance_engine.cli import cores

from support import COMMAND, HEADER, device, tx


@pytest.fixture
def folder(write, tmp_path):
    for number in range(60):
        # Every third one fails, so that advice is still owed for files that another core takes.
        power = "40 W" if number % 3 == 0 else f"{number} mW"
        write(f"devices/{number:02}.json", device("20 cm", tx("2450 MHz", power)))
    write("devices/55 broken.json", "{")
    write("devices/56 rules.yaml", HEADER)
    write("devices/57 sheet.csv", "frequency (MHz),power (mW),gain (dBi),distance (cm)\n915,1,0,20")
    write("devices/58 lacking.json", device("20 cm", tx("2450 MHz")))
    write("devices/notes.md", "")
    # A new Python process would find this before the standard library's.
    write("signal.py", "open('ran', 'w')")
    (tmp_path / ".git").mkdir(exist_ok=True)
    return tmp_path


@pytest.mark.parametrize("flags", [[], ["--format", "json", "--margin", "3dB", "--tier", "both"]])
def test_the_output_messages_and_exit_code_are_the_same(folder, flags):
    def run(count):
        command = [COMMAND[0], "-P", *COMMAND[1:], "check", "devices", "none", "devices/59.json"]
        done = subprocess.run(
            [*command, *flags],
            cwd=folder,
            env=os.environ | {"RFCHECK_CORES": count},
            capture_output=True,
        )
        return done.returncode, done.stdout, done.stderr

    code, out, err = run("3")
    assert (code, out, err) == run("1")
    assert code == 2
    assert b"devices/59.json" in out and b"55 broken.json" in err


@pytest.mark.parametrize(("flags", "code"), [([], 0), (["--margin", "20dB"], 1)])
def test_a_file_that_another_core_checks_counts_in_the_exit_code(
    rfcheck, write, monkeypatch, flags, code
):
    monkeypatch.setenv("RFCHECK_CORES", "2")
    for number in range(10):
        write(f"{number}.json", device("20 cm", tx("2450 MHz", "1 W" if number == 9 else "1 mW")))
    assert rfcheck("check", "*.json", *flags).code == code


def names(monkeypatch, work):
    monkeypatch.setenv("RFCHECK_CORES", "2")
    files = [Path(str(number)) for number in range(40)]
    with cores.other_cores(work, files) as made_elsewhere:
        return [made_elsewhere(path) for path in files]


def test_other_cores_work_from_the_end_and_run_nothing_in_the_folder(folder, monkeypatch):
    monkeypatch.chdir(folder)
    made = names(monkeypatch, str)
    assert made[0] is None
    assert made[-16:] == [str(number) for number in range(24, 40)]
    assert not (folder / "ran").exists()


class Dying:
    def __reduce__(self):
        return os._exit, (1,)


@pytest.mark.parametrize("work", [Dying(), int])
def test_a_process_that_dies_or_raises_leaves_its_files_to_this_one(monkeypatch, work):
    assert names(monkeypatch, work) == [None] * 40


def test_a_machine_without_processes_leaves_every_file_to_this_one(monkeypatch):
    def refuse(*arguments):
        raise NotImplementedError

    monkeypatch.setattr("concurrent.futures.ProcessPoolExecutor", refuse)
    assert names(monkeypatch, str) == [None] * 40


def test_the_number_of_cores_must_be_a_number(rfcheck, write, monkeypatch):
    monkeypatch.setenv("RFCHECK_CORES", "many")
    done = rfcheck("check", write("a.json", device("20 cm", tx("2450 MHz", "1 mW"))))
    assert done.code == 2
    assert 'RFCHECK_CORES cannot be "many"' in done.err


# A worker imports the main script as it starts, so this one says when, and holds it there.
SLOW_TO_START = """
import os, signal, time
from compliance_engine.cli import run
signal.signal(signal.SIGINT, signal.default_int_handler)
if __name__ == "__main__":
    run()
try:
    print("starting", flush=True)
    while os.getppid() == os.getpgrp():
        time.sleep(0.01)
except KeyboardInterrupt:
    os.write(2, b"Traceback")
    raise
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
@pytest.mark.parametrize(
    ("send", "number", "code"),
    [
        ("killpg", signal.SIGINT, 130),
        ("killpg", signal.SIGTERM, -15),
        ("kill", signal.SIGTERM, -15),
    ],
)
def test_a_signal_while_workers_start_prints_nothing(write, tmp_path, send, number, code):
    for index in range(30):
        write(f"devices/{index}.json", device("20 cm", tx("2450 MHz", "1 mW")))
    write("start.py", SLOW_TO_START)
    with subprocess.Popen(
        [sys.executable, "start.py", "check", "devices"],
        cwd=tmp_path,
        env=os.environ | {"RFCHECK_CORES": "2"},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as process:
        assert process.stdout.readline() == b"starting\n"
        getattr(os, send)(process.pid, number)
        _, err = process.communicate(timeout=60)
    assert (process.returncode, err) == (code, b"")
