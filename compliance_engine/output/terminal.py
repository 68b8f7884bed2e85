"""Plain-text layout, shared by every command that prints for a person."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from operator import call

from compliance_engine.documents.diagnostics import printable

TIER_WORDS = {"general": "general population", "occupational": "occupational"}
_COLOURS = {"PASS": 32, "EXEMPT": 32, "FAIL": 31, "NEEDS EVALUATION": 33}
_WIDEST = 44


def verdict_words(verdict: str) -> str:
    return verdict.upper().replace("_", " ")


def coloured(words: str) -> str:
    return f"\x1b[1;{_COLOURS[words]}m{words}\x1b[0m"


def columns(rows: Sequence[Sequence[str]], indent: int = 0, right: Sequence[int] = ()) -> list[str]:
    """Aligned lines. A row's last cell may run on, and so may a very long one."""
    sized = (row if len(row) - 1 in right else row[:-1] for row in rows)
    widths = [
        max([size for size in set(map(len, cells)) if size <= _WIDEST], default=0)
        for cells in zip_longest(*sized, fillvalue="")
    ] + [0]
    pads = [str.rjust if index in right else str.ljust for index in range(len(widths))]
    margin = " " * indent
    return [
        (margin + "  ".join(filter(None, map(call, pads, row, widths)))).rstrip() for row in rows
    ]


def safe_line(line: str) -> str:
    # A CI runner would obey a line that starts with "::" or holds "##[".
    line = printable(line).replace("##[", "## [")
    return line.replace("::", ": :", 1) if line.lstrip().startswith("::") else line


def joined(lines: Iterable[str]) -> str:
    return "\n".join([*map(safe_line, lines), ""])
