"""The solver."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Output, as_input, as_side
from ._electrode import Electrode
from ._grid import Grid
from ._numbers import instance, integer, real, refusal
from ._on_grid import OnGrid, rebuildable
from ._options import (
    Boundary,
    Closure,
    InstructionSet,
    Planning,
    RadialSolver,
    native_options,
)

_NO_FLUXES = np.empty(0)


def _as_array(fluxes: list[float]) -> Array:
    # A solve leaves the caches cold, so that each call into NumPy costs many microseconds.
    return np.array(fluxes) if fluxes else _NO_FLUXES


@dataclass(eq=False, slots=True)
class Solution:
    """What a solve found.

    Attributes:
        potential: phi at the grid's points, of shape (nr, nz).
        er: -dphi/dr on the radial faces, of shape (nr + 1, nz); None without field=True.
        ez: -dphi/dz on the axial faces, of shape (nr, nz + 1); None without field=True.
        source_offset: The constant taken off source_scale f to make a singular problem solvable.
        electrode_fluxes: The integral of E.n over each electrode: its charge over epsilon_0.
    """

    potential: Array
    er: Array | None
    ez: Array | None
    source_offset: float
    electrode_fluxes: Array


class Solver(OnGrid):
    """Solves laplacian(phi) - screening**2 phi = source_scale f for any number of sources.

    All planning and factoring happen here, once. Threads that share a solver take turns; give each
    its own to run them side by side.

    Args:
        grid: The cells or nodes.
        inner, outer, bottom, top: The kind of each side: "dirichlet", "neumann", "periodic" (both
            ends together) or "free" (the grid continues for ever, or inward to the axis). The axis
            itself must be "neumann".
        screening: An inverse length.
        source_scale: -1 / epsilon_0 if f is a charge density.
        electrodes: The conductors inside the domain.
        threads: The OpenMP threads of one solve.
        planning: "measure" lets FFTW time its candidates; the last bits may then vary by run.
        radial_solver: "lapack" calls dpttrs for each mode, which is slower.
        closure: "exact" gives the infinitely wide grid's answer, and "bessel" uses the formula of
            Malagón-Romero and Luque.
        instruction_set: "baseline", "avx2" or "avx512", in place of the best one available.
        azimuthal_mode: m, any real number from 0 up, which adds -m**2 phi / r**2.
        order: 2 or 4, the power of the spacing by which errors fall. Order 4 needs equal spacing,
            no bodies, and a smooth source that is given by its values at the grid's points.
    """

    __module__ = "axipoisson"

    @rebuildable
    def __init__(
        self,
        grid: Grid,
        inner: Boundary = "neumann",
        outer: Boundary = "free",
        bottom: Boundary = "dirichlet",
        top: Boundary = "dirichlet",
        screening: float = 0.0,
        source_scale: float = 1.0,
        electrodes: Iterable[Electrode] = (),
        threads: int = 1,
        planning: Planning = "estimate",
        radial_solver: RadialSolver = "vectorized",
        closure: Closure = "exact",
        instruction_set: InstructionSet = "automatic",
        *,
        azimuthal_mode: float = 0.0,
        order: int = 2,
    ) -> None:
        super().__init__(grid)
        if not isinstance(electrodes, Iterable):
            raise refusal("electrodes", electrodes, "a sequence of axipoisson.Electrode")
        shapes = [instance("an entry of electrodes", shape, Electrode) for shape in electrodes]
        self._electrode_count = len(shapes)
        self._native = _core.Solver(
            grid._native,
            _core.Boundaries(inner, outer, bottom, top),
            real("screening", screening),
            real("source_scale", source_scale),
            [shape._native for shape in shapes],
            real("azimuthal_mode", azimuthal_mode),
            integer("order", order, bits=32),
            native_options(threads, planning, radial_solver, closure, instruction_set),
        )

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
    ) -> Solution:
        """Finds the potential of a source, and the field too if `field` is true.

        Args:
            f: The source, of shape (nr, nz). A float64 array is used as it is, whatever its
                strides; any other real array is converted, unless that would round it.
            inner, outer, bottom, top: One number, or a value for each face: the potential on a
                Dirichlet side, and its derivative along +r or +z on a Neumann one.
            electrodes: The potential of each electrode. With None, all are grounded.
            out: A float64 array for the potential. It may be `f`.
            field: Whether to find E = -grad phi on the faces.
            out_er, out_ez: Float64 arrays for the field; they need field=True.

        Raises:
            Error: For a bad argument, before any output is written.
        """
        source = as_input("f", f, 2)
        values = (
            as_side("inner", inner),
            as_side("outer", outer),
            as_side("bottom", bottom),
            as_side("top", top),
            0.0 if electrodes is None else self._potentials(electrodes),
        )
        nr, nz = self._grid.shape
        phi = Output("out", out, (nr, nz))
        if not field:
            if out_er is not None or out_ez is not None:
                raise _core.Error("out_er or out_ez is given but field is false; pass field=True")
            with self._turn:
                offset, fluxes = self._native.solve(source, phi.target, values)
            return Solution(phi.finish(), None, None, offset, _as_array(fluxes))
        er = Output("out_er", out_er, (nr + 1, nz))
        ez = Output("out_ez", out_ez, (nr, nz + 1))
        with self._turn:
            offset, fluxes = self._native.solve_field(
                source, phi.target, er.target, ez.target, values
            )
        return Solution(phi.finish(), er.finish(), ez.finish(), offset, _as_array(fluxes))

    def _potentials(self, electrodes: ArrayLike) -> Array:
        potentials = np.atleast_1d(as_side("electrodes", electrodes))
        if potentials.size != self._electrode_count:
            raise _core.Error(
                f"electrodes has {potentials.size} potentials; it must have "
                f"{self._electrode_count}, one for each of the solver's electrodes"
            )
        return potentials
