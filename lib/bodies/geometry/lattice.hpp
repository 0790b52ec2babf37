// Where the grid's points, faces and links lie.
#pragma once

#include "bodies/geometry/plane.hpp"
#include "operator/operator.hpp"

#include <cmath>
#include <optional>

namespace axipoisson::detail {

/// One direction of the grid. Link k joins stations k - 1 and k. The stations are the points, and
/// the two sides as -1 and `count`. With periodic ends every whole number is a point.
class Ruler {
  public:
    Ruler(const Grid& grid, const Boundaries& kinds, Direction direction);

    double place(Index k) const;

    /// The lower face of the volume of point k, which is the one that link k crosses.
    double face(Index k) const;

    Interval volume(Index k) const { return {face(k), face(k + 1)}; }
    Interval link(Index k) const { return {place(k - 1), place(k)}; }

    /// Just below a face. A surface that lies on the face belongs to the volume above it.
    double below_face(Index k) const;

    /// Just above a point, or below one on the upper side. A dielectric's surface that passes
    /// through the point lies to one side of this.
    double beside(Index k) const;

    /// The point whose volume holds a coordinate, and the link that holds it.
    Index volume_at(double x) const;
    Index link_at(double x) const;

    /// A coordinate in cells, for distances that follow the grading.
    double in_cells(double x) const;

    Index wrap(Index k) const { return periodic ? (k % count + count) % count : k; }
    bool is_point(Index k) const { return periodic || (0 <= k && k < count); }

    /// How far station k lies from station wrap(k).
    double shift(Index k) const;

    /// The whole periods that bring a coordinate nearest to a target, as a length.
    double shift_towards(double x, double target) const {
        return periodic ? extent.length() * std::round((target - x) / extent.length()) : 0;
    }

    Index count; ///< of distinct points
    bool periodic;
    Interval extent;

    /// The distinct places of the stations, from side to side or once round the period. The first
    /// is that of `first_stop`.
    std::vector<double> stops;
    Index first_stop;

  private:
    std::vector<double> places_, faces_;
};

/// The line between two neighbouring stations.
struct GridLink {
    Direction direction;
    Index k;    ///< along the direction; from 1 to `count` with periodic ends
    Index line; ///< across it

    auto operator<=>(const GridLink&) const = default;
};

inline Point point_on(Direction direction, Index along, Index at) {
    return direction == Direction::r ? Point{along, at} : Point{at, along};
}

inline Index index_along(Direction direction, Point point) {
    return direction == Direction::r ? point.i : point.j;
}

class Lattice {
  public:
    Lattice(const Grid& grid, const Boundaries& sides);

    const Ruler& operator[](Direction direction) const { return direction == Direction::r ? r : z; }

    Place place(Point point) const { return {r.place(point.i), z.place(point.j)}; }
    Point volume_at(Place place) const { return {r.volume_at(place.r), z.volume_at(place.z)}; }
    Point wrap(Point point) const { return {point.i, z.wrap(point.j)}; }
    bool contains(Place place) const;

    /// The width and the height of a point's volume.
    Place size(Point point) const {
        return {r.volume(point.i).length(), z.volume(point.j).length()};
    }

    double distance_in_cells(Place a, Place b) const;

    /// The station at the lower end of a link for -1, and at the upper one for +1.
    Point end(GridLink link, int sign) const;

    /// The link below a point for -1, and the one above it for +1.
    GridLink link(Point point, Direction direction, int sign) const;

    /// The area, over 2 pi, of part of the face that a link crosses, and of all of it.
    double area(GridLink link, Interval part) const;
    double area(GridLink link) const;

    /// The side that a station is, or whose data it takes as a node. None for an unknown.
    std::optional<Side> side_of(Point station) const;

    Boundary kind(Side side) const { return on_side(kinds_, side); }
    bool is_axis(Side side) const { return side == Side::inner && r.extent.from == 0; }

    Ruler r, z;
    bool on_nodes;

  private:
    Boundaries kinds_;
};

constexpr Side side_at(Direction direction, int sign) {
    if (direction == Direction::r)
        return sign < 0 ? Side::inner : Side::outer;
    return sign < 0 ? Side::bottom : Side::top;
}

} // namespace axipoisson::detail
