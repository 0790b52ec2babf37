"""Reads the VTK files that the streamer program writes."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from verification.harness import Array


@dataclass(frozen=True)
class Snapshot:
    """Faces in mm, and cell values indexed (r, z)."""

    r_faces: Array
    z_faces: Array
    electrons: Array
    """In 1/m³."""
    field: Array
    """In kV/cm."""


def read_snapshot(folder: Path, time_ns: int) -> Snapshot:
    arrays: dict[str, Array] = {}
    with (folder / f"snapshot_{time_ns}.vtk").open("rb") as file:
        while line := file.readline():
            match line.decode().split():
                case [name, count, "float"] if name.endswith("_COORDINATES"):
                    size = int(count)
                case ["SCALARS", name, "float"]:
                    file.readline()
                    size = (len(arrays["X_COORDINATES"]) - 1) * (len(arrays["Y_COORDINATES"]) - 1)
                case _:
                    continue
            arrays[name] = np.frombuffer(file.read(4 * size), ">f4").astype(np.float64)
    r_faces, z_faces = 1e3 * arrays["Y_COORDINATES"], 1e3 * arrays["X_COORDINATES"]
    shape = (len(r_faces) - 1, len(z_faces) - 1)
    electrons, field = arrays["electron_density"], 1e-5 * arrays["field_strength"]
    return Snapshot(r_faces, z_faces, electrons.reshape(shape), field.reshape(shape))
