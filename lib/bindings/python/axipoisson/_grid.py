"""Grids."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, as_input
from ._caching import cached_property
from ._numbers import integer, real


def fast_size(nz: int) -> int:
    """The smallest size >= nz that transforms quickly."""
    return _core.fast_size(integer("nz", nz))


def _table(fill: Callable[[Array], None], count: int) -> Array:
    table = np.empty(count)
    fill(table)
    table.flags.writeable = False
    return table


class Grid:
    """The cells of a cylinder or an annulus: any spacing along r, uniform along z.

    Make one with `uniform`, `from_faces` or `stretched`. A grid and its arrays are read-only.
    """

    __module__ = "axipoisson"

    def __init__(self, native: _core.Grid, /, *other: object) -> None:
        if not isinstance(native, _core.Grid):
            raise TypeError("make a grid with Grid.uniform, Grid.from_faces or Grid.stretched")
        self._native = native
        self._shape = (native.nr(), native.nz())

    @staticmethod
    def uniform(nr: int, nz: int, radius: float, length: float) -> "Grid":
        """nr by nz equal cells, from the axis to `radius` and from z = 0 to `length`."""
        counts = integer("nr", nr), integer("nz", nz)
        return Grid(_core.Grid.uniform(*counts, real("radius", radius), real("length", length)))

    @staticmethod
    def from_faces(radial_faces: ArrayLike, nz: int, length: float) -> "Grid":
        """Cells between increasing radial faces. A first face above zero makes an annulus."""
        faces = as_input("radial_faces", radial_faces, 1).tolist()
        return Grid(_core.Grid.from_faces(faces, integer("nz", nz), real("length", length)))

    @staticmethod
    def stretched(
        dr: float, uniform_radius: float, growth: float, radius: float, nz: int, length: float
    ) -> "Grid":
        """Cells `dr` wide out to `uniform_radius`, each further one up to `growth` times wider."""
        return Grid(
            _core.Grid.stretched(
                real("dr", dr),
                real("uniform_radius", uniform_radius),
                real("growth", growth),
                real("radius", radius),
                integer("nz", nz),
                real("length", length),
            )
        )

    @property
    def shape(self) -> tuple[int, int]:
        """(nr, nz), the shape of a source or a potential."""
        return self._shape

    @property
    def nr(self) -> int:
        """The number of cells along r."""
        return self._shape[0]

    @property
    def nz(self) -> int:
        """The number of cells along z."""
        return self._shape[1]

    @property
    def size(self) -> int:
        """The number of cells."""
        return self.nr * self.nz

    @property
    def radius(self) -> float:
        """The radius of the outer face."""
        return self._native.radius()

    @property
    def length(self) -> float:
        """The height of the top face; the bottom one is at z = 0."""
        return self._native.length()

    @property
    def dz(self) -> float:
        """The height of every cell."""
        return self._native.dz()

    @cached_property
    def dr(self) -> Array:
        """The nr widths of the cells."""
        return _table(self._native.fill_dr, self.nr)

    @cached_property
    def r(self) -> Array:
        """The nr radii of the cell centres."""
        return _table(self._native.fill_r, self.nr)

    @cached_property
    def z(self) -> Array:
        """The nz heights of the cell centres."""
        return _table(self._native.fill_z, self.nz)

    @cached_property
    def r_faces(self) -> Array:
        """The nr + 1 radii of the faces."""
        return _table(self._native.fill_r_faces, self.nr + 1)

    @cached_property
    def z_faces(self) -> Array:
        """The nz + 1 heights of the faces."""
        return _table(self._native.fill_z_faces, self.nz + 1)

    @cached_property
    def volumes(self) -> Array:
        """The volume of a cell in each of the nr rows: the whole ring, 2 pi r dr dz."""
        return _table(self._native.fill_volumes, self.nr)

    def __reduce__(self) -> tuple[Any, ...]:
        return Grid.from_faces, (self.r_faces, self.nz, self.length)

    def __repr__(self) -> str:
        return (
            f"<Grid of {self.nr} x {self.nz} cells, r from {self.r_faces[0]:g} to "
            f"{self.radius:g}, z from 0 to {self.length:g}>"
        )
