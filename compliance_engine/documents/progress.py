"""A count on standard error, shown only on a terminal and only once a job has proved long."""

import sys
import time
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 1.0


def with_progress(items: Collection[T], noun: str) -> Iterator[T]:
    """Each item in turn. `noun` is what is counted, such as "files"."""
    return _counted(items, noun) if _is_watched() else iter(items)


def _is_watched() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def _counted(items: Collection[T], noun: str) -> Iterator[T]:
    start = time.monotonic()
    for done, item in enumerate(items):
        if done and time.monotonic() - start >= _QUIET_SECONDS:
            # Imported late, so that a short job does not wait for it.
            from tqdm import tqdm

            rest = islice(items, done, None)
            yield from tqdm(rest, total=len(items), initial=done, unit=f" {noun}", leave=False)
            return
        yield item


def progress_hidden() -> AbstractContextManager[None]:
    """Takes any count off the screen while a message is written."""
    tqdm = sys.modules.get("tqdm") if _is_watched() else None
    return tqdm.tqdm.external_write_mode(sys.stderr) if tqdm else nullcontext()
