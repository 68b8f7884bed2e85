"""The one type for everything that the product has to say about an input."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass

# Terminal controls, and the marks that reorder text or that XML cannot hold.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class Diagnostic:
    code: str
    message: str
    fix: str = ""
    file: str | None = None
    line: int | None = None
    column: int | None = None
    path: str | None = None

    def render(self, severity: str = "error") -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        head = printable(f"{place or 'rfcheck'}: {severity}: {self.message}")
        return f"{head}\n  {printable(self.fix)}" if self.fix else head


class InputError(Exception):
    """A device, rule set or option that cannot be used. `diagnostics` lists every fault found."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(diagnostic.render() for diagnostic in self.diagnostics)


def raise_any(faults: Iterable[Diagnostic]) -> None:
    if unique := list(dict.fromkeys(faults)):
        unique.sort(key=lambda fault: (fault.file or "", fault.line or 0, fault.column or 0))
        raise InputError(*unique)


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def quoted(text: object) -> str:
    shown = str(text)
    return f'"{shown}"' if len(shown) <= 80 else f'"{shown[:77]}..."'


def suggestion(word: str, known: Iterable[str], noun: str = "choices") -> str:
    choices = sorted(known)
    by_case = {choice.lower(): choice for choice in choices[:500]}
    if close := difflib.get_close_matches(word[:80].lower(), by_case, n=1, cutoff=0.7):
        return f'did you mean "{by_case[close[0]]}"?'
    if not choices:
        return f"there are no {noun}"
    return f"the {noun} are {', '.join(choices[:30])}{', ...' if len(choices) > 30 else ''}"
