"""Which of a transmitter's keys go together."""

from collections.abc import Collection, Iterator

POWER_KEYS = ("power", "eirp", "erp", "field_strength", "chains")


def combination_faults(given: Collection[str]) -> Iterator[tuple[str, str, str]]:
    """(key, cause, fix) for each way in which a transmitter's keys do not fit together."""
    powers = [key for key in POWER_KEYS if key in given]
    has_gain = "gain" in given or "aperture.efficiency" in given
    has_aperture = any(key.startswith("aperture") for key in given)
    if not powers:
        yield "power", "has no power", "give power and gain, or eirp, erp, field_strength or chains"
    elif len(powers) > 1:
        cause = f"has both {powers[0]} and {powers[1]}"
        yield powers[1], cause, "keep one; a figure that is only to be compared goes under claimed"
    elif powers == ["chains"]:
        if "gain" in given:
            yield "gain", "has a gain beside its chains", "give each chain its own gain"
    elif not has_gain and has_aperture:
        yield "gain", "has an aperture but no gain or efficiency", "add one of them"
    elif not has_gain and powers == ["power"]:
        yield "gain", "has power but no gain", 'add the antenna\'s gain, such as "2 dBi"'
    if "correlated" in given and "chains" not in given:
        yield "correlated", "has correlated but no chains", "list the chains, or remove correlated"
    if "distance" not in given and not has_aperture:
        fix = 'give the device a distance, such as "20 cm", or pass --distance'
        yield "distance", "has no distance", fix
