"""Quantities with units, known by their attributes, so that no package of units is imported."""

import sys
import warnings
from types import FrameType
from typing import Any

import numpy as np

_PLAIN_TYPES = frozenset({float, int, bool, np.float64, np.ndarray})


class UnitWarning(UserWarning):
    """An argument had a unit, and its bare number was used."""

    __module__ = "axipoisson"


def _unit_of(value: object) -> str | None:
    for attribute in ("unit", "units"):
        unit = getattr(value, attribute, None)
        # Labelled arrays and tables offer their notes and their columns as attributes too.
        if unit is not None and not isinstance(unit, str) and not hasattr(unit, "shape"):
            return str(unit)
    return None


def _magnitude(quantity: Any) -> Any:
    for attribute in ("magnitude", "value"):
        if hasattr(quantity, attribute):
            return getattr(quantity, attribute)
    return quantity


def _converts_itself(quantity: Any) -> bool:
    """Whether float() applies the unit, as it does to a percentage."""
    try:
        return bool(np.ndim(quantity) == 0 and abs(float(quantity) - _magnitude(quantity)) > 0)
    except (TypeError, ValueError):
        return False


def _stripped(value: Any, units: set[str], listed: bool = False) -> Any:
    if isinstance(value, list | tuple):
        if _PLAIN_TYPES.issuperset(map(type, value)):
            return value
        entries = [_stripped(entry, units, listed=True) for entry in value]
        return entries if units else value
    # A labelled array may wrap a quantity.
    quantity = getattr(value, "data", value) if hasattr(value, "dims") else value
    unit = _unit_of(quantity)
    if unit is None:
        return value
    if listed and _converts_itself(quantity):  # NumPy calls float() on the entries of a list.
        return float(quantity)
    units.add(unit)
    return _magnitude(quantity)


def _levels_to_the_caller() -> int:
    frame: FrameType | None = sys._getframe(1)
    levels = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, levels = frame.f_back, levels + 1
    return levels


def without_units(name: str | None, value: Any) -> Any:
    """The bare numbers of an argument. If it has a name, a warning tells what unit was dropped."""
    if type(value) in _PLAIN_TYPES:
        return value
    units: set[str] = set()
    numbers = _stripped(value, units)
    if name is not None and (dropped := sorted(units - {"", "dimensionless"})):
        warnings.warn(
            f"{name} has the unit {' and '.join(dropped)}, which was dropped and not converted; "
            "pass plain numbers, all in one system of units",
            UnitWarning,
            stacklevel=_levels_to_the_caller(),
        )
    return numbers
