// Solves the radial systems of all modes.
#pragma once

#include "radial/factorization.hpp"
#include "radial/slabs.hpp"
#include "support/table.hpp"

#include <axipoisson/options.hpp>

#include <memory>

namespace axipoisson::detail {

/// `table` has a column for each mode, and this process's rows from its first on. It holds sources
/// before the three steps of a solve, and solutions after them.
class Sweep {
  public:
    virtual ~Sweep() = default;

    /// Takes a mode's factors, during set-up. Its solutions will be multiplied by `scale`.
    virtual void store(Index mode, const Factorization& factors, double scale) = 0;

    /// Each slab's thread calls `eliminate`, then one thread `scan`, and then each `substitute`. A
    /// source that is not finite shows in the last row of its slab after the scan.
    virtual void eliminate(Index slab, Table& table) = 0;
    virtual void scan(Table& table) = 0;
    virtual void substitute(Index slab, Table& table) = 0;
};

/// Sweeps the factors of all modes together, as vectors.
std::unique_ptr<Sweep> make_vector_sweep(const Slabs& slabs, Index modes, InstructionSet set);

/// Calls dpttrs for each mode. The slabs must hold all rows.
std::unique_ptr<Sweep> make_lapack_sweep(const Slabs& slabs, Index modes);

} // namespace axipoisson::detail
