"""The exhibit as a Word document, in ordinary styles so that a laboratory can restyle it."""

import io
import zipfile
from collections.abc import Sequence
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

from compliance_engine.exhibit.blocks import (
    COLOURS,
    Block,
    Bullets,
    Exhibit,
    Figure,
    Heading,
    Paragraph,
    Table,
    Text,
    Title,
    spans,
)
from compliance_engine.exhibit.writers import svg, typesetting

_MARGIN, _WIDTH = 2.2, 17.2
_SHORT_TABLE = 12


def render(exhibit: Exhibit) -> bytes:
    document: Any = docx.Document()
    title = spans(exhibit.title)[0].text[:200]
    properties = document.core_properties
    properties.title, properties.author, properties.comments = title, "", ""
    for date in properties._element.xpath("dcterms:created | dcterms:modified"):
        date.getparent().remove(date)  # the template's dates are not this document's
    _styles(document)
    section = document.sections[0]
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Cm(
        _MARGIN
    )
    footer = section.footer.paragraphs[0]
    footer.add_run(f"{title[:90]}  |  Page ")
    footer._p.append(_element("w:fldSimple", instr="PAGE"))
    for block in exhibit.blocks:
        _block(document, block)
    document.save(saved := io.BytesIO())
    return _without_timestamps(saved)


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})


def _styles(document: Any) -> None:
    styles = document.styles
    styles["Normal"].font.name, styles["Normal"].font.size = "Calibri", Pt(10.5)
    styles["Normal"].paragraph_format.space_after = Pt(6)
    for name, size, before, after in (("Table Text", 8, 2, 2), ("Note", 8.5, 3, 6)):
        style = styles.add_style(name, 1)
        style.base_style, style.font.size = styles["Normal"], Pt(size)
        style.paragraph_format.space_before, style.paragraph_format.space_after = (
            Pt(before),
            Pt(after),
        )
        style.paragraph_format.line_spacing = 1
    styles["Caption"].paragraph_format.space_before = Pt(10)
    styles["Caption"].paragraph_format.space_after = Pt(3)
    styles["Footer"].font.size = Pt(8)
    styles["Subtitle"].font.size = Pt(16)


def _write(paragraph: Any, text: Text, bold: bool = False) -> Any:
    for words, style in spans(text):
        font = paragraph.add_run(words).font
        if bold or style in ("bold", *COLOURS):
            font.bold = True
        if style in COLOURS:
            font.color.rgb = RGBColor.from_string(COLOURS[style])
        elif style in ("sub", "sup"):
            setattr(font, "subscript" if style == "sub" else "superscript", True)
        elif style == "code":
            font.name, font.size = "Consolas", Pt(7.5)
    return paragraph


def _block(document: Any, block: Block) -> None:
    def add(text: Text, style: str) -> Any:
        return _write(document.add_paragraph(style=style), text)

    match block:
        case Title():
            add(block.text, "Title").paragraph_format.space_before = Cm(2)
            add(block.subtitle, "Subtitle").paragraph_format.space_after = Cm(1)
        case Heading():
            add(block.text, f"Heading {block.level}")
        case Paragraph():
            paragraph = add(
                block.text, {"body": "Normal", "note": "Note", "quote": "Quote"}[block.role]
            )
            for run in paragraph.runs if block.language != "en" else ():
                run._r.get_or_add_rPr().append(_element("w:lang", val=block.language))
        case Bullets():
            for item in block.items:
                add(item, "List Bullet")
        case Table():
            if block.caption:
                add(block.caption, "Caption").paragraph_format.keep_with_next = True
            _table(document, block)
        case Figure():
            drawn = svg.draw(block.chart, typesetting.fonts_for(str(block.chart)))
            png = typesetting.as_png(drawn, "svg", _WIDTH, 30)
            picture = document.add_picture(io.BytesIO(png), width=Cm(_WIDTH))
            picture._inline.docPr.set("descr", spans(block.caption)[0].text)
            layout = document.paragraphs[-1].paragraph_format
            layout.keep_with_next, layout.space_before = True, Pt(10)
            add(block.caption, "Caption")
        case _:
            document.add_page_break()


def _table(document: Any, block: Table) -> None:
    table = document.add_table(0, len(block.widths))
    table.autofit = False
    borders = _element("w:tblBorders")
    for side in ("w:bottom", "w:insideH"):
        borders.append(_element(side, val="single", sz="4", color="C3C3C3"))
    table._tbl.tblPr.find(qn("w:tblLayout")).addprevious(borders)
    for column, width in zip(table.columns, block.widths, strict=True):
        column.width = Cm(_WIDTH * width / sum(block.widths))
    text_style = document.styles["Table Text"]

    def add_row(cells: Sequence[Text], is_header: bool, keep: bool) -> None:
        row = table.add_row()
        row._tr.get_or_add_trPr().append(_element("w:cantSplit"))
        if is_header:
            row._tr.trPr.append(_element("w:tblHeader"))
        elif block.roomy:
            row.height = Cm(1.2)
        for index, (cell, text) in enumerate(zip(row.cells, cells, strict=True)):
            paragraph = _write(cell.paragraphs[0], text, bold=is_header)
            paragraph._p.style = text_style.style_id
            paragraph.paragraph_format.keep_with_next = keep
            if block.alignment(index) == "right":
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            if is_header:
                cell._tc.get_or_add_tcPr().append(_element("w:shd", val="clear", fill="E8EEF5"))

    if block.header:
        add_row(block.header, True, True)
    for number, cells in enumerate(block.rows, 1):
        add_row(cells, False, number < len(block.rows) <= _SHORT_TABLE)


def _without_timestamps(saved: io.BytesIO) -> bytes:
    """So that the same input gives the same bytes."""
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(fixed := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return fixed.getvalue()
