"""The devices that a command's paths stand for."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path

from compliance_engine.cli.console import say
from compliance_engine.cli.named_files import remember_files_named_by
from compliance_engine.devices.combinations import lacking
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.documents.discovery import Discovered, discover
from compliance_engine.documents.files import remember_inputs
from compliance_engine.documents.progress import with_progress
from compliance_engine.loading import (
    DEVICE_SUFFIXES,
    NotADeviceError,
    is_document,
    parts_named_by,
)
from compliance_engine.request import Request

# From all of a run's files to a test of whether one has been dealt with on another core.
Sharing = Callable[[Sequence[Path]], AbstractContextManager[Callable[[Path], bool]]]


def note_passed_over(path: Path, why: str) -> None:
    say(printable(f"{path.as_posix()}: note: not checked: {why}") + "\n")


def alone(files: Sequence[Path]) -> AbstractContextManager[Callable[[Path], bool]]:
    return nullcontext(lambda path: False)


def discovered(pattern: str) -> None:
    """For a run that stops before its devices: they, and what they name, are inputs still."""
    if isinstance(found := _searched(pattern), Discovered):
        remember_files_named_by(path for path, _ in found.files)


def _searched(pattern: str) -> Discovered | InputError:
    try:
        return discover(pattern, DEVICE_SUFFIXES)
    except InputError as error:
        return error


def _stands_alone(module: Path, request: Request) -> bool:
    """Then it may be sold by itself too. A table may need what its host's file says of it."""
    try:
        devices = replace(request, variants=()).read(module)
    except InputError:
        return is_document(module)
    if request.variants and not any(each.variant for each in devices):
        return False
    return all(
        not any(lacking(each.inputs, bool(each.distance)) for each in device.transmitters)
        and (is_document(module) or not device.has_choices)
        for device in devices
    )


def read_devices(
    patterns: Sequence[str],
    request: Request,
    errors: list[Diagnostic],
    sharing: Sharing = alone,
) -> Iterator[Device]:
    """One bad file does not stop the others."""
    is_device: dict[str, bool] = {}
    searches = list(map(_searched, patterns))
    files = [path for each in searches if isinstance(each, Discovered) for path, _ in each.files]
    count = with_progress(files, "files")
    with sharing(files) as is_done:
        for pattern, found in zip(patterns, searches, strict=True):
            if isinstance(found, InputError):
                errors += found.diagnostics
                continue
            for path, why in found.passed_over:
                note_passed_over(path, why)
            parts = dict(parts_named_by([path for path, _ in found.files]))
            remember_inputs(parts)
            is_module = {os.path.realpath(path): each for path, each in parts.items()}
            has_device = False
            for (path, named), _ in zip(found.files, count, strict=False):
                real = os.path.realpath(path)
                if (
                    not named
                    and real in is_module
                    and not (is_module[real] and _stands_alone(path, request))
                ):
                    is_device.setdefault(real, False)
                    if is_module[real]:
                        note_passed_over(path, "a module, which is judged in its product")
                elif real not in is_device:
                    is_device[real] = True
                    try:
                        yield from () if is_done(path) else request.read(path)
                    except InputError as error:
                        if isinstance(error, NotADeviceError) and not named:
                            is_device[real] = False
                            note_passed_over(path, "a rule set")
                        else:
                            errors += error.diagnostics
                            remember_files_named_by([path])
                has_device |= is_device[real]
            if not has_device:
                message = "only rule sets are here"
                errors.append(Diagnostic("no-files", message, "name some devices", pattern))
