#include "mpi/shared_faces.hpp"

#include "support/floating_point.hpp"

namespace axipoisson::mpi::internal {

SharedFaces::SharedFaces(Communicator& communicator, const Blocks& pieces,
                         const Operator& equations)
    : equations_(equations), own_(pieces[communicator.rank()]), halo_(std::max(own_.nr, own_.nz)) {
    for (const Side side : all_sides) {
        Blocks halos = pieces;
        for (Block& cells : halos)
            cells = halo_of(cells, side);
        transfers_.emplace_back(communicator, pieces, halos);
    }
}

// Empty where the grid ends.
Block SharedFaces::halo_of(const Block& piece, Side side) const {
    Block cells = edge(piece, side);
    (is_radial(side) ? cells.first_r : cells.first_z) += outward_sign(side);
    return intersection(cells, {0, 0, equations_.nr(), equations_.nz()});
}

bool SharedFaces::take(const Patch<const double>& phi, const FieldViews& field) {
    bool finite = true;
    for (const Side side : all_sides) {
        const Block halo = halo_of(own_, side);
        transfers_[static_cast<std::size_t>(side)].run(phi, patch_of(halo_.data(), halo));
        const bool radial = is_radial(side);
        const Index face = outward_sign(side) < 0 ? 0
                           : radial               ? own_.nr
                                                  : own_.nz,
                    line = std::max(face - 1, Index{0});
        const Index link = face + (radial ? own_.first_r : own_.first_z);
        const double factor = outward_sign(side) * equations_.across(side).inverse_distance[link];
        const OverflowWatch watch;
        for (Index k = 0; k < halo.size(); ++k)
            (radial ? field.er(face, k) : field.ez(k, face)) =
                factor * ((radial ? phi.view(line, k) : phi.view(k, line)) - halo_[k]);
        finite = finite && !watch.saw_overflow();
    }
    return finite;
}

} // namespace axipoisson::mpi::internal
