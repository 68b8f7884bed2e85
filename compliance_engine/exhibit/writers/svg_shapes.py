"""The pieces that every SVG picture is made of. Lengths are in points."""

import math
from html import escape
from unicodedata import east_asian_width

from compliance_engine.documents.diagnostics import printable

WIDTH, SIZE, LINE = 480, 8, 11
INK = "#333333"


def text_width(words: str) -> float:
    """An estimate, since the font is the reader's."""
    return SIZE * sum(
        1 if east_asian_width(c) in "WF" else 0.68 if c.isupper() else 0.52 for c in words
    )


def fitted(words: str, room: float) -> str:
    """Cut in the middle, since names that are alike tend to differ at their ends."""
    words = printable(words)
    if text_width(words) <= room:
        return words
    keep = min(len(words) // 2, int(room / SIZE))
    while keep > 1 and text_width(f"{words[:keep]}…{words[-keep:]}") > room:
        keep -= 1
    return f"{words[:keep]}…{words[-keep:]}"


def text(
    x: float, y: float, words: str, anchor: str = "start", fill: str = INK, turn: int = 0
) -> str:
    place = f"translate({x:.1f} {y:.1f})" + (f" rotate({turn})" if turn else "")
    content = escape(printable(words))
    return f'<text transform="{place}" text-anchor="{anchor}" fill="{fill}">{content}</text>'


def stroke(path: str, colour: str, width: float = 0.6, dashes: str = "none") -> str:
    look = f'stroke="{colour}" stroke-width="{width:.2f}" stroke-dasharray="{dashes}"'
    return f'<path d="{path}" fill="none" stroke-linejoin="round" {look}/>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.2f}" height="{height}"'
    return (
        f'<rect {place} fill="{colour}" stroke="white" stroke-width="{min(0.5, width / 4):.2f}"/>'
    )


def legend(symbols: dict[str, str], top: float) -> tuple[list[str], float]:
    """Each symbol is drawn about the origin. Also gives the height at which the legend ends."""
    labels = [fitted(label, WIDTH / 2 - 34) for label in symbols]
    step = max(map(text_width, labels), default=0) + 32
    across = max(1, min(len(labels), int(WIDTH // step)))
    parts = []
    for index, (label, symbol) in enumerate(zip(labels, symbols.values(), strict=True)):
        x = (WIDTH - across * step) / 2 + index % across * step + 12
        y = top + 6 + index // across * LINE
        parts += [f'<g transform="translate({x:.1f} {y:.1f})">{symbol}</g>']
        parts += [text(x + 12, y + 2.7, label)]
    return parts, top + math.ceil(len(labels) / across) * LINE + 4
