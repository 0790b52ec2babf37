"""Dielectric bodies against their closed forms, and a sharp needle over a barrier."""

from __future__ import annotations

import time

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm

from verification.convergence.bodies import SHIFTS, box, field_of, in_space, refine, spheroid
from verification.harness import Context, style
from verification.harness.package import ap, package_study

DEPOLARIZATION = {1: 1 / 3, 2: 1 / 3 * (2 / np.sqrt(3) * np.arctanh(np.sqrt(3) / 2) - 1)}
"""Of a sphere, and of a spheroid twice as high as wide."""


def error_inside(cells: int, half_height: int, permittivity: float, centre: float) -> float:
    body = ap.Dielectric.from_level_set(spheroid(half_height, centre), permittivity)
    grid = box(cells, 1, half_height)
    ez = field_of(in_space(grid, dielectrics=[body]), applied_field=1).ez
    within = np.hypot(grid.r[:, None], (grid.z_faces - centre) / half_height) < 1 - 1 / cells
    expected = 1 / (1 + DEPOLARIZATION[half_height] * (permittivity - 1))
    return float(np.abs(ez[within] / expected - 1).max())


def error_in_cavity(cells: int, centre: float) -> float:
    shell = ap.Dielectric.from_level_set(lambda r, z: abs(np.hypot(r, z - centre) - 0.9) - 0.1, 10)
    grid = box(cells, 1, 1)
    ez = field_of(in_space(grid, dielectrics=[shell]), applied_field=1).ez
    return float(abs(ez[0, grid.nz // 2] / (90 / (21 * 12 - 2 * 81 * 0.8**3)) - 1))


def errors_of_bodies(cells: int) -> dict[str, float]:
    centres = SHIFTS[::2] / cells
    errors = {
        f"{name}, ε = {permittivity}": max(
            error_inside(cells, half_height, permittivity, centre) for centre in centres
        )
        for half_height, name in ((1, "sphere"), (2, "spheroid"))
        for permittivity in (4, 80)
    }
    return errors | {"hollow sphere": max(error_in_cavity(cells, centre) for centre in centres)}


def needle_over_barrier(cells: int) -> ap.Solver:
    """A tip of 10 µm with so many cells in its radius, 10 mm over 1 mm of glass on a plate."""
    step, tip = 10e-6 / cells, 11e-3
    grid = ap.Grid.graded(
        dr=step,
        uniform_radius=20e-6,
        radius=3e-3,
        dz=step,
        uniform_from=tip - 20e-6,
        uniform_to=tip + 30e-6,
        z_from=0,
        z_to=16e-3,
        growth=1 + 0.8 / cells,
    )
    needle = ap.Electrode.rod(tip + 10e-6, 16e-3, 10e-6)
    return ap.Solver(grid, electrodes=[needle], dielectrics=[ap.Dielectric.layer(0, 1e-3, 4)])


def refine_needle(context: Context) -> ap.Solver:
    fields = []
    for cells in (4, 8, 16, 32):
        start = time.process_time()
        solver = needle_over_barrier(cells)
        fields.append(field_of(solver, top=5e3, electrodes=[5e3]).surface_field.max())
        print(
            f"  {cells:2} cells in the tip's radius, {solver.grid.nr} x {solver.grid.nz} in all: "
            f"{fields[-1] / 1e6:.2f} MV/m, in {time.process_time() - start:.2f} s"
        )
    context.check.near("the tip's field with 8 cells, against 32", fields[1], fields[-1], 0.01)
    return solver


def draw_needle(whole: Axes, close: Axes, solver: ap.Solver) -> None:
    grid, solution = solver.grid, field_of(solver, top=5e3, electrodes=[5e3])
    er, ez = (
        (solution.er[1:] + solution.er[:-1]) / 2,
        (solution.ez[:, 1:] + solution.ez[:, :-1]) / 2,
    )
    strength = np.clip(np.hypot(er, ez).T / 1e6, 0.05, None)
    for axes, unit, origin in ((whole, 1e-3, 0), (close, 1e-6, 11e-3)):
        for side in (-1, 1):
            r, z = side * grid.r_faces / unit, (grid.z_faces - origin) / unit
            image = axes.pcolormesh(r, z, strength, norm=LogNorm(0.05, 150), cmap="inferno")
        outline = np.r_[solver.surface.r, -solver.surface.r[::-1]] / unit
        heights = (np.r_[solver.surface.z, solver.surface.z[::-1]] - origin) / unit
        order = np.argsort(np.arctan2(outline, heights.max() - heights))
        axes.fill(outline[order], heights[order], color="#C9CDD3")
        axes.set_aspect(1)
        axes.grid(visible=False)
    whole.axhline(1, color=style.SKY, linewidth=0.8)
    whole.set(xlabel="r (mm)", ylabel="z (mm)", title="Needle, barrier")
    close.set(xlim=(-40, 40), ylim=(-50, 40), xlabel="r (µm)", ylabel="µm", title="Its tip")
    plt.colorbar(image, ax=close, label="|E| (MV/m)")


def run(context: Context) -> None:
    figure, axes = plt.subplots(figsize=(5.6, 3.8))
    errors = refine(context, axes, [10, 20, 40, 80], errors_of_bodies)
    largest = max(values[2] for values in errors.values())
    context.check.at_most("largest error with 40 cells in the radius", largest, 3e-3)
    axes.set_title("The field inside, at the worst place in a cell")
    context.save(figure, "dielectrics.png")

    figure, (whole, close) = plt.subplots(1, 2, figsize=(7.2, 4.2), width_ratios=(1, 2.4))
    draw_needle(whole, close, refine_needle(context))
    context.save(figure, "barrier.png")


STUDY = package_study(run)
