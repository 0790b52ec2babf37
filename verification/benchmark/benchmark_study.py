"""Speed and memory beside the textbook solver, hypre's PFMG and UMFPACK.

Everything is timed by turns in one run, after its answer is checked. The tables go to the
terminal, to CSV files and to tables.md. Run it on an otherwise idle machine.

Parts: core, workloads, threads, costs, layout, ends, photoionization, primes, setup, memory,
scale, free-ends, needle, long-electrode, nodes, modes, geometries, geometries-scale,
three-dimensions, fourth-order, time-to-error, accuracy, peers.

Workloads: plain, streamer, fortran, space, needle, photoionization, awkward, small. The
streamer's grid follows from nz alone.
"""

import argparse
import subprocess
import sys

from verification.benchmark.figure import draw, draw_orders
from verification.benchmark.other_build import find_library
from verification.harness import Context, Study, StudyError

PROGRAM = "axipoisson_benchmark"
PEER_PACKAGES = ("libhypre-dev", "libsuitesparse-dev")
MISSED_A_TARGET = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.allow_abbrev = False
    parser.add_argument("--parts", metavar="A,B", help="run these parts only")
    parser.add_argument("--workloads", metavar="A,B", help="run these workloads only")
    parser.add_argument(
        "--against",
        metavar="COMMIT",
        help="time this commit, or the shared library at this path, by turns with the working tree",
    )
    parser.add_argument("--sizes", metavar="NRxNZ,...", help="grids in place of each part's own")
    parser.add_argument("--seconds", metavar="S", help="the least time for each comparison")
    parser.add_argument(
        "--planning", choices=("estimate", "measure"), help="where planning is not the subject"
    )
    parser.add_argument("--install-peers", action="store_true", help="install hypre and UMFPACK")


def run(context: Context) -> None:
    command = [str(context.build.program(PROGRAM)), "--out", str(context.out)]
    for option in ("parts", "workloads", "sizes", "seconds", "planning"):
        if (value := getattr(context.arguments, option)) is not None:
            command += [f"--{option}", value]
    if (against := context.arguments.against) is not None:
        command += ["--against", str(find_library(against, context.build.folder / "commits"))]

    # What an earlier run left must not enter this one's figure or verdict.
    core, peers, targets = (context.out / f"{name}.csv" for name in ("core", "peers", "targets"))
    orders, gain = context.out / "time-to-error.csv", context.out / "speed-up.csv"
    for path in (core, peers, targets, orders):
        path.unlink(missing_ok=True)

    status = subprocess.run(command, check=False).returncode
    if status not in (0, MISSED_A_TARGET):
        raise StudyError(f"{PROGRAM} ended with status {status}")
    if core.exists():
        figure = draw(
            context.read_csv(core.name),
            context.read_csv(peers.name) if peers.exists() else None,
            context.read_csv("machine.csv"),
        )
        context.save(figure, "benchmark.png")
    if orders.exists():
        figure = draw_orders(context.read_csv(orders.name), context.read_csv(gain.name))
        context.save(figure, "time-to-error.png")
    if targets.exists():
        verdicts = context.read_csv(targets.name).text("met")
        context.check.at_most("targets missed", verdicts.count("NO"), 0)


STUDY = Study(
    run,
    targets=(PROGRAM,),
    optional_packages=PEER_PACKAGES if "--install-peers" in sys.argv else (),
    add_arguments=add_arguments,
)
