#include "mpi/side_values.hpp"

#include "api/checks/values.hpp"
#include "support/fail.hpp"

namespace axipoisson::mpi::internal {
namespace {

Index first_face(const Block& cells, Side side) {
    return is_radial(side) ? cells.first_z : cells.first_r;
}

// The part of what a rank was given for a side that belongs to its own faces.
Profile own_faces(const Layout& layout, Side side, const Profile& given) {
    if (given.is_uniform()) {
        require_finite(name_of(side), given[0]);
        return given;
    }
    const Block cells = layout.own_rim(side);
    const Index count = std::ssize(given.values()), all = layout.rim(side).size();
    if (count == cells.size())
        return given;
    if (count != all)
        fail(name_of(side), " has ", count, " values, but must have ", cells.size(),
             ", one for each of the block's faces on that side, or ", all, " for the whole side");
    return given.values().subspan(first_face(cells, side), cells.size());
}

} // namespace

SideValues::SideValues(Communicator& communicator, const Layout& layout, const Grid& grid,
                       const Boundaries& kinds)
    : layout_(layout), data_(grid, 0) {
    // The last slab then compares the outermost slopes, to the round-off of the largest anywhere.
    const bool ends_must_match = kinds.outer == Boundary::free &&
                                 kinds.bottom == Boundary::neumann &&
                                 kinds.top == Boundary::neumann;
    for (const Side side : all_sides) {
        Blocks wanted = intersections(layout.slabs, layout.rim(side));
        for (Block& cells : wanted)
            if (ends_must_match && !intersection(cells, layout.rim(Side::outer)).empty())
                cells = layout.rim(side);
        transfers_.emplace_back(communicator, intersections(layout.blocks, layout.rim(side)),
                                wanted);
    }
}

void SideValues::take(const BoundaryValues& values, Ballot& ballot) {
    check_count("electrodes", values.electrodes.size(), 0, "electrode of the problem");
    for (const Side side : all_sides) {
        const Block cells = layout_.own_rim(side);
        if (cells.empty())
            continue;
        const Profile own = own_faces(layout_, side, on_side(values, side));
        double* faces = &on_side(data_, side)[first_face(cells, side)];
        for (Index face = 0; face < cells.size(); ++face)
            faces[face] = own[face];

        // An array votes against itself.
        Poll& poll = ballot.sides[static_cast<std::size_t>(side)];
        poll.note(own.is_uniform() ? own[0] : 0);
        poll.note(own.is_uniform() ? own[0] : 1);
    }
}

BoundaryValues SideValues::share(const Ballot& ballot) {
    BoundaryValues values;
    for (const Side side : all_sides) {
        const auto index = static_cast<std::size_t>(side);
        if (const Poll& poll = ballot.sides[index]; poll.is_unanimous()) {
            on_side(values, side) = poll.highest();
            continue;
        }
        std::vector<double>& faces = on_side(data_, side);
        transfers_[index].run({faces.data(), layout_.rim(side)}, {faces.data(), layout_.rim(side)});
        on_side(values, side) = faces;
    }
    return values;
}

} // namespace axipoisson::mpi::internal
