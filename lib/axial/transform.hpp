// What the transforms along z have in common.
#pragma once

#include "support/table.hpp"

namespace axipoisson::detail {

/// The rows of the table that a transform works in.
inline constexpr Index transform_work_rows = 7;

/// A set of as many shapes as points. Neither direction is scaled, so each is the transpose of the
/// other. Both work in place and allocate nothing, and any number of threads may call them at once.
class Transform {
  public:
    virtual ~Transform() = default;

    /// From values x[j] to the sums over j of shape_m[j] x[j].
    virtual void analyze(Rows rows, Table& work) const = 0;

    /// From amplitudes a[m] to the sums over m of a[m] shape_m[j].
    virtual void synthesize(Rows rows, Table& work) const = 0;

    /// The columns that `work` needs.
    virtual Index work_size() const = 0;
};

} // namespace axipoisson::detail
