"""Grids."""

from collections.abc import Callable
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, as_input
from ._caching import cached_property
from ._numbers import integer, real


def fast_size(nz: int) -> int:
    """The smallest size >= nz that transforms quickly."""
    return _core.fast_size(integer("nz", nz))


def fast_node_count(nz: int) -> int:
    """The smallest number of nodes >= nz that transforms quickly."""
    return _core.fast_node_count(integer("nz", nz))


def _coordinates(name: str, values: ArrayLike) -> list[float]:
    coordinates: list[float] = as_input(name, values, 1).tolist()
    return coordinates


def _table(fill: Callable[[Array], None], count: int) -> Array:
    table = np.empty(count)
    fill(table)
    table.flags.writeable = False
    return table


class Grid:
    """The points of a cylinder or an annulus at which values sit: the centres of cells, or nodes.

    Each point owns the finite volume between its four faces. Make a grid with `uniform`,
    `from_faces`, `from_nodes`, `stretched` or `graded`. A grid and its arrays are read-only.
    """

    __module__ = "axipoisson"

    def __init__(self, native: _core.Grid, /, *other: object) -> None:
        if not isinstance(native, _core.Grid):
            raise TypeError(
                "make a grid with Grid.uniform, Grid.from_faces, Grid.from_nodes, Grid.stretched "
                "or Grid.graded"
            )
        self._native = native
        self._shape = (native.nr(), native.nz())

    @staticmethod
    def uniform(nr: int, nz: int, radius: float, length: float) -> "Grid":
        """nr by nz equal cells, from the axis to `radius` and from z = 0 to `length`."""
        counts = integer("nr", nr), integer("nz", nz)
        return Grid(_core.Grid.uniform(*counts, real("radius", radius), real("length", length)))

    @overload
    @staticmethod
    def from_faces(radial_faces: ArrayLike, nz: int, length: float) -> "Grid": ...

    @overload
    @staticmethod
    def from_faces(radial_faces: ArrayLike, axial_faces: ArrayLike) -> "Grid": ...

    @staticmethod  # type: ignore[misc]
    def from_faces(
        radial_faces: ArrayLike, nz: Any = None, length: Any = None, *, axial_faces: Any = None
    ) -> "Grid":
        """Cells between increasing faces. A first radial face above zero makes an annulus.

        `from_faces(radial_faces, axial_faces)` takes any spacing and any first z. Spacings that
        differ only by the rounding of their coordinates, also to float32, are made equal.
        `from_faces(radial_faces, nz, length)` takes nz equal cells from z = 0 to `length`.
        """
        radial = _coordinates("radial_faces", radial_faces)
        if axial_faces is None and length is None and nz is not None and not np.isscalar(nz):
            nz, axial_faces = None, nz
        if axial_faces is not None and nz is None and length is None:
            return Grid(_core.Grid.from_faces(radial, _coordinates("axial_faces", axial_faces)))
        if axial_faces is not None or nz is None or length is None:
            raise TypeError("after radial_faces, give either axial_faces, or both nz and length")
        return Grid(_core.Grid.from_faces(radial, integer("nz", nz), real("length", length)))

    @staticmethod
    def from_nodes(radial_nodes: ArrayLike, axial_nodes: ArrayLike) -> "Grid":
        """Values sit on these points, those on the sides included.

        The faces are the sides and the midpoints between nodes. Spacings are as in `from_faces`.
        """
        radial = _coordinates("radial_nodes", radial_nodes)
        return Grid(_core.Grid.from_nodes(radial, _coordinates("axial_nodes", axial_nodes)))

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

    @staticmethod
    def graded(
        *,
        dr: float,
        uniform_radius: float,
        radius: float,
        dz: float,
        uniform_from: float,
        uniform_to: float,
        z_from: float,
        z_to: float,
        growth: float,
        axial_growth: float | None = None,
    ) -> "Grid":
        """Cells that are stretched along r, and likewise graded towards both ends along z.

        They are `dz` high from `uniform_from` to `uniform_to`, and grow from there to `z_from` and
        `z_to` by at most `axial_growth` each, which by default is the radial `growth`.
        """
        stretching = [
            real("dr", dr),
            real("uniform_radius", uniform_radius),
            real("growth", growth),
            real("radius", radius),
        ]
        grading = [
            real("dz", dz),
            real("uniform_from", uniform_from),
            real("uniform_to", uniform_to),
            stretching[2] if axial_growth is None else real("axial_growth", axial_growth),
            real("z_from", z_from),
            real("z_to", z_to),
        ]
        return Grid(_core.Grid.graded(stretching, grading))

    @property
    def on_nodes(self) -> bool:
        """Whether values sit on nodes, and not at the centres of cells."""
        return self._native.on_nodes()

    @property
    def is_uniform_along_z(self) -> bool:
        """Whether the points are equally spaced along z."""
        return self._native.is_uniform_along_z()

    @property
    def has_equal_heights(self) -> bool:
        """Whether the points are cells of one height, so that `dz` and `volumes` have an answer."""
        return self._native.has_equal_heights()

    @property
    def shape(self) -> tuple[int, int]:
        """(nr, nz), the shape of a source or a potential."""
        return self._shape

    @property
    def nr(self) -> int:
        """The number of points along r."""
        return self._shape[0]

    @property
    def nz(self) -> int:
        """The number of points along z."""
        return self._shape[1]

    @property
    def size(self) -> int:
        """The number of points."""
        return self.nr * self.nz

    @property
    def radius(self) -> float:
        """The radius of the outer face."""
        return self._native.radius()

    @property
    def length(self) -> float:
        """The distance from the bottom face to the top one."""
        return self._native.length()

    @property
    def dz(self) -> float:
        """The height of every cell. It needs `has_equal_heights`."""
        self._require_equal_heights("dz", "cell_heights")
        return self._native.dz()

    @cached_property
    def dr(self) -> Array:
        """The nr distances between radial faces."""
        return _table(self._native.fill_dr, self.nr)

    @cached_property
    def r(self) -> Array:
        """The nr radii of the points."""
        return _table(self._native.fill_r, self.nr)

    @cached_property
    def z(self) -> Array:
        """The nz heights of the points."""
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
        """The volume of a cell in each of the nr rows. It needs `has_equal_heights`."""
        self._require_equal_heights("volumes", "cell_volumes")
        return _table(self._native.fill_volumes, self.nr)

    @cached_property
    def cell_heights(self) -> Array:
        """The nz distances between axial faces."""
        return _table(self._native.fill_cell_heights, self.nz)

    @cached_property
    def cell_volumes(self) -> Array:
        """The volume that each point owns, of shape (nr, nz): the whole ring between its faces."""
        areas = np.pi * (self.r_faces[:-1] + self.r_faces[1:]) * self.dr
        volumes = np.outer(areas, self.cell_heights)
        volumes.flags.writeable = False
        return volumes

    def _require_equal_heights(self, asked: str, remedy: str) -> None:
        if not self.has_equal_heights:
            has = "nodes, whose volumes end at the sides" if self.on_nodes else "cells of several"
            raise _core.Error(
                f"{asked} needs cells of one height, but this grid has {has}; use {remedy}"
            )

    def __reduce__(self) -> tuple[Any, ...]:
        if self.on_nodes:
            return Grid.from_nodes, (self.r, self.z)
        if self.has_equal_heights and self.z_faces[0] == 0:
            return Grid.from_faces, (self.r_faces, self.nz, self.length)
        return Grid.from_faces, (self.r_faces, self.z_faces)

    def __repr__(self) -> str:
        return (
            f"<Grid of {self.nr} x {self.nz} {'nodes' if self.on_nodes else 'cells'}, r from "
            f"{self.r_faces[0]:g} to {self.radius:g}, z from {self.z_faces[0]:g} to "
            f"{self.z_faces[-1]:g}>"
        )
