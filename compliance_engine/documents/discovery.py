"""The files that a path, a folder or a glob stands for, and those that it passes over."""

import glob
import os
from collections.abc import Collection, Iterator
from dataclasses import field
from fnmatch import fnmatch
from pathlib import Path

from compliance_engine.documents.diagnostics import Diagnostic, InputError, and_more
from compliance_engine.documents.files import meant_name, remember_inputs, unreadable
from compliance_engine.frozen import frozen


@frozen(slots=True)
class Discovered:
    # Each file, and whether it was named outright.
    files: list[tuple[Path, bool]] = field(default_factory=list)
    # Each file or hidden folder that was left out, and why.
    passed_over: list[tuple[Path, str]] = field(default_factory=list)


def discover(pattern: str, suffixes: Collection[str]) -> Discovered:
    """In a stable order. A name or glob that spells out an ending is taken at its word.

    A broken link that would have been read is listed, so that reading it fails and the other files
    are still checked. Any other could have led to a folder of them, and is refused here.
    """
    path, search = Path(pattern), _Search(suffixes)
    if pattern and _is_folder(path):
        search.take(path, any_ending=False)
    elif pattern and os.path.lexists(path):
        remember_inputs([path])
        return Discovered([(path, True)])
    elif glob.has_magic(pattern):
        # Windows shells leave globs for the program to expand.
        only_folders = pattern.endswith(("/", os.sep))
        for match in sorted(set(search.matches(path)), key=str):
            if not only_folders or _is_folder(match):
                search.take(match, any_ending=not pattern.endswith("*"))
    if not search.files:
        exists = pattern and (_is_folder(path) or glob.has_magic(pattern))
        cause = "no device file matches" if exists else "no such file"
        for left, why in list(search.passed_over.items())[:1]:
            cause += f"; passed over {left.as_posix()} ({why})"
            cause += and_more(len(search.passed_over) - 1)
        fix = f"name a file that ends in {', '.join(suffixes)}, or a folder that holds some"
        raise InputError(Diagnostic("no-files", cause, fix, pattern or '""'))
    remember_inputs(search.files)
    return Discovered([(file, False) for file in search.files], sorted(search.passed_over.items()))


class _Search:
    """`glob` and `Path.glob` skip hidden entries and unreadable folders without a word."""

    def __init__(self, suffixes: Collection[str]) -> None:
        self.suffixes = tuple(suffix.lower() for suffix in suffixes)
        self.files: dict[Path, None] = {}
        self.passed_over: dict[Path, str] = {}
        # Links are followed, so that none hides a file, but never round a loop.
        self.visited: set[tuple[str, tuple[str, ...]]] = set()

    def take(self, start: Path, any_ending: bool) -> None:
        """A file, or all that is below a folder."""
        pending = [start]
        while pending:
            path = pending.pop()
            if _is_folder(path):
                if self._is_first_visit(path, ()):
                    inside = [entry for entry in _entries(path) if self._is_shown(entry)]
                    pending += sorted(inside, key=_is_folder)[::-1]
            elif meant_name(path).endswith(self.suffixes) or (any_ending and path is start):
                self.files[path] = None
            else:
                _refuse_broken_link(path)
                self.passed_over[path] = "another ending"

    def matches(self, pattern: Path) -> Iterator[Path]:
        pending = [(Path(pattern.anchor), pattern.parts[bool(pattern.anchor) :])]
        while pending:
            path, parts = pending.pop()
            if parts in ((), ("**",)) and (not parts or _is_folder(path)):
                yield path
            elif not _is_folder(path):
                _refuse_broken_link(path)
            elif self._is_first_visit(path, parts):
                pending += reversed(list(self._steps(path, parts[0], parts[1:])))

    def _steps(
        self, folder: Path, part: str, rest: tuple[str, ...]
    ) -> Iterator[tuple[Path, tuple[str, ...]]]:
        """Where one part of a glob leads, and what is left to match there."""
        if "*" not in part and _is_there(folder / part):
            # "Lab [2024]" is that folder, if there is one, and not a choice of digits.
            yield folder / part, rest
        elif part == "**":
            yield folder, rest
            yield from ((entry, (part, *rest)) for entry in self._fitting(folder, "*", rest))
        elif "**" in part:
            start, _, end = part.partition("**")
            end = end.lstrip("*")
            yield folder, (f"{start}*{end}", *rest)
            yield folder, (f"{start}*", "**", f"*{end}", *rest)
        elif glob.has_magic(part):
            yield from ((entry, rest) for entry in self._fitting(folder, part, rest))

    def _fitting(self, folder: Path, part: str, rest: tuple[str, ...]) -> Iterator[Path]:
        for entry in _entries(folder):
            if (
                _fits(entry.name, part)
                and (not rest or _may_be_folder(entry, rest[-1]))
                and (part.startswith((".", "~$")) or self._is_shown(entry))
            ):
                yield entry

    def _is_first_visit(self, folder: Path, parts: tuple[str, ...]) -> bool:
        visit = (os.path.realpath(folder), parts)
        is_first = visit not in self.visited
        self.visited.add(visit)
        return is_first

    def _is_shown(self, entry: Path) -> bool:
        if not entry.name.startswith((".", "~$")):
            return True
        if entry.name.startswith(("~$", ".~lock.")):
            self.passed_over[entry] = "a lock file"
        elif entry.name != ".git":
            self.passed_over[entry] = "a hidden folder" if _is_folder(entry) else "hidden"
        return False


def _fits(name: str, part: str) -> bool:
    """Endings match in any letter case, and brackets may be part of the name."""
    name, part = (stem + dot + end.lower() for stem, dot, end in map(_at_ending, (name, part)))
    return fnmatch(name, part) or fnmatch(name, part.replace("[", "[[]"))


def _at_ending(name: str) -> tuple[str, str, str]:
    return name.rpartition(".") if "." in name else (name, "", "")


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir(), key=lambda entry: entry.name)
    except OSError as error:
        raise unreadable(folder, error) from None


def _is_there(path: Path) -> bool:
    try:
        path.lstat()
    except PermissionError as error:
        raise unreadable(path.parent, error) from None
    except (OSError, ValueError):
        return False
    return True


def _is_folder(path: Path) -> bool:
    return os.path.isdir(path)  # noqa: PTH112 (Path.is_dir raises for some names)


def _may_be_folder(path: Path, file_pattern: str) -> bool:
    """A broken link may have been one, unless it is named like the files that are sought."""
    is_broken = not os.path.exists(path)  # noqa: PTH110
    return _is_folder(path) or (is_broken and not (path.suffix and _fits(path.name, file_pattern)))


def _refuse_broken_link(path: Path) -> None:
    try:
        path.stat()
    except OSError as error:
        if not os.path.islink(path):  # noqa: PTH114
            raise unreadable(path, error) from None
        message, fix = "this link leads nowhere", "repair the link or remove it"
        raise InputError(Diagnostic("unreadable-file", message, fix, path.as_posix())) from None
