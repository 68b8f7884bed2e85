"""Standard output and error, on any console and in any pipe."""

import codecs
import io
import os
import sys
from collections.abc import Iterable
from pathlib import Path

from compliance_engine.cli.heartbeat import heartbeat_hidden
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.files import refuse_overwriting, write_whole
from compliance_engine.documents.progress import progress_hidden

_PLAIN = {
    "²": "^2", "λ": "lambda", "π": "pi", "×": "x", "−": "-", "≤": "<=", "≥": ">=", "≠": "!=",
    "±": "+/-", "├": "|", "└": "`", "│": "|", "─": "-", "…": "...", "°": " deg", "η": "eta",
}  # fmt: skip


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end]
    return "".join(_PLAIN.get(c) or c.encode("unicode_escape").decode() for c in text), error.end


def prepare_streams() -> None:
    codecs.register_error("rfcheck-plain", _spell_plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="rfcheck-plain", newline="\n")


def wants_colour() -> bool:
    # The classic Windows console prints escape codes as they are.
    capable = os.name != "nt" or "WT_SESSION" in os.environ
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return capable and not plain and sys.stdout.isatty()


def _write(stream_name: str, text: str) -> None:
    stream = getattr(sys, stream_name)
    try:
        with heartbeat_hidden():
            stream.write(text)
            stream.flush()
    except OSError as error:
        # Python would try to flush again as it exits. The exit code must stay the verdict's.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        closed = isinstance(error, BrokenPipeError) or os.name == "nt"
        if stream_name == "stdout" and not closed:
            message = f"the output cannot be written: {error.strerror}"
            raise InputError(Diagnostic("unwritable-file", message, "free some space")) from None


def emit(text: str, output: Path | None = None, inputs: Iterable[Path] = ()) -> None:
    if output is None:
        _write("stdout", text)
    else:
        refuse_overwriting(output, inputs)
        write_whole(output, text.encode("utf-8", "backslashreplace"))


def complain(diagnostics: Iterable[Diagnostic], severity: str = "error") -> None:
    say("".join(diagnostic.render(severity) + "\n" for diagnostic in diagnostics))


def say(text: str) -> None:
    with progress_hidden():
        _write("stderr", text)
