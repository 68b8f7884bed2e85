"""SARIF 2.1.0, for code scanning. Only problems are listed."""

import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

from compliance_engine.output.command_result import CommandResult
from compliance_engine.output.json_record import dump
from compliance_engine.output.problems import Problem, all_problems
from compliance_engine.resources import VERSION


def render_sarif(run: CommandResult) -> str:
    problems = list(all_problems(run))
    summaries = {problem.rule: problem.summary for problem in problems}
    indexes = {rule: index for index, rule in enumerate(summaries)}
    rules = [{"id": rule, "shortDescription": {"text": text}} for rule, text in summaries.items()]
    body = {
        "tool": {"driver": {"name": "rfcheck", "version": VERSION, "rules": rules}},
        "invocations": [{"executionSuccessful": not run.errors, "exitCode": run.exit_code}],
        "columnKind": "unicodeCodePoints",
        "results": [_result(problem, indexes[problem.rule]) for problem in problems],
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    return dump({"$schema": schema, "version": "2.1.0", "runs": [body]})


def _result(problem: Problem, rule_index: int) -> dict[str, Any]:
    # SARIF reads [text](target) as a link and {0} as a placeholder.
    text = re.sub(r"\{\d+\}", r"{\g<0>}", problem.message)
    text = re.sub(r"[\\\[\]]", r"\\\g<0>", text) if "](" in text else text
    result = {
        "ruleId": problem.rule,
        "ruleIndex": rule_index,
        "level": problem.level,
        "message": {"text": text},
    }
    if not problem.file:
        return result
    path = Path(problem.file)
    uri = path.as_uri() if path.is_absolute() else quote(os.fsencode(problem.file))
    region = {"startLine": problem.line or 1} | (
        {"startColumn": problem.column} if problem.column else {}
    )
    return result | {
        "locations": [{"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}]
    }
