"""A Word document as it reads with every tracked change accepted (ECMA-376 Part 1)."""

from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from compliance_engine.documents.diagnostics import Diagnostic, InputError, Note
from compliance_engine.tables.sources.reports.model import (
    MAX_SIGNS,
    Block,
    Passage,
    Report,
    Table,
    too_large,
)
from compliance_engine.tables.sources.reports.plain import tabbed_blocks
from compliance_engine.tables.sources.reports.signs import (
    flat,
    grouped,
    in_font,
    raised,
    tidy,
    typed,
)
from compliance_engine.tables.sources.workbooks.grid import MAX_UNPACKED, Book
from compliance_engine.tables.sources.workbooks.markup import parse
from compliance_engine.tables.sources.workbooks.package import Package
from compliance_engine.tables.sources.workbooks.runs import Font, Run

_ASIDES = {
    "footnotes": "a footnote",
    "endnotes": "an endnote",
    "comments": "a comment",
    "header": "the page header",
    "footer": "the page footer",
}
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_RISES = {"superscript": 1, "subscript": -1}
_DELETED = ("del", "moveFrom")
_PLAIN = Font()
# In twelve-thousand-seven-hundredths of a point. A lower picture is a logo or a formula.
_LOWEST_PICTURE = 30 * 12700


class _Document(Book):
    def too_large(self) -> InputError:
        return too_large(f"{MAX_UNPACKED >> 20} MB when unpacked", self.name)


def read_docx(content: bytes, name: str) -> Report:
    try:
        return _Reader(Package(content, _Document(name)), name).report()
    except InputError:
        raise
    except Exception:  # zipfile and expat meet damage with many kinds of exception
        message, fix = "the file is not a readable Word document", "save it again as .docx or PDF"
        raise InputError(Diagnostic("bad-syntax", message, fix, name)) from None


def _value(element: Element, path: str, default: str = "") -> str:
    found = element.find(path)
    return default if found is None else found.get("val", "on")


def _children(parent: Element, *tags: str) -> Iterator[Element]:
    """Through whatever wraps them, such as a content control or a tracked insertion."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _DELETED:
            yield from _children(child, *tags)


class _Reader:
    def __init__(self, package: Package, name: str) -> None:
        self.package, self.name = package, name
        self.styles: dict[str, Element] = {}
        # Blocks inside the one that is being read, which follow it.
        self.inner: list[Block] = []
        self.marks: dict[tuple[str, str], int] = {}
        self.notes: dict[Note, None] = {}
        self.unread: dict[Note, None] = {}
        self.signs = 0
        # The last text that was read, and whether a picture has come since.
        self.last, self.has_picture, self.captions = "", False, list[Passage]()

    def report(self) -> Report:
        main = next(
            part for kind, part in self.package.links().values() if kind == "officeDocument"
        )
        links = dict.fromkeys(self.package.links(main).values())
        for part in (part for kind, part in links if kind == "styles"):
            self.styles = {each.get("styleId", ""): each for each in self._part(part)}
        (body,) = self._part(main).findall("body")
        blocks = tuple(self._blocks(body))
        notes, unread, captions = tuple(self.notes), tuple(self.unread), tuple(self.captions)
        asides = [
            (_ASIDES[kind], Passage(self._text(each)))
            for kind, part in links
            if kind in _ASIDES
            for each in self._entries(self._part(part))
        ]
        return Report(self.name, blocks, tuple(asides), unread, notes, captions=captions)

    def _part(self, part: str) -> Element:
        return parse(self.package.read(part), self.name)

    def _entries(self, root: Element) -> Iterator[Element]:
        for entry in [root] if root.tag in ("hdr", "ftr") else root:
            for mark in entry.iter(f"{entry.tag}Ref"):
                mark.tag, mark.attrib = f"{entry.tag}Reference", entry.attrib
            if not entry.tag.endswith("note") or (entry.tag, entry.get("id")) in self.marks:
                yield entry

    def _text(self, parent: Element) -> str:
        blocks = self._blocks(parent)
        cells = (each for b in blocks for each in (b.cells if isinstance(b, Table) else [b]))
        return tidy("\n".join(cell.text for cell in cells))

    def _blocks(self, parent: Element) -> list[Block]:
        outer, self.inner = self.inner, []
        blocks, lines = list[Block](), list[str]()
        for child in _children(parent, "p", "tbl", "altChunk"):
            if child.tag == "p":
                lines += self._paragraph(child).split("\n")
            elif child.tag == "tbl":
                table = self._table(child)
                self.inner[:0] = table
            else:
                self._skip_embedded()
            if self.inner:
                blocks += [*tabbed_blocks(lines, self.name), *self.inner]
                lines, self.inner = [], []
        self.inner = outer
        return [*blocks, *tabbed_blocks(lines, self.name)]

    def _skip_embedded(self) -> None:
        fact = "an embedded workbook or document is not read"
        self.unread[Note("unread-object", fact, "save the report as PDF")] = None

    def _table(self, table: Element) -> list[Block]:
        rows = [row for row in _children(table, "tr") if row.find("trPr/del") is None]
        cells, above = list[Passage](), dict[int, int]()
        own = [list(_children(row, "tc")) for row in rows]
        if all(len(row) < 2 for row in own):
            return [block for row in own for cell in row for block in self._blocks(cell)]
        for number, row in enumerate(rows):
            column, here = 1 + max(int(_value(row, "trPr/gridBefore", "0")), 0), {}
            for cell in own[number]:
                span, text = max(int(_value(cell, "tcPr/gridSpan", "1")), 1), self._cell(cell)
                index = (
                    above.get(column) if _value(cell, "tcPr/vMerge") in ("on", "continue") else None
                )
                if (
                    index is not None
                    and cells[index].span == span
                    and text in ("", cells[index].text)
                ):
                    cells[index] = replace(cells[index], row_span=cells[index].row_span + 1)
                    here[column] = index
                elif _value(cell, "tcPr/hMerge") in ("on", "continue") and here and not text:
                    cells[-1] = replace(cells[-1], span=cells[-1].span + span)
                else:
                    here[column] = len(cells)
                    cells.append(Passage(text, number, column, span))
                column += span
            above = here
        return [Table(tuple(cells))]

    def _cell(self, cell: Element) -> str:
        lines = []
        for child in _children(cell, "p", "tbl"):
            if child.tag == "p":
                lines.append(self._paragraph(child))
            else:
                self.inner.extend(self._table(child))
        return tidy("\n".join(lines))

    def _paragraph(self, paragraph: Element) -> str:
        text = flat(self._runs(paragraph))
        self.last = text.strip() or self.last
        self.captions += [Passage(self.last)] * self.has_picture
        self.has_picture = False
        self.signs += len(text)
        if self.signs > MAX_SIGNS:
            raise too_large(f"{MAX_SIGNS:,} characters", self.name)
        return text

    def _runs(self, parent: Element) -> Iterator[Run]:
        for child in _children(parent, "r", "oMath"):
            yield from self._run(child) if child.tag == "r" else [(self._math(child), _PLAIN)]

    def _run(self, run: Element) -> Iterator[Run]:
        style = self.styles.get(_value(run, "rPr/rStyle"), run)

        def setting(key: str) -> str:
            value = _value(run, f"rPr/{key}") or _value(style, f"rPr/{key}")
            return "" if value in ("0", "false", "off") else value

        if setting("vanish") or setting("strike") or setting("dstrike"):
            if run.findtext("t", "").strip():
                self.notes[Note("left-out", "hidden or struck-out text is left out")] = None
            return
        is_lifted = setting("position").isdigit() and int(setting("position")) > 4
        font = Font(rise=_RISES.get(setting("vertAlign"), int(is_lifted)))
        face = next((each.get("ascii", "") for each in run.iterfind("rPr/rFonts")), "")
        for child in run:
            if child.tag == "t":
                yield in_font(child.text or "", face), font
            elif child.tag == "sym":
                yield typed(chr(0xF000 | int(child.attrib["char"], 16)), child.attrib["font"]), font
            elif child.tag in _SIGNS:
                yield _SIGNS[child.tag], _PLAIN
            elif child.tag in ("footnoteReference", "endnoteReference"):
                key = child.tag.removesuffix("Reference"), child.attrib["id"]
                yield str(self.marks.setdefault(key, len(self.marks) + 1)), Font(rise=1)
            elif child.tag in ("drawing", "pict", "object"):
                self._drawing(child)

    def _drawing(self, drawing: Element) -> None:
        boxes = list(_children(drawing, "txbxContent"))
        for box in boxes:
            blocks = self._blocks(box)
            self.inner += blocks
        programs = [each.get("ProgID", "") for each in drawing.iter("OLEObject")]
        heights = [int(each.get("cy", "0")) for each in drawing.iter("extent")]
        if any(program.startswith(("Excel", "Word", "Acro")) for program in programs):
            self._skip_embedded()
        elif not boxes and max(heights, default=_LOWEST_PICTURE) >= _LOWEST_PICTURE:
            self.notes[Note("unread-picture", "what a picture shows is not read")] = None
            self.has_picture = True

    def _math(self, element: Element) -> str:
        """An equation on one line."""
        if element.tag == "r":
            return "".join(text for text, _ in self._run(element))
        parts = [
            (child.tag, self._math(child))
            for child in element
            if not child.tag.endswith("Pr") and child.tag not in _DELETED
        ]
        named = {"e": "", "sub": "", "sup": "", "deg": ""} | dict(parts)
        if element.tag == "f":
            return f" {grouped(named['num'])}/{grouped(named['den'])} "
        if element.tag == "rad":
            return f"{named['deg'] and grouped(named['deg'])}√({named['e']})"
        if element.tag == "d":
            marks = _value(element, "dPr/begChr", "("), _value(element, "dPr/endChr", ")")
            return ", ".join(text for _, text in parts).join(marks)
        if element.tag == "nary":
            return f"{_value(element, 'naryPr/chr', '∫')} {named['e']}"
        if element.tag in ("sSup", "sSub", "sSubSup"):
            return named["e"] + named["sub"] + raised(named["sup"])
        return ("\n" if element.tag in ("eqArr", "m") else "").join(text for _, text in parts)
