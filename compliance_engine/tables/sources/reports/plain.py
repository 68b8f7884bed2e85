"""Text and Markdown, whose tables are laid out with bars, tabs or spaces."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from compliance_engine.documents.diagnostics import Note
from compliance_engine.tables.sources.delimited import possible_delimiters, split_text
from compliance_engine.tables.sources.reports.aligned import blocks_of
from compliance_engine.tables.sources.reports.markdown import plain_text
from compliance_engine.tables.sources.reports.model import (
    Block,
    Passage,
    Report,
    Table,
    table_of,
)
from compliance_engine.tables.sources.reports.signs import tidy
from compliance_engine.tables.sources.reports.web import read_html
from compliance_engine.tables.sources.reports.words import Line, Word, is_figure
from compliance_engine.tables.sources.reports.wrapping import BULLET

_RULE = re.compile(r"(?=.*[-=_─]{3})[-=_:+|\s\u2500-\u257f]*")
_BAR = re.compile(r"(?<!\\)[|│]")
# As if printed in a font of size 1: one space parts words, and two part columns.
_SIGN_WIDTH, _LINE_HEIGHT = 0.6, 1.2
# The least width at which typed text is taken to have been wrapped.
_NARROWEST, _WIDEST = 60, 130
Numbered = tuple[int, str]


def is_delimited(text: str) -> bool:
    """A sheet is rows of cells, with perhaps a title and some notes. A report is mostly prose."""
    lines = [line for line in text[:200_000].split("\n") if line.strip()][:100]
    if any("|" in line and _RULE.fullmatch(line) for line in lines):
        return False
    for delimiter in possible_delimiters(text):
        rows = split_text(text, delimiter, "", most_rows=100).rows
        texts = [[cell.text for cell in row.cells if cell.text] for row in rows]
        tabular = sum(len(row) > 1 and any(map(is_figure, row)) for row in texts)
        prose = sum(len(" ".join(row).split()) > 12 + 3 * len(row) for row in texts)
        # No report lays out a table with commas or semicolons, however much it says beside it.
        if delimiter in ",;" and any(
            len(header) == len(row) > 2 and sum(map(is_figure, row)) >= max(2, len(row) / 2)
            for header, row in pairwise(texts)
        ):
            return True
        # One such line among sentences is a date.
        tabular -= delimiter in ",;" and tabular == 1 and prose > 0
        if tabular and prose <= 2 + tabular / 10 and len(rows) <= 3 * tabular + 6:
            return True
    return False


def _kind(line: str) -> str:
    bars = len(_BAR.findall(line))
    if (bars > 1 and line.strip()[0] in "|│") or (
        re.search("[+┼]", line) and _RULE.fullmatch(line)
    ):
        return "bars"
    if "\t" in line:
        return "tabs"
    return "bars" if re.search(r"\s\|\s", line) or (bars and _RULE.fullmatch(line)) else "spaces"


def read_plain(text: str, name: str) -> Report:
    blocks, number, notes = list[Block](), 1, list[Note]()
    for index, part in enumerate(re.split(r"(?ism)^(<table\b.*?(?:</table>|\Z))", text)):
        if index % 2:
            page = read_html(part, name)
            blocks += (_moved(block, number - 1) for block in page.blocks)
            notes += page.notes
        for kind, own in groupby(
            enumerate(part.split("\n") * (1 - index % 2), number), lambda each: _kind(each[1])
        ):
            lines = list(own)
            if kind == "bars":
                blocks += _barred(lines, name)
            elif kind == "tabs":
                cells = ["\t".join(map(plain_text, line.split("\t"))) for _, line in lines]
                blocks += tabbed_blocks(cells, name, lines[0][0])
            else:
                blocks += _spaced(lines)
        number += part.count("\n")
    if captions := tuple(_captions(text)):
        notes.append(Note("unread-picture", "what a picture shows is not read"))
    return Report(name, tuple(blocks), notes=tuple(notes), captions=captions)


def _captions(text: str) -> Iterator[Passage]:
    last = ""
    for number, line in enumerate(text.split("\n"), 1):
        if picture := re.search(r"!\[([^\[\]]*)\]\(|<img\b", line):
            lead = line[: picture.start()].strip() or last
            yield from (Passage(plain_text(t), line=number) for t in (lead, picture[1] or ""))
        last = "" if picture else line.strip() or last


def _moved(block: Block, lines: int) -> Block:
    def moved(passage: Passage) -> Passage:
        return replace(passage, line=(passage.line or 1) + lines)

    return Table(tuple(map(moved, block.cells))) if isinstance(block, Table) else moved(block)


def _barred(lines: list[Numbered], name: str) -> Iterator[Block]:
    rows = []
    for number, line in lines:
        if not _RULE.fullmatch(line) and line.strip(" |"):
            texts = _BAR.split(re.sub(r"^[|│]|(?<!\\)[|│]$", "", line.strip()))
            rows.append([Passage(tidy(plain_text(text)), line=number) for text in texts])
    if len(lines) == 1:
        yield Passage(tidy(plain_text(lines[0][1])) * len(rows), line=lines[0][0])
    elif rows:
        yield table_of(rows, name)


def tabbed_blocks(lines: Sequence[str], name: str, first: int | None = None) -> Iterator[Block]:
    """Lines in a run with tabs between their parts are a table. `first` numbers them."""
    rows = [
        [Passage(tidy(text), line=first and first + index) for text in line.split("\t")]
        for index, line in enumerate(lines)
    ]

    def is_row(row: list[Passage]) -> bool:
        texts = [cell.text for cell in row if cell.text]
        is_item = len(texts) == 2 and (BULLET.fullmatch(texts[0]) or texts[0].isdigit())
        return len(texts) > 1 and not (is_item and not is_figure(texts[1]))

    # A row with one cell filled, such as a group's name, does not end a table.
    kinds = list(map(is_row, rows))
    for index in range(1, len(rows) - 1):
        kinds[index] |= kinds[index - 1] and len(rows[index]) == len(rows[index - 1])
    for is_table, group in groupby(zip(kinds, rows, strict=True), lambda each: each[0]):
        own = [row for _, row in group]
        if is_table and len(own) > 1:
            yield table_of(_closed_up(own), name)
        else:
            yield from (replace(row[0], text=tidy(" ".join(c.text for c in row))) for row in own)


def _closed_up(rows: list[list[Passage]]) -> list[list[Passage]]:
    """A typist presses the tab key as often as it takes to reach the column."""
    filled = [[cell for cell in row if cell.text] for row in rows]
    is_typed = len(set(map(len, filled))) == 1 and len(set(map(len, rows))) > 1
    width = max(index for row in rows for index, cell in enumerate(row, 1) if cell.text)
    return filled if is_typed else [row[:width] for row in rows]


def _plain_in_place(line: str) -> str:
    """Columns stay where they are. Two spaces after a sentence or a formula make none."""
    if "   " not in line.strip() and re.search(r"[a-z][.?]  [A-Z]|\$", line):
        return tidy(plain_text(line))
    return re.sub(r"\S+(?: \S+)*", lambda each: tidy(plain_text(each[0])).ljust(len(each[0])), line)


def _spaced(given: list[Numbered]) -> Iterator[Block]:
    lines, rules, height = list[Line](), set[int](), 0.0
    for number, line in given:
        if _RULE.fullmatch(line) or line.startswith("```"):
            rules.add(number)
            continue
        height -= _LINE_HEIGHT
        words = [
            Word(
                each[0], [at * _SIGN_WIDTH for at in range(each.start(), each.end() + 1)], height, 1
            )
            for each in re.finditer(r"\S+", _plain_in_place(line))
        ]
        for word in words:
            word.line = number
        lines += [Line(words)] if words else []
    widths = [line.right / _SIGN_WIDTH for line in lines]
    margin = max([_NARROWEST, *(width for width in widths if width < _WIDEST)]) * _SIGN_WIDTH

    def is_parted(_: Line, below: Line) -> bool:
        return below.words[0].line - 1 in rules

    def unplaced(passage: Passage) -> Passage:
        return replace(passage, page=None, box=None, line=passage.words[0].line, words=())

    for block in blocks_of(lines, lambda _: margin, is_parted):
        yield (
            Table(tuple(map(unplaced, block.cells)))
            if isinstance(block, Table)
            else unplaced(block)
        )
