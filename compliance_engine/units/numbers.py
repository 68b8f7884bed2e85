"""Numbers as people write them: decimal commas, thousands separators, Unicode signs."""

import re
import unicodedata
from decimal import Decimal
from typing import Literal, TypeAlias

DecimalMark: TypeAlias = Literal[".", ","]

UNSIGNED = (
    r"(?:[0-9]+(?:[ '][0-9]{3}(?![0-9]))*(?:[.,][0-9]+)*\.?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
)
NUMBER = rf"(?:[-+] ?)?{UNSIGNED}"

_SIGNS = str.maketrans(
    dict.fromkeys("−‐‑‒–—―", "-")
    | dict.fromkeys("〜∼", "~")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {"μ": "u", "’": "'", "⁄": "/", "∕": "/", "∶": ":"}
)
_POWER_OF_TEN = r"(?:(?<=\d) ?[×x*·] ?10|(?<![\d.,])(1)0(?=⁻))([⁻⁺]?[⁰¹²³⁴-⁹]{1,2})"
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*")
_COULD_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_COULD_BE_TWO_CHANNELS = re.compile(r"[0-9]{3,},[1-9][0-9]{3,}")


class QuantityError(ValueError):
    """Text that is not one clear quantity. `cause` reads on from the quoted text."""

    def __init__(self, code: str, cause: str, fix: str) -> None:
        super().__init__(cause)
        self.code, self.cause, self.fix = code, cause, fix


def normalise(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", re.sub(_POWER_OF_TEN, r"\1e\2", text)).translate(
            _SIGNS
        )
    return " ".join(text.split())


def refuse_raised_digits(text: str) -> None:
    """Normalising would turn the footnote mark in "5²" into 52, and "1½" into 11/2."""
    text = re.sub("(?<=[mg])⁻[¹²]", "", re.sub(_POWER_OF_TEN, "", text))
    for before, character in zip(" " + text, text, strict=False):
        if unicodedata.category(character) == "No" and not (
            (character == "²" and before.isalpha()) or (character in "¼½¾" and text[0] == character)
        ):
            cause = f'has the mark "{character}", which could be a footnote or part of the number'
            raise QuantityError("bad-number", cause, "write the number with ordinary digits only")


def decimal_marks(text: str) -> set[DecimalMark]:
    """The decimal marks that `text` proves: "27,5" proves a comma, "1,585" nothing."""
    proven: set[DecimalMark] = set()
    for digits in re.findall(UNSIGNED, normalise(text)):
        if _COULD_BE_TWO_CHANNELS.fullmatch(digits):
            continue
        marks = [mark for mark in digits.rstrip(".") if mark in ".,"]
        if marks and marks.count(marks[-1]) == 1 and not _COULD_BE_THOUSANDS.fullmatch(digits):
            proven.add("." if marks[-1] == "." else ",")
    return proven


def has_doubtful_mark(text: str, mark: DecimalMark) -> bool:
    return mark in text and any(
        mark in digits and _COULD_BE_THOUSANDS.fullmatch(digits)
        for digits in re.findall(UNSIGNED, text)
    )


def read_number(text: str, decimal: DecimalMark) -> Decimal:
    """`decimal` settles "1,585" and "1.585"; every other number shows its own decimal mark."""
    sign = "-" if text.startswith("-") else ""
    digits, _, exponent = text.lstrip("+- ").lower().partition("e")
    digits = digits.removesuffix(".")
    marks = [mark for mark in digits if mark in ".,"]
    doubtful = not exponent and _COULD_BE_THOUSANDS.fullmatch(digits)
    whole, fraction = digits, ""
    if marks and marks.count(marks[-1]) == 1 and (not doubtful or marks[-1] == decimal):
        whole, _, fraction = digits.rpartition(marks[-1])
    if whole and not whole.isdigit():
        if not _GROUPED.fullmatch(whole):
            cause = "has digits grouped in a way that is not clear"
            raise QuantityError("bad-number", cause, "write it without separators, as in 1585.5")
        whole = re.sub(r"\D", "", whole)
    number = Decimal(f"{sign}{whole or 0}.{fraction}e{exponent or 0}")
    if abs(number.adjusted()) > 100:
        raise QuantityError("impossible-value", "is out of all range", "check the exponent")
    return number
