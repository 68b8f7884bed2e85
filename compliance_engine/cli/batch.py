"""rfcheck batch."""

import signal
import sys
from argparse import Namespace
from functools import partial
from pathlib import Path

from compliance_engine.cli.console import complain, emit, say
from compliance_engine.cli.project import read_settings
from compliance_engine.documents.diagnostics import Diagnostic, InputError
from compliance_engine.documents.files import refuse_overwriting
from compliance_engine.documents.optional import require_extra
from compliance_engine.output.command_result import exit_code_for
from compliance_engine.output.terminal import joined


def batch(arguments: Namespace) -> int:
    require_extra("batch")
    from compliance_engine.batch.job import Job
    from compliance_engine.batch.reading import find_tables
    from compliance_engine.batch.stream import Mapper, check_files, map_here

    mapper: Mapper = map_here
    if arguments.scheduler:
        require_extra("cluster")
        from compliance_engine.batch.cluster import map_on_cluster

        mapper = partial(map_on_cluster, arguments.scheduler)
    settings = read_settings(arguments)
    if settings.margin:
        message = "the project file asks for a margin, which batch cannot apply"
        fix = "pass --no-config, and filter the ratio column yourself"
        raise InputError(Diagnostic("bad-value", message, fix, str(settings.file)))
    rules, paths = settings.rules(), find_tables(arguments.paths[0])
    refuse_overwriting(arguments.output, [*paths, *map(Path, settings.folders)])
    # Leaving by an exception removes the half-written scratch file.
    previous = signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    try:
        job = Job(rules, settings.tier, arguments.distance, tuple(arguments.column))
        summary = check_files(job, paths, arguments.output, mapper)
    finally:
        signal.signal(signal.SIGTERM, previous)
    warnings = [*rules.warnings, *summary.warnings]
    complain(warnings, "warning")
    complain(Diagnostic("bad-row", message) for message in summary.messages)
    say(joined([f"columns not used: {', '.join(summary.ignored)}"] if summary.ignored else []))
    counts = ", ".join(
        f"{count:,} {verdict}" for verdict, count in sorted(summary.verdicts.items())
    )
    emit(
        joined([f"Wrote {arguments.output.name}. Devices: {summary.devices:,}. Verdicts: {counts}"])
    )
    return exit_code_for(summary.verdicts, settings.strict and bool(warnings))
