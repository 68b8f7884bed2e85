"""A spreadsheet to devices, with an account of how it was read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from compliance_engine.devices.builder import MAX_TRANSMITTERS
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, raise_any
from compliance_engine.documents.files import decode
from compliance_engine.documents.remedies import (
    Command,
    Entered,
    Give,
    SetColumn,
    Setting,
    either,
)
from compliance_engine.documents.words import suggestion
from compliance_engine.tables.account import Account, mapping_key, set_column
from compliance_engine.tables.layout.blocks import Column, Layout
from compliance_engine.tables.layout.finder import find_layout
from compliance_engine.tables.layout.heading import label_count
from compliance_engine.tables.meaning.antennas import site_senses
from compliance_engine.tables.meaning.columns import column_senses, share_unit
from compliance_engine.tables.meaning.devices import devices_of, parts_named_as_devices
from compliance_engine.tables.meaning.plan import Plan, Role, Sense, TablePlan
from compliance_engine.tables.meaning.records import POINT, Table, proven_marks
from compliance_engine.tables.options import TableOptions, parse_given
from compliance_engine.tables.readings import File, Readings
from compliance_engine.tables.scopes import Scopes
from compliance_engine.tables.sources.cells import Sheet
from compliance_engine.tables.sources.delimited import possible_delimiters, split_text
from compliance_engine.tables.sources.kinds import is_workbook
from compliance_engine.tables.words.fields import FREQUENCIES, KINDS, OF_ANTENNA, SOURCES
from compliance_engine.tables.words.headers import Mappings, narrowed, parse_mappings
from compliance_engine.units import kinds

MAX_ROWS = 2 * MAX_TRANSMITTERS


def best_delimiter(text: str, name: str, mappings: Mappings) -> str:
    def sense(delimiter: str) -> int:
        return label_count(split_text(text, delimiter, name, most_rows=100), mappings)

    choices = possible_delimiters(text)
    return max(choices, key=sense) if len(choices) > 1 else choices[0]


def read_sheet_file(content: bytes, name: str, options: TableOptions) -> list[Device]:
    if is_workbook(content, name):
        from compliance_engine.tables.sources.workbooks.opening import read_workbook

        sheets = read_workbook(content, name)
        if options.seen:
            options.seen.names += (sheet.name for sheet in sheets)
        if options.sheet is not None and options.sheet not in (titles := [s.name for s in sheets]):
            message, fix = (
                "there is no sheet " + Entered("sheet", options.sheet),
                suggestion(options.sheet, titles, "sheets"),
            )
            raise InputError(Diagnostic("bad-value", message, fix, name))
    else:
        text = decode(content, name)
        sheets = [
            split_text(text, best_delimiter(text, name, parse_mappings(options.columns)), name)
        ]
    if sum(len(sheet.rows) for sheet in _chosen(sheets, options)) > MAX_ROWS:
        message = (
            f"there are more than {MAX_ROWS:,} rows; a device has at most {MAX_TRANSMITTERS:,}"
        )
        raise InputError(
            Diagnostic("too-large", message, "use " + Command("batch") + " for many devices", name)
        )
    return read_tables(sheets, name, options)


def _chosen(sheets: Sequence[Sheet], options: TableOptions) -> list[Sheet]:
    return [sheet for sheet in sheets if not sheet.name or options.sheet in (None, sheet.name)]


def read_tables(sheets: Sequence[Sheet], name: str | None, options: TableOptions) -> list[Device]:
    """A device that has open choices carries them as its `readings`."""
    file = _file(sheets, name, options)
    account, layouts = file.account, file.layouts
    rows = [(b, n) for layout in layouts for b in layout.blocks for n in range(len(b.captions))]
    records = file.records(rows, file.plan, Account(name))
    _require_a_table(list(dict.fromkeys(each.table for each in records)), file)
    parted = list(devices_of(records, options.each_sheet, account))
    owned = {members[0].anchor.sheet.name for _, members in parted}
    devices, faults = [], list(account.faults)
    for title, members in parted:
        others = owned - {each.anchor.sheet.name for each in members}
        own = [layout for layout in layouts if layout.sheet.name not in others]
        try:
            readings = Readings(file, title, [each.row for each in members], own)
            device = readings.device(is_described=True)
            is_open = readings.choices or readings.printed_exposures()
            devices.append(replace(device, readings=readings if is_open else None))
        except InputError as error:
            # A row with a fault of layout would only be reported again, as lacking its values.
            reported = {fault.line for fault in account.faults}
            faults += (each for each in error.diagnostics if each.line not in reported)
    raise_any(faults)
    return devices


def plan_table(sheet: Sheet, options: TableOptions) -> TablePlan:
    """For a table that is read a few rows at a time, from its header and a sample of its rows."""
    file = _file([sheet], None, options)
    found = {index: column for column, index in _indexes(file.layouts).items()}
    senses = [
        file.senses[found[index]] if index in found else Sense((Role(""),))
        for index in range(max(len(row.cells) for row in sheet.rows))
    ]
    filled = frozenset(index for index, column in found.items() if column.has_text)
    warnings = tuple(each for each in file.account.warnings if each.code == "small-percentage")
    return TablePlan(tuple(senses), frozenset().union(*file.marks.values()), filled, warnings)


def _indexes(layouts: Sequence[Layout]) -> dict[Column, int]:
    """Where each column of a table stands on its sheet."""
    tables = (block for layout in layouts for block in layout.blocks if not block.is_form)
    return {column: column.anchor.column for block in tables for column in block.columns}


def _file(sheets: Sequence[Sheet], name: str | None, options: TableOptions) -> File:
    account, scopes = Account(name), Scopes(sheets, options.columns)
    given = parse_given(options.given)
    sheets = list(map(scopes.scoped, _chosen(sheets, options)))
    layouts = [_layout(sheet, scopes.mappings(sheet), account) for sheet in sheets]
    blocks = [block for layout in layouts for block in layout.blocks]
    senses = column_senses(layouts, [*given, *(["distance"] if options.distance else [])])
    senses |= parts_named_as_devices(blocks, senses)
    senses |= site_senses(blocks, senses, account) if options.site else {}
    filled = {column for column in senses if column.has_text}
    if plan := options.plan:
        senses |= {column: plan.senses[index] for column, index in _indexes(layouts).items()}
        filled |= {column for column, index in _indexes(layouts).items() if index in plan.filled}
        account.warnings += plan.warnings
    roles = {column: sense.roles[0] for column, sense in senses.items()}
    if options.seen:
        options.seen.layouts += layouts
        options.seen.roles |= roles
    raise_any(scopes.faults(layouts, name))
    _check_roles(roles, options, account)
    read = {b: [c for c in b.columns if roles[c].field in (*KINDS, *OF_ANTENNA)] for b in blocks}
    frozen = options.plan.marks if options.plan else frozenset()
    proven = {block: frozen or proven_marks(columns) for block, columns in read.items()}
    marks = {block: own or frozenset().union(*proven.values()) for block, own in proven.items()}
    options = replace(options, alternatives=options.alternatives and not options.site)
    return File(
        account, options, given, layouts, senses, marks, frozenset(filled), Plan(roles, POINT)
    )


def _layout(sheet: Sheet, mappings: Mappings, account: Account) -> Layout:
    """Only a layout shows what the headers are, since one may take several cells."""
    if mappings:
        blocks = find_layout(sheet, mappings, Account(None)).blocks
        mappings = narrowed(mappings, {c.header.text for block in blocks for c in block.columns})
    return find_layout(sheet, mappings, account)


def _check_roles(roles: Mapping[Column, Role], options: TableOptions, account: Account) -> None:
    for column, role in roles.items():
        if role.field in OF_ANTENNA and not options.site:
            said = f"{column.label} is said to be an antenna's {role.field}"
            message = f"{said}, which only a site has"
            fix = "name this sheet in a site file, or " + set_column(column, "ignore")
            account.fault(column.anchor.position, "bad-value", message, fix)
        is_percentage = KINDS.get(role.field) is kinds.SHARE and column.header.symbol == "%"
        if (
            is_percentage
            and not (column.header.mapped or options.plan)
            and share_unit(column) == "linear"
        ):
            message = f"{column.label} is read as 1 % or less, but may be fractions"
            fix = "write the % sign in each cell, or " + set_column(column, role.field, "%")
            account.warn(column.anchor.position, "small-percentage", message, fix)


def _require_a_table(tables: Sequence[Table], file: File) -> None:
    account = file.account
    has_power = any(table.of(*SOURCES) for table in tables)
    located = [table.block for table in tables if table.of(*FREQUENCIES)]
    has_extras = any(name.startswith("extra.") for table in tables for name in table.fields)
    if has_power or (located and not file.given.keys().isdisjoint(SOURCES)):
        return
    if (located or has_extras) and "power" in file.options.unread():
        return
    if located:
        unknown = next((c for c in located[0].columns if c.header.likely == "power"), None)
        fix = either(SetColumn(mapping_key(unknown) if unknown else None, "power"), Give("power"))
        at = located[0].anchor.row_position
        account.fault(at, "missing-column", "no power column", "add one, or " + fix)
    raise_any(account.faults)
    labels = 'it needs labels such as "Frequency (MHz)" and "Power (dBm)"; see ' + Setting("column")
    message = "no table of transmitters was found"
    raise InputError(Diagnostic("missing-column", message, labels, account.file, 1))
