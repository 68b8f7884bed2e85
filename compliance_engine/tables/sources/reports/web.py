"""HTML as paragraphs and tables. Nothing that it links to is opened, and no script is read."""

import re
from dataclasses import dataclass, field, replace
from html.parser import HTMLParser

from compliance_engine.documents.diagnostics import Diagnostic, InputError, Note
from compliance_engine.tables.sources.cells import MAX_CELLS
from compliance_engine.tables.sources.reports.model import (
    MAX_SIGNS,
    Block,
    Passage,
    Report,
    table_of,
    too_large,
)
from compliance_engine.tables.sources.reports.signs import grouped, in_font, raised, written
from compliance_engine.tables.sources.workbooks.runs import Font, Run

_BLOCKS = re.compile(
    r"p|div|h[1-6r]|li|[uod]l|d[td]|pre|blockquote|section|article|header|footer|main|aside|nav"
    r"|caption|figure|figcaption|address|center|summary|details|body|br"
)
_EMPTY = re.compile(r"br|hr|img|meta|link|input|col|base|area|wbr|source|embed")
_UNSEEN = ("script", "style", "title", "template", "svg", "del", "s", "strike", "annotation")
_MATH = re.compile(r"mfrac|msup|msubsup|msqrt")
_DEEPEST = 300


@dataclass
class _Open:
    tag: str
    font: Font = field(default_factory=Font)
    face: str = ""
    is_unseen: bool = False
    is_verbatim: bool = False
    # Where each child starts in the runs.
    starts: list[int] = field(default_factory=list)


@dataclass
class _Table:
    rows: list[list[Passage]] = field(default_factory=list)
    # The cell that is open.
    cell: Passage | None = None
    # The runs of the cell that it stands in, and the tables that stand in it.
    outer: list[Run] = field(default_factory=list)
    inner: list[Block] = field(default_factory=list)


def _count(value: str | None, otherwise: int = 1) -> int:
    return (int(found[0]) or otherwise) if (found := re.search(r"\d{1,7}", value or "")) else 1


class _Reader(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name, self.open, self.tables = name, [_Open("")], list[_Table]()
        self.blocks, self.runs, self.notes = list[Block](), list[Run](), dict[Note, None]()
        self.line = self.signs = 0
        self.captions = list[Passage]()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given, parent = dict(attrs), self.open[-1]
        if tag in ("td", "th", "tr") and self.tables:
            # These end what is open in the cell before.
            self._close_above("table")
        elif tag in ("p", "li") and parent.tag == tag:
            self.handle_endtag(tag)
        parent, style = self.open[-1], re.sub(r"\s", "", given.get("style") or "").lower()
        parent.starts.append(len(self.runs))
        is_hidden = "hidden" in given or re.search("display:none|line-through", style) is not None
        own = replace(parent, tag=tag, starts=[])
        own.is_unseen |= is_hidden or tag in _UNSEEN
        own.is_verbatim |= tag == "pre"
        own.face = given.get("face") or "".join(re.findall(r"(?<!-)font-family:([^;,]*)", style))
        own.face = own.face or parent.face
        if tag in ("sup", "sub") or re.search("vertical-align:su", style):
            own.font = Font(rise=-1 if tag == "sub" or "align:sub" in style else 1)
        if not _EMPTY.fullmatch(tag):
            self.open.append(own)
        self._spend(1)
        if len(self.open) > _DEEPEST:
            raise too_large(f"{_DEEPEST} levels of elements", self.name)
        if not own.is_unseen:
            self._start(tag, given)
        elif is_hidden or tag in ("del", "s", "strike"):
            self.notes[Note("left-out", "hidden or struck-out text is left out")] = None

    def _start(self, tag: str, given: dict[str, str | None]) -> None:
        if tag == "table":
            self._break()
            self.tables.append(_Table(outer=self.runs))
            self.runs = []
        elif tag in ("td", "th", "tr") and self.tables:
            self._break()
            table = self.tables[-1]
            table.rows += [[]] * (tag == "tr" or not table.rows)
            if tag != "tr":
                span, height = _count(given.get("colspan")), _count(given.get("rowspan"), MAX_CELLS)
                table.cell = Passage("", span=span, row_span=height, line=self.getpos()[0])
        elif tag in ("img", "iframe", "object", "embed"):
            self.notes[Note("unread-picture", "what a picture or a frame shows is not read")] = None
            before = [each.text for each in self.blocks[-1:] if isinstance(each, Passage)]
            lead = written(self.runs[-20:]) or "".join(before * (not self.tables))
            self.captions += (
                Passage(t, line=self.getpos()[0]) for t in (lead, given.get("alt")) if t
            )
        elif _BLOCKS.fullmatch(tag):
            self._break()

    def handle_endtag(self, tag: str) -> None:
        for each in reversed(self.open):
            if each.tag == tag:
                self._close_above(tag)
                self._close()
            if each.tag in (tag, "table"):
                return

    def _close_above(self, tag: str) -> None:
        while self.open[-1].tag not in (tag, ""):
            self._close()

    def _close(self) -> None:
        own = self.open.pop()
        if own.is_unseen:
            return
        if own.tag in ("td", "th") and self.tables and (cell := self.tables[-1].cell):
            self.tables[-1].rows[-1].append(replace(cell, text=written(self.runs)))
            self.tables[-1].cell, self.runs = None, []
        elif own.tag == "table":
            self._break()
            table = self.tables.pop()
            blocks = self.tables[-1].inner if self.tables else self.blocks
            if any(len(row) > 1 for row in table.rows):
                blocks.append(table_of(table.rows, self.name))
            else:
                cells = (cell for row in table.rows for cell in row)
                blocks += (Passage(t, line=c.line) for c in cells for t in c.text.split("\n"))
            blocks += table.inner
            self.runs = table.outer
        elif _MATH.fullmatch(own.tag) and own.starts:
            self._formula(own)
        elif _BLOCKS.fullmatch(own.tag):
            self._break()

    def _formula(self, own: _Open) -> None:
        ends = [*own.starts[1:], None]
        parts = [written(self.runs[a:b]) for a, b in zip(own.starts, ends, strict=True)]
        if own.tag == "mfrac":
            text = f" {'/'.join(map(grouped, parts))} "
        elif own.tag == "msqrt":
            text = f"√({''.join(parts)})"
        else:
            text = "".join(parts[:-1]) + raised(parts[-1])
        self.runs[own.starts[0] :] = [(text, Font())]

    def _break(self) -> None:
        if self.tables and self.tables[-1].cell:
            self.runs.append(("\n", Font()))
        else:
            self.blocks += (Passage(t, line=self.line) for t in written(self.runs).splitlines())
            self.runs = []

    def _spend(self, signs: int) -> None:
        self.signs += signs
        if self.signs > MAX_SIGNS:
            raise too_large(f"{MAX_SIGNS:,} characters", self.name)

    def handle_data(self, data: str) -> None:
        if not (own := self.open[-1]).is_unseen:
            self._spend(len(data.strip()))
            self.line = self.line if self.runs else self.getpos()[0]
            text = data if own.is_verbatim else re.sub(r"\s+", " ", data)
            self.runs.append((in_font(text, own.face), own.font))

    def report(self) -> Report:
        self.close()
        self._close_above("")
        self._break()
        return Report(
            self.name, tuple(self.blocks), notes=tuple(self.notes), captions=tuple(self.captions)
        )


def read_html(text: str, name: str) -> Report:
    reader = _Reader(name)
    try:
        reader.feed(text)
        return reader.report()
    except AssertionError:  # how the parser refuses an unknown declaration
        message, fix = "the page's markup is damaged", "open it in a browser and print it to PDF"
        raise InputError(Diagnostic("bad-syntax", message, fix, name, reader.getpos()[0])) from None
