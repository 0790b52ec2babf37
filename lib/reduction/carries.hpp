#pragma once

#include "reduction/column_cut.hpp"
#include "reduction/filters.hpp"

namespace axipoisson::detail {

/// What the strips' filters carry across a cut along z. They are linear, so what a process passes
/// on is what it would with nothing coming in, plus a gain times what does. Two scans settle that.
class Carries {
  public:
    /// `whole` is the matrix of all columns.
    Carries(const Bands& bands, const Filters& filters, const AxialMatrix& whole,
            const AxialMatrix& part, const ColumnCut& cut);

    /// The columns next to the lower cut, or the upper one, that matter across it. They may be
    /// none.
    Range lower_edge(Index band) const { return {0, has_lower_ ? lower_reach_[band - first_] : 0}; }
    Range upper_edge(Index band) const {
        return {has_upper_ ? upper_start_[band - first_] : size_, size_};
    }

    /// Before `pass`, the last column of the filter up and the first of the filter down, with
    /// nothing coming in. After it, the columns just below and just above ours.
    Components& upward(Index band) { return upward_[band - first_]; }
    Components& downward(Index band) { return downward_[band - first_]; }

    /// Collective.
    void pass();

  private:
    using Lanes = std::vector<Components>; // for each band

    void scan(bool is_upward, const Lanes& gains, const Lanes& from_the_end, Lanes& values);

    Neighbours& along_z_;
    Index first_, size_;
    bool is_ring_, is_first_, is_last_, has_lower_, has_upper_;
    std::vector<Index> lower_reach_, upper_start_;

    // From what comes in below to what leaves above, the same downward, and from below back down.
    Lanes up_gains_, down_gains_, back_gains_;

    // In a ring: from what leaves the last process with nothing entering the first, to what that
    // adds here.
    Lanes up_turns_, down_turns_;
    Lanes upward_, downward_, leaving_;
};

} // namespace axipoisson::detail
