"""Names that a YAML comment cuts short: `Radio #1` and `Radio #2` are both read as "Radio"."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from compliance_engine.documents.diagnostics import Diagnostic, quoted
from compliance_engine.documents.document import Document, KeyPath

# What reads as the rest of a name: "#left", "#1", "# 1", "# B". Not "# main" or "# 5 GHz".
_LABEL = re.compile(
    r" #(?=\w)|\s+#\s*(?:[A-Za-z]?[0-9]{1,3}[A-Fa-f]?(?![\w.]| ?[kMG]Hz| ?dB|,[0-9])"
    r"|(?:[A-Za-z]|[IVX]+)(?=\s*(?:$|[-,#(\]}])))"
)
_IN_BRACKETS = re.compile(r"[^\s,\[{:](?=\s#\s?\w[^#]{0,200}[,\]}])")
_FIX = "put quotes around the whole name; or, if that is a comment, move it to a line of its own"
_NAMING_KEYS = ("id", "radio", "operator")
_MAX_FAULTS = 100


class _Name(NamedTuple):
    path: KeyPath
    value: str
    lost: str


class CutNames:
    """A cut is a fault only where it changes the meaning, so ordinary comments stay allowed."""

    def __init__(self, text: str) -> None:
        # These are YAML's line breaks, and some controls that it refuses.
        self.lines = [*text.removeprefix("\ufeff").splitlines(), ""] if "#" in text else []
        self.names: list[_Name] = []
        self.swallowing: list[_Name] = []

    def note(self, event: Any, path: KeyPath, in_brackets: bool) -> None:
        if not self.lines or not event.value:
            return
        is_name = "simultaneous" in path or ("transmitters" in path and path[-1] in _NAMING_KEYS)
        end = event.end_mark
        if not (is_name or (in_brackets and "#" in self.lines[end.line])):
            return
        after = "" if event.style else self.lines[end.line][end.column : end.column + 200]
        lost = "#" + after.split("#")[1].rstrip() if "#" in after and _LABEL.match(after) else ""
        if in_brackets and "," in lost.rstrip(","):
            self.swallowing.append(_Name(path, event.value, lost))
        elif is_name:
            self.names.append(_Name(path, event.value, lost))

    def faults(self, document: Document) -> Iterator[Diagnostic]:
        for name in self.swallowing[:_MAX_FAULTS]:
            message = f"{_cut(name)}, and the rest of the line is lost"
            yield document.diagnostic(name.path, "cut-name", message, _FIX)
        for name in islice(self._joined(), _MAX_FAULTS):
            message = f"{_cut(name)}, which makes it the same as another name"
            yield document.diagnostic(name.path, "cut-name", message, _FIX)

    def explained(self, fault: Diagnostic, first_line: int) -> Diagnostic:
        """A syntax fault, moved to the comment that took a closing bracket, if there is one."""
        for index, line in enumerate(self.lines[first_line : fault.line], first_line):
            start = line.find("#")
            match = _IN_BRACKETS.match(line, max(start - 2, 0))
            if match and _LABEL.match(line, match.end()):
                message = 'this is not valid YAML: "#" starts a comment, which hides the rest'
                return replace(fault, message=message, fix=_FIX, line=index + 1, column=start + 1)
        return fault

    def _joined(self) -> Iterator[_Name]:
        with_radio = {name.path[:-1] for name in self.names if name.path[-1] == "radio"}
        alike: dict[tuple[KeyPath, str, str], list[_Name]] = defaultdict(list)
        for name in self.names:
            if "simultaneous" in name.path:
                # Mentioning "wifi" does not make a second radio of `wifi #main`.
                device, roles = _before(name.path, "simultaneous"), ["radio"] if name.lost else []
            else:
                device, roles = _before(name.path, "transmitters"), [str(name.path[-1])]
                # A transmitter that names no radio is a radio of its own.
                if name.path[-1] == "id" and name.path[:-1] not in with_radio:
                    roles.append("radio")
            for role in roles:
                alike[device, role, name.value].append(name)
        for names in alike.values():
            if len({name.lost.lstrip("# ") for name in names}) > 1:
                yield from (name for name in names if name.lost)


def _cut(name: _Name) -> str:
    whole = quoted(f"{name.value} {name.lost}")
    return f'{whole} is read as {quoted(name.value)}, because "#" starts a comment'


def _before(path: KeyPath, key: str) -> KeyPath:
    return path[: path.index(key)]
