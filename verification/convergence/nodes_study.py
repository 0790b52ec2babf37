"""The order on nodes, for every combination of sides, with and without screening."""

import matplotlib.pyplot as plt

from verification.convergence.orders import last_order
from verification.harness import Context, Study


def run(context: Context) -> None:
    context.run("convergence_nodes")
    table = context.read_csv("nodes.csv")
    figure, panels = plt.subplots(1, 2, figsize=(7.5, 3), sharey=True)
    # In a corner between a Dirichlet and a Neumann side the field errs by h^2 log h.
    for axes, column, least in zip(panels, ("potential", "field"), (1.9, 1.7), strict=True):
        for on_axis, name in ((0, "annuli"), (1, "grids with the axis")):
            cases = table.where(on_axis=on_axis).groups("case", "screening")
            orders = {key: last_order(rows["cells"], rows[column]) for key, rows in cases.items()}
            worst = min(orders, key=orders.__getitem__)
            context.check.at_least(
                f"lowest order, {column}, {name} ({worst})", orders[worst], least
            )
            axes.hist(list(orders.values()), 20, label=name)
        axes.set(xlabel="order of the largest error", title=column.capitalize())
    panels[0].set_ylabel("cases")
    panels[0].legend()
    context.save(figure, "nodes.png")


STUDY = Study(run, targets=("convergence_nodes",))
