"""Poisson's equation on axisymmetric (r, z) grids, with free boundaries.

Make a `Grid`, build a `Solver` on it once, and call `Solver.solve` for each source. Arrays are
indexed [i, j] = [r, z] and hold values at cell centres, or on nodes. Bad input raises `Error`, a
ValueError.
"""

from . import _core
from ._bodies import Surface
from ._core import (
    Error,
    elementary_charge,
    epsilon_0,
    max_angles,
    max_azimuthal_mode,
    max_cells_per_direction,
    max_dielectrics,
    max_electrodes,
    max_permittivity,
    max_steps_to_the_axis,
    max_surface_points,
    torr,
)
from ._dielectric import Dielectric
from ._electrode import Electrode
from ._free_boundary import FreeBoundary
from ._grid import Grid, fast_node_count, fast_size
from ._options import (
    Azimuthal,
    Boundary,
    Closure,
    InstructionSet,
    Planning,
    RadialSolver,
    best_instruction_set,
    is_available,
)
from ._photoionization import (
    Photoionization,
    PhotoionizationTerm,
    bourdon_three_term,
    bourdon_two_term,
)
from ._solver import Solution, Solver
from ._solver3d import Solver3d
from ._units import UnitWarning

__version__: str = _core.version

__all__ = [
    "Azimuthal",
    "Boundary",
    "Closure",
    "Dielectric",
    "Electrode",
    "Error",
    "FreeBoundary",
    "Grid",
    "InstructionSet",
    "Photoionization",
    "PhotoionizationTerm",
    "Planning",
    "RadialSolver",
    "Solution",
    "Solver",
    "Solver3d",
    "Surface",
    "UnitWarning",
    "best_instruction_set",
    "bourdon_three_term",
    "bourdon_two_term",
    "elementary_charge",
    "epsilon_0",
    "fast_node_count",
    "fast_size",
    "is_available",
    "max_angles",
    "max_azimuthal_mode",
    "max_cells_per_direction",
    "max_dielectrics",
    "max_electrodes",
    "max_permittivity",
    "max_steps_to_the_axis",
    "max_surface_points",
    "torr",
]
