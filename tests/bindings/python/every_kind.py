"""One solver of each kind, with no argument left at its default by all of them.

The tests of pickles, forks and units go through this table, and one checks that it is complete. So
a new class or argument needs a line here.
"""

import axipoisson as ap
import numpy as np

GRID = ap.Grid.uniform(32, 32, 1.0, 2.0)
ANNULUS = ap.Grid.from_faces(np.geomspace(0.5, 2.0, 33), 32, 2.0)

SIDES = {"inner": "dirichlet", "bottom": "neumann", "top": "neumann"}
OPTIONS = {"planning": "estimate", "closure": "bessel", "instruction_set": "baseline"}
THREADS = {"threads": 2, "radial_solver": "lapack"}


def ring(r, z):
    return np.hypot(r - 0.5, z - 1.4) - 0.2


BODIES = [ap.Electrode.sphere(0.6, 0.2), ap.Electrode.from_level_set(ring)]

# The class, and its arguments. Stored pickles go by these names, so an entry never changes.
KINDS = {
    "plain": (ap.Solver, {"grid": GRID, "threads": 2}),
    "screened": (
        ap.Solver,
        {"grid": ANNULUS, "outer": "neumann", "screening": 3.0, "source_scale": -2.0}
        | SIDES
        | OPTIONS
        | THREADS,
    ),
    "electrodes": (ap.Solver, {"grid": GRID, "top": "free", "electrodes": BODIES, "threads": 2}),
    "photoionization": (
        ap.Photoionization,
        {"grid": ANNULUS, "terms": [(2.0, 3.0), (5.0, 7.0)], "outer": "dirichlet"}
        | SIDES
        | OPTIONS
        | THREADS,
    ),
    "boundary step": (ap.FreeBoundary, {"grid": ANNULUS, "screening": 3.0} | SIDES | OPTIONS),
    "fourth order": (ap.Solver, {"grid": ap.Grid.uniform(5, 8, 1.0, 2.0), "order": 4}),
    "mode": (ap.Solver, {"grid": ANNULUS, "azimuthal_mode": 1.5}),
    "boundary step of a mode": (ap.FreeBoundary, {"grid": ANNULUS, "azimuthal_mode": 1.5}),
    "dielectrics": (
        ap.Solver,
        {
            "grid": GRID,
            "electrodes": [ap.Electrode.from_outline([0, 0.3, 0], [0.4, 0.5, 0.8]).floating()],
            "dielectrics": [ap.Dielectric.layer(0, 0.2, 4), ap.Dielectric.from_level_set(ring, 9)],
        },
    ),
    "boundary step of a tube": (
        ap.FreeBoundary,
        {"grid": GRID, "dielectrics": [ap.Dielectric.tube(0.3, 0.5, 4)]},
    ),
    "photoionization of fourth order": (
        ap.Photoionization,
        {"grid": GRID, "terms": [(2.0, 3.0)], "order": 4},
    ),
    "cylinder": (
        ap.Solver3d,
        {
            "grid": ANNULUS,
            "n_theta": 5,
            "azimuthal": "differences",
            "outer": "neumann",
            "screening": 3.0,
            "source_scale": -2.0,
        }
        | SIDES
        | OPTIONS
        | THREADS,
    ),
    "cylinder with bodies": (
        ap.Solver3d,
        {
            "grid": GRID,
            "n_theta": 4,
            "electrodes": BODIES,
            "dielectrics": [ap.Dielectric.tube(0.8, 0.9, 4)],
            "order": 2,
        },
    ),
    "nodes": (ap.Solver, {"grid": ap.Grid.from_nodes([1, 2, 4], [-1, 0, 2, 3]), "inner": "free"}),
    "graded": (
        ap.Solver,
        {
            "grid": ap.Grid.from_faces(np.linspace(0, 1, 9), np.geomspace(1, 4, 21)),
            "dielectrics": [
                ap.Dielectric.sphere(2, 0.4, 3),
                ap.Dielectric.from_outline([0, 0.5, 0], [2.7, 3, 3.5], 5),
            ],
        },
    ),
}


def build(name):
    kind, arguments = KINDS[name]
    return kind(**arguments)


def answer(solver):
    """What a solver of any kind makes of a fixed source."""
    source = np.cos(np.arange(solver.grid.size)).reshape(solver.grid.shape)
    if isinstance(solver, ap.FreeBoundary):
        return solver.ghost_values(source[-1])
    if isinstance(solver, ap.Photoionization):
        return solver.solve(source)
    if isinstance(solver, ap.Solver3d):
        source = np.multiply.outer(1 + solver.theta, source)
    return solver.solve(source).potential
