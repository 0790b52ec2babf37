"""The choices that all kinds of solver share."""

from typing import Literal, cast

from . import _core
from ._numbers import integer

Boundary = Literal["dirichlet", "neumann", "periodic", "free"]
Azimuthal = Literal["spectral", "differences"]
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
