"""The choices that all three kinds of solver share, and what they have in common."""

import threading
from typing import Literal, cast

from . import _core
from ._grid import Grid
from ._numbers import instance, integer

Boundary = Literal["dirichlet", "neumann", "periodic", "free"]
Planning = Literal["estimate", "measure"]
RadialSolver = Literal["vectorized", "lapack"]
Closure = Literal["exact", "bessel"]
InstructionSet = Literal["automatic", "baseline", "avx2", "avx512"]


def is_available(instruction_set: InstructionSet) -> bool:
    """Whether this build and this processor can run a set of vector instructions."""
    return _core.is_available(instruction_set)


def best_instruction_set() -> InstructionSet:
    """The set that "automatic" stands for here."""
    return cast(InstructionSet, _core.best_instruction_set())


def native_options(threads: int, *names: str) -> _core.Options:
    return _core.Options(integer("threads", threads, bits=32), *names)


class OnGrid:
    """An object with work space for one grid. Threads that share it take turns."""

    def __init__(self, grid: Grid) -> None:
        self._grid = instance("grid", grid, Grid)
        self._turn = threading.Lock()

    @property
    def grid(self) -> Grid:
        """The grid it was built for."""
        return self._grid
