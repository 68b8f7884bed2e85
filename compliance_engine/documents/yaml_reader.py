"""YAML, with every scalar kept as written: the citation 1.1310 and the name `no` stay text."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NoReturn

import yaml

from compliance_engine.documents.comments import CutNames
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import (
    MAX_BYTES,
    MAX_DEPTH,
    MAX_VALUES,
    Document,
    KeyPath,
    repeated_key,
    too_deep,
    too_many_values,
)
from compliance_engine.documents.json_reader import check_values
from compliance_engine.documents.location import Location

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


def parse_yaml(text: str, name: str | None) -> Document:
    cuts = CutNames(text)
    builder = _Builder(yaml.parse(text, _LOADER), name, cuts)
    try:
        data = builder.document()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        if "nesting depth" in str(error.problem):
            raise InputError(too_deep(name)) from None
        line, column = (mark.line + 1, mark.column + 1) if mark else (None, None)
        message = f"this is not valid YAML: {error.problem}"
        fix = "indent with spaces, and put quotes around text that holds any of : , [ ] { } # *"
        fault = Diagnostic("bad-syntax", message, fix, name, line, column)
        if builder.open_brackets and error.context_mark:
            fault = cuts.explained(fault, error.context_mark.line)
        raise InputError(fault) from None
    except (yaml.YAMLError, ValueError) as error:
        line = text.encode().count(b"\n", 0, getattr(error, "position", 0)) + 1
        message = "the file holds a character that YAML does not allow"
        raise InputError(Diagnostic("bad-syntax", message, "remove it", name, line)) from None
    document = Document(name, data, lambda: _Positions(builder.marks))
    check_values(document)
    return replace(document, faults=(*builder.faults, *dict.fromkeys(cuts.faults(document))))


class _Positions(Mapping[KeyPath, Location]):
    """Few are ever asked for, so the parser's marks are kept as they are."""

    def __init__(self, marks: Mapping[KeyPath, Any]) -> None:
        self.marks = marks

    def __getitem__(self, path: KeyPath) -> Location:
        return _position(self.marks[path])

    def __contains__(self, path: object) -> bool:
        return path in self.marks

    def __iter__(self) -> Iterator[KeyPath]:
        return iter(self.marks)

    def __len__(self) -> int:
        return len(self.marks)


class _Builder:
    """Builds data from parser events, so that the limits hold before anything large exists."""

    def __init__(self, events: Iterator[Any], name: str | None, cuts: CutNames) -> None:
        self.events, self.name, self.cuts = events, name, cuts
        self.marks: dict[KeyPath, Any] = {}
        self.faults: list[Diagnostic] = []
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.values = self.characters = self.open_brackets = 0

    def document(self) -> Any:
        found: list[Any] = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                start = next(self.events)
                self.marks.setdefault((), start.start_mark)
                value = self._node(start, ())
                if value is not None and found:
                    self._refuse(start, "the file holds a second document", "give it its own file")
                found += [] if value is None else [value]
        if not found:
            message = "the file is empty"
            raise InputError(
                Diagnostic("bad-syntax", message, "fill it in or remove it", self.name, 1)
            )
        return found[0]

    def _refuse(self, event: Any, message: str, fix: str) -> NoReturn:
        line, column, *_ = _position(event.start_mark)
        raise InputError(Diagnostic("bad-syntax", message, fix, self.name, line, column))

    def _spend(self, event: Any, values: int, characters: int) -> None:
        self.values += values
        self.characters += characters
        if self.values > MAX_VALUES or self.characters > MAX_BYTES:
            raise InputError(too_many_values(self.name, _position(event.start_mark).line))

    def _node(self, event: Any, path: KeyPath) -> Any:
        kind = type(event)
        if len(path) > MAX_DEPTH:
            raise InputError(too_deep(self.name, _position(event.start_mark).line))
        if kind is yaml.AliasEvent:
            if event.anchor not in self.anchors:
                self._refuse(
                    event, f'the alias "*{event.anchor}" is not defined', "define it first"
                )
            value, values, characters = self.anchors[event.anchor]
            self._spend(event, values, characters)
            return value
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            self._refuse(event, f'the tag "{event.tag}" is not allowed', "write plain data")
        values, characters = self.values, self.characters
        if kind is yaml.ScalarEvent:
            value = text = event.value
            self._spend(event, 1, len(text))
            self.cuts.note(event, path, self.open_brackets > 0)
            if not (event.style or event.tag):
                value = _WORDS.get(text.lower(), text)
        else:
            self._spend(event, 1, 0)
            self.open_brackets += bool(event.flow_style)
            value = self._list(path) if kind is yaml.SequenceStartEvent else self._mapping(path)
            self.open_brackets -= bool(event.flow_style)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - values, self.characters - characters
        return value

    def _list(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        for item in self.events:
            if type(item) is yaml.SequenceEndEvent:
                break
            inner = (*path, len(items))
            self.marks.setdefault(inner, item.start_mark)
            items.append(self._node(item, inner))
        return items

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        result: dict[str, Any] = {}
        for key in self.events:
            if type(key) is not yaml.ScalarEvent:
                if type(key) is yaml.MappingEndEvent:
                    break
                self._refuse(key, "a key must be plain text", "put quotes around it")
            self._spend(key, 0, len(word := key.value))
            inner = (*path, word)
            if word in result and len(self.faults) < 100:
                here, first = _position(key.start_mark), _position(self.marks[inner])
                self.faults.append(repeated_key(self.name, inner, here, first))
            self.marks[inner] = key.start_mark
            result[word] = self._node(next(self.events), inner)
        merged = result.pop("<<", [])
        for defaults in merged if isinstance(merged, list) else [merged]:
            if not isinstance(defaults, dict):
                self._refuse(key, '"<<" can only merge mappings', "point it at a mapping's anchor")
            result |= {name: value for name, value in defaults.items() if name not in result}
        return result


def _position(mark: Any) -> Location:
    return Location(mark.line + 1, mark.column + 1)
