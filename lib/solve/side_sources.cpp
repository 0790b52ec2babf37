#include "solve/side_sources.hpp"

#include <numeric>

namespace axipoisson::detail {

SideSources::SideSources(const Plan& plan)
    : offsets(plan.equations.radial.unknowns.size(), plan.basis->size()), plan_(plan),
      background_(plan.equations, plan.factors.front().wall),
      separable_{std::vector<double>(plan.equations.radial.unknowns.size()),
                 Row(plan.basis->size())},
      inner_(plan.basis->size()), outer_(plan.basis->size()) {
    std::vector<Point> points;
    for (const Side end : both_ends) {
        const Index column = end == Side::bottom ? 0 : plan.basis->size() - 1;
        if (plan.equations.terminal(end).coupling == 0 || !plan.columns.contains(column))
            continue;
        ends_.push_back(end);
        for (Index i = plan.rows().first; i < plan.rows().end; ++i)
            points.push_back({i, column - plan.columns.first});
    }
    at_ends_ = PointValues(plan.bands, points);
}

void SideSources::load(const SideValues& data, double applied_field, Term& term) {
    const Operator& equations = plan_.equations;
    if (background_.take_out(data, applied_field, offsets, separable_))
        term.separable = &separable_;
    has_inner_ = plan_.has_first_row() && load_wall(Side::inner, data, inner_);
    has_outer_ = plan_.has_last_row() && load_wall(Side::outer, data, outer_);

    const Index first = equations.radial.unknowns.first + plan_.rows().first,
                rows = plan_.rows().size();
    has_ends_ = false;
    for (const Side end : ends_) {
        const double* const values = on_side(data, end).data();
        const double taken = background_.datum(end);
        for (Index i = std::max(first, Index{0}); i < first + rows; ++i)
            has_ends_ |= values[i] != taken;
    }
    if (!has_ends_)
        return;
    at_ends_.clear();
    Index point = 0;
    for (const Side end : ends_) {
        const std::vector<double>& values = on_side(data, end);
        const double coupling = equations.terminal(end).coupling, taken = background_.datum(end);
        // The rows inside a free inner side come before the caller's.
        const double innermost = equations.data_continue() ? values.front() : 0;
        for (Index i = first; i < first + rows; ++i)
            at_ends_[point++] +=
                equations.radial.weight[i] * coupling * ((i < 0 ? innermost : values[i]) - taken);
    }
    term.add(at_ends_);
}

bool SideSources::load_wall(Side wall, const SideValues& data, Row& sources) const {
    const double coupling = plan_.equations.terminal(wall).coupling,
                 taken = background_.datum(wall);
    if (coupling == 0)
        return false;
    const double* const values = &on_side(data, wall)[plan_.equations.axial.unknowns.first];
    const double* const weights = plan_.basis->matrix().weight.data();
    const Index columns = plan_.basis->size();
    for (Index j = 0; j < columns; ++j)
        sources[j] = weights[j] * coupling * (values[j] - taken);
    return any_nonzero(sources.data(), columns);
}

void SideSources::add_uniform(double density, Range rows, Term& term) {
    const Stencil radial = plan_.equations.radial.stencil();
    for (Index i = 0; i < radial.size; ++i)
        separable_.along_r[i] = rows.contains(i) ? density * radial.measure[i] : 0;
    std::copy_n(plan_.basis->matrix().measure.data(), plan_.basis->size(),
                separable_.along_z.data());
    term.separable = &separable_;
}

void SideSources::add_walls(Range bands, Table& kept) const {
    if (has_inner_ && bands.first == 0)
        plan_.loops.add(plan_.basis->size(), inner_.data(), kept[0]);
    if (has_outer_ && bands.end == plan_.bands.count())
        plan_.loops.add(plan_.basis->size(), outer_.data(), plan_.last_row(kept));
}

double SideSources::total() const {
    double sum = 0;
    if (has_inner_)
        sum += std::accumulate(inner_.data(), inner_.data() + plan_.basis->size(), 0.0);
    if (has_outer_)
        sum += std::accumulate(outer_.data(), outer_.data() + plan_.basis->size(), 0.0);
    return has_ends_ ? sum + at_ends_.total() : sum;
}

} // namespace axipoisson::detail
