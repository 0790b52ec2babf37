"""Second order for every combination of sides, in the potential and the field.

Each runs with and without screening, on a uniform and on a stretched grid, against a manufactured
solution. Cases are named inner/outer/bottom/top. orders.csv has the order of each.
"""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from verification.convergence.orders import SECOND_ORDER, finish_axes, last_order
from verification.harness import Context, Study, Table, style

QUANTITIES = {
    "potential": "potential",
    "field": "field",
    "inner_potential": "potential on the axis",
    "inner_field": "field on the axis",
}
FAMILIES = {"no free side": style.GREEN, "free outer side": style.BLUE, "free ends too": style.RED}


def draw(axes: Axes, cases: dict[str, Table], column: str) -> None:
    families = list(FAMILIES.items())
    for name, rows in cases.items():
        colour = families[min(name.count("free"), 2)][1]
        axes.loglog(rows["cells"], rows[column], color=colour, linewidth=0.6, alpha=0.4)
    finish_axes(axes, rows["cells"], "cells along r and z")
    for label, colour in families:
        axes.plot([], [], color=colour, label=label)
    axes.set_title(QUANTITIES[column].capitalize())


def run(context: Context) -> None:
    context.run("convergence_boundaries")
    cases = context.read_csv("errors.csv").groups("case", "grid")
    on_axis = {name: rows for name, rows in cases.items() if name.startswith("axis")}
    print(f"Orders between the two finest grids ({len(cases)} cases, {len(on_axis)} on the axis)")

    report: list[tuple[str, str, float]] = []
    figure, panels = plt.subplots(1, len(QUANTITIES), figsize=(10.5, 3.4), sharey=True)
    for (column, title), axes in zip(QUANTITIES.items(), panels, strict=True):
        chosen = on_axis if column.startswith("inner") else cases
        names = list(chosen)
        orders = np.array([last_order(rows["cells"], rows[column]) for rows in chosen.values()])
        for word, index in [("lowest", orders.argmin()), ("highest", orders.argmax())]:
            context.check.between(f"{title}, {word} ({names[index]})", orders[index], *SECOND_ORDER)
        report += [(title, name, order) for name, order in zip(names, orders, strict=True)]
        draw(axes, chosen, column)
    context.write_csv("orders.csv", ["quantity", "case", "order"], report)
    panels[0].set_ylabel("largest error / largest value")
    panels[0].legend(loc="lower left")
    context.save(figure, "boundaries.png")


STUDY = Study(run, targets=("convergence_boundaries",))
