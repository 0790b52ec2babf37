"""Checks of single arguments, with messages that name them."""

import numbers
import operator
import reprlib
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np

from ._core import Error
from ._units import without_units

T = TypeVar("T")

REAL_TYPES = (numbers.Real, Decimal, np.bool_)


def refusal(name: str, value: object, expected: str) -> Error:
    brief = reprlib.Repr()
    brief.maxother = 80
    return Error(f"{name} is {brief.repr(value)}; it must be {expected}")


def integer(name: str, value: Any, bits: int = 8 * np.dtype(np.intp).itemsize) -> int:
    """The value as an int that fits a signed C integer. The library checks its range."""
    try:
        number = operator.index(without_units(name, value))
    except TypeError:
        raise refusal(name, value, "an integer") from None
    if number.bit_length() >= bits:
        raise refusal(name, value, f"positive and far below 2**{bits - 1}")
    return number


def real(name: str, value: Any) -> float:
    if type(value) is float:
        return value
    value = without_units(name, value)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not isinstance(value, REAL_TYPES):
        raise refusal(name, value, "a real number")
    try:
        return float(value)
    except OverflowError:
        raise Error(f"{name} is too large for float64; it must be below 1.8e308") from None


def instance(name: str, value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise refusal(name, value, f"an axipoisson.{kind.__name__}")
    return value
