"""The benchmark's figures: the lead over other solvers, and error against time for both orders."""

import math
from contextlib import suppress

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from verification.harness import Table, style

USUAL_SIZE = "256x2048"
OTHERS = {
    "textbook": "textbook FFTW\n+ LAPACK",
    "UMFPACK": "UMFPACK, two\nback-substitutions",
    "PFMG": "hypre PFMG\nto 1e-10",
}


def _draw_solvers(axes: Axes, times: Table) -> None:
    size = USUAL_SIZE if USUAL_SIZE in times.text("size") else times.text("size")[0]
    row = times.where(size=size)
    ours = row.value("ours")
    others = {}
    for column, label in OTHERS.items():
        with suppress(KeyError, ValueError):  # Not installed, or not run at this size.
            others[label] = row.value(column)

    cells = math.prod(map(int, size.split("x")))
    for label, time in [("axipoisson", ours), *sorted(others.items(), key=lambda item: item[1])]:
        rate = 1e9 / (time * cells)
        colour = style.GREY if label in others else style.BLUE
        drawn = axes.barh(label, rate, color=colour, height=0.65)
        note = f"  ({time:.{time < 100:d}f} ns a cell)"
        axes.bar_label(drawn, [f"{rate:.{rate < 10:d}f}{note}"], padding=4)
    axes.invert_yaxis()
    axes.grid(visible=False, axis="y")
    axes.margins(x=0.6)
    axes.set_xlabel("solves a second")
    axes.set_title(f"Speed on {size.replace('x', ' by ')} cells")


def _draw_sizes(axes: Axes, core: Table) -> None:
    places = np.arange(len(core))
    for shift, column, label, colour in (
        (-0.2, "ours", "measured plans", style.BLUE),
        (0.2, "default plans", "default plans", style.SKY),
    ):
        speedups = core["textbook"] / core[column]
        drawn = axes.barh(places + shift, speedups, height=0.4, color=colour, label=label)
        axes.bar_label(drawn, fmt="%.1f", padding=3, fontsize=8)
    axes.set_yticks(places, [size.replace("x", " $\\times$ ") for size in core.text("size")])
    axes.invert_yaxis()
    axes.grid(visible=False, axis="y")
    axes.margins(x=0.1, y=0.02)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.07), ncol=2)
    axes.set_title("Speed over the textbook's")


def draw(core: Table, peers: Table | None, machine: Table) -> Figure:
    figure = plt.figure(figsize=(9.5, 3.9))
    _draw_solvers(figure.add_subplot(1, 2, 1), peers or core)
    _draw_sizes(figure.add_subplot(1, 2, 2), core)
    facts = dict(zip(machine.text("item"), machine.text("value"), strict=True))
    figure.supxlabel(
        f"One thread of {facts['processor']}, {facts['instruction set']}",
        fontsize=8,
        color=style.GREY,
    )
    return figure


def draw_orders(table: Table, gain: Table) -> Figure:
    figure, axes = plt.subplots(figsize=(5.6, 3.6))
    for order, colour in ((2, style.GREY), (4, style.BLUE)):
        times, errors = (
            [float(text) for text in table.text(f"order {order} {column}") if text]
            for column in ("ms", "error")
        )
        axes.loglog(times, errors, "o-", color=colour, label=f"order {order}")
    axes.axhline(1e-6, color=style.RED, linewidth=0.8)
    speed_up = gain.value("speed-up of order 4")
    axes.set_title(f"At an error of 1e-6, order 4 is {speed_up:.0f} times as fast")
    axes.set(xlabel="time of a solve (ms)", ylabel="largest error / largest value")
    axes.legend()
    return figure
