"""Reads a device file with the reader for its kind."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from compliance_engine.devices.builder import build_device, describes_product
from compliance_engine.devices.combinations import POWER_KEYS
from compliance_engine.devices.inputs import inputs_of
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.document import Document
from compliance_engine.documents.files import decode, meant_name, read_bytes, read_text
from compliance_engine.documents.json_reader import parse_json
from compliance_engine.documents.remedies import Phrase, SetOption
from compliance_engine.documents.words import first_few, quoted
from compliance_engine.documents.yaml_reader import parse_yaml
from compliance_engine.sites.model import Site, describes_site
from compliance_engine.tables.options import TableOptions, parse_given
from compliance_engine.tables.sources.kinds import REPORT_ENDINGS, WORKBOOK_ENDINGS

if TYPE_CHECKING:
    from compliance_engine.products.reading import Shelf

_SHEETS = (".csv", ".tsv", *WORKBOOK_ENDINGS)
# Found in a folder too, so that it is refused and not passed over.
_UNREADABLE = (".numbers",)
_PARSERS: dict[str, Callable[[str, str], Document]] = {
    ".json": parse_json,
    ".yaml": parse_yaml,
    ".yml": parse_yaml,
}
DEVICE_SUFFIXES = (*_PARSERS, *_SHEETS, *_UNREADABLE)


class NotADeviceError(InputError):
    """The file is a rule set. Beside devices in a folder, that is no fault."""


def _ending(path: Path) -> str:
    meant = Path(meant_name(path)).suffix
    return meant if meant in _PARSERS else path.suffix.lower()


def read_devices_in(
    path: Path, options: TableOptions, shelf: "Shelf | None" = None
) -> list[Device]:
    """`shelf` is that of the product of which the file is a module."""
    name, suffix = path.as_posix(), _ending(path)
    if suffix in _UNREADABLE:
        message = f"{suffix} workbooks cannot be read"
        raise InputError(Diagnostic("unknown-format", message, "save it as .xlsx or .csv", name))
    if suffix in (*REPORT_ENDINGS, ".txt"):
        from compliance_engine.tables.sources.reports.model import MAX_REPORT_BYTES
        from compliance_engine.tables.sources.reports.opening import is_report

        if is_report(content := read_bytes(path, MAX_REPORT_BYTES), name):
            from compliance_engine.reviewing.reader import read_report_file

            return read_report_file(content, name, options)
    content = read_bytes(path)
    if suffix in (*_SHEETS, ".txt"):
        from compliance_engine.tables.reader import read_sheet_file

        return read_sheet_file(content, name, options)
    document = (parse_json if suffix == ".json" else parse_yaml)(decode(content, name), name)
    keys = document.data.keys() if isinstance(document.data, dict) else ()
    if "in_force" in keys and "id" in keys and "transmitters" not in keys:
        message = "this is a rule set, not a device"
        raise NotADeviceError(
            Diagnostic("not-a-device", message, Phrase(SetOption("rules_dir", "FOLDER")), name, 1)
        )
    if not describes_product(document.data) and (sheet := _named_sheet(document)):
        from compliance_engine.tables.reader import read_sheet_file

        of_site = replace(options, site=document)
        return [only_device(read_sheet_file(read_bytes(sheet), sheet.as_posix(), of_site))]
    return devices_from(document, options, shelf)


def devices_from(
    document: Document, options: TableOptions, shelf: "Shelf | None" = None
) -> list[Device]:
    if not describes_product(document.data):
        return [_device_from(document, options)]
    from compliance_engine.products.reading import Shelf, read_product

    if options.given:
        document = replace(document, data=_with_given(document.data, parse_given(options.given)))

    def read_module(path: Path, how: Mapping[str, Any], shelf: Shelf) -> list[Device]:
        columns, given = (
            [f"{k}={v}" for k, v in how.get(key, {}).items()] for key in ("columns", "given")
        )
        is_workbook = path.suffix.lower() in WORKBOOK_ENDINGS
        own = replace(
            options,
            distance=None,
            seen=None,
            sheet=how.get("sheet", options.sheet if is_workbook else None),
            alternatives=how.get("alternatives", options.alternatives),
            columns=(*options.columns, *columns),
            given=[
                f"{k}={v}" for k, v in (parse_given(options.given) | parse_given(given)).items()
            ],
        )
        return read_devices_in(path, own, shelf)

    return read_product(
        document, shelf or Shelf(read_module), lambda each: _device_from(each, options)
    )


def _named_sheet(document: Document) -> Path | None:
    named = document.data.get("transmitters") if isinstance(document.data, dict) else None
    if isinstance(named, str) and named.isprintable() and named.lower().endswith(_SHEETS):
        from compliance_engine.tables.assembly.site_file import sheet_path

        return Path(document.name or "").parent / sheet_path(document)
    return None


def parts_named_by(paths: Collection[Path]) -> Iterator[tuple[Path, bool]]:
    """Sites' sheets and products' modules, and whether each is a module. Faults come later."""
    for path in paths:
        if parse := _PARSERS.get(_ending(path)):
            with suppress(InputError):
                folded = (text := read_text(path)).lower()
                if any(word in folded for word in ("modules", *_SHEETS)):
                    from compliance_engine.products.reading import module_paths

                    document = parse(text, path.as_posix())
                    yield from ((each, True) for each in module_paths(document))
                    if sheet := _named_sheet(document):
                        yield sheet, False


def is_document(path: Path) -> bool:
    return _ending(path) in _PARSERS


def only_device(devices: list[Device]) -> Device:
    if len(devices) > 1:
        names = first_few((each.variant or each.name for each in devices), 5)
        message = f"the file holds {len(devices)} devices ({names}), and one is wanted here"
        fix = "name its sheet, or put it in a file of its own"
        if variant := devices[0].variant:
            fix = Phrase(SetOption("variant", quoted(variant)))
        raise InputError(Diagnostic("conflicting-values", message, fix, devices[0].file))
    return devices[0]


def _device_from(document: Document, options: TableOptions) -> Device:
    if options.given and isinstance(document.data, dict):
        document = replace(document, data=_with_given(document.data, parse_given(options.given)))
    return _built(document, options.distance)


def revised(device: Device, **keys: Any) -> Device:
    """As if its file had those keys: it is built and validated afresh, and never patched."""
    patterns = device.patterns if isinstance(device, Site) else None
    document = replace(device.document, data=device.document.data | keys)
    before, after = (
        _built(each, device.distance_override, patterns) for each in (device.document, document)
    )
    of_the_reader = (each for each in device.warnings if each not in before.warnings)
    return replace(
        after,
        warnings=(*of_the_reader, *after.warnings),
        variant=device.variant,
        modules=device.modules,
        notes=device.notes,
        cells=device.cells,
        printed=device.printed,
        powerless=device.powerless,
        readings=device.readings,
        doubts=device.doubts,
        worst=device.worst and revised(device.worst, **keys),
    )


def _built(
    document: Document, distance: str | None, patterns: Mapping[str, Any] | None = None
) -> Device:
    if not describes_site(document.data):
        return build_device(document, distance)
    from compliance_engine.sites.builder import build_site

    return build_site(document, distance, patterns=patterns)


def _with_given(data: dict[str, Any], given: Mapping[str, str]) -> dict[str, Any]:
    shared = {*inputs_of("device"), *inputs_of("either")}

    def filled(transmitter: Any) -> Any:
        if not isinstance(transmitter, dict):
            return transmitter
        whole = dict(transmitter)
        for key, value in given.items():
            outer, _, inner = key.rpartition(".")
            rivals = POWER_KEYS if key in POWER_KEYS else ("chains",) if key == "gain" else ()
            if outer and isinstance(whole.get(outer, {}), dict):
                whole[outer] = {inner: value} | whole.get(outer, {})
            elif not outer and key not in shared and whole.keys().isdisjoint(rivals):
                whole.setdefault(key, value)
        return whole

    listed = data.get("transmitters")
    own = {"transmitters": list(map(filled, listed))} if isinstance(listed, list) else {}
    return data | {k: v for k, v in given.items() if k in shared and k not in data} | own
