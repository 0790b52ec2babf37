"""Values over the (r, z) plane, mirrored in the axis for drawing."""

import numpy as np

from verification.harness import Array, Table


def mirrored(table: Table, *columns: str) -> list[Array]:
    """From rows with z running fastest: r, z, and an (r, z) array for each column."""
    r, z = np.unique(table["r"]), np.unique(table["z"])
    halves = [table[column].reshape(len(r), len(z)) for column in columns]
    return [np.concatenate([-r[::-1], r]), z, *(np.vstack([half[::-1], half]) for half in halves)]
