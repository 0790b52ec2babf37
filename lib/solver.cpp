#include "pipeline.hpp"
#include "support/exclusive_use.hpp"

#include <axipoisson/solver.hpp>
#include <axipoisson/version.hpp>

namespace axipoisson {

const char* version() noexcept {
    return AXIPOISSON_VERSION;
}

Solver::Solver(Problem problem, Options options)
    : pipeline_(detail::Pipeline::create(std::move(problem.grid), problem.boundaries,
                                         {{problem.screening, problem.source_scale}},
                                         problem.electrodes, options)) {}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

Report Solver::solve(View<const double> f, View<double> phi, const BoundaryValues& values) {
    return detail::alive(pipeline_).solve({}, f, phi, nullptr, values);
}

Report Solver::solve_field(View<const double> f, View<double> phi, View<double> er, View<double> ez,
                           const BoundaryValues& values) {
    const detail::FieldViews field{er, ez};
    return detail::alive(pipeline_).solve({}, f, phi, &field, values);
}

const Grid& Solver::grid() const {
    return detail::alive(pipeline_).grid();
}

} // namespace axipoisson
