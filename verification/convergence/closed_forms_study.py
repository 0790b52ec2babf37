"""A line charge, a coaxial capacitor, a screened Gaussian and photoionization."""

import matplotlib.pyplot as plt

from verification.convergence.orders import check_and_draw_cases, check_second_order, finish_axes
from verification.harness import Context, Study

# The sum of A / lambda^2 over the terms of each fit of Bourdon et al. (2007).
INTEGRALS = {"two terms": 0.7353, "three terms": 0.9210}


def run(context: Context) -> None:
    context.run("convergence_closed_forms")
    figure, (left, middle, right) = plt.subplots(1, 3, figsize=(10.5, 3.4))
    table = context.read_csv("errors.csv")
    check_and_draw_cases(context, table, {"potential": left, "field": middle})
    left.set_ylim(bottom=1e-7)
    left.legend(loc="lower left")

    for fit, expected in INTEGRALS.items():
        ratio = context.read_csv("integrals.csv").where(fit=fit).value("ratio")
        context.check.near(f"ionization over emission, {fit}", ratio, expected, 1e-4)
        rows = context.read_csv("photoionization.csv").where(fit=fit)
        check_second_order(context, f"photoionization rate, {fit}", rows, "rate")
        right.loglog(rows["cells"], rows["rate"], "o-", label=fit)
    finish_axes(right, rows["cells"], "cells along r")
    right.set_title("Photoionization in all of space")
    right.legend()
    context.save(figure, "closed-forms.png")


STUDY = Study(run, targets=("convergence_closed_forms",))
