import io
import sys
import threading

import pytest
from tqdm import tqdm

from compliance_engine.cli import heartbeat
from compliance_engine.cli.console import emit


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.has_beaten = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        written = super().write(text)
        if "Working" in text:
            self.has_beaten.set()
        return written

    def lines(self):
        """As they look once each carriage return has had its effect."""
        for line in self.getvalue().split("\n"):
            seen = ""
            for part in line.split("\r"):
                seen = part + seen[len(part) :]
            yield seen.rstrip()


def attach(monkeypatch, stream, quiet_seconds=0):
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(sys, "stdout", stream)
    monkeypatch.setattr(heartbeat, "_QUIET_SECONDS", quiet_seconds)
    monkeypatch.setattr(heartbeat, "_BEAT_SECONDS", 0.001)
    return stream


def test_it_leaves_nothing_beside_the_output_or_after_an_interrupt(monkeypatch):
    terminal = attach(monkeypatch, Terminal())
    with pytest.raises(KeyboardInterrupt), heartbeat.heartbeat_shown():
        assert terminal.has_beaten.wait(30)
        emit("ok\n")
        terminal.has_beaten.clear()
        assert terminal.has_beaten.wait(30)
        raise KeyboardInterrupt
    assert list(terminal.lines()) == ["ok", ""]


@pytest.mark.parametrize(("kind", "quiet_seconds"), [(io.StringIO, 0), (Terminal, 1e9)])
def test_a_pipe_and_a_short_job_show_nothing(monkeypatch, kind, quiet_seconds):
    stream = attach(monkeypatch, kind(), quiet_seconds)
    with heartbeat.heartbeat_shown():
        threading.Event().wait(0.05)
    assert stream.getvalue() == ""


def test_it_gives_way_to_a_count(monkeypatch):
    terminal = attach(monkeypatch, Terminal())
    with tqdm(total=3, leave=False) as count, heartbeat.heartbeat_shown():
        assert not terminal.has_beaten.wait(0.05)
        count.close()
        assert terminal.has_beaten.wait(30)
