"""The exhibit as a PDF. The document goes to a fixed Typst template as data, never as markup."""

import json
import re
from dataclasses import fields
from pathlib import Path
from typing import Any

from compliance_engine.documents.diagnostics import printable
from compliance_engine.exhibit.blocks import COLOURS, Exhibit, Figure, Text, spans
from compliance_engine.exhibit.working.notation import Formula
from compliance_engine.exhibit.writers import svg, typesetting
from compliance_engine.exhibit.writers.layout import (
    DEFAULT_PAPER,
    MARGIN,
    PAPERS,
    Layout,
    Warn,
)

_TEMPLATE = Path(__file__).with_name("exhibit.typ")
# From here on, it is quicker for Typst to measure each column once than each row.
_MANY_ROWS = 50


def _spans(text: Text, longest: int = 60) -> list[list[Any]]:
    if isinstance(text, Formula):
        return [[text.lines, "formula"]]
    return [
        [words if style == "code" else _breakable(words, longest), style]
        for words, style in spans(text)
    ]


def _breakable(words: str, longest: int) -> str:
    """Typst breaks a word only between a hyphen and a letter, so a long one would overrun."""
    if len(words) <= longest:
        return words
    unbroken = rf"(?:[^\s-]|-(?![A-Za-z])){{{longest + 1},}}"
    return re.sub(unbroken, lambda match: "\u200b".join(match[0]), words)


def _cell(text: Text, longest: int) -> str | list[list[Any]]:
    """Typst sets a long table in half the time if cells with no style or unit are bare strings."""
    if isinstance(text, str) and "/" not in text:
        return _breakable(printable(text), longest)
    return _spans(text, longest)


def render(exhibit: Exhibit, layout: Layout, warn: Warn) -> bytes:
    text = typesetting.text_in(exhibit)
    typesetting.warn_of_boxes(text, "the PDF", warn)
    files, blocks, fonts, logo_width = {}, [], typesetting.fonts_for(text), 0.0
    if layout.logo:
        files["logo.png"], logo_width = typesetting.logo_png(layout.logo)
    for index, block in enumerate(exhibit.blocks):
        data: dict[str, Any] = {each.name: getattr(block, each.name) for each in fields(block)}
        data |= {
            key: _spans(data[key], 30) for key in ("text", "subtitle", "caption") if key in data
        }
        if "items" in data:
            data["items"] = [_spans(item) for item in data["items"]]
        if "rows" in data:
            # About how many narrow letters fit each column.
            line, gap = (120, 1) if data["dense"] else (105, 2)
            room = [max(4, int(line * w / sum(data["widths"])) - gap) for w in data["widths"]]
            data["header"] = list(map(_spans, data["header"], room))
            data["rows"] = [list(map(_cell, row, room)) for row in data["rows"]]
            if len(data["rows"]) > _MANY_ROWS and not data["roomy"]:
                columns = zip(*data["rows"], strict=True)
                data["distinct"] = [list({str(c): c for c in each}.values()) for each in columns]
        if isinstance(block, Figure):
            data["chart"] = f"{index}.svg"
            files[data["chart"]] = svg.draw(block.chart, fonts)
        blocks.append(data | {"kind": type(block).__name__})
    document = {"title": spans(exhibit.title)[0].text, "colours": COLOURS, "blocks": blocks}
    paper = PAPERS[layout.paper or DEFAULT_PAPER]
    look = {"fonts": fonts, "paper": paper, "margin": MARGIN, "logo-width": logo_width}
    files["exhibit.json"] = json.dumps(document | look).encode()
    return typesetting.compiled(_TEMPLATE.read_bytes(), files)
