"""What the solvers that take electrodes and dielectrics have in common."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Array, as_side
from ._dielectric import Dielectric
from ._electrode import Electrode
from ._numbers import instance, integer, real, refusal
from ._on_grid import OnGrid

Body = TypeVar("Body", Electrode, Dielectric)

NO_VALUES = np.empty(0)


@dataclass(frozen=True, eq=False)
class Surface:
    """Points on the surfaces of bodies: one for each piece of a surface that lies in one cell.

    Attributes:
        r, z: Where the points are.
        normal_r, normal_z: The unit normal, which points out of the body.
        area: That of the whole ring which a point stands for.
        body: The body's index among the solver's electrodes or dielectrics.
    """

    __module__ = "axipoisson"

    r: Array
    z: Array
    normal_r: Array
    normal_z: Array
    area: Array
    body: NDArray[np.intp]

    def __len__(self) -> int:
        return len(self.r)


def _read_only(values: list[Any], kind: type) -> NDArray[Any]:
    array: NDArray[Any] = np.array(values, dtype=kind)
    array.flags.writeable = False
    return array


def _as_surface(native: _core.Surface) -> Surface:
    r, z, normal_r, normal_z, area = (
        _read_only(values, float)
        for values in (native.r, native.z, native.normal_r, native.normal_z, native.area)
    )
    return Surface(r, z, normal_r, normal_z, area, _read_only(native.body, np.intp))


def bodies(name: str, given: Iterable[Body], kind: type[Body]) -> list[Body]:
    """The caller keeps the list while the library uses it, since that only borrows level sets."""
    if not isinstance(given, Iterable):
        raise refusal(name, given, f"a sequence of axipoisson.{kind.__name__}")
    return [instance(f"an entry of {name}", body, kind) for body in given]


def as_array(values: list[float]) -> Array:
    # A solve leaves the caches cold, so that each call into NumPy costs many microseconds.
    return np.array(values) if values else NO_VALUES


def fetched(fill: Callable[[Array], None], count: int) -> Array:
    if count == 0:
        return NO_VALUES
    values = np.empty(count)
    fill(values)
    return values


class WithBodies(OnGrid):
    """A solver that takes electrodes and dielectrics."""

    def _problem(
        self,
        sides: tuple[str, str, str, str],
        screening: float,
        source_scale: float,
        electrodes: Iterable[Electrode],
        azimuthal_mode: float,
        dielectrics: Iterable[Dielectric],
        order: int,
    ) -> _core.Problem:
        metal = bodies("electrodes", electrodes, Electrode)
        filling = bodies("dielectrics", dielectrics, Dielectric)
        self._electrode_count = len(metal)
        self._bodies = (*metal, *filling)  # The problem only borrows their level sets.
        return _core.Problem(
            self._grid._native,
            _core.Boundaries(*sides),
            real("screening", screening),
            real("source_scale", source_scale),
            [body._native for body in metal],
            real("azimuthal_mode", azimuthal_mode),
            [body._native for body in filling],
            integer("order", order, bits=32),
        )

    def _note_surfaces(self, surface: _core.Surface, interface: _core.Surface) -> None:
        self._surface, self._interface = _as_surface(surface), _as_surface(interface)

    @property
    def surface(self) -> Surface:
        """Points on the electrodes."""
        return self._surface

    @property
    def interface(self) -> Surface:
        """Points on the dielectrics.

        A face that two of them share belongs to the first, and what lies on a closed side or on
        metal is left out.
        """
        return self._interface

    def _potentials(self, electrodes: ArrayLike | None) -> float | Array:
        if electrodes is None:
            return 0.0
        potentials = np.atleast_1d(as_side("electrodes", electrodes))
        if potentials.size != self._electrode_count:
            raise _core.Error(
                f"electrodes has {potentials.size} potentials; it must have "
                f"{self._electrode_count}, one for each of the solver's electrodes"
            )
        return potentials
