"""The devices that a command's paths stand for."""

import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from compliance_engine.checking.unread import unread_inputs
from compliance_engine.cli.console import say
from compliance_engine.cli.project import Settings
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.documents.discovery import discover
from compliance_engine.loading import (
    DEVICE_SUFFIXES,
    NotADeviceError,
    read_devices_in,
    sheets_named_by,
)
from compliance_engine.tables.options import TableOptions


def table_options(arguments: Namespace, settings: Settings) -> TableOptions:
    return TableOptions(
        arguments.distance,
        arguments.alternatives,
        settings.columns,
        arguments.sheet,
        arguments.given,
        arguments.each_sheet,
        unread=lambda: unread_inputs(settings.rules().rulesets),
    )


def note_passed_over(path: Path, why: str) -> None:
    say(printable(f"{path.as_posix()}: note: not checked: {why}") + "\n")


def read_devices(
    arguments: Namespace, settings: Settings, errors: list[Diagnostic], read: list[Path]
) -> Iterator[Device]:
    """One bad file does not stop the others."""
    options = table_options(arguments, settings)
    is_device: dict[str, bool] = {}
    for pattern in arguments.paths:
        try:
            found = discover(pattern, DEVICE_SUFFIXES)
        except InputError as error:
            errors += error.diagnostics
            continue
        for path, why in found.passed_over:
            note_passed_over(path, why)
        parts = list(sheets_named_by([path for path, _ in found.files]))
        read += parts
        for path, named in found.files:
            if not named and os.path.realpath(path) in map(os.path.realpath, parts):
                is_device.setdefault(os.path.realpath(path), False)
                continue
            if (real := os.path.realpath(path)) in is_device:
                continue
            is_device[real] = True
            read.append(path)
            try:
                yield from read_devices_in(path, options)
            except InputError as error:
                if isinstance(error, NotADeviceError) and not named:
                    is_device[real] = False
                    note_passed_over(path, "a rule set")
                else:
                    errors += error.diagnostics
        if not any(is_device[os.path.realpath(path)] for path, _ in found.files):
            errors.append(
                Diagnostic("no-files", "only rule sets are here", "name some devices", pattern)
            )


def existing_files(pattern: str) -> list[Path]:
    try:
        return [path for path, _ in discover(pattern, DEVICE_SUFFIXES).files]
    except InputError:
        return []
