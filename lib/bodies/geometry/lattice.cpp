#include "bodies/geometry/lattice.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// The share of a cell by which volumes are moved to settle who owns a face.
constexpr double nudge = 1e-8;

// The last entry that is not above x, or -1.
Index last_up_to(const std::vector<double>& increasing, double x) {
    return std::upper_bound(increasing.begin(), increasing.end(), x) - increasing.begin() - 1;
}

} // namespace

Ruler::Ruler(const Grid& grid, const Boundaries& kinds, Direction direction) {
    const bool radial = direction == Direction::r;
    const Index given = radial ? grid.nr() : grid.nz();
    for (Index k = 0; k < given; ++k)
        places_.push_back(radial ? grid.r(k) : grid.z(k));
    for (Index k = 0; k <= given; ++k)
        faces_.push_back(radial ? grid.r_face(k) : grid.z_face(k));
    extent = {faces_.front(), faces_.back()};
    periodic = !radial && kinds.bottom == Boundary::periodic;
    count = given;
    if (periodic && grid.on_nodes()) {
        --count;
        places_.pop_back();
        faces_.pop_back();
        faces_.front() = faces_.back() - extent.length();
    }
    first_stop = periodic || grid.on_nodes() ? 0 : -1;
    const Index last_stop = grid.on_nodes() && !periodic ? count - 1 : count;
    for (Index k = first_stop; k <= last_stop; ++k)
        stops.push_back(place(k));
}

double Ruler::shift(Index k) const {
    const Index periods = (k - wrap(k)) / count;
    return static_cast<double>(periods) * extent.length();
}

double Ruler::place(Index k) const {
    if (periodic)
        return places_[wrap(k)] + shift(k);
    return k < 0 ? extent.from : k >= count ? extent.to : places_[k];
}

double Ruler::face(Index k) const {
    return periodic ? faces_[wrap(k)] + shift(k) : faces_[std::clamp<Index>(k, 0, count)];
}

double Ruler::below_face(Index k) const {
    if (!periodic && k == 0)
        return face(0) + nudge * volume(0).length();
    return face(k) - nudge * volume(k - 1).length();
}

double Ruler::beside(Index k) const {
    const double offset = nudge * volume(k).length();
    return periodic || place(k) + offset < extent.to ? place(k) + offset : place(k) - offset;
}

Index Ruler::volume_at(double x) const {
    const double periods = periodic ? std::floor((x - faces_.front()) / extent.length()) : 0;
    const Index k =
        std::clamp<Index>(last_up_to(faces_, x - periods * extent.length()), 0, count - 1) +
        static_cast<Index>(periods) * count;
    return is_point(k + 1) && x > below_face(k + 1) ? k + 1 : k;
}

Index Ruler::link_at(double x) const {
    const Index k = volume_at(x);
    return x < place(k) ? k : k + 1;
}

double Ruler::in_cells(double x) const {
    const Index k = volume_at(x), next = x < place(k) ? k - 1 : k + 1;
    const double step = is_point(next) ? std::abs(place(next) - place(k)) : volume(k).length();
    return static_cast<double>(k) + (x - place(k)) / step;
}

Lattice::Lattice(const Grid& grid, const Boundaries& sides)
    : r(grid, sides, Direction::r), z(grid, sides, Direction::z), on_nodes(grid.on_nodes()),
      kinds_(sides) {}

bool Lattice::contains(Place place) const {
    return r.extent.contains(place.r) && (z.periodic || z.extent.contains(place.z));
}

double Lattice::distance_in_cells(Place a, Place b) const {
    return norm({r.in_cells(a.r) - r.in_cells(b.r), z.in_cells(a.z) - z.in_cells(b.z)});
}

Point Lattice::end(GridLink link, int sign) const {
    return wrap(point_on(link.direction, sign < 0 ? link.k - 1 : link.k, link.line));
}

GridLink Lattice::link(Point point, Direction direction, int sign) const {
    const Ruler& ruler = (*this)[direction];
    const Index k = index_along(direction, point) + (sign < 0 ? 0 : 1);
    return {direction, ruler.wrap(k - 1) + 1, index_along(across(direction), wrap(point))};
}

double Lattice::area(GridLink link, Interval part) const {
    return (link.direction == Direction::r ? r.face(link.k) : part.middle()) * part.length();
}

double Lattice::area(GridLink link) const {
    return area(link, (*this)[across(link.direction)].volume(link.line));
}

std::optional<Side> Lattice::side_of(Point station) const {
    for (const bool as_node : {false, true})
        for (const Direction direction : {Direction::z, Direction::r}) {
            const Ruler& ruler = (*this)[direction];
            const Index k = index_along(direction, station), inward = as_node ? 1 : 0;
            if (ruler.periodic || (k != inward - 1 && k != ruler.count - inward))
                continue;
            const Side side = side_at(direction, k == inward - 1 ? -1 : 1);
            if (!as_node || (on_nodes && kind(side) == Boundary::dirichlet))
                return side;
        }
    return std::nullopt;
}

} // namespace axipoisson::detail
