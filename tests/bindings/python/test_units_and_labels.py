import subprocess
import sys
import warnings

import astropy.units
import axipoisson as ap
import numpy as np
import pint
import pytest
import xarray as xr
from every_kind import GRID, KINDS, answer, build
from numpy.testing import assert_array_equal

REGISTRY = pint.UnitRegistry()
LINE = np.linspace(1.0, 2.0, 32)
SOURCE = np.outer(LINE, LINE**3)


@pytest.fixture(params=[(REGISTRY.Quantity, "kilovolt"), (astropy.units.Quantity, "kV")])
def in_kilovolts(request):
    quantity, unit = request.param
    return (lambda value: quantity(value, unit)), unit


def numbers_of(result):
    if isinstance(result, ap.Grid):
        return np.concatenate([result.r_faces, result.z_faces])
    if isinstance(result, ap.Solution):
        return result.potential
    if hasattr(result, "level_set"):
        return result.level_set(0.3, 0.1)
    return answer(result) if hasattr(result, "grid") else result


def calls():
    """Each function that takes numbers, with all of them."""
    ends = {"bottom": 1.0, "top": LINE}
    step = build("boundary step")
    yield ap.Grid.uniform, {"nr": 2, "nz": 3, "radius": 1.0, "length": 2.0}
    yield ap.Grid.from_faces, {"radial_faces": LINE, "nz": 3, "length": 2.0}
    widths = {"dr": 0.1, "uniform_radius": 0.5, "growth": 1.2, "radius": 2.0}
    yield ap.Grid.stretched, widths | {"nz": 3, "length": 2.0}
    yield ap.Electrode.sphere, {"z": 1.0, "radius": 0.5}
    yield ap.Electrode.rod, {"z_from": 0.0, "z_to": 1.0, "radius": 0.5}
    yield ap.Electrode.sphere(0, 1).level_set, {"r": 1.0, "z": 2.0}
    yield ap.bourdon_two_term, {"oxygen_pressure": 2e4}
    yield ap.bourdon_three_term, {"oxygen_pressure": 2e4}
    yield build("screened").solve, {"f": SOURCE, "inner": LINE, "outer": 2.0} | ends
    yield build("electrodes").solve, {"f": SOURCE, "electrodes": np.array([1.0, 2.0])}
    yield build("photoionization").solve, {"emission": SOURCE}
    yield step.wall_values, {"wall_derivative": LINE} | ends
    yield step.ghost_values, {"last_row": LINE} | ends
    yield ap.Grid.from_nodes, {"radial_nodes": LINE, "axial_nodes": LINE}
    yield ap.Grid.from_faces, {"radial_faces": LINE, "axial_faces": LINE}
    outline = {"r": np.array([0.0, 1, 0]), "z": np.array([0.0, 1, 2])}
    yield ap.Electrode.from_outline, outline
    yield ap.Dielectric.from_outline, outline | {"permittivity": 2.0}
    yield ap.Dielectric.layer, {"z_from": 0.0, "z_to": 1.0, "permittivity": 2.0}
    yield ap.Dielectric.tube, {"r_from": 0.0, "r_to": 1.0, "permittivity": 2.0}
    yield ap.Dielectric.sphere, {"z": 0.0, "radius": 1.0, "permittivity": 2.0}
    yield build("electrodes").solve, {"f": SOURCE, "applied_field": 3.0}
    yield build("dielectrics").solve, {"f": SOURCE, "surface_charge": 3.0}
    yield build("cylinder").solve, {"f": np.array([SOURCE] * 5), "top": np.array([LINE] * 5)}
    yield from KINDS.values()


def test_a_unit_is_dropped_from_any_argument_with_one_warning_at_the_call(in_kilovolts):
    quantity, unit = in_kilovolts
    for function, arguments in calls():
        expected = numbers_of(function(**arguments))
        for name, value in arguments.items():
            if isinstance(value, float | np.ndarray):
                with pytest.warns(ap.UnitWarning, match=f"^{name} has the unit {unit},") as caught:
                    result = function(**arguments | {name: quantity(value)})
                assert [warning.filename for warning in caught] == [__file__]
                assert_array_equal(numbers_of(result), expected)


def test_units_are_found_in_lists_and_in_labelled_arrays(in_kilovolts):
    quantity, unit = in_kilovolts
    solver = build("electrodes")
    expected = solver.solve(SOURCE, electrodes=[20, 3]).potential
    with pytest.warns(ap.UnitWarning, match=f"electrodes has the unit {unit}"):
        assert_array_equal(solver.solve(SOURCE, electrodes=[quantity(20), 3]).potential, expected)
    # xarray keeps the units of pint alone.
    wrapped = xr.DataArray(REGISTRY.Quantity(SOURCE.T, "kV"), dims=("z", "r"))
    for f, words in [([quantity(row) for row in SOURCE], unit), (wrapped, "kilovolt")]:
        with pytest.warns(ap.UnitWarning, match=f"f has the unit {words}"):
            assert_array_equal(solver.solve(f, electrodes=[20, 3]).potential, expected)
    with pytest.warns(ap.UnitWarning, match=f"screening has the unit {unit}"):
        ap.Photoionization(GRID, [(quantity(2.0), 1.0)])


def test_an_output_with_a_unit_is_warned_of_before_it_is_written():
    out = astropy.units.Quantity(np.zeros(GRID.shape), "kV")
    with warnings.catch_warnings():
        warnings.simplefilter("error", ap.UnitWarning)
        with pytest.raises(ap.UnitWarning, match="out has the unit kV"):
            build("plain").solve(SOURCE, out=out)
    assert not out.value.any()


@pytest.mark.filterwarnings("error")
def test_there_is_no_warning_where_no_unit_is_lost():
    solver = build("electrodes")
    expected = solver.solve(SOURCE, electrodes=[0.5, 1]).potential
    noted = xr.DataArray(SOURCE, attrs={"units": "C m-3"})
    for f in (REGISTRY.Quantity(SOURCE), astropy.units.Quantity(SOURCE), noted):
        found = solver.solve(f, electrodes=[50 * astropy.units.percent, 1])
        assert_array_equal(found.potential, expected)


def test_no_package_of_units_or_labels_is_imported():
    script = (
        "import sys, axipoisson as ap; ap.Solver(ap.Grid.uniform(1, 1, 1, 1)).solve([[1]]);"
        "assert not {'pint', 'astropy', 'xarray'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("dims", [("r", "z"), ("R", "Z"), ("radius", "z"), ("r", "height")])
@pytest.mark.parametrize("nz", [32, 20])
def test_dimensions_named_r_and_z_may_come_in_any_order(dims, nz):
    grid, f = ap.Grid.uniform(32, nz, 1.0, 2.0), SOURCE[:, :nz]
    labelled = xr.DataArray(f, dims=dims)
    for solve in (ap.Solver(grid).solve, ap.Photoionization(grid, [(1, 1)]).solve):
        for given in (labelled, labelled.T):
            assert_array_equal(numbers_of(solve(given)), numbers_of(solve(f)))


def test_other_names_leave_the_order_alone():
    solver = build("plain")
    found = solver.solve(xr.DataArray(SOURCE, dims=("y", "x")))
    assert_array_equal(found.potential, solver.solve(SOURCE).potential)


@pytest.mark.parametrize(
    ("side", "right", "wrong"),
    [("inner", "z", "r"), ("outer", "z", "r"), ("bottom", "r", "z"), ("top", "r", "z")],
)
def test_a_side_refuses_values_that_run_across_it(side, right, wrong):
    solver = build("screened")
    found = solver.solve(SOURCE, **{side: xr.DataArray(LINE, dims=right)})
    assert_array_equal(found.potential, solver.solve(SOURCE, **{side: LINE}).potential)
    with pytest.raises(ap.Error, match=f"{side} has the dimensions .* along {right}"):
        solver.solve(SOURCE, **{side: xr.DataArray(LINE, dims=wrong)})
