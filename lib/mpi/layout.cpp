#include "mpi/layout.hpp"

#include "support/fail.hpp"
#include "support/team.hpp"

#include <utility>

namespace axipoisson::mpi {

using namespace internal;

namespace {

Range share(Index count, int part, int parts) {
    if (part < 0 || part >= parts)
        fail("part is ", part, " and parts is ", parts, ", but 0 <= part < parts must hold");
    return Range{0, count}.piece(part, parts);
}

void check_inside(const Block& block, const Block& whole) {
    if (block.nr < 0 || block.nz < 0)
        fail("block has ", block.nr, " x ", block.nz, " cells, but neither count may be negative");
    if (!block.empty() && (block.first_r < 0 || block.first_r > whole.nr - block.nr ||
                           block.first_z < 0 || block.first_z > whole.nz - block.nz))
        fail("block has ", block.nr, " x ", block.nz, " cells from (", block.first_r, ", ",
             block.first_z, "), but must lie inside the grid of ", whole.nr, " x ", whole.nz,
             "; r comes first, and this message counts cells from 0");
}

void check_apart(const Blocks& blocks, int rank) {
    for (int other = 0; other < std::ssize(blocks); ++other)
        if (const Block common = intersection(blocks[rank], blocks[other]);
            other != rank && !common.empty())
            fail("block overlaps that of rank ", other, " in cell (", common.first_r, ", ",
                 common.first_z, "), but each cell must have one owner; leave ghost cells out");
}

// The blocks do not overlap, so counting cells finds a gap, and halving finds one of its cells.
void check_cover(const Blocks& blocks, Block cells) {
    const auto has_gap = [&](const Block& part) {
        Index missing = part.size();
        for (const Block& block : blocks)
            missing -= intersection(block, part).size();
        return missing > 0;
    };
    if (!has_gap(cells))
        return;
    for (const auto& [first, count] :
         {std::pair{&cells.first_r, &cells.nr}, std::pair{&cells.first_z, &cells.nz}})
        while (*count > 1) {
            const Index before = *count;
            *count /= 2;
            if (!has_gap(cells)) {
                *first += *count;
                *count = before - *count;
            }
        }
    fail("no rank's block holds cell (", cells.first_r, ", ", cells.first_z,
         "), but the blocks must cover the grid");
}

} // namespace

Block r_slab(const Grid& grid, int part, int parts) {
    const Range rows = share(grid.nr(), part, parts);
    return {rows.first, 0, rows.size(), grid.nz()};
}

Block z_slab(const Grid& grid, int part, int parts) {
    const Range columns = share(grid.nz(), part, parts);
    return {0, columns.first, grid.nr(), columns.size()};
}

Layout::Layout(const Communicator& communicator, const Grid& grid, const Block& own)
    : rank(communicator.rank()), whole{0, 0, grid.nr(), grid.nz()} {
    communicator.together([&] {
        check_inside(own, whole);
        blocks.resize(communicator.size());
    });
    const Block cells = own.empty() ? Block{} : own;
    communicator.gather_everywhere(&cells, blocks.data(), sizeof cells);
    communicator.together([&] { check_apart(blocks, rank); });
    communicator.together([&] { check_cover(blocks, whole); });
}

} // namespace axipoisson::mpi
