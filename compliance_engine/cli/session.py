"""What the commands that take devices share: settings, rules, files and errors."""

import os
from argparse import Namespace
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from compliance_engine.checking.result import Options, Result
from compliance_engine.cli.console import complain, emit, say
from compliance_engine.cli.project import read_settings
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, printable
from compliance_engine.loading import NotADeviceError, find_files, read_device
from compliance_engine.output.command_result import CommandResult
from compliance_engine.rulesets.catalogue import Rules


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


class Session:
    def __init__(self, arguments: Namespace) -> None:
        self.arguments = arguments
        self.run = CommandResult(date.today())
        self.inputs: list[Path] = []

    def each_device(self, judge: Callable[[Device, Rules, Options], Result]) -> None:
        """Faults in the settings or rules are collected too, so that every format carries them."""
        arguments, run = self.arguments, self.run
        try:
            settings = read_settings(arguments)
            run.as_of, run.strict = settings.as_of, settings.strict
            self.inputs += [settings.file] if settings.file else []
            self.inputs += map(Path, settings.folders)
            rules = settings.rules()
        except InputError as error:
            run.errors += error.diagnostics
            self.inputs += [Path(each.file) for each in error.diagnostics if each.file]
            self.inputs += [path for pattern in arguments.paths for path in _existing(pattern)]
            return
        if settings.file:
            say(printable(f"{settings.file.as_posix()}: note: settings are taken from here") + "\n")
        every = getattr(arguments, "all_combinations", False)
        options = Options(settings.tier, arguments.distance, settings.margin, every)
        for device in read_devices(arguments, run.errors, self.inputs):
            try:
                run.results.append(judge(device, rules, options))
            except InputError as error:
                run.errors += error.diagnostics

    def finish(self, text: str) -> int:
        complain(dict.fromkeys(self.run.errors))
        if self.run.results or self.arguments.format != "text":
            emit(text, self.arguments.output, self.inputs)
        return self.run.exit_code


def _existing(pattern: str) -> list[Path]:
    try:
        return [path for path, _ in find_files(pattern)]
    except InputError:
        return []
