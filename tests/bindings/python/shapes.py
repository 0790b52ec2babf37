"""Grids and shapes that the tests of electrodes and dielectrics share."""

import axipoisson as ap
import numpy as np

SPACE = {"bottom": "free", "top": "free"}


def grid_from(r, z, on_nodes):
    return (ap.Grid.from_nodes if on_nodes else ap.Grid.from_faces)(r, z)


def box(cells_per_unit, radius, half_height, on_nodes):
    """Square cells about the origin, with three to spare on each side."""
    nr, half = (int(size * cells_per_unit) + 4 for size in (radius, half_height))
    r, z = np.arange(nr + 1), np.arange(-half, half + 1)
    return grid_from(r / cells_per_unit, z / cells_per_unit, on_nodes)


def spheroid(radius, half_height, centre=0.0):
    return lambda r, z: (r / radius) ** 2 + ((z - centre) / half_height) ** 2 - 1


def shell(inner, outer, centre=0.0):
    return lambda r, z: abs(np.hypot(r, z - centre) - (inner + outer) / 2) - (outer - inner) / 2


def rectangle(r_from, r_to, z_from, z_to):
    return [r_from, r_to, r_to, r_from], [z_from, z_from, z_to, z_to]


def volumes(grid):
    return np.outer(np.pi * np.diff(grid.r_faces**2), np.diff(grid.z_faces))


def outflow(grid, solution):
    """The flux of E through all sides."""
    rings, heights = np.pi * np.diff(grid.r_faces**2), np.diff(grid.z_faces)
    walls = solution.er[-1] * grid.r_faces[-1] - solution.er[0] * grid.r_faces[0]
    return 2 * np.pi * walls @ heights + (solution.ez[:, -1] - solution.ez[:, 0]) @ rings


def inside(grid, bodies):
    return np.array([[any(b.level_set(r, z) < 0 for b in bodies) for z in grid.z] for r in grid.r])


def solve(solver, f=0.0, **values):
    return solver.solve(np.broadcast_to(f, solver.grid.shape), field=True, **values)
