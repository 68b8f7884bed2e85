"""What the commands that take devices share: settings, rules, files and errors."""

from argparse import Namespace
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path

from compliance_engine.checking.result import Options, Result
from compliance_engine.cli.console import complain, emit, say
from compliance_engine.cli.devices import Sharing, alone, existing_files, read_devices
from compliance_engine.cli.project import Settings, read_settings
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import InputError, printable
from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.terminal import joined
from compliance_engine.rulesets.catalogue import Rules

Judge = Callable[[Device, Rules, Options], Result]


def options_of(arguments: Namespace, settings: Settings) -> Options:
    every = getattr(arguments, "all_combinations", False)
    return Options(settings.tier, arguments.distance, settings.margin, every)


class Session:
    def __init__(self, arguments: Namespace) -> None:
        self.arguments = arguments
        self.run = CommandResult(date.today())
        self.inputs: list[Path] = []

    def each_device(self, judge: Judge) -> None:
        if prepared := self.prepare():
            for result in self.results(judge, *prepared):
                self.run.results.append(result)

    def prepare(self) -> tuple[Settings, Rules] | None:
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
            self.inputs += [path for pattern in arguments.paths for path in existing_files(pattern)]
            return None
        if settings.file:
            say(printable(f"{settings.file.as_posix()}: note: settings are taken from here") + "\n")
        return settings, rules

    def results(
        self, judge: Judge, settings: Settings, rules: Rules, sharing: Sharing = alone
    ) -> Iterator[Result]:
        options, errors = options_of(self.arguments, settings), self.run.errors
        arguments, rulesets = self.arguments, rules.rulesets
        for device in read_devices(arguments, settings, rulesets, errors, self.inputs, sharing):
            try:
                yield judge(device, rules, options)
            except InputError as error:
                errors += error.diagnostics

    def announce(self, output: Path) -> None:
        """Says that the one device's file is written, and gives its verdicts."""
        verdicts = (
            f"{each.label}, {each.tier}: {each.verdict.replace('_', ' ')}"
            for each in self.run.results[0].assessments
        )
        emit(joined([f"Wrote {output.as_posix()}. {'; '.join(verdicts)}"]))

    def finish(self, text: str) -> int:
        complain(dict.fromkeys(self.run.errors))
        if self.run.results or self.run.printed or self.arguments.format != "text":
            emit(text, self.arguments.output, self.inputs)
        return self.run.exit_code
