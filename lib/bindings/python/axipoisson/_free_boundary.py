"""The boundary step alone."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from . import _core, _options
from ._arrays import Array, as_row, as_side
from ._grid import Grid
from ._numbers import real
from ._on_grid import OnGrid, rebuildable


class FreeBoundary(OnGrid):
    """Gives a free outer side to a host that has its own solver.

    The arguments are those of `Solver`; the ends must be closed or periodic. Arrays hold one value
    for each of the nz outer faces.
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
        closure: _options.Closure = "exact",
        planning: _options.Planning = "estimate",
        instruction_set: _options.InstructionSet = "automatic",
    ) -> None:
        super().__init__(grid)
        self._native = _core.FreeBoundary(
            grid._native,
            _core.Boundaries(inner, "free", bottom, top),
            real("screening", screening),
            real("azimuthal_mode", azimuthal_mode),
            _core.Options(1, planning, "vectorized", closure, instruction_set),
        )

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
        values = (0.0, 0.0, as_side("bottom", bottom), as_side("top", top), 0.0)
        with self._turn:
            step(row, row, values)
        return row
