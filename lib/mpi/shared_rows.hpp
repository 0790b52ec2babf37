#pragma once

#include "fourth_order/fourth_order.hpp"
#include "mpi/transfer.hpp"

namespace axipoisson::mpi::internal {

/// The rows of other ranks that the difference formulas of fourth order reach.
class SharedRows final : public Halo {
  public:
    SharedRows(Communicator& communicator, const Scheme& scheme, const Blocks& slabs)
        : transfer_(communicator, rows_of(scheme, slabs, Passes::owned_rows),
                    rows_of(scheme, slabs, Passes::held_rows)) {}

    void fetch(const Patch<double>& held_rows) override { transfer_.run(held_rows, held_rows); }

  private:
    static Blocks rows_of(const Scheme& scheme, Blocks slabs,
                          Range (*which)(const Scheme&, Range)) {
        for (Block& slab : slabs)
            if (!slab.empty()) {
                const Range rows = which(scheme, {slab.first_r, slab.first_r + slab.nr});
                slab = {rows.first, 0, rows.size(), scheme.z.size};
            }
        return slabs;
    }

    Transfer transfer_;
};

} // namespace axipoisson::mpi::internal
