// A polygon, turned about the axis.
#include "bodies/geometry/shape.hpp"
#include "support/fail.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

double cross(Place a, Place b) {
    return a.r * b.z - a.z * b.r;
}

class Outline final : public Shape {
  public:
    // Corners that are within `rounding` of each other, or of a line of the grid, are on it.
    Outline(const std::vector<Place>& corners, double rounding) : rounding_(rounding) {
        heights_ = {corners[0].z, corners[0].z};
        for (std::size_t k = 0; k < corners.size(); ++k) {
            const Segment edge{corners[k], corners[(k + 1) % corners.size()]};
            if (edge.from.r > 0 || edge.to.r > 0)
                edges_.push_back(edge);
            heights_ = {std::min(heights_.from, edge.to.z), std::max(heights_.to, edge.to.z)};
        }
        if (edges_.empty())
            fail("the outline lies on the axis, but must enclose an area");
        refuse_crossings();
        orient();
    }

    double level(Place place) const override {
        double distance = whole_line.to;
        for (const Segment& edge : edges_)
            distance = std::min(distance, norm(place - edge.nearest(place)));
        return contains(place) ? -distance : distance;
    }

    bool contains(Place place) const override {
        if (!heights_.contains(place.z))
            return false;
        bool inside = false;
        for (const Segment& edge : edges_)
            if ((edge.from.z > place.z) != (edge.to.z > place.z) &&
                edge.at((place.z - edge.from.z) / (edge.to.z - edge.from.z)).r > place.r)
                inside = !inside;
        return inside;
    }

    // An edge that lies along the line is part of the body: this unites the lines just beside it.
    std::vector<Interval> spans(Direction direction, double at,
                                std::span<const double>) const override {
        std::vector<Interval> inside;
        for (const double sign : {-1.0, 1.0}) {
            const auto beyond = [&](Place corner) {
                const double offset = sign * (corner[across(direction)] - at);
                return std::abs(offset) <= rounding_ ? 0 : offset;
            };
            std::vector<double> crossings;
            for (const Segment& edge : edges_)
                if (const double a = beyond(edge.from), b = beyond(edge.to); (a > 0) != (b > 0))
                    crossings.push_back(edge.at(a / (a - b))[direction]);
            if (crossings.size() % 2 == 1) // The line starts inside, on the axis.
                crossings.push_back(whole_line.from);
            std::sort(crossings.begin(), crossings.end());
            for (std::size_t k = 0; k < crossings.size(); k += 2)
                inside.push_back({crossings[k], crossings[k + 1]});
        }
        unite(inside);
        return inside;
    }

    std::vector<Segment> trace(const Lattice&, const std::vector<Point>&) const override {
        return edges_;
    }

    bool is_polygon() const override { return true; }
    Interval heights() const override { return heights_; }

  private:
    // Where two edges meet, other than in a corner that they may share.
    std::optional<Place> meeting(std::size_t first, std::size_t second) const {
        const Segment &a = edges_[first], &b = edges_[second];
        const auto is_shared = [&](Place place) {
            const auto is_at = [&](Place corner) { return norm(corner - place) <= rounding_; };
            if (place.r == 0)
                return true;
            return ((first + 1) % edges_.size() == second && is_at(a.to) && is_at(b.from)) ||
                   ((second + 1) % edges_.size() == first && is_at(b.to) && is_at(a.from));
        };
        for (const auto& [edge, other] : {std::pair(a, b), std::pair(b, a)})
            for (const Place corner : {other.from, other.to})
                if (norm(edge.nearest(corner) - corner) <= rounding_ && !is_shared(corner))
                    return corner;
        const auto offset = [](const Segment& edge, Place place) {
            return cross(normalized(edge.to - edge.from), place - edge.from);
        };
        const auto straddles = [&](const Segment& edge, const Segment& other) {
            const double from = offset(edge, other.from), to = offset(edge, other.to);
            return std::min(from, to) < -rounding_ && std::max(from, to) > rounding_;
        };
        if (straddles(a, b) && straddles(b, a))
            return b.at(offset(a, b.from) / (offset(a, b.from) - offset(a, b.to)));
        if (norm(a.from - b.to) + norm(a.to - b.from) <= rounding_)
            return a.at(0.5);
        return std::nullopt;
    }

    void refuse_crossings() const {
        const auto range = [&](std::size_t k, Direction direction) {
            const double a = edges_[k].from[direction], b = edges_[k].to[direction];
            return Interval{std::min(a, b) - rounding_, std::max(a, b) + rounding_};
        };
        std::vector<std::pair<double, std::size_t>> by_height;
        by_height.reserve(edges_.size());
        for (std::size_t k = 0; k < edges_.size(); ++k)
            by_height.emplace_back(range(k, Direction::z).from, k);
        std::sort(by_height.begin(), by_height.end());
        for (auto a = by_height.begin(); a != by_height.end(); ++a) {
            const double top = range(a->second, Direction::z).to;
            const Interval radii = range(a->second, Direction::r);
            for (auto b = a + 1; b != by_height.end() && b->first <= top; ++b) {
                const Interval others = range(b->second, Direction::r);
                if (others.from > radii.to || others.to < radii.from)
                    continue;
                if (const std::optional<Place> place = meeting(a->second, b->second))
                    fail("the outline crosses or touches itself near r = ", place->r,
                         ", z = ", place->z, ", but must go once round an area");
            }
        }
    }

    // Each stretch from the axis to the axis may run either way round.
    void orient() {
        const auto leaves_axis = [](const Segment& edge) { return edge.from.r == 0; };
        std::rotate(edges_.begin(), std::find_if(edges_.begin(), edges_.end(), leaves_axis),
                    edges_.end());
        for (auto first = edges_.begin(); first != edges_.end();) {
            const auto end = std::find_if(first + 1, edges_.end(), leaves_axis);
            const Segment longest = *std::max_element(
                first, end, [](Segment a, Segment b) { return a.length() < b.length(); });
            if (contains(longest.at(0.5) + 0.5 * rounding_ * longest.normal())) {
                std::reverse(first, end);
                std::for_each(first, end, [](Segment& edge) { std::swap(edge.from, edge.to); });
            }
            first = end;
        }
    }

    std::vector<Segment> edges_; // but those on the axis
    Interval heights_;
    double rounding_;
};

} // namespace

std::shared_ptr<const Shape> make_outline(const std::vector<double>& r,
                                          const std::vector<double>& z) {
    if (r.size() != z.size())
        fail("the outline has ", r.size(), " values of r and ", z.size(),
             " of z, but must have as many of each");
    double size = 0;
    for (std::size_t k = 0; k < r.size(); ++k) {
        if (!std::isfinite(r[k]) || !std::isfinite(z[k]))
            fail("point ", k, " of the outline is r = ", r[k], ", z = ", z[k],
                 ", but must be finite");
        size = std::max({size, std::abs(r[k]), std::abs(z[k])});
    }
    const double rounding = 16 * std::numeric_limits<double>::epsilon() * size;
    std::vector<Place> corners;
    for (std::size_t k = 0; k < r.size(); ++k) {
        if (r[k] < -rounding)
            fail("r[", k, "] of the outline is ", r[k], ", but must be zero or more");
        const Place corner{r[k] <= rounding ? 0 : r[k], z[k]};
        if (corners.empty() || norm(corner - corners.back()) > 2 * rounding)
            corners.push_back(corner);
    }
    while (corners.size() > 1 && norm(corners.back() - corners.front()) <= 2 * rounding)
        corners.pop_back();
    if (corners.size() < 3)
        fail("the outline has ", corners.size(), " distinct points, but must have at least 3");
    return std::make_shared<Outline>(corners, rounding);
}

} // namespace axipoisson::detail
