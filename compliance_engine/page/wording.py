"""Messages name the command line's flags. On the page those are controls, and menus of replies."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from compliance_engine.documents.diagnostics import Diagnostic, printable, quoted
from compliance_engine.page.meanings import in_unit, noun_of, units_of
from compliance_engine.page.subjects import NO_TABLE, Subjects
from compliance_engine.tables.headers import COUNT, FIELDS, GIVABLE, KINDS

Reply = dict[str, Any]

_MOST_NAMED = 10
_MEANING = "|".join(map(re.escape, (*FIELDS, COUNT)))
_COLUMN = rf'--column "(?P<header>.+?)=(?P<field>{_MEANING})(?: \((?P<unit>[^()"]*)\))?"'
_GIVEN = r"--given (?P<key>[a-z_]+(?:\.[a-z_]+)?)=(?P<value>[\w.]+)"
# In a message that cannot say which column it means.
_ANY_HEADER = "HEADER"

_PHRASES = {
    ", or else =ignore": ", or else ignore it",
    "; see --column": "; or say what each column is",
    "pass it with --given": "supply it in the settings",
    "from --given": "from the settings",
    "from --distance": "from the settings",
    "from --tier": "from the settings",
    "pass --distance": "supply one",
    "--distance does not": "the distance in the settings does not",
    "--column ": "",
    "--given cannot be": "a supplied value cannot be",
    "--given ": "the supplied ",
    "pass --each-sheet": "check each sheet as its own device",
    "a radio column or --alternatives says": "a radio column or the settings can say",
    "pass it with --rules-dir": "build it into the page, or use it on the command line",
    "`rfcheck rules show` prints them": "the rule set's tables show them",
    "--transmitter ID or --rule ID gives those of one, and --format json gives them all": (
        "Open a figure to see its own working"
    ),
    "`rfcheck check` gives": "the verdict gives",
}
# Quoted text is the user's, and is matched only so that it is passed over.
_FLAGS = re.compile(
    rf'(?:pass |name it with )?(?:{_COLUMN}|{_GIVEN})|"[^"]*"|{"|".join(map(re.escape, _PHRASES))}'
    r"|which --rule (?P<rule>\S+) lists"
)


def reworded(text: str, subjects: Subjects = NO_TABLE) -> str:
    def replacement(match: re.Match[str]) -> str:
        if match["header"]:
            return _mapping_words(match["header"], match["field"], match["unit"] or "", subjects)
        if match["key"] in GIVABLE:
            return f"supply the {noun_of(match['key'])}"
        if match["rule"]:
            return f"which the figure for {match['rule']} lists"
        return _PHRASES.get(match[0], match[0])

    return printable(_FLAGS.sub(replacement, text))


def _mapping_words(header: str, field: str, unit: str, subjects: Subjects) -> str:
    if header == _ANY_HEADER:
        return f"say which column is the {noun_of(field)}"
    if field == COUNT:
        return f"count the note in {subjects.row(header) or header}"
    if field == "ignore":
        row = subjects.row(header)
        return f"set {row} aside" if row else f"ignore {subjects.column(header)}"
    return f"read {subjects.column(header)} as the {in_unit(noun_of(field), unit)}"


def listed(names: Sequence[str]) -> str:
    rest = len(names) - _MOST_NAMED
    return ", ".join(map(quoted, names[:_MOST_NAMED])) + f" and {rest:,} more" * (rest > 0)


def replies(said: Diagnostic, subjects: Subjects = NO_TABLE) -> list[Reply]:
    """The ways out that its fix names, as changes to the settings."""
    return list({each["label"]: each for each in _replies(said, subjects)}.values())


def _replies(said: Diagnostic, subjects: Subjects) -> Iterator[Reply]:
    for match in _FLAGS.finditer(said.fix):
        if (header := match["header"]) == _ANY_HEADER:
            yield from (_mapping(each, match["field"], "", subjects) for each in subjects.unknown)
        elif header:
            # The reader names one unit as an example. Offering only that would suggest it.
            lacks_unit = said.code in ("missing-unit", "ambiguous-unit")
            for unit in units_of(match["field"]) if lacks_unit else [match["unit"] or ""]:
                yield _mapping(header, match["field"], unit, subjects)
            if said.fix.endswith("=ignore"):
                yield _mapping(header, "ignore", "", subjects)
        # The distance in the settings would also replace those that other rows state.
        elif (key := "distance" if match[0] == "pass --distance" else match["key"]) in KINDS:
            yield _reply(f"Supply the {noun_of(key)}", "given", key, None, KINDS[key].example)
        elif key in GIVABLE:
            label = f"The {noun_of(key)} is {match['value'].replace('_', ' or ')} for every row"
            yield _reply(label, "given", key, match["value"])
        elif match[0] == "pass --each-sheet":
            yield _reply("Each sheet is its own device", "eachSheet", "", "true")


def answer_words(key: str, value: str, subjects: Subjects) -> str:
    """For an entry of the setting `columns`."""
    field, _, unit = value.removesuffix(")").partition(" (")
    words = printable(_mapping_words(key, field, unit, subjects))
    return words[0].upper() + words[1:]


def _mapping(header: str, field: str, unit: str, subjects: Subjects) -> Reply:
    value = f"{field} ({unit})" if unit else field
    return _reply(answer_words(header, value, subjects), "columns", header, value)


def _reply(label: str, setting: str, key: str, value: str | None, example: str = "") -> Reply:
    return {"label": label, "setting": setting, "key": key, "value": value, "example": example}
