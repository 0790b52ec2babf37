"""What one solve sends, and a model of its time on more ranks than this machine has.

It is for even slabs, no more ranks than rows or columns, and sides that are one number each.
"""

import math
from dataclasses import dataclass

LATENCY = 2e-6
"""Assumed, in seconds for each message."""

BANDWIDTH = 1e10
"""Assumed, in bytes per second for each rank."""

REDUCTIONS = 3
STRIP_ROWS = 8


@dataclass(frozen=True)
class Traffic:
    messages: int
    bytes: int


def spans(ranks: int) -> list[int]:
    """The distances that a scan covers after its first round, which goes to the next rank."""
    return [1 << power for power in range(max(ranks - 2, 0).bit_length())]


def share(count: int, rank: int, ranks: int) -> int:
    return count * (rank + 1) // ranks - count * rank // ranks


def kept_rows(nr: int, ranks: int) -> list[int]:
    """Those of each rank: one in nine, and every slab but the innermost keeps its first too."""
    firsts = [0] + [1] * (ranks - 1)
    return [
        first + math.ceil((share(nr, rank, ranks) - first) / (STRIP_ROWS + 1))
        for rank, first in enumerate(firsts)
    ]


def total_traffic(nr: int, nz: int, ranks: int, cut: str) -> Traffic:
    """The point-to-point traffic of all ranks together."""
    # Every message of a scan holds a row of values, and most hold a row of gains too.
    per_scan = ranks - 1 + sum(ranks - 1 - span for span in spans(ranks))
    gains = max(ranks - 2, 0) + sum(max(ranks - 1 - 2 * span, 0) for span in spans(ranks))
    messages, values = 2 * per_scan, 2 * (per_scan + gains) * nz
    if cut == "z":
        # Four scans pass the filters' carries, and the kept rows move there and back.
        kept = kept_rows(nr, ranks)
        staying = sum(rows * share(nz, rank, ranks) for rank, rows in enumerate(kept))
        messages += 4 * per_scan + 2 * ranks * (ranks - 1)
        values += 4 * (per_scan + gains) * STRIP_ROWS * sum(kept) + 2 * (sum(kept) * nz - staying)
    return Traffic(messages, 8 * values)


def critical_traffic(nr: int, nz: int, ranks: int, cut: str) -> Traffic:
    """The traffic that one rank must send, or wait for, in sequence, if all send gains."""
    rounds = 2 * (1 + len(spans(ranks)))
    if cut == "r":
        return Traffic(rounds, rounds * 16 * nz)
    kept = sum(kept_rows(nr, ranks))
    moved = 16 * kept * nz * (ranks - 1) // ranks**2
    scanned = rounds * 16 * (nz + 2 * STRIP_ROWS * kept)
    return Traffic(3 * rounds + 2 * (ranks - 1), scanned + moved)


def modelled_seconds(nr: int, nz: int, ranks: int, cut: str, seconds_per_cell: float) -> float:
    traffic = critical_traffic(nr, nz, ranks, cut)
    steps = traffic.messages + REDUCTIONS * (ranks - 1).bit_length()
    return seconds_per_cell * nr * nz / ranks + steps * LATENCY + traffic.bytes / BANDWIDTH
