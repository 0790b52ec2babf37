#include "mpi/shared_values.hpp"

#include "api/checks/values.hpp"
#include "support/fail.hpp"

#include <cmath>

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

void SharedValues::take(const BoundaryValues& values, Ballot& ballot) {
    check_count("electrodes", values.electrodes.size(), 0, "electrode of the problem");
    if (values.applied_field != 0)
        fail("applied_field is ", values.applied_field,
             ", but it needs a free end, and those are not distributed");
    if (!values.surface_charge.is_uniform() || values.surface_charge[0] != 0)
        fail("surface_charge is given, but it is not distributed; under MPI it must be zero");
    for (const Side side : all_sides) {
        const Block cells = layout_.own_rim(side);
        if (cells.empty())
            continue;
        const Profile own = own_faces(layout_, side, on_side(values, side));
        double* faces = &on_side(data_, side)[first_face(cells, side)];
        for (Index face = 0; face < cells.size(); ++face) {
            faces[face] = own[face];
            if (!std::isfinite(faces[face]))
                fail(name_of(side), "[", first_face(cells, side) + face, "] is ", faces[face],
                     ", but must be finite");
        }

        // An array votes against itself.
        Poll& poll = ballot.sides[static_cast<std::size_t>(side)];
        poll.note(own.is_uniform() ? own[0] : 0);
        poll.note(own.is_uniform() ? own[0] : 1);
    }
}

BoundaryValues SharedValues::share(const Communicator& communicator, const Ballot& ballot) {
    BoundaryValues values;
    for (const Side side : all_sides) {
        const auto index = static_cast<std::size_t>(side);
        if (const Poll& poll = ballot.sides[index]; poll.is_unanimous()) {
            on_side(values, side) = poll.highest();
            continue;
        }
        std::vector<double>& faces = on_side(data_, side);
        const Block own = layout_.own_rim(side);
        const Index first = own.empty() ? 0 : first_face(own, side);
        std::fill_n(faces.begin(), first, 0.0);
        std::fill(faces.begin() + first + own.size(), faces.end(), 0.0);
        communicator.sum(faces.data(), static_cast<int>(faces.size()));
        on_side(values, side) = faces;
    }
    return values;
}

} // namespace axipoisson::mpi::internal
