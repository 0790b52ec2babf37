"""Dielectrics."""

from typing import Any

from numpy.typing import ArrayLike

from . import _core
from ._arrays import as_input
from ._level_sets import LevelSet, checked_level_set, reduced
from ._numbers import real


class Dielectric:
    """A body with a relative permittivity.

    Make one with `layer`, `tube`, `sphere`, `from_outline` or `from_level_set`. Dielectrics may
    touch, but not overlap. An electrode displaces any dielectric that it lies in.
    """

    __module__ = "axipoisson"

    def __init__(
        self, native: _core.Dielectric, recipe: tuple[Any, ...], callback: LevelSet | None = None, /
    ) -> None:
        if not isinstance(native, _core.Dielectric):
            raise TypeError("make a dielectric with Dielectric.layer, .sphere or the like")
        self._native = native
        self._recipe = recipe  # The factory and its arguments.
        self._callback = callback  # The native dielectric only borrows it.

    @staticmethod
    def layer(z_from: float, z_to: float, permittivity: float) -> "Dielectric":
        """All r between two heights. A limit may be infinite."""
        given = real("z_from", z_from), real("z_to", z_to), real("permittivity", permittivity)
        return Dielectric(_core.Dielectric.layer(*given), (Dielectric.layer, given))

    @staticmethod
    def tube(r_from: float, r_to: float, permittivity: float) -> "Dielectric":
        """All z between two radii. `r_from` = 0 makes a rod, and `r_to` may be infinite."""
        given = real("r_from", r_from), real("r_to", r_to), real("permittivity", permittivity)
        return Dielectric(_core.Dielectric.tube(*given), (Dielectric.tube, given))

    @staticmethod
    def sphere(z: float, radius: float, permittivity: float) -> "Dielectric":
        """A ball centred on the axis."""
        given = real("z", z), real("radius", radius), real("permittivity", permittivity)
        return Dielectric(_core.Dielectric.sphere(*given), (Dielectric.sphere, given))

    @staticmethod
    def from_outline(r: ArrayLike, z: ArrayLike, permittivity: float) -> "Dielectric":
        """A polygon in the (r, z) plane, turned about the axis, as for an `Electrode`."""
        corners = as_input("r", r, 1).tolist(), as_input("z", z, 1).tolist()
        given = *corners, real("permittivity", permittivity)
        return Dielectric(_core.Dielectric.from_outline(*given), (Dielectric.from_outline, given))

    @staticmethod
    def from_level_set(function: LevelSet, permittivity: float) -> "Dielectric":
        """The points where function(r, z) < 0, as for an `Electrode`."""
        callback, value = checked_level_set(function), real("permittivity", permittivity)
        recipe = Dielectric.from_level_set, (function, value)
        return Dielectric(_core.Dielectric.from_level_set(callback, value), recipe, callback)

    @property
    def permittivity(self) -> float:
        """Relative to that of a vacuum."""
        return self._native.permittivity()

    def level_set(self, r: float, z: float) -> float:
        """A number that is negative inside the body."""
        return self._native.level_set(real("r", r), real("z", z))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(self._recipe)

    def __repr__(self) -> str:
        factory, arguments = self._recipe
        return f"{factory.__qualname__}({', '.join(map(repr, arguments))})"
