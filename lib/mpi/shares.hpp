#pragma once

#include "fourth_order/passes.hpp"
#include "mpi/layout.hpp"
#include "operator/operator.hpp"
#include "reduction/bands.hpp"

namespace axipoisson::mpi::internal {

/// What each rank solves. All ranks work it out alike.
///
/// Where the host's blocks form tiers, each a run of whole rows that may be cut along z, they are
/// solved where they lie. Any other cut is first moved to even slabs of rows, and so is every cut
/// at fourth order, for which there is a scheme.
struct Shares {
    Shares(const Layout& layout, const Operator& equations, const Scheme* scheme,
           const std::vector<int>& threads);

    /// The ranks that hold the same rows as one, from the bottom up. None for an idle rank.
    std::vector<int> tier_of(int rank) const;

    /// A rank's unknown columns, counted from zero.
    Range columns_of(int rank) const;

    Blocks pieces;
    bool are_blocks = true;       ///< whether the pieces are the host's blocks
    bool any_cut = false;         ///< along z
    std::vector<Range> slabs;     ///< of unknown rows, for all threads of all ranks
    std::vector<Range> own_slabs; ///< of each rank

  private:
    Range rows_of(const Block& piece) const;
    bool can_be_solved_in_place() const;
    void move_to_slabs(const Block& whole);

    const Scheme* scheme_;
    Range unknown_rows_, unknown_columns_;
    std::vector<int> order_; // the ranks that are not idle, by their first row and then column
};

} // namespace axipoisson::mpi::internal
