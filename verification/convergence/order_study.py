"""Order of convergence for the paper's test potential, with both closures."""

import matplotlib.pyplot as plt

from verification.convergence.orders import check_second_order, finish_axes
from verification.harness import Context, Study

# The error of the five-point stencil itself, from a separate implementation.
EXPECTED = {100: 5.056e-3, 200: 1.261e-3, 400: 3.150e-4, 800: 7.873e-5}


def run(context: Context) -> None:
    context.run("convergence_order")
    table = context.read_csv("errors.csv")
    figure, axes = plt.subplots(figsize=(5, 3.6))
    for closure, line in [("exact", "o-"), ("bessel", "x")]:
        for nz, expected in EXPECTED.items():
            error = table.where(cells=nz).value(closure)
            context.check.near(f"error at nz = {nz}, {closure} closure", error, expected, 5e-4)
        check_second_order(context, f"{closure} closure", table, closure)
        axes.loglog(table["cells"], table[closure], line, markersize=7, label=f"{closure} closure")
    finish_axes(axes, table["cells"], "cells along z")
    axes.set(ylabel=r"relative $\ell^2$ error", title="The paper's test potential")
    axes.legend()
    context.save(figure, "order.png")


STUDY = Study(run, targets=("convergence_order",))
