"""Orders of convergence: measured, checked and drawn."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from verification.harness import Array, Context, Table, style

SECOND_ORDER = (1.9, 2.1)


def last_order(cells: Array, errors: Array) -> float:
    """The order between the two finest grids."""
    return float(np.log(errors[-2] / errors[-1]) / np.log(cells[-1] / cells[-2]))


def check_second_order(context: Context, what: str, table: Table, column: str) -> None:
    order = last_order(table["cells"], table[column])
    context.check.between(f"order, {what}", order, *SECOND_ORDER)


def finish_axes(axes: Axes, cells: Array, label: str) -> None:
    """Labels a plot of errors against cells, and draws a line of second order below the curves."""
    start = 0.4 * min(float(np.asarray(line.get_ydata())[0]) for line in axes.get_lines())
    slope = start * (cells / cells[0]) ** -2
    axes.loglog(cells, slope, ":", color=style.GREY, label="second order")
    axes.set_xticks(cells, [f"{count:g}" for count in cells])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set_xlabel(label)


def check_and_draw_cases(context: Context, table: Table, panels: dict[str, Axes]) -> None:
    """For each named column: a colour for each case, dashed on the stretched grid."""
    for column, axes in panels.items():
        for colour, (name, case) in zip(style.COLOURS, table.groups("case").items(), strict=False):
            for grid, rows in case.groups("grid").items():
                check_second_order(context, f"{column} of the {name}, {grid}", rows, column)
                line, label = ("o-", name) if grid == "uniform" else ("s--", "")
                axes.loglog(rows["cells"], rows[column], line, color=colour, label=label)
        finish_axes(axes, np.unique(table["cells"]), "cells along r")
        axes.set_title(f"{column.capitalize()} (dashed: stretched grid)")
        axes.set_ylabel("largest error / largest value")
