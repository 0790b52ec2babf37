"""Bagheri's streamer in a narrow domain, free and walled, beside the wide one (minutes).

The three runs have the same cells near the axis. Each writes a folder of its own, and domains.csv
gives their costs and their largest differences from the wide run, over all whole nanoseconds.
"""

import argparse

import numpy as np

from verification.harness import Context, Study
from verification.streamer import bagheri
from verification.streamer.runs import positive, simulate

COSTS = ("nr", "nz", "steps", "seconds", "processor_seconds", "solver_seconds")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    bagheri.add_case_arguments(parser, nz=4096)
    parser.add_argument(
        "--radius",
        type=positive,
        default=bagheri.NARROW_MM,
        metavar="MM",
        help="of the narrow free domain (default: %(default)s)",
    )
    # At 1.5 mm a wall turns the field behind the seed around, and a second streamer hits the anode.
    parser.add_argument(
        "--wall",
        type=positive,
        default=3.0,
        metavar="MM",
        help="the radius of the narrow Neumann domain (default: %(default)s)",
    )


def run(context: Context) -> None:
    domains = {
        "wide": ("neumann", bagheri.WALL_MM),
        "narrow-free": ("free", context.arguments.radius),
        "narrow-neumann": ("neumann", context.arguments.wall),
    }
    results = {
        name: simulate(context, bagheri.benchmark_run(context.arguments, *domain), name)
        for name, domain in domains.items()
    }

    def error(name: str, column: str) -> float:
        ratio = results[name].history[column] / results["wide"].history[column]
        return float(np.abs(ratio - 1).max())

    context.write_csv(
        "domains.csv",
        ["domain", *COSTS, "length_mm", "length_error", "field_error"],
        [
            [
                name,
                *(f"{result.cost.value(cost):g}" for cost in COSTS),
                result.final("length_mm"),
                error(name, "length_mm"),
                error(name, "max_field_kV_cm"),
            ]
            for name, result in results.items()
        ],
    )
    print(f"Narrow Neumann domain, error in length: {error('narrow-neumann', 'length_mm'):.3g}")
    context.check.at_most(
        "narrow free domain, error in length", error("narrow-free", "length_mm"), 0.01
    )


STUDY = Study(run, targets=("streamer",), add_arguments=add_arguments)
