"""Users' own text, made safe and short enough to stand in a sentence of ours."""

import re
from collections.abc import Iterable

# Terminal controls, and the marks that reorder text or that XML cannot hold.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
# A plain pattern, so that it also serves for a whole column in pyarrow.
FORMULA_START = r"^(\s*[-=+@＝＋－＠]|[\t\r])"


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return re.sub(_UNPRINTABLE, lambda match: match[0].encode("unicode_escape").decode(), text)


def quoted(text: object) -> str:
    shown = str(text)
    return f'"{shown}"' if len(shown) <= 80 else f'"{shown[:77]}..."'


def suggestion(word: str, known: Iterable[str], noun: str = "choices") -> str:
    import difflib  # late, since only a fault needs it

    choices = sorted(known)
    by_case = {choice.lower(): choice for choice in choices[:500]}
    if close := difflib.get_close_matches(word[:80].lower(), by_case, n=1, cutoff=0.7):
        return f'did you mean "{by_case[close[0]]}"?'
    if not choices:
        return f"there are no {noun}"
    return f"the {noun} are {first_few(choices, 30)}"


def as_file_name(text: str) -> str:
    """A short part of one that every system allows. It may be empty."""
    return re.sub(r"[^\w.]+", "-", text).encode()[:80].decode(errors="ignore").strip("-.")


def first_few(names: Iterable[str], most: int) -> str:
    """Such as "a, b and 3 more"."""
    listed = list(names)
    return ", ".join(listed[:most]) + and_more(len(listed) - most)


def and_more(count: int) -> str:
    return f" and {count:,} more" if count > 0 else ""


def as_cell_text(text: str) -> str:
    """A spreadsheet would run a name that starts like a formula. An apostrophe keeps it text."""
    text = printable(text)
    return f"'{text}" if re.match(FORMULA_START, text) else text


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]
