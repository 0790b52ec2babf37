#include "api/checked_pipeline.hpp"

#include "api/checks/arrays.hpp"
#include "api/checks/problem.hpp"
#include "api/checks/values.hpp"
#include "bodies/dielectrics.hpp"
#include "fourth_order/fourth_order.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"

namespace axipoisson::detail {

std::vector<Summand> summands_of(Problem problem, std::span<const Coefficients> terms,
                                 const Options& options) {
    std::vector<Summand> summands;
    for (const Coefficients& term : terms) {
        problem.screening = term.screening;
        problem.source_scale = term.source_scale;
        check_problem(problem, options);
        auto equations =
            std::make_shared<const Operator>(problem.grid, problem.boundaries, medium_of(problem));
        const double scale = -term.source_scale * equations->unit * equations->unit;
        summands.push_back({std::move(equations), scale});
    }
    return summands;
}

CheckedPipeline::CheckedPipeline(const Problem& problem, std::span<const Coefficients> terms,
                                 const Options& options)
    : grid_(problem.grid), electrode_count_(std::ssize(problem.electrodes)) {
    const FloatingPointScope scope;
    summands_ = summands_of(problem, terms, options);
    const Operator& equations = *summands_.front().equations;
    require_memory(doubles_per_point(std::ssize(terms), problem.order, options) *
                   static_cast<double>(equations.radial.unknowns.size()) *
                   static_cast<double>(whole_lines(grid_.nz())));
    check_floating_electrodes(problem);
    if (!problem.electrodes.empty() || !problem.dielectrics.empty()) {
        const Survey survey(problem);
        surface_ = survey.surface.as_surface();
        interface_ = survey.interface.as_surface();
        bodies_.emplace(survey, problem, equations, options.instruction_set);
    }
    if (problem.order == 4)
        pipeline_ = std::make_unique<FourthOrder>(grid_, summands_, options);
    else
        pipeline_ = std::make_unique<Pipeline>(summands_, bodies_ ? &*bodies_ : nullptr, options);
}

std::span<const double> CheckedPipeline::surface_field() const {
    return has_surface_fields_ ? bodies_->surface_field() : std::span<const double>{};
}

std::span<const double> CheckedPipeline::interface_field() const {
    return has_surface_fields_ ? bodies_->interface_field() : std::span<const double>{};
}

Report CheckedPipeline::solve(ArrayNames names, View<const double> f, View<double> phi,
                              const FieldViews* field, const BoundaryValues& values) {
    const ExclusiveUse use(busy_);
    const FloatingPointScope scope;
    check_arrays({names.source, f}, {names.result, phi}, extent_of(grid_));
    if (field != nullptr)
        check_field_arrays(f, phi, field->er, field->ez, extent_of(grid_));
    check_values(grid_, *summands_.front().equations, {electrode_count_, interface_.size()},
                 values);

    if (bodies_)
        bodies_->check(values.surface_charge);

    has_surface_fields_ = false;
    if (!pipeline_->take_source({f}, values, field != nullptr)) {
        check_finite({names.source, f}, 0, 0);
        fail_for_overflow(names.result);
    }
    Report report;
    if (!pipeline_->give_solution({phi}, field, report))
        fail_for_overflow(names.result);
    has_surface_fields_ = bodies_ && field != nullptr;
    return report;
}

} // namespace axipoisson::detail
