"""Arrays whose dimensions have names, as those of xarray do."""

from typing import Any

from numpy.typing import NDArray

from ._core import Error

# The arguments that hold a line of values, and the direction in which it runs.
_LINES = {
    "inner": "z",
    "outer": "z",
    "bottom": "r",
    "top": "r",
    "wall_derivative": "z",
    "last_row": "z",
}


def ordered_by_labels(name: str, array: NDArray[Any], labels: object) -> NDArray[Any]:
    """A view with the dimensions named r and z in their places. The others keep their order."""
    if not isinstance(labels, tuple) or len(labels) != array.ndim:
        return array
    if array.ndim < (1 if name in _LINES else 2):
        return array
    last = [_LINES[name]] if name in _LINES else ["r", "z"]
    given = [str(label).lower() for label in labels]
    if any(label in ("r", "z") and label not in last for label in given):
        raise Error(f"{name} has the dimensions {labels}; it must run along {last[0]}")
    places = [None] * (array.ndim - len(last)) + last
    named = {label: given.index(label) for label in last if label in given}
    others = (axis for axis in range(array.ndim) if axis not in named.values())
    return array.transpose([named[place] if place in named else next(others) for place in places])
