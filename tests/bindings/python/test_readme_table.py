"""The README's table of options says which pairs are refused. This tries every pair."""

import itertools
import re
from pathlib import Path

import axipoisson as ap
import numpy as np

README = Path(__file__).parents[3] / "README.md"


def ring(z):
    """An outline clear of the axis, since no body may pass through a free inner side."""
    return [0.2, 0.4, 0.4, 0.2], [z - 0.1, z - 0.1, z + 0.1, z + 0.1]


OPTIONS = {
    "Grid.from_nodes": {"on_nodes": True},
    "Grid.stretched": {"radial_power": 1.1},
    "Grid.graded": {"axial_power": 1.1},
    'top="free"': {"top": "free"},
    'inner="free"': {"inner": "free"},
    "screening": {"screening": 2.0},
    "azimuthal_mode": {"azimuthal_mode": 1},
    "electrodes": {"electrodes": [ap.Electrode.from_outline(*ring(0.6))]},
    "floating()": {"electrodes": [ap.Electrode.from_outline(*ring(1.1)).floating()]},
    "Dielectric.tube": {"dielectrics": [ap.Dielectric.tube(0.5, 0.7, 3)]},
    "Dielectric.layer": {"dielectrics": [ap.Dielectric.layer(0.1, 0.3, 3)]},
    "Dielectric.from_outline": {"dielectrics": [ap.Dielectric.from_outline(*ring(1.6), 3)]},
    "applied_field": {"top": "free", "values": {"applied_field": 1.0}},
    "order=4": {"order": 4},
    "Solver3d": {"kind": ap.Solver3d, "n_theta": 3},
    "Photoionization": {"kind": ap.Photoionization, "terms": [(1.0, 1.0)]},
    "FreeBoundary": {"kind": ap.FreeBoundary},
}


def solve(kind=ap.Solver, on_nodes=False, radial_power=1, axial_power=1, values=None, **arguments):
    r = np.linspace(0.05 if "inner" in arguments else 0, 1, 21) ** radial_power
    z = 2 * np.linspace(0, 1, 41) ** axial_power
    grid = (ap.Grid.from_nodes if on_nodes else ap.Grid.from_faces)(r, z)
    solver = kind(grid, **arguments)
    if kind is ap.FreeBoundary:
        return solver.ghost_values(np.ones(grid.nz), **values or {})
    shape = (3, *grid.shape) if kind is ap.Solver3d else grid.shape
    return solver.solve(np.ones(shape), **values or {})


def is_refused(first, second):
    arguments = first | second
    for bodies in {"electrodes", "dielectrics"} & first.keys() & second.keys():
        arguments[bodies] = first[bodies] + second[bodies]
    try:
        solve(**arguments)
    except ap.Error:
        return True
    except TypeError as error:
        assert "unexpected keyword argument" in str(error)
        return True
    return False


def test_the_table_lists_every_refused_pair_and_no_other():
    table = README.read_text(encoding="utf-8").split("| Your code has |")[1].split("\n\n")[0]
    rows = [re.findall(r"`([^`]+)`", row) for row in table.splitlines()[2:]]
    assert [row[0] for row in rows] == list(OPTIONS)
    found = {
        (later, earlier)
        for earlier, later in itertools.combinations(OPTIONS, 2)
        if "kind" not in OPTIONS[earlier] and is_refused(OPTIONS[earlier], OPTIONS[later])
    }
    assert found == {(row[0], other) for row in rows for other in row[1:]}
