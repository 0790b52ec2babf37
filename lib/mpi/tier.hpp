#pragma once

#include "mpi/chain.hpp"
#include "mpi/shares.hpp"
#include "mpi/transfer.hpp"
#include "reduction/column_cut.hpp"

#include <optional>

namespace axipoisson::mpi::internal {

/// The ranks that hold the same rows as this one, in other columns.
class Tier final : public ColumnCut {
  public:
    /// `ranks` are those of the tier, from the bottom up, and `rank` is ours among all.
    Tier(Communicator ranks, const Shares& shares, int rank);

    void connect(const std::vector<Range>& bands_of_slabs) override;
    void join(const Table& parts, Table& rows) override;
    void split(const Table& rows, Table& parts) override;

  private:
    Chain chain_;
    std::vector<Range> slabs_of_, columns_of_; // each rank of the tier
    Block own_part_, own_rows_;                // with bands as their rows
    std::optional<Transfer> joining_, splitting_;
};

} // namespace axipoisson::mpi::internal
