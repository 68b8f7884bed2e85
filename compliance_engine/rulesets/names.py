"""The names that a rule file's formulas can use, each resolved when first needed."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from compliance_engine.devices.inputs import INPUTS, InputSpec
from compliance_engine.documents.diagnostics import suggestion
from compliance_engine.documents.document import KeyPath
from compliance_engine.expressions.checker import FUNCTIONS, Typed, dimension_of, measured
from compliance_engine.expressions.nodes import Input, SumOver
from compliance_engine.expressions.syntax import KEYWORDS, FormulaError
from compliance_engine.rulesets.formulas import ReportedError, RuleFile
from compliance_engine.rulesets.grids import read_grid
from compliance_engine.rulesets.model import Definition, LookupTable, Region, RuleSet
from compliance_engine.rulesets.tables import read_table
from compliance_engine.rulesets.values import read_regions, read_value
from compliance_engine.units.registry import unit

_RESERVED = (*FUNCTIONS, *KEYWORDS, "sum", "pi", "ratio", "negate", "extra", "verdict", "warnings")
_MAX_CHAIN = 40


def _ambiguous(arguments: list[Typed]) -> Typed:
    cause = "this name is defined by two of the rule sets that this one uses"
    raise FormulaError("ambiguous-name", cause, "use only one of them")


class Names:
    def __init__(
        self, file: RuleFile, uses: Sequence[RuleSet], extras: Mapping[str, InputSpec]
    ) -> None:
        self.file = file
        self.known: dict[str, Definition] = {}
        self.tables: dict[str, LookupTable] = {}
        self.regions: list[Region] = []
        for used in uses:
            for name, definition in used.names.items():
                clash = self.known.setdefault(name, definition) is not definition
                self.known[name] = _ambiguous if clash else definition
        self._inputs = INPUTS | {f"extra.{name}": spec for name, spec in extras.items()}
        self._pending: dict[str, KeyPath] = {}
        self._open: list[str] = []
        self._failed: set[str] = set()
        taken = {name.split(".")[0] for name in (*self.known, *INPUTS, *_RESERVED)}
        for section in ("tables", "grids", "values"):
            for name in file[()].get(section, {}):
                with suppress(ReportedError):
                    if name in taken:
                        message = f'the name "{name}" is already taken'
                        file.fail((section, name), "duplicate-name", message, "choose another")
                    self._pending[name] = (section, name)
                taken.add(name)

    def resolve_all(self) -> None:
        for name in list(self._pending):
            with suppress(ReportedError):
                self._resolve(name)
        # In the file's order, not the order in which formulas happened to need them.
        written = [name for part in ("tables", "grids") for name in self.file[()].get(part, {})]
        self.tables = {name: self.tables[name] for name in written if name in self.tables}

    def lookup(self, name: str) -> Typed:
        if spec := self._inputs.get(name):
            if spec.unit is None:
                return Typed(Input(name), choices=tuple(spec.choices))
            return measured(Input(name), unit(spec.unit))
        definition = self._definition(name)
        if definition is _ambiguous:
            return _ambiguous([])
        if not isinstance(definition, Typed):
            raise FormulaError("wrong-type", f'"{name}" has parameters', f"write {name}(...)")
        return definition

    def call(self, function: str, arguments: list[Typed]) -> Typed:
        if function == "sum" and len(arguments) == 1:
            term = arguments[0]
            return Typed(SumOver("chain", term.node), dimension_of(term), term.unit)
        definition = self._definition(function)
        if isinstance(definition, Typed):
            raise FormulaError(
                "wrong-type", f'"{function}" is not a function', "write * to multiply"
            )
        return definition(arguments)

    def _definition(self, name: str) -> Definition:
        self._resolve(name.split(".")[0])
        if name not in self.known:
            fix = suggestion(
                name, [*self.known, *self._pending, *self._inputs, *FUNCTIONS], "names"
            )
            raise FormulaError("unknown-name", f'"{name}" is not defined', fix)
        return self.known[name]

    def _resolve(self, name: str) -> None:
        if name in self._open:
            loop = " -> ".join([*self._open[self._open.index(name) :], name])
            raise FormulaError("cycle", f"values depend on each other: {loop}", "break the loop")
        if name in self._failed:
            raise ReportedError
        if name not in self._pending:
            return
        if len(self._open) > _MAX_CHAIN:
            raise FormulaError("too-large", "it rests on too long a chain of values", "simplify it")
        section, _ = self._pending.pop(name)
        self._open.append(name)
        try:
            self._read(str(section), name)
        except (ReportedError, RecursionError):
            self._failed.add(name)
            raise
        finally:
            self._open.pop()

    def _read(self, section: str, name: str) -> None:
        if section == "values":
            definition = read_value(self.file, name, self)
            if isinstance(definition, Typed):
                self.regions += read_regions(self.file, name, definition, self)
            self.known[name] = definition
        else:
            table = (read_table if section == "tables" else read_grid)(self.file, name, self)
            self.tables[name] = table
            for column, typed in table.columns.items():
                self.known[f"{name}.{column}".rstrip(".")] = typed
