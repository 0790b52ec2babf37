"""A sphere's capacitance above a plate, and half a spheroid in a uniform field."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from verification.convergence.maps import mirrored
from verification.convergence.orders import finish_axes, last_order
from verification.harness import Context, Study, Table, style


def check_sphere(context: Context, axes: Axes) -> None:
    table = context.read_csv("sphere.csv")
    cells, errors = table["cells"], np.abs(table["capacitance"] / table["series"] - 1)
    for radius, limit in [(30, 1e-3), (120, 7e-5)]:
        what = f"error of the capacitance, radius of {radius} cells"
        context.check.at_most(what, errors[cells == radius].item(), limit)
    context.check.between("order, capacitance", last_order(cells, errors), 1.8, 2.2)
    axes.loglog(cells, errors, "o-", label="capacitance")
    finish_axes(axes, cells, "cells in the radius")
    axes.set(title="Sphere above a plate", ylabel="relative error")
    axes.legend()


def check_spheroid(context: Context, axes: Axes) -> None:
    table = context.read_csv("spheroid.csv")
    cells, potential = table["cells"], table["potential"]
    tip = np.abs(table["tip_field"] / table["exact_tip_field"] - 1)
    context.check.between("order, spheroid's potential", last_order(cells, potential), 1.8, 2.2)
    context.check.at_least("order, tip field", last_order(cells, tip), 1.5)
    context.check.at_most(f"error of the tip field, height of {cells[-1]:g} cells", tip[-1], 1e-3)
    axes.loglog(cells, potential, "o-", label="potential, largest")
    axes.loglog(cells, tip, "s-", label="field at the tip")
    finish_axes(axes, cells, "cells in the height")
    axes.set(title="Half spheroid on a plate", ylabel="relative error")
    axes.legend()


def draw_spheroid(axes: Axes, table: Table) -> None:
    r, z, potential, exact, level_set = mirrored(table, "potential", "exact", "level_set")
    levels = np.arange(0.05, 1.5, 0.1)
    axes.contour(r, z, -exact.T, levels, colors="#C8C8C8", linewidths=3.5)
    axes.contour(r, z, -potential.T, levels, colors=style.BLUE, linewidths=0.9)
    axes.contourf(r, z, level_set.T, [-1, 0], colors=style.GREY, zorder=3)
    axes.set(title="Solved (blue), exact (grey)", xlabel="r", ylabel="z", aspect=1)
    axes.grid(visible=False)


def run(context: Context) -> None:
    context.run("convergence_electrodes")
    figure, (left, middle, right) = plt.subplots(1, 3, figsize=(10.5, 3.4))
    check_sphere(context, left)
    check_spheroid(context, middle)
    draw_spheroid(right, context.read_csv("spheroid_potential.csv"))
    context.save(figure, "electrodes.png")


STUDY = Study(run, targets=("convergence_electrodes",))
