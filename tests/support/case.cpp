#include "support/case.hpp"

#include <array>
#include <limits>
#include <numbers>
#include <utility>

namespace axipoisson::test {

namespace {

std::vector<double> continued(std::vector<double> values, Index before, Index after) {
    const double first = values.front();
    const double last = values.back();
    values.insert(values.begin(), before, first);
    values.insert(values.end(), after, last);
    return values;
}

} // namespace

Case::Case(Problem from)
    : problem(std::move(from)), source(grid().nr(), grid().nz()), inner(grid().nz()),
      outer(grid().nz()), bottom(grid().nr()), top(grid().nr()),
      potentials(problem.electrodes.size()) {}

Solution::Solution(const Grid& grid, double value)
    : phi(grid.nr(), grid.nz(), value), er(grid.nr() + 1, grid.nz(), value),
      ez(grid.nr(), grid.nz() + 1, value) {}

Solution solve(Solver& solver, const Case& given) {
    Solution result(given.grid(), std::numeric_limits<double>::quiet_NaN());
    const Report report =
        solver.solve_field(given.source, result.phi, result.er, result.ez, given.values());
    result.source_offset = report.source_offset;
    result.fluxes.assign(report.electrode_fluxes.begin(), report.electrode_fluxes.end());
    return result;
}

Solution solve(const Case& given, Options options) {
    Solver solver(given.problem, options);
    return solve(solver, given);
}

double outflow(const Grid& grid, const Solution& solution) {
    const Field& er = solution.er;
    const Field& ez = solution.ez;
    double sum = 0;
    for (Index j = 0; j < grid.nz(); ++j)
        sum += grid.dz() * (grid.radius() * er(grid.nr(), j) - grid.r_face(0) * er(0, j));
    for (Index i = 0; i < grid.nr(); ++i)
        sum += grid.r(i) * grid.dr(i) * (ez(i, grid.nz()) - ez(i, 0));
    return 2 * std::numbers::pi * sum;
}

bool has_flat_mode(const Problem& problem) {
    const Boundaries& sides = problem.boundaries;
    return problem.screening == 0 && sides.bottom == sides.top &&
           (sides.top == neumann || sides.top == periodic);
}

bool lacks_level(const Problem& problem) {
    return has_flat_mode(problem) && problem.electrodes.empty() &&
           problem.boundaries.inner != dirichlet && problem.boundaries.outer != dirichlet;
}

Padding on_free_sides(const Boundaries& sides, Index cells) {
    const auto on = [&](Boundary kind) { return kind == free_side ? cells : 0; };
    return {on(sides.outer), on(sides.bottom), on(sides.top)};
}

Case padded(const Case& given, Padding padding) {
    const Grid& grid = given.grid();
    std::vector<double> faces;
    for (Index i = 0; i <= grid.nr(); ++i)
        faces.push_back(grid.r_face(i));
    for (Index i = 1; i <= padding.outer; ++i)
        faces.push_back(grid.radius() + i * grid.dr(grid.nr() - 1));

    Problem problem = given.problem;
    const Index added = padding.bottom + padding.top;
    problem.grid = Grid::from_faces(faces, grid.nz() + added, grid.length() + added * grid.dz());
    for (Electrode& electrode : problem.electrodes)
        electrode = Electrode::from_level_set(
            [original = electrode, shift = padding.bottom * grid.dz()](double r, double z) {
                return original.level_set(r, z - shift);
            });

    Case result(problem);
    copy(given.source,
         {&result.source(0, padding.bottom), grid.nr(), grid.nz(), result.source.nz, 1});
    result.inner = continued(given.inner, padding.bottom, padding.top);
    result.outer = continued(given.outer, padding.bottom, padding.top);
    result.bottom = continued(given.bottom, 0, padding.outer);
    result.top = continued(given.top, 0, padding.outer);
    result.potentials = given.potentials;
    return result;
}

Solution cropped(const Solution& solution, const Grid& original, Padding padding) {
    Solution result = solution;
    result.phi = solution.phi.part(original.nr(), padding.bottom, original.nz());
    result.er = solution.er.part(original.nr() + 1, padding.bottom, original.nz());
    result.ez = solution.ez.part(original.nr(), padding.bottom, original.nz() + 1);
    return result;
}

std::string describe(const Problem& problem) {
    const auto name = [](Boundary kind) {
        constexpr std::array names = {"dirichlet", "neumann", "periodic", "free"};
        return std::string(names.at(static_cast<std::size_t>(kind)));
    };
    const Boundaries& sides = problem.boundaries;
    return std::to_string(problem.grid.nr()) + " x " + std::to_string(problem.grid.nz()) +
           ", inner " + (problem.grid.r_face(0) == 0 ? "axis" : name(sides.inner)) + ", outer " +
           name(sides.outer) + ", bottom " + name(sides.bottom) + ", top " + name(sides.top) +
           ", screening " + std::to_string(problem.screening) + ", " +
           std::to_string(problem.electrodes.size()) + " electrodes";
}

std::string describe(const Options& options) {
    constexpr std::array sets = {"automatic", "baseline", "avx2", "avx512"};
    return std::to_string(options.threads) + " threads, " +
           (options.radial_solver == RadialSolver::lapack ? "lapack, " : "vectorized, ") +
           sets.at(static_cast<std::size_t>(options.instruction_set));
}

} // namespace axipoisson::test
