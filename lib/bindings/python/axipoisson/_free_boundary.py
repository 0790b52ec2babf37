"""The boundary step alone."""

from collections.abc import Callable, Iterable

from numpy.typing import ArrayLike

from . import _core, _options
from ._arrays import Array, as_row, as_side
from ._bodies import bodies
from ._dielectric import Dielectric
from ._grid import Grid
from ._numbers import real
from ._on_grid import OnGrid, rebuildable


class FreeBoundary(OnGrid):
    """Gives a free outer side to a host that has its own solver.

    The arguments are those of `Solver`; the ends must be closed or periodic, z equally spaced, and
    any dielectrics tubes. Arrays hold one value for each of the nz outer faces or nodes.
    """

    __module__ = "axipoisson"

    @rebuildable
    def __init__(
        self,
        grid: Grid,
        *,
        inner: _options.Boundary = "neumann",
        bottom: _options.Boundary = "dirichlet",
        top: _options.Boundary = "dirichlet",
        screening: float = 0.0,
        azimuthal_mode: float = 0.0,
        dielectrics: Iterable[Dielectric] = (),
        closure: _options.Closure = "exact",
        planning: _options.Planning = "estimate",
        instruction_set: _options.InstructionSet = "automatic",
    ) -> None:
        super().__init__(grid)
        tubes = bodies("dielectrics", dielectrics, Dielectric)
        problem = _core.Problem(
            grid._native,
            _core.Boundaries(inner, "free", bottom, top),
            real("screening", screening),
            1.0,
            [],
            real("azimuthal_mode", azimuthal_mode),
            [tube._native for tube in tubes],
            2,
        )
        options = _core.Options(1, planning, "vectorized", closure, instruction_set)
        self._native = _core.FreeBoundary(problem, options)

    def wall_values(
        self, wall_derivative: ArrayLike, *, bottom: ArrayLike = 0.0, top: ArrayLike = 0.0
    ) -> Array:
        """The wall values for the host's second solve.

        `wall_derivative` is dphi/dr on the wall of the host's solution with phi = 0 there, which
        is -2 phi[-1] / dr. `bottom` and `top` are the data on the ends.
        """
        row = as_row("wall_derivative", wall_derivative)
        return self._map(self._native.wall_values, row, bottom, top)

    def ghost_values(
        self, last_row: ArrayLike, *, bottom: ArrayLike = 0.0, top: ArrayLike = 0.0
    ) -> Array:
        """The potential in the ghost cells past the free side, given that in the last row."""
        return self._map(self._native.ghost_values, as_row("last_row", last_row), bottom, top)

    def _map(
        self,
        step: Callable[[Array, Array, tuple[float | Array, ...]], None],
        row: Array,
        bottom: ArrayLike,
        top: ArrayLike,
    ) -> Array:
        values = (0.0, 0.0, as_side("bottom", bottom), as_side("top", top), 0.0, 0.0, 0.0)
        with self._turn:
            step(row, row, values)
        return row
