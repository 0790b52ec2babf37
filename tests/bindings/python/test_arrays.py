"""Arrays are used in place where they can be, converted exactly, or refused."""

import tracemalloc
from decimal import Decimal
from fractions import Fraction

import axipoisson as ap
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

LAYOUTS = {
    "default": np.zeros,
    "fortran": lambda shape: np.zeros(shape, order="F"),
    "ghosts": lambda shape: np.zeros(np.add(shape, 4))[2:-2, 2:-2],
    "reversed": lambda shape: np.zeros(shape)[::-1, ::-1],
    "record": lambda shape: np.zeros(shape, "f8, f8, i8")["f1"],
}


def packed(shape):
    return np.zeros(shape, "u1, f8")["f1"]


def filled(make, values):
    array = make(values.shape)
    array[...] = values
    return array


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_float64_arrays_of_any_strides_are_not_copied(solver, source, layout):
    expected = solver.solve(source, field=True)
    f, out, er, ez = filled(layout, source), layout((32, 64)), layout((33, 64)), layout((32, 65))
    f.flags.writeable = False
    tracemalloc.start()
    s = solver.solve(f, out=out, field=True, out_er=er, out_ez=ez)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < source.nbytes / 2
    assert s.potential is out and s.er is er and s.ez is ez
    assert_allclose(out, expected.potential, atol=1e-13)
    assert_allclose(er, expected.er, atol=1e-11)
    assert_allclose(ez, expected.ez, atol=1e-11)


@pytest.mark.parametrize("layout", [*LAYOUTS.values(), packed])
def test_a_solve_may_be_in_place(solver, source, layout):
    array = filled(layout, source)
    assert solver.solve(array, out=array).potential is array
    assert_allclose(array, solver.solve(source).potential, atol=1e-13)


@pytest.mark.parametrize(
    "convert",
    [
        *(lambda f, t=t: f.astype(t) for t in [*"?bHilLefgO", ">i8", ">f8"]),
        lambda f: f.tolist(),
        lambda f: tuple(f),
        lambda f: [[Fraction(x) for x in row] for row in f],
        lambda f: [[Decimal(x) for x in row] for row in f],
        lambda f: filled(packed, f),
        lambda f: np.ma.array(f, mask=False),
        memoryview,
    ],
)
def test_every_real_form_of_source_gives_the_same_bits(solver, source, convert):
    assert_array_equal(solver.solve(convert(source)).potential, solver.solve(source).potential)


def test_a_source_may_be_broadcast(solver, source):
    rows = np.broadcast_to(source[0], source.shape)
    assert_allclose(solver.solve(rows).potential, solver.solve(rows.copy()).potential, atol=1e-13)


@pytest.mark.parametrize("value", [2**62, -(2**63), 2**63, 2**70, 1e19])
def test_large_numbers_pass_if_float64_holds_them(value):
    solver = ap.Solver(ap.Grid.uniform(1, 1, 1, 1), outer="neumann")
    # One cell between grounded plates: -4 phi = f.
    assert solver.solve([[value]]).potential[0, 0] == pytest.approx(-value / 4)


def with_entry(value, dtype):
    array = np.zeros((32, 64), dtype)
    array[3, 5] = value
    return array


BAD_SOURCES = [
    (with_entry(0, complex), "complex128"),
    (with_entry("1", str), "real numbers"),
    (with_entry(1, "m8[s]"), "real numbers"),
    (np.zeros((32, 64), [("rho", float)]), "real numbers"),
    (with_entry(None, object), "None"),
    (with_entry(2**53 + 1, "i8"), r"f\[3, 5\] is 9007199254740993"),
    (with_entry(2**63 - 1, "i8"), r"f\[3, 5\]"),
    (with_entry(2**64 - 1, "u8"), r"f\[3, 5\]"),
    (with_entry(Fraction(1, 3), object), r"f\[3, 5\]"),
    (with_entry(10**400, object), "too large"),
    ([[0.5] * 63 + [2**53 + 1]] * 32, r"f\[0, 63\]"),
    (np.ma.masked_equal(with_entry(1, float), 1), "masked"),
    (list(np.ma.masked_equal(with_entry(1, float), 1)), "masked"),
    (with_entry(np.nan, "f4"), r"3, 5"),
    ([[1, 2], [3]], "rectangular"),
    (1.0, "2-dimensional"),
    (np.zeros(32 * 64), "2-dimensional"),
    (np.zeros((64, 32)), "transposed"),
    (np.zeros((0, 64)), "0 x 64"),
]
if np.finfo(np.longdouble).nmant > 52:
    BAD_SOURCES.append((with_entry(np.longdouble(1) / 3, np.longdouble), r"f\[3, 5\]"))


@pytest.mark.parametrize(("f", "words"), BAD_SOURCES)
def test_a_source_that_would_lose_something_is_refused(solver, f, words):
    with pytest.raises(ValueError, match=words):
        solver.solve(f)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"out": np.zeros((32, 64), "f4")}, "out has dtype float32"),
        ({"out": np.zeros((32, 64), ">f8")}, "byte order"),
        ({"out": np.broadcast_to(0.0, (32, 64))}, "read-only"),
        ({"out": np.zeros((64, 32))}, "out has shape.*transposed"),
        ({"out": np.zeros((32, 64)).tolist()}, "NumPy array"),
        ({"out": np.ma.masked_all((32, 64))}, "masked"),
        ({"out_er": np.zeros((33, 64))}, "field=True"),
        ({"top": np.zeros(64)}, "top"),
        ({"top": []}, "top"),
        ({"top": np.zeros((32, 1))}, "top has shape"),
        ({"top": 1j}, "top"),
        ({"top": None}, "top"),
        ({"outer": 1}, "outer"),
        ({"electrodes": [1.0]}, "electrodes"),
    ],
)
def test_bad_outputs_and_boundary_data_are_refused(solver, source, arguments, words):
    with pytest.raises(ValueError, match=words):
        solver.solve(source, **arguments)


def test_a_shifted_view_of_the_source_is_refused_and_the_source_survives(solver):
    array = np.ones((33, 64))
    with pytest.raises(ValueError, match=r"overlap|share"):
        solver.solve(array[1:], out=array[:-1])
    assert_array_equal(array, 1)


def test_boundary_data_may_be_a_slice_of_the_output(grid, solver):
    out = np.full(grid.shape, 4.0, order="F")
    solver.solve(np.zeros(grid.shape), top=out[:, -1], out=out)
    assert_allclose(out[7], 2 * grid.z)
