// From the caller's source and data to the terms of a solve.
#include "solve/pipeline.hpp"

#include <utility>

namespace axipoisson::detail {

bool Pipeline::load(const Source& f, const BoundaryValues& values, bool for_field) {
    data_.assign(values);
    if (equations_.on_nodes && equations_.kinds.top == Boundary::periodic)
        for (const Side wall : both_walls)
            on_side(data_, wall).back() = on_side(data_, wall).front();
    if (surface_ != nullptr)
        surface_->load(values, data_);

    const bool is_weighed = plan_ && surface_ != nullptr && surface_->weighs_source();
    if (plan_) {
        for (std::size_t k = 0; k < terms_.size(); ++k)
            terms_[k] = {&plan_->factors[k].filters,
                         &(carries_.empty() ? work_->kept : work_->parts)[k],
                         plan_->factors[k].scale, carries_.empty() ? nullptr : &carries_[k]};
        source_ = plan_->counted(f);
        sides_->load(data_, values.applied_field, terms_.front());
        correctors_.front().add_known_sources(terms_.front());
        if (level().is_singular())
            balance_sources(f);
        if (is_weighed)
            weigh_source(f);
    }

    // The solution may overwrite the source, so these keep what they need of it.
    if (surface_ != nullptr)
        surface_->read_source(f.view, source_offset_, for_field);
    if (!for_field)
        return true;
    if (shares_side_field_)
        side_field_.clear();
    return is_weighed ? side_field_.read_source({source_.view}, 1, 0)
                      : side_field_.read_source(f, summands_.front().scale, source_offset_);
}

void Pipeline::weigh_source(const Source& f) {
    const View<double> copy(weighed_source_[0], equations_.nr(), equations_.nz(),
                            weighed_source_.stride(), 1);
    const double scale = std::exchange(terms_.front().scale, 1.0), offset = source_offset_;
    for_each_member(plan_->slab_count(), [&](Index slab) {
        const Range rows = f.rows().piece(slab, plan_->slab_count());
        const auto weigh = [=, from = f.view](Index i, Index j) {
            copy(i, j) = scale * from(i, j) + offset;
        };
        // A transposition keeps a cache line of each row of a block in use.
        constexpr Index block = 32;
        for (Index first = rows.first; first < rows.end; first += block)
            for_each_point(f, {first, std::min(first + block, rows.end)}, f.columns(), weigh);
    });
    surface_->weigh_source(copy);
    source_ = plan_->counted(Source{copy});
}

} // namespace axipoisson::detail
