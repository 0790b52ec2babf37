"""The paper's charged sphere, with free, Neumann and grounded walls.

A sphere of radius 3 mm holds 1e13 elementary charges midway between grounded plates 10 mm apart.
Cells are 10 um wide. The reference is the method of images.
"""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from verification.convergence.maps import mirrored
from verification.harness import Context, Study, Table, style

NARROW = 5e-3


def draw_potential(axes: Axes, table: Table) -> None:
    r, z, potential = mirrored(table, "potential")
    levels = np.linspace(0, potential.max(), 15)
    axes.contourf(1e3 * r, 1e3 * z, potential.T, levels, cmap="Blues")
    axes.contour(1e3 * r, 1e3 * z, potential.T, levels[1:], colors=style.BLUE, linewidths=0.4)
    axes.add_patch(Circle((0, 5), 3, fill=False, color="black", linestyle="--", linewidth=0.9))
    axes.hlines([0, 10], -5, 5, color="black", linewidth=4, clip_on=False, zorder=3)
    axes.set(xlabel="r (mm)", ylabel="z (mm)", title="Potential, with a free side", aspect=1)
    axes.set(xlim=(-4.97, 4.97), ylim=(0, 10))
    axes.spines["left"].set_visible(False)
    axes.grid(visible=False)


def draw_fields(axes: Axes, table: Table) -> None:
    wide = table.where(wall_radius=2 * NARROW)
    axes.plot(
        1e3 * wide["r"], wide["images"] / 1e9, color="#C8C8C8", lw=6, label="method of images"
    )
    for wall, radius, colour, line in [
        ("grounded", NARROW, style.GREEN, "-"),
        ("Neumann", NARROW, style.RED, "-"),
        ("Neumann", 2 * NARROW, style.RED, ":"),
        ("free", NARROW, style.BLUE, "-"),
    ]:
        rows = table.where(wall=wall, wall_radius=radius)
        label = f"{wall} at {1e3 * radius:g} mm"
        axes.plot(1e3 * rows["r"], rows["field"] / 1e9, line, color=colour, label=label)
    axes.set(xlabel="r (mm)", ylabel="$E_r$ (GV/m)", title="Field in the plane of the equator")
    axes.set(xlim=(0, 10), ylim=(0, None))
    axes.legend()


def run(context: Context) -> None:
    context.run("convergence_sphere")
    time = context.read_csv("time.csv")
    nr, nz, solve = time.value("nr"), time.value("nz"), time.value("solve")
    print(f"A charged sphere between two plates, on {nr:g} x {nz:g} cells")
    print(
        f"One solve took {1e3 * solve:.2f} ms, or {1e9 * solve / (nr * nz):.1f} ns a cell (one "
        f"thread, best of 20), after {1e3 * time.value('set_up'):.1f} ms of set-up."
    )

    print("Error against the method of images:")
    errors = context.read_csv("errors.csv")
    on_axis = errors.where(wall="free").value("axis_potential")
    context.check.at_most("free at 5 mm, potential on the axis over its maximum", on_axis, 2.5e-6)
    print("The field at the equator, in %. A closed wall's own error is known as a Bessel series:")
    for row in errors.groups("wall", "wall_radius").values():
        what = f"{row.text('wall')[0]} at {1e3 * row.value('wall_radius'):g} mm"
        expected = round(100 * row.value("expected_field"), 3)
        percent = 100 * row.value("equator_field")
        context.check.between(what, percent, expected - 0.01, expected + 0.01)

    figure, (left, right) = plt.subplots(
        1, 2, figsize=(9, 3.6), gridspec_kw={"width_ratios": [1, 1.6]}
    )
    draw_potential(left, context.read_csv("potential.csv"))
    draw_fields(right, context.read_csv("profiles.csv"))
    context.save(figure, "sphere.png")


STUDY = Study(run, targets=("convergence_sphere",))
