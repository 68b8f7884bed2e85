"""rfcheck convert."""

import math
from argparse import Namespace
from typing import Any

from compliance_engine.checking.assessment import questions_without_a_verdict
from compliance_engine.cli.console import complain, emit, say
from compliance_engine.cli.devices import table_options
from compliance_engine.cli.project import read_settings
from compliance_engine.devices.builder import parse_option
from compliance_engine.devices.inputs import MEASURED_AT
from compliance_engine.devices.model import Transmitter
from compliance_engine.loading import only_device, read_devices_in
from compliance_engine.output.json_record import dump
from compliance_engine.output.terminal import joined
from compliance_engine.tables.headers import KINDS
from compliance_engine.units import kinds
from compliance_engine.units.display import length_text
from compliance_engine.units.parse import parse_quantity


def _pinned(written: dict[str, Any], transmitter: Transmitter) -> dict[str, Any]:
    """Its measurements say where they were made, so that a new distance does not move them."""
    return written | {
        key: f"{written[key]} @ {length_text(transmitter.inputs[at], 12)}"
        for key, at in MEASURED_AT.items()
        if key in written and math.isnan(parse_quantity(written[key], KINDS[key]).second)
    }


def convert(arguments: Namespace) -> int:
    settings = read_settings(arguments)
    device = only_device(read_devices_in(arguments.path, table_options(arguments, settings)))
    # The device file will not hold the sheet's unknown figures, so they are settled now.
    questions = questions_without_a_verdict(device, settings.rules(), None)
    data = dict(device.document.data)
    if arguments.distance:
        data["transmitters"] = list(map(_pinned, data["transmitters"], device.transmitters))
        data["distance"] = parse_option("--distance", arguments.distance, kinds.LENGTH).clean
    data["transmitters"] = data.pop("transmitters")
    say(joined(device.notes))
    complain([*device.warnings, *questions], "warning")
    emit(dump(data), arguments.output, [arguments.path])
    return 0
