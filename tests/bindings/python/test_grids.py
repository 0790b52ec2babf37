"""Grids of nodes, of any origin and of any axial spacing."""

import pickle

import axipoisson as ap
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

GRADED = {"dr": 0.1, "uniform_radius": 0.5, "radius": 3.0, "growth": 1.2, "dz": 0.01}


def test_nodes_own_the_volumes_between_their_midpoints():
    grid = ap.Grid.from_nodes([0, 1, 3], [-2, 0, 1, 5])
    assert grid.on_nodes and grid.shape == (3, 4) and (grid.radius, grid.length) == (3, 7)
    assert_array_equal(grid.r, [0, 1, 3])
    assert_array_equal(grid.z, [-2, 0, 1, 5])
    assert_array_equal(grid.r_faces, [0, 0.5, 2, 3])
    assert_array_equal(grid.z_faces, [-2, -1, 0.5, 3, 5])
    assert_allclose(grid.cell_volumes, np.pi * np.outer([0.25, 3.75, 5], [1, 1.5, 2.5, 2]))
    assert repr(grid) == "<Grid of 3 x 4 nodes, r from 0 to 3, z from -2 to 5>"


def test_equal_cells_keep_one_height_at_any_origin_and_other_grids_refuse_to_give_one():
    cells = ap.Grid.from_faces([0, 2], axial_faces=np.linspace(-7, -6, 11))
    assert cells.dz == pytest.approx(0.1) and cells.z[0] == pytest.approx(-6.95)
    assert_allclose(cells.volumes, [0.4 * np.pi])
    for grid in ap.Grid.from_faces([0, 1], [0, 1, 3]), ap.Grid.from_nodes([0, 1], [0, 1, 2]):
        for name, remedy in ("dz", "cell_heights"), ("volumes", "cell_volumes"):
            with pytest.raises(ap.Error, match=f"{name} .* use {remedy}"):
                getattr(grid, name)


def test_both_forms_of_from_faces_take_their_arguments_by_name():
    assert ap.Grid.from_faces(radial_faces=[0, 1], nz=4, length=2).dz == 0.5
    assert ap.Grid.from_faces([0, 1], 4, length=2).dz == 0.5
    for arguments, named in ((), {}), ((4,), {}), ((4, 2), {"axial_faces": [0, 1]}):
        with pytest.raises(TypeError, match="either axial_faces, or both nz and length"):
            ap.Grid.from_faces([0, 1], *arguments, **named)


def random_lines(count):
    random = np.random.default_rng(15)
    for _ in range(count):
        points = int(random.integers(2, 3000 if random.random() < 0.2 else 40))
        length = 10 ** random.uniform(-6, 3)
        first = length * random.choice([0, -0.5, random.uniform(-1, 1), random.uniform(-30, 30)])
        yield first, length, points


def test_linspace_is_equally_spaced_in_both_precisions_and_far_from_the_origin():
    for first, length, points in random_lines(1500):
        step = length / (points - 1)
        exact = np.linspace(first, first + length, points)
        single = np.float32(first) + np.arange(points, dtype=np.float32) * np.float32(step)
        for z in exact, first + step * np.arange(points), exact.astype(np.float32), single:
            grid = ap.Grid.from_nodes([0, 1], z)
            assert grid.is_uniform_along_z, (first, length, points, z.dtype)
            assert_array_equal(grid.z[[0, -1]], z[[0, -1]])
            assert ap.Grid.from_nodes([0, 1], grid.z).is_uniform_along_z
    assert ap.Grid.from_faces([0, 1], np.linspace(1e9, 1e9 + 1, 1001)).has_equal_heights


def test_radii_in_single_precision_are_evened_out_too():
    grid = ap.Grid.from_faces(np.linspace(0.1, 2, 66, dtype=np.float32), [0, 1])
    assert np.ptp(grid.dr) < 1e-15


@pytest.mark.parametrize(
    "z",
    [
        [0, 1, 2 + 1e-12, 3],
        np.cumsum(1.000001 ** np.arange(300)),
        np.cumsum(1.0001 ** np.arange(300)).astype(np.float32),
        1e7 + np.array([0, 1, 2, 4, 5]),
    ],
)
def test_a_slight_grading_is_not_taken_for_rounding(z):
    grid = ap.Grid.from_nodes([0, 1], z)
    assert not grid.is_uniform_along_z
    assert_allclose(grid.z, z, rtol=0, atol=3e-7 * np.ptp(z))


@pytest.mark.parametrize(
    "make, kind", [(ap.Grid.from_faces, "faces"), (ap.Grid.from_nodes, "nodes")]
)
def test_bad_coordinates_are_refused_by_place(make, kind):
    for r, z, message in [
        ([1], [0, 1], f"radial_{kind} has 1 values"),
        ([0, 1], [], f"axial_{kind} has 0 values"),
        ([-1, 1], [0, 1], rf"radial_{kind}\[0\] is -1"),
        ([0, 2, 2], [0, 1], rf"radial_{kind}\[2\] is 2 after 2"),
        ([0, 1], [0, 3, 1], rf"axial_{kind}\[2\] is 1 after 3"),
        ([0, 1], [0, np.nan, 1], rf"axial_{kind}\[1\] is NaN"),
        ([0, np.inf], [0, 1], rf"radial_{kind}\[1\] is infinity"),
        ([0, 1], [-1e308, 0, 1e308], "outside the range"),
        ([0, 1], [[0, 1]], f"axial_{kind} has shape"),
    ]:
        with pytest.raises(ap.Error, match=message):
            make(r, z)


def test_a_graded_grid_is_uniform_where_asked_and_grows_no_faster_than_allowed():
    random = np.random.default_rng(17)
    for _ in range(300):
        z_from, z_to = -1.3, random.uniform(-1.29, 2)
        near_an_end = [z_from, z_from + 0.004, z_to - 0.004, z_to]
        low, high = np.sort(random.choice([*near_an_end, *random.uniform(z_from, z_to, 6)], 2))
        growth = random.choice([1, 1.05, 1.5])
        grid = ap.Grid.graded(
            **GRADED,
            uniform_from=low,
            uniform_to=high,
            z_from=z_from,
            z_to=z_to,
            axial_growth=growth,
        )
        faces, heights = grid.z_faces, grid.cell_heights
        assert (faces[0], faces[-1]) == (z_from, z_to)
        assert np.all(heights[(faces[1:] > low + 1e-9) & (faces[:-1] < high - 1e-9)] < 0.01 + 1e-12)
        assert heights.min() > 0.00499
        assert np.all(heights[1:] < np.maximum(growth * heights[:-1], 0.01) + 1e-12)
        assert np.all(heights[:-1] < np.maximum(growth * heights[1:], 0.01) + 1e-12)


def test_a_graded_grid_takes_the_fewest_cells():
    # Three cells that double fill 2 + 4 + 8 heights, and two fill 2 + 4.
    ends = {"uniform_from": 0, "uniform_to": 0.03, "z_from": -0.14, "z_to": 0.09}
    grid = ap.Grid.graded(**GRADED, **ends, axial_growth=2)
    assert_allclose(grid.cell_heights, 0.01 * np.array([8, 4, 2, 1, 1, 1, 2, 4]))
    assert_array_equal(grid.r_faces, ap.Grid.stretched(0.1, 0.5, 1.2, 3, 1, 1).r_faces)
    for change in {"uniform_from": -1}, {"uniform_to": 1}, {"z_to": -1}, {"dz": 0}, {"dz": 1e-12}:
        with pytest.raises(ap.Error, match=f"^{next(iter(change))} is"):
            ap.Grid.graded(**GRADED | ends | change)


def test_a_pickled_grid_has_the_same_bits():
    single = np.linspace(0.1, 2, 66, dtype=np.float32)
    for grid in [
        ap.Grid.from_faces(single, 7, 0.3),
        ap.Grid.from_faces(single, single),
        ap.Grid.from_faces([0, 1], [0, 0.1, 0.5]),
        ap.Grid.from_nodes(single, np.linspace(-0.7, 0.7, 50)),
        ap.Grid.graded(**GRADED, uniform_from=0, uniform_to=0.3, z_from=-1, z_to=2),
    ]:
        copy = pickle.loads(pickle.dumps(grid))
        for name in (
            "r",
            "z",
            "r_faces",
            "z_faces",
            "cell_heights",
            "on_nodes",
            "is_uniform_along_z",
        ):
            assert_array_equal(getattr(copy, name), getattr(grid, name))


def test_a_fast_count_of_nodes_has_a_fast_number_of_steps():
    assert [ap.fast_node_count(n) for n in (1, 2, 3, 1020, 1025, 2048)] == [
        2,
        2,
        3,
        1025,
        1025,
        2049,
    ]
    with pytest.raises(ap.Error, match="nz is 0"):
        ap.fast_node_count(0)
