"""Which radios transmit together, as said on the page and not in the file."""

from collections.abc import Sequence
from dataclasses import replace

from compliance_engine.devices.builder import build_device
from compliance_engine.devices.model import Device

_NOT_LISTED = "radio-not-listed"


def leaves_a_radio_out(device: Device) -> bool:
    return any(each.code == _NOT_LISTED for each in device.warnings)


def radios_of(device: Device) -> dict[str, list[str]]:
    radios: dict[str, list[str]] = {}
    for each in device.transmitters:
        radios.setdefault(each.radio, []).append(each.id)
    return radios


def lists_of(device: Device) -> list[list[str]]:
    """Every radio is in one, if only alone."""
    lists = [[device.transmitters[radio[0]].radio for radio in group] for group in device.groups]
    listed = {name for names in lists for name in names}
    return [*lists, *([name] for name in radios_of(device) if name not in listed)]


def with_together(device: Device, chosen: Sequence[Sequence[str]]) -> Device:
    """A radio that was added or renamed since the choice joins every list, which is the worst."""
    radios = list(radios_of(device))
    listed = {name for names in chosen for name in names}
    lists = [[name for name in radios if name in names or name not in listed] for names in chosen]
    lists = [list(names) for names in dict.fromkeys(map(tuple, lists)) if names]
    if _sums(lists) == _sums(lists_of(device)) and not leaves_a_radio_out(device):
        return device
    document = replace(device.document, data=device.document.data | {"simultaneous": lists})
    notes = device.notes
    if notes:
        # The reader's last note is what it assumed instead.
        said = "; ".join(" + ".join(names) for names in lists if len(names) > 1) or "none"
        notes = (*notes[:-1], f"radios that transmit together, as chosen: {said}")
    return replace(
        device,
        document=document,
        groups=build_device(document, device.distance_override).groups,
        warnings=tuple(each for each in device.warnings if each.code != _NOT_LISTED),
        notes=notes,
    )


def _sums(lists: Sequence[Sequence[str]]) -> set[frozenset[str]]:
    return {frozenset(names) for names in lists if len(names) > 1}
