#include "support/suite.hpp"

#include <stdexcept>

namespace axipoisson::test {

namespace {

Solver solver_with(const std::vector<Electrode>& electrodes, Boundaries sides = {}) {
    return Solver({Grid::uniform(10, 20, 1, 2), sides, 0, 1, electrodes});
}

} // namespace

TEST_CASE("a sphere and a rod hold the points within their radius") {
    const Electrode sphere = Electrode::sphere(1, 0.5);
    CHECK(sphere.level_set(0.3, 1.39) < 0);
    CHECK(sphere.level_set(0.3, 1.41) > 0);
    for (const Electrode& rod : {Electrode::rod(1, 3, 0.5), Electrode::rod(3, 1, 0.5)}) {
        CHECK(rod.level_set(0.49, 2) < 0);
        CHECK(rod.level_set(0.51, 2) > 0);
        CHECK(rod.level_set(0.3, 0.61) < 0);
        CHECK(rod.level_set(0.3, 0.59) > 0);
        CHECK(rod.level_set(0.3, 3.39) < 0);
        CHECK(rod.level_set(0.3, 3.41) > 0);
    }
}

TEST_CASE("a shape needs a finite place, a positive radius or a function") {
    for (const double radius : {0.0, -1.0, infinity, not_a_number}) {
        CHECK_REFUSED(Electrode::sphere(1, radius), "radius");
        CHECK_REFUSED(Electrode::rod(0, 1, radius), "radius");
    }
    CHECK_REFUSED(Electrode::sphere(not_a_number, 1), "z", "NaN");
    CHECK_REFUSED(Electrode::rod(not_a_number, 1, 1), "z_from", "NaN");
    CHECK_REFUSED(Electrode::rod(0, not_a_number, 1), "z_to", "NaN");
    CHECK_REFUSED(Electrode::from_level_set({}), "function");
}

TEST_CASE("an electrode that the grid cannot see is refused") {
    CHECK_REFUSED(solver_with({Electrode::sphere(1, 0.02)}), "electrode", "0");
    CHECK_REFUSED(solver_with({Electrode::sphere(1, 0.3), Electrode::sphere(9, 0.3)}), "electrode",
                  "1");
}

TEST_CASE("an electrode that reaches the last cells at a free side is refused") {
    CHECK_REFUSED(solver_with({torus(1, 1, 0.3)}), "free", "outer");
    CHECK_REFUSED(solver_with({torus(0.7, 1.05, 0.27)}), "free", "outer");
    CHECK_NOTHROW(solver_with({torus(0.7, 1.05, 0.18)}));
    CHECK_REFUSED(solver_with({Electrode::rod(1.5, 3, 0.2)}, {.top = free_side}), "free", "top");
    CHECK_REFUSED(solver_with({Electrode::sphere(0.2, 0.2)}, {.bottom = free_side}), "free",
                  "bottom");
}

TEST_CASE("electrodes that overlap or touch are refused") {
    CHECK_REFUSED(solver_with({Electrode::sphere(0.8, 0.3), Electrode::sphere(1.2, 0.3)}),
                  "overlap");
    CHECK_REFUSED(solver_with({Electrode::sphere(1, 0.5), Electrode::sphere(1, 0.2)}), "overlap");
    CHECK_REFUSED(solver_with({Electrode::sphere(0.75, 0.25), Electrode::sphere(1.25, 0.25)}),
                  "touch");
}

TEST_CASE("a level set that returns NaN is refused, even if only between cell centres") {
    const auto everywhere = [](double, double) { return not_a_number; };
    CHECK_REFUSED(solver_with({Electrode::from_level_set(everywhere)}), "level set", "NaN");
    const auto near_surface = [](double r, double z) {
        const double distance = std::hypot(r, z - 1) - 0.31;
        return std::abs(distance) < 1e-4 ? not_a_number : distance;
    };
    CHECK_REFUSED(solver_with({Electrode::from_level_set(near_surface)}), "level set", "NaN");
}

TEST_CASE("what a level set throws passes through") {
    const auto throwing = [](double, double) -> double { throw std::out_of_range("table"); };
    CHECK_THROWS_AS(solver_with({Electrode::from_level_set(throwing)}), std::out_of_range);
}

TEST_CASE("a level set is called only by the constructor, at points of the domain") {
    for (const Boundary end : {dirichlet, periodic}) {
        long calls = 0;
        long strays = 0;
        const auto wire = [&](double r, double z) {
            ++calls;
            strays += r < 0 || r > 1 || z < 0 || z > 2;
            return r - 0.22 - 0.05 * std::sin(pi * z);
        };
        Solver solver = solver_with({Electrode::from_level_set(wire)}, {.bottom = end, .top = end});
        CHECK(calls > 0);
        CHECK(strays == 0);
        calls = 0;
        solve(solver, Case({solver.grid()}));
        CHECK(calls == 0);
    }
}

TEST_CASE("potentials of the wrong count, or not finite, are refused") {
    Solver solver = solver_with({Electrode::sphere(0.5, 0.2), Electrode::sphere(1.5, 0.2)});
    Case given({solver.grid()});
    for (const std::vector<double>& potentials :
         {std::vector{1.0}, {1.0, 2.0, 3.0}, {1.0, not_a_number}, {infinity, 1.0}}) {
        given.potentials = potentials;
        CHECK_REFUSED(solve(solver, given), "electrodes");
    }
    given.potentials = {1};
    CHECK_REFUSED(solve(given), "electrodes");
}

TEST_CASE("more electrodes or surface points than the stated limits are refused") {
    CHECK_REFUSED(solver_with(std::vector(max_electrodes + 1, Electrode::sphere(1, 0.3))), "257",
                  "256");
    const Index nz = max_surface_points + 1;
    CHECK_REFUSED(Solver({Grid::uniform(4, nz, 4, 1), {}, 0, 1, {Electrode::rod(0, 1, 1.2)}}),
                  "16384");
}

TEST_CASE("the most electrodes allowed each report their own flux") {
    Random random(63);
    Problem problem = {Grid::uniform(3, 2 * max_electrodes + 1, 3, 2 * max_electrodes + 1),
                       {.outer = dirichlet}};
    for (Index k = 0; k < max_electrodes; ++k)
        problem.electrodes.push_back(Electrode::sphere(2 * k + 1.5, 0.8));
    const Case given = random_case(problem, random);
    check_agree(given, solve(given), direct_solution(given), 1e-9);
}

} // namespace axipoisson::test
