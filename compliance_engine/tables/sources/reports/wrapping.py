"""Lines to the text of a cell or a paragraph, as it was before it was wrapped."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from compliance_engine.tables.sources.reports.model import Passage
from compliance_engine.tables.sources.reports.words import Line, around, turned

BULLET = re.compile(r"[•·▪■●○◦*\-–]|\(?(?:\d{1,2}|[a-zA-Z]|[ivx]{1,4})[.)]")
# What can be the end of a broken word, and is no word itself.
_ENDING = re.compile(
    r"(?!(?:a(?= \w)|an|and|as|at|by|for|in|is|of|on|or|per|to|up|no|use|max|min|avg|sum|low|mid"
    r"|rms|erp|off|out|cm|mm|de|du|et|la|le)\b)[a-z]{1,3}\b"
    r"|[a-z]?(?:a?tion|sion|ment|ency|ance|ated|cted|ured|imum|ical|sity|hold|idth|eric"
    r"|ucted|uency|erance|enna)s?\b"
)


def _is_broken(line: Line, after: Line, width: float) -> bool:
    """A word is broken only where it fills a whole line by itself."""
    last, first = line.words[-1], after.words[0]
    next_sign = first.edges[1] - first.edges[0]
    if last.is_spaced or " " in line.text or line.right - line.left + 1.3 * next_sign < width:
        return False
    if re.fullmatch(r"[-+]?\d+[.,]\d*", line.text):
        return re.fullmatch(r"\d+", after.text) is not None
    is_open = line.text.count("(") > line.text.count(")") and not line.text[-1].isdigit()
    if after.text[0] in ")]" or (is_open and re.match(r"[^\s(]{1,4}\)|\S+$", after.text)):
        return True
    return line.text[-1].isalpha() and _ENDING.match(after.text) is not None


def _between(line: Line, after: Line, width: float | None) -> str:
    if re.search(r"\w[-–~/]$", line.text[-2:]) and not line.words[-1].is_spaced:
        return ""
    if width is None:
        return " "
    if _is_broken(line, after, width):
        return ""
    is_list = line.text[-1].isdigit() and after.text[0].isdigit()
    return "\n" if is_list or line.has_room_for(after, width) else " "


def passage_of(lines: Sequence[Line], width: float | None = None) -> Passage:
    """`width` is the room for text in a cell."""
    if not lines:
        return Passage("")
    text = lines[0].text + "".join(_between(a, b, width) + b.text for a, b in pairwise(lines))
    words = [word for line in lines for word in line.words]
    page = words[0].page
    box = around(turned(word.box, -word.turns) for word in words if word.page == page)
    return Passage(text, page=page, box=box, words=words)


def paragraphs_of(lines: Sequence[Line], margin: Callable[[int], float]) -> Iterator[Passage]:
    """`margin` gives the right margin of a page."""
    start = 0
    for index, (line, after) in enumerate(pairwise(lines), 1):
        is_near = 0 < line.base - after.base < 2.1 * line.size
        runs_on = line.text[-1] not in ".:" and after.text[0].islower()
        is_wrapped = (
            (is_near if line.page == after.page else runs_on)
            and abs(line.size - after.size) < 0.15 * line.size
            and not line.has_room_for(
                after, (margin(line.page) - line.left) * (0.8 if runs_on else 1)
            )
            and not re.match(r"\w{1,4} ?=|Note\b", after.text)
            and not BULLET.fullmatch(after.first_word.text)
        )
        if not is_wrapped:
            yield passage_of(lines[start:index])
            start = index
    if lines:
        yield passage_of(lines[start:])
