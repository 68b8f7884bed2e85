"""A PDF's pages as one run of paragraphs and tables."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from compliance_engine.documents.diagnostics import Note
from compliance_engine.documents.location import CellPlace, Location
from compliance_engine.tables.sources.reports.aligned import blocks_of
from compliance_engine.tables.sources.reports.model import Block, Passage, Report
from compliance_engine.tables.sources.reports.pdf.pages import Page, read_pages, touch
from compliance_engine.tables.sources.reports.pdf.ruled import (
    Ruled,
    continued,
    take_tables,
)
from compliance_engine.tables.sources.reports.pdf.rules import Rule, rules_of
from compliance_engine.tables.sources.reports.signs import UNKNOWN, grouped, tidy
from compliance_engine.tables.sources.reports.words import (
    Box,
    Line,
    Word,
    is_number,
    lines_of,
    turned,
)
from compliance_engine.tables.sources.reports.wrapping import passage_of

_PAGE_NUMBER = re.compile(
    r"\b(?:page|seite)\b[ .:]*(?:(?:no|number)[ .:]*)?\d+(?: ?(?:of|/|de|sur|von) ?\d+)?"
    r"|第 ?\d+ ?页|\b\d{1,3} of \d{1,3}\b|^[- ]*\d{1,3}(?: ?/ ?\d{1,3})?[- ]*$",
    re.IGNORECASE,
)
# The share of a page's height, at each end, in which a running header or footer may stand.
_MARGIN = 0.2
# A picture that takes less of the page is a logo or a formula.
_LEAST_PICTURE = 0.015
Item = Line | Ruled


@dataclass
class _Laid:
    box: Box
    rules: list[Rule]
    items: list[Item]


def read_pdf(content: bytes, name: str) -> Report:
    pages, asides = list[_Laid](), list[tuple[str, Passage]]()
    unread, notes, captions = list[Note](), list[Note](), list[Passage]()
    for page in read_pages(content, name):
        for is_unread, note in _gaps(page):
            (unread if is_unread else notes).append(note)
        asides += ((kind, Passage(tidy(text), page=page.number)) for kind, text in page.asides)
        rules = rules_of(page.rules)
        asides += _take_unseen(page, rules)
        _join_fractions(page, rules)
        items: list[Item] = [*take_tables(page, rules)]
        ways = [lines_of([word for word in page.words if word.turns == way]) for way in range(4)]
        items += ways.pop(page.turns)
        asides += (("turned text", passage_of([line])) for lines in ways for line in lines)
        pages.append(_Laid(page.box, rules, sorted(items, key=lambda item: -_height(item))))
        captions += _captions(page, pages[-1].items)
    asides += _take_margins(pages)
    blocks = tuple(_blocks(pages))
    return Report(
        name, blocks, tuple(asides), tuple(unread), tuple(notes), len(pages), tuple(captions)
    )


def _captions(page: Page, items: list[Item]) -> Iterator[Passage]:
    """The line above each picture that has no text on it."""
    for box in sorted(page.pictures, key=_area)[-20:]:
        above = [each for each in items if _height(each) > box[1]]
        is_large = _area(box) > _LEAST_PICTURE * _area(page.box)
        if is_large and above and isinstance(line := above[-1], Line) and line.base > box[3] - 2:
            yield passage_of([line])


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _gaps(page: Page) -> Iterator[tuple[bool, Note]]:
    """What on a page cannot be read, and whether that may be all that it says."""
    at = Location(cell=CellPlace(page=page.number))
    advice = "use the file that it was printed from, or type its tables into a sheet"
    text = "".join(word.text for word in page.words)
    edge = 0.14 * (page.box[3] - page.box[1])
    body = sum(len(w.text) for w in page.words if page.box[1] + edge < w.base < page.box[3] - edge)
    # Text printed over a picture shows it to be a background.
    pictures = sum(
        _area(box)
        for box in sorted(page.pictures, key=_area)[-200:]
        if sum(touch(word.box, box, 0) for word in page.words[:2000]) < 20 or not body
        if page.box[1] + edge < (box[1] + box[3]) / 2 < page.box[3] - edge
    ) / (_area(page.box) or 1)
    is_drawn = page.curves > 1500
    if not text and not page.shapes:
        yield False, Note("blank-page", "the page is blank", at=at)
    elif not text or (body < 20 and (pictures > 0.5 or is_drawn)):
        yield True, Note("unread-page", "the page has no text; it may be scanned", advice, at)
    elif text.count(UNKNOWN) > 0.1 * len(text):
        yield True, Note("unread-page", "its fonts do not say which letters they print", advice, at)
    elif page.invisible > len(text) / 2:
        fact = "the page is scanned, and its text is a program's guess"
        yield True, Note("recognised-page", fact, advice, at)
    elif pictures > _LEAST_PICTURE or is_drawn:
        yield False, Note("unread-picture", "what a picture shows is not read", at=at)


def _take_unseen(page: Page, rules: list[Rule]) -> Iterator[tuple[str, Passage]]:
    """Joined to the 20 that replaces it, a struck-out 10 would be 1020."""
    kinds: dict[str, list[Word]] = {"": [], "struck-out text": [], "text off the page": []}
    for word in page.words:
        low, high = (bisect(rules, (word.base + share * word.size,)) for share in (0.18, 0.45))
        if not touch(turned(word.box, page.turns - word.turns), page.box, 0):
            kinds["text off the page"].append(word)
        elif any(_strikes(rule, word, page) for rule in rules[low:high]):
            kinds["struck-out text"].append(word)
        else:
            kinds[""].append(word)
    page.words = kinds.pop("")
    return ((kind, passage_of([line])) for kind, own in kinds.items() for line in lines_of(own))


def _strikes(rule: Rule, word: Word, page: Page) -> bool:
    """A table's rule may cross a word too, but does not start where one does."""
    is_across = (
        word.turns == page.turns and rule.start - 1 < word.left and word.right < rule.end + 1
    )
    return is_across and any(
        abs(each.left - rule.start) < 1 and abs(each.base - word.base) < 1 for each in page.words
    )


def _join_fractions(page: Page, rules: list[Rule]) -> None:
    """A bar beside a sign such as =, with text centred above and below it, becomes a slash."""
    signs = [word for word in page.words if word.text[-1] in "=+×" or word.text[0] in "=≤<"][:200]
    for bar in sorted(rules, key=lambda rule: rule.end - rule.start)[:200] if signs else ():
        for sign in signs:
            gap = max(bar.start - sign.right, sign.left - bar.end)
            if -1 < gap < 1.5 * sign.size and 0.1 < (bar.at - sign.base) / sign.size < 0.5:
                break
        else:
            continue
        inside = [w for w in page.words if bar.start - 1 < w.left and w.right < bar.end + 1]
        above = lines_of([w for w in inside if 0 < w.base - bar.at < 1.2 * sign.size])
        below = lines_of([w for w in inside if 0 < bar.at - w.base < 1.5 * sign.size])
        if len(above) == len(below) == 1 and all(
            abs(line.left + line.right - bar.start - bar.end) < sign.size for line in above + below
        ):
            text = "/".join(grouped(line.text) for line in above + below)
            parts, edges = above[0].words + below[0].words, [bar.start, bar.end]
            taken = set(map(id, parts))
            page.words = [word for word in page.words if id(word) not in taken]
            whole = Word(text, edges, sign.base, sign.size, page.number, sign.turns, parts=parts)
            page.words.append(whole)


def _height(item: Item) -> float:
    return item.base if isinstance(item, Line) else item.box[3]


def _text(item: Item) -> str:
    return item.text if isinstance(item, Line) else " ".join(cell.text for cell in item.cells)


def _keys(item: Item) -> set[str]:
    """Its text without the page's number, which may stand alone at its end."""
    text = _PAGE_NUMBER.sub("", _text(item))
    shorter = re.sub(rf"(?<!\S){item.page}(?: ?/ ?\d+)?$", "", text)
    return {"".join(each.split()) for each in (text, shorter)}


def _at_edge(page: _Laid, is_top: bool) -> Iterator[Item]:
    room = _MARGIN * (page.box[3] - page.box[1])
    for item in page.items if is_top else reversed(page.items):
        low, high = (item.base, item.base) if isinstance(item, Line) else item.box[1::2]
        if (page.box[3] - low if is_top else high - page.box[1]) > room:
            return
        yield item


def _take_margins(pages: list[_Laid]) -> Iterator[tuple[str, Passage]]:
    """What stands at the edge of many pages, or numbers them, is taken out of the flow."""
    for is_top, kind in ((True, "the page header"), (False, "the page footer")):
        edges = [list(_at_edge(page, is_top)) for page in pages]
        counts, apart = Counter[str](), Counter[str]()
        for page, edge in zip(pages, edges, strict=True):
            inward = page.items if is_top else page.items[::-1]
            keys = list(map(_keys, edge))
            counts.update(set().union(*keys))
            for index, own in enumerate(keys):
                apart.update(() if _leads_table(inward[index : index + 8]) else own)
        least = max(2, len(pages) / 3)
        running = {key for key, count in counts.items() if least <= count <= 2 * apart[key]}
        for page, edge in zip(pages, edges, strict=True):
            for item in edge:
                is_numbered = _PAGE_NUMBER.search(text := _text(item)) and len(text) < 120
                if not is_numbered and running.isdisjoint(_keys(item)):
                    break
                page.items.remove(item)
                if isinstance(item, Line):
                    yield kind, passage_of([item])
                else:
                    yield kind, Passage(tidy(text), page=item.page)


def _leads_table(items: list[Item]) -> bool:
    """A table's header is repeated from page to page too, and its rows may be alike."""
    if isinstance(first := items[0], Ruled):
        return sum(is_number(cell.text) for cell in first.cells) > 1
    last = first
    for item in items:
        if not isinstance(item, Line) or abs(item.base - last.base) > 2.8 * item.size:
            break
        pieces, last = item.pieces(), item
        if len(pieces) > 2 and any(is_number(piece.text) for piece in pieces[:-1]):
            return True
    return False


def _blocks(pages: list[_Laid]) -> Iterator[Block]:
    items: list[Item] = []
    for page in pages:
        last, first = items[-1] if items else None, page.items[0] if page.items else None
        if (
            isinstance(last, Ruled)
            and isinstance(first, Ruled)
            and (whole := continued(last, first))
        ):
            items[-1:] = [whole, *page.items[1:]]
        else:
            items += page.items
    margins = [_right_margin(page) for page in pages]

    def is_parted(above: Line, below: Line) -> bool:
        rules = pages[above.page - 1].rules if above.page == below.page else []
        between = rules[bisect(rules, (below.base,)) : bisect(rules, (above.base,))]
        return any(rule.end - rule.start > 0.9 * (below.right - below.left) for rule in between)

    for _, group in groupby(items, type):
        own = list(group)
        yield from (item.table() for item in own if isinstance(item, Ruled))
        lines = [item for item in own if isinstance(item, Line)]
        yield from blocks_of(lines, lambda number: margins[number - 1], is_parted)


def _right_margin(page: _Laid) -> float:
    """Where no line is long, the left margin shows it."""
    lines = [item for item in page.items if isinstance(item, Line)]
    left = min((line.left for line in lines), default=page.box[0])
    return max([page.box[2] - 1.3 * (left - page.box[0]), *(line.right for line in lines)])
