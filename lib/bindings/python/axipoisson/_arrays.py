"""From what NumPy users have to arrays the extension can use, without loss or not at all."""

import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import Error
from ._labels import ordered_by_labels
from ._numbers import REAL_TYPES, real, refusal
from ._units import without_units

Array = NDArray[np.float64]

_DOUBLE = np.dtype(np.float64)
_QUICK_TYPES = (np.ndarray, np.float64, np.int64)


def _refuse_masked(name: str, value: object) -> None:
    parts = value if isinstance(value, list | tuple) else (value,)
    if any(isinstance(part, np.ma.MaskedArray) and np.any(part.mask) for part in parts):
        raise Error(f"{name} has masked entries, which have no value; fill them with .filled()")


def _is_exact(name: str, number: Any) -> bool:
    if not isinstance(number, REAL_TYPES):
        raise refusal(f"an entry of {name}", number, "a real number")
    rounded = real(f"an entry of {name}", number)
    # NumPy's integers would be rounded for the comparison; Python's are compared exactly.
    original = int(number) if isinstance(number, numbers.Integral) else number
    return bool(rounded == original or rounded != rounded)


def _converted(name: str, array: NDArray[Any]) -> Array:
    """A float64 copy. NaN and infinity pass, since the library reports them with their cell."""
    kind = array.dtype.kind
    if kind == "O":
        exact = np.array([_is_exact(name, number) for number in array.flat]).reshape(array.shape)
    elif kind != "f" and not np.can_cast(array.dtype, np.float64):
        raise Error(f"{name} has dtype {array.dtype}; it must hold real numbers")
    with np.errstate(all="ignore"):
        result = array.astype(np.float64)
        if kind in "iu" and array.itemsize > 4:
            exact = (result.astype(array.dtype) == array) & (result < np.iinfo(array.dtype).max)
        elif kind == "f" and array.itemsize > 8:
            exact = (result.astype(array.dtype) == array) | np.isnan(result)
        elif kind != "O":
            return result
    if not np.all(exact):
        index = tuple(int(i) for i in np.argwhere(~exact)[0])
        raise Error(
            f"{name}{list(index) or ''} is {array[index]!s} ({array.dtype}), which float64 cannot "
            "hold exactly; if rounding is fine, convert it with numpy.asarray(..., dtype=float)"
        )
    return result


def _is_double(array: NDArray[Any]) -> bool:
    return array.dtype is _DOUBLE or array.dtype == _DOUBLE


def _is_usable(array: NDArray[Any]) -> bool:
    """Whether the library can reach the elements: it counts strides in doubles."""
    if not _is_double(array) or not array.flags.aligned:
        return False
    # Some 32-bit systems align doubles to 4 bytes.
    return _DOUBLE.alignment == 8 or not any(stride % 8 for stride in array.strides)


def as_input(name: str, value: ArrayLike, *dimensions: int, note: str = "") -> Array:
    """The value itself if it is usable, or else an exact float64 copy."""
    if type(value) is np.ndarray:
        array = value
    else:
        labels = getattr(value, "dims", None)
        value = without_units(name, value)
        _refuse_masked(name, value)
        try:
            array = np.asarray(value)
        except ValueError as error:
            raise Error(f"{name} is not a rectangular array: {error}") from None
        # NumPy has already rounded any large integers that a list mixes with floats.
        listed_floats = isinstance(value, list | tuple) and array.dtype.kind == "f"
        if listed_floats and np.any(np.abs(array) >= np.float64(2**53)):
            array = np.array(value, dtype=object)
        array = ordered_by_labels(name, array, labels)
    if array.ndim not in dimensions:
        expected = " or ".join(
            f"{count}-dimensional" if count else "a number" for count in dimensions
        )
        raise Error(f"{name} has shape {array.shape}; it must be {expected}{note}")
    return array if _is_usable(array) else _converted(name, array)


def as_row(name: str, value: ArrayLike) -> Array:
    """A contiguous copy of a one-dimensional array."""
    return as_input(name, value, 1).copy()


def as_side(name: str, value: ArrayLike, most_dimensions: int = 1) -> float | Array:
    """One number, or a copy of the values: they may be a slice of an output."""
    if type(value) is float:
        return value
    # The general conversion would take as long as a small solve.
    number: object = value
    if (
        isinstance(value, np.generic | np.ndarray)
        and type(value) in _QUICK_TYPES
        and not value.ndim
    ):
        number = value.item() if value.dtype.kind in "if" else value
    if type(number) is float or (type(number) is int and abs(number) < 2**53):
        return float(number)
    array = as_input(name, value, *range(most_dimensions + 1))
    return array.copy() if array.ndim else float(array)


def _shape_hint(given: tuple[int, ...], expected: tuple[int, ...]) -> str:
    if given == expected[::-1]:
        return ": it looks transposed"
    if len(given) == len(expected) >= 2:
        excess = {has - needs for has, needs in zip(given[-2:], expected[-2:], strict=True)}
        if excess == {1}:
            return ": it has one more each way, as if it were made for nodes in place of cells"
        if excess == {-1}:
            return ": it has one fewer each way, as if it were made for cells in place of nodes"
    return ""


class Output:
    """An array to be written: the caller's, or a new one.

    The library writes to `target`, which is the array itself unless that is not aligned, as the
    fields of packed records are not.
    """

    def __init__(
        self, name: str, given: Array | None, shape: tuple[int, ...], note: str = ""
    ) -> None:
        if given is None:
            self.array = self.target = np.empty(shape)
            return
        if not isinstance(given, np.ndarray):
            raise refusal(name, given, "a NumPy array of float64")
        if not _is_double(given):
            raise Error(f"{name} has dtype {given.dtype}; it must be float64, in native byte order")
        if not given.flags.writeable:
            raise Error(f"{name} is read-only; it must be writable")
        if given.shape != shape:
            hint = _shape_hint(given.shape, shape)
            raise Error(f"{name} has shape {given.shape}; it must have shape {shape}{note}{hint}")
        if type(given) is not np.ndarray:
            _refuse_masked(name, without_units(name, given))
        self.array = given
        self.target = given if _is_usable(given) else np.empty(shape)

    def finish(self) -> Array:
        if self.target is not self.array:
            self.array[...] = self.target
        return self.array
