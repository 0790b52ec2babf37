// The conventions that settle the level of the potential if nothing else does.
#include "solve/pipeline.hpp"

#include <numeric>

namespace axipoisson::detail {
namespace {

double measure_of(const Operator& equations) {
    const auto sum = [](const Stencil& line) {
        return std::accumulate(line.measure, line.measure + line.size, 0.0);
    };
    return sum(equations.radial.stencil()) * sum(equations.axial.stencil());
}

} // namespace

// The sum of values times both measures, over this process's unknowns.
double Pipeline::integral(const Source& values) {
    const Source patch = plan_->counted(values);
    const double* const radial = equations_.radial.stencil().measure;
    const double* const axial = plan_->matrix.measure.data();
    const Index columns = plan_->columns.size();
    for_each_member(plan_->slab_count(), [&](Index thread) {
        const Range rows =
            overlap_of(plan_->bands.rows_of(plan_->bands.of_strips(thread)), patch.rows());
        double sum = 0;
        for (Index i = rows.first; i < rows.end; ++i)
            sum +=
                radial[i] * plan_->loops.dot(columns, axial, &patch(i, 0), patch.view.stride_z());
        slab_sums_[thread] = sum;
    });
    return std::accumulate(slab_sums_.begin(), slab_sums_.end(), 0.0);
}

void Pipeline::balance_sources(const Source& f) {
    double total = terms_.front().scale * integral(f) + sides_->total(),
           measure = measure_of(equations_);
    if (surface_ != nullptr) {
        total += surface_->excess_source(f.view);
        measure -= surface_->metal_measure();
    }
    sum_over_processes(&total, 1);
    source_offset_ = -total / measure;

    // A weighed source holds the offset itself, in all but the rows inside a free inner side.
    const Range unknowns = equations_.radial.unknowns;
    const bool is_weighed = surface_ != nullptr && surface_->weighs_source();
    sides_->add_uniform(source_offset_, {0, (is_weighed ? 0 : unknowns.end) - unknowns.first},
                        terms_.front());
}

void Pipeline::settle_level(const Patch<double>& phi, Report& report) {
    if (!level().is_singular() && !level().is_displaced())
        return;
    double mean = plan_->has_last_row() ? displacement_ : 0;
    if (level().is_singular()) {
        report.source_offset = source_offset_ / equations_.unit / equations_.unit;
        mean = integral(phi);
        const Index hidden = -equations_.radial.unknowns.first;
        for (Index band = plan_->bands.of_strips().first;
             band < plan_->bands.of_strips().end && plan_->bands[band].first < hidden; ++band)
            mean += plan_->strips.integral(band, terms_.front(), work_->threads.front().strips);
        mean /= measure_of(equations_);
    }
    sum_over_processes(&mean, 1);
    for_each_member(plan_->slab_count(), [&](Index slab) {
        for_each_point(
            phi, phi.rows().piece(slab, plan_->slab_count()), phi.columns(),
            [patch = phi, constant = mean](Index i, Index j) { patch(i, j) -= constant; });
    });
    if (surface_ != nullptr)
        surface_->raise_level(-mean, report);
}

} // namespace axipoisson::detail
