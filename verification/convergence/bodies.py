"""What the studies of bodies and of modes share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from verification.convergence.orders import finish_axes
from verification.harness import Array, Context
from verification.harness.package import ap

SHIFTS = np.arange(8) / 8 + 0.013
"""Places of a body within a cell."""


def box(cells: float, radius: float, half_height: float, on_nodes: bool = False) -> ap.Grid:
    """So many square cells in a unit length, about the origin, with a few to spare."""
    nr, half = (int(size * cells) + 4 for size in (radius, half_height))
    r, z = np.arange(nr + 1) / cells, np.arange(-half, half + 1) / cells
    return ap.Grid.from_nodes(r, z) if on_nodes else ap.Grid.from_faces(r, z)


def in_space(grid: ap.Grid, **arguments: Any) -> ap.Solver:
    return ap.Solver(grid, bottom="free", top="free", **arguments)


def field_of(solver: ap.Solver, **values: Any) -> Any:
    """The solution with no source, whose field is sure to be there."""
    return solver.solve(np.zeros(solver.grid.shape), field=True, **values)


def spheroid(half_height: float, centre: float) -> Callable[[float, float], float]:
    """The level set of one with unit radius."""
    return lambda r, z: r * r + ((z - centre) / half_height) ** 2 - 1


def refine(
    context: Context,
    axes: Axes,
    cells: Sequence[int],
    errors_on: Callable[[int], dict[str, float]],
    least_order: float = 1.7,
) -> dict[str, Array]:
    """Draws each error against the cells, and checks the order of a straight line through all."""
    rows = [errors_on(count) for count in cells]
    errors = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    for name, values in errors.items():
        order = -np.polyfit(np.log(cells), np.log(values), 1)[0]
        listed = ", ".join(f"{value:.1e}" for value in values)
        context.check.at_least(f"order, {name} ({listed})", order, least_order)
        axes.loglog(cells, values, "o-", label=name)
    finish_axes(axes, np.array(cells, dtype=np.float64), "cells in the radius")
    axes.set_ylabel("relative error")
    axes.legend(fontsize=8)
    return errors
