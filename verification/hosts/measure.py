"""What the comparisons share. They run in the hosts' environment, not the study's."""

import csv
import statistics
import time
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Row = dict[str, str | float]


def seconds(work: Callable[[], object], at_least: float = 0.5) -> float:
    """The median processor time of as many calls as fill `at_least` seconds."""
    samples: list[float] = []
    while not samples or sum(samples) < at_least:
        start = time.process_time()
        work()
        samples.append(time.process_time() - start)
    return statistics.median(samples)


def relative_difference(found: Array, expected: Array) -> float:
    """The largest difference, over the range of the expected values."""
    return float(np.abs(found - expected).max() / np.ptp(expected))


def write_rows(name: str, rows: Sequence[Mapping[str, object]]) -> None:
    with open(name, "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
