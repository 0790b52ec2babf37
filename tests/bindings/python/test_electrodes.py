"""The field on electrodes, thin parts, neighbours, floating ones and the applied field."""

import itertools

import axipoisson as ap
import numpy as np
import pytest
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

SHIFTS = [0.0, 0.13, 0.37, 0.5, 0.81]  # in cells


def errors_on_a_sphere(cells, shift, on_nodes):
    centre = shift / cells
    solver = ap.Solver(
        box(cells, 1, 1.2, on_nodes), **SPACE, electrodes=[ap.Electrode.sphere(centre, 1)]
    )
    surface = solver.surface
    charged = solve(solver, electrodes=[1])
    polarized = solve(solver, electrodes=[-2 * centre], applied_field=2)
    return (
        np.abs(charged.surface_field - 1).max(),
        np.abs(polarized.surface_field / 6 - surface.normal_z).max(),
        np.sqrt(np.average((charged.surface_field - 1) ** 2, weights=surface.area)),
        abs(charged.surface_field @ surface.area / charged.electrode_fluxes[0] - 1),
    )


def test_the_field_on_a_sphere_is_within_a_percent_and_converges(on_nodes):
    coarse, fine = (
        np.max([errors_on_a_sphere(cells, shift, on_nodes) for shift in SHIFTS], axis=0)
        for cells in (8, 32)
    )
    assert coarse.max() < 0.01
    assert fine.max() < 1.5e-3
    assert fine[2] < 4e-4


@pytest.mark.parametrize("shift", SHIFTS)
def test_the_field_on_a_spheroid_is_within_a_percent(on_nodes, shift):
    # The radius of curvature at its tips is 1 / 2.
    shape = ap.Electrode.from_level_set(spheroid(1, 2, shift / 16))
    solver = ap.Solver(box(16, 1, 2.1, on_nodes), **SPACE, electrodes=[shape])
    r, z = solver.surface.r, solver.surface.z - shift / 16
    flux = 4 * np.pi * np.sqrt(3) / np.arccosh(2)
    expected = flux / (8 * np.pi * np.sqrt(r**2 + z**2 / 16))
    assert solve(solver, electrodes=[1]).surface_field == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("shift", SHIFTS)
def test_the_tip_of_a_needle_has_the_field_of_boundary_elements(on_nodes, shift):
    # The grid moves, and the needle stays. Its radius has 8 cells.
    step = 0.25e-3 / 8
    z = np.r_[0, step * (np.arange(1, 319) + shift), 10e-3]
    grid = grid_from(step * np.arange(25), z, on_nodes)
    solver = ap.Solver(grid, electrodes=[ap.Electrode.rod(0, 4e-3, 0.25e-3)])
    field = solve(solver, bottom=20e3, electrodes=[20e3]).surface_field
    assert field.max() == pytest.approx(35.53e6, rel=0.01)


def test_the_surface_field_takes_the_source_and_screening_into_account(on_nodes):
    # phi = (1 - 1 / d) exp(-d^2) vanishes on the unit sphere, and has the slope 1 / e there.
    grid = box(16, 4, 4, on_nodes)
    d = np.maximum(np.hypot(grid.r[:, None], grid.z), 0.5)
    f = ((4 * d**2 - 6 - 9) * (1 - 1 / d) - 4 / d) * np.exp(-(d**2))
    solver = ap.Solver(grid, **SPACE, screening=3, electrodes=[ap.Electrode.sphere(0, 1)])
    assert solve(solver, f).surface_field == pytest.approx(-1 / np.e, rel=0.01)


def test_the_points_of_a_surface_lie_on_it(on_nodes):
    shapes = [ap.Electrode.sphere(0.31, 0.5), ap.Electrode.from_level_set(spheroid(0.4, 0.4, -0.6))]
    surface = ap.Solver(box(12, 1, 1.1, on_nodes), electrodes=shapes).surface
    centre, radius = np.array([0.31, -0.6])[surface.body], np.array([0.5, 0.4])[surface.body]
    assert surface.normal_r * radius == pytest.approx(surface.r, abs=1e-4)
    assert surface.normal_z * radius == pytest.approx(surface.z - centre, abs=1e-4)
    assert np.bincount(surface.body, surface.area) == pytest.approx([np.pi, 0.64 * np.pi], rel=1e-4)


@pytest.mark.parametrize("half_angle", [3, 10, 45])
def test_a_sharp_tip_has_a_finite_field(on_nodes, half_angle):
    radius = 0.6 * np.tan(np.radians(half_angle))
    cone = ap.Electrode.from_outline([0, radius, 0], [-0.6, -0.6, 0.013])
    solver = ap.Solver(box(40, 1, 1, on_nodes), **SPACE, electrodes=[cone])
    solution = solve(solver, electrodes=[1])
    assert solution.surface_field.min() > 0
    assert solution.surface_field.max() < 1e4
    flux = solution.surface_field @ solver.surface.area
    assert flux == pytest.approx(solution.electrode_fluxes[0], rel=0.25)


@pytest.mark.parametrize("shift", SHIFTS)
def test_a_thin_shell_has_no_field_inside(on_nodes, shift):
    grid = box(10, 1.1, 1.2, on_nodes)
    shape = ap.Electrode.from_level_set(shell(1, 1.02, shift / 10))
    solver = ap.Solver(grid, **SPACE, electrodes=[shape])
    solution = solve(solver, electrodes=[3], applied_field=5)
    within = np.hypot(grid.r[:, None], grid.z - shift / 10) < 1
    assert solution.potential[within] == pytest.approx(3, abs=1e-12)
    faces_within = np.hypot(grid.r[:, None], grid.z_faces - shift / 10) < 1
    assert np.abs(solution.ez[faces_within]).max() < 1e-10
    faces_in = solver.surface.normal_r < 0
    assert np.abs(solution.surface_field[faces_in]).max() < 1e-9


@pytest.mark.parametrize("shift", SHIFTS)
def test_a_thin_disc_has_its_capacitance(on_nodes, shift):
    disc = ap.Electrode.from_outline(*rectangle(0, 1, shift / 64, shift / 64 + 1e-9))
    solver = ap.Solver(box(64, 1, 0.02, on_nodes), **SPACE, electrodes=[disc])
    assert solve(solver, electrodes=[1]).electrode_fluxes[0] == pytest.approx(8, rel=0.01)


def test_a_cup_with_a_thin_wall_shields_its_inside(on_nodes):
    def cup(r, z):
        return min(max(r - 0.41, abs(z - 0.5) - 0.1), max(abs(r - 0.4) - 0.004, abs(z - 1) - 0.5))

    grid = grid_from(np.linspace(0, 1, 51), np.linspace(0, 2, 101), on_nodes)
    solver = ap.Solver(grid, electrodes=[ap.Electrode.from_level_set(cup)])
    on_axis = np.interp(0.9, grid.z, solve(solver, top=1000).potential[0])
    assert on_axis == pytest.approx(9.35, rel=0.1)


@pytest.mark.parametrize("radius", [1e-5, 3e-3, 0.011])
def test_a_wire_thinner_than_a_cell_has_the_charge_of_a_coaxial_line(on_nodes, radius):
    grid = grid_from(np.linspace(0, 1, 41), np.linspace(0, 0.5, 9), on_nodes)
    wire = ap.Electrode.rod(-1, 2, radius)
    solver = ap.Solver(grid, outer="dirichlet", bottom="neumann", top="neumann", electrodes=[wire])
    solution = solve(solver, electrodes=[1])
    assert solution.electrode_fluxes[0] == pytest.approx(-np.pi / np.log(radius), rel=1e-3)
    assert solution.surface_field == pytest.approx(-1 / (radius * np.log(radius)), rel=1e-3)


def test_a_part_that_crosses_no_link_is_refused_with_its_place(on_nodes):
    def with_a_speck(r, z):
        return min(np.hypot(r, z) - 0.3, np.hypot(r - 0.725, z - 0.525) - 0.012)

    with pytest.raises(ap.Error, match=r"electrodes\[0\] near r = 0\.7.*z = 0\.5"):
        ap.Solver(box(10, 1, 1, on_nodes), electrodes=[ap.Electrode.from_level_set(with_a_speck)])


@pytest.mark.parametrize(
    "shape",
    [
        lambda z: ap.Electrode.sphere(z, 0.3),
        lambda z: ap.Electrode.rod(z, z + 0.5, 0.21).floating(),
        lambda z: ap.Electrode.from_outline([0.2, 0.6, 0.3], [z, z + 0.11, z + 0.43]),
    ],
)
def test_moving_an_electrode_round_periodic_ends_changes_nothing(on_nodes, shape):
    grid = grid_from(np.linspace(0, 1, 41), np.linspace(0, 2, 81), on_nodes)
    sides = {"outer": "dirichlet", "bottom": "periodic", "top": "periodic"}
    solvers = {
        k: ap.Solver(grid, **sides, electrodes=[shape(1.003 + k / 40)])
        for k in (0, 29, 36, -40, 200)
    }
    first = solve(solvers[0], electrodes=[1])
    for cells, solver in solvers.items():
        moved = solve(solver, electrodes=[1])
        for name in "potential", "er":
            expected = np.roll(getattr(first, name)[:, :80], cells, axis=1)
            assert getattr(moved, name)[:, :80] == pytest.approx(expected, abs=1e-9)
        expected = np.roll(first.ez[:, 1:81], cells, axis=1)
        assert moved.ez[:, 1:81] == pytest.approx(expected, abs=1e-9)
        assert moved.electrode_fluxes == pytest.approx(first.electrode_fluxes, rel=1e-11)
        assert np.sort(moved.surface_field) == pytest.approx(np.sort(first.surface_field), rel=1e-6)


def test_a_level_set_whose_periodic_ends_disagree_is_refused(on_nodes):
    cut_off = ap.Electrode.from_level_set(spheroid(0.3, 0.3, 1.3))
    with pytest.raises(ap.Error, match="periodic"):
        ap.Solver(box(10, 1, 1, on_nodes), bottom="periodic", top="periodic", electrodes=[cut_off])


@pytest.mark.parametrize("place", [0.503, 0.545, 0.58])
def test_a_gap_narrower_than_a_cell_is_a_capacitor(on_nodes, place):
    grid = grid_from(np.linspace(0, 1, 11), np.linspace(0, 1, 11), on_nodes)
    plates = [
        ap.Electrode.from_outline(*rectangle(0, 2, *limits))
        for limits in [(0.2, place), (place + 0.01, 0.8)]
    ]
    solver = ap.Solver(grid, outer="neumann", bottom="neumann", top="neumann", electrodes=plates)
    solution = solve(solver, electrodes=[1, 0])
    assert solution.electrode_fluxes == pytest.approx([100 * np.pi, -100 * np.pi], rel=1e-10)
    facing = np.abs(solver.surface.z - place) < 0.02
    expected = 100 * solver.surface.normal_z * facing
    assert solution.surface_field == pytest.approx(expected, abs=1e-7)


def test_an_outline_may_run_either_way_and_repeat_its_first_point(on_nodes):
    r, z = [0, 0.5, 0.3, 0], [-0.4, -0.2, 0.4, 0.1]
    outlines = [(r, z), (r[::-1], z[::-1]), (r + r[:1], z + z[:1])]
    solutions = [
        solve(
            ap.Solver(box(13, 1, 1, on_nodes), electrodes=[ap.Electrode.from_outline(*each)]), top=1
        )
        for each in outlines
    ]
    for other in solutions[1:]:
        assert other.potential == pytest.approx(solutions[0].potential, abs=1e-13)
    with pytest.raises(ap.Error, match="crosses"):
        ap.Electrode.from_outline([0.1, 0.5, 0.1, 0.5], [0, 1, 1, 0])
    with pytest.raises(ap.Error, match="zero or more"):
        ap.Electrode.from_outline([-0.1, 0.5, 0.1], [0, 1, 1])


def test_a_neutral_sphere_takes_the_potential_of_a_charge_at_its_centre(on_nodes):
    def error(cells):
        grid = box(cells, 1, 2.5, on_nodes)
        f = np.exp(-(grid.r[:, None] ** 2 + (grid.z - 1.5) ** 2) / 0.2**2)
        ball = ap.Electrode.sphere(-0.503, 0.9).floating()
        solver = ap.Solver(grid, **SPACE, source_scale=-4 * np.pi, electrodes=[ball])
        solution = solve(solver, f / (f * volumes(grid)).sum())
        assert abs(solution.electrode_fluxes[0]) < 1e-12
        return abs(solution.electrode_potentials[0] * 2.003 - 1)

    assert error(12) < 2e-3
    assert error(48) < 2e-3 / 16


@pytest.mark.parametrize("seed", range(2))
def test_gauss_law_and_floating_fluxes_hold_with_every_kind_of_side(on_nodes, seed):
    random = np.random.default_rng(seed)
    kinds = ["dirichlet", "neumann", "free"]
    ends = [*itertools.product(kinds, kinds), ("periodic", "periodic")]
    for outer, (bottom, top), floats in itertools.product(kinds, ends, [False, True]):
        r, z = (np.r_[0, np.cumsum(random.uniform(0.05, 0.1, count))] for count in (16, 26))
        grid = grid_from(r, z if random.random() < 0.5 else np.linspace(0, z[-1], 27), on_nodes)
        ring = ap.Electrode.from_outline([0.4, 0.8, 0.5], [1.0, 1.1, 1.4])
        shapes = [ap.Electrode.sphere(0.55, 0.3).floating(), ring.floating() if floats else ring]
        sides = {"outer": outer, "bottom": bottom, "top": top}
        solver = ap.Solver(grid, **sides, electrodes=shapes, threads=1 + seed)
        f = random.normal(size=grid.shape)
        if on_nodes and top == "periodic":
            f[:, -1] = f[:, 0]
        solution = solve(solver, f, electrodes=[0.7, -0.2])
        assert solution.electrode_fluxes[0] == pytest.approx(0.7, abs=1e-11), sides
        charge = -((f - solution.source_offset) * volumes(grid))[~inside(grid, shapes)].sum()
        total = charge + solution.electrode_fluxes.sum()
        assert outflow(grid, solution) == pytest.approx(total, abs=1e-10), sides

        # Held at the potentials that they took, they have the same field.
        if not floats:
            held = ap.Solver(grid, **sides, electrodes=[ap.Electrode.sphere(0.55, 0.3), ring])
            again = solve(held, f, electrodes=solution.electrode_potentials)
            assert again.potential == pytest.approx(solution.potential, abs=1e-10), sides


def test_the_applied_field_starts_from_a_plate(on_nodes):
    grid = grid_from(np.linspace(0, 1.5, 37), np.linspace(2, 3.5, 37), on_nodes)
    solver = ap.Solver(grid, top="free", electrodes=[ap.Electrode.sphere(2, 1)])
    solution = solve(solver, bottom=7, electrodes=[7], applied_field=2)
    d = np.maximum(np.hypot(grid.r[:, None], grid.z - 2), 1)
    assert solution.potential == pytest.approx(7 - 2 * (grid.z - 2) * (1 - d**-3), abs=3e-3)
    assert solution.surface_field == pytest.approx(6 * solver.surface.normal_z, abs=0.03)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "free"),
        (SPACE | {"outer": "neumann"}, "free"),
        (SPACE | {"screening": 1}, "screening"),
        (SPACE | {"azimuthal_mode": 1}, "azimuthal_mode"),
        ({"top": "free", "bottom": "neumann"}, "neumann"),
    ],
)
def test_an_applied_field_is_refused_where_it_has_no_meaning(on_nodes, arguments, cause):
    with pytest.raises(ap.Error, match=f"applied_field.*{cause}"):
        solve(ap.Solver(box(2, 1, 1, on_nodes), **arguments), applied_field=1)


def test_a_floating_electrode_is_refused_on_a_plate_and_in_a_mode(on_nodes):
    grid = box(10, 1, 1, on_nodes)
    with pytest.raises(ap.Error, match="floats, but touches the dirichlet side top"):
        ap.Solver(grid, electrodes=[ap.Electrode.rod(0, 2, 0.3).floating()])
    with pytest.raises(ap.Error, match="floats and azimuthal_mode"):
        ap.Solver(grid, azimuthal_mode=1, electrodes=[ap.Electrode.sphere(0, 0.3).floating()])


def test_a_mode_vanishes_on_a_grounded_sphere(on_nodes):
    # phi = r (1 - 1 / d^3) is that of a sphere in a uniform field across the axis.
    grid = box(16, 1.5, 1.5, on_nodes)
    r, z = np.meshgrid(grid.r, grid.z, indexing="ij")

    def exact(r, z):
        return r * (1 - np.maximum(np.hypot(r, z), 1) ** -3)

    shapes = [ap.Electrode.sphere(0, 1)]
    solver = ap.Solver(grid, outer="dirichlet", azimuthal_mode=1, electrodes=shapes)
    ends = {side: exact(grid.r, grid.z_faces[-1]) for side in ("bottom", "top")}
    solution = solve(solver, outer=exact(grid.radius, grid.z), **ends)
    assert solution.potential == pytest.approx(exact(r, z), abs=6e-3)
    assert solution.surface_field == pytest.approx(-3 * solver.surface.normal_r, abs=0.02)
