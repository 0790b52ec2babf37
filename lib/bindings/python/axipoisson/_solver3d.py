"""The solver for a whole cylinder."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from . import _core, _options
from ._arrays import Array, Output, as_input, as_side
from ._bodies import WithBodies, as_array
from ._dielectric import Dielectric
from ._electrode import Electrode
from ._grid import Grid
from ._numbers import integer, real
from ._on_grid import rebuildable
from ._solver import Solution

_AXES = ", with the axes in the order (theta, r, z)"


class Solver3d(WithBodies):
    """Solves the equation of `Solver` in three dimensions, at the angles 2 pi k / n_theta.

    Electrodes and dielectrics are bodies of revolution, and threads divide the azimuthal modes. The
    arguments that are not listed here are those of `Solver`.

    Args:
        n_theta: The number of angles, from 1 up.
        azimuthal: "spectral" differentiates each Fourier mode m exactly. With "differences", m
            becomes 2 sin(m dtheta / 2) / dtheta, which gives the seven-point equations.
    """

    __module__ = "axipoisson"

    @rebuildable
    def __init__(
        self,
        grid: Grid,
        n_theta: int,
        inner: _options.Boundary = "neumann",
        outer: _options.Boundary = "free",
        bottom: _options.Boundary = "dirichlet",
        top: _options.Boundary = "dirichlet",
        *,
        azimuthal: _options.Azimuthal = "spectral",
        screening: float = 0.0,
        source_scale: float = 1.0,
        electrodes: Iterable[Electrode] = (),
        dielectrics: Iterable[Dielectric] = (),
        order: int = 2,
        threads: int = 1,
        planning: _options.Planning = "estimate",
        radial_solver: _options.RadialSolver = "vectorized",
        closure: _options.Closure = "exact",
        instruction_set: _options.InstructionSet = "automatic",
    ) -> None:
        super().__init__(grid)
        self._n_theta = integer("n_theta", n_theta)
        options = _options.native_options(
            threads, planning, radial_solver, closure, instruction_set
        )
        sides = (inner, outer, bottom, top)
        problem = self._problem(sides, screening, source_scale, electrodes, 0.0, dielectrics, order)
        self._native = _core.Solver3d(problem, self._n_theta, azimuthal, options)
        self._note_surfaces(self._native.surface(), self._native.interface())

    @property
    def n_theta(self) -> int:
        """The number of angles."""
        return self._n_theta

    @property
    def theta(self) -> Array:
        """The angles."""
        return np.linspace(0, 2 * np.pi, self._n_theta, endpoint=False, dtype=np.float64)

    def solve(
        self,
        f: ArrayLike,
        inner: ArrayLike = 0.0,
        outer: ArrayLike = 0.0,
        bottom: ArrayLike = 0.0,
        top: ArrayLike = 0.0,
        electrodes: ArrayLike | None = None,
        out: Array | None = None,
        field: bool = False,
        *,
        out_er: Array | None = None,
        out_ez: Array | None = None,
        out_etheta: Array | None = None,
        applied_field: float = 0.0,
        surface_charge: ArrayLike = 0.0,
    ) -> Solution:
        """As `Solver.solve`, for a source of shape (n_theta, nr, nz).

        A side's data and the surface charge are a number, a line, or a line for each angle. Only
        their mean over the angles continues past a free side. The solution's `etheta` lies at the
        points, or with "differences" half a step further along theta.
        """
        source = as_input("f", f, 3, note=_AXES)
        values = (
            as_side("inner", inner, 2),
            as_side("outer", outer, 2),
            as_side("bottom", bottom, 2),
            as_side("top", top, 2),
            self._potentials(electrodes),
            real("applied_field", applied_field),
            as_side("surface_charge", surface_charge, 2),
        )
        n_theta, (nr, nz) = self._n_theta, self._grid.shape
        phi = Output("out", out, (n_theta, nr, nz), _AXES)
        if not field:
            if out_er is not None or out_ez is not None or out_etheta is not None:
                raise _core.Error("an array for the field is given, so pass field=True")
            with self._turn:
                offset, fluxes, potentials = self._native.solve(source, phi.target, values)
            return Solution(
                phi.finish(), None, None, offset, as_array(fluxes), as_array(potentials)
            )
        er = Output("out_er", out_er, (n_theta, nr + 1, nz), _AXES)
        ez = Output("out_ez", out_ez, (n_theta, nr, nz + 1), _AXES)
        etheta = Output("out_etheta", out_etheta, (n_theta, nr, nz), _AXES)
        on_metal = np.empty((n_theta, len(self._surface)))
        on_dielectrics = np.empty((n_theta, len(self._interface)))
        with self._turn:
            offset, fluxes, potentials = self._native.solve_field(
                source, phi.target, er.target, ez.target, etheta.target, values
            )
            self._native.fill_surface_field(on_metal)
            self._native.fill_interface_field(on_dielectrics)
        return Solution(
            potential=phi.finish(),
            er=er.finish(),
            ez=ez.finish(),
            etheta=etheta.finish(),
            source_offset=offset,
            electrode_fluxes=as_array(fluxes),
            electrode_potentials=as_array(potentials),
            surface_field=on_metal,
            interface_field=on_dielectrics,
        )
