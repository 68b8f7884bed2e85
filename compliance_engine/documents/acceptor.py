"""A quick test, made from a schema, that data is surely valid. It spares jsonschema the usual case.

"No" means only "ask jsonschema", and is the answer wherever a keyword is not known here.
"""

import re
from collections.abc import Callable
from typing import Any

Test = Callable[[Any], bool]

# Exact types: a subclass, or 2.0 as an integer, is left to jsonschema.
_TYPES: dict[str, tuple[type, ...]] = {
    "object": (dict,), "array": (list,), "string": (str,), "boolean": (bool,),
    "number": (int, float), "integer": (int,), "null": (type(None),),
}  # fmt: skip
_SIZES: dict[type, str] = {str: "Length", list: "Items", dict: "Properties"}
_KNOWN = {
    "$schema", "title", "description", "examples", "type", "enum", "pattern", "items",
    "uniqueItems", "properties", "additionalProperties", "propertyNames", "required", "if", "else",
    "const",
    *(end + size for end in ("min", "max") for size in _SIZES.values()),
}  # fmt: skip


def _always(data: Any) -> bool:
    return True


def _never(data: Any) -> bool:
    return False


def acceptor(schema: Any) -> Test:
    by_type = _ByType(schema)
    return lambda data: by_type[type(data)](data)


class _ByType(dict[type, Test]):
    """Each test is made when first needed: a file uses little of its schema."""

    def __init__(self, schema: Any) -> None:
        self.schema = schema

    def __missing__(self, kind: type) -> Test:
        schema = self.schema
        if not isinstance(schema, dict) or not schema.keys() <= _KNOWN:
            test: Test = _always if schema is True else _never
        else:
            names = schema.get("type", list(_TYPES))
            listed = [names] if isinstance(names, str) else names
            is_allowed = any(kind in _TYPES[name] for name in listed)
            test = _all_of(_tests(schema, kind)) if is_allowed else _never
        self[kind] = test
        return test


def _all_of(tests: list[Test]) -> Test:
    if len(tests) < 2:
        return tests[0] if tests else _always
    first, rest = tests[0], _all_of(tests[1:])
    return lambda data: first(data) and rest(data)


def _tests(schema: dict[str, Any], kind: type) -> list[Test]:
    tests: list[Test] = []
    if "enum" in schema:
        # Only words, since in Python 1 == True.
        tests.append(schema["enum"].__contains__ if kind is str else _never)
    if "const" in schema:
        is_alike = kind in (str, int, bool) and type(schema["const"]) is kind
        tests.append(schema["const"].__eq__ if is_alike else _never)
    if size := _SIZES.get(kind):
        least, most = schema.get(f"min{size}", 0), schema.get(f"max{size}", float("inf"))
        if f"min{size}" in schema or f"max{size}" in schema:
            tests.append(lambda data: least <= len(data) <= most)
    if kind is str and "pattern" in schema:
        search = re.compile(schema["pattern"]).search
        tests.append(lambda text: search(text) is not None)
    if kind is list:
        item = acceptor(schema.get("items", True))
        tests.append(lambda items: all(map(item, items)))
        if schema.get("uniqueItems"):
            tests.append(lambda items: len({e for e in items if type(e) is str}) == len(items))
    if kind is dict:
        tests.append(_mapping(schema))
    if "else" in schema:
        # With no `then`, data is valid if it meets either.
        condition, otherwise = acceptor(schema.get("if", True)), acceptor(schema["else"])
        tests.append(lambda data: condition(data) or otherwise(data))
    return tests


def _mapping(schema: dict[str, Any]) -> Test:
    properties = {key: _ByType(part) for key, part in schema.get("properties", {}).items()}
    other = _ByType(schema.get("additionalProperties", True))
    name = acceptor(schema["propertyNames"]) if "propertyNames" in schema else None
    required = set(schema.get("required", ()))

    def test(data: dict[str, Any]) -> bool:
        for key, value in data.items():
            part = properties.get(key, other)[type(value)]
            if part is not _always and not part(value):
                return False
        return data.keys() >= required and (name is None or all(map(name, data)))

    return test
