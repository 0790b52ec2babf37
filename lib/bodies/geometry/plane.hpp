// Geometry in the (r, z) plane, in the caller's coordinates.
#pragma once

#include <array>
#include <cmath>

namespace axipoisson::detail {

enum class Direction { r, z };

inline constexpr std::array<Direction, 2> both_directions{Direction::r, Direction::z};

constexpr Direction across(Direction direction) {
    return direction == Direction::r ? Direction::z : Direction::r;
}

/// A place, or a vector between two.
struct Place {
    double r, z;

    /// From a coordinate along a direction, and the one across it.
    static Place on(Direction direction, double along, double at) {
        return direction == Direction::r ? Place{along, at} : Place{at, along};
    }

    double operator[](Direction direction) const { return direction == Direction::r ? r : z; }
};

inline Place operator+(Place a, Place b) {
    return {a.r + b.r, a.z + b.z};
}

inline Place operator-(Place a, Place b) {
    return {a.r - b.r, a.z - b.z};
}

inline Place operator*(double factor, Place a) {
    return {factor * a.r, factor * a.z};
}

inline double dot(Place a, Place b) {
    return a.r * b.r + a.z * b.z;
}

inline double norm(Place a) {
    return std::hypot(a.r, a.z);
}

inline Place normalized(Place a) {
    const double length = norm(a);
    return {a.r / length, a.z / length};
}

/// The direction that a vector is nearer to.
inline Direction main_direction(Place a) {
    return std::abs(a.r) > std::abs(a.z) ? Direction::r : Direction::z;
}

struct Interval {
    double from, to;

    double length() const { return to - from; }
    double middle() const { return 0.5 * (from + to); }
    bool contains(double x) const { return from <= x && x <= to; }
};

/// A straight piece of a surface. With r to the right and z up, the body lies on its left.
struct Segment {
    Place from, to;

    Place at(double share) const { return from + share * (to - from); }
    double length() const { return norm(to - from); }
    Place normal() const { return normalized({to.z - from.z, from.r - to.r}); }

    Place nearest(Place place) const {
        const double share = dot(place - from, normalized(to - from)) / length();
        return at(share < 0 ? 0 : share > 1 ? 1 : share);
    }
};

} // namespace axipoisson::detail
