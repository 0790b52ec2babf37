"""What one solve sends, and a model of its time on more ranks than this machine has.

It is for even slabs, no more ranks than rows or columns, and sides that are one number each.
"""

from dataclasses import dataclass

LATENCY = 2e-6
"""Assumed, in seconds for each message."""

BANDWIDTH = 1e10
"""Assumed, in bytes per second for each rank."""

REDUCTIONS = 3


@dataclass(frozen=True)
class Traffic:
    messages: int
    bytes: int


def spans(ranks: int) -> list[int]:
    """The distances that a scan covers after its first round, which goes to the next rank."""
    return [1 << power for power in range(max(ranks - 2, 0).bit_length())]


def total_traffic(nr: int, nz: int, modes: int, ranks: int, cut: str) -> Traffic:
    """The point-to-point traffic of all ranks together. `modes` is nz, padded to whole vectors."""
    # Every message of a scan holds a row of values, and most hold a row of gains too.
    messages = ranks - 1 + sum(ranks - 1 - span for span in spans(ranks))
    gains = max(ranks - 2, 0) + sum(max(ranks - 1 - 2 * span, 0) for span in spans(ranks))
    values = (messages + gains) * modes
    if cut == "z":

        def share(count: int, rank: int) -> int:
            return count * (rank + 1) // ranks - count * rank // ranks

        messages += ranks * (ranks - 1)
        values += nr * nz - sum(share(nr, rank) * share(nz, rank) for rank in range(ranks))
    return Traffic(2 * messages, 2 * 8 * values)


def critical_traffic(nr: int, nz: int, ranks: int, cut: str) -> Traffic:
    """The traffic that one rank must send, or wait for, in sequence, if all send gains."""
    rounds = 2 * (1 + len(spans(ranks)))
    if cut == "r":
        return Traffic(rounds, rounds * 16 * nz)
    moved = 16 * nr * nz * (ranks - 1) // ranks**2
    return Traffic(rounds + 2 * (ranks - 1), rounds * 16 * nz + moved)


def modelled_seconds(nr: int, nz: int, ranks: int, cut: str, seconds_per_cell: float) -> float:
    traffic = critical_traffic(nr, nz, ranks, cut)
    steps = traffic.messages + REDUCTIONS * (ranks - 1).bit_length()
    return seconds_per_cell * nr * nz / ranks + steps * LATENCY + traffic.bytes / BANDWIDTH
