"""Words at positions on a page, and the lines that they make."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from compliance_engine.tables.sources.reports.signs import flat
from compliance_engine.tables.sources.workbooks.runs import Font, Run

# In points: left, bottom, right, top.
Box = tuple[float, float, float, float]

# Gaps, in font sizes: the least between words, and between columns.
SPACE, GUTTER = 0.18, 0.75
_NUMBER = r"[<>≤≥±+\-]? ?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?"
_BARE = re.compile(rf"{_NUMBER}%?")
_FIGURE = re.compile(rf"{_NUMBER}(?: ?[-–~±/] ?{_NUMBER})* ?(?:%|[^\W\d_]{{1,3}}(?:/\S{{1,4}})?)?")


def is_number(text: str) -> bool:
    return _BARE.fullmatch(text) is not None


def is_figure(text: str) -> bool:
    """A number or a range, with or without a unit."""
    return len(text) < 40 and _FIGURE.fullmatch(text) is not None


def turned(box: Box, turns: int) -> Box:
    """As it lies once the page is turned clockwise by so many right angles."""
    for _ in range(turns % 4):
        box = box[1], -box[2], box[3], -box[0]
    return box


def around(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


class Area(NamedTuple):
    page: int
    box: Box


@dataclass(slots=True)
class Word:
    """Its position is on the page as turned, so that it reads from left to right."""

    text: str
    # Where each sign starts, and where the last ends.
    edges: list[float]
    base: float
    size: float
    page: int = 0
    turns: int = 0
    # A space is written after it.
    is_spaced: bool = False
    rise: int = 0
    # In a text file.
    line: int = 0
    # The words that a fraction is made of.
    parts: Sequence["Word"] = ()

    @property
    def left(self) -> float:
        return self.edges[0]

    @property
    def right(self) -> float:
        return self.edges[-1]

    @property
    def box(self) -> Box:
        return self._between(self.edges[0], self.edges[-1])

    def signs(self) -> Iterator[tuple[str, Area]]:
        for part in self.parts:
            yield from part.signs()
        for sign, ends in zip("" if self.parts else self.text, pairwise(self.edges), strict=False):
            yield sign, Area(self.page, turned(self._between(*ends), -self.turns))

    def _between(self, left: float, right: float) -> Box:
        return left, self.base - 0.22 * self.size, right, self.base + 0.85 * self.size


class Line:
    """Words side by side: a whole line, or a part of one."""

    __slots__ = ("_text", "base", "left", "page", "right", "size", "words")

    def __init__(self, words: Iterable[Word]) -> None:
        self.words = own = list(words)
        main = own[0]
        self.right = main.edges[-1]
        if len(own) > 1:
            own.sort(key=lambda word: word.edges[0])
            main = max(own, key=lambda word: (not word.rise, len(word.text) * word.size**2))
            self.right = max([word.edges[-1] for word in own])
        self.base, self.size, self.page, self.left = (
            main.base,
            main.size,
            main.page,
            own[0].edges[0],
        )
        self._text = ""

    @property
    def text(self) -> str:
        if not self._text:
            first, *others = self.words
            # Most cells hold one plain word.
            is_plain = not others and first.text.isascii()
            self._text = (first.text if is_plain else flat(self._runs())).strip()
        return self._text

    def _runs(self) -> Iterator[Run]:
        yield self.words[0].text, Font(rise=self.words[0].rise)
        for before, word in pairwise(self.words):
            if before.is_spaced or word.edges[0] - before.edges[-1] > SPACE * self.size:
                yield " ", Font(rise=word.rise if word.rise == before.rise else 0)
            yield word.text, Font(rise=word.rise)

    def pieces(self, gap: float = GUTTER) -> list["Line"]:
        return list(self._pieces(gap))

    @property
    def first_word(self) -> "Line":
        """With whatever touches it."""
        return next(self._pieces(SPACE))

    def _pieces(self, gap: float) -> Iterator["Line"]:
        start = 0
        for end, (before, word) in enumerate(pairwise(self.words), 1):
            if word.edges[0] - before.edges[-1] > gap * max(word.size, before.size):
                yield Line(self.words[start:end])
                start = end
        yield Line(self.words[start:]) if start else self

    def has_room_for(self, after: "Line", width: float) -> bool:
        """If so, this line was ended on purpose."""
        first = after.first_word
        return self.right - self.left + first.right - first.left + self.size < width


def lines_of(words: Sequence[Word]) -> list[Line]:
    """From the top down. What is raised or lowered goes to the line that it stands beside."""
    if len(words) < 2:
        return [Line(words)] if words else []
    levels: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -word.base):
        if not levels or levels[-1][0].base - word.base > 0.2 * min(word.size, levels[-1][0].size):
            levels.append([])
        levels[-1].append(word)
    for index, level in enumerate(levels):
        others = [
            other
            for other in levels[max(index - 3, 0) : index + 4]
            if other and other is not level
            if abs(other[0].base - level[0].base) < 0.7 * max(word.size for word in other)
        ]
        for piece in Line(level).pieces(0.5) if others else ():
            if host := next((other for other in others if _is_script(piece, other)), None):
                for word in piece.words:
                    word.rise = 1 if piece.base > host[0].base else -1
                host += piece.words
                moved = set(map(id, piece.words))
                level[:] = [word for word in level if id(word) not in moved]
    lines = [Line(level) for level in levels if level]
    for line in lines:
        for before, word in pairwise(line.words):
            is_small = word.size < 0.85 * before.size and word.left - before.right < 0.3 * word.size
            if is_small and not word.rise and abs(word.base - before.base) > 0.05 * before.size:
                word.rise = 1 if word.base > before.base else -1
    return lines


def _is_script(piece: Line, level: list[Word]) -> bool:
    for word in level:
        gap = max(piece.left - word.edges[-1], word.edges[0] - piece.right) / word.size
        if (
            -0.6 < gap < 0.6
            and not word.rise
            and -0.55 < (piece.base - word.base) / word.size < 0.7
        ):
            is_mark = piece.base > word.base and abs(piece.left - word.right) < SPACE * word.size
            if piece.size < 0.87 * word.size:
                return True
            if is_mark and piece.size <= word.size and len(piece.text) <= 2:
                return True
    return False
