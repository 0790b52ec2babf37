"""Each part of the package against a closed form."""

import inspect
import pickle

import axipoisson as ap
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

OPEN = {"bottom": "free", "top": "free"}
CLOSED = {"outer": "neumann", "bottom": "neumann", "top": "neumann"}


def test_an_annulus_has_its_geometry():
    grid = ap.Grid.from_faces([1, 2, 4], 2, 10)
    assert (grid.shape, grid.nr, grid.nz, grid.size) == ((2, 2), 2, 2, 4)
    assert (grid.radius, grid.length, grid.dz) == (4, 10, 5)
    assert_array_equal([grid.r, grid.z, grid.dr], [[1.5, 3], [2.5, 7.5], [1, 2]])
    assert_array_equal([grid.r_faces, grid.z_faces], [[1, 2, 4], [0, 5, 10]])
    assert_allclose(grid.volumes, [15 * np.pi, 60 * np.pi])
    with pytest.raises(ValueError, match="read-only"):
        grid.r[0] = 0


def test_a_stretched_grid_keeps_its_limits():
    grid = ap.Grid.stretched(dr=0.1, uniform_radius=1, growth=1.2, radius=5, nz=4, length=1)
    assert_allclose(grid.dr[:10], 0.1)
    assert 1.1 < max(grid.dr[1:] / grid.dr[:-1]) <= 1.2 + 1e-12
    assert grid.radius == 5


def test_grids_and_electrodes_can_be_sent_to_another_process(grid):
    copy, rod = pickle.loads(pickle.dumps((grid, ap.Electrode.rod(0, 1, 0.25))))
    assert_array_equal(copy.r_faces, grid.r_faces)
    assert_array_equal(copy.z_faces, grid.z_faces)
    assert rod.level_set(0.2, 0.5) < 0 < rod.level_set(0.3, 0.5)


def test_constants_and_sizes():
    assert_allclose(ap.elementary_charge / (4 * np.pi * ap.epsilon_0), 1.43996455e-9, rtol=1e-8)
    assert 760 * ap.torr == pytest.approx(101325)
    assert ap.fast_size(np.int32(1021)) == 1024
    assert ap.is_available(ap.best_instruction_set())
    assert ap.__version__.count(".") == 2


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"threads": 3},
        {"planning": "measure"},
        {"radial_solver": "lapack"},
        {"closure": "bessel"},
        {"instruction_set": "baseline"},
    ],
)
def test_a_capacitor_has_a_uniform_field(grid, options):
    s = ap.Solver(grid, **options).solve(np.zeros(grid.shape), bottom=1, top=[7] * 32, field=True)
    assert_allclose(s.potential, np.tile(1 + 3 * grid.z, (32, 1)), atol=1e-11)
    assert_allclose(s.er, np.zeros((33, 64)), atol=1e-10)
    assert_allclose(s.ez, np.full((32, 65), -3), atol=1e-10)


def test_the_closures_differ_at_second_order(grid, solver, source):
    exact = solver.solve(source).potential
    bessel = ap.Solver(grid, closure="bessel").solve(source).potential
    assert 1e-8 < abs(bessel - exact).max() / abs(exact).max() < 1e-2


def test_a_plain_solve_has_no_field_and_no_fluxes(solver, source):
    s = solver.solve(source)
    assert (s.er, s.ez, s.source_offset, s.electrode_fluxes.shape) == (None, None, 0, (0,))


def test_a_singular_problem_reports_its_offset(grid):
    solver = ap.Solver(grid, outer="neumann", bottom="periodic", top="periodic", source_scale=2)
    assert solver.solve(np.full(grid.shape, 1.5)).source_offset == pytest.approx(3)


def test_screening_balances_a_uniform_source_in_an_annulus():
    grid = ap.Grid.from_faces(np.linspace(1, 2, 6), 3, 1)
    solver = ap.Solver(grid, "dirichlet", "dirichlet", "neumann", "neumann", screening=2)
    assert_allclose(solver.solve(np.full((5, 3), -6), inner=1.5, outer=[1.5] * 3).potential, 1.5)


@pytest.mark.parametrize(
    "ball",
    [
        ap.Electrode.sphere(1, 0.5),
        ap.Electrode.rod(0.9999, 1.0001, 0.5),
        ap.Electrode.from_level_set(lambda r, z: np.hypot(r, z - 1) ** 2 - 0.25),
    ],
)
def test_a_ball_in_space_has_its_capacitance(grid, ball):
    s = ap.Solver(grid, electrodes=[ball], **OPEN).solve(np.zeros(grid.shape), electrodes=[3])
    assert_allclose(s.electrode_fluxes, [4 * np.pi * 0.5 * 3], rtol=5e-3)


def test_photoionization_of_a_uniform_emission_sums_its_terms(grid):
    terms = ap.bourdon_three_term(150 * ap.torr)
    assert_allclose([term.screening for term in terms], np.array([0.0553, 0.146, 0.89]) * 15000)
    assert ap.bourdon_two_term(150 * ap.torr)[1].coefficient == pytest.approx(0.1775 * 15000**2)
    emission = np.ones(grid.shape)
    rate = ap.Photoionization(grid, terms, **CLOSED).solve(emission, out=emission)
    assert rate is emission
    assert_allclose(rate, 0.9210, rtol=1e-4)


def test_two_grounded_solves_and_the_boundary_step_make_a_free_one(grid, solver, source):
    host, step = ap.Solver(grid, outer="dirichlet"), ap.FreeBoundary(grid)
    wall = step.wall_values(-2 * host.solve(source, top=2).potential[-1] / grid.dr[-1], top=2)
    phi = host.solve(source, outer=wall, top=2).potential
    assert_allclose(phi, solver.solve(source, top=2).potential, atol=1e-11)
    assert_allclose((phi[-1] + step.ghost_values(phi[-1], top=2)) / 2, wall, atol=1e-11)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda grid: ap.Grid.uniform(-3, 4, 1, 1), "nr is -3"),
        (lambda grid: ap.Grid.uniform(2.5, 4, 1, 1), "nr is 2.5"),
        (lambda grid: ap.Grid.uniform(4, 10**30, 1, 1), "nz is 1000"),
        (lambda grid: ap.Grid.uniform(4, 4, "1", 1), "radius is '1'"),
        (lambda grid: ap.Grid.uniform(4, 4, 1, 10**400), "length"),
        (lambda grid: ap.Grid.from_faces([[0, 1]], 4, 1), "radial_faces"),
        (lambda grid: ap.Solver((4, 4)), "grid"),
        (lambda grid: ap.Solver(grid, outer="open"), "outer is 'open'.*'free'"),
        (lambda grid: ap.Solver(grid, closure=None), "closure is None.*'bessel'"),
        (lambda grid: ap.Solver(grid, threads=2**40), "threads"),
        (lambda grid: ap.Solver(grid, screening=1j), "screening"),
        (lambda grid: ap.Solver(grid, electrodes=ap.Electrode.sphere(1, 1)), "sequence"),
        (lambda grid: ap.Solver(grid, electrodes=[1.0]), "Electrode"),
        (lambda grid: ap.Electrode.from_level_set(3), "callable"),
        (lambda grid: ap.Photoionization(grid, [1, 2]), "pairs"),
        (lambda grid: ap.FreeBoundary(grid).wall_values([1, 2]), "wall_derivative"),
    ],
)
def test_a_bad_argument_is_named(grid, call, words):
    with pytest.raises(ap.Error, match=words):
        call(grid)


def test_a_grid_too_large_for_memory_raises_memory_error():
    with pytest.raises(MemoryError):
        ap.Solver(ap.Grid.uniform(2**22, ap.max_cells_per_direction, 1, 1))


def test_everything_public_has_a_docstring():
    public = [getattr(ap, name) for name in ap.__all__]
    documented = [item for item in public if inspect.isclass(item) or inspect.isfunction(item)]
    for kind in (ap.Grid, ap.Electrode, ap.Solver, ap.Photoionization, ap.FreeBoundary):
        documented += [getattr(kind, name) for name in dir(kind) if not name.startswith("_")]
    assert [item for item in documented if not item.__doc__] == []
