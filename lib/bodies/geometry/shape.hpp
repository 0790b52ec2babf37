// The shapes of electrodes and dielectrics.
#pragma once

#include "bodies/geometry/lattice.hpp"

#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>

namespace axipoisson::detail {

inline constexpr Interval whole_line{-std::numeric_limits<double>::infinity(),
                                     std::numeric_limits<double>::infinity()};

/// Curves are traced, and level sets sampled, in this many steps a cell.
inline constexpr int steps_per_cell = 12;

/// A layer or a tube: everything between two limits along one direction.
struct Limits {
    Direction direction;
    Interval limits;
};

/// A point of a surface, and the unit normal out of the body there.
struct Foothold {
    Place place, normal;
};

class Shape {
  public:
    virtual ~Shape() = default;

    /// Negative inside.
    virtual double level(Place place) const = 0;
    virtual bool contains(Place place) const { return level(place) < 0; }

    /// The parts inside, in increasing order, of the line along a direction whose other coordinate
    /// is `at`. Only those between the first and the last stop are needed; stops are a cell apart.
    virtual std::vector<Interval> spans(Direction direction, double at,
                                        std::span<const double> stops) const = 0;

    /// The surface, at least where it lies in the domain, without what lies on the axis. `crossed`
    /// lists rectangles between stops that it is known to enter, each by its upper corner's stops.
    virtual std::vector<Segment> trace(const Lattice& lattice,
                                       const std::vector<Point>& crossed) const = 0;

    /// Whether the traced segments are the surface itself, and not chords of it.
    virtual bool is_polygon() const { return false; }

    /// Moves a point of a chord onto the surface, in a cell of this size.
    virtual Foothold settle(Foothold on_chord, double /*cell*/) const { return on_chord; }

    /// The heights that it spans. Only a shape of finite height is repeated round periodic ends.
    virtual Interval heights() const { return whole_line; }

    /// What stands for it on a lattice, under a name for messages; null if it stands for itself.
    /// The result may refer to this shape and to the lattice.
    virtual std::shared_ptr<const Shape> adapt(const Lattice&, const std::string& /*name*/) const {
        return nullptr;
    }

    /// Null for a bounded shape.
    virtual const Limits* band() const { return nullptr; }
};

/// These refuse arguments that give no shape.
std::shared_ptr<const Shape> make_rod(double z_from, double z_to, double radius);
std::shared_ptr<const Shape> make_band(Direction direction, double from, double to);
std::shared_ptr<const Shape> make_outline(const std::vector<double>& r,
                                          const std::vector<double>& z);
std::shared_ptr<const Shape> make_level_set(std::function<double(double, double)> function);

/// Sorts intervals, and joins those that meet.
void unite(std::vector<Interval>& intervals);

} // namespace axipoisson::detail
