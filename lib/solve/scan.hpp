#pragma once

#include "solve/plan.hpp"

namespace axipoisson::detail {

/// Joins the slabs of a sweep that each have eliminated. False if a source was not finite.
inline bool scan(const Plan& plan, Sweep& sweep, Table& table) {
    sweep.scan(table);
    for (Index slab = 0; slab < plan.slab_count(); ++slab) {
        const Rows rows = plan.kept_rows(table, plan.slab(slab));
        if (!plan.loops.all_finite(plan.basis->size(), rows[rows.count - 1]))
            return false;
    }
    return true;
}

} // namespace axipoisson::detail
