"""Fourth order for every combination of sides, and its errors for rough sources.

Each combination runs on cells and on nodes, for the modes 0, 1 and 4, with and without screening,
against a manufactured solution. orders.csv has the order of each.
"""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from verification.convergence.orders import last_order
from verification.harness import Context, Study, Table, style


def label_steps(axes: Axes, table: Table, label: str) -> None:
    steps = np.unique(table["steps"])
    axes.set_xticks(steps, [f"{count:g}" for count in steps])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set_xlabel(label)


def check_and_draw_sides(context: Context, panels: dict[str, Axes]) -> None:
    table = context.read_csv("errors.csv")
    cases = table.groups("case", "points", "mode", "screening")
    print(f"Orders between the two finest grids ({len(cases)} cases)")
    report: list[tuple[str, str, float]] = []
    for column, axes in panels.items():
        orders = {name: last_order(rows["steps"], rows[column]) for name, rows in cases.items()}
        lowest = list(orders)[int(np.argmin(list(orders.values())))]
        context.check.at_least(f"{column}, lowest ({lowest})", orders[lowest], 3.7)
        report += [(column, name.replace(",", ""), order) for name, order in orders.items()]
        steps = np.unique(table["steps"])
        errors = np.array([rows[column] for rows in cases.values()])
        axes.fill_between(steps, errors.min(0), errors.max(0), alpha=0.2, linewidth=0)
        axes.loglog(steps, np.median(errors, axis=0), "o-", label="median and range")
        slope = 2 * errors.max() * (steps / steps[0]) ** -4
        axes.loglog(steps, slope, ":", color=style.GREY, label="fourth order")
        label_steps(axes, table, "steps along r and z")
        axes.set_title(f"{column.capitalize()}, in {len(cases)} cases")
    context.write_csv("orders.csv", ["quantity", "case", "order"], report)


def check_and_draw_paper(context: Context, axes: Axes) -> None:
    table = context.read_csv("paper.csv")
    error = table.where(steps=200).value("fourth")
    context.check.at_most("the paper's test potential at nz = 200", error, 1e-5)
    axes.loglog(table["steps"], table["second"], "s-", color=style.GREY, label="order 2")
    axes.loglog(table["steps"], table["fourth"], "o-", color=style.BLUE, label="order 4")
    label_steps(axes, table, "cells along z")
    axes.set_title("The paper's test potential")
    axes.legend(loc="lower left")


def check_rough_sources(context: Context) -> None:
    """In some cases order 2 is nearly exact by chance, so a family's worst errors are judged."""
    print("Rough sources: the largest error of order 4 over that of order 2")
    for name, rows in context.read_csv("rough.csv").groups("source", "points").items():
        ratio, single = rows["fourth"].max() / rows["second"].max(), rows["fourth"] / rows["second"]
        if "Neumann" in name:  # A limit that the manual states.
            print(f"        {name}: {ratio:.3g}, since the source's slope on the side is noise")
        else:
            context.check.at_most(f"{name} (up to {single.max():.2g} in one case)", ratio, 2)


def run(context: Context) -> None:
    context.run("convergence_fourth_order")
    figure, (potential, field, paper) = plt.subplots(1, 3, figsize=(10.5, 3.4), sharey=True)
    check_and_draw_sides(context, {"potential": potential, "field": field})
    check_and_draw_paper(context, paper)
    check_rough_sources(context)
    potential.set_ylabel("largest error / largest value")
    potential.legend(loc="lower left")
    context.save(figure, "fourth-order.png")


STUDY = Study(run, targets=("convergence_fourth_order",))
