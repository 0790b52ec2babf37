#pragma once

#include "operator/field_views.hpp"
#include "support/patch.hpp"

#include <axipoisson/boundary.hpp>
#include <axipoisson/report.hpp>

namespace axipoisson::detail {

/// A solve of either order: the pipeline itself, or the pipeline between the passes of fourth
/// order. It trusts its arguments, and needs a FloatingPointScope.
class AXIPOISSON_API Method {
  public:
    using Source = Patch<const double>;

    Method() = default;
    Method(const Method&) = delete;
    Method& operator=(const Method&) = delete;
    virtual ~Method() = default;

    /// The two halves of a solve, which are false if something is not finite. Only the second
    /// writes, and it may read f again. The patches hold this process's points, and the values are
    /// those of the whole grid. `field` may be null.
    virtual bool take_source(const Source& f, const BoundaryValues& values, bool for_field) = 0;
    virtual bool give_solution(const Patch<double>& phi, const FieldViews* field,
                               Report& report) = 0;
};

} // namespace axipoisson::detail
