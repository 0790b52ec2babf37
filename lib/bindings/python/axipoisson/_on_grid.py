"""What every kind of solver has: a grid, a lock, and a way to be copied and pickled.

A pickle holds the constructor's arguments by name, as plain values. Every later release must open
it, so the keys of `OnGrid.__getstate__` and the names of the arguments never change.
"""

import functools
import inspect
import numbers
import os
import threading
import weakref
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from ._core import Error
from ._grid import Grid
from ._level_sets import LevelSet
from ._numbers import REAL_TYPES, instance
from ._units import without_units

Constructor = TypeVar("Constructor", bound=Callable[..., None])

_SAMPLES_PER_DIRECTION = 8


def _reusable(value: Any) -> Any:
    if isinstance(value, Iterator) or type(value) is list:
        return [_reusable(entry) for entry in value]
    return value


def _plain(value: Any) -> Any:
    """An accepted argument as built-in values and shapes, which its owner cannot change later."""
    value = without_units(None, value)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, REAL_TYPES):
        return float(value)
    if isinstance(value, Iterable):
        return tuple(_plain(entry) for entry in value)
    return value


def _level_sets(arguments: dict[str, Any]) -> list[LevelSet]:
    shapes = [
        shape for _, value in sorted(arguments.items()) if type(value) is tuple for shape in value
    ]
    return [shape._callback for shape in shapes if getattr(shape, "_callback", None)]


def _sample(functions: list[LevelSet], points: list[tuple[float, float]]) -> list[float]:
    return [function(r, z) for function in functions for r, z in points]


def _sample_points(grid: Grid) -> list[tuple[float, float]]:
    r, z = (line[:: -(-len(line) // _SAMPLES_PER_DIRECTION)].tolist() for line in (grid.r, grid.z))
    return [(each_r, each_z) for each_r in r for each_z in z]


def rebuildable(constructor: Constructor) -> Constructor:
    """Makes a solver's `__init__` record its arguments, from which copies are built."""
    signature = inspect.signature(constructor)

    @functools.wraps(constructor)
    def build(self: "OnGrid", /, *positional: Any, **named: Any) -> None:
        positional = tuple(map(_reusable, positional))
        named = {name: _reusable(value) for name, value in named.items()}
        foreign = vars(self).keys() - vars(self).get("_built", set())
        constructor(self, *positional, **named)

        _, *given = zip(signature.parameters, (self, *positional), strict=False)
        arguments = {name: _plain(value) for name, value in (*given, *named.items())}
        # A level set may depend on variables that change before a copy is built.
        functions = _level_sets(arguments)
        points = _sample_points(self._grid) if functions else []
        self._recipe = {
            "arguments": arguments,
            "sample_points": points,
            "level_set_samples": _sample(functions, points),
        }
        self._built = vars(self).keys() - foreign | {"_built"}

    vars(build)["is_rebuildable"] = True
    return cast(Constructor, build)


def _check_level_sets(recipe: dict[str, Any]) -> None:
    then = np.array(recipe["level_set_samples"])
    now = _sample(_level_sets(recipe["arguments"]), recipe["sample_points"])
    scale = np.abs(then[np.isfinite(then)]).max(initial=0)
    if not np.allclose(now, then, rtol=0, atol=1e-12 * scale, equal_nan=True):
        raise Error(
            "a level set gives other values than when the solver was built, so a copy would solve "
            "another problem; bind its parameters, as with functools.partial"
        )


class OnGrid:
    """An object with a workspace for one grid. Threads that share it take turns.

    A subclass marks its `__init__` as `rebuildable`.
    """

    _recipe: dict[str, Any]
    _built: set[str]  # The attributes that the constructor set.

    def __init__(self, grid: Grid) -> None:
        self._grid = instance("grid", grid, Grid)
        # A signal handler may solve while its own thread has the turn.
        self._turn = threading.RLock()
        _living[id(self)] = self

    @property
    def grid(self) -> Grid:
        """The grid it was built for."""
        return self._grid

    def __copy__(self) -> "OnGrid":
        self._finish_loading()
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        _living[id(twin)] = twin
        return twin

    def __getstate__(self) -> dict[str, Any]:
        _check_level_sets(self._recipe)
        attributes = {
            name: value
            for name, value in vars(self).items()
            if name not in self._built
            and not isinstance(getattr(type(self), name, None), functools.cached_property)
        }
        return self._recipe | {"attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state["attributes"])
        try:
            _check_level_sets(state)
        except Exception:
            # A level set may be a method of the solver's owner, which is loaded after the solver.
            # The first use tries again, and raises what is still wrong.
            self._postponed = state
        else:
            self._build(state)

    def _build(self, state: dict[str, Any]) -> None:
        # A user's subclass may have a constructor with other arguments.
        constructors = (kind.__init__ for kind in type(self).__mro__)  # type: ignore[misc]
        ours = next(each for each in constructors if hasattr(each, "is_rebuildable"))
        ours(self, **state["arguments"])

    def _finish_loading(self) -> None:
        if (state := vars(self).get("_postponed")) is not None:
            _check_level_sets(state)
            # Other threads must never see a solver that is half built.
            twin = object.__new__(type(self))
            twin._build(state)
            vars(self).update(vars(twin) | vars(self))
            vars(self).pop("_postponed", None)
            _living[id(self)] = self

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if not name.startswith("__"):
                self._finish_loading()
            return object.__getattribute__(self, name)


_living: weakref.WeakValueDictionary[int, OnGrid] = weakref.WeakValueDictionary()


def _renew_turns() -> None:
    """The threads that held locks at a fork do not exist in the child."""
    renewed: defaultdict[object, threading.RLock] = defaultdict(threading.RLock)
    for solver in list(_living.values()):
        solver._turn = renewed[solver._turn]  # Shallow copies go on sharing one.


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_turns)
