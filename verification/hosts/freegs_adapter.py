"""Gives FreeGS a Grad-Shafranov solver whose four sides are free."""

from typing import Any

import axipoisson as ap
import freegs
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def no_boundary_values(_equilibrium: Any, _current: Array, psi: Array) -> None:
    # FreeGS copies the edges of psi into the right-hand side, where they mean "no current".
    psi[[0, -1], :] = psi[:, [0, -1]] = 0


def free_equilibrium(order: int = 4, **arguments: Any) -> Any:
    """Takes the arguments of `freegs.Equilibrium`, but for `boundary`."""
    equilibrium = freegs.Equilibrium(boundary=no_boundary_values, order=order, **arguments)
    grid = ap.Grid.from_nodes(equilibrium.R_1D, equilibrium.Z_1D)
    solver = ap.Solver(
        grid, inner="free", outer="free", bottom="free", top="free", azimuthal_mode=1, order=order
    )
    r = equilibrium.R  # psi = r A, and the Grad-Shafranov operator is r (laplacian - 1/r²) A.
    equilibrium.setSolver(lambda _guess, rhs: r * solver.solve(rhs / r).potential)
    return equilibrium
