"""The positive streamer of Bagheri et al., against the published run (minutes).

Writes history.csv with a row for each nanosecond, VTK snapshots and pictures. Case 1 inside the
published wall is checked against the published figures, unless the cells are coarser than the
default ones; the differences are then printed only.
"""

import argparse

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from verification.harness import Context, Study, Table, style
from verification.streamer import bagheri
from verification.streamer.pictures import portrait
from verification.streamer.runs import positive, simulate
from verification.streamer.snapshot import read_snapshot

DEFAULT_NZ = 8192

# In the order of the published figures: column, name, unit, tolerance.
QUANTITIES = (
    ("length_mm", "length", "mm", 0.025),
    ("max_field_kV_cm", "largest field", "kV/cm", 0.04),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    bagheri.add_case_arguments(parser, DEFAULT_NZ)
    parser.add_argument(
        "--outer", choices=("neumann", "free"), default="neumann", help="(default: neumann)"
    )
    parser.add_argument(
        "--radius",
        type=positive,
        metavar="MM",
        help=f"(default: {bagheri.WALL_MM}, or {bagheri.NARROW_MM} with a free side)",
    )


def compare(context: Context, history: Table, strict: bool) -> None:
    for time, figures in bagheri.PUBLISHED.items():
        if time > history["time_ns"][-1]:
            break
        for (column, name, unit, tolerance), published in zip(QUANTITIES, figures, strict=True):
            what, value = f"{name} at {time} ns, {unit}", history.where(time_ns=time).value(column)
            if strict:
                context.check.near(what, value, published, tolerance)
            else:
                print(f"  {what}: {value:.5g}  ({value / published - 1:+.1%} from {published})")


def draw_history(history: Table, with_published: bool) -> Figure:
    figure, panels = plt.subplots(1, 2, figsize=(9, 3.2))
    for k, (axes, (column, name, unit, _)) in enumerate(zip(panels, QUANTITIES, strict=True)):
        axes.plot(history["time_ns"], history[column], label="this run")
        if with_published:
            values = [figures[k] for figures in bagheri.PUBLISHED.values()]
            axes.plot(list(bagheri.PUBLISHED), values, "o", color=style.RED, label="published")
        axes.set(xlabel="time (ns)", ylabel=f"{name} ({unit})")
    panels[0].legend()
    return figure


def run(context: Context) -> None:
    arguments = context.arguments
    radius = arguments.radius or (
        bagheri.NARROW_MM if arguments.outer == "free" else bagheri.WALL_MM
    )
    plan = bagheri.benchmark_run(arguments, arguments.outer, radius)
    result = simulate(context, plan)

    if arguments.case == 1:
        fine = (
            result.cost.value("nz") >= DEFAULT_NZ
            and arguments.dr <= 2 * bagheri.GAP_UM / DEFAULT_NZ
        )
        as_published = (arguments.outer, radius) == ("neumann", bagheri.WALL_MM)
        compare(context, result.history, strict=fine and as_published)
    context.save(draw_history(result.history, arguments.case == 1), "history.png")
    title = (
        f"A positive streamer in air after {plan.end_ns} ns (Bagheri et al., case {arguments.case})"
    )
    context.save(portrait(read_snapshot(result.folder, plan.end_ns), title), "streamer.png")


STUDY = Study(run, targets=("streamer",), add_arguments=add_arguments)
