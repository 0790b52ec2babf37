// Rods, of which a sphere is the shortest, and bands.
#include "bodies/geometry/shape.hpp"

#include "support/fail.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

class Rod final : public Shape {
  public:
    Rod(Interval core, double radius) : core_(core), radius_(radius) {}

    double level(Place place) const override {
        const double beyond = place.z - std::clamp(place.z, core_.from, core_.to);
        return std::sqrt(place.r * place.r + beyond * beyond) - radius_;
    }

    std::vector<Interval> spans(Direction direction, double at,
                                std::span<const double>) const override {
        const bool radial = direction == Direction::r;
        const double distance = std::abs(radial ? at - std::clamp(at, core_.from, core_.to) : at);
        if (distance >= radius_)
            return {};
        const double half = std::sqrt(radius_ - distance) * std::sqrt(radius_ + distance);
        return {radial ? Interval{-half, half} : Interval{core_.from - half, core_.to + half}};
    }

    std::vector<Segment> trace(const Lattice& lattice, const std::vector<Point>&) const override {
        std::vector<Segment> segments = cap(lattice, core_.from, -1);
        const Interval window = lattice.z.periodic ? whole_line : lattice.z.extent;
        const double from = std::max(core_.from, window.from), to = std::min(core_.to, window.to);
        if (from < to)
            segments.push_back({{radius_, from}, {radius_, to}});
        const std::vector<Segment> top = cap(lattice, core_.to, 1);
        for (auto segment = top.rbegin(); segment != top.rend(); ++segment)
            segments.push_back({segment->to, segment->from});
        return segments;
    }

    Foothold settle(Foothold on_chord, double) const override {
        const Place centre{0, std::clamp(on_chord.place.z, core_.from, core_.to)};
        const Place normal = normalized(on_chord.place - centre);
        return {centre + radius_ * normal, normal};
    }

    Interval heights() const override { return {core_.from - radius_, core_.to + radius_}; }

    // A rod that is longer than the period is endless, whatever its length.
    std::shared_ptr<const Shape> adapt(const Lattice& lattice, const std::string&) const override {
        const Interval period = lattice.z.extent;
        if (!lattice.z.periodic || core_.length() < period.length())
            return nullptr;
        return std::make_shared<Rod>(Interval{period.from - period.length(), period.to}, radius_);
    }

  private:
    // Chords of the part of a cap that is in the domain, from its pole outward.
    std::vector<Segment> cap(const Lattice& lattice, double centre, int sign) const {
        const auto share = [&](double length) { return std::clamp(length / radius_, 0.0, 1.0); };
        double angle = std::asin(share(lattice.r.extent.from));
        double last = std::asin(share(lattice.r.extent.to));
        if (!lattice.z.periodic) {
            const double a = std::acos(share(sign * (lattice.z.extent.from - centre)));
            const double b = std::acos(share(sign * (lattice.z.extent.to - centre)));
            angle = std::max(angle, std::min(a, b));
            last = std::min(last, std::max(a, b));
        }
        const auto at = [&](double a) {
            return Place{radius_ * std::sin(a), centre + sign * radius_ * std::cos(a)};
        };
        std::vector<Segment> chords;
        while (angle < last) {
            const Place cell = lattice.size(lattice.volume_at(at(angle)));
            const double cells = norm({std::cos(angle) / cell.r, std::sin(angle) / cell.z});
            const double step = std::clamp(1 / (steps_per_cell * cells * radius_), 1e-15, 0.01);
            const double next = std::min(angle + step, last);
            chords.push_back({at(angle), at(next)});
            angle = next;
        }
        return chords;
    }

    Interval core_;
    double radius_;
};

class BandShape final : public Shape {
  public:
    explicit BandShape(Limits band) : band_(band) {}

    double level(Place place) const override {
        const double x = place[band_.direction];
        const bool solid = band_.direction == Direction::r && band_.limits.from == 0;
        return solid ? x - band_.limits.to : std::max(band_.limits.from - x, x - band_.limits.to);
    }

    std::vector<Interval> spans(Direction direction, double at,
                                std::span<const double>) const override {
        if (direction == band_.direction)
            return {band_.limits};
        return band_.limits.contains(at) ? std::vector{whole_line} : std::vector<Interval>{};
    }

    std::vector<Segment> trace(const Lattice& lattice, const std::vector<Point>&) const override {
        const Direction direction = band_.direction;
        const auto [first, last] = lattice[across(direction)].extent;
        std::vector<Segment> faces;
        for (const double limit : {band_.limits.from, band_.limits.to}) {
            Segment face{Place::on(direction, limit, first), Place::on(direction, limit, last)};
            if ((limit == band_.limits.from) == (direction == Direction::r))
                std::swap(face.from, face.to);
            if (std::isfinite(limit))
                faces.push_back(face);
        }
        return faces;
    }

    bool is_polygon() const override { return true; }

    Interval heights() const override {
        return band_.direction == Direction::z ? band_.limits : whole_line;
    }

    // Between periodic ends an infinite limit stands for that end.
    std::shared_ptr<const Shape> adapt(const Lattice& lattice, const std::string&) const override {
        if (!lattice.z.periodic || band_.direction == Direction::r)
            return nullptr;
        const Interval period = lattice.z.extent;
        Interval limits{std::isinf(band_.limits.from) ? period.from : band_.limits.from,
                        std::isinf(band_.limits.to) ? period.to : band_.limits.to};
        if (limits.length() >= period.length())
            limits = {period.from - period.length(), period.to + period.length()};
        return std::make_shared<BandShape>(Limits{Direction::z, limits});
    }

    const Limits* band() const override { return &band_; }

  private:
    Limits band_;
};

} // namespace

std::shared_ptr<const Shape> make_rod(double z_from, double z_to, double radius) {
    require_finite("z_from", z_from);
    require_finite("z_to", z_to);
    require_positive("radius", radius);
    return std::make_shared<Rod>(Interval{std::min(z_from, z_to), std::max(z_from, z_to)}, radius);
}

std::shared_ptr<const Shape> make_band(Direction direction, double from, double to) {
    const char* name = direction == Direction::r ? "r" : "z";
    if (!(from < to))
        fail(name, "_from is ", from, " and ", name, "_to is ", to,
             ", but the first must be less than the second");
    if (direction == Direction::r && from < 0)
        fail("r_from is ", from, ", but must be zero or more");
    return std::make_shared<BandShape>(Limits{direction, {from, to}});
}

void unite(std::vector<Interval>& intervals) {
    std::sort(intervals.begin(), intervals.end(),
              [](Interval a, Interval b) { return a.from < b.from; });
    std::size_t kept = 0;
    for (const Interval& next : intervals) {
        if (kept > 0 && next.from <= intervals[kept - 1].to)
            intervals[kept - 1].to = std::max(intervals[kept - 1].to, next.to);
        else
            intervals[kept++] = next;
    }
    intervals.resize(kept);
}

} // namespace axipoisson::detail
