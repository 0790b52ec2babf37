"""Converges one tokamak equilibrium with each solver, and writes freegs.csv and freegs.npz."""

import time
from dataclasses import dataclass
from typing import Any

import freegs
import numpy as np
from freegs.boundary import freeBoundary, freeBoundaryHagenow
from freegs.gradshafranov import Greens
from scipy.interpolate import RectBivariateSpline
from scipy.optimize import fsolve

from verification.hosts.freegs_adapter import free_equilibrium
from verification.hosts.measure import Array, Row, relative_difference, seconds, write_rows

SIZES = (65, 129)
ORDERS = (2, 4)
REFERENCE_SIZE = 257
TOLERANCE = 1e-6
"""Of the Picard iteration: below the error of any of these grids."""


@dataclass(frozen=True)
class Converged:
    equilibrium: Any
    smooth_psi: Array
    """Of a Gaussian current, before the iteration: this shows the stencil's error alone."""
    psi: Array
    axis: Array
    x_points: Array
    """The lower one, then the upper one."""
    iterations: int
    seconds: float


def domain(size: int) -> dict[str, Any]:
    box = {"Rmin": 0.1, "Rmax": 2.0, "Zmin": -1.0, "Zmax": 1.0}
    return {"tokamak": freegs.machine.TestTokamak(), "nx": size, "ny": size, **box}


def flux_of_smooth_current(equilibrium: Any) -> Array:
    """Leaves the equilibrium at its first guess."""
    r, z, guess = equilibrium.R, equilibrium.Z, equilibrium.plasma_psi.copy()
    equilibrium.solve(None, Jtor=1e6 * np.exp(-(((r - 1.1) / 0.2) ** 2) - (z / 0.22) ** 2))
    psi: Array = equilibrium.plasma_psi.copy()
    equilibrium._updatePlasmaPsi(guess)
    return psi


def critical_points(equilibrium: Any) -> tuple[Array, Array]:
    """The axis and both X-points. FreeGS stops its own search at 1 mT, too early to compare."""
    psi = equilibrium.psi()
    spline = RectBivariateSpline(equilibrium.R_1D, equilibrium.Z_1D, psi, kx=5, ky=5)

    def gradient(point: Array) -> list[float]:
        return [spline(*point, dx=1, grid=False), spline(*point, dy=1, grid=False)]

    o_points, x_points = freegs.critical.find_critical(equilibrium.R, equilibrium.Z, psi)
    starts = [o_points[0], *sorted(x_points[:2], key=lambda point: point[1])]
    points = np.array([fsolve(gradient, start[:2]) for start in starts])
    return points[0], points[1:]


def converge(equilibrium: Any) -> Converged:
    """A plasma of 200 kA, with the coils' currents steered towards two X-points."""
    smooth_psi = flux_of_smooth_current(equilibrium)
    profiles = freegs.jtor.ConstrainPaxisIp(equilibrium, 1e3, 2e5, 2.0)
    control = freegs.control.constrain(
        xpoints=[(1.1, -0.6), (1.1, 0.6)], isoflux=[(1.1, -0.6, 1.1, 0.6)]
    )
    start = time.process_time()
    changes, _ = freegs.solve(
        equilibrium, profiles, control, rtol=TOLERANCE, maxits=200, convergenceInfo=True
    )
    elapsed = time.process_time() - start
    axis, x_points = critical_points(equilibrium)
    psi = equilibrium.psi()
    return Converged(equilibrium, smooth_psi, psi, axis, x_points, len(changes), elapsed)


def boundary_from_plasma(equilibrium: Any, current: Array, psi: Array) -> None:
    """FreeGS's Green's function, summed only where current flows, for the reference's fine grid."""
    r, z = equilibrium.R, equilibrium.Z
    edge = np.ones_like(psi, dtype=bool)
    edge[1:-1, 1:-1] = False
    plasma = (current != 0) & ~edge
    rings, amperes = (r[plasma], z[plasma]), current[plasma] * equilibrium.dR * equilibrium.dZ
    psi[edge] = [Greens(*rings, *point) @ amperes for point in zip(r[edge], z[edge], strict=True)]


def time_linear_solve(equilibrium: Any) -> float:
    """What the swap replaces in each iteration: the boundary's values, and the elliptic solve."""
    psi, current = equilibrium.plasma_psi.copy(), equilibrium.Jtor

    def solve() -> None:
        equilibrium._applyBoundary(equilibrium, current, psi)
        equilibrium.callSolver(psi, equilibrium.R * current)

    return seconds(solve)


def compare(found: Converged, reference: Converged) -> Row:
    step = (len(reference.psi) - 1) // (len(found.psi) - 1)
    plasma_psi = reference.equilibrium.plasma_psi[::step, ::step]
    return {
        "iterations": found.iterations,
        "seconds": found.seconds,
        "solve_seconds": time_linear_solve(found.equilibrium),
        "smooth_error": relative_difference(found.smooth_psi, reference.smooth_psi[::step, ::step]),
        # The coils' flux is singular at the coils, so the plasma's own sets the scale.
        "psi_error": relative_difference(found.equilibrium.plasma_psi, plasma_psi),
        "axis_error_m": float(np.linalg.norm(found.axis - reference.axis)),
        "x_point_error_m": float(np.linalg.norm(found.x_points - reference.x_points, axis=1).max()),
    }


def main() -> None:
    print(f"  the reference, on {REFERENCE_SIZE} × {REFERENCE_SIZE} nodes", flush=True)
    reference = converge(
        freegs.Equilibrium(boundary=boundary_from_plasma, **domain(REFERENCE_SIZE))
    )
    rows: list[Row] = []
    for size in SIZES:
        for order in ORDERS:
            print(f"  order {order} on {size} × {size} nodes", flush=True)
            equilibria = {
                "Green": freegs.Equilibrium(boundary=freeBoundary, order=order, **domain(size)),
                "von Hagenow": freegs.Equilibrium(
                    boundary=freeBoundaryHagenow, order=order, **domain(size)
                ),
                "axipoisson": free_equilibrium(order=order, **domain(size)),
            }
            results = {name: converge(equilibrium) for name, equilibrium in equilibria.items()}
            for name, result in results.items():
                row: Row = {"size": size, "order": order, "solver": name}
                rows.append(row | compare(result, reference))
    write_rows("freegs.csv", rows)

    ours, theirs = results["axipoisson"], results["Green"]
    np.savez(
        "freegs.npz",
        r=ours.equilibrium.R,
        z=ours.equilibrium.Z,
        ours=ours.psi,
        theirs=theirs.psi,
        separatrix=ours.equilibrium.psi_bndry,
        axis=ours.axis,
        x_points=ours.x_points,
    )


if __name__ == "__main__":
    main()
