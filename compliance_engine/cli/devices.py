"""The devices that a command's paths stand for."""

import os
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from compliance_engine.cli.console import say
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.documents.discovery import find_files
from compliance_engine.loading import NotADeviceError, read_device


def read_devices(
    arguments: Namespace, errors: list[Diagnostic], read: list[Path]
) -> Iterator[Device]:
    """One bad file does not stop the others."""
    outcomes: dict[str, bool] = {}
    for pattern in arguments.paths:
        try:
            files = find_files(pattern)
        except InputError as error:
            errors += error.diagnostics
            continue
        for path, named in files:
            if (real := os.path.realpath(path)) in outcomes:
                continue
            outcomes[real] = True
            read.append(path)
            try:
                yield read_device(
                    path,
                    arguments.distance,
                    arguments.alternatives,
                    arguments.column,
                    arguments.sheet,
                )
            except InputError as error:
                if isinstance(error, NotADeviceError) and not named:
                    outcomes[real] = False
                    say(
                        printable(
                            f"{path.as_posix()}: note: a rule set, so not checked as a device"
                        )
                        + "\n"
                    )
                else:
                    errors += error.diagnostics
        if not any(outcomes[os.path.realpath(path)] for path, _ in files):
            errors.append(
                Diagnostic("no-files", "only rule sets are here", "name some devices", pattern)
            )


def existing_files(pattern: str) -> list[Path]:
    try:
        return [path for path, _ in find_files(pattern)]
    except InputError:
        return []
