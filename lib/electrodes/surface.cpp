#include "electrodes/surface.hpp"

#include "support/fail.hpp"

#include <cmath>
#include <cstdint>

namespace axipoisson::detail {
namespace {

// Nearer than this share of a link, round-off hides the surface's direction. Such a centre counts
// as inside, and such a gap as closed.
constexpr double touching = 1e-10;

constexpr std::int16_t no_electrode = -1;

struct Point {
    double r, z;
};

// Which electrode holds each cell's centre, and where the links meet the metal.
class Survey {
  public:
    Survey(const std::vector<Electrode>& electrodes, const Grid& grid, const Boundaries& kinds)
        : electrodes_(electrodes), grid_(grid), kinds_(kinds), owners_(grid.size(), no_electrode) {
        for (Index electrode = 0; electrode < std::ssize(electrodes); ++electrode) {
            bool seen = false;
            for_each_cell([&](Cell cell) {
                if (level(electrode, centre(cell)) < 0) {
                    claim(cell, electrode);
                    seen = true;
                }
            });
            if (!seen)
                fail("electrodes[", electrode,
                     "] holds no cell centre, so the grid cannot see it; it "
                     "must lie in the domain and be thicker than a cell");
        }
    }

    Index owner(Cell cell) const { return owners_[cell.i * grid_.nz() + cell.j]; }

    template <class Visit> void for_each_cell(const Visit& visit) const {
        for (Index i = 0; i < grid_.nr(); ++i)
            for (Index j = 0; j < grid_.nz(); ++j)
                visit(Cell{i, j});
    }

    void claim(Cell cell, Index electrode) {
        if (owner(cell) != no_electrode && owner(cell) != electrode)
            fail_for_overlap(owner(cell), electrode, cell);
        owners_[cell.i * grid_.nz() + cell.j] = static_cast<std::int16_t>(electrode);
    }

    // Adds the link across one face of a cell to the surface, if it belongs there.
    void inspect(Cell cell, Side side, Surface& surface) const {
        const std::optional<Cell> next = neighbour(cell, side);
        const Index own = owner(cell);
        if (!next) {
            if (side != Side::inner || grid_.r_face(0) > 0)
                inspect_side(cell, side, surface);
        } else if (const Index other = owner(*next); other != no_electrode && other != own) {
            if (own != no_electrode)
                fail_for_overlap(own, other, cell);
            const double dz = is_radial(side) ? 0 : outward_sign(side) * grid_.dz();
            const Point from = centre(cell), to{grid_.r(next->i), from.z + dz};
            surface.cuts.push_back({cell, side, next, other, crossing(other, from, to)});
        }
    }

  private:
    Point centre(Cell cell) const { return {grid_.r(cell.i), grid_.z(cell.j)}; }

    double level(Index electrode, Point point) const {
        const double value = electrodes_[electrode].level_set(point.r, point.z);
        if (std::isnan(value))
            fail("the level set of electrodes[", electrode, "] is NaN at r = ", point.r,
                 ", z = ", point.z, ", but must be a number everywhere in the domain");
        return value;
    }

    std::optional<Cell> neighbour(Cell cell, Side side) const {
        (is_radial(side) ? cell.i : cell.j) += outward_sign(side);
        if (cell.j < 0 || cell.j == grid_.nz()) {
            if (kinds_.bottom != Boundary::periodic)
                return std::nullopt;
            cell.j = (cell.j + grid_.nz()) % grid_.nz();
        }
        return cell.i < 0 || cell.i == grid_.nr() ? std::nullopt : std::optional(cell);
    }

    // Bisects, since a level set need be neither smooth nor a distance.
    double crossing(Index electrode, Point outside, Point inside) const {
        double low = 0, high = 1;
        for (int step = 0; step < 52; ++step) {
            const double share = 0.5 * (low + high);
            double z = outside.z + share * (inside.z - outside.z);
            if (z < 0 || z > grid_.length()) // across periodic ends
                z -= std::copysign(grid_.length(), z);
            (level(electrode, {outside.r + share * (inside.r - outside.r), z}) < 0 ? high : low) =
                share;
        }
        return high;
    }

    void inspect_side(Cell cell, Side side, Surface& surface) const {
        const Index own = owner(cell), outward = outward_sign(side) > 0 ? 1 : 0;
        const Point face = is_radial(side) ? Point{grid_.r_face(cell.i + outward), grid_.z(cell.j)}
                                           : Point{grid_.r(cell.i), grid_.z_face(cell.j + outward)};
        Index covering = no_electrode;
        for (Index electrode = 0; electrode < std::ssize(electrodes_); ++electrode) {
            if (level(electrode, face) > 0)
                continue;
            if (const Index other = std::max(own, covering);
                other != no_electrode && other != electrode)
                fail_for_overlap(other, electrode, cell);
            covering = electrode;
        }
        if (on_side(kinds_, side) == Boundary::free && std::max(own, covering) != no_electrode)
            fail("the free side ", name_of(side), " cuts electrodes[", std::max(own, covering),
                 "] near r = ", face.r, ", z = ", face.z,
                 ", but an electrode must keep clear of the last layer of cells there; move that "
                 "side out, or check the units and that the level set is negative only inside the "
                 "metal");
        if (own == no_electrode && covering != no_electrode) {
            surface.cuts.push_back(
                {cell, side, {}, covering, crossing(covering, centre(cell), face)});
        } else if (own != no_electrode && covering == no_electrode) {
            if (const double gap = crossing(own, face, centre(cell)); gap >= touching)
                surface.gaps.push_back({cell, side, {}, own, gap});
        }
    }

    [[noreturn]] void fail_for_overlap(Index a, Index b, Cell cell) const {
        fail("electrodes[", std::min(a, b), "] and electrodes[", std::max(a, b),
             "] overlap or touch near r = ", grid_.r(cell.i), ", z = ", grid_.z(cell.j),
             ", but must have a cell centre between them; join them in one level set, or refine "
             "the grid");
    }

    const std::vector<Electrode>& electrodes_;
    const Grid& grid_;
    Boundaries kinds_;
    std::vector<std::int16_t> owners_;
};

} // namespace

Surface::Surface(const std::vector<Electrode>& electrodes, const Grid& grid,
                 const Boundaries& kinds) {
    if (std::ssize(electrodes) > max_electrodes)
        fail("electrodes has ", electrodes.size(), " entries, but may have at most ",
             max_electrodes);
    Survey survey(electrodes, grid, kinds);
    for (bool settled = false; !settled;) {
        cuts.clear();
        gaps.clear();
        Index points = 0;
        survey.for_each_cell([&](Cell cell) {
            const std::size_t before = cuts.size();
            for (const Side side : all_sides)
                survey.inspect(cell, side, *this);
            if (cuts.size() > before && ++points > max_surface_points)
                fail("electrodes have more than ", max_surface_points,
                     " surface points (cells that "
                     "border on them), which is the limit; use a coarser grid or smaller "
                     "electrodes");
        });
        settled = true;
        for (const Link& cut : cuts)
            if (cut.fraction < touching) {
                survey.claim(cut.cell, cut.electrode);
                settled = false;
            }
    }
    if (cuts.empty())
        fail("electrodes[0] fills the whole domain, but its level set must be negative only inside "
             "the metal");

    survey.for_each_cell([&](Cell cell) {
        const Index electrode = survey.owner(cell);
        if (electrode == no_electrode)
            return;
        if (!runs.empty() && runs.back().i == cell.i && runs.back().j_end == cell.j)
            ++runs.back().j_end;
        else
            runs.push_back({cell.i, cell.j, cell.j + 1, electrode});
    });
}

} // namespace axipoisson::detail
