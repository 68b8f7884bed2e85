"""Writes out the templates that a rule file names. Everything after this sees plain entries."""

import re
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NoReturn

from compliance_engine.documents.diagnostics import InputError, quoted, raise_any, suggestion
from compliance_engine.documents.document import MAX_VALUES, Document, KeyPath
from compliance_engine.documents.location import Location
from compliance_engine.documents.schema import schema_faults
from compliance_engine.expressions.syntax import Call, FormulaError, parse_formula
from compliance_engine.rulesets.model import VALUE_BODIES, Edition, RuleSet

# The sections whose entries may each name a template.
_SECTIONS = ("values", "rules", "obligations")
_NEVER_GIVEN = ("id", "version", "title", "label", "in_force", "uses", "amends", "templates")
_PARAMETER = re.compile(r"\$([A-Za-z]\w*)")
_MAX_DEPTH = 8


def written_out(edition: Edition, below: Sequence[RuleSet]) -> Edition:
    """What a template gives counts as written where the file names the template."""
    document = edition.document
    if not any(_calls(document.data)):
        return edition
    header = {key: each for key, each in document.data.items() if key in _NEVER_GIVEN}
    raise_any(schema_faults(replace(document, data=header), "ruleset"))
    files = [edition, *(each for used in below for each in used.editions())]
    # A user's template comes before a shipped one, and a nearer file's before a further one's.
    files.sort(key=lambda each: each.is_shipped)
    known = {k: v for each in reversed(files) for k, v in each.stated("templates").items()}
    data = _Writer(document, known).file()

    def positions() -> Mapping[KeyPath, Location]:
        own: Any = document.find_positions()
        given = ((key, name) for key, part in data.items() for name in _mapping(part))
        return ChainMap(own, dict.fromkeys(given, document.position(("template",))))

    return replace(edition, document=Document(document.name, data, positions))


def _mapping(data: Any) -> dict[str, Any]:
    return data if isinstance(data, dict) else {}


def _calls(data: dict[str, Any]) -> Iterator[KeyPath]:
    yield from [("template",)] if "template" in data else []
    for section in _SECTIONS:
        for name, entry in _mapping(data.get(section)).items():
            # Beside `by`, a value has a key for each word of an input, which could be this one.
            if "template" in _mapping(entry) and not (section == "values" and "by" in entry):
                yield section, name


def _merged(given: Any, own: Any, key: str = "") -> Any:
    """The file's own keys replace the template's."""
    if key == "not_judged" and isinstance(given, list) and isinstance(own, list):
        return given + own
    if not (isinstance(given, dict) and isinstance(own, dict)):
        return own
    if key not in _SECTIONS and "template" in own:
        return own
    if own.keys() & VALUE_BODIES and given.keys() & VALUE_BODIES - own.keys():
        words = ("general", "occupational") if "by" in given else ()
        given = {k: each for k, each in given.items() if k not in (*VALUE_BODIES, *words)}
    return given | {name: _merged(given.get(name), each, name) for name, each in own.items()}


def _without_those_left_out(data: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """`without` may name a template's rules and obligations, as it may adopted ones."""
    listed = data.get("without")
    if not isinstance(listed, list):
        return data
    for section in ("rules", "obligations"):
        given = _mapping(data.get(section))
        if gone := [
            name for name in given if name in listed and name not in _mapping(own.get(section))
        ]:
            kept = {name: each for name, each in given.items() if name not in gone}
            data = data | {section: kept, "without": [n for n in data["without"] if n not in gone]}
    return data


class _Writer:
    def __init__(self, document: Document, known: Mapping[str, Any]) -> None:
        self.document, self.known = document, known
        self.size = 0

    def file(self) -> dict[str, Any]:
        own = self.document.data
        data = self._resolved(own, ("template",), ())
        for key in (key for key in _NEVER_GIVEN if data.get(key) != own.get(key)):
            message = f"a template cannot give a file its {key}"
            self._fail(("template",), "bad-value", message, "write it in the file")
        for section, name in list(_calls(data)):
            place = (section, name) if name in _mapping(own.get(section)) else ()
            entry = self._resolved(data[str(section)][name], (*place, "template"), ())
            data = data | {str(section): data[str(section)] | {name: entry}}
        return _without_those_left_out(data, own)

    def _fail(self, path: KeyPath, code: str, message: str, fix: str) -> NoReturn:
        raise InputError(self.document.diagnostic(path, code, message, fix))

    def _resolved(self, own: dict[str, Any], at: KeyPath, open_: tuple[str, ...]) -> dict[str, Any]:
        if "template" not in own:
            return own
        named, arguments = own["template"], own.get("with", {})
        if not isinstance(arguments, dict):
            fix = "write with: {NAME: VALUE}"
            self._fail((*at[:-1], "with"), "wrong-type", "with must be keys and values", fix)
        names = named if isinstance(named, list) else [named]
        templates = {str(name): self._template(str(name), at, open_) for name in names}
        taken = [key for each in templates.values() for key in each.get("of", {})]
        for key in (key for key in arguments if key not in taken):
            message, fix = f"unknown parameter {quoted(key)}", suggestion(key, taken, "parameters")
            self._fail((*at[:-1], "with", key), "unknown-key", message, fix)
        given: dict[str, Any] = {}
        for name, template in templates.items():
            values = {key: arguments.get(key, each) for key, each in template.get("of", {}).items()}
            for key in (key for key, each in values.items() if each is None):
                message = f"the template {quoted(name)} needs {quoted(key)}"
                self._fail(at, "missing-key", message, f"add with: {{{key}: ...}}")
            body = self._filled(template["gives"], values, at)
            given = _merged(given, self._resolved(body, at, (*open_, name)))
        return dict(_merged(given, {k: v for k, v in own.items() if k not in ("template", "with")}))

    def _template(self, name: str, at: KeyPath, open_: tuple[str, ...]) -> Any:
        if name not in self.known:
            fix = suggestion(name, self.known, "templates") if self.known else ""
            fix = fix or "define it under templates, or list the file that does under uses"
            self._fail(at, "unknown-name", f"there is no template {quoted(name)}", fix)
        if name in open_ or len(open_) > _MAX_DEPTH:
            message = f"templates name each other: {' -> '.join([*open_, name])}"
            self._fail(at, "cycle", message, "break the loop")
        return self.known[name]

    def _filled(self, data: Any, values: Mapping[str, Any] | None, at: KeyPath) -> Any:
        """A copy with each $name filled in. With no `values`, a plain copy."""
        self.size += 1 + (len(data) // 20 if isinstance(data, str) else 0)
        if self.size > MAX_VALUES // 10:
            self._fail(at, "too-large", "the templates come to too much text", "use fewer")
        if isinstance(data, dict):
            return {key: self._filled(each, values, at) for key, each in data.items()}
        if isinstance(data, list):
            pairs = ((each, self._filled(each, values, at)) for each in data)
            # A parameter that is a list adds its entries to the list that it stands in.
            return [
                item
                for old, new in pairs
                for item in (new if isinstance(old, str) and isinstance(new, list) else [new])
            ]
        if not isinstance(data, str) or values is None:
            return data

        def value(match: re.Match[str]) -> Any:
            if match[1] not in values:
                message = f"a template reads {match[0]}, which is not one of its parameters"
                self._fail(at, "unknown-name", message, "list it under the template's `of`")
            return self._filled(values[match[1]], None, at)

        def text(match: re.Match[str]) -> str:
            if not isinstance(found := value(match), str):
                place = (*at[:-1], "with", match[1])
                self._fail(place, "wrong-type", f"{match[1]} must be text", "put quotes around it")
            # Otherwise "2 * $x" with "a + b" would double only a.
            is_compound = _is_operand(match) and _is_compound(found)
            return f"({found})" if is_compound else found

        whole = _PARAMETER.fullmatch(data)
        return value(whole) if whole else _PARAMETER.sub(text, data)


def _is_compound(text: str) -> bool:
    try:
        tree = parse_formula(text)
    except FormulaError:
        return False
    return isinstance(tree, Call) and not text.startswith(f"{tree.function}(")


def _is_operand(match: re.Match[str]) -> bool:
    before, after = match.string[: match.start()].rstrip(), match.string[match.end() :].lstrip()
    return before.endswith((*"-*/^", " and", "not")) or after.startswith((*"*/^", "and "))
