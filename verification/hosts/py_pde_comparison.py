"""Solves with py-pde before and after the swap, and writes py-pde.csv and py-pde-times.csv."""

from typing import Any

import numpy as np
import pde
from pde.backends.scipy.operators import cylindrical_sym
from scipy.sparse.linalg import splu

from verification.hosts import py_pde_adapter
from verification.hosts.measure import Row, relative_difference, seconds, write_rows

PLATES = {"r": {"derivative": 0}, "z-": {"value": 0}, "z+": {"value": 1}}


def source_on(radius: object, shape: tuple[int, int], periodic: bool = False) -> Any:
    grid = pde.CylindricalSymGrid(radius, (-1, 2), shape, periodic_z=periodic)
    return pde.ScalarField.random_uniform(grid, -10, 10, rng=np.random.default_rng(1))


def cases() -> dict[str, tuple[Any, dict[str, Any]]]:
    """Every kind of side that the adapter takes, with data that vary along it."""
    axis = {"r-": {"derivative": 0}}
    return {
        "plates": (source_on(1, (64, 128)), PLATES),
        "given fluxes": (
            source_on(1, (33, 47)),
            axis | {"r+": {"value": "sin(z)"}, "z-": {"derivative": "r"}, "z+": {"derivative": 2}},
        ),
        "periodic": (
            source_on(1, (40, 50), periodic=True),
            axis | {"r+": {"value": "z**2"}, "z": "periodic"},
        ),
        "annulus": (
            source_on((0.5, 1.5), (30, 64)),
            {"r-": {"derivative": "z"}, "r+": {"derivative": -1}, "z": {"value": "cos(r)"}},
        ),
    }


def time_solves(shape: tuple[int, int]) -> Row:
    """One more solve on a grid that has been set up."""
    source = source_on(1, shape)
    bcs = source.grid.get_boundary_conditions(PLATES)
    f, theirs, ours = source.data, np.empty(shape), np.empty(shape)
    own_operator = cylindrical_sym.make_poisson_solver(bcs)
    our_operator = py_pde_adapter.make_poisson_solver(bcs)

    # py-pde factors its matrix at every solve. The fair rival keeps the factors.
    matrix, vector = cylindrical_sym._get_laplace_matrix(bcs)
    factors = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A")
    constant = vector.toarray().ravel()
    return {
        "size": f"{shape[0]}x{shape[1]}",
        "own_seconds": seconds(lambda: own_operator(f, theirs)),
        "factored_seconds": seconds(lambda: factors.solve(f.ravel() - constant)),
        "our_seconds": seconds(lambda: our_operator(f, ours)),
        "difference": max(
            relative_difference(ours, theirs),
            relative_difference(ours.ravel(), factors.solve(f.ravel() - constant)),
        ),
    }


def main() -> None:
    problems = cases()
    own = {name: pde.solve_poisson_equation(*problem).data for name, problem in problems.items()}
    py_pde_adapter.use_axipoisson()
    grid = problems["plates"][0].grid
    in_use = pde.backends.get_backend("scipy").get_operator_info(grid, "poisson_solver").factory
    if in_use is not py_pde_adapter.make_poisson_solver:
        raise SystemExit("py-pde still uses its own solver")

    rows: list[Row] = []
    for name, problem in problems.items():
        swapped = pde.solve_poisson_equation(*problem).data
        rows.append({"case": name, "difference": relative_difference(swapped, own[name])})
    write_rows("py-pde.csv", rows)
    write_rows("py-pde-times.csv", [time_solves(shape) for shape in ((64, 128), (128, 512))])


if __name__ == "__main__":
    main()
