"""The reports of reviewing/layouts.txt, through several writers."""

import html
import re
from pathlib import Path

from papers import by_typst

_MARKED = re.compile(r"\{([^{}>]+)(?:>([^{}]+))?\}")
_TEXT = (Path(__file__).parent / "reviewing/layouts.txt").read_text("utf-8")
LAYOUTS = dict(each.strip().split("\n", 1) for each in _TEXT.split("\n# ")[1:])


def right_figures(name):
    return [right for right, _ in _MARKED.findall(LAYOUTS[name])]


def wrong_figures(name):
    return [wrong for _, wrong in _MARKED.findall(LAYOUTS[name]) if wrong]


def printed(name, has_slips):
    return _MARKED.sub(lambda each: (has_slips and each[2]) or each[1], LAYOUTS[name])


def _blocks(text):
    """A paragraph as its text, and a table as rows of (text, columns, rows)."""
    rows = []
    for line in [*text.splitlines(), ""]:
        cells = line.split("|")[1:] if line.startswith("|") else []
        if rows and len(cells) != len(rows[0]):
            yield [list(_merged(rows, y)) for y in range(len(rows))]
            rows = []
        rows += [cells] * bool(cells)
        yield from [line] * bool(line and not cells)


def _merged(rows, y):
    def run(cells, sign):
        return 1 + next((n for n, each in enumerate(cells) if each != sign), len(cells))

    for x, text in enumerate(rows[y]):
        if text not in ("<", "^"):
            yield text, run(rows[y][x + 1 :], "<"), run([row[x] for row in rows[y + 1 :]], "^")


def as_html(text):
    def row(cells):
        own = (f"<td colspan={x} rowspan={y}>{html.escape(said)}</td>" for said, x, y in cells)
        return f"<tr>{''.join(own)}</tr>"

    return "".join(
        f"<p>{html.escape(each)}</p>"
        if isinstance(each, str)
        else f"<table>{''.join(map(row, each))}</table>"
        for each in _blocks(text)
    ).encode()


def as_pdf(text, stroke="0.5pt", after=""):
    source = "#set page(flipped: true)\n#set text(8pt, hyphenate: false)\n"
    for each in _blocks(text):
        if isinstance(each, str):
            source += f'#par("{each}")\n'
            continue
        cells = (
            f'table.cell(colspan: {x}, rowspan: {y}, "{said}")'
            for row in each
            for said, x, y in row
        )
        width = sum(x for _, x, _ in each[0])
        look = f"columns: (1fr,) * {width}, stroke: {stroke}, align: center + horizon"
        source += f"#table({look}, {', '.join(cells)})\n#v(1em)\n"
    return by_typst(source + after)
