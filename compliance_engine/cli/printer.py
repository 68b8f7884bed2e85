"""`check` as text or JSON: each device is turned into its output at once, on any core."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

from compliance_engine.checking.assessment import check_device
from compliance_engine.checking.result import Result
from compliance_engine.cli.advice import DistanceAdvice, advice_cost
from compliance_engine.cli.cores import other_cores
from compliance_engine.cli.devices import table_options
from compliance_engine.cli.project import Settings
from compliance_engine.cli.session import Session, options_of
from compliance_engine.documents.diagnostics import InputError
from compliance_engine.loading import read_devices_in
from compliance_engine.output.command_result import Printed
from compliance_engine.output.json_record import entry_text
from compliance_engine.output.text import result_text
from compliance_engine.rulesets.catalogue import Catalogue, Rules, select_rules


def print_each_device(session: Session, colour: bool) -> None:
    """Fills `session.run.printed`, in the order of the files."""
    if not (prepared := session.prepare()):
        return
    settings, rules = prepared
    arguments, run, advice = session.arguments, session.run, DistanceAdvice()
    # Thousands of paths need not go with every request.
    flags = Namespace(**vars(arguments) | {"paths": []})
    job = _Job(flags, settings, _fingerprint(rules), colour)

    @contextmanager
    def sharing(files: Sequence[Path]) -> Iterator[Callable[[Path], bool]]:
        def is_done(path: Path) -> bool:
            made = made_elsewhere(path)
            # The budget for advice is spent in order, and so only here.
            if not made or any(cost and cost <= advice.budget for _, cost in made):
                return False
            run.printed += [each for each, _ in made]
            return True

        with other_cores(job.print_file, files) as made_elsewhere:
            yield is_done

    for result in session.results(check_device, settings, rules, sharing):
        run.printed.append(job.printed(result, advice))


class _Job(NamedTuple):
    arguments: Namespace
    settings: Settings
    fingerprint: str
    colour: bool

    def printed(self, result: Result, advice: DistanceAdvice) -> Printed:
        is_text = self.arguments.format == "text"
        text = result_text(result, advice, self.colour) if is_text else entry_text(result)
        return Printed(text, result.verdict, frozenset(each.code for each in result.warnings))

    def print_file(self, path: Path) -> list[tuple[Printed, int | None]] | None:
        """Runs on another core. A file with a fault is left for the first, which reports it."""
        arguments, settings = self.arguments, self.settings
        rules = _rules(tuple(settings.names), tuple(settings.folders), settings.as_of)
        if _fingerprint(rules) != self.fingerprint:
            return None  # a rule file was saved meanwhile
        try:
            devices = read_devices_in(path, table_options(arguments, settings, rules.rulesets))
            results = [
                check_device(each, rules, options_of(arguments, settings)) for each in devices
            ]
        except InputError:
            return None
        is_text = arguments.format == "text"
        return [
            (self.printed(each, DistanceAdvice(0)), advice_cost(each) if is_text else None)
            for each in results
        ]


@cache
def _rules(names: tuple[str, ...], folders: tuple[str, ...], as_of: date) -> Rules:
    return select_rules(Catalogue(folders), names, as_of)


def _fingerprint(rules: Rules) -> str:
    return " ".join(each.sha256 for each in rules.rulesets)
