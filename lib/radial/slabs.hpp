// How threads and processes share the rows of the radial systems.
#pragma once

#include "support/team.hpp"

#include <vector>

namespace axipoisson::detail {

/// The processes that hold the rows inside and outside ours. Every call is collective.
class Neighbours {
  public:
    virtual ~Neighbours() = default;

    /// Our rows turn what comes in, x, into value + gain x for the next process. This replaces
    /// `value` with what comes in: zero at the start of the chain.
    virtual void pass_outward(const double* gain, double* value, Index count) = 0;
    virtual void pass_inward(const double* gain, double* value, Index count) = 0;

    /// Replaces each value with its sum over all processes.
    virtual void sum(double* values, Index count) = 0;
};

/// This process's rows of the radial systems, with a slab of consecutive ones for each thread.
struct Slabs {
    std::vector<Range> rows;
    Neighbours* neighbours = nullptr; ///< null if there is no other process

    Index count() const { return std::ssize(rows); }
    Range all_rows() const { return {rows.front().first, rows.back().end}; }
};

} // namespace axipoisson::detail
