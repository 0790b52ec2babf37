"""Bounded dielectrics, surface charge and the field on interfaces."""

import itertools

import axipoisson as ap
import numpy as np
import pytest
from scipy.integrate import quad
from shapes import (
    SPACE,
    box,
    grid_from,
    inside,
    outflow,
    rectangle,
    shell,
    solve,
    spheroid,
    volumes,
)

pytestmark = pytest.mark.parametrize("on_nodes", [False, True], ids=["cells", "nodes"])


def error_inside(cells, permittivity, half_height, shift, on_nodes):
    centre = shift / cells
    body = ap.Dielectric.from_level_set(spheroid(1, half_height, centre), permittivity)
    if half_height == 1:
        body = ap.Dielectric.sphere(centre, 1, permittivity)
    grid = box(cells, 1, half_height, on_nodes)
    solver = ap.Solver(grid, **SPACE, dielectrics=[body])
    solution = solve(solver, applied_field=1)
    expected = 1 / (1 + {1: 1 / 3, 2: 0.173564}[half_height] * (permittivity - 1))
    within = np.hypot(grid.r[:, None], (grid.z_faces - centre) / half_height) < 1 - 1 / cells
    outside = solution.interface_field / (permittivity * expected) - solver.interface.normal_z
    return np.abs(solution.ez[within] / expected - 1).max(), np.abs(outside).max()


@pytest.mark.parametrize("permittivity", [4, 80])
@pytest.mark.parametrize("half_height", [1, 2])
def test_the_field_in_a_spheroid_is_uniform_at_second_order(on_nodes, permittivity, half_height):
    coarse, fine = (
        np.max([error_inside(cells, permittivity, half_height, s, on_nodes) for s in (0, 0.37)], 0)
        for cells in (20, 40)
    )
    assert fine[0] < 3e-4
    assert fine[1] < 3e-3
    assert np.all(fine < coarse / 3)


def test_a_hollow_sphere_shields_its_cavity(on_nodes):
    body = ap.Dielectric.from_level_set(shell(0.8, 1, 0.007), 10)
    for cells, tolerance in (10, 1e-2), (40, 1e-2 / 16):
        grid = box(cells, 1, 1, on_nodes)
        solution = solve(ap.Solver(grid, **SPACE, dielectrics=[body]), applied_field=1)
        assert solution.ez[0, grid.nz // 2] == pytest.approx(0.532368, rel=tolerance)


def test_a_shell_thinner_than_a_cell_shields_too(on_nodes):
    inner, epsilon = 0.985, 80
    expected = 9 * epsilon / ((2 * epsilon + 1) * (epsilon + 2) - 2 * (epsilon - 1) ** 2 * inner**3)
    grid = box(24, 1, 1, on_nodes)
    body = ap.Dielectric.from_level_set(shell(inner, 1, 0.007), epsilon)
    solution = solve(ap.Solver(grid, **SPACE, dielectrics=[body]), applied_field=1)
    assert solution.ez[0, grid.nz // 2] == pytest.approx(expected, rel=0.02)


def test_a_slab_on_a_plate_draws_a_charge_as_its_images_do(on_nodes):
    def integrand(k):
        return -np.exp(-2 * k) * (0.6 + np.exp(-2 * k)) / (1 + 0.6 * np.exp(-2 * k))

    def error(cells):
        grid = grid_from(
            np.linspace(0, 1, cells + 1), np.linspace(0, 3.01, 3 * cells + 1), on_nodes
        )
        f = np.exp(-(grid.r[:, None] ** 2 + (grid.z - 2) ** 2) / 0.2**2)
        charges = f * volumes(grid) / (f * volumes(grid)).sum()
        slab = ap.Solver(grid, top="free", dielectrics=[ap.Dielectric.layer(0, 1, 4)])
        f = -4 * np.pi * charges / volumes(grid)
        induced = solve(slab, f).potential - solve(ap.Solver(grid, **SPACE), f).potential
        return abs((induced * charges).sum() - quad(integrand, 0, np.inf)[0])

    assert error(16) < 4e-4
    assert error(64) < 4e-4 / 16


@pytest.mark.parametrize("face", [0.3, 0.31, 0.35, 0.379, 0.02, 0.97])
@pytest.mark.parametrize("as_outline", [False, True])
def test_a_charged_barrier_between_plates_is_exact(on_nodes, face, as_outline):
    grid = grid_from([0, 0.2, 0.3, 0.45, 0.5, 0.7], np.linspace(0, 1, 11), on_nodes)
    barrier = ap.Dielectric.layer(0, face, 5)
    if as_outline:
        barrier = ap.Dielectric.from_outline(*rectangle(0, 1, -1, face), 5)
    solver = ap.Solver(grid, outer="neumann", source_scale=-2, dielectrics=[barrier])
    assert solver.interface.z == pytest.approx(face)
    assert solver.interface.area.sum() == pytest.approx(np.pi * 0.7**2)
    solution = solve(solver, top=3, surface_charge=4)
    on_face = (8 + 3 / (1 - face)) / (5 / face + 1 / (1 - face))
    expected = np.interp(grid.z, [0, face, 1], [0, on_face, 3])
    assert np.abs(solution.potential - expected).max() < 1e-11
    assert solution.interface_field == pytest.approx((on_face - 3) / (1 - face), rel=1e-9)


def test_the_charge_on_a_layer_may_vary_and_ends_at_a_free_side(on_nodes):
    # A Gaussian charge on a half space has the potential of one in the mean permittivity.
    grid = box(24, 4.5, 0.3, on_nodes)
    solver = ap.Solver(grid, **SPACE, dielectrics=[ap.Dielectric.layer(-np.inf, 0.011, 7)])
    charge = np.exp(-(solver.interface.r**2))
    solution = solve(solver, surface_charge=-charge)
    on_axis = [
        quad(lambda k, z=z: np.exp(-(k**2) / 4 - k * abs(z - 0.011)) / 16, 0, np.inf)[0]
        for z in grid.z
    ]
    assert solution.potential[0] == pytest.approx(on_axis, rel=2e-3)
    assert solution.interface_field == pytest.approx(charge / 8, abs=5e-4)


def test_a_charged_tube_has_the_field_of_a_line(on_nodes):
    grid = grid_from(np.linspace(0, 1, 41), np.linspace(0, 1, 6), on_nodes)
    sides = {"outer": "dirichlet", **SPACE}
    solver = ap.Solver(
        grid,
        **sides | {"bottom": "neumann", "top": "neumann"},
        dielectrics=[ap.Dielectric.tube(0.31, 0.62, 4)],
    )
    is_inner = solver.interface.normal_r < 0
    solution = solve(solver, surface_charge=-1.0 * is_inner)
    r = grid.r[:, None] + 0 * grid.z
    expected = -0.31 * (np.log(np.maximum(r, 0.62)) + np.log(np.clip(r, 0.31, 0.62) / 0.62) / 4)
    assert solution.potential == pytest.approx(expected, abs=2e-4)
    assert solution.interface_field == pytest.approx(0.5 * ~is_inner, abs=1e-10)


@pytest.mark.parametrize("permittivity", [0.3, 80])
def test_a_charged_ball_with_a_source_converges(on_nodes, permittivity):
    def error(cells):
        grid = box(cells, 1, 1, on_nodes)
        solver = ap.Solver(
            grid, **SPACE, dielectrics=[ap.Dielectric.sphere(0.007, 1, permittivity)]
        )
        d = np.hypot(grid.r[:, None], grid.z - 0.007)
        solution = solve(solver, -15 * np.maximum(1 - d**2, 0) ** 2 * 7 / 8, surface_charge=-1)
        # The source and the surface each hold the flux 4 pi.
        rise = (35 * (1 - d**2) / 16 - 21 * (1 - d**4) / 16 + 5 * (1 - d**6) / 16) / permittivity
        expected = np.where(d < 1, 2 + rise, 2 / np.maximum(d, 1))
        return np.abs(solution.potential / expected - 1).max(), np.abs(
            solution.interface_field - 2
        ).max()

    assert max(error(12)) < 0.02
    assert max(error(48)) < 0.02 / 12


@pytest.mark.parametrize("thickness", [0.4, 0.02])
def test_a_coated_sphere_has_its_capacitance(on_nodes, thickness):
    grid = box(20, 1.5, 1.5, on_nodes)
    coat = ap.Dielectric.sphere(0.007, 1 + thickness, 5)
    solver = ap.Solver(
        grid, **SPACE, electrodes=[ap.Electrode.sphere(0.007, 1)], dielectrics=[coat]
    )
    outer = 1 + thickness
    charge = 1 / ((1 - 1 / outer) / 5 + 1 / outer)
    solution = solve(solver, electrodes=[1])
    assert solution.electrode_fluxes[0] == pytest.approx(4 * np.pi * charge, rel=2e-3)
    assert solution.surface_field == pytest.approx(
        charge / 5, rel=0.01 if thickness > 0.1 else 0.02
    )
    induced = solve(solver, surface_charge=-1).electrode_fluxes[0]
    assert induced == pytest.approx(-4 * np.pi * outer * charge, rel=5e-3)


@pytest.mark.parametrize("cells", [0.02, 0.1, 0.5, 1, 1.5, 2, 3])
@pytest.mark.parametrize("permittivity", [4, 80])
def test_the_field_under_a_thin_coat_follows_gauss_law(on_nodes, permittivity, cells):
    outer = 1 + cells / 16
    solver = ap.Solver(
        box(16, 1.5, 1.5, on_nodes),
        **SPACE,
        electrodes=[ap.Electrode.sphere(0.023, 1).floating()],
        dielectrics=[ap.Dielectric.sphere(0.023, outer, permittivity)],
    )
    solution = solve(solver, electrodes=[4 * np.pi], surface_charge=-0.5)
    share = 0.01 if cells >= 3 else 0.04 if permittivity == 4 else 0.1
    assert solution.surface_field == pytest.approx(1 / permittivity, rel=share)
    assert solution.interface_field == pytest.approx(1 / outer**2 + 0.5, rel=share)


@pytest.mark.parametrize("cells", [0.1, 0.5, 1, 2])
def test_the_field_in_a_thin_gap_before_a_dielectric_follows_gauss_law(on_nodes, cells):
    inner = 1 + cells / 16
    solver = ap.Solver(
        box(16, 1.75, 1.75, on_nodes),
        **SPACE,
        electrodes=[ap.Electrode.sphere(0.023, 1).floating()],
        dielectrics=[ap.Dielectric.from_level_set(shell(inner, 1.4, 0.023), 4)],
    )
    assert solve(solver, electrodes=[4 * np.pi]).surface_field == pytest.approx(1, rel=0.05)


def test_a_mode_crosses_a_dielectric_ball_at_second_order(on_nodes):
    def exact(r, z):
        return r * (1 - 79 / 82 * np.maximum(np.hypot(r, z), 1) ** -3)

    def error(cells):
        grid = box(cells, 1.2, 1.2, on_nodes)
        bodies = [ap.Dielectric.sphere(0, 1, 80)]
        solver = ap.Solver(grid, outer="dirichlet", azimuthal_mode=1, dielectrics=bodies)
        ends = {side: exact(grid.r, grid.z_faces[-1]) for side in ("bottom", "top")}
        solution = solve(solver, outer=exact(grid.radius, grid.z), **ends)
        return np.abs(solution.potential - exact(grid.r[:, None], grid.z)).max()

    assert error(40) < min(5e-4, error(10) / 12)


def test_screening_acts_inside_a_dielectric(on_nodes):
    # Inside, phi = sinh(d) / d; outside it falls as exp(-2 d) / d.
    grid = box(24, 1, 1, on_nodes)
    solver = ap.Solver(grid, **SPACE, screening=2, dielectrics=[ap.Dielectric.sphere(0.007, 1, 4)])
    solution = solve(solver, surface_charge=-3 * np.sinh(1) - 4 / np.e)
    d = np.hypot(grid.r[:, None], grid.z - 0.007)
    expected = np.where(d < 1, np.sinh(d), np.sinh(1) * np.exp(2 - 2 * d)) / d
    assert solution.potential == pytest.approx(expected, rel=2e-3)


def test_an_outline_along_the_grid_is_a_layer(on_nodes):
    grid = grid_from(np.linspace(0, 1, 31), np.linspace(0, 1, 31), on_nodes)
    f = np.cos(3 * grid.r[:, None] + 2 * grid.z)
    data = {"top": np.cos(np.pi * grid.r), "outer": 0.3 * np.sin(np.pi * grid.z)}
    bodies = [
        ap.Dielectric.layer(0.21, 0.6, 6),
        ap.Dielectric.from_outline(*rectangle(0, 1.5, 0.21, 0.6), 6),
    ]
    layer, outline = (
        solve(ap.Solver(grid, outer="neumann", dielectrics=[body]), f, **data) for body in bodies
    )
    assert outline.potential == pytest.approx(layer.potential, abs=5e-4)


@pytest.mark.parametrize("seed", range(2))
def test_gauss_law_holds_with_all_kinds_of_bodies_and_sides(on_nodes, seed):
    random = np.random.default_rng(seed)
    kinds = ["dirichlet", "neumann", "free"]
    ends = [*itertools.product(kinds, kinds), ("periodic", "periodic")]
    for outer, (bottom, top) in itertools.product(kinds, ends):
        r, z = (np.r_[0, np.cumsum(random.uniform(0.05, 0.08, count))] for count in (20, 36))
        grid = grid_from(r, z, on_nodes)
        needle = ap.Electrode.rod(0.9, 1.5, 0.17)
        bodies = [
            ap.Dielectric.from_outline([0.3, 0.8, 0.7, 0.3], [0.4, 0.4, 0.9, 0.8], 80),
            ap.Dielectric.from_outline([0, 0.3, 0.3, 0], [0.4, 0.4, 0.8, 0.6], 3),
            ap.Dielectric.sphere(1.45, 0.35, 9),
        ]
        sides = {"outer": outer, "bottom": bottom, "top": top}
        metal = [needle.floating() if seed else needle]
        solver = ap.Solver(grid, **sides, electrodes=metal, dielectrics=bodies, threads=1 + seed)
        f, charge = random.normal(size=grid.shape), random.normal(size=len(solver.interface))
        if on_nodes and top == "periodic":
            f[:, -1] = f[:, 0]
        solution = solve(solver, f, electrodes=[0.7], surface_charge=charge)
        total = -((f - solution.source_offset) * volumes(grid))[~inside(grid, metal)].sum()
        total += solution.electrode_fluxes[0] - charge @ solver.interface.area
        assert outflow(grid, solution) == pytest.approx(total, abs=1e-9), sides
        assert np.abs(solution.potential).max() < 10, sides


def test_a_needle_through_a_charged_barrier_keeps_gauss_law(on_nodes):
    grid = grid_from(np.linspace(0, 1, 23), np.linspace(0, 1, 27), on_nodes)
    metal, barrier = [ap.Electrode.rod(0.3, 0.7, 0.13)], ap.Dielectric.layer(0.41, 0.563, 4)
    solver = ap.Solver(grid, outer="neumann", electrodes=metal, dielectrics=[barrier])
    assert solver.interface.area.sum() == pytest.approx(2 * np.pi * (1 - 0.13**2), rel=1e-9)
    solution = solve(solver, electrodes=[2], surface_charge=-3)
    total = solution.electrode_fluxes[0] + 3 * solver.interface.area.sum()
    assert outflow(grid, solution) == pytest.approx(total, abs=1e-10)


def test_a_shared_face_is_listed_once_and_belongs_to_the_first(on_nodes):
    layers = [ap.Dielectric.layer(0.1, 0.4, 2), ap.Dielectric.layer(-0.33, 0.1, 5)]
    interface = ap.Solver(box(10, 0.1, 1, on_nodes), dielectrics=layers).interface
    faces = set(zip(interface.body, interface.z.round(9), interface.normal_z, strict=True))
    assert faces == {(0, 0.1, -1), (0, 0.4, 1), (1, -0.33, -1)}


@pytest.mark.parametrize(
    ("bodies", "cause"),
    [
        ([ap.Dielectric.sphere(0, 0.5, 2), ap.Dielectric.sphere(0.7, 0.3, 2)], "overlap"),
        ([ap.Dielectric.sphere(0, 0.5, 2), ap.Dielectric.layer(0.4, 1, 2)], "overlap"),
        ([ap.Dielectric.tube(0.2, 0.5, 2), ap.Dielectric.layer(0.4, 1, 2)], "overlap"),
        ([ap.Dielectric.sphere(1.3, 0.5, 2)], "free side top"),
        ([ap.Dielectric.layer(0, 9, 2)], "past the free side top"),
        ([ap.Dielectric.sphere(-9, 0.5, 2)], "no part in the domain"),
    ],
)
def test_dielectrics_that_the_grid_cannot_hold_are_refused(on_nodes, bodies, cause):
    with pytest.raises(ap.Error, match=cause):
        ap.Solver(box(10, 1, 1, on_nodes), top="free", dielectrics=bodies)


def test_bad_permittivities_and_charges_are_refused(on_nodes):
    for permittivity in 0, -1, np.inf, np.nan:
        with pytest.raises(ap.Error, match="permittivity"):
            ap.Dielectric.sphere(0, 1, permittivity)
    grid = box(10, 1, 1, on_nodes)
    solver = ap.Solver(grid, dielectrics=[ap.Dielectric.sphere(0, 0.5, 2)])
    for each, charge in (solver, [1, 2]), (solver, np.nan), (ap.Solver(grid), 1):
        with pytest.raises(ap.Error, match="surface_charge"):
            solve(each, surface_charge=charge)
