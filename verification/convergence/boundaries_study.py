"""Second order for every combination of sides, in the potential and the field.

Each runs with and without screening, on a uniform and on a stretched grid, against a manufactured
solution. Cases are named inner/outer/bottom/top. orders.csv has the order of each.
"""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from verification.convergence.orders import SECOND_ORDER, finish_axes, last_order
from verification.harness import Array, Context, Study, Table, style

QUANTITIES = {
    "potential": "potential",
    "field": "field",
    "inner_potential": "potential on the axis",
    "inner_field": "field on the axis",
}


def draw_errors(axes: Axes, cases: dict[str, Table]) -> None:
    """A band from the smallest to the largest error of all cases, and their median."""
    cells = next(iter(cases.values()))["cells"]
    for column, colour in [("potential", style.BLUE), ("field", style.RED)]:
        errors = np.array([rows[column] for rows in cases.values()])
        axes.fill_between(cells, errors.min(0), errors.max(0), color=colour, alpha=0.2, linewidth=0)
        axes.loglog(cells, np.median(errors, axis=0), "o-", color=colour, label=column)
    finish_axes(axes, cells, "cells along r and z")
    axes.set_ylabel("largest error / largest value")
    axes.set_title(f"Median and range of {len(cases)} cases")
    axes.legend(loc="lower left")


def draw_orders(axes: Axes, title: str, orders: Array) -> None:
    """One row of the plot, with a tick for each case."""
    colour = style.RED if title.startswith("field") else style.BLUE
    axes.plot(orders, [title] * len(orders), "|", color=colour, markersize=16, alpha=0.5)


def run(context: Context) -> None:
    context.run("convergence_boundaries")
    cases = context.read_csv("errors.csv").groups("case", "grid")
    on_axis = {name: rows for name, rows in cases.items() if name.startswith("axis")}
    print(f"Orders between the two finest grids ({len(cases)} cases, {len(on_axis)} on the axis)")

    report: list[tuple[str, str, float]] = []
    figure, (left, right) = plt.subplots(1, 2, figsize=(9.5, 3.6))
    draw_errors(left, cases)
    for column, title in QUANTITIES.items():
        chosen = on_axis if column.startswith("inner") else cases
        names = list(chosen)
        orders = np.array([last_order(rows["cells"], rows[column]) for rows in chosen.values()])
        for word, index in [("lowest", orders.argmin()), ("highest", orders.argmax())]:
            context.check.between(f"{title}, {word} ({names[index]})", orders[index], *SECOND_ORDER)
        report += [(title, name, order) for name, order in zip(names, orders, strict=True)]
        draw_orders(right, title, orders)
    context.write_csv("orders.csv", ["quantity", "case", "order"], report)
    right.set(xlim=SECOND_ORDER, ylim=(len(QUANTITIES) - 0.5, -0.5), title="The order of each case")
    right.set_xlabel("order between the two finest grids")
    context.save(figure, "boundaries.png")


STUDY = Study(run, targets=("convergence_boundaries",))
