"""The benchmark of Bagheri et al., Plasma Sources Sci. Technol. 27 (2018) 095002."""

import argparse

from verification.streamer.runs import Run, add_run_arguments, count

GAP_UM = 12500
WALL_MM = 12.5
NARROW_MM = 1.5
END_NS = {1: 16, 3: 15}

# Case 1 as the CWI group ran it, on an adaptive mesh: ns -> (length in mm, largest field in kV/cm).
PUBLISHED = {
    0: (2.890, 82.71),
    4: (4.237, 166.8),
    8: (6.001, 161.5),
    12: (8.131, 157.1),
    16: (11.012, 162.5),
}


def add_case_arguments(parser: argparse.ArgumentParser, nz: int) -> None:
    """By default there are `nz` cells along z, and dr is twice dz."""
    parser.add_argument(
        "--case", type=int, choices=END_NS, default=1, help="3 adds photoionization (default: 1)"
    )
    parser.add_argument("--end", type=count, metavar="NS", help="(default: 16, or 15 in case 3)")
    add_run_arguments(parser, dr=2 * GAP_UM / nz, dz=GAP_UM / nz)


def benchmark_run(arguments: argparse.Namespace, outer: str, radius_mm: float) -> Run:
    radius = 1e-3 * radius_mm
    return Run(
        case=f"bagheri-{arguments.case}",
        outer=outer,
        radius=radius,
        dr=1e-6 * arguments.dr,
        dz=1e-6 * arguments.dz,
        uniform_radius=min(0.4e-3, radius),
        # The growth shrinks with dr, so that the outer cells are refined with the inner ones.
        growth=1 + arguments.dr / 50,
        end_ns=arguments.end or END_NS[arguments.case],
        snapshot_ns=4,
    )
