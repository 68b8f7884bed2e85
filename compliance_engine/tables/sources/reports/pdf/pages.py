"""What PDFium finds on a page: words, ruling lines and pictures. It runs no script."""

import ctypes
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.tables.sources.reports.model import MAX_PAGES, MAX_SIGNS, too_large
from compliance_engine.tables.sources.reports.pdf.printing import Colour, colour_of, printing_of
from compliance_engine.tables.sources.reports.signs import typed
from compliance_engine.tables.sources.reports.words import Box, Word, around, turned

MAX_SHAPES = 1_000_000
_THICKEST_RULE = 3.2
# A path of more parts with a curve in it is a drawing, or a letter.
_MOST_PARTS_OF_A_FRAME = 10
Point = tuple[float, float]


@dataclass
class Page:
    """Boxes are on the page as turned, so that most of its text is upright."""

    number: int
    box: Box
    turns: int = 0
    words: list[Word] = field(default_factory=list)
    rules: list[Box] = field(default_factory=list)
    shades: list[Box] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    asides: list[tuple[str, str]] = field(default_factory=list)
    curves: int = 0
    # How many signs are not printed, as those that a scanner has recognised are not.
    invisible: int = 0
    # How many shapes were read.
    shapes: int = 0


def open_pdf(content: bytes, name: str) -> Any:
    try:
        return pdfium.PdfDocument(content)
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            message, fix = "the PDF needs a password", "open it, and print it to a new PDF"
            raise InputError(Diagnostic("unreadable-file", message, fix, name)) from None
        raise _damaged("the PDF", name) from None


def _damaged(what: str, name: str) -> InputError:
    fix = "download or save it again"
    return InputError(Diagnostic("bad-syntax", f"{what} is damaged or cut short", fix, name))


def read_pages(content: bytes, name: str) -> Iterator[Page]:
    with open_pdf(content, name) as document:
        if len(document) > MAX_PAGES:
            raise too_large(f"{MAX_PAGES} pages", name)
        signs = shapes = 0
        for index in range(len(document)):
            try:
                source = document[index]
                text = source.get_textpage()
            except pdfium.PdfiumError:
                raise _damaged(f"page {index + 1}", name) from None
            if (signs := signs + text.count_chars()) > MAX_SIGNS:
                raise too_large(f"{MAX_SIGNS:,} characters", name)
            page = Page(index + 1, source.get_bbox())
            page.words, watermark, page.invisible = printing_of(text, page.number)
            page.asides += [("a watermark", watermark)] * bool(watermark)
            _read_shapes(source, page, MAX_SHAPES - shapes)
            if (shapes := shapes + page.shapes) > MAX_SHAPES:
                raise too_large(f"{MAX_SHAPES:,} drawn shapes", name)
            page.asides += _typed_over(source)
            source.close()
            yield _upright(page)


def _upright(page: Page) -> Page:
    weights = Counter[int]()
    for word in page.words:
        weights[word.turns] += len(word.text)
    page.turns = max(weights, key=weights.__getitem__, default=0)
    page.box = turned(page.box, page.turns)
    page.rules = [turned(box, page.turns) for box in page.rules]
    page.shades = [turned(box, page.turns) for box in page.shades]
    page.pictures = [turned(box, page.turns) for box in page.pictures]
    return page


def _shapes(source: Any) -> Iterator[tuple[Any, int, Any]]:
    """Each with its kind and the matrix of the forms that it is inside."""
    waiting = [(source.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject, pdfium.PdfMatrix())]
    for parent, count, child, outer in waiting:
        for index in range(count(parent)):
            shape = child(parent, index)
            if (kind := raw.FPDFPageObj_GetType(shape)) == raw.FPDF_PAGEOBJ_TEXT:
                continue
            raw.FPDFPageObj_GetMatrix(shape, own := raw.FS_MATRIX())
            matrix = pdfium.PdfMatrix.from_raw(own).multiply(outer)
            if kind == raw.FPDF_PAGEOBJ_FORM:
                waiting.append(
                    (shape, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, matrix)
                )
            yield shape, kind, matrix


def _outlines(shape: Any, count: int, matrix: Any) -> Iterator[list[Point]]:
    """The path's runs of straight lines. A curve ends one, and is given as an empty run."""
    x, y, points = ctypes.c_float(), ctypes.c_float(), list[Point]()
    for index in range(count):
        part = raw.FPDFPath_GetPathSegment(shape, index)
        raw.FPDFPathSegment_GetPoint(part, x, y)
        if (kind := raw.FPDFPathSegment_GetType(part)) != raw.FPDF_SEGMENT_LINETO:
            yield from [points] * (len(points) > 1)
            yield from [[]] * (kind == raw.FPDF_SEGMENT_BEZIERTO)
            points = []
        points.append(matrix.on_point(x.value, y.value))
    yield from [points] * (len(points) > 1)


def _is_thin(box: Box) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) <= _THICKEST_RULE


def _read_shapes(source: Any, page: Page, most: int) -> None:
    fills: dict[Colour, list[Box]] = {}
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    for shape, kind, matrix in _shapes(source):
        count = raw.FPDFPath_CountSegments(shape) if kind == raw.FPDF_PAGEOBJ_PATH else 0
        page.shapes += 1 + count // 6
        if page.shapes > most:
            return
        if kind == raw.FPDF_PAGEOBJ_IMAGE:
            box = matrix.on_rect(0, 0, 1, 1)
            (page.rules if _is_thin(box) else page.pictures).append(box)
        elif count:
            raw.FPDFPath_GetDrawMode(shape, fill, stroke)
            outlines = list(_outlines(shape, count, matrix))
            if [] in outlines and fill.value and count > _MOST_PARTS_OF_A_FRAME:
                page.curves += outlines.count([]) // 3
                continue
            for points in filter(None, outlines):
                if stroke.value:
                    sides = (around([one * 2, other * 2]) for one, other in pairwise(points))
                    page.rules += filter(_is_thin, sides)
                elif fill.value:
                    colour = colour_of(raw.FPDFPageObj_GetFillColor, shape)
                    fills.setdefault(colour, []).append(around(point * 2 for point in points))
    for colour, boxes in fills.items():
        # Word shades a cell's margins with strips, which are as thin as rules.
        shades = [box for box in boxes if not _is_thin(box)][:500] if max(colour[:3]) > 120 else []
        page.shades += shades if min(colour[:3]) < 250 else []
        page.rules += (
            box
            for box in boxes
            if colour[3] and _is_thin(box) and not any(touch(box, shade, 0.1) for shade in shades)
        )


def touch(one: Box, other: Box, slack: float) -> bool:
    return (
        one[0] - slack <= other[2]
        and other[0] - slack <= one[2]
        and one[1] - slack <= other[3]
        and other[1] - slack <= one[3]
    )


def _typed_over(source: Any) -> Iterator[tuple[str, str]]:
    """Text that was added to the finished page."""
    kinds = {
        raw.FPDF_ANNOT_FREETEXT: ("a text box", b"Contents"),
        raw.FPDF_ANNOT_TEXT: ("a comment", b"Contents"),
        raw.FPDF_ANNOT_WIDGET: ("a form field", b"V"),
    }
    for index in range(raw.FPDFPage_GetAnnotCount(source)):
        note = raw.FPDFPage_GetAnnot(source, index)
        if kind := kinds.get(raw.FPDFAnnot_GetSubtype(note)):
            size = raw.FPDFAnnot_GetStringValue(note, kind[1], None, 0)
            buffer = (raw.FPDF_WCHAR * (size // 2))()
            raw.FPDFAnnot_GetStringValue(note, kind[1], buffer, size)
            yield kind[0], typed(bytes(buffer)[:-2].decode("utf-16-le", "replace"))
        raw.FPDFPage_CloseAnnot(note)
