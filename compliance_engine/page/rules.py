"""The rules request: a rule set's tables, to be read."""

from compliance_engine.documents.diagnostics import raise_any
from compliance_engine.output import rule_text
from compliance_engine.output.terminal import joined
from compliance_engine.page.library import catalogue
from compliance_engine.page.problems import Json
from compliance_engine.rulesets.catalogue import parse_day
from compliance_engine.rulesets.model import LookupTable, RuleSet

EMPTY: Json = {"title": "", "about": [], "tables": [], "text": ""}


def answer(request: Json) -> Json:
    raise_any(catalogue().faults)
    edition = catalogue().edition(request["name"], parse_day(request.get("day") or None))
    ruleset = catalogue().load(edition)
    omissions = (f"Not judged: {line}" for line in rule_text.omission_lines(ruleset))
    return {
        "title": f"{edition.name}: {edition.title}",
        "about": [*rule_text.edition_facts(ruleset), *omissions],
        "tables": [
            _table(member, table, is_lent=member is not ruleset)
            for member in ruleset.family()
            for table in member.tables.values()
        ],
        "text": joined(rule_text.ruleset_lines(ruleset)),
    }


def _table(owner: RuleSet, table: LookupTable, is_lent: bool) -> Json:
    heading, *rows = rule_text.table_cells(table)
    notes = [rule_text.table_variables(table), *rule_text.table_footnotes(owner, table)]
    return {
        "title": table.title + f" (from {owner.edition.label})" * is_lent,
        "cite": table.cite,
        "notes": [*notes, f"checked: {table.checked}"],
        "heading": heading,
        "rows": rows,
    }
