"""Starts the streamer program, and reads what a run cost."""

import argparse
import math
import os
from dataclasses import asdict, dataclass
from pathlib import Path

from verification.harness import Context, Table


@dataclass(frozen=True)
class Run:
    """The program's arguments, in SI units."""

    case: str
    outer: str
    radius: float
    dr: float
    dz: float
    uniform_radius: float
    growth: float
    end_ns: int
    snapshot_ns: int


@dataclass(frozen=True)
class Result:
    folder: Path
    history: Table
    head: Table
    cost: Table

    def final(self, column: str) -> float:
        return float(self.history[column][-1])


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return float(text)


def count(text: str) -> int:
    positive(text)
    return int(text)


def add_run_arguments(parser: argparse.ArgumentParser, dr: float, dz: float) -> None:
    """The options of a study on one grid, with its default cell size in µm."""
    for name, size in (("dr", dr), ("dz", dz)):
        text = f"the finest cells, in µm (default: {size:.3g})"
        parser.add_argument(f"--{name}", type=positive, default=size, metavar="UM", help=text)
    add_stepping_arguments(parser)


def add_stepping_arguments(parser: argparse.ArgumentParser) -> None:
    threads = min(os.cpu_count() or 1, 8)
    parser.add_argument("--threads", type=count, default=threads, help=f"(default: {threads})")
    parser.add_argument(
        "--courant", type=positive, default=0.9, help="the step over its bound (default: 0.9)"
    )


def simulate(context: Context, run: Run, name: str = ".") -> Result:
    """Runs in the folder of that name under the study's own."""
    folder = context.out / name
    folder.mkdir(exist_ok=True)
    for stale in folder.glob("snapshot_*.vtk"):
        stale.unlink()
    print(f"{run.case}, {run.outer} side at R = {1e3 * run.radius:g} mm, to {run.end_ns} ns")
    arguments = asdict(run) | {
        "folder": name,
        "threads": context.arguments.threads,
        "courant": context.arguments.courant,
    }
    context.run("streamer", *(f"{key}={value}" for key, value in arguments.items()))

    cost = Table.read(folder / "cost.csv")
    processor = cost.value("processor_seconds")
    print(
        f"  {cost.value('nr'):.0f} × {cost.value('nz'):.0f} cells, {cost.value('steps'):.0f} steps,"
        f" {cost.value('seconds'):.0f} s; {processor:.0f} s of processor time,"
        f" {cost.value('solver_seconds') / processor:.0%} of it in the library"
    )
    return Result(folder, Table.read(folder / "history.csv"), Table.read(folder / "head.csv"), cost)
