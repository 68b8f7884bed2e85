"""rfcheck convert."""

from argparse import Namespace

from compliance_engine.cli.console import complain, emit, say
from compliance_engine.devices.builder import parse_option
from compliance_engine.loading import read_device
from compliance_engine.output.json_record import dump
from compliance_engine.output.terminal import joined
from compliance_engine.units import kinds


def convert(arguments: Namespace) -> int:
    device = read_device(
        arguments.path,
        arguments.distance,
        arguments.alternatives,
        arguments.column,
        arguments.sheet,
    )
    data = dict(device.document.data)
    if arguments.distance:
        data["distance"] = parse_option("--distance", arguments.distance, kinds.LENGTH).clean
    data["transmitters"] = data.pop("transmitters")
    say(joined(device.notes))
    complain(device.warnings, "warning")
    emit(dump(data), arguments.output, [arguments.path])
    return 0
