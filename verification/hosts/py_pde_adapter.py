"""Makes py-pde solve Poisson's equation on its cylindrical grids with axipoisson."""

from collections.abc import Callable
from typing import Any

import axipoisson as ap
import numpy as np
import pde
from numpy.typing import NDArray
from pde.backends.scipy import ScipyBackend
from pde.grids.boundaries.local import DirichletBC, NeumannBC

Array = NDArray[np.float64]


def make_poisson_solver(bcs: Any) -> Callable[[Array, Array], None]:
    kinds: dict[str, Any] = {}
    data: dict[str, Any] = {}
    for axis, sides in zip(bcs, (("inner", "outer"), ("bottom", "top")), strict=True):
        for side, bc, outward in zip(sides, (axis.low, axis.high), (-1, 1), strict=True):
            if bc.periodic and not bc.flip_sign:
                kinds[side] = "periodic"
            elif isinstance(bc, DirichletBC):
                kinds[side], data[side] = "dirichlet", bc.value
            elif isinstance(bc, NeumannBC):  # Its derivative points outward, ours along +r or +z.
                kinds[side], data[side] = "neumann", outward * bc.value
            else:
                raise NotImplementedError(f"axipoisson has no side like {bc}")

    ((r0, r1), (z0, z1)), (nr, nz) = bcs.grid.axes_bounds, bcs.grid.shape
    grid = ap.Grid.from_faces(np.linspace(r0, r1, nr + 1), np.linspace(z0, z1, nz + 1))
    solver = ap.Solver(grid, **kinds)

    def solve(source: Array, out: Array) -> None:
        solver.solve(source, out=out, **data)

    return solve


def use_axipoisson() -> None:
    ScipyBackend.register_operator(pde.CylindricalSymGrid, "poisson_solver", make_poisson_solver)
