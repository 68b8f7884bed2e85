"""Reads a device file with the reader for its kind."""

from collections.abc import Iterable
from pathlib import Path

from compliance_engine.devices.builder import build_device
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.discovery import OTHER_SHEETS, SHEETS
from compliance_engine.documents.document import Document
from compliance_engine.documents.files import decode, read_bytes
from compliance_engine.documents.json_reader import parse_json
from compliance_engine.documents.yaml_reader import parse_yaml


class NotADeviceError(InputError):
    """The file is a rule set. Beside devices in a folder, that is no fault."""


def read_device(
    path: Path,
    distance: str | None = None,
    alternatives: bool = False,
    columns: Iterable[str] = (),
    sheet: str | None = None,
) -> Device:
    name, suffix = path.as_posix(), path.suffix.lower()
    if suffix in OTHER_SHEETS:
        message = f"{suffix} workbooks cannot be read"
        raise InputError(Diagnostic("unknown-format", message, "save it as .xlsx or .csv", name))
    content = read_bytes(path)
    if suffix in (*SHEETS, ".txt"):
        from compliance_engine.tables.reader import SheetOptions, read_sheet

        return read_sheet(
            content, name, SheetOptions(alternatives, tuple(columns), sheet), distance
        )
    document: Document = (parse_json if suffix == ".json" else parse_yaml)(
        decode(content, name), name
    )
    keys = document.data.keys() if isinstance(document.data, dict) else ()
    if "in_force" in keys and "id" in keys and "transmitters" not in keys:
        message = "this is a rule set, not a device"
        raise NotADeviceError(
            Diagnostic("not-a-device", message, "pass it with --rules-dir", name, 1)
        )
    return build_device(document, distance)
