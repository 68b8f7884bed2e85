"""The signs that PDFium finds on a page, made into words."""

import ctypes
import math
from collections.abc import Iterator
from itertools import repeat
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from compliance_engine.tables.sources.reports.signs import in_font, is_pictorial, typed
from compliance_engine.tables.sources.reports.words import SPACE, Word, turned

Colour = tuple[int, ...]


def _unchecked(function: Any, result: Any = ctypes.c_int) -> Any:
    """For a call made at each sign, where ctypes spends most of the time checking arguments.

    It must be given only whole numbers, and pointers or `byref`s.
    """
    twin = type(function)(ctypes.cast(function, ctypes.c_void_p).value)
    twin.restype = result
    return twin


_code_of = _unchecked(raw.FPDFText_GetUnicode, ctypes.c_uint)
_owner_of = _unchecked(raw.FPDFText_GetTextObject, ctypes.c_void_p)
_is_guessed = _unchecked(raw.FPDFText_IsGenerated)
_get_room = _unchecked(raw.FPDFText_GetLooseCharBox)
_get_ink = _unchecked(raw.FPDFText_GetCharBox)


class Printing(NamedTuple):
    words: list[Word]
    watermark: str
    # How many signs are not printed, as those that a scanner has recognised are not.
    invisible: int


class _Style(NamedTuple):
    size: float
    turns: int
    font: str
    is_watermark: bool
    is_invisible: bool


def colour_of(getter: Any, shape: Any) -> Colour:
    parts = [ctypes.c_uint() for _ in range(4)]
    return tuple(part.value for part in parts) if getter(shape, *parts) else (0, 0, 0, 255)


def _style(text: Any, index: int) -> _Style:
    shape = raw.FPDFText_GetTextObject(text, index)
    matrix, name = raw.FS_MATRIX(), ctypes.create_string_buffer(128)
    raw.FPDFText_GetMatrix(text, index, matrix)
    raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
    size = raw.FPDFText_GetFontSize(text, index)
    turns = math.atan2(matrix.b, matrix.a) / (math.pi / 2) + 2 * (size < 0)
    area = abs(matrix.a * matrix.d - matrix.b * matrix.c)
    size = max(abs(size) * area / (math.hypot(matrix.a, matrix.b) or 1), 1)
    is_watermark = abs(turns - round(turns)) > 0.05
    if size > 26:
        *light, opacity = colour_of(raw.FPDFPageObj_GetFillColor, shape)
        is_watermark |= max(light) > 120 or opacity < 200
    is_invisible = raw.FPDFTextObj_GetTextRenderMode(shape) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return _Style(size, round(turns) % 4, name.value.decode("latin-1"), is_watermark, is_invisible)


def _signs(text: Any) -> Iterator[tuple[int, str]]:
    """Without the spaces and line ends that PDFium guesses."""
    high = 0
    for index, code in enumerate(map(_code_of, repeat(text), range(raw.FPDFText_CountChars(text)))):
        if 32 < code < 127:
            yield index, chr(code)
        elif 0xD800 <= code < 0xDC00:
            high = code
        elif 0xDC00 <= code < 0xE000 and high:
            yield index, chr(0x10000 + (high - 0xD800 << 10) + code - 0xDC00)
        elif code in (2, 0xAD, 0xFFFE):
            yield index, "-"
        elif code not in (10, 13, 32) or not _is_guessed(text, index):
            yield index, chr(min(code, 0x10FFFF))


def printing_of(textpage: Any, page: int) -> Printing:
    text, rect = textpage.raw, raw.FS_RECTF()
    x, y, low, unused = (ctypes.c_double() for _ in range(4))
    to_rect, to_low, nowhere = map(ctypes.byref, (rect, low, unused))
    words, marks, invisible = list[Word](), list[str](), 0
    word, owner, last = None, -1, ("", 0.0)
    for index, given in _signs(text):
        if is_first := (address := _owner_of(text, index)) != owner:
            owner, word = address, None
            size, turns, font, is_watermark, is_invisible = _style(text, index)
            has_own_signs = is_pictorial(font)
            raw.FPDFText_GetCharOrigin(text, index, x, y)
            base = turned((x.value, y.value) * 2, turns)[1]
        if not " " <= given <= "~":
            signs = typed(given, font)
        else:
            signs = in_font(given, font) if has_own_signs else given
        if is_watermark:
            marks.append(signs)
            continue
        if not signs.strip():
            if signs and words:
                word, words[-1].is_spaced = None, True
            continue
        _get_room(text, index, to_rect)
        left, right = rect.left, rect.right
        if turns:
            left, _, right, _ = turned((left, rect.bottom, right, rect.top), turns)
        if given > "\uffff":
            # Word gives each letter of an equation twice.
            if last == (given, left):
                continue
            last = given, left
        rise = 0
        if not turns and (given in "0123456789+-−" or (is_first and signs.isalpha())):
            # A font's own superscripts stand on the line, and only their ink is raised.
            _get_ink(text, index, nowhere, nowhere, to_low, nowhere)
            rise = int(
                signs.isascii() and low.value - base > (0.42 if signs == "-" else 0.25) * size
            )
        invisible += is_invisible
        if not word or word.rise != rise or not -1 < (left - word.edges[-1]) / size < SPACE:
            word = Word("", [left], base, size, page, turns, rise=rise)
            words.append(word)
        word.text += signs
        word.edges += [right] * len(signs)
    return Printing(list(_once(words)), "".join(marks), invisible)


def _once(words: list[Word]) -> Iterator[Word]:
    """Bold type and shadows are made by printing a word again, a little to the side."""
    seen: dict[str, dict[int, list[Word]]] = {}
    for word in words:
        level, near = round(word.base / 4), min(0.12 * word.size, 1.9)
        levels = seen.setdefault(word.text, {})
        if levels.keys().isdisjoint(beside := (level - 1, level, level + 1)) or not any(
            abs(other.left - word.left) < near and abs(other.base - word.base) < near
            for each in beside
            for other in levels.get(each, ())[-50:]
        ):
            levels.setdefault(level, []).append(word)
            yield word
