"""GitHub Actions workflow commands, which annotate a pull request."""

from compliance_engine.documents.diagnostics import printable
from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.problems import all_problems


def render_github(run: CommandResult) -> str:
    lines = []
    for problem in all_problems(run):
        known = {
            "file": problem.file,
            "line": problem.line,
            "col": problem.column,
            "title": problem.rule,
        }
        properties = ",".join(
            f"{key}={_property(str(value))}" for key, value in known.items() if value
        )
        lines.append(f"::{problem.level} {properties}::{_data(problem.message)}\n")
    return "".join(lines) + f"rfcheck: {len(run.results)} checked, {len(lines)} problems\n"


def _data(text: str) -> str:
    return printable(text).replace("%", "%25")


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")
