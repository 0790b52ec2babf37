#pragma once

#include "solve/plan.hpp"

namespace axipoisson::detail {

/// The arrays that a solve works in. Pipelines that never solve at the same time may share them.
class Workspace {
  public:
    struct ForThread {
        StripWorkspace strips;
        Table transform;
    };

    /// Grows, if need be, to serve this plan too. Plans that share it have one basis.
    void reserve(const Plan& plan, bool has_corrections);

    /// For a term whose kept rows are solved: null unless the plan has a cross term.
    Table* crossed_for(const Plan& plan) { return plan.equations.order == 4 ? &crossed : nullptr; }

    std::vector<Table> kept;  ///< the kept rows of each summand
    std::vector<Table> parts; ///< with a cut along z, those of the strips, in their columns
    Table increment;          ///< those of a correction
    Table crossed;            ///< see Term
    std::vector<ForThread> threads;

  private:
    Index kept_rows_ = 0, increment_rows_ = 0;
};

} // namespace axipoisson::detail
