#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

void check_electrodes(const Problem& problem, Random& random) {
    const Case given = random_case(problem, random);
    check_solver(given, direct_solution(given), 1e-9);
}

/// Tries shapes on 12 x 16 cells of 0.1, inside every kind of closed side.
void check_inside_walls(const std::vector<Electrode>& electrodes, double inner_radius = 0) {
    Random random(50);
    std::vector<double> faces;
    for (int i = 0; i <= 12; ++i)
        faces.push_back(inner_radius + 0.1 * i);
    for (const Boundary wall : {dirichlet, neumann})
        for (const Boundary end : {dirichlet, neumann})
            check_electrodes({Grid::from_faces(faces, 16, 1.6),
                              {inner_radius > 0 ? wall : neumann, wall, end, end},
                              0,
                              -20,
                              electrodes},
                             random);
}

} // namespace

TEST_CASE("two electrodes match the direct solve of the cut cells, with every kind of side") {
    Random random(51);
    std::vector<Problem> problems =
        combinations({14, 15}, {dirichlet, neumann, free_side}, closed_ends, {0, 2.5}, random);
    for (const Problem& problem : combinations({14, 15}, {free_side}, free_ends, {9}, random))
        problems.push_back(problem);
    for (Problem& problem : problems) {
        const Grid& grid = problem.grid;
        problem.electrodes = {torus(grid.r(7) + 0.01, 1.07, 0.19),
                              grid.r_face(0) == 0 ? Electrode::sphere(0.43, 0.26)
                                                  : torus(grid.r(5) - 0.01, 0.42, 0.17)};
        check_electrodes(problem, random);
    }
}

TEST_CASE("a rod may pass through a plate, or through both") {
    check_inside_walls({Electrode::rod(-1, 0.52, 0.23)});
    check_inside_walls({Electrode::rod(1.13, 1.6, 0.12), Electrode::sphere(0, 0.41)});
    check_inside_walls({Electrode::rod(-1, 3, 0.27)});
}

TEST_CASE("an electrode may end between a plate and the first cell centres") {
    check_inside_walls({Electrode::sphere(0.43, 0.42), Electrode::sphere(1.29, 0.32)});
}

TEST_CASE("an electrode may reach a closed wall, or stop just short of it") {
    check_inside_walls({torus(1.13, 0.41, 0.22), torus(0.97, 1.23, 0.21)});
    check_inside_walls({torus(0.56, 0.41, 0.22), torus(0.73, 1.23, 0.21)}, 0.5);
}

TEST_CASE("an electrode may be one cell, hollow, or in two pieces") {
    check_inside_walls({torus(0.46, 0.74, 0.03)});
    const auto shell = [](double r, double z) {
        return std::abs(std::hypot(r, z - 0.81) - 0.55) - 0.08;
    };
    check_inside_walls({Electrode::from_level_set(shell), Electrode::sphere(0.79, 0.17)});
    const auto pair = [](double r, double z) {
        return std::hypot(r, std::abs(z - 0.81) - 0.4) - 0.22;
    };
    check_inside_walls({Electrode::from_level_set(pair)});
}

TEST_CASE("a level set need not be a distance, nor continuous") {
    const auto steep = [](double r, double z) {
        return std::expm1(30 * (r * r + (z - 0.77) * (z - 0.77) - 0.13));
    };
    check_inside_walls({Electrode::from_level_set(steep)});
    const auto step = [](double r, double z) { return std::hypot(r, z - 0.77) < 0.36 ? -1 : 1; };
    check_inside_walls({Electrode::from_level_set(step)});
}

TEST_CASE("an electrode may lie across periodic ends") {
    Random random(52);
    for (const double centre : {0.02, 0.33}) {
        const auto beads = [=](double r, double z) {
            return std::hypot(r, std::remainder(z - centre, 1.6)) - 0.34;
        };
        check_electrodes({Grid::uniform(9, 16, 0.9, 1.6),
                          {.bottom = periodic, .top = periodic},
                          0,
                          -20,
                          {Electrode::from_level_set(beads)}},
                         random);
    }
}

TEST_CASE("electrodes work for prime nz and across many rows") {
    Random random(53);
    for (const Size size : {Size{40, 37}, {8, 97}})
        check_electrodes({Grid::uniform(size.nr, size.nz, 1, 1),
                          {.outer = dirichlet, .top = neumann},
                          0,
                          -20,
                          {Electrode::sphere(0.52, 0.31), torus(0.81, 0.3, 0.11)}},
                         random);
}

TEST_CASE("a surface through a cell centre, or within round-off of one, does no harm") {
    const Grid grid = Grid::uniform(12, 20, 1.2, 2);
    const double centre = 0.917;
    const auto solve_with = [&](double margin) {
        const double radius = std::hypot(grid.r(3), grid.z(12) - centre) + margin;
        Case given({grid, {}, 0, 1, {Electrode::sphere(centre, radius)}});
        given.potentials = {1};
        return std::pair(given, solve(given));
    };
    const Solution expected = direct_solution(solve_with(1e-9).first);
    for (const double margin : {1e-13, 1e-16, 0.0, -1e-16, -1e-15, -1e-13, -2e-11, -1e-10, -1e-9}) {
        CAPTURE(margin);
        const Solution actual = solve_with(margin).second;
        CHECK(relative_error(actual.phi, expected.phi) < 1e-7);
        CHECK(actual.fluxes[0] == within(1e-7, expected.fluxes[0]));
        CHECK(largest(actual.er.values) < 2 * largest(expected.er.values));
        CHECK(largest(actual.ez.values) < 2 * largest(expected.ez.values));
    }
}

TEST_CASE("with electrodes, moving the free sides leaves the solution as it is") {
    Random random(54);
    for (Problem& problem : combinations({12, 14}, {free_side}, free_ends, {0}, random)) {
        problem.electrodes = {torus(problem.grid.r(5) + 0.01, 0.68, 0.23)};
        const Case given = random_case(problem, random);
        const Padding padding = on_free_sides(problem.boundaries, 5);
        check_solver(given, cropped(solve(padded(given, padding)), given.grid(), padding), 1e-9);
    }
}

} // namespace axipoisson::test
