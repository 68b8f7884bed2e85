"""What Typst does for both PDF and DOCX: choosing fonts, and turning pictures into PNG."""

import json
import re
import tempfile
from collections.abc import Mapping
from dataclasses import is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

import typst

from compliance_engine.documents.diagnostics import Diagnostic, printable
from compliance_engine.documents.writing import writing
from compliance_engine.exhibit.charts.model import Chart
from compliance_engine.exhibit.writers import svg
from compliance_engine.exhibit.writers.layout import LOGO_BOX, NamedFile, Warn, bad_logo, kind_of

# Typst carries this one, so most documents are the same on every machine.
_BODY_FONT = "Libertinus Serif"
# Typst falls back on any installed font, but these scripts share characters that each draws in
# its own way. Kana and Hangul tell which is meant. Word's usual font is first.
_EAST_ASIAN = {
    "[\u3040-\u30ff]": ("Yu Gothic", "Hiragino Sans", "Noto Sans CJK JP"),
    "[\uac00-\ud7af]": ("Malgun Gothic", "Apple SD Gothic Neo", "Noto Sans CJK KR"),
    "[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]": (
        "Microsoft YaHei",
        "PingFang SC",
        "Noto Sans CJK SC",
    ),
}
_PIXELS_PER_INCH = 300


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts()


def text_in(value: object) -> str:
    """All the text in a block or a chart, or in a list of them."""
    if isinstance(value, str):
        return printable(value)
    if is_dataclass(value):
        value = list(vars(value).values())
    return " ".join(map(text_in, value)) if isinstance(value, list | tuple) else ""


def east_asian_fonts(text: str) -> list[str]:
    return [
        name for script, names in _EAST_ASIAN.items() if re.search(script, text) for name in names
    ]


def fonts_for(text: str) -> list[str]:
    return [_BODY_FONT, *east_asian_fonts(text)]


def compiled(source: bytes, files: Mapping[str, bytes], **options: Any) -> bytes:
    """The source can read these files and no others."""
    with writing("the temporary folder"), tempfile.TemporaryDirectory() as folder:
        for name, content in {**files, "main.typ": source}.items():
            Path(folder, name).write_bytes(content)
        made: bytes = typst.compile(str(Path(folder, "main.typ")), font_paths=_fonts(), **options)
        return made


def as_png(picture: bytes, suffix: str, width_cm: float, height_cm: float) -> bytes:
    """As large as fits the width and height."""
    source = f"""
        #set page(width: auto, height: auto, margin: 0pt, fill: none)
        #context {{
          let natural = measure(image("picture.{suffix}"))
          let width = calc.min({width_cm}cm, {height_cm}cm * (natural.width / natural.height))
          image("picture.{suffix}", width: width)
        }}"""
    files = {f"picture.{suffix}": picture}
    return compiled(source.encode(), files, format="png", ppi=_PIXELS_PER_INCH)


def chart_png(chart: Chart, width_cm: float, height_cm: float) -> bytes:
    return as_png(svg.draw(chart, fonts_for(text_in(chart))), "svg", width_cm, height_cm)


def logo_png(logo: NamedFile) -> tuple[bytes, float]:
    """The logo at its size on the page, and its width there in centimetres."""
    try:
        png = as_png(logo.content, kind_of(logo), *LOGO_BOX)
    except typst.TypstError:
        raise bad_logo(logo) from None
    return png, int.from_bytes(png[16:20]) / _PIXELS_PER_INCH * 2.54


def warn_of_boxes(text: str, where: str, warn: Warn) -> None:
    if missing := _without_a_font(text):
        listed = ", ".join(f"{each} (U+{ord(each):04X})" for each in missing)
        message = f"some characters print as boxes in {where}: no installed font has {listed}"
        fix = (
            "install a font that has them and run this again. For Chinese, Japanese and Korean,"
            " add the language in Windows Settings, or on Linux install Noto Sans CJK"
        )
        warn(Diagnostic("missing-font", message, fix))


def _without_a_font(text: str) -> str:
    """Some of the characters that would print as boxes, or none if none would."""
    # Typst is silent about a missing glyph, except that it will not put one in a PDF/A file.
    source = b"""
        #set document(date: datetime(year: 2000, month: 1, day: 1))
        #for each in json("text.json") { par(each) }"""

    def missing(characters: list[str]) -> list[str]:
        try:
            compiled(source, {"text.json": json.dumps(characters).encode()}, pdf_standards="a-2b")
        except typst.TypstError as error:
            if len(characters) == 1:
                # PDF/A also refuses a font for its licence, though the glyph is there.
                return [] if "licen" in error.message else characters
            first = missing(characters[: (half := len(characters) // 2)])
            return first if len(first) >= 8 else first + missing(characters[half:])
        return []

    unusual = [each for each in dict.fromkeys(text) if not each.isascii()]
    return "".join(missing(unusual)[:8]) if unusual else ""
