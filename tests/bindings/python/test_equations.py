"""Nodes, modes, any spacing, layers, tubes and the pipe, against a sparse solve of their equations.

AXIPOISSON_TEST_ROUNDS repeats each test with that many seeds.
"""

import dataclasses
import os

import axipoisson as ap
import numpy as np
import pytest
from finite_volumes import SIDES, every_combination, imbalance, moved, random_case, reference

pytestmark = [
    pytest.mark.parametrize("seed", range(int(os.environ.get("AXIPOISSON_TEST_ROUNDS", "1")))),
    pytest.mark.parametrize("on_nodes", [False, True], ids=["cells", "nodes"]),
]

# Numbers of steps, from the smallest grid up to some with several strips and slabs.
SIZES = [
    (1, 1),
    (1, 2),
    (2, 1),
    (2, 2),
    (3, 3),
    (4, 7),
    (9, 4),
    (12, 16),
    (21, 11),
    (45, 6),
    (30, 37),
]
FEATURES = ["plain", "mode", "spacing", "layers", "tubes"]


def pick(random, choices):
    return choices[random.integers(len(choices))]


def random_axial_steps(random, count):
    """Random throughout, or a uniform run between graded ends, or two runs."""
    place = np.arange(count)
    return pick(
        random,
        [
            random.uniform(0.04, 0.2, count),
            0.05 * 1.15 ** np.maximum(np.abs(place - count // 2) - count // 3, 0),
            np.where(place < random.integers(count), 0.06, 0.15),
        ],
    )


def random_strata(random, coordinates, lowest):
    """One or two, with limits anywhere: on a coordinate, between two, or past the sides."""
    inside = [*random.uniform(coordinates[0], coordinates[-1], 4), *random.choice(coordinates, 2)]
    limits = np.unique(
        random.choice([lowest, np.inf, *inside], random.integers(3, 5), replace=False)
    )
    pairs = list(zip(limits[:-1].tolist(), limits[1:].tolist(), strict=True))[
        :: random.integers(1, 3)
    ]
    pairs = [(low, high) for low, high in pairs if low < coordinates[-1] and high > coordinates[0]]
    return tuple((low, high, pick(random, [0.5, 2.0, 4.0])) for low, high in pairs)


def cases(seed, on_nodes, feature):
    """A random problem for every combination of sides."""
    random = np.random.default_rng([seed, on_nodes, FEATURES.index(feature)])
    for first, kinds in every_combination():
        size = pick(random, SIZES)
        unequal = feature == "spacing" or (feature in ("layers", "tubes") and random.random() < 0.5)
        has_mode = feature == "mode" or (feature != "plain" and random.random() < 0.4)
        case = random_case(
            random,
            size,
            on_nodes,
            first,
            kinds,
            random_axial_steps(random, size[1]) if unequal else None,
            m=pick(random, [0.3, 1.0, 2.0, 4.7, 60.0]) if has_mode else 0.0,
            screening=pick(random, [0.0, 0.0, 8.0]),
        )
        if feature == "layers":
            case.layers = random_strata(random, case.z, -np.inf)
        if feature == "tubes":
            case.tubes = random_strata(random, case.r, 0.0)
        options = {
            "threads": pick(random, [1, 1, 2, 3]),
            "radial_solver": pick(random, ["vectorized"] * 4 + ["lapack"]),
        }
        yield case, options


def decay_length(case):
    """A bound on it past the free sides; None if the potential falls more slowly than that."""
    kinds = case.kinds
    has_free_end = "free" in (kinds["bottom"], kinds["top"])
    if kinds["outer"] != "free" and not has_free_end:
        return 0
    contrast = 2 if case.layers or case.tubes else 1
    if case.screening > 0:
        return contrast / case.screening
    if not has_free_end and "dirichlet" in (kinds["bottom"], kinds["top"]):
        return contrast * np.ptp(case.z) / 1.4
    if kinds["outer"] == "dirichlet" or (kinds["outer"] == "neumann" and case.m >= 1):
        return contrast * case.r[-1]
    return None


def error(actual, expected, scale=None):
    """The largest one, where something is expected, as a share of the largest value."""
    assert np.all(np.isfinite(actual))
    known = ~np.isnan(expected)
    scale = np.abs(expected[known]).max(initial=1e-3) if scale is None else scale
    return np.abs(actual - expected)[known].max(initial=0) / scale


def balanced(case):
    """The same case, less the data and the net charge for which no potential is bounded."""
    if case.screening > 0 or case.m > 0:
        return case
    data = {side: values.copy() for side, values in case.data.items()}
    for side, values in data.items():
        low, high = SIDES[2:] if side in SIDES[:2] else SIDES[:2]
        for end, past in (0, low), (-1, high):
            if case.kinds[side] == "neumann" and case.kinds[past] == "free":
                values[..., end] = 0
    return dataclasses.replace(case, data=data)


@pytest.mark.parametrize("feature", FEATURES)
def test_every_combination_of_sides_matches_a_sparse_solve(on_nodes, seed, feature):
    failures = []
    for case, options in cases(seed, on_nodes, feature):
        if decay_length(case) is None:
            case.screening = 8.0
        if case.is_singular() and case.kinds["inner"] == "free":
            case.screening = 0.5  # The reference would spread the offset over the added rows.
        phi, er, ez, offset = reference(case, 13 * decay_length(case))
        solution = case.solve(**options)
        scale = np.abs(phi).max(initial=1e-3)
        errors = {
            "potential": error(solution.potential, phi),
            "er": error(solution.er, er, 40 * scale),
            "ez": error(solution.ez, ez, 40 * scale),
            "offset": abs(solution.source_offset - offset) / 30,
        }
        if on_nodes or not (case.layers or case.tubes):
            errors["divergence"] = imbalance(case, solution)
        if wrong := {name: value for name, value in errors.items() if not value < 1e-10}:
            failures.append(f"{case}, {options}: {wrong}")
    assert not failures, "\n".join(failures)


def level_is_a_convention(case):
    """Whether the level may be set where a free side stands."""
    return case.m == 0 and case.screening == 0 and "dirichlet" not in case.kinds.values()


@pytest.mark.parametrize("feature", FEATURES)
def test_moving_the_free_sides_changes_nothing(on_nodes, seed, feature):
    random = np.random.default_rng(seed)
    failures = []
    for given, options in cases(seed + 100, on_nodes, feature):
        if "free" not in given.kinds.values() or given.is_singular():
            continue
        case = balanced(given)
        steps = {side: random.integers(0 if side == "inner" else 1, 9) for side in SIDES}
        wider, inside = moved(case, steps)
        try:
            solution = case.solve(**options)
        except ap.Error as refusal:
            failures.append(f"{case}, {options}: {refusal}")
            continue
        phi, expected = solution.potential, wider.solve().potential[inside]
        if level_is_a_convention(case):
            expected = expected + (phi - expected).mean()
        errors = {"potential": error(phi, expected)}
        if on_nodes or not (case.layers or case.tubes):
            errors["divergence"] = imbalance(case, solution)
        if wrong := {name: value for name, value in errors.items() if not value < 1e-10}:
            failures.append(f"{case}, {options}, {steps}: {wrong}")
    assert not failures, "\n".join(failures)


@pytest.mark.parametrize("ends", ["dirichlet", "periodic", "free"])
def test_free_sides_are_exact_for_high_modes_and_for_flat_and_slender_cells(on_nodes, seed, ends):
    random = np.random.default_rng([seed, on_nodes])
    kinds = {"inner": "neumann", "outer": "free", "bottom": ends, "top": ends}
    for m in 1, 2.5, 17, 200:
        for aspect in 1e-4, 1e-2, 1, 50:
            case = random_case(random, (14, 12), on_nodes, 0.0, kinds, m=m)
            case.r = 0.1 * aspect * np.arange(15)
            wider, inside = moved(case, {"outer": 23, "bottom": 5, "top": 9})
            assert error(case.solve().potential, wider.solve().potential[inside]) < 1e-10, (
                m,
                aspect,
            )


@pytest.mark.parametrize("m", [0, 1])
def test_a_free_inner_side_may_stand_anywhere(on_nodes, seed, m):
    random = np.random.default_rng([seed, on_nodes])
    case = random_case(random, (40, 12), on_nodes, 1.0, dict.fromkeys(SIDES, "free"), m=m)
    case.r = np.linspace(1.7, 2.1, 41)
    case.f[:25] = 0
    nearer = dataclasses.replace(case, r=case.r[25:], f=case.f[25:])
    assert error(nearer.solve().potential, case.solve().potential[25:]) < 1e-10


@pytest.mark.parametrize("ends", ["dirichlet", "neumann", "periodic", "free"])
def test_long_graded_grids_and_strong_contrasts_match_a_sparse_solve(on_nodes, seed, ends):
    random = np.random.default_rng([seed, on_nodes])
    kinds = {"inner": "neumann", "outer": "free", "bottom": ends, "top": ends}
    graded = 0.002 * 1.03 ** np.maximum(np.abs(np.arange(500) - 250) - 100, 0)
    for steps in graded, random.uniform(0.01, 0.1, 300):
        case = random_case(random, (20, 0), on_nodes, 0.0, kinds, steps, screening=8.0)
        case.layers = ((case.z[200] + 1e-4, case.z[230], 80.0),)
        assert error(case.solve(threads=2).potential, reference(case, 16)[0]) < 1e-10


def test_a_singular_problem_with_a_free_inner_side_is_that_of_the_whole_cylinder(on_nodes, seed):
    kinds = {"inner": "free", "outer": "neumann", "bottom": "periodic", "top": "periodic"}
    case = random_case(np.random.default_rng(seed), (11, 8), on_nodes, 0.43, kinds)
    solution = case.solve()
    phi, _, _, offset = reference(case, 0)
    assert abs(solution.source_offset - offset) < 1e-12
    assert error(solution.potential, phi) < 1e-11
    assert imbalance(case, solution) < 1e-11


def test_photoionization_sums_its_terms_on_every_grid(on_nodes, seed):
    terms = [(8.0, 3.0), (30.0, 50.0)]
    for feature in "plain", "spacing":
        for given, options in list(cases(seed, on_nodes, feature))[seed % 7 :: 7]:
            case = dataclasses.replace(given, data={}, m=0.0)
            expected = sum(
                -coefficient
                * reference(dataclasses.replace(case, screening=screening), 13 / screening)[0]
                for screening, coefficient in terms
            )
            rate = ap.Photoionization(case.grid(), terms, **case.kinds, **options).solve(case.f)
            assert error(rate, expected) < 1e-10, str(case)


@pytest.mark.parametrize("feature", ["plain", "mode", "tubes"])
def test_the_boundary_step_gives_a_host_the_free_solution(on_nodes, seed, feature):
    for given, _ in cases(seed, on_nodes, feature):
        kinds = given.kinds
        if kinds["outer"] != "free" or "free" in (kinds["bottom"], kinds["top"]):
            continue
        if not given.grid().is_uniform_along_z:
            with pytest.raises(ap.Error, match="axial spacing"):
                ap.FreeBoundary(given.grid())
            continue
        case = balanced(given)
        if on_nodes:  # Half of the volume of a node on the wall is not in the host's grid.
            case.f[-1] = 0
        ends = {side: case.data[side] for side in ("bottom", "top") if side in case.data}
        sides = {side: kind for side, kind in case.arguments().items() if side != "outer"}
        step = ap.FreeBoundary(case.grid(), **sides, azimuthal_mode=case.m)
        wider, _ = moved(case, {"outer": 1})
        *_, last, ghost = wider.solve().potential
        if not level_is_a_convention(case):
            assert (
                error(step.ghost_values(last, **ends), ghost, np.abs(last).max(initial=1e-3))
                < 1e-10
            ), str(case)

        closed = dataclasses.replace(case, kinds=kinds | {"outer": "dirichlet"})
        wall = step.wall_values(-closed.solve().er[-1], **ends)
        second = dataclasses.replace(closed, data=case.data | {"outer": wall}).solve()
        assert error(second.potential, case.solve().potential) < 1e-10, str(case)
