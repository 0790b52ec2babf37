"""The negative streamer in section 4 of Malagón-Romero and Luque (2018)."""

import numpy as np

from verification.streamer.runs import Result, Run

GAP_UM = 20000

OFF_AXIS_MM = 0.1
"""The field is all but level over a round head, so its largest value wanders less far than this."""


def plan(outer: str, radius_mm: float, dr_um: float, dz_um: float, end_ns: int) -> Run:
    return Run(
        case="paper",
        outer=outer,
        radius=1e-3 * radius_mm,
        dr=1e-6 * dr_um,
        dz=1e-6 * dz_um,
        uniform_radius=1.5e-3,
        growth=1 + dr_um / 250,
        end_ns=end_ns,
        snapshot_ns=10,
    )


def branching_time(result: Result) -> float | None:
    """The time in ns from which the largest field stays on a ring; None if it ends on the axis."""
    times, radii = result.head["time_ns"], result.head["r_mm"]
    last_on_axis = np.flatnonzero(radii <= OFF_AXIS_MM).max(initial=-1)
    return float(times[last_on_axis + 1]) if last_on_axis + 1 < len(times) else None


def describe_branching(result: Result) -> str:
    time = branching_time(result)
    return "does not branch" if time is None else f"branches at {time:.1f} ns"
