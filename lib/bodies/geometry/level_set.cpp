// A shape that is known only by the sign of the caller's function, which need be neither a
// distance nor continuous.
#include "bodies/geometry/shape.hpp"
#include "operator/points.hpp"
#include "support/fail.hpp"
#include "support/floating_point.hpp"
#include "support/interrupt.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

using Function = std::function<double(double, double)>;

double step_between(double from, double to, int step) {
    return step == steps_per_cell ? to : from + (to - from) * step / steps_per_cell;
}

struct Sample {
    Place place;
    double level;

    bool inside() const { return level < 0; }
};

class LevelSet final : public Shape {
  public:
    explicit LevelSet(Function function) : function_(std::move(function)) {}

    double level(Place place) const override {
        const HostFloatingPoint host;
        return function_(place.r, place.z);
    }

    std::vector<Interval> spans(Direction direction, double at,
                                std::span<const double> stops) const override {
        std::vector<Interval> inside;
        Sample last = sample(Place::on(direction, stops[0], at));
        if (last.inside())
            inside.push_back(whole_line);
        for (std::size_t stop = 1; stop < stops.size(); ++stop)
            for (int step = 1; step <= steps_per_cell; ++step) {
                const double x = step_between(stops[stop - 1], stops[stop], step);
                const Sample next = sample(Place::on(direction, x, at));
                if (next.inside() && !last.inside())
                    inside.push_back({crossing(last, next, 48)[direction], whole_line.to});
                else if (last.inside() && !next.inside())
                    inside.back().to = crossing(last, next, 48)[direction];
                last = next;
            }
        return inside;
    }

    std::vector<Segment> trace(const Lattice& lattice,
                               const std::vector<Point>& crossed) const override {
        std::vector<Point> rectangles = near_a_zero(lattice);
        rectangles.insert(rectangles.end(), crossed.begin(), crossed.end());
        const std::vector<double>&r = lattice.r.stops, &z = lattice.z.stops;
        std::vector<Segment> segments;
        for (const auto [i, j] : PointList(std::move(rectangles)).points) {
            trace_rectangle({r[i - 1], z[j - 1]}, {r[i], z[j]}, segments);
            poll_interrupt();
        }
        return segments;
    }

    // Finds the surface at the point and a little to each side of it. At a corner it gives up.
    Foothold settle(Foothold on_chord, double cell) const override {
        const Place normal = on_chord.normal, tangent{-normal.z, normal.r};
        std::array<Place, 3> found{};
        for (int k = 0; k < 3; ++k) {
            const Place start = on_chord.place + (k - 1) * cell / 16 * tangent;
            const Sample in = sample(start - cell / 40 * normal);
            const Sample out = sample(start + cell / 40 * normal);
            if (!in.inside() || out.inside())
                return on_chord;
            found[k] = crossing(in, out, 24);
        }
        const Place turned = Segment{found[0], found[2]}.normal();
        const bool on_a_curve = std::abs(dot(found[1] - found[0], turned)) < cell / 400;
        return on_a_curve ? Foothold{found[1], turned} : on_chord;
    }

    // The caller's function is asked only about points of the domain.
    std::shared_ptr<const Shape> adapt(const Lattice& lattice,
                                       const std::string& name) const override {
        const auto confined =
            std::make_shared<LevelSet>([this, &lattice, name](double r, double z) {
                const Interval radii = lattice.r.extent, heights = lattice.z.extent;
                if (lattice.z.periodic && !heights.contains(z))
                    z -= std::floor((z - heights.from) / heights.length()) * heights.length();
                r = std::clamp(r, radii.from, radii.to);
                z = std::clamp(z, heights.from, heights.to);
                const double value = level({r, z});
                if (std::isnan(value))
                    fail("the level set of ", name, " is NaN at r = ", r, ", z = ", z,
                         ", but must be a number everywhere in the domain");
                return value;
            });
        if (lattice.z.periodic)
            confined->compare_the_ends(lattice, name);
        return confined;
    }

  private:
    Sample sample(Place place) const { return {place, level(place)}; }

    // Halves the interval, and then interpolates in what is left.
    Place crossing(Sample a, Sample b, int halvings) const {
        for (int step = 0; step < halvings; ++step) {
            const Sample middle = sample(a.place + 0.5 * (b.place - a.place));
            (middle.inside() == a.inside() ? a : b) = middle;
        }
        const double share = a.level / (a.level - b.level);
        return a.place + (share >= 0 && share <= 1 ? share : 0.5) * (b.place - a.place);
    }

    // The rectangles outside the body in which the function, at the slope that it has around them,
    // could reach zero. They may hold a part that crosses no line of the grid.
    std::vector<Point> near_a_zero(const Lattice& lattice) const {
        const std::vector<double>&r = lattice.r.stops, &z = lattice.z.stops;
        const Index nr = std::ssize(r), nz = std::ssize(z);
        std::vector<double> levels;
        levels.reserve(nr * nz);
        for (const double radius : r) {
            for (const double height : z)
                levels.push_back(level({radius, height}));
            poll_interrupt();
        }
        const auto at = [&](Index i, Index j) {
            return levels[std::clamp<Index>(i, 0, nr - 1) * nz + std::clamp<Index>(j, 0, nz - 1)];
        };
        std::vector<Point> rectangles;
        for (Index i = 0; i < nr; ++i)
            for (Index j = 0; j < nz; ++j) {
                const double own = at(i, j);
                const double highest =
                    std::max({at(i - 1, j), at(i + 1, j), at(i, j - 1), at(i, j + 1)});
                if (own < 0 || highest - own <= own)
                    continue;
                for (const Index a : {i, i + 1})
                    for (const Index b : {j, j + 1})
                        if (a > 0 && a < nr && b > 0 && b < nz)
                            rectangles.push_back({a, b});
            }
        return rectangles;
    }

    void trace_rectangle(Place low, Place high, std::vector<Segment>& segments) const {
        std::array<Sample, steps_per_cell + 1> inner{}, outer{};
        for (int a = 0; a <= steps_per_cell; ++a) {
            inner = outer;
            for (int b = 0; b <= steps_per_cell; ++b)
                outer[b] = sample({step_between(low.r, high.r, a), step_between(low.z, high.z, b)});
            for (int b = 0; a > 0 && b < steps_per_cell; ++b)
                trace_square({inner[b], outer[b], outer[b + 1], inner[b + 1]}, segments);
        }
    }

    // Marching squares. Anticlockwise round the corners, a segment starts where the way leaves the
    // body. It ends at the next entry, or at the one before if the middle is outside.
    void trace_square(const std::array<Sample, 4>& corners, std::vector<Segment>& segments) const {
        const auto corner = [&](int k) { return corners[k % 4]; };
        const auto changes = [&](int k) { return corner(k).inside() != corner(k + 1).inside(); };
        const bool saddle = changes(0) && changes(1) && changes(2);
        const int turn = saddle && !contains(0.5 * (corners[0].place + corners[2].place)) ? 3 : 1;
        for (int exit = 0; exit < 4; ++exit) {
            if (!changes(exit) || !corner(exit).inside())
                continue;
            int entry = exit + turn;
            while (!changes(entry))
                ++entry;
            segments.push_back({crossing(corner(exit), corner(exit + 1), 10),
                                crossing(corner(entry + 1), corner(entry), 10)});
        }
    }

    void compare_the_ends(const Lattice& lattice, const std::string& name) const {
        const Ruler &r = lattice.r, &z = lattice.z;
        const double margin = 1e-8 * z.volume(0).length();
        std::vector<double> changes;
        for (const double height : {z.extent.from + margin, z.extent.to - margin})
            for (const Interval span : spans(Direction::r, height, r.stops))
                for (const double radius : {span.from, span.to})
                    changes.push_back(std::clamp(radius, r.extent.from, r.extent.to));
        // Between alternate changes, just one of the ends is inside.
        std::sort(changes.begin(), changes.end());
        for (std::size_t k = 0; k < changes.size(); k += 2)
            if (r.in_cells(changes[k + 1]) - r.in_cells(changes[k]) > 0.05)
                fail("the level set of ", name, " is negative at only one of the periodic ends ",
                     "from r = ", changes[k], " to ", changes[k + 1],
                     ", but they are the same place; make it periodic in z, with period ",
                     z.extent.length(), ", or use a sphere, a rod or an outline, which wrap round");
    }

    Function function_;
};

} // namespace

std::shared_ptr<const Shape> make_level_set(Function function) {
    if (!function)
        fail("function is empty, but must be a level set of (r, z), negative inside");
    return std::make_shared<LevelSet>(std::move(function));
}

} // namespace axipoisson::detail
