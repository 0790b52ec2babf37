#include "support/checks.hpp"

#include "support/faces.hpp"

#include <axipoisson/error.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

namespace axipoisson::test {

namespace {

double largest_field(const Solution& solution) {
    return std::max(largest(solution.er.values), largest(solution.ez.values));
}

double smallest_width(const Grid& grid) {
    double width = grid.dz();
    for (Index i = 0; i < grid.nr(); ++i)
        width = std::min(width, grid.dr(i));
    return width;
}

/// div E + screening^2 phi + source_scale f - source_offset in each cell outside the metal.
Field residual(const Case& given, const Solution& solution) {
    const Problem& problem = given.problem;
    const Grid& grid = problem.grid;
    const auto& [phi, er, ez, offset, fluxes] = solution;
    Field result(grid.nr(), grid.nz());
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j) {
            if (electrode_at(problem, grid.r(i), grid.z(j)) != none)
                continue;
            const double radial = grid.r_face(i + 1) * er(i + 1, j) - grid.r_face(i) * er(i, j);
            result(i, j) = radial / (grid.r(i) * grid.dr(i)) +
                           (ez(i, j + 1) - ez(i, j)) / grid.dz() +
                           problem.screening * problem.screening * phi(i, j) +
                           problem.source_scale * given.source(i, j) - offset;
        }
    return result;
}

double largest_term(const Case& given, const Solution& solution) {
    return std::max(largest_field(solution) / smallest_width(given.grid()),
                    std::abs(given.problem.source_scale) * largest(given.source.values));
}

} // namespace

std::vector<Options> every_variant(Closure closure) {
    std::vector<Options> variants;
    for (const RadialSolver radial : {RadialSolver::vectorized, RadialSolver::lapack}) {
        for (const InstructionSet set :
             {InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512})
            if (is_available(set))
                variants.push_back({1, Planning::estimate, radial, closure, set});
        variants.push_back({3, Planning::estimate, radial, closure});
    }
    variants.push_back({.threads = 2, .closure = closure});
    return variants;
}

void check_agree(const Case& given, const Solution& actual, const Solution& expected,
                 double tolerance) {
    INFO(describe(given.problem));
    const Grid& grid = given.grid();
    const double field = largest_field(expected);
    // One cell of a singular problem has a field and no potential.
    const double potential = grid.size() == 1 && lacks_level(given.problem)
                                 ? field * smallest_width(grid)
                                 : largest(expected.phi.values);
    CHECK(largest_difference(actual.phi.values, expected.phi.values) <= tolerance * potential);
    CHECK(largest_difference(actual.er.values, expected.er.values) <= tolerance * field);
    CHECK(largest_difference(actual.ez.values, expected.ez.values) <= tolerance * field);
    CHECK(relative_error(actual.fluxes, expected.fluxes) <= tolerance);
    const double source = expected.source_offset == 0 ? 0 : largest_term(given, expected);
    CHECK(std::abs(actual.source_offset - expected.source_offset) <= tolerance * source);
    if (grid.r_face(0) == 0)
        CHECK(largest(actual.er.row(0)) == 0);
}

void check_solver(const Case& given, const Solution& expected, double tolerance, Closure closure) {
    for (const Options& options : every_variant(closure)) {
        INFO(describe(options));
        Solver solver(given.problem, options);
        const Solution actual = solve(solver, given);
        check_agree(given, actual, expected, tolerance);

        INFO(describe(given.problem));
        // A face has one value, though metal may cut its link in two.
        if (faces_of(given).size() == actual.er.values.size() + actual.ez.values.size())
            CHECK(largest(residual(given, actual).values) <= 1e-11 * largest_term(given, expected));
        Field phi(given.grid().nr(), given.grid().nz());
        const Report report = solver.solve(given.source, phi, given.values());
        CHECK(relative_error(phi, actual.phi) <= 1e-13);
        CHECK(report.source_offset == actual.source_offset);
        CHECK(relative_error({report.electrode_fluxes.data(), report.electrode_fluxes.size()},
                             actual.fluxes) <= 1e-13);
    }
}

std::string fault_in_refusal(const std::function<void()>& action,
                             std::initializer_list<const char*> words) {
    try {
        action();
    } catch (const Error& error) {
        const std::string message = error.what();
        for (const char* word : words)
            if (message.find(word) == std::string::npos)
                return std::string("no '") + word + "' in: " + message;
        return {};
    }
    return "it was not refused";
}

} // namespace axipoisson::test
