"""Tables of random transmitters, the same in every run."""

import numpy as np
import peers
import pyarrow as pa

HEADERS = {
    "frequency": "frequency (MHz)",
    "power": "power (mW)",
    "gain": "gain (linear)",
    "distance": "distance (cm)",
}


def random_rows(count: int) -> peers.Columns:
    random = np.random.default_rng(1)
    return {
        "frequency": 10 ** random.uniform(np.log10(0.3), 5, count),
        "power": 10 ** random.uniform(0, 4, count),
        "gain": 10 ** random.uniform(-0.3, 1, count),
        "distance": random.uniform(20, 200, count),
    }


def as_table(rows: peers.Columns, per_device: int = 1, first: int = 0) -> pa.Table:
    numbers = np.arange(first, first + len(rows["power"])) // per_device
    names = pa.array(numbers).cast(pa.string())
    return pa.table({"device": names} | {HEADERS[key]: values for key, values in rows.items()})
