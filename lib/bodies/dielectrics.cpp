#include "bodies/dielectrics.hpp"

#include "bodies/geometry/shape.hpp"
#include "support/fail.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// A layer or a tube, or one of the two parts into which periodic ends cut a layer.
struct Slice {
    Index dielectric;
    Limits band;
};

std::vector<Slice> slices_of(const Problem& problem) {
    std::vector<Slice> slices;
    std::optional<Lattice> lattice;
    for (Index k = 0; k < std::ssize(problem.dielectrics); ++k) {
        const Shape& shape = problem.dielectrics[k].shape();
        if (shape.band() == nullptr)
            continue;
        if (!lattice)
            lattice.emplace(problem.grid, problem.boundaries);
        const std::shared_ptr<const Shape> wrapping = shape.adapt(*lattice, "");
        if (!wrapping) {
            slices.push_back({k, *shape.band()});
            continue;
        }
        const Interval period = lattice->z.extent, limits = wrapping->band()->limits;
        const double shift =
            std::floor((limits.from - period.from) / period.length()) * period.length();
        const Interval moved{limits.from - shift, limits.to - shift};
        slices.push_back({k, {Direction::z, {moved.from, std::min(moved.to, period.to)}}});
        if (const double rest = std::min(moved.to - period.length(), moved.from);
            rest > period.from)
            slices.push_back({k, {Direction::z, {period.from, rest}}});
    }
    return slices;
}

Interval extent_of(const Grid& grid, Direction direction) {
    return direction == Direction::r ? Interval{grid.r_face(0), grid.radius()}
                                     : Interval{grid.z_face(0), grid.z_face(grid.nz())};
}

double rounding_in(Interval extent) {
    return 8 * std::numeric_limits<double>::epsilon() *
           std::max(std::abs(extent.from), std::abs(extent.to));
}

void check_limits(const Problem& problem, const Slice& slice) {
    const auto [direction, limits] = slice.band;
    const Interval extent = extent_of(problem.grid, direction);
    const char* name = direction == Direction::r ? "r" : "z";
    bool continues_outside = false;
    for (const int sign : {-1, 1}) {
        const Side side = side_at(direction, sign);
        if (on_side(problem.boundaries, side) != Boundary::free)
            continue;
        const double place = sign < 0 ? extent.from : extent.to;
        for (const double limit : {limits.from, limits.to}) {
            if (sign * (limit - place) <= rounding_in(extent))
                continue;
            if (std::isfinite(limit) && (direction == Direction::z || limit > 0))
                fail("dielectrics[", slice.dielectric, "] ends at ", name, " = ", limit,
                     ", past the free side ", name_of(side), " at ", place,
                     "; move that side out, or make the limit ",
                     side == Side::inner ? "zero" : "infinite");
            continues_outside = true;
        }
    }
    if (!continues_outside && std::min(limits.to, extent.to) <= std::max(limits.from, extent.from))
        fail("dielectrics[", slice.dielectric, "] lies outside the domain, which spans ", name,
             " = ", extent.from, " to ", extent.to, "; check its limits and their unit");
}

void check_apart(const Grid& grid, const Slice& a, const Slice& b) {
    if (a.band.direction != b.band.direction)
        fail("dielectrics[", a.dielectric, "] and dielectrics[", b.dielectric,
             "] overlap, as a layer and a tube always do; make one of them an outline");
    const Interval common{std::max(a.band.limits.from, b.band.limits.from),
                          std::min(a.band.limits.to, b.band.limits.to)};
    if (common.length() > rounding_in(extent_of(grid, a.band.direction)))
        fail("dielectrics[", a.dielectric, "] and dielectrics[", b.dielectric, "] overlap from ",
             a.band.direction == Direction::r ? "r" : "z", " = ", common.from, " to ", common.to,
             ", but may only touch");
}

} // namespace

void check_dielectrics(const Problem& problem) {
    if (std::ssize(problem.dielectrics) > max_dielectrics)
        fail("dielectrics has ", problem.dielectrics.size(), " entries, but may have at most ",
             max_dielectrics);
    const std::vector<Slice> slices = slices_of(problem);
    for (std::size_t k = 0; k < slices.size(); ++k) {
        check_limits(problem, slices[k]);
        for (std::size_t earlier = 0; earlier < k; ++earlier)
            check_apart(problem.grid, slices[earlier], slices[k]);
    }
}

Index first_dielectric_but_tubes(const Problem& problem) {
    for (Index k = 0; k < std::ssize(problem.dielectrics); ++k)
        if (const Limits* band = problem.dielectrics[k].shape().band();
            band == nullptr || band->direction != Direction::r)
            return k;
    return -1;
}

Medium medium_of(const Problem& problem) {
    Medium medium{problem.screening, problem.azimuthal_mode};
    for (const auto& [dielectric, band] : slices_of(problem))
        (band.direction == Direction::r ? medium.tubes : medium.layers)
            .push_back(
                {band.limits.from, band.limits.to, problem.dielectrics[dielectric].permittivity()});
    return medium;
}

} // namespace axipoisson::detail
