"""A report as a device, for the commands that take one."""

from collections.abc import Iterator

from compliance_engine.devices.model import Device
from compliance_engine.documents.diagnostics import Diagnostic, Note, quoted, raise_any
from compliance_engine.reviewing.differences import differences
from compliance_engine.reviewing.equations import equations
from compliance_engine.reviewing.judging import Judge
from compliance_engine.reviewing.reading.survey import Survey, survey
from compliance_engine.reviewing.sheet import devices_of
from compliance_engine.tables.options import TableOptions
from compliance_engine.tables.sources.reports.opening import read_report
from compliance_engine.tables.words.lexicon import idea_of, plain_words, says, technologies

_LONGEST_CAPTION = 120


def _pictured_tables(found: Survey) -> Iterator[Note]:
    """Most pictures are logos, signatures, plots or the rules' own tables. A caption tells."""
    families = {family for line in found.lines for family in line.families}
    for caption in (each for each in found.report.captions if len(each.text) < _LONGEST_CAPTION):
        words = plain_words(caption.text)
        ideas = set(map(idea_of, words))
        is_of_rules = ideas & {"limit", "exemption"} and "result" not in ideas
        named = technologies(caption.text)
        is_telling = named - families or "result" in ideas or says(caption.text, "tables")
        if is_telling and not is_of_rules and not says(caption.text, "pictured"):
            fact = f"the picture at {quoted(caption.text)} may be a table, and is not read"
            yield Note("unread-picture", fact, at=caption.location)


def unread_parts(found: Survey) -> list[Diagnostic]:
    fix = "use the file that it was printed from, or type its tables into a sheet"
    unread = dict.fromkeys((*found.report.unread, *_pictured_tables(found)))
    places = ((each.location._replace(file=found.report.name), each) for each in unread)
    return [Diagnostic.at(where, each.code, each.fact, fix) for where, each in places]


def read_report_file(content: bytes, name: str, options: TableOptions) -> list[Device]:
    found = survey(read_report(content, name), options)
    raise_any(unread_parts(found))
    judge = Judge(found, None, None)
    judge.run()
    written = list(equations(found, judge.outcomes))
    return [devices_of(judge, dict(differences(judge)), written, options)[0]]
