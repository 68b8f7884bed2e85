"""A device with 1,000 `simultaneous` groups that fails, beside its twin that passes."""

import json
import random
from itertools import combinations
from pathlib import Path

TRANSMITTERS, GROUPS = 20, 1000


def write(folder: Path, distance: str) -> Path:
    """Within 1.6 m its bands begin in the near field, which makes the search longer."""
    transmitters = [
        {
            "id": f"tx{number}",
            "frequency": f"{30 + number}-{6000 + number} MHz",
            "power": "30 dBm",
            "gain": "2 dBi",
        }
        for number in range(TRANSMITTERS)
    ]
    every = list(combinations([each["id"] for each in transmitters], 4))
    groups = random.Random(4).sample(every, GROUPS)
    device = {"name": "mesh", "distance": distance, "transmitters": transmitters}
    path = folder / f"{distance}.json"
    path.write_text(json.dumps(device | {"simultaneous": groups}), "utf-8")
    return path
