"""Named values: a formula, a choice by word, or cases; perhaps with parameters or regions."""

from typing import Any

from compliance_engine.documents.diagnostics import quoted, suggestion
from compliance_engine.documents.document import KeyPath
from compliance_engine.expressions.checker import Scope, Typed, measured, require_alike
from compliance_engine.expressions.nodes import (
    Absent,
    Choice,
    ColumnSpec,
    Const,
    Input,
    Label,
    Node,
    Op,
    Step,
)
from compliance_engine.expressions.syntax import FormulaError
from compliance_engine.rulesets.model import VALUE_BODIES, Definition, Region
from compliance_engine.rulesets.reading.formulas import LocalScope, RuleFile
from compliance_engine.units.registry import unit

_KEYS = (
    *VALUE_BODIES,
    "title",
    "symbol",
    "unit",
    "cite",
    "checked",
    "of",
    "reason",
    "regions",
    "column",
)


def read_value(file: RuleFile, name: str, scope: Scope) -> Definition:
    path: KeyPath = ("values", name)
    if not isinstance(file[path], dict) or "of" not in file[path]:
        return _named(file, path, scope)
    units = {parameter: file.unit((*path, "of", parameter)) for parameter in file[path]["of"]}

    def call(arguments: list[Typed]) -> Typed:
        if [argument.dimension for argument in arguments] != [u.dimension for u in units.values()]:
            expected = ", ".join(f"{key} ({measure.symbol})" for key, measure in units.items())
            raise FormulaError(
                "wrong-dimension", f"{name} is given the wrong values", f"give {expected}"
            )
        parameters = {
            key: measured(Step(Label("variable", key, unit=measure), argument.node), measure)
            for (key, measure), argument in zip(units.items(), arguments, strict=True)
        }
        return _named(file, path, LocalScope(parameters, scope))

    # Checked once here, so that a fault shows even if nothing calls it yet.
    call([measured(Input(key), measure) for key, measure in units.items()])
    return call


def read_regions(file: RuleFile, name: str, target: Typed, scope: Scope) -> list[Region]:
    path: KeyPath = ("values", name)
    listed = file[path].get("regions", {}) if isinstance(file[path], dict) else {}
    assert isinstance(target.node, Step)
    regions = []
    for region, data in listed.items():
        here = (*path, "regions", region)
        inner = file.formula((*here, "is"), scope, because=f"region {region}", **_provenance(data))
        with file.reading((*here, "is")):
            require_alike("mixes", target, inner)
        regions.append(
            Region(
                name=region,
                title=data.get("title", region),
                when=file.condition((*here, "when"), scope),
                target=target.node,
                replacement=Step(target.node.label, inner.node),
                boundary=(
                    file.number((*here, "boundary"), scope, unit("m"))
                    if "boundary" in data
                    else None
                ),
                informative=data.get("informative", False),
            )
        )
    return regions


def _provenance(data: dict[str, Any]) -> dict[str, str]:
    return {key: data[key] for key in ("cite", "checked") if key in data}


def _named(file: RuleFile, path: KeyPath, scope: Scope) -> Typed:
    data = written if isinstance(written := file[path], dict) else {}
    if not isinstance(written, dict):
        typed = file.formula(path, scope)
    elif sum(key in data for key in VALUE_BODIES) != 1:
        message = f'"{path[-1]}" needs exactly one of is, by and cases'
        file.fail(path, "bad-value", message, "write is: followed by a formula")
    elif "by" in data:
        typed = _by_word(file, path, scope)
    else:
        _refuse_other_keys(file, path, ())
        typed = _cases(file, path, scope) if "cases" in data else file.formula((*path, "is"), scope)
    if "unit" in data:
        measure = file.unit((*path, "unit"))
        file.require_unit((*path, "unit"), typed, measure)
        typed = measured(typed.node, measure)
    words = {key: data[key] for key in ("title", "symbol") if key in data} | _provenance(data)
    if "column" in data and "column" not in _words_of(file, path, scope):
        words["column"] = _column(file, (*path, "column"), typed)
    return file.labelled(path, typed, kind="value", name=str(path[-1]), text="", **words)


def _words_of(file: RuleFile, path: KeyPath, scope: Scope) -> tuple[str, ...]:
    return scope.lookup(file[path]["by"]).choices if "by" in file[path] else ()


def _column(file: RuleFile, path: KeyPath, typed: Typed) -> ColumnSpec:
    data = file[path] if isinstance(file[path], dict) else {"heading": file[path]}
    if typed.dimension is None:
        file.fail(path, "wrong-type", "only a number can have a column", "remove column")
    units = tuple(file.unit((*path, "units", n)) for n in range(len(data.get("units", []))))
    for index, measure in enumerate(units):
        file.require_unit((*path, "units", index), typed, measure)
    others = [name for name in file[("values",)] if name != path[-2]]
    if (replaces := data.get("replaces", "")) and replaces not in others:
        message = f"this file has no other value {quoted(replaces)}"
        fix = suggestion(replaces, others, "values")
        file.fail((*path, "replaces"), "unknown-name", message, fix)
    covers = tuple(data.get("covers", []))
    for index, name in enumerate(covers):
        if name not in typed.node.reads:
            fix = suggestion(name, sorted(typed.node.reads), "inputs that it reads")
            message = f"this value does not read the input {quoted(name)}"
            file.fail((*path, "covers", index), "unknown-name", message, fix)
    return ColumnSpec(str(data["heading"]), units, replaces, covers)


def _refuse_other_keys(file: RuleFile, path: KeyPath, choices: tuple[str, ...]) -> None:
    for key in file[path]:
        if key not in (*_KEYS, *choices):
            fix = suggestion(key, (*_KEYS, *choices), "keys here")
            file.fail((*path, key), "unknown-key", f"unknown key {quoted(key)}", fix)


def _by_word(file: RuleFile, path: KeyPath, scope: Scope) -> Typed:
    name = file[path]["by"]
    with file.reading((*path, "by")):
        subject = scope.lookup(name)
        if not subject.choices:
            raise FormulaError("wrong-type", "this is not an input with choices", "use cases")
    _refuse_other_keys(file, path, subject.choices)
    branches = []
    for word in subject.choices:
        if word not in file[path]:
            fix = f"add {word}:, or use cases if there is no value for it"
            file.fail(path, "missing-key", f'"{path[-1]}" gives nothing for {name} {word}', fix)
        test = Op("is", (subject.node, Const(word, word)))
        value = file.formula((*path, word), scope, because=f"{name} == {word}")
        branches.append((test, value, (*path, word)))
    return _choice(file, path, branches)


def _cases(file: RuleFile, path: KeyPath, scope: Scope) -> Typed:
    branches: list[tuple[Node | None, Typed, KeyPath]] = []
    for index, case in enumerate(file[path]["cases"]):
        here = (*path, "cases", index)
        if branches and branches[-1][0] is None:
            message = "this case can never be reached, because the one above has no condition"
            file.fail(here, "bad-value", message, "put the case without a `when` last")
        test = file.condition((*here, "when"), scope) if "when" in case else None
        because = str(case.get("when", "otherwise"))
        value = file.formula((*here, "is"), scope, because=because, **_provenance(case))
        if "fallback" in case:
            fallback = file.formula(
                (*here, "fallback"), scope, because=because, checked="secondary"
            )
            with file.reading((*here, "fallback")):
                require_alike("mixes", value, fallback)
            if case.get("checked") == "unconfirmed":
                file.fallbacks[value.node] = fallback.node
        branches.append((test, value, (*here, "is")))
    return _choice(file, path, branches)


def _choice(file: RuleFile, path: KeyPath, branches: list[Any]) -> Typed:
    first: Typed = branches[0][1]
    for _, value, place in branches:
        with file.reading(place):
            require_alike("mixes cases that are", first, value)
    reason = file[path].get("reason", f"no case of {path[-1]} covers this")
    otherwise = Absent("not_applicable", reason) if branches[-1][0] else branches[-1][1].node
    tested = tuple((test, value.node) for test, value, _ in branches if test)
    hint = next((value.unit for _, value, _ in branches if value.unit), None)
    return Typed(Choice(tested, otherwise), first.dimension, hint, first.choices)
