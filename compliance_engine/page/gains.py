"""The gains request: the table of greatest gains that a module's maker files."""

from compliance_engine.devices.model import Device
from compliance_engine.exhibit.blocks import Paragraph, Table, unstyled
from compliance_engine.exhibit.gains import gain_blocks
from compliance_engine.page.problems import Json
from compliance_engine.page.reading import Reading
from compliance_engine.rulesets.defaults import defaults
from compliance_engine.solving.gain_table import GainTable, gain_table

EMPTY: Json = {"table": None, "notes": [], "warnings": []}


def table_of(reading: Reading, device: Device) -> GainTable:
    """Unless others are asked for, it is under the rule sets that are usual for such a table."""
    asked = reading.request
    if not (asked.rule_names or asked.markets or any(device.judged_by)):
        index = reading.devices.index(device)
        reading = reading.under(rules=defaults()["gains"]["rulesets"])
        device = reading.devices[index]
    asked = reading.request.settled_for(device)
    return gain_table(reading.chosen(device, "gain"), asked.rules, asked.options)


def answer(request: Json) -> Json:
    reading = Reading(request["input"])

    def tabled(device: Device) -> Json:
        found = table_of(reading, device)
        blocks = list(gain_blocks(found))
        table = next(each for each in blocks if isinstance(each, Table))
        return {
            "table": {
                "title": table.caption,
                "heading": list(map(unstyled, table.header)),
                "rows": [list(map(unstyled, row)) for row in table.rows],
            },
            "notes": [unstyled(each.text) for each in blocks if isinstance(each, Paragraph)],
            "warnings": reading.problems(found.solved.warnings),
        }

    return reading.about(request["device"], tabled)
