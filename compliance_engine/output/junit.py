"""JUnit XML: a suite for each device, and a case for each rule set and tier."""

from collections.abc import Sequence
from itertools import groupby
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from compliance_engine.documents.diagnostics import printable
from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.problems import (
    Problem,
    from_diagnostic,
    verdict_problems,
    warning_problems,
)


def render_junit(run: CommandResult) -> str:
    root = Element("testsuites", name="rfcheck")
    for file, errors in groupby(run.errors, key=lambda error: error.file):
        suite = SubElement(root, "testsuite", name=printable(file or "rfcheck"))
        _case(suite, "input", file, "error", [from_diagnostic(error, "error") for error in errors])
    for result in run.results:
        suite = SubElement(root, "testsuite", name=printable(result.device))
        for each in result.assessments:
            name = f"{each.ruleset}@{each.version} {each.tier}"
            _case(suite, name, result.file, "failure", list(verdict_problems(result, each)))
        warnings = list(warning_problems(run, result))
        failing = [warning for warning in warnings if warning.level == "error"]
        if failing or not result.assessments:
            _case(
                suite,
                "warnings" if result.assessments else "input",
                result.file,
                "failure",
                failing,
            )
        if warnings:
            SubElement(suite, "system-out").text = _listed(warnings)
    for holder in (*root, root):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            holder.set(attribute, str(sum(1 for _ in holder.iter(tag))))
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="us-ascii").decode("ascii")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _case(
    suite: Element, name: str, file: str | None, tag: str, problems: Sequence[Problem]
) -> None:
    case = SubElement(suite, "testcase", classname=suite.attrib["name"], name=name)
    if file:
        case.set("file", printable(file))
    if problems:
        if problems[0].line:
            case.set("line", str(problems[0].line))
        SubElement(case, tag, type=problems[0].rule, message=problems[0].message).text = _listed(
            problems
        )


def _listed(problems: Sequence[Problem]) -> str:
    return "\n".join(
        f"{printable(each.file or 'rfcheck')}:{each.line or 1}: {each.message} [{each.rule}]"
        for each in problems
    )
