"""rfcheck report."""

from argparse import Namespace
from importlib import import_module

from compliance_engine.checking.result import Options, Result
from compliance_engine.cli.console import complain, emit
from compliance_engine.cli.session import Session
from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, InputError, raise_any
from compliance_engine.documents.files import refuse_overwriting, write_whole
from compliance_engine.documents.optional import require_extra
from compliance_engine.exhibit.compose import compose
from compliance_engine.exhibit.facts import Facts, gather_facts
from compliance_engine.output.terminal import joined
from compliance_engine.rulesets.catalogue import Rules

_WRITERS = {".html": "as_html", ".htm": "as_html", ".pdf": "as_pdf", ".docx": "as_docx"}


def report(arguments: Namespace) -> int:
    output = arguments.output
    if output.suffix.lower() not in _WRITERS:
        fix = "end its name in .html, .pdf or .docx"
        raise InputError(Diagnostic("bad-value", "unknown exhibit format", fix, output.as_posix()))
    if _WRITERS[output.suffix.lower()] != "as_html":
        require_extra("report")
    gathered: list[Facts] = []

    def gather(device: Device, rules: Rules, options: Options) -> Result:
        if gathered:
            message = "an exhibit is for one device, but several were found"
            raise InputError(Diagnostic("bad-value", message, "name one file"))
        gathered.append(gather_facts(device, rules, options))
        return gathered[0].result

    session = Session(arguments)
    session.each_device(gather)
    raise_any(session.run.errors)
    refuse_overwriting(output, session.inputs)
    writer = import_module(f"compliance_engine.exhibit.writers.{_WRITERS[output.suffix.lower()]}")
    write_whole(output, writer.render(compose(gathered[0])))
    result = gathered[0].result
    complain(result.warnings, "warning")
    verdicts = (
        f"{each.label}, {each.tier}: {each.verdict.replace('_', ' ')}"
        for each in result.assessments
    )
    emit(joined([f"Wrote {output.as_posix()}. {'; '.join(verdicts)}"]))
    return session.run.exit_code
