"""The field on electrodes wherever they stand in a cell, thin parts, and floating ones."""

from __future__ import annotations

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from verification.convergence.bodies import SHIFTS, box, field_of, in_space, refine, spheroid
from verification.harness import Context, style
from verification.harness.package import ap, package_study

TIP_FIELD = 35.53
"""In MV/m, by boundary elements."""


def sweep_needle(context: Context, axes: Axes) -> None:
    """The needle stays, and the cells move along it."""
    step, shifts = 0.25e-3 / 8, np.linspace(0, 1, 21)
    on_surface, on_faces = [], []
    for shift in shifts:
        z = np.r_[0, step * (np.arange(1, 319) + shift), 10e-3]
        grid = ap.Grid.from_faces(step * np.arange(25), z)
        solver = ap.Solver(grid, electrodes=[ap.Electrode.rod(0, 4e-3, 0.25e-3)])
        solution = field_of(solver, bottom=20e3, electrodes=[20e3])
        on_surface.append(solution.surface_field.max() / 1e6)
        on_faces.append(solution.ez[0].max() / 1e6)
    error = np.abs(np.array(on_surface) / TIP_FIELD - 1).max()
    context.check.at_most("error at the needle's tip, with 8 cells in its radius", error, 0.01)
    axes.axhline(TIP_FIELD, color="black", linewidth=0.8, label="boundary elements")
    axes.plot(shifts, on_faces, "s", color=style.GREY, label="largest ez on the axis")
    axes.plot(shifts, on_surface, "o", label="largest surface_field")
    axes.set(xlabel="shift of the grid, in cells", ylabel="field (MV/m)", title="A needle's tip")
    axes.legend(fontsize=8)


def errors_at(cells: int, shift: float) -> dict[str, float]:
    centre = shift / cells
    sphere = in_space(box(cells, 1, 1.2), electrodes=[ap.Electrode.sphere(centre, 1)])
    charged = field_of(sphere, electrodes=[1])
    polarized = field_of(sphere, electrodes=[-centre], applied_field=1)

    # The radius of curvature at the tips is 1 / 2.
    shape = ap.Electrode.from_level_set(spheroid(2, centre / 2))
    prolate = in_space(box(2 * cells, 1, 2.1), electrodes=[shape])
    r, z = prolate.surface.r, prolate.surface.z - centre / 2
    exact = np.sqrt(3) / np.arccosh(2) / (2 * np.sqrt(r**2 + z**2 / 16))
    misses = charged.surface_field - 1
    return {
        "sphere": np.abs(misses).max(),
        "sphere in a field": np.abs(polarized.surface_field / 3 - sphere.surface.normal_z).max(),
        "spheroid": np.abs(field_of(prolate, electrodes=[1]).surface_field / exact - 1).max(),
        "sphere, root mean square": np.sqrt(np.average(misses**2, weights=sphere.surface.area)),
        "sphere, sum over the area": abs(
            charged.surface_field @ sphere.surface.area / charged.electrode_fluxes[0] - 1
        ),
    }


def worst_errors(cells: int) -> dict[str, float]:
    found = [errors_at(cells, shift) for shift in SHIFTS]
    return {name: max(errors[name] for errors in found) for name in found[0]}


def floating_errors(cells: int) -> dict[str, float]:
    """A neutral sphere takes the potential that a charge, or a field, has at its centre."""
    grid, errors = box(cells, 1.3, 3.9), []
    for centre in SHIFTS[::2] / cells:
        solver = in_space(grid, electrodes=[ap.Electrode.sphere(centre, 1).floating()])
        f = np.exp(-(grid.r[:, None] ** 2 + (grid.z - 2.5) ** 2) / 0.3**2)
        expected = -(f * grid.volumes[:, None]).sum() / (4 * np.pi * (2.5 - centre))
        found = solver.solve(f).electrode_potentials[0]
        errors.append(abs(found / expected - 1))
    return {"floating sphere beside a charge": max(errors)}


def check_thin_disc(context: Context) -> None:
    errors = []
    for height in SHIFTS / 64:
        disc = ap.Electrode.from_outline([0, 1, 1, 0], height + np.array([0, 0, 1e-6, 1e-6]))
        solution = field_of(in_space(box(64, 1, 0.1), electrodes=[disc]), electrodes=[1])
        errors.append(abs(solution.electrode_fluxes[0] / 8 - 1))
    context.check.at_most("error of a thin disc's capacitance, 64 cells", max(errors), 0.01)


def run(context: Context) -> None:
    figure, (left, middle, right) = plt.subplots(1, 3, figsize=(11, 3.6))
    sweep_needle(context, left)
    # The manual says why the largest error falls more slowly than at second order.
    errors = refine(context, middle, [8, 16, 32, 64], worst_errors, least_order=1.2)
    largest = max(values[0] for values in errors.values())
    context.check.at_most("largest error with 8 cells in the radius of curvature", largest, 0.01)
    middle.set(title="surface_field, at the worst place", xlabel="cells in the radius of curvature")
    refine(context, right, [8, 16, 32, 64], floating_errors)
    right.set_title("electrode_potentials")
    check_thin_disc(context)
    context.save(figure, "surfaces.png")


STUDY = package_study(run)
