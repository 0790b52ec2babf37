#pragma once

#include <axipoisson/export.h>
#include <axipoisson/grid.hpp>

namespace axipoisson::mpi {

/// The cells that one rank holds: nr x nz of them, from cell (first_r, first_z) of the whole grid.
/// The blocks of all ranks cover the grid once, in any order. Some may be empty.
struct Block {
    Index first_r = 0, first_z = 0;
    Index nr = 0, nz = 0;

    constexpr Index size() const noexcept { return nr * nz; }
    constexpr bool empty() const noexcept { return nr == 0 || nz == 0; }
};

/// Slab number `part` of `parts` nearly equal ones, for a host that has no cut of its own.
AXIPOISSON_API Block r_slab(const Grid& grid, int part, int parts);
AXIPOISSON_API Block z_slab(const Grid& grid, int part, int parts);

} // namespace axipoisson::mpi
