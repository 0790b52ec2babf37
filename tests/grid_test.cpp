#include "support/suite.hpp"

namespace axipoisson::test {

TEST_CASE("a uniform grid has its centres midway between equal faces") {
    const Grid grid = Grid::uniform(4, 5, 2, 10);
    CHECK(grid.nr() == 4);
    CHECK(grid.nz() == 5);
    CHECK(grid.size() == 20);
    CHECK(grid.r_face(0) == 0);
    CHECK(grid.r_face(3) == 1.5);
    CHECK(grid.r(1) == 0.75);
    CHECK(grid.z_face(2) == 4);
    CHECK(grid.z(4) == 9);
    CHECK(grid.dz() == 2);
    CHECK(grid.volume(1) == within(1e-15, pi * (1 - 0.25) * 2));
}

TEST_CASE("the last faces stand exactly at the radius and the length") {
    for (Index n = 1; n < 100; ++n) {
        const Grid grid = Grid::uniform(n, n, 0.7, 1.1);
        CHECK(grid.r_face(n) == 0.7);
        CHECK(grid.radius() == 0.7);
        CHECK(grid.z_face(n) == 1.1);
    }
}

TEST_CASE("a grid from faces keeps them") {
    const Grid grid = Grid::from_faces({1, 2, 5}, 3, 6);
    CHECK(grid.nr() == 2);
    CHECK(grid.r_face(0) == 1);
    CHECK(grid.r(1) == 3.5);
    CHECK(grid.dr(1) == 3);
    CHECK(grid.radius() == 5);
    CHECK(grid.length() == 6);
}

TEST_CASE("a stretched grid is uniform near the axis, grows gently and ends on the radius") {
    Random random(140);
    for (int trial = 0; trial < 200; ++trial) {
        const Stretching wanted = {.dr = random.between(0.01, 0.1),
                                   .uniform_radius = trial % 10 == 0 ? 0 : random.between(0, 1),
                                   .growth = trial % 7 == 0 ? 1 : random.between(1, 1.3),
                                   .radius = random.between(1.2, 30)};
        CAPTURE(trial);
        const Grid grid = Grid::stretched(wanted, 4, 1);
        CHECK(grid.r_face(0) == 0);
        CHECK(grid.radius() == wanted.radius);
        // How far one cell fewer would reach, growing at the full rate.
        double reach = 0;
        double width = wanted.dr;
        for (Index i = 0; i + 1 < grid.nr(); ++i) {
            if (grid.r_face(i) < wanted.uniform_radius)
                CHECK(grid.dr(i) == within(1e-10, wanted.dr));
            else if (i > 0)
                width *= wanted.growth;
            reach += width;
            CHECK(grid.dr(i + 1) <= (1 + 1e-10) * wanted.growth * grid.dr(i));
        }
        CHECK(reach < wanted.radius);
    }
}

TEST_CASE("cell counts run from 1 to 2^24 each way, and their product is 64-bit") {
    CHECK(Grid::uniform(1 << 10, max_cells_per_direction, 1, 1).size() == Index{1} << 34);
    CHECK(Grid::uniform(max_cells_per_direction, 1, 1, 1).nr() == 16777216);
    for (const Index count : {Index{0}, Index{-3}, max_cells_per_direction + 1, Index{1} << 60}) {
        const std::string got = std::to_string(count);
        CHECK_REFUSED(Grid::uniform(count, 4, 1, 1), "nr", got.c_str());
        CHECK_REFUSED(Grid::uniform(4, count, 1, 1), "nz", got.c_str());
        CHECK_REFUSED(Grid::from_faces({0, 1}, count, 1), "nz", got.c_str());
        CHECK_REFUSED(Grid::stretched({0.1, 0.5, 1.1, 2}, count, 1), "nz", got.c_str());
    }
}

TEST_CASE("lengths that are not finite and positive are refused") {
    CHECK_REFUSED(Grid::uniform(4, 4, -2.5, 1), "radius", "-2.5", "positive");
    for (const double length : {0.0, -1.0, infinity, not_a_number}) {
        CHECK_REFUSED(Grid::uniform(4, 4, length, 1), "radius");
        CHECK_REFUSED(Grid::uniform(4, 4, 1, length), "length");
        CHECK_REFUSED(Grid::from_faces({0, 1}, 4, length), "length");
        CHECK_REFUSED(Grid::stretched({length, 0.5, 1.1, 2}, 4, 1), "dr");
        CHECK_REFUSED(Grid::stretched({0.1, 0.5, 1.1, length}, 4, 1), "radius");
    }
}

TEST_CASE("faces that are too few, negative, not finite or not increasing are refused") {
    CHECK_REFUSED(Grid::from_faces({0, 3.5, 2.5, 4}, 4, 1), "radial_faces", "2.5", "increas");
    for (const std::vector<double>& faces : {std::vector<double>(),
                                             {1.0},
                                             {-1.0, 1.0},
                                             {0.0, 1.0, 1.0},
                                             {0.0, not_a_number, 1.0},
                                             {not_a_number, 1.0},
                                             {0.0, 1.0, infinity}})
        CHECK_REFUSED(Grid::from_faces(faces, 4, 1), "radial_faces");
}

TEST_CASE("a stretching that cannot be met is refused") {
    for (const double growth : {0.9, not_a_number, infinity})
        CHECK_REFUSED(Grid::stretched({0.1, 0.5, growth, 2}, 4, 1), "growth");
    for (const double uniform_radius : {-0.5, 3.0, not_a_number})
        CHECK_REFUSED(Grid::stretched({0.1, uniform_radius, 1.1, 2}, 4, 1), "uniform_radius");
    CHECK_REFUSED(Grid::stretched({1e-12, 0.5, 1.1, 2}, 4, 1), "cells");
    CHECK_REFUSED(Grid::stretched({1e-12, 0, 1, 2}, 4, 1), "cells");
}

} // namespace axipoisson::test
