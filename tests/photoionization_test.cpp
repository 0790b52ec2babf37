#include "support/suite.hpp"

#include "support/allocations.hpp"

#include <utility>

namespace axipoisson::test {

namespace {

using Terms = std::vector<PhotoionizationTerm>;

Field sum_of_direct_solves(Case given, const Terms& terms) {
    Field sum(given.grid().nr(), given.grid().nz());
    for (const PhotoionizationTerm& term : terms) {
        given.problem.screening = term.screening;
        given.problem.source_scale = -term.coefficient;
        const Field phi = direct_solution(given).phi;
        for (Index cell = 0; cell < given.grid().size(); ++cell)
            sum.values[cell] += phi.values[cell];
    }
    return sum;
}

void check_terms(const Problem& problem, const Terms& terms, Random& random) {
    const Case given = random_source(problem, random);
    const Field expected = sum_of_direct_solves(given, terms);
    const Index nr = problem.grid.nr();
    const Index nz = problem.grid.nz();
    for (const Options& options : every_variant()) {
        INFO(describe(problem), ", ", describe(options), ", ", terms.size(), " terms");
        Photoionization model(problem.grid, terms, problem.boundaries, options);
        Field rate(nr, nz, not_a_number);
        CHECK(allocations_during([&] { model.solve(given.source, rate); }) == 0);
        CHECK(relative_error(rate, expected) < 1e-10);

        const View<double> r_contiguous(rate.values.data(), nr, nz, 1, nr);
        copy(given.source, r_contiguous);
        model.solve(r_contiguous, r_contiguous);
        CHECK(relative_error(Field(r_contiguous), expected) < 1e-10);
    }
}

/// Ionizations for each unit of emission, in a domain 16 of the longest decay lengths wide.
double yield_in_all_of_space(const Terms& terms) {
    const Grid grid = Grid::stretched({1e-4, 1e-3, 1.1, 20e-3}, 200, 40e-3);
    const Field emission = sampled(grid, [](double r, double z) {
        return std::exp(-std::pow(std::hypot(r, z - 20e-3) / 4e-4, 2));
    });
    Field rate = emission;
    Photoionization(grid, terms, {.bottom = free_side, .top = free_side}).solve(rate, rate);
    return integral(grid, rate) / integral(grid, emission);
}

} // namespace

TEST_CASE("photoionization is the sum of its screened solves, with every kind of side") {
    Random random(150);
    const Terms terms = {{8, 3}, {15, 40}, {70, 900}};
    for (const Size size : {Size{1, 1}, {18, 7}}) {
        for (const Problem& problem :
             combinations(size, {dirichlet, neumann, free_side}, closed_ends, {0}, random))
            check_terms(problem, terms, random);
        for (const Problem& problem : combinations(size, {free_side}, free_ends, {0}, random))
            check_terms(problem, terms, random);
    }
}

TEST_CASE("photoionization takes any number of terms, of either sign") {
    Random random(151);
    Terms terms;
    for (const Size size : {Size{40, 32}, {33, 17}, {16, 50}, {2, 97}, {49, 6}, {70, 24}}) {
        terms.push_back({random.between(2, 30), random.between(-5, 10)});
        check_terms({random_grid(size, 0, random)}, terms, random);
    }
}

TEST_CASE("photoionization stays right when its terms grow at very different rates along r") {
    Random random(152);
    for (const double strong : {1e2, 1e4, 1e12, 1e50, 1e100})
        check_terms({random_grid({60, 6}, 0, random)}, {{3, 1}, {strong, strong * strong}}, random);
    check_terms({Grid::stretched({0.01, 0.1, 1.3, 1e4}, 8, 0.1)}, {{1e-3, 1}, {5, 2}}, random);
    check_terms({random_grid({12, 270}, 0, random), {.outer = neumann}},
                {{0.01, 1}, {0.5, -2}, {40, 9}}, random);
}

TEST_CASE("a uniform emission in an insulated box gives the sum of coefficient / screening^2") {
    const Grid grid = Grid::uniform(70, 10, 7, 1);
    for (const double weak : {1e-2, 1e-8, 1e-60})
        for (const double level : {1e-150, 1.0, 1e150})
            for (const Options& options : every_variant()) {
                INFO(weak, ", ", level, ", ", describe(options));
                Field rate(70, 10, level);
                Photoionization(grid, {{weak, 2 * weak * weak}, {30, 900}},
                                {neumann, neumann, neumann, neumann}, options)
                    .solve(rate, rate);
                CHECK(relative_error(rate, Field(70, 10, 3 * level)) < 1e-11);
            }
}

TEST_CASE("terms whose coefficients are all zero give no photoionization") {
    Field rate(30, 8, 1);
    Photoionization(Grid::uniform(30, 8, 1, 1), {{1, 0}, {2, 0}}).solve(rate, rate);
    CHECK(largest(rate.values) == 0);
}

TEST_CASE("the fits of Bourdon et al. have their published integrals") {
    CHECK(yield_in_all_of_space(bourdon_two_term(150 * torr)) == within(1e-4, 0.7353));
    CHECK(yield_in_all_of_space(bourdon_three_term(150 * torr)) == within(1e-4, 0.9210));
}

TEST_CASE("the fits of Bourdon et al. are in SI units, and scale with the oxygen pressure") {
    const auto check_fit = [](const Terms& actual, double oxygen_torr, const Terms& per_cm_torr) {
        REQUIRE(actual.size() == per_cm_torr.size());
        const double unit = 100 * oxygen_torr;
        for (std::size_t k = 0; k < actual.size(); ++k) {
            CHECK(actual[k].screening == within(1e-13, per_cm_torr[k].screening * unit));
            CHECK(actual[k].coefficient == within(1e-13, per_cm_torr[k].coefficient * unit * unit));
        }
    };
    check_fit(bourdon_two_term(101325), 760, {{0.0974, 0.0021}, {0.5877, 0.1775}});
    check_fit(bourdon_three_term(150 * torr), 150,
              {{0.0553, 1.986e-4}, {0.1460, 0.0051}, {0.8900, 0.4886}});
}

TEST_CASE("photoionization refuses bad terms, pressures and sides") {
    const Grid grid = Grid::uniform(4, 6, 1, 1);
    CHECK_REFUSED(Photoionization(grid, {}), "terms");
    for (const double value : {0.0, -1.0, infinity, not_a_number}) {
        CHECK_REFUSED(Photoionization(grid, {{1, 1}, {value, 1}}), "screening");
        CHECK_REFUSED(bourdon_two_term(value), "oxygen_pressure");
        CHECK_REFUSED(bourdon_three_term(value), "oxygen_pressure");
    }
    CHECK_REFUSED(Photoionization(grid, {{1, not_a_number}}), "coefficient");
    CHECK_REFUSED(Photoionization(grid, {{1, 1}}, {.top = periodic}), "periodic");
    CHECK_REFUSED(Photoionization(grid, {{1, 1}}, {}, {.threads = 0}), "threads");
}

TEST_CASE("photoionization refuses bad arrays by their own names, before it writes") {
    Photoionization model(Grid::uniform(4, 6, 1, 1), {{1, 1}, {2, 1}});
    Field emission(4, 6, 1);
    Field rate(4, 6, 7);
    Field transposed(6, 4);
    CHECK_REFUSED(model.solve(transposed, rate), "emission", "transposed");
    CHECK_REFUSED(model.solve(emission, transposed), "rate", "transposed");
    emission(3, 2) = not_a_number;
    CHECK_REFUSED(model.solve(emission, rate), "emission", "(3, 2)");
    CHECK(rate == Field(4, 6, 7));

    const Photoionization other = std::move(model);
    CHECK(other.grid().nz() == 6);
    CHECK_REFUSED(model.solve(rate, rate), "moved"); // NOLINT(bugprone-use-after-move)
}

} // namespace axipoisson::test
