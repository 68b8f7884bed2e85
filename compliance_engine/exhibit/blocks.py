"""A document as plain blocks. Every format escapes its text; none of it is ever markup."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

from compliance_engine.documents.diagnostics import printable
from compliance_engine.exhibit.charts.model import Chart
from compliance_engine.exhibit.working.notation import Formula, linear
from compliance_engine.frozen import frozen

Style = Literal["", "bold", "sub", "sup", "good", "bad", "open", "code"]
COLOURS = {"good": "1A6B35", "bad": "B3261E", "open": "8A5A00"}
# In bold letters of a table's type: the text of an A4 page, and the space beside each cell.
_LINE, _GAP, _LONGEST_WORD = 84, 1.5, 14


class Span(NamedTuple):
    text: str
    style: Style = ""


Text: TypeAlias = str | Span | list[Span] | Formula


def spans(text: Text) -> list[Span]:
    if isinstance(text, Formula):
        return [Span("".join(map(linear, text.lines)))]
    parts = [Span(text)] if isinstance(text, str) else [text] if isinstance(text, Span) else text
    return [Span(printable(part.text), part.style) for part in parts]


def unstyled(text: Text) -> str:
    return printable(text) if isinstance(text, str) else "".join(each.text for each in spans(text))


def _longest_word(text: Text) -> int:
    written = "" if isinstance(text, Formula) else unstyled(text)
    return min(max(map(len, written.split()), default=0), _LONGEST_WORD)


def maths(formula: str) -> list[Span]:
    """A rule file's formula, with its subscripts and superscripts set."""
    formula = re.sub(r"(?<=\d)e(-?\d+)", r"×10^\1", formula).replace("*", " × ")
    formula = formula.replace("sqrt(", "√(").replace("log10", "log_10")
    found: list[Span] = []
    for index, part in enumerate(re.split(r"(_[A-Za-z0-9]+|\^-?[\w.]+)", formula)):
        style: Style = "" if index % 2 == 0 else "sub" if part[0] == "_" else "sup"
        found += [Span(part[1:].replace("-", "−") if style else part, style)] if part else []
    return found


@frozen
class Title:
    text: str
    subtitle: str


@frozen
class Heading:
    text: str
    level: int = 1


@frozen
class Paragraph:
    text: Text
    role: Literal["body", "note", "quote"] = "body"
    language: str = "en"


@frozen
class Bullets:
    items: Sequence[Text]


@frozen
class Table:
    # Empty for a table of names and values.
    header: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    # Relative widths, and "l" or "r" for each column.
    widths: Sequence[float]
    align: str = ""
    caption: str = ""
    # Rows with room to write in.
    roomy: bool = False
    # Small type, for many columns of figures.
    dense: bool = False

    def fitted(self) -> "Table":
        """With no column narrower than its longest word, in smaller type if need be."""
        if self.dense or not self.header:
            return self
        columns = zip(self.header, *self.rows, strict=False)
        least = [max(map(_longest_word, column)) + _GAP for column in columns]
        dense = sum(least) > _LINE
        line = max(_LINE * 1.2, sum(least)) if dense else _LINE
        widths = [each * line / sum(self.widths) for each in self.widths]
        spare = [max(width - need, 0) for width, need in zip(widths, least, strict=True)]
        if all(spare):
            return replace(self, dense=dense)
        kept = (line - sum(least)) / (sum(spare) or 1)
        widths = [need + kept * more for need, more in zip(least, spare, strict=True)]
        return replace(self, widths=widths, dense=dense)

    def alignment(self, column: int) -> str:
        return "right" if self.align[column : column + 1] == "r" else "left"


@frozen
class Figure:
    chart: Chart
    caption: str


@frozen
class PageBreak:
    pass


Block: TypeAlias = Title | Heading | Paragraph | Bullets | Table | Figure | PageBreak


@frozen
class Exhibit:
    title: str
    blocks: Sequence[Block]
