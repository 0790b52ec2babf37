#pragma once

#include "radial/partition.hpp"
#include "support/table.hpp"

namespace axipoisson::detail {

/// A row of slots for each row of a partition, first touched by the thread that will use it.
class Rooms {
  public:
    Rooms(const Partition& partition, Index slots)
        : first_(partition.rows.first), slots_(slots),
          table_(partition.rows.size(), slots, Table::Untouched{}) {
        for_each_member(partition.slab_count(), [&](Index slab) {
            const Range rows = partition.slab_rows(slab);
            table_.clear(rows.first - first_, rows.end - first_);
        });
    }

    View<double> operator[](const Block& block) {
        return {table_[block.first - first_], block.size(), slots_, table_.stride(), 1};
    }

    /// Where the next room outward begins, which need not exist.
    const double* after(const Block& block) const { return table_[block.end - first_]; }

  private:
    Index first_, slots_;
    Table table_;
};

} // namespace axipoisson::detail
