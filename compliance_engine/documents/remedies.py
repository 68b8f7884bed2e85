"""What a user can do about a fault, as data. Each edge words it: as a flag, or as a button."""

from collections.abc import Iterable, Iterator
from dataclasses import field
from typing import NamedTuple, Self

from compliance_engine.documents.words import quoted
from compliance_engine.frozen import frozen


class Prospect(NamedTuple):
    """The result that a remedy would give."""

    verdict: str
    ratio: float | None = None

    def __str__(self) -> str:
        from compliance_engine.units.display import percent

        return self.verdict.replace("_", " ") if self.ratio is None else percent(self.ratio)


@frozen
class Term:
    """A typed part of a sentence. Join it to text with +."""

    def __add__(self, other: "str | Term") -> str:
        return Phrase(self, other)

    def __radd__(self, other: str) -> str:
        return Phrase(other, self)

    def __format__(self, spec: str) -> str:
        raise TypeError("join a term to text with +, which keeps its type")


@frozen
class Setting(Term):
    """One of the user's settings, named as the source of something: "from " + Setting("tier")."""

    name: str
    # Which of its entries, such as the gain among the given values.
    key: str = ""


@frozen
class Entered(Term):
    """What the user put in a setting, where the fault lies in that and not in the file."""

    setting: str
    text: str


@frozen
class Command(Term):
    """Another of our commands, such as Command("solve", (SetOption("for", "distance"),))."""

    name: str
    options: tuple["SetOption", ...] = ()


@frozen
class Stakes(Term):
    """Why a question is asked, which differs once the verdict is known to stand."""


@frozen
class Detail(Term):
    """How to see working that was left out: one rule's, or else any."""

    rule: str = ""


@frozen
class Remedy(Term):
    """It is worded as a whole order: "fill it in, or " + Give("gain", "2dBi")."""

    gives: Prospect | None = field(default=None, kw_only=True)


@frozen
class SetColumn(Remedy):
    """Says what a column is. A row goes by its first cell, and is to "ignore" or to "count"."""

    # A header, a letter or a cell, after its sheet's scope. None if the user must choose one.
    key: str | None
    meaning: str
    unit: str = ""

    @property
    def value(self) -> str:
        return f"{self.meaning} ({self.unit})" if self.unit else self.meaning


@frozen
class Give(Remedy):
    """Supplies an input wherever the file lacks it. A figure here is only an example."""

    key: str
    value: str = ""


@frozen
class AddKey(Remedy):
    """To the file itself."""

    key: str


@frozen
class SetOption(Remedy):
    """Any other setting, by its name in Python, such as "each_sheet"."""

    name: str
    value: str = ""


class Phrase(str):
    """Text that keeps its typed parts, through + but not through an f-string.

    As a string it is in the command line's words, which JSON and the Python API give too.
    """

    parts: tuple[str | Term, ...]

    def __new__(cls, *parts: str | Term) -> Self:
        flat = tuple(each for part in parts for each in parts_of(part) if each != "")
        phrase = super().__new__(cls, "".join(_typed(flat)))
        phrase.parts = flat
        return phrase

    def __add__(self, other: str | Term) -> str:
        return Phrase(self, other)

    def __radd__(self, other: str) -> str:
        return Phrase(other, self)


def parts_of(text: str | Term) -> tuple[str | Term, ...]:
    return text.parts if isinstance(text, Phrase) else (text,)


def joined(separator: str, texts: Iterable[str | Term]) -> Phrase:
    return Phrase(*[part for text in texts for part in (separator, text)][1:])


def either(*remedies: Remedy) -> Phrase:
    return joined(" or ", remedies)


def _typed(parts: tuple[str | Term, ...]) -> Iterator[str]:
    """An alternative does not repeat the verb, or the column."""
    for earlier, link, part in zip(("", "", *parts), ("", *parts), parts, strict=False):
        if not isinstance(part, SetColumn | Give | SetOption):
            yield part if isinstance(part, str) else as_typed(part)
            continue
        if isinstance(part, SetColumn) and _is_again(earlier, str(link), part):
            yield f"={part.value}"
        else:
            yield ("" if isinstance(earlier, Remedy) and link == " or " else "pass ") + as_typed(
                part
            )
        yield f" ({part.gives})" if part.gives else ""


def _is_again(earlier: str | Term, link: str, part: SetColumn) -> bool:
    return isinstance(earlier, SetColumn) and earlier.key == part.key and link.endswith("or else ")


def as_typed(term: Term) -> str:
    """The one place outside `cli/` that spells a flag or a command."""
    match term:
        case SetColumn(key):
            return f'--column "{key or "HEADER"}={term.value}"'
        case Give(key, value):
            return f"--given {key}={value or '...'}"
        case SetOption(name, value):
            return as_typed(Setting(name, value))
        case AddKey(key):
            return f'add "{key}"'
        case Setting(name, key):
            return f"--{name.replace('_', '-')} {key}".rstrip()
        case Detail(""):
            return (
                "--transmitter ID or --rule ID gives those of one, and --format json gives them all"
            )
        case Detail(rule):
            return f"--rule {rule}"
        case Entered(_, text):
            return quoted(text)
        case Command(name, options):
            return f"`{' '.join(['rfcheck', name, *map(as_typed, options)])}`"
    assert isinstance(term, Stakes)
    return "could change the verdict"
