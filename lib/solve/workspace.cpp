#include "solve/workspace.hpp"

namespace axipoisson::detail {
namespace {

// Each thread touches its own rows first, which puts them in the memory next to its core.
Table table_for(const Plan& plan) {
    const Index first = plan.bands.own().first;
    Table table(plan.bands.own().size(), plan.basis->size(), Table::Untouched{});
    for_each_member(plan.slab_count(), [&](Index slab) {
        table.clear(plan.slab(slab).first - first, plan.slab(slab).end - first);
    });
    return table;
}

} // namespace

void Workspace::reserve(const Plan& plan, bool has_corrections) {
    const Index rows = plan.bands.own().size(), terms = std::ssize(plan.factors);
    const Index columns = plan.columns.size(), strips = plan.strips.group_size();
    if (rows > kept_rows_) {
        kept.clear();
        for (Index term = 0; term < terms; ++term)
            kept.push_back(table_for(plan));
        if (plan.equations.order == 4)
            crossed = table_for(plan);
        kept_rows_ = rows;
    }
    while (plan.cut != nullptr && std::ssize(parts) < terms)
        parts.emplace_back(plan.bands.of_strips().size(), columns);
    if (has_corrections && rows > increment_rows_) {
        increment = table_for(plan);
        increment_rows_ = rows;
    }
    if (!threads.empty() && !threads.front().strips.holds(columns, terms, strips))
        threads.clear();
    while (std::ssize(threads) < plan.slab_count())
        threads.push_back(
            {{columns, terms, strips}, {transform_work_rows, plan.basis->work_size()}});
}

} // namespace axipoisson::detail
