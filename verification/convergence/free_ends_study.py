"""Gaussian balls and a ring, in all of space and over a plate."""

import matplotlib.pyplot as plt

from verification.convergence.orders import check_and_draw_cases
from verification.harness import Context, Study


def run(context: Context) -> None:
    context.run("convergence_free_ends")
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.6), sharey=True)
    table = context.read_csv("errors.csv")
    check_and_draw_cases(context, table, {"potential": left, "field": right})
    right.legend(loc="lower left")
    context.save(figure, "free-ends.png")


STUDY = Study(run, targets=("convergence_free_ends",))
