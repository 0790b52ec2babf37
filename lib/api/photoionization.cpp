#include "api/checked_pipeline.hpp"
#include "support/exclusive_use.hpp"

#include <axipoisson/constants.hpp>
#include <axipoisson/photoionization.hpp>

namespace axipoisson {
namespace {

// The fits are published in 1/(cm Torr) and its square.
std::vector<PhotoionizationTerm> at_pressure(std::vector<PhotoionizationTerm> fit,
                                             double oxygen_pressure) {
    detail::require_positive("oxygen_pressure", oxygen_pressure);
    const double unit = 100 * oxygen_pressure / torr;
    for (PhotoionizationTerm& term : fit)
        term = {term.screening * unit, term.coefficient * unit * unit};
    return fit;
}

} // namespace

std::vector<detail::Coefficients>
detail::coefficients_of(const std::vector<PhotoionizationTerm>& terms) {
    if (terms.empty())
        detail::fail("terms is empty, but must hold at least one term");
    std::vector<detail::Coefficients> equations;
    for (const PhotoionizationTerm& term : terms) {
        const std::string name = "terms[" + detail::text(equations.size()) + "].";
        detail::require_positive((name + "screening").c_str(), term.screening);
        detail::require_finite((name + "coefficient").c_str(), term.coefficient);
        equations.push_back({term.screening, -term.coefficient});
    }
    return equations;
}

std::vector<PhotoionizationTerm> bourdon_two_term(double oxygen_pressure) {
    return at_pressure({{0.0974, 0.0021}, {0.5877, 0.1775}}, oxygen_pressure);
}

std::vector<PhotoionizationTerm> bourdon_three_term(double oxygen_pressure) {
    return at_pressure({{0.0553, 1.986e-4}, {0.1460, 0.0051}, {0.8900, 0.4886}}, oxygen_pressure);
}

Photoionization::Photoionization(Grid grid, const std::vector<PhotoionizationTerm>& terms,
                                 Boundaries boundaries, Options options, int order)
    : pipeline_(std::make_unique<detail::CheckedPipeline>(
          Problem{.grid = std::move(grid), .boundaries = boundaries, .order = order},
          detail::coefficients_of(terms), options)) {}

Photoionization::Photoionization(Photoionization&&) noexcept = default;
Photoionization& Photoionization::operator=(Photoionization&&) noexcept = default;
Photoionization::~Photoionization() = default;

void Photoionization::solve(View<const double> emission, View<double> rate) {
    detail::alive(pipeline_).solve({"emission", "rate"}, emission, rate, nullptr, {});
}

const Grid& Photoionization::grid() const {
    return detail::alive(pipeline_).grid();
}

} // namespace axipoisson
