"""Finding and reading files, in any usual encoding, and remembering which were read."""

import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import MAX_BYTES
from compliance_engine.documents.remedies import Command

# With more to choose from, a lone µ is taken for a letter of some other alphabet.
_ENCODINGS = (
    "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "gb18030",
)  # fmt: skip
# Only words that are not plain ASCII tell encodings apart, and among the rest a few are lost.
_TELLING_WORD = re.compile(
    rb"[\1-\x7f]*+\Z|(?:[\s,;]*+[\1-\x7f]+[\s,;])?([\s,;]*+[^\s,;]++[\s,;]*)"
)
# By a pattern of its media type: what a file is, and what to do first.
_FOREIGN = {
    "^image/": ("a picture", "type its figures into a sheet, or find the file that it shows; "),
    "/(x-|vnd.)?(g?zip|tar|7z|rar|bzip2|xz|zstd)": (
        "a ZIP or other archive", "unpack it, and give the files that are in it; "
    ),
    "^(audio|video)/": ("a recording", ""),
    "presentation": ("a slide show", "copy its table into a sheet; "),
    "opendocument.text": ("an OpenDocument text", "save it as .docx or PDF; "),
}  # fmt: skip
_ACCEPTED = (
    "rfcheck reads sheets (Excel, OpenDocument, CSV), device files (JSON, YAML) and reports"
    " (PDF, Word, HTML, text)"
)
_INSTEAD_OF_DISK = ContextVar[Callable[[Path], bytes] | None]("files", default=None)
_INPUTS = ContextVar[set[Path] | None]("inputs", default=None)


def unreadable(path: Path | str, error: OSError) -> InputError:
    message = f"cannot be read: {error.strerror or error}"
    fix = "check the path and its permissions, and close any program that has it open"
    return InputError(Diagnostic("unreadable-file", message, fix, Path(path).as_posix()))


@contextmanager
def files_from(content_of: Callable[[Path], bytes]) -> Iterator[None]:
    """Within the block, files are read from this and never from the disk."""
    token = _INSTEAD_OF_DISK.set(content_of)
    try:
        yield
    finally:
        _INSTEAD_OF_DISK.reset(token)


def _from_disk(path: Path, most: int) -> bytes:
    remember_inputs([path])
    try:
        if not stat.S_ISREG((status := path.stat()).st_mode):
            raise OSError("it is not an ordinary file")
        with path.open("rb") as file:
            return file.read(most + 1) if status.st_size > most else file.read()
    except OSError as error:
        raise unreadable(path, error) from None


def read_bytes(path: Path, most: int = MAX_BYTES) -> bytes:
    content_of = _INSTEAD_OF_DISK.get()
    content = content_of(path) if content_of else _from_disk(path, most)
    if len(content) > most:
        message = f"the file is larger than {most >> 20} MB"
        fix = "split it, or use " + Command("batch") + " for a large table"
        raise InputError(Diagnostic("too-large", message, fix, path.as_posix()))
    return content


def _detected(content: bytes) -> Mapping[str, Any]:
    import chardet  # late, since `--help` and a device given as data read no file

    return chardet.detect(content, include_encodings=_ENCODINGS, compat_names=False)


def foreign_kind(content: bytes, name: str | None) -> InputError | None:
    """For a file that no reader would take. Text may begin like one, so ask only of such a file."""
    media_type = _detected(content[:4096])["mime_type"] or ""
    for words, (kind, advice) in _FOREIGN.items():
        if re.search(words, media_type):
            message = f"this is {kind}, which cannot be read"
            return InputError(Diagnostic("unknown-format", message, advice + _ACCEPTED, name))
    return None


def not_text(content: bytes, name: str | None) -> InputError:
    if foreign := foreign_kind(content, name):
        return foreign
    message = "the file is not text in UTF-8, UTF-16, Windows-1252 or GB 18030"
    return InputError(Diagnostic("bad-encoding", message, "save it as UTF-8", name))


def encoding_of(content: bytes, name: str | None, is_strict: bool = True) -> str:
    found = _detected(b"".join(_TELLING_WORD.findall(content)))
    if is_strict and not found["encoding"]:
        raise not_text(content, name)
    return found["encoding"] or "utf-8"


def decode(content: bytes, name: str | None, is_strict: bool = True) -> str:
    """Text with "\\n" line endings and no byte-order mark.

    Not strict is for a file in which only ASCII counts: other characters may be lost.
    """
    errors = "strict" if is_strict else "replace"
    try:
        text = content.decode(encoding_of(content, name, is_strict), errors)
    except UnicodeDecodeError:
        raise not_text(content, name) from None
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, most: int = MAX_BYTES) -> str:
    return decode(read_bytes(path, most), path.as_posix())


@contextmanager
def inputs_remembered() -> Iterator[set[Path]]:
    """Within the block, each file that is found or read is an input, which no output replaces."""
    token = _INPUTS.set(inputs := set[Path]())
    try:
        yield inputs
    finally:
        _INPUTS.reset(token)


def remember_inputs(paths: Iterable[Path]) -> None:
    """A folder stands for the rule files in it."""
    if (inputs := _INPUTS.get()) is not None:
        inputs.update(paths)


def is_input(target: Path) -> bool:
    files = (
        file
        for path in _INPUTS.get() or ()
        for file in (files_below(path, (".yaml", ".yml")) if path.is_dir() else [path])
    )
    return any(file.exists() and target.samefile(file) for file in files)


def meant_name(path: Path) -> str:
    """In lower case, and without the ending that Notepad adds unasked."""
    name = path.name.lower()
    return name.removesuffix(".txt") if name.count(".") > 1 else name


def as_saved(path: Path) -> Path:
    """The file of that name, or else the one that Notepad made in its place."""
    renamed = path.with_name(f"{path.name}.txt")
    return renamed if not path.is_file() and renamed.is_file() else path


def files_below(folder: Path, suffixes: tuple[str, ...]) -> Iterator[Path]:
    """In a stable order. Hidden entries and Excel's lock files are not part of a folder."""

    def refuse(error: OSError) -> None:
        raise unreadable(error.filename, error)

    seen = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        # Links are followed, so that none hides a file, but never round a loop.
        if (real := os.path.realpath(parent)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for path in (Path(parent, name) for name in sorted(names)):
            is_copy = path.suffix.lower() == ".txt" and path.stem in names
            if meant_name(path).endswith(suffixes) and not (
                is_copy or path.name.startswith((".", "~$"))
            ):
                yield path
