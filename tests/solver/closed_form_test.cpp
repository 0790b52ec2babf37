#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

/// The error is small on n cells, and falls about four times on 2n.
void check_second_order(const std::function<double(Index)>& error_on, Index n, double bound) {
    const double coarse = error_on(n);
    CHECK(coarse < bound);
    CHECK(coarse / error_on(2 * n) == within(0.1, 4));
}

/// Solves laplacian(phi) - screening^2 phi = exp(-s^2) in all of space, s being the distance.
double gaussian_potential(double s, double screening) {
    const double half = screening / 2;
    return -std::sqrt(pi) / (8 * s) * std::exp(half * half) *
           (std::exp(-screening * s) * std::erfc(half - s) -
            std::exp(screening * s) * std::erfc(half + s));
}

/// The largest field on the axis, in kV/cm, at the start of case 1 of Bagheri et al. (2018).
double seed_field(Boundary outer) {
    Case given({Grid::uniform(256, 2048, 1.5625e-3, 12.5e-3), {.outer = outer}, 0, -1 / epsilon_0});
    given.source = sampled(given.grid(), [](double r, double z) {
        return 5e18 * elementary_charge * std::exp(-std::pow(std::hypot(r, z - 10e-3) / 0.4e-3, 2));
    });
    given.top.assign(256, 18.75e3);
    return largest(solve(given).ez.row(0)) / 1e5;
}

} // namespace

TEST_CASE("a line charge has the field 1/r and the logarithmic potential") {
    for (const Boundary end : {neumann, periodic})
        check_second_order(
            [&](Index nr) {
                const Grid grid = Grid::uniform(nr, 6, 2, 1);
                Case given({grid, {.bottom = end, .top = end}, 0, -1});
                given.source = sampled(grid, [](double r, double) { return r < 1 ? 2 : 0; });
                const Solution solution = solve(given);
                for (Index i = nr / 2; i <= nr; ++i)
                    CHECK(solution.er(i, 3) == within(1e-12, 1 / grid.r_face(i)));
                return relative_error(solution.phi, sampled(grid, [](double r, double) {
                                          return r < 1 ? std::log(2.0) + (1 - r * r) / 2
                                                       : std::log(2 / r);
                                      }));
            },
            32, 1e-3);
}

TEST_CASE("a coaxial capacitor has the logarithmic potential and its capacitance") {
    check_second_order(
        [](Index nr) {
            std::vector<double> faces;
            for (Index i = 0; i <= nr; ++i)
                faces.push_back(std::pow(10.0, static_cast<double>(i) / nr));
            const Grid grid = Grid::from_faces(faces, 5, 1);
            Case given({grid, {dirichlet, dirichlet, neumann, neumann}});
            given.inner.assign(5, 1);
            const Solution solution = solve(given);
            CHECK(solution.er(0, 2) == within(1e-3, 1 / std::log(10.0)));
            return relative_error(
                solution.phi, sampled(grid, [](double r, double) { return std::log10(10 / r); }));
        },
        32, 1e-3);
}

TEST_CASE("a Gaussian ball has its closed-form potential, screened or not") {
    for (const double screening : {0.0, 0.7, 3.0})
        check_second_order(
            [&](Index n) {
                const Grid grid = Grid::uniform(n, 2 * n, 4, 8);
                Case given({grid, {.bottom = free_side, .top = free_side}, screening});
                given.source = sampled(
                    grid, [](double r, double z) { return std::exp(-r * r - (z - 4) * (z - 4)); });
                return relative_error(solve(given).phi, sampled(grid, [&](double r, double z) {
                                          return gaussian_potential(std::hypot(r, z - 4),
                                                                    screening);
                                      }));
            },
            40, 5e-3);
}

TEST_CASE("the seed of the streamer benchmark has its known field, which a Neumann wall lowers") {
    CHECK(seed_field(free_side) == within(1e-5, 82.795));
    CHECK(seed_field(neumann) == within(1e-4, 75.18));
}

} // namespace axipoisson::test
