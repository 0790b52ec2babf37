"""What the shapes that come from a Python function have in common."""

import operator
from collections.abc import Callable
from types import FunctionType
from typing import Any

from ._numbers import real, refusal

LevelSet = Callable[[float, float], float]


def checked_level_set(function: LevelSet) -> LevelSet:
    """What the extension calls. It only borrows this, so the shape keeps it as `_callback`."""
    if not callable(function):
        raise refusal("function", function, "callable as function(r, z)")

    def callback(r: float, z: float) -> float:
        return real("the value of the level set", function(r, z))

    return callback


class _LocalFunction:
    """Stands for a lambda or a nested function in a pickle, and is loaded as that function.

    The pickle module refuses such functions, but cloudpickle and deepcopy take them, and an object
    cannot tell which of them is asking. So another local function goes first, and its name, which
    the pickle module quotes, says what to do.
    """

    def __init__(self, function: FunctionType) -> None:
        self._function = function

    def __reduce__(self) -> tuple[Any, ...]:
        def advice() -> None:
            pass

        advice.__qualname__ = (
            f"'{self._function.__name__}', the level set of an electrode or a dielectric (a lambda "
            "or a nested function cannot be pickled: define it at the top level of a module)"
        )
        return operator.getitem, ((advice, self._function), 1)


def _is_local(value: object) -> bool:
    return isinstance(value, FunctionType) and "<" in value.__qualname__


def reduced(recipe: tuple[Any, ...]) -> tuple[Any, ...]:
    """The result of `__reduce__` for a shape, from its public factory and the arguments."""
    factory, arguments = recipe
    return factory, tuple(_LocalFunction(each) if _is_local(each) else each for each in arguments)
