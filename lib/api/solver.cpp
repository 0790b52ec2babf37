#include "api/checked_pipeline.hpp"
#include "support/exclusive_use.hpp"

#include <axipoisson/solver.hpp>
#include <axipoisson/version.hpp>

namespace axipoisson {

const char* version() noexcept {
    return AXIPOISSON_VERSION;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is that of the first release
Solver::Solver(Problem problem, Options options) {
    const detail::Coefficients term{problem.screening, problem.source_scale};
    pipeline_ = std::make_unique<detail::CheckedPipeline>(problem, std::span(&term, 1), options);
}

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

const Surface& Solver::surface() const {
    return detail::alive(pipeline_).surface();
}

const Surface& Solver::interface() const {
    return detail::alive(pipeline_).interface();
}

std::span<const double> Solver::surface_field() const {
    return detail::alive(pipeline_).surface_field();
}

std::span<const double> Solver::interface_field() const {
    return detail::alive(pipeline_).interface_field();
}

const Grid& Solver::grid() const {
    return detail::alive(pipeline_).grid();
}

} // namespace axipoisson
