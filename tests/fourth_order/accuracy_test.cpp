#include "support/suite.hpp"

#include "../../verification/convergence/smooth_solutions.hpp"

namespace axipoisson::test {

namespace {

using namespace verification::smooth;

Problem of_order(int order, Grid grid, Boundaries sides, double mode = 0, double screening = 0) {
    return {.grid = std::move(grid),
            .boundaries = sides,
            .screening = screening,
            .azimuthal_mode = mode,
            .order = order};
}

void check_fourth_order(const Errors& coarse, const Errors& fine) {
    CHECK(std::log2(coarse.potential / fine.potential) >= 3.7);
    CHECK(std::log2(coarse.field / fine.field) >= 3.7);
}

double error_in_potential(const Problem& problem,
                          const std::function<double(double, double)>& source,
                          const std::function<double(double, double)>& potential) {
    Field phi = sampled(problem.grid, source);
    Solver(problem).solve(phi, phi);
    return relative_error(phi, sampled(problem.grid, potential));
}

} // namespace

TEST_CASE("order 4: potential and field converge at that order for every combination of sides") {
    // Each combination takes one of the modes and screenings, in turn. The study takes all.
    // The error at a corner has a logarithm, so a few cases near their order only on its finer
    // grids.
    std::size_t turn = 0;
    for (const bool on_nodes : {false, true})
        for (const Sides& sides : every_combination()) {
            ++turn;
            const double mode = std::array{0.0, 1.0, 4.0}[turn % 3],
                         screening = turn % 5 < 2 ? 1.5 : 0;
            const auto errors = [&](Index n) {
                const Grid grid = even_grid(on_nodes, n, n, sides.on_axis ? 0 : 0.43, 1.3);
                const Problem problem = of_order(4, grid, sides.kinds, mode, screening);
                return errors_of(problem, manufactured(problem));
            };
            INFO(describe(of_order(4, even_grid(on_nodes, 4, 4, sides.on_axis ? 0 : 0.43, 1.3),
                                   sides.kinds, mode, screening)));
            const Errors coarse = errors(40), fine = errors(80);
            if (coarse.potential > 13 * fine.potential && coarse.field > 13 * fine.field)
                check_fourth_order(coarse, fine);
            else
                check_fourth_order(errors(240), errors(480));
        }
}

TEST_CASE("order 4 holds for cells much wider than long, and much longer than wide") {
    for (const bool on_nodes : {false, true})
        for (const Size size : {Size{24, 240}, Size{240, 24}})
            for (const Boundary kind : {dirichlet, neumann}) {
                const auto errors = [&](Index times) {
                    const Grid grid = even_grid(on_nodes, times * size.nr, times * size.nz, 0, 1);
                    const Problem problem = of_order(4, grid, {neumann, kind, dirichlet, kind});
                    return errors_of(problem, manufactured(problem));
                };
                INFO(on_nodes, " ", size.nr, " ", kind == neumann);
                check_fourth_order(errors(1), errors(2));
            }
}

TEST_CASE("order 4 holds for a multipole whose potential reaches far past four free sides") {
    for (const bool on_nodes : {false, true})
        for (const double mode : {0.0, 1.0, 1.5, 4.0}) {
            const auto errors = [&](Index n) {
                return errors_of(of_order(4, even_grid(on_nodes, n, 2 * n, 0, 2),
                                          {neumann, free_side, free_side, free_side}, mode),
                                 gaussian_multipole(mode, 0.97, 0.17));
            };
            INFO(on_nodes, " ", mode);
            check_fourth_order(errors(32), errors(64));
        }
}

TEST_CASE("order 4 has the paper's test potential within 1e-5 at nz = 200") {
    const auto square = [](double r, double z) { return (r * r + (z - 0.5) * (z - 0.5)) / 0.01; };
    const auto potential = [&](double r, double z) {
        return std::sin(pi * z) * std::exp(-square(r, z));
    };
    const auto source = [&](double r, double z) {
        return ((4 * square(r, z) - 6) / 0.01 - pi * pi) * potential(r, z) -
               4 * pi * (z - 0.5) / 0.01 * std::cos(pi * z) * std::exp(-square(r, z));
    };
    CHECK(error_in_potential(of_order(4, Grid::uniform(100, 200, 0.5, 1), {}), source, potential) <
          1e-5);
}

TEST_CASE("order 4 is as good as order 2 for a uniformly charged ball, to a factor of two") {
    const Boundaries space{neumann, free_side, free_side, free_side};
    for (const bool on_nodes : {false, true})
        for (const double radius : {0.21, 0.33, 0.47, 0.62, 0.9}) {
            const auto distance = [](double r, double z) { return std::hypot(r, z - 1.013); };
            const auto source = [&](double r, double z) {
                return distance(r, z) < radius ? 1.0 : 0.0;
            };
            const auto potential = [&](double r, double z) {
                const double d = distance(r, z);
                return d < radius ? d * d / 6 - radius * radius / 2
                                  : -std::pow(radius, 3) / (3 * d);
            };
            const Grid grid = even_grid(on_nodes, 32, 64, 0, 2);
            CHECK(error_in_potential(of_order(4, grid, space), source, potential) <
                  2 * error_in_potential(of_order(2, grid, space), source, potential));
        }
}

TEST_CASE(
    "order 4 stays definite for high modes, whose response to a uniform source is r^2 / m^2") {
    // A source that vanishes near the closed sides adds no terms there, and meets a symmetric
    // matrix.
    Random random(180);
    for (const bool on_nodes : {false, true})
        for (const double mode : {3.0, 3.5, 8.0, 40.0, 200.0})
            for (const Sides& sides : {Sides{{neumann, free_side, neumann, neumann}, true},
                                       Sides{{dirichlet, neumann, dirichlet, free_side}, false},
                                       Sides{{free_side, dirichlet, periodic, periodic}, false}})
                for (const double length : {0.02, 1.0, 50.0}) {
                    const Grid grid = even_grid(on_nodes, 24, 20, sides.on_axis ? 0 : 0.06, length);
                    Case fourth(of_order(4, grid, sides.kinds, mode));
                    for (Index i = sides.on_axis ? 0 : 6; i < grid.nr() - 6; ++i)
                        for (Index j = 6; j < grid.nz() - 6; ++j)
                            fourth.source(i, j) = random.between(-1, 1);
                    INFO(describe(fourth.problem), " ", length);
                    Field product = solve(fourth).phi;

                    // The maximum principle bounds the true potential by that of a uniform source.
                    CHECK(largest(product.values) < 1.2 * std::pow(grid.radius() / mode, 2));
                    for (Index k = 0; k < grid.size(); ++k)
                        product.values[k] *= fourth.source.values[k];
                    CHECK(integral(grid, product) < 0);
                }

    for (const bool on_nodes : {false, true}) {
        const Grid grid = even_grid(on_nodes, 64, 4, 0, 1);
        Field phi(grid.nr(), grid.nz(), 1);
        Solver(of_order(4, grid, {neumann, free_side, neumann, neumann}, 200)).solve(phi, phi);
        constexpr double largest_value = 1.0 / (200 * 200 - 4);
        for (Index i = 0; i < 48; ++i)
            CHECK(std::abs(phi(i, 1) + grid.r(i) * grid.r(i) * largest_value) <
                  1e-4 * largest_value);
    }
}

} // namespace axipoisson::test
