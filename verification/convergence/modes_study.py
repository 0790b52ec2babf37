"""A ring current's vector potential, and a charge off the axis in three dimensions."""

from __future__ import annotations

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from verification.convergence.bodies import box, in_space, refine
from verification.harness import Array, Context
from verification.harness.package import ap, package_study

RING, RING_WIDTH = 0.5, 0.07
OFFSET, WIDTH, HEIGHT = 0.3, 0.15, 0.013
N_THETA = 48


def relative_error(found: Array, exact: Array) -> float:
    return float(np.abs(found - exact).max() / np.abs(exact).max())


def ring_potential(r: Array, z: Array) -> Array:
    """A_theta outside a Gaussian bundle of loops with unit current in all, for mu_0 = 1."""
    from scipy.special import ellipe, ellipk

    offsets, weights = np.polynomial.hermite.hermgauss(8)
    total = np.zeros(np.broadcast(r, z).shape)
    for (along_r, along_z), weight in np.ndenumerate(np.outer(weights, weights) / np.pi):
        radius, height = RING + RING_WIDTH * offsets[along_r], z - RING_WIDTH * offsets[along_z]
        m = 4 * radius * r / ((radius + r) ** 2 + height**2)
        loop = np.sqrt(radius / (r * m)) * ((1 - m / 2) * ellipk(m) - ellipe(m)) / np.pi
        total += weight * loop
    return total


def ring_errors(cells: int) -> dict[str, float]:
    grid = box(cells, 1, 0.6)
    current = np.exp(-((grid.r[:, None] - RING) ** 2 + grid.z**2) / RING_WIDTH**2)
    solver = in_space(grid, azimuthal_mode=1, source_scale=-1)
    found: Any = solver.solve(current / (np.pi * RING_WIDTH**2), field=True)

    def error(values: Array, r: Array, z: Array, dr: float, dz: float) -> float:
        r, z = np.meshgrid(r, z, indexing="ij")
        outside = (np.hypot(r - RING, z) > 5 * RING_WIDTH) & (r > 0)
        r, z = r[outside], z[outside]
        exact = ring_potential(r - dr, z - dz)
        if dr + dz > 0:
            exact = (exact - ring_potential(r + dr, z + dz)) / (2 * (dr + dz))
        return relative_error(values[outside], exact)

    return {
        "ring, potential": error(found.potential, grid.r, grid.z, 0, 0),
        "ring, er": error(found.er, grid.r_faces, grid.z, 1e-4, 0),
        "ring, ez": error(found.ez, grid.r, grid.z_faces, 0, 1e-4),
    }


def gaussian(theta: Array, r: Array, z: Array) -> dict[str, Array]:
    from scipy.special import erf

    theta, r = theta[:, None, None], r[:, None]
    along = {"er": r - OFFSET * np.cos(theta), "ez": z - HEIGHT, "etheta": OFFSET * np.sin(theta)}
    d = np.sqrt(sum(part**2 for part in along.values())) / WIDTH
    source, phi = np.exp(-(d**2)), -erf(d) / d * np.sqrt(np.pi) * WIDTH**2 / 4
    pull = (phi + source * WIDTH**2 / 2) / (d * WIDTH) ** 2
    return {"f": source, "potential": phi} | {name: pull * part for name, part in along.items()}


def solve_charge(cells: int) -> tuple[ap.Solver3d, Any]:
    grid = box(cells, 1, 0.7)
    solver = ap.Solver3d(grid, N_THETA, bottom="free", top="free")
    return solver, solver.solve(gaussian(solver.theta, grid.r, grid.z)["f"], field=True)


def charge_errors(cells: int) -> dict[str, float]:
    solver, found = solve_charge(cells)
    r, z, errors = solver.grid.r, solver.grid.z, {}
    places = {"er": (solver.grid.r_faces, z), "ez": (r, solver.grid.z_faces)}
    for name in ("potential", "er", "ez", "etheta"):
        exact = gaussian(solver.theta, *places.get(name, (r, z)))[name]
        errors[f"charge, {name}"] = relative_error(getattr(found, name), exact)
    return errors


def draw_charge(axes: Axes) -> None:
    solver, found = solve_charge(64)
    grid, theta = solver.grid, np.r_[solver.theta, 2 * np.pi]
    plane = -found.potential[np.r_[:N_THETA, 0], :, grid.nz // 2]
    x, y = np.outer(np.cos(theta), grid.r), np.outer(np.sin(theta), grid.r)
    image = axes.contourf(x, y, plane / plane.max(), np.linspace(0, 1, 21), cmap="viridis")
    plt.colorbar(image, ax=axes, label="potential / its largest", ticks=[0, 0.5, 1])
    axes.set(aspect=1, xlabel="x", ylabel="y", title="The charge's potential in its plane")
    axes.grid(visible=False)


def run(context: Context) -> None:
    figure, (left, middle, right) = plt.subplots(1, 3, figsize=(11, 3.5))
    refine(context, left, [32, 64, 128, 256], ring_errors)
    left.set_title("A ring current, with m = 1")
    refine(context, middle, [32, 64, 128, 256], charge_errors)
    middle.set_title("A Gaussian charge off the axis")
    draw_charge(right)
    context.save(figure, "modes.png")


STUDY = package_study(run)
