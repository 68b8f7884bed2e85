"""Tells a terminal that a command is still at work, in stages that have nothing to count."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_QUIET_SECONDS, _BEAT_SECONDS = 2.0, 0.5


class _Line:
    """The terminal's last line. Whoever writes to the terminal holds the lock."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.width = 0
        self.last_output = time.monotonic()

    def show(self, text: str) -> None:
        self.width = len(text)
        # The cursor goes back, so that a count or a message simply writes over it.
        _draw(f"\r{text}\r")

    def wipe(self) -> None:
        if self.width:
            _draw(f"\r{' ' * self.width}\r")
            self.width = 0


_LINE = _Line()


def _draw(text: str) -> None:
    # A terminal that has gone away must not change the exit code.
    with suppress(OSError):
        sys.stderr.write(text)
        sys.stderr.flush()


def _is_counting() -> bool:
    bars = getattr(sys.modules.get("tqdm"), "tqdm", None)
    return bool(getattr(bars, "_instances", None))


def _beat(finished: threading.Event) -> None:
    start = time.monotonic()
    while not finished.wait(_BEAT_SECONDS):
        with _LINE.lock:
            now = time.monotonic()
            if now - _LINE.last_output >= _QUIET_SECONDS and not _is_counting():
                _LINE.show(f"Working, {now - start:.0f} s")


@contextmanager
def heartbeat_shown() -> Iterator[None]:
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    finished = threading.Event()
    beating = threading.Thread(target=_beat, args=(finished,), daemon=True)
    beating.start()
    try:
        yield
    finally:
        finished.set()
        beating.join()
        _LINE.wipe()


@contextmanager
def heartbeat_hidden() -> Iterator[None]:
    """While output is written, and for a moment after."""
    with _LINE.lock:
        _LINE.wipe()
        yield
        _LINE.last_output = time.monotonic()
