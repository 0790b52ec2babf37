#include "mpi/block_field.hpp"

#include "support/floating_point.hpp"

#include <atomic>
#include <cstdlib>

namespace axipoisson::mpi::internal {

BlockField::BlockField(Communicator& communicator, const Layout& layout, const Grid& grid,
                       const Boundaries& kinds, int threads)
    : layout_(layout), grid_(grid), kinds_(kinds), threads_(threads),
      inverse_distance_(layout.block().nr + 1),
      wall_transfer_(communicator, intersections(layout.slabs, layout.rim(Side::outer)),
                     intersections(layout.blocks, layout.rim(Side::outer))),
      halos_(grid, 0), wall_derivative_(grid.nz()) {
    for (Index face = 0; face <= layout.block().nr; ++face)
        if (const Index i = layout.block().first_r + face; i > 0 && i < grid.nr())
            inverse_distance_[face] = 2 / (grid.dr(i - 1) + grid.dr(i));
    for (const Side side : all_sides) {
        Blocks halos = layout.blocks;
        for (Block& cells : halos)
            cells = halo_of(cells, side);
        halo_transfers_.emplace_back(communicator, layout.blocks, halos);
    }
}

// Empty where the grid ends.
Block BlockField::halo_of(const Block& block, Side side) const {
    Block cells = edge(block, side);
    (is_radial(side) ? cells.first_r : cells.first_z) += outward_sign(side);
    if (kinds_.bottom == Boundary::periodic)
        cells.first_z = (cells.first_z + grid_.nz()) % grid_.nz();
    return intersection(cells, layout_.whole);
}

bool BlockField::take(View<const double> phi, const FieldViews& field, const BoundaryValues& values,
                      const double* wall_derivative) {
    const Block& block = layout_.block();
    if (block.empty())
        return true;
    for (const Side side : all_sides)
        halo_transfers_[static_cast<std::size_t>(side)].run(
            {phi, block}, {on_side(halos_, side).data(), halo_of(block, side)});
    BoundaryValues data = values;
    if (kinds_.outer == Boundary::free) {
        const Block wall = layout_.rim(Side::outer);
        wall_transfer_.run({wall_derivative, wall}, {wall_derivative_.data(), wall});
        data.outer = wall_derivative_;
    }

    bool finite = inside(phi, field);
    for (const Side side : all_sides)
        finite = border(side, phi, field, on_side(data, side)) && finite;
    return finite;
}

bool BlockField::inside(View<const double> phi, const FieldViews& field) const {
    const bool by_rows = std::abs(field.er.stride_z()) <= std::abs(field.er.stride_r());
    const Range lines{0, by_rows ? phi.nr() : phi.nz()};
    const Index members = std::min(Index{threads_}, lines.size());
    std::atomic<bool> finite = true;
    for_each_member(members, [&](Index member) {
        const View<const double> cells = phi;
        const View<double> er = field.er, ez = field.ez;
        const double *factors = inverse_distance_.data(), inverse_dz = 1 / grid_.dz();
        const OverflowWatch watch;
        const auto radial = [&](Index i, Index j) {
            er(i, j) = factors[i] * (cells(i - 1, j) - cells(i, j));
        };
        const auto axial = [&](Index i, Index j) {
            ez(i, j) = inverse_dz * (cells(i, j - 1) - cells(i, j));
        };
        const auto walk = [&](Index length, const auto& along, const auto& across) {
            const Range own = lines.piece(member, members);
            for (Index line = own.first; line < own.end; ++line) {
                for (Index k = 1; k < length; ++k)
                    along(line, k);
                for (Index k = 0; line > 0 && k < length; ++k)
                    across(line, k);
            }
        };
        if (by_rows)
            walk(cells.nz(), axial, radial);
        else
            walk(
                cells.nr(), [&](Index j, Index i) { radial(i, j); },
                [&](Index j, Index i) { axial(i, j); });
        if (watch.saw_overflow())
            finite = false;
    });
    return finite;
}

bool BlockField::border(Side side, View<const double> phi, const FieldViews& field,
                        const Profile& data) const {
    const Block &block = layout_.block(), cells = edge(block, side);
    const bool radial = is_radial(side), has_halo = !halo_of(block, side).empty();
    const bool has_derivative = on_side(kinds_, side) != Boundary::dirichlet;
    const Index face = outward_sign(side) < 0 ? 0 : (radial ? block.nr : block.nz);
    const Index line = std::max(face - 1, Index{0});
    const double width = radial ? grid_.dr(cells.first_r) : grid_.dz();
    const double factor = outward_sign(side) * (radial ? inverse_distance_[face] : 1 / width);
    const Index first = radial ? block.first_z : block.first_r;
    const OverflowWatch watch;
    for (Index k = 0; k < cells.size(); ++k) {
        const double own = radial ? phi(line, k) : phi(k, line);
        (radial ? field.er(face, k) : field.ez(k, face)) =
            has_halo ? factor * (own - on_side(halos_, side)[k])
                     : side_field(has_derivative, side, data[first + k], own, width);
    }
    return !watch.saw_overflow();
}

} // namespace axipoisson::mpi::internal
