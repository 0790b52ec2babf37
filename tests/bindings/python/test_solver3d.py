import axipoisson as ap
import numpy as np
import pytest
import xarray as xr
from finite_volumes import every_combination, random_case, reference
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import erf
from test_equations import decay_length, error, pick

both_kinds = pytest.mark.parametrize("on_nodes", [False, True], ids=["cells", "nodes"])
SPACE = {"bottom": "free", "top": "free"}


def grid_of(on_nodes, steps):
    make = ap.Grid.from_nodes if on_nodes else ap.Grid.from_faces
    return make(np.linspace(0, 1, steps + 1), np.linspace(-1, 1, 2 * steps + 1))


@both_kinds
def test_differences_solve_the_seven_point_equations(on_nodes):
    random = np.random.default_rng([16, on_nodes])
    for first, kinds in every_combination():
        free = [side for side in ("outer", "bottom", "top") if kinds[side] == "free"]
        if len(free) > 1:
            continue
        n_theta = pick(random, [1, 2, 3, 4] if free else [1, 2, 5, 8, 11])
        size = pick(random, [(1, 1), (2, 3), (5, 4)] if free else [(3, 2), (11, 6)])
        screening = 8.0 if free else pick(random, [0.0, 3.0])
        case = random_case(random, size, on_nodes, first, kinds, None, n_theta, screening=screening)
        # Data that vary with the angle do not continue past a free side.
        if "free" in kinds.values():
            case.data = {side: 0 * values + values[0] for side, values in case.data.items()}
        solver = ap.Solver3d(
            case.grid(), n_theta, **case.arguments(), azimuthal="differences", threads=2
        )
        found = solver.solve(case.f, **case.data, field=True)
        phi, er, ez, offset = reference(case, 26 * decay_length(case))
        assert error(found.potential, phi) < 1e-10, str(case)
        assert error(found.er, er) < 1e-9, str(case)
        assert error(found.ez, ez) < 1e-9, str(case)
        assert found.source_offset == pytest.approx(offset, abs=1e-10)
        r = case.grid().r[:, None]
        arc = np.where(r > 0, r, np.nan) * 2 * np.pi / n_theta
        assert error(found.etheta, (phi - np.roll(phi, -1, axis=0)) / arc) < 1e-9, str(case)


@pytest.mark.parametrize("n_theta", [32, 33])
def test_an_array_too_large_for_the_cache_has_the_modes_of_the_plane_solver(n_theta):
    # With an odd nz, every other row of the result begins between two pairs of columns.
    grid = ap.Grid.uniform(64, 1029, 1.0, 16.0)
    f = np.random.default_rng(n_theta).normal(size=(n_theta, *grid.shape))
    found = np.fft.rfft(ap.Solver3d(grid, n_theta, threads=2).solve(f).potential, axis=0)
    for m, source in enumerate(np.fft.rfft(f, axis=0)):
        solve = ap.Solver(grid, azimuthal_mode=m).solve
        assert (
            error(found[m], solve(source.real).potential + 1j * solve(source.imag).potential)
            < 1e-10
        )


@both_kinds
@pytest.mark.parametrize("order", [2, 4])
def test_a_charge_off_the_axis_has_its_closed_form(on_nodes, order):
    def errors(steps):
        grid = grid_of(on_nodes, steps)
        solver = ap.Solver3d(grid, 33, **SPACE, order=order)

        def exact(r, z):
            theta, r = solver.theta[:, None, None] - 0.4, r[:, None]
            x, y = r * np.cos(theta) - 0.21, r * np.sin(theta)
            d = np.sqrt(x**2 + y**2 + (z - 0.013) ** 2) / 0.17
            phi = -erf(d) / d * np.sqrt(np.pi) * 0.17**2 / 4
            pull = (phi + np.exp(-(d**2)) * 0.17**2 / 2) / (d * 0.17) ** 2
            along = [r - 0.21 * np.cos(theta), z - 0.013, 0.21 * np.sin(theta)]
            return np.exp(-(d**2)), phi, *(pull * part for part in along)

        f, phi, _, _, etheta = exact(grid.r, grid.z)
        er, ez = exact(grid.r_faces, grid.z)[2], exact(grid.r, grid.z_faces)[3]
        found = solver.solve(f, field=True)
        pairs = (found.potential, phi), (found.er, er), (found.ez, ez), (found.etheta, etheta)
        rows = np.s_[:, steps // 6 :]
        return np.array([[error(a, b), error(a[rows], b[rows])] for a, b in pairs])

    everywhere, off_the_axis = np.log2(errors(24) / errors(48)).T
    assert np.all(off_the_axis > order - 0.3)
    # At second order the field of m = 1 errs by h^2 log h on the axis.
    assert np.all(everywhere > (order - 0.3 if order == 4 else [1.7, 1.5, 1.7, 1.5]))


@both_kinds
def test_a_sphere_in_a_field_across_the_axis_carries_three_times_that_field(on_nodes):
    grid = grid_of(on_nodes, 40)
    walls = dict.fromkeys(("outer", "bottom", "top"), "dirichlet")
    solver = ap.Solver3d(grid, 5, **walls, electrodes=[ap.Electrode.sphere(0, 0.41).floating()])
    cosine = np.cos(solver.theta)[:, None]

    def potential(r, z):
        return -r * cosine * (1 - (0.41 / np.hypot(r, z)) ** 3) + 2

    data = {"outer": potential(1, grid.z), "bottom": potential(grid.r, 1)}
    found = solver.solve(np.zeros((5, *grid.shape)), **data, top=data["bottom"], field=True)
    assert_allclose(found.surface_field, 3 * cosine * solver.surface.normal_r, atol=0.02)
    assert_allclose(found.electrode_potentials, [2], atol=1e-10)


@both_kinds
def test_a_charge_that_varies_round_a_rod_has_the_field_of_its_mode(on_nodes):
    grid = grid_of(on_nodes, 64)
    rod = [ap.Dielectric.tube(0, 0.51, 4)]
    solver = ap.Solver3d(grid, 6, bottom="periodic", top="periodic", dielectrics=rod)
    sigma = np.sin(2 * solver.theta)[:, None] * np.ones(len(solver.interface))
    found = solver.solve(np.zeros((6, *grid.shape)), surface_charge=sigma, field=True)
    # The potential is A (r / a)^2 inside and A (a / r)^2 outside, with -(2 A / a) (1 + 4) = sigma.
    assert_allclose(found.interface_field, -sigma / 5, atol=2e-3)


def test_data_with_no_mean_are_no_infinite_charge():
    grid = grid_of(False, 4)
    solver = ap.Solver3d(grid, 7, bottom="neumann", top="neumann")
    top = np.cos(solver.theta + 0.3)[:, None] * grid.r
    found = solver.solve(np.zeros((7, *grid.shape)), top=top, field=True)
    assert_allclose(found.ez[:, :, -1], -top, atol=1e-14)
    with pytest.raises(ap.Error, match="infinite charge"):
        solver.solve(found.potential, top=top + 1e-6)


def test_the_axes_go_by_their_names_and_a_wrong_shape_is_told_their_order():
    grid = ap.Grid.uniform(4, 4, 1, 1)
    solver, f = ap.Solver3d(grid, 4), np.random.default_rng(1).normal(size=(4, 4, 4))
    labelled = xr.DataArray(f, dims=("theta", "r", "z")).transpose("z", "theta", "r")
    assert_array_equal(solver.solve(labelled).potential, solver.solve(f).potential)
    for arguments in [{"f": f[0]}, {"f": f[:3]}, {"f": f, "out": f[:, :3].copy()}]:
        with pytest.raises(ap.Error, match=r"\(theta, r, z\)"):
            solver.solve(**arguments)
