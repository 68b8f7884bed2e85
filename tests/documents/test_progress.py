import io
import sys

import pytest

from compliance_engine.cli.console import say
from compliance_engine.documents import progress


def screen(monkeypatch, is_terminal, quiet_seconds):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", quiet_seconds)
    return stream


@pytest.mark.parametrize(("is_terminal", "quiet_seconds"), [(False, 0), (True, 3600)])
def test_a_pipe_and_a_short_job_show_nothing(monkeypatch, is_terminal, quiet_seconds):
    stream = screen(monkeypatch, is_terminal, quiet_seconds)
    assert list(progress.with_progress("abc", "files")) == ["a", "b", "c"]
    assert stream.getvalue() == ""


def test_a_long_job_shows_its_count_and_then_wipes_it(monkeypatch):
    stream = screen(monkeypatch, True, 0)
    assert list(progress.with_progress("abc", "files")) == ["a", "b", "c"]
    *_, count, wiped, rest = stream.getvalue().split("\r")
    assert "/3" in count and "files/s" in count
    assert (wiped, rest) == (" " * len(count), "")


def test_a_message_starts_on_a_clean_line(monkeypatch):
    stream = screen(monkeypatch, True, 0)
    for item in progress.with_progress("abc", "files"):
        say("a note\n" if item == "c" else "")
    assert " \ra note\n" in stream.getvalue()
