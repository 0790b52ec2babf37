"""Helmholtz models of photoionization."""

from collections.abc import Iterable
from typing import NamedTuple

from numpy.typing import ArrayLike

from . import _core, _options
from ._arrays import Array, Output, as_input
from ._grid import Grid
from ._numbers import integer, real, refusal
from ._on_grid import OnGrid, rebuildable


class PhotoionizationTerm(NamedTuple):
    """One term S: laplacian(S) - screening**2 S = -coefficient I, in 1/m and 1/m**2."""

    screening: float
    coefficient: float


def bourdon_two_term(oxygen_pressure: float) -> list[PhotoionizationTerm]:
    """The two-term fit of Bourdon et al. (2007) for air, at a partial pressure of oxygen in Pa."""
    fit = _core.bourdon_two_term(real("oxygen_pressure", oxygen_pressure))
    return [PhotoionizationTerm(*term) for term in fit]


def bourdon_three_term(oxygen_pressure: float) -> list[PhotoionizationTerm]:
    """The three-term fit of Bourdon et al. (2007), at a partial pressure of oxygen in Pa."""
    fit = _core.bourdon_three_term(real("oxygen_pressure", oxygen_pressure))
    return [PhotoionizationTerm(*term) for term in fit]


class Photoionization(OnGrid):
    """The sum of several screened solves of one source. All boundary data are zero.

    `terms` are (screening, coefficient) pairs, such as those of `bourdon_three_term`. The other
    arguments are those of `Solver`.
    """

    __module__ = "axipoisson"

    @rebuildable
    def __init__(
        self,
        grid: Grid,
        terms: Iterable[tuple[float, float]],
        *,
        inner: _options.Boundary = "neumann",
        outer: _options.Boundary = "free",
        bottom: _options.Boundary = "dirichlet",
        top: _options.Boundary = "dirichlet",
        threads: int = 1,
        planning: _options.Planning = "estimate",
        radial_solver: _options.RadialSolver = "vectorized",
        closure: _options.Closure = "exact",
        instruction_set: _options.InstructionSet = "automatic",
        order: int = 2,
    ) -> None:
        super().__init__(grid)
        try:
            pairs = [(screening, coefficient) for screening, coefficient in terms]
        except (TypeError, ValueError) as error:
            raise refusal("terms", terms, "a sequence of (screening, coefficient) pairs") from error
        self._native = _core.Photoionization(
            grid._native,
            [(real("screening", first), real("coefficient", second)) for first, second in pairs],
            _core.Boundaries(inner, outer, bottom, top),
            _options.native_options(threads, planning, radial_solver, closure, instruction_set),
            integer("order", order, bits=32),
        )

    def solve(self, emission: ArrayLike, out: Array | None = None) -> Array:
        """The ionization rate for the emission I. Both have shape (nr, nz); `out` may be I."""
        source = as_input("emission", emission, 2)
        rate = Output("out", out, self._grid.shape)
        with self._turn:
            self._native.solve(source, rate.target)
        return rate.finish()
