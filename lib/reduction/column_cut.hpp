#pragma once

#include "radial/slabs.hpp"
#include "support/table.hpp"

namespace axipoisson::detail {

/// Several processes hold the same rows, each in some of the columns. Each solves all their strips
/// in its own columns, and only the kept rows move, to the process whose slab they belong to.
class ColumnCut {
  public:
    virtual ~ColumnCut() = default;

    /// Tells the bands of every slab, once they are known.
    virtual void connect(const std::vector<Range>& bands_of_slabs) = 0;

    /// Collective: between the kept rows of all `slabs` in our columns, and our own kept rows
    /// whole.
    virtual void join(const Table& parts, Table& rows) = 0;
    virtual void split(const Table& rows, Table& parts) = 0;

    Range slabs{};   ///< of all these processes
    Range columns{}; ///< ours, among the unknowns and counted from zero

    /// These processes from the bottom up, for which `pass_outward` passes upward.
    Neighbours* along_z = nullptr;
};

} // namespace axipoisson::detail
