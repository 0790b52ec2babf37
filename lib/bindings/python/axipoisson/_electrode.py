"""Electrodes."""

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from . import _core
from ._arrays import as_input
from ._level_sets import checked_level_set, reduced
from ._numbers import real


class Electrode:
    """The shape of a conductor inside the domain. Each solve gives its potential or its flux.

    Make one with `sphere`, `rod`, `from_outline` or `from_level_set`.
    """

    __module__ = "axipoisson"

    def __init__(
        self,
        native: _core.Electrode,
        recipe: tuple[Any, ...],
        callback: Callable[[float, float], float] | None = None,
        /,
    ) -> None:
        if not isinstance(native, _core.Electrode):
            raise TypeError("make an electrode with Electrode.sphere, .rod or the like")
        self._native = native
        self._recipe = recipe  # The factory and its arguments.
        self._callback = callback  # The native electrode only borrows it.

    @staticmethod
    def sphere(z: float, radius: float) -> "Electrode":
        """A ball centred on the axis."""
        sizes = real("z", z), real("radius", radius)
        return Electrode(_core.Electrode.sphere(*sizes), (Electrode.sphere, sizes))

    @staticmethod
    def rod(z_from: float, z_to: float, radius: float) -> "Electrode":
        """All points within `radius` of the axis between `z_from` and `z_to`."""
        sizes = real("z_from", z_from), real("z_to", z_to), real("radius", radius)
        return Electrode(_core.Electrode.rod(*sizes), (Electrode.rod, sizes))

    @staticmethod
    def from_outline(r: ArrayLike, z: ArrayLike) -> "Electrode":
        """A polygon in the (r, z) plane, turned about the axis.

        It may run either way round, repeat its first point and have edges on the axis, but not
        cross itself or have r < 0.
        """
        corners = as_input("r", r, 1).tolist(), as_input("z", z, 1).tolist()
        return Electrode(_core.Electrode.from_outline(*corners), (Electrode.from_outline, corners))

    @staticmethod
    def from_level_set(function: Callable[[float, float], float]) -> "Electrode":
        """The points where function(r, z) < 0; the function need not be a distance.

        A solver calls it with floats, only while it is being built, copied or pickled. What it
        raises passes through.
        """
        callback = checked_level_set(function)
        recipe = Electrode.from_level_set, (function,)
        return Electrode(_core.Electrode.from_level_set(callback), recipe, callback)

    def floating(self) -> "Electrode":
        """The same shape, connected to nothing.

        Its entry in a solve's `electrodes` is then its flux, charge / epsilon_0, and the solve
        finds its potential.
        """
        return Electrode(self._native.floating(), (Electrode.floating, (self,)), self._callback)

    @property
    def is_floating(self) -> bool:
        """Whether it came from `floating`."""
        return self._native.is_floating()

    def level_set(self, r: float, z: float) -> float:
        """A number that is negative inside the metal."""
        return self._native.level_set(real("r", r), real("z", z))

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(self._recipe)

    def __repr__(self) -> str:
        factory, arguments = self._recipe
        return f"{factory.__qualname__}({', '.join(map(repr, arguments))})"
