#include "support/allocations.hpp"
#include "support/suite.hpp"

#include "../../verification/convergence/smooth_solutions.hpp"

namespace axipoisson::test {

namespace {

using verification::smooth::even_grid, verification::smooth::every_combination,
    verification::smooth::Sides;

constexpr Boundaries all_of_space{neumann, free_side, free_side, free_side};

// Random sources and data. Data that go on past a free side are kept to those with a finite
// potential: the slopes of Neumann sides end in zero.
Case random_fourth(const Sides& sides, bool on_nodes, Size steps, double length, double mode,
                   double screening, Random& random) {
    const Boundaries& kinds = sides.kinds;
    Case given({.grid = even_grid(on_nodes, steps.nr, steps.nz, sides.on_axis ? 0 : 0.83, length),
                .boundaries = kinds,
                .screening = screening,
                .source_scale = -2,
                .azimuthal_mode = mode,
                .order = 4});
    given.source = random.field(given.grid().nr(), given.grid().nz());
    const auto fill = [&](Boundary kind, std::vector<double>& data) {
        if (kind == dirichlet || kind == neumann)
            data = random.values(std::ssize(data));
        if (kind == neumann && screening == 0)
            data.front() = data.back() = 0;
    };
    if (!sides.on_axis)
        fill(kinds.inner, given.inner);
    fill(kinds.outer, given.outer);
    fill(kinds.bottom, given.bottom);
    fill(kinds.top, given.top);
    return given;
}

struct Margins {
    Index inner, outer, bottom, top;
};

Case with_sides_moved(const Case& given, Margins by) {
    const Grid& grid = given.grid();
    const Index extra = grid.on_nodes() ? 1 : 0;
    const auto line = [&](double from, double to, Index points, Index before, Index after) {
        const double step = (to - from) / static_cast<double>(points - extra);
        std::vector<double> places;
        for (Index k = -before; k <= points - extra + after; ++k)
            places.push_back(from + static_cast<double>(k) * step);
        return places;
    };
    const auto r = line(grid.r_face(0), grid.radius(), grid.nr(), by.inner, by.outer);
    const auto z = line(0, grid.length(), grid.nz(), by.bottom, by.top);
    Problem problem = given.problem;
    problem.grid = grid.on_nodes() ? Grid::from_nodes(r, z) : Grid::from_faces(r, z);
    Case wide(problem);
    copy(given.source,
         {&wide.source(by.inner, by.bottom), grid.nr(), grid.nz(), wide.source.nz, 1});
    const auto extend = [&](std::vector<double> data, Index before, Index after) {
        const bool continues = problem.azimuthal_mode == 0;
        data.insert(data.begin(), before, continues ? double{data.front()} : 0.0);
        data.insert(data.end(), after, continues ? double{data.back()} : 0.0);
        return data;
    };
    wide.inner = extend(given.inner, by.bottom, by.top);
    wide.outer = extend(given.outer, by.bottom, by.top);
    wide.bottom = extend(given.bottom, by.inner, by.outer);
    wide.top = extend(given.top, by.inner, by.outer);
    return wide;
}

Field part_of(const Field& field, Index row, Index column, Index rows, Index columns) {
    return Field(
        View<const double>(&field.values[row * field.nz + column], rows, columns, field.nz, 1));
}

void check_same(const Solution& actual, const Solution& expected, double tolerance) {
    CHECK(relative_error(actual.phi, expected.phi) < tolerance);
    CHECK(relative_error(actual.er, expected.er) < 10 * tolerance);
    CHECK(relative_error(actual.ez, expected.ez) < 10 * tolerance);
}

} // namespace

TEST_CASE("order 4: moving the free sides changes nothing, for any source and data") {
    Random random(181);
    std::size_t turn = 0;
    for (const bool on_nodes : {false, true})
        for (const Sides& sides : every_combination()) {
            const Boundaries& kinds = sides.kinds;
            const auto margin = [](Boundary kind, Index steps) {
                return kind == free_side ? steps : 0;
            };
            const Margins by{margin(kinds.inner, 3), margin(kinds.outer, 11),
                             margin(kinds.bottom, 4), margin(kinds.top, 19)};
            if (by.inner + by.outer + by.bottom + by.top == 0)
                continue;
            ++turn;
            const double mode = std::array{0.0, 2.0, 0.0, 0.0, 30.5}[turn % 5];
            const double screening = std::array{0.0, 3.0, 0.0}[turn % 3];
            const Case given = random_fourth(sides, on_nodes, {21, 18}, 1, mode, screening, random);
            INFO(describe(given.problem));

            // These levels are conventions, which go with the sides.
            const auto all = {kinds.inner, kinds.outer, kinds.bottom, kinds.top};
            if (mode == 0 && screening == 0 && std::count(all.begin(), all.end(), dirichlet) == 0 &&
                (by.outer == 0 || by.bottom + by.top == 0))
                continue;

            const Solution narrow = solve(given), wide = solve(with_sides_moved(given, by));
            const Index nr = given.grid().nr(), nz = given.grid().nz();
            CHECK(relative_error(narrow.phi, part_of(wide.phi, by.inner, by.bottom, nr, nz)) <
                  1e-10);
            CHECK(relative_error(part_of(narrow.er, 1, 0, nr - 1, nz),
                                 part_of(wide.er, by.inner + 1, by.bottom, nr - 1, nz)) < 1e-9);
            CHECK(relative_error(part_of(narrow.ez, 0, 1, nr, nz - 1),
                                 part_of(wide.ez, by.inner, by.bottom + 1, nr, nz - 1)) < 1e-9);
        }
}

TEST_CASE("order 4: strips, threads and instruction sets agree with transforming every row") {
    Random random(182);
    const std::vector<Options> variants = every_variant();
    std::size_t turn = 0;
    for (const bool on_nodes : {false, true})
        for (const Sides& sides : every_combination()) {
            ++turn;
            const Size size = std::array<Size, 7>{
                {{1, 1}, {2, 3}, {3, 2}, {5, 9}, {30, 17}, {19, 70}, {41, 32}}}[turn % 7];
            const double length = std::array{1.0, 0.03, 1.7, 25.0, 0.4}[turn % 5];
            const double mode = turn % 3 == 0 ? 3 : 0;
            const double screening =
                std::array{0.0, 2.0, 0.0, 0.0, 90.0, 0.0, 0.0, 0.0, 1e5, 0.0, 1.0}[turn % 11];
            const Case given =
                random_fourth(sides, on_nodes, size, length, mode, screening, random);
            const Options& variant = variants[turn % variants.size()];
            INFO(describe(given.problem), " ", length, " ", describe(variant));
            const Solution expected = solve(given, {.radial_solver = RadialSolver::lapack});
            CHECK(largest_difference(solve(given, variant).phi.values, expected.phi.values) <=
                  1e-9 * largest(expected.phi.values));
            Field without_field = given.source;
            Solver(given.problem, variant).solve(without_field, without_field, given.values());
            CHECK(without_field == solve(given, variant).phi);
        }
}

TEST_CASE("order 4 gives the linear potential between charged plates, and a wire's logarithm") {
    for (const bool on_nodes : {false, true}) {
        Case plates({.grid = even_grid(on_nodes, 20, 31, 0, 2), .order = 4});
        std::fill(plates.bottom.begin(), plates.bottom.end(), -3);
        std::fill(plates.top.begin(), plates.top.end(), 5);
        const Solution between = solve(plates);
        CHECK(relative_error(between.phi, sampled(plates.grid(), [](double, double z) {
                                 return 4 * z - 3;
                             })) < 1e-13);
        CHECK(relative_error(between.ez, Field(between.ez.nr, between.ez.nz, -4)) < 1e-12);

        // The level of a line charge's potential is zero on the outer side.
        for (const Boundary ends : {periodic, neumann, free_side}) {
            Case wire({.grid = even_grid(on_nodes, 40, 12, 1, 1),
                       .boundaries = {neumann, free_side, ends, ends},
                       .order = 4});
            std::fill(wire.inner.begin(), wire.inner.end(), 3);
            CHECK(relative_error(solve(wire).phi, sampled(wire.grid(), [](double r, double) {
                                     return 3 * std::log(r / 2);
                                 })) < 1e-8);
        }
    }
}

TEST_CASE("order 4: an applied field is uniform, and its potential zero at z = 0 or on the plate") {
    for (const Boundary bottom : {free_side, dirichlet})
        for (const Grid& grid : {Grid::from_faces({0, 1, 2, 3}, {2, 2.5, 3, 3.5, 4}),
                                 Grid::from_nodes({0, 1, 2, 3}, {2, 2.5, 3, 3.5, 4})}) {
            Field phi(grid.nr(), grid.nz());
            Solver(
                {.grid = grid, .boundaries = {neumann, free_side, bottom, free_side}, .order = 4})
                .solve(phi, phi, {.applied_field = 3});
            const double origin = bottom == dirichlet ? 2 : 0;
            CHECK(relative_error(phi, sampled(grid, [&](double, double z) {
                                     return -3 * (z - origin);
                                 })) < 1e-12);
        }
}

TEST_CASE("order 4: a closed box takes an offset off its source, and has zero mean") {
    Random random(183);
    for (const bool on_nodes : {false, true})
        for (const bool on_axis : {true, false})
            for (const Boundary ends : {neumann, periodic}) {
                Case given = random_fourth({{neumann, neumann, ends, ends}, on_axis}, on_nodes,
                                           {23, 14}, 1, 0, 0, random);
                INFO(describe(given.problem));
                const Solution first = solve(given);
                CHECK(std::abs(integral(given.grid(), first.phi)) < 1e-13);
                for (double& value : given.source.values)
                    value -= first.source_offset / given.problem.source_scale;
                const Solution balanced = solve(given);
                CHECK(std::abs(balanced.source_offset) < 1e-12);
                check_same(balanced, first, 1e-11);
            }
}

TEST_CASE("order 4: nodes with a known value ignore their source") {
    Random random(184);
    Case given = random_fourth({{dirichlet, dirichlet, periodic, periodic}, false}, true, {12, 12},
                               1, 0, 0, random);
    const Solution expected = solve(given);
    for (Index k = 0; k <= 12; ++k)
        given.source(0, k) = given.source(12, k) = given.source(k, 12) = 1e6;
    given.inner.back() = given.outer.back() = 1e6;
    CHECK(solve(given) == expected);
    CHECK(expected.phi(0, 5) == given.inner[5]);
    CHECK(expected.phi(12, 12) == given.outer[0]);
}

TEST_CASE("order 4 takes any layout, works in place, allocates nothing and keeps no history") {
    Random random(185);
    for (const Sides& sides : {Sides{{}, true}, Sides{all_of_space, true},
                               Sides{{dirichlet, neumann, neumann, dirichlet}, false}})
        for (const int threads : {1, 3}) {
            const Case given = random_fourth(sides, threads == 3, {37, 22}, 1, 0, 0, random);
            const Index nr = given.grid().nr(), nz = given.grid().nz();
            Solver solver(given.problem, {.threads = threads});
            const Solution expected = solve(solver, given);

            Field phi(nz, nr), er(nz, nr + 1), ez(nz + 1, nr);
            const auto turned = [](Field& array) {
                return View<double>(&array(array.nr - 1, 0), array.nz, array.nr, 1, -array.nz);
            };
            copy(given.source, turned(phi));
            turned(phi)(30, 7) = not_a_number;
            const Field before = er;
            CHECK_REFUSED(solver.solve_field(turned(phi), turned(phi), turned(er), turned(ez)),
                          "NaN", "(30, 7)");
            CHECK(er == before);
            turned(phi)(30, 7) = given.source(30, 7);
            const BoundaryValues values = given.values();
            CHECK(allocations_during([&] {
                      solver.solve_field(turned(phi), turned(phi), turned(er), turned(ez), values);
                  }) == 0);
            CHECK(Field(turned(phi)) == expected.phi);
            CHECK(Field(turned(er)) == expected.er);
            CHECK(Field(turned(ez)) == expected.ez);
        }
}

TEST_CASE("order 4: photoionization is the sum of its screened solves") {
    Random random(186);
    const std::vector<PhotoionizationTerm> terms{{0.7, 2}, {9, -30}, {140, 5e3}};
    for (const bool on_nodes : {false, true})
        for (const Boundaries& sides :
             {Boundaries{}, all_of_space, Boundaries{neumann, dirichlet, periodic, periodic},
              Boundaries{neumann, neumann, neumann, free_side}}) {
            const Grid grid = even_grid(on_nodes, 29, 26, 0, 1);
            const Field emission = random.field(grid.nr(), grid.nz());
            Field expected(grid.nr(), grid.nz()), part = expected, rate = emission;
            for (const auto& [screening, coefficient] : terms) {
                Solver({grid, sides, screening, -coefficient, {}, 0, {}, 4}).solve(emission, part);
                for (Index k = 0; k < grid.size(); ++k)
                    expected.values[k] += part.values[k];
            }
            Photoionization(grid, terms, sides, {.threads = 2}, 4).solve(rate, rate);
            CHECK(relative_error(rate, expected) < 1e-11);
        }
}

TEST_CASE("what order 4 cannot do is refused by name") {
    const Grid grid = Grid::uniform(16, 16, 1, 1);
    const Grid stretched = Grid::from_faces({0, 1, 2, 3.001, 4}, 8, 1);
    CHECK_REFUSED(Solver({.grid = grid, .order = 3}), "order is 3", "2 or 4");
    CHECK_REFUSED(Solver({.grid = stretched, .order = 4}), "order is 4", "radial spacing",
                  "step 2");
    CHECK_REFUSED(Solver({.grid = Grid::from_nodes({0, 1, 2}, {0, 1, 3}), .order = 4}),
                  "order is 4", "axial spacing");
    CHECK_REFUSED(Solver({.grid = grid, .electrodes = {Electrode::sphere(0.5, 0.2)}, .order = 4}),
                  "order is 4", "electrodes");
    CHECK_REFUSED(Solver({.grid = grid, .dielectrics = {Dielectric::layer(0, 0.5, 2)}, .order = 4}),
                  "order is 4", "dielectrics");
    CHECK_REFUSED(Solver({.grid = grid, .order = 4}, {.closure = Closure::bessel}), "order is 4",
                  "bessel");
    CHECK_REFUSED(FreeBoundary({.grid = grid, .order = 4}), "order is 4", "FreeBoundary");
    CHECK_REFUSED(Photoionization(stretched, {{1, 1}}, {}, {}, 4), "order is 4", "radial spacing");

    // Faces that come from a running sum, or from single precision, are equally spaced.
    std::vector<double> summed{0.3}, rounded;
    for (int k = 0; k <= 500; ++k) {
        summed.push_back(summed.back() + 0.1);
        rounded.push_back(static_cast<double>(0.1F * static_cast<float>(k)));
    }
    CHECK_NOTHROW(Solver({.grid = Grid::from_faces(summed, 4, 1), .order = 4}));
    CHECK_NOTHROW(Solver({.grid = Grid::from_faces(rounded, 4, 1), .order = 4}));
}

} // namespace axipoisson::test
