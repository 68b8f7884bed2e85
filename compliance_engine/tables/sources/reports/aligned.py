"""Tables that only the alignment of their text shows, and the paragraphs between them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from compliance_engine.tables.sources.reports.model import Block, Table
from compliance_engine.tables.sources.reports.words import SPACE, Line, Word, is_figure, is_number
from compliance_engine.tables.sources.reports.wrapping import BULLET, paragraphs_of, passage_of

# In font sizes, from line to line: the most for lines that overlap, in a cell, and between rows.
_BESIDE, _WRAP, _ROW = 0.95, 1.6, 3.6
_MOST_COLUMNS = 60
_CAPTION = re.compile(r"(?:Table|Figure) \d+[.:]|Notes? ?\d?:")
Span = tuple[float, float]
# Whether a ruling line runs between two lines.
Parted = Callable[[Line, Line], bool]


@dataclass
class _Row:
    line: Line
    pieces: list[Line]
    has_figures: bool


def _row(line: Line) -> _Row:
    pieces: list[Line] = []
    parts = line.pieces()
    if len(parts) > 3:
        # In a row, any gap counts that is wider than a typewriter's space.
        parts = line.pieces(0.62)
    for piece in parts:
        is_item = len(pieces) == 1 and BULLET.fullmatch(pieces[0].text) and len(piece.text) > 12
        if pieces and (is_item or piece.text in (":", "=")):
            piece = Line([*pieces.pop().words, *piece.words])
        pieces.append(piece)
    # Justified text has wide gaps too, but all of one width and none narrow.
    gaps = [after.left - before.right for before, after in pairwise(pieces)]
    is_justified = len(gaps) > 3 and max(gaps) - min(gaps) < 0.5 and max(gaps) < 2 * line.size
    is_justified &= sum(piece.text.islower() for piece in pieces) > len(pieces) / 2
    if is_justified or len(pieces) > _MOST_COLUMNS:
        pieces = [line]
    texts = [piece.text for piece in pieces] if len(pieces) > 1 else []
    return _Row(line, pieces, any(map(is_number, texts)) or sum(map(is_figure, texts)) > 1)


def _step(above: _Row, below: _Row) -> float:
    if above.line.page != below.line.page:
        return _WRAP
    return (above.line.base - below.line.base) / max(above.line.size, below.line.size)


def _overlaps(piece: Line, spans: Sequence[Span]) -> list[int]:
    return [i for i, (left, right) in enumerate(spans) if piece.left < right and left < piece.right]


def _spans(row: _Row) -> list[Span]:
    return [(piece.left, piece.right) for piece in row.pieces]


def _header(rows: Sequence[_Row]) -> set[str]:
    return {row.line.text for row in takewhile(lambda row: not row.has_figures, rows[:10])}


def _start_of_table(rows: list[_Row], index: int, least: int) -> int:
    """The first lines of a header may have text in one column only."""
    start = index
    while start > least:
        above = rows[start - 1]
        is_inside = above.line.left > rows[index].pieces[0].right and not rows[index].has_figures
        is_narrow = len(_overlaps(above.line, _spans(rows[index]))) < 2
        if _step(above, rows[start]) > (1.35 if is_inside and is_narrow else _BESIDE):
            break
        start -= 1
    return start


def _end_of_table(rows: list[_Row], start: int, first: int) -> int:
    """`first` is the first line with several pieces."""
    end, fullest, has_figures = first + 1, rows[first], rows[first].has_figures
    header, widest = _header(rows[start : start + 10]), 0.0
    for index in range(first + 1, len(rows)):
        above, row = rows[index - 1], rows[index]
        if has_figures and row.line.text in header and row.line.page > rows[end - 1].line.page:
            if index > end and above.line.text not in header:
                break
            continue
        spans = _spans(fullest)
        crossings = sum(len(_overlaps(piece, spans)) > 1 for piece in row.pieces)
        step, is_alone = _step(above, row), len(row.pieces) == 1
        lone = sum(each.line.text not in header for each in rows[end:index])
        if step > _ROW or _CAPTION.match(row.line.text):
            break
        if is_alone and (lone > 2 or (crossings and step > _BESIDE)):
            break
        if has_figures and not row.has_figures and not is_alone:
            is_apart = lone or step > 1.3 * max(_step(rows[max(index - 2, start)], above), 1.3)
            is_new = is_apart or row.line.page != above.line.page
            if crossings or (is_new and len(row.pieces) > 2) or row.line.text in header:
                break
        if not has_figures and len(fullest.pieces) == 2 < len(row.pieces) and step > _WRAP + 0.6:
            break
        is_inside = row.line.left > fullest.pieces[0].right or (
            not crossings and step < 0.85 * widest
        )
        widest = max(widest, step if row.has_figures and above.has_figures else 0)
        if not is_alone or (index == end and step < (_WRAP if is_inside else _BESIDE)):
            end = index + 1
        if (row.has_figures, len(row.pieces)) >= (fullest.has_figures, len(fullest.pieces)):
            fullest = row
        has_figures |= row.has_figures
    return end


def _columns(rows: list[_Row]) -> list[Span]:
    """Rows of figures show the columns best. A piece that lies across two is a merged cell."""
    columns: list[Span] = []
    is_text = not any(row.has_figures for row in rows)
    order = sorted(range(len(rows)), key=lambda i: (not rows[i].has_figures, -len(rows[i].pieces)))
    for index in order:
        row = rows[index]
        found = [_overlaps(piece, columns) for piece in row.pieces]
        if len(found) == len(columns) and all(own in ([], [i]) for i, own in enumerate(found)):
            both = zip(row.pieces, columns, strict=True)
            columns = [
                (min(left, each.left), max(right, each.right)) for each, (left, right) in both
            ]
            continue
        level = [
            piece
            for other in rows[max(index - 2, 0) : index + 3]
            if abs(_step(other, row)) < _BESIDE
            for piece in other.pieces
        ]
        for piece in row.pieces:
            own = _overlaps(piece, columns)
            if len(own) == 1 and len(found) > 1 and (row.has_figures or is_text):
                if sum(_overlaps(each, columns) == own for each in row.pieces) == 1:
                    left, right = columns[own[0]]
                    columns[own[0]] = min(left, piece.left), max(right, piece.right)
            elif not own:
                # It belongs to the nearest column, unless something beside it stands there.
                nearest = sorted(columns, key=lambda each: _gap(piece, each))[:1]
                if row.has_figures or not columns or any(_overlaps(e, nearest) for e in level):
                    columns = sorted([*columns, (piece.left, piece.right)])
    return columns


def _gap(piece: Line, span: Span) -> float:
    return max(span[0] - piece.right, piece.left - span[1])


def _placed(row: _Row, columns: list[Span]) -> Iterator[tuple[range, Line]]:
    for whole in row.pieces:
        groups = [[*whole.words]]
        if len(found := _overlaps(whole, columns)) > 1 and len(row.pieces) > 1:
            groups = _parted(whole, [columns[index] for index in found])
        for piece in map(Line, groups):
            if not (found := _overlaps(piece, columns)):
                gaps = [_gap(piece, each) for each in columns]
                near = [i for i, gap in enumerate(gaps) if gap < min(gaps) + piece.size]
                # Text in the middle of a gutter heads the columns on both sides.
                found = near if not row.has_figures else [gaps.index(min(gaps))]
            yield range(found[0], found[-1] + 1), piece


def _parted(whole: Line, columns: list[Span]) -> list[list[Word]]:
    """Cells that nearly touch are told from a merged one by their alignment with the columns."""
    words = whole.pieces(SPACE)
    groups = [[*words[0].words]]
    for before, word in pairwise(words):
        if any(
            abs(word.left - start) < 0.5
            or abs(before.right - end) < 0.5
            or (
                end < word.left
                and before.right < start
                and word.left - before.right > 0.62 * word.size
            )
            for (_, end), (start, _) in pairwise(columns)
        ):
            groups.append([])
        groups[-1] += word.words
    return groups


def _grouped(rows: list[_Row], is_parted: Parted) -> list[list[_Row]]:
    """The lines of each row. One with few cells and no figures belongs to its nearer neighbour."""
    first = next((index for index, row in enumerate(rows) if row.has_figures), 0)
    most = max(len(row.pieces) for row in rows)
    is_form = most < 3 or any(row.pieces[0].text.endswith(":") for row in rows[:first])
    steps = [
        _ROW if is_parted(above.line, row.line) else _step(above, row)
        for above, row in pairwise(rows)
    ]
    # Where rows stand further apart than the lines of a cell, the spacing tells them apart.
    body = sorted(
        s for s, row in zip(steps[first:], rows[first + 1 :], strict=True) if row.has_figures
    )
    pitch = body[len(body) * 2 // 3] if body else 0
    steps = [_ROW, *steps, _ROW]
    is_tied = [False] * len(steps)
    for index, row in enumerate(rows):
        up, down = steps[index : index + 2]
        if index < first and not is_form:
            is_tied[index] |= up < _ROW and index > 0
        elif (
            index > first
            and len(row.pieces) <= most / 3
            and up < min(_WRAP, 0.85 * pitch, down + 0.1)
        ):
            is_tied[index] = True
        elif not row.has_figures and len(row.pieces) < most:
            text = row.pieces[0].text
            runs_on = (
                text[0] == "(" or text[0].islower() or row.line.left > rows[first].pieces[0].right
            )
            if up < _WRAP and up < (1.1 if runs_on or up < _BESIDE else 0.9) * down:
                is_tied[index] = True
            elif down < min(_WRAP, 0.9 * up) and (index or down < 1):
                is_tied[index + 1] = True
    groups: list[list[_Row]] = []
    for row, tied in zip(rows, is_tied, strict=False):
        if not tied:
            groups.append([])
        groups[-1].append(row)
    return groups


def _meet(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop


def _table(rows: list[_Row], is_parted: Parted) -> Table | None:
    head = _header(rows) if any(row.has_figures for row in rows) else set()
    rows = [row for row in rows if row.line.page == rows[0].line.page or row.line.text not in head]
    if sum(len(row.pieces) > 1 for row in rows) < 2:
        return None
    columns = _columns(rows)
    if not 1 < len(columns) <= _MOST_COLUMNS:
        return None
    levels: list[dict[range, list[Line]]] = []
    for group in _grouped(rows, is_parted):
        levels.append({})
        for row in group:
            placed = list(_placed(row, columns))
            if any(own != old and _meet(own, old) for own, _ in placed for old in levels[-1]):
                levels.append({})
            for own, piece in placed:
                shared = next((old for old in levels[-1] if _meet(own, old)), own)
                lines = levels[-1].pop(shared, [])
                own = range(min(own[0], shared[0]), max(own[-1], shared[-1]) + 1)
                levels[-1][own] = [*lines, piece]
    cells = [
        replace(passage_of(lines), row=number, column=own[0] + 1, span=len(own))
        for number, level in enumerate(levels)
        for own, lines in sorted(level.items(), key=lambda item: item[0][0])
    ]
    return Table(tuple(cells))


def blocks_of(
    lines: Sequence[Line], margin: Callable[[int], float], is_parted: Parted
) -> Iterator[Block]:
    """`margin` gives the right margin of a page."""
    rows, done, index = list(map(_row, lines)), 0, 0
    while index < len(rows):
        if len(rows[index].pieces) < 2:
            index += 1
            continue
        start = _start_of_table(rows, index, done)
        index = _end_of_table(rows, start, index)
        if table := _table(rows[start:index], is_parted):
            yield from paragraphs_of(lines[done:start], margin)
            yield table
            done = index
    yield from paragraphs_of(lines[done:], margin)
