"""The solver."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Output, as_input, as_side
from ._bodies import NO_VALUES, WithBodies, as_array, fetched
from ._dielectric import Dielectric
from ._electrode import Electrode
from ._grid import Grid
from ._numbers import real
from ._on_grid import rebuildable
from ._options import (
    Boundary,
    Closure,
    InstructionSet,
    Planning,
    RadialSolver,
    native_options,
)


@dataclass(eq=False, slots=True)
class Solution:
    """What a solve found.

    Attributes:
        potential: phi at the grid's points, of shape (nr, nz).
        er: -dphi/dr on the radial faces, of shape (nr + 1, nz); None without field=True.
        ez: -dphi/dz on the axial faces, of shape (nr, nz + 1); None without field=True.
        source_offset: The constant taken off source_scale f to make a singular problem solvable.
        electrode_fluxes: The integral of epsilon E.n over each electrode, or charge / epsilon_0.
        electrode_potentials: That of each electrode: given, or found if it floats.
        surface_field: E.n at the points of `Solver.surface`; None without field=True.
        interface_field: E.n just outside those of `Solver.interface`; None without field=True.
        etheta: -dphi/dtheta / r, from a `Solver3d` with field=True; else None. There the potential
            and all fields have one more axis in front, that of the angle.
    """

    potential: Array
    er: Array | None
    ez: Array | None
    source_offset: float
    electrode_fluxes: Array
    electrode_potentials: Array = field(default_factory=lambda: NO_VALUES)
    surface_field: Array | None = None
    interface_field: Array | None = None
    etheta: Array | None = None

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        # What release 1.0.0 pickled has only the first five.
        Solution.__init__(self, **state[1])


class Solver(WithBodies):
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
        dielectrics: With these, laplacian(phi) stands for div(epsilon grad phi).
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
        dielectrics: Iterable[Dielectric] = (),
        order: int = 2,
    ) -> None:
        super().__init__(grid)
        sides = (inner, outer, bottom, top)
        problem = self._problem(
            sides, screening, source_scale, electrodes, azimuthal_mode, dielectrics, order
        )
        options = native_options(threads, planning, radial_solver, closure, instruction_set)
        self._native = _core.Solver(problem, options)
        self._note_surfaces(self._native.surface(), self._native.interface())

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
        applied_field: float = 0.0,
        surface_charge: ArrayLike = 0.0,
    ) -> Solution:
        """Finds the potential of a source, and the field too if `field` is true.

        Args:
            f: The source, of shape (nr, nz). A float64 array is used as it is, whatever its
                strides; any other real array is converted, unless that would round it.
            inner, outer, bottom, top: One number, or a value for each face: the potential on a
                Dirichlet side, and its derivative along +r or +z on a Neumann one.
            electrodes: The potential of each electrode, or its flux if it floats. With None, all
                are zero.
            out: A float64 array for the potential. It may be `f`.
            field: Whether to find E = -grad phi on the faces.
            out_er, out_ez: Float64 arrays for the field; they need field=True.
            applied_field: The uniform E_z in vacuum far away. It needs a free end and a free outer
                side.
            surface_charge: One number, or one for each point of `interface`. Across a surface,
                epsilon dphi/dn outside less that inside is source_scale times this.

        Raises:
            Error: For a bad argument, before any output is written.
        """
        source = as_input("f", f, 2)
        values = (
            as_side("inner", inner),
            as_side("outer", outer),
            as_side("bottom", bottom),
            as_side("top", top),
            self._potentials(electrodes),
            real("applied_field", applied_field),
            as_side("surface_charge", surface_charge),
        )
        nr, nz = self._grid.shape
        phi = Output("out", out, (nr, nz))
        if not field:
            if out_er is not None or out_ez is not None:
                raise _core.Error("out_er or out_ez is given but field is false; pass field=True")
            with self._turn:
                offset, fluxes, potentials = self._native.solve(source, phi.target, values)
            return Solution(
                phi.finish(), None, None, offset, as_array(fluxes), as_array(potentials)
            )
        er = Output("out_er", out_er, (nr + 1, nz))
        ez = Output("out_ez", out_ez, (nr, nz + 1))
        with self._turn:
            offset, fluxes, potentials = self._native.solve_field(
                source, phi.target, er.target, ez.target, values
            )
            on_metal = fetched(self._native.fill_surface_field, len(self._surface))
            on_dielectrics = fetched(self._native.fill_interface_field, len(self._interface))
        return Solution(
            phi.finish(),
            er.finish(),
            ez.finish(),
            offset,
            as_array(fluxes),
            as_array(potentials),
            on_metal,
            on_dielectrics,
        )
