"""Mathematics as it is laid out: one small tree that every writer sets in its own notation."""

import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from compliance_engine.documents.diagnostics import printable
from compliance_engine.frozen import frozen

Kind = Literal[
    "letter", "word", "number", "sign", "space", "row", "fraction", "root", "power", "index",
    "brackets", "floor",
]  # fmt: skip


class Math(NamedTuple):
    """The first five kinds hold text, which is never markup. The others hold parts."""

    kind: Kind
    text: str = ""
    parts: tuple["Math", ...] = ()


@frozen
class Formula:
    """The whole content of a table cell, already broken into lines that fit."""

    lines: tuple[Math, ...]


SPACE = Math("space", "\u2009")
FENCES = {"brackets": ("(", ")"), "floor": ("⌊", "⌋")}


def of(kind: Kind, *parts: Math) -> Math:
    return Math(kind, "", parts)


def row(*parts: Math) -> Math:
    flat = [each for part in parts for each in (part.parts if part.kind == "row" else [part])]
    return flat[0] if len(flat) == 1 else of("row", *flat)


def sign(text: str) -> Math:
    return Math("sign", text)


def word(text: str) -> Math:
    return Math("word", " ".join(printable(text).split()))


def symbol(text: str) -> Math:
    """A lone letter is italic, and "_" starts a subscript."""
    base, _, below = text.partition("_")
    if not base or not below:
        base, below = text, ""
    head = Math("letter", base) if len(base) == 1 and base.isalpha() else word(base)
    return of("index", head, word(below.replace("_", ","))) if below else head


def linear(math: Math) -> str:
    """On one line, as it would be typed."""
    parts = [linear(part) for part in math.parts]
    match math.kind:
        case "sign":
            return ", " if math.text == "," else f" {math.text} "
        case "space":
            return " "
        case "index":
            return "_".join(parts)
        case "fraction" | "power":
            bound = (linear(grouped(part)) for part in math.parts)
            return ("/" if math.kind == "fraction" else "^").join(bound)
        case "root":
            return f"√({parts[0]})"
        case "brackets" | "floor":
            return parts[0].join(FENCES[math.kind])
    return math.text + "".join(parts)


def grouped(math: Math) -> Math:
    return of("brackets", math) if math.kind in ("row", "fraction", "power") else math


def width(math: Math) -> float:
    """In widths of a digit, erring on the wide side."""
    parts = [width(part) for part in math.parts]
    match math.kind:
        case "sign":
            return 2.8 if math.text != "," else 1
        case "space":
            return 0.4
        case "fraction":
            return max(parts) + 0.6
        case "power" | "index":
            return parts[0] + 0.8 * parts[1]
        case "root" | "brackets" | "floor":
            return parts[0] + 2.2
    return sum(parts) + sum(map(_letter_width, math.text))


def _letter_width(letter: str) -> float:
    if letter in "MWmw@%" or unicodedata.east_asian_width(letter) in "WF":
        return 2
    return 1.5 if letter.isupper() else 1


def formula(math: Math, room: float) -> Formula:
    """Breaks before an equals sign if that is enough, and otherwise before any sign."""
    lines: list[list[Math]] = [[]]
    for clause in _split(list(_pieces(math, room - 4)), "="):
        fits = width(row(*clause)) <= room
        for run in [clause] if fits else _split(clause, ""):
            for chunk in [run] if width(row(*run)) <= room else [[each] for each in run]:
                if lines[-1] and width(row(*lines[-1], *chunk)) > room:
                    lines.append([])
                lines[-1] += chunk
    return Formula(tuple(row(*line) for line in lines))


def _split(pieces: list[Math], before: str) -> list[list[Math]]:
    runs: list[list[Math]] = []
    for piece in pieces:
        if not runs or (piece.kind == "sign" and piece.text != "," and before in ("", piece.text)):
            runs.append([])
        runs[-1].append(piece)
    return runs


def _pieces(math: Math, room: float) -> Iterator[Math]:
    """What is too wide to stand whole is written along the line, where it can be broken."""
    if math.kind == "row":
        opened = math.parts
    elif width(math) <= room or math.kind == "index":
        yield math
        return
    elif not math.parts:
        size = max(1, int(room / 2))
        starts = range(0, len(math.text), size)
        yield from (Math(math.kind, math.text[start : start + size]) for start in starts)
        return
    elif math.kind in FENCES:
        left, right = FENCES[math.kind]
        opened = (word(left), *math.parts, word(right))
    elif math.kind == "root":
        opened = (word("√"), of("brackets", *math.parts))
    else:
        first, second = map(grouped, math.parts)
        between = sign("/" if math.kind == "fraction" else "^")
        opened = (word("("), first, between, second, word(")"))
    for part in opened:
        yield from _pieces(part, room)
