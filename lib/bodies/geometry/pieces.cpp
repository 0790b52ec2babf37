#include "bodies/geometry/pieces.hpp"

#include "support/interrupt.hpp"

#include <algorithm>
#include <numbers>

namespace axipoisson::detail {
namespace {

// In cells: a length that is only rounding, and how far a chord may lie from its curve.
constexpr double sliver = 1e-9, sagitta = 2e-3;

double cell_size(const Lattice& lattice, Place place, Place direction) {
    const Place size = lattice.size(lattice.volume_at(place));
    return 1 / norm({direction.r / size.r, direction.z / size.z});
}

// Cuts a segment at the faces, and leaves out what is not in the domain or lies on a closed side.
std::vector<Segment> cut_at_faces(const Lattice& lattice, const Segment& segment) {
    std::vector<Place> cuts{segment.from, segment.to};
    for (const Direction direction : both_directions) {
        const Ruler& ruler = lattice[direction];
        const double from = segment.from[direction], to = segment.to[direction];
        const Interval range{std::min(from, to), std::max(from, to)};
        for (Index k = ruler.volume_at(range.from); k <= ruler.volume_at(range.to) + 1; ++k)
            if (const double face = ruler.face(k); range.from < face && face < range.to)
                cuts.push_back(Place::on(
                    direction, face, segment.at((face - from) / (to - from))[across(direction)]));
    }
    const Direction main = main_direction(segment.to - segment.from);
    const double sign = segment.to[main] > segment.from[main] ? 1 : -1;
    std::sort(cuts.begin(), cuts.end(),
              [&](Place a, Place b) { return sign * a[main] < sign * b[main]; });

    const auto is_in_domain = [&](Place place) {
        for (const Direction direction : both_directions)
            for (const int outward : {-1, 1}) {
                const Ruler& ruler = lattice[direction];
                const double margin =
                    sliver * ruler.volume(outward < 0 ? 0 : ruler.count - 1).length();
                const double beyond =
                    outward *
                    (place[direction] - (outward < 0 ? ruler.extent.from : ruler.extent.to));
                const bool is_free = lattice.kind(side_at(direction, outward)) == Boundary::free;
                if (!ruler.periodic && beyond > (is_free ? margin : -margin))
                    return false;
            }
        return true;
    };
    std::vector<Segment> parts;
    for (std::size_t k = 1; k < cuts.size(); ++k) {
        const Segment part{cuts[k - 1], cuts[k]};
        if (part.length() > 0 && is_in_domain(part.at(0.5)) &&
            part.length() >
                sliver * cell_size(lattice, part.at(0.5), normalized(part.to - part.from)))
            parts.push_back(part);
    }
    return parts;
}

// Moves a segment into the period, by its middle.
Segment wrapped(const Lattice& lattice, Segment segment) {
    const Place shift{0, lattice.z.shift(lattice.z.volume_at(segment.at(0.5).z))};
    return {segment.from - shift, segment.to - shift};
}

// The stretches of a segment on which a test holds. It may change once in each half.
template <class Test> std::vector<Segment> where(const Segment& segment, const Test& test) {
    constexpr std::array<double, 3> samples{1e-6, 0.5, 1 - 1e-6};
    std::vector<Segment> parts;
    bool holds = test(segment.at(samples[0]));
    Place start = segment.from;
    for (std::size_t k = 1; k < samples.size(); ++k) {
        if (test(segment.at(samples[k])) == holds)
            continue;
        Interval change{samples[k - 1], samples[k]};
        for (int halving = 0; halving < 40; ++halving)
            (test(segment.at(change.middle())) == holds ? change.from : change.to) =
                change.middle();
        if (holds)
            parts.push_back({start, segment.at(change.middle())});
        start = segment.at(change.middle());
        holds = !holds;
    }
    if (holds)
        parts.push_back({start, segment.to});
    return parts;
}

// Segments of one cell that face nearly the same way.
struct Group {
    Point cell;
    Place shift; // from the traced shape to the period
    std::vector<Segment> segments;
};

bool belongs_to(const Group& group, const Segment& segment, double cell) {
    const Segment& first = group.segments.front();
    return dot(first.normal(), segment.normal()) > 0.9 &&
           std::abs(dot(first.normal(), segment.at(0.5) - first.at(0.5))) < 0.3 * cell;
}

// It stands at the centroid, so that sums over the pieces are of second order.
Piece piece_of(const Lattice& lattice, const Body& body, Index index, const Group& group) {
    double area = 0;
    Place moment{0, 0};
    for (const Segment& segment : group.segments) {
        const Place middle = segment.at(0.5), step = segment.to - segment.from;
        area += middle.r * segment.length();
        moment = moment + segment.length() * (middle.r * middle + step.r / 12 * step);
    }
    const Place centroid = 1 / area * moment;
    const Segment& nearest = *std::min_element(
        group.segments.begin(), group.segments.end(), [&](const Segment& a, const Segment& b) {
            return norm(a.nearest(centroid) - centroid) < norm(b.nearest(centroid) - centroid);
        });
    Foothold foothold =
        body.shape().settle({nearest.nearest(centroid) - group.shift, nearest.normal()},
                            cell_size(lattice, centroid, nearest.normal()));
    foothold.place = foothold.place + group.shift;
    // That of a layer or a tube stands in line with the grid's points.
    if (!body.is_bounded())
        foothold.place = nearest.nearest(lattice.place(group.cell));
    return {foothold, area, group.cell, index};
}

} // namespace

void Pieces::add(const Body& body, Index index, const std::vector<Point>& crossed,
                 const IsExposed& is_exposed) {
    std::vector<Group> groups;
    std::multimap<Point, std::size_t> groups_by_cell;
    const auto add_segment = [&](const Segment& segment, Place shift, double cell_width) {
        const Point cell = lattice_.wrap(lattice_.volume_at(segment.at(0.5)));
        auto [entry, end] = groups_by_cell.equal_range(cell);
        while (entry != end && !belongs_to(groups[entry->second], segment, cell_width))
            ++entry;
        if (entry == end) {
            entry = groups_by_cell.emplace(cell, groups.size());
            groups.push_back({cell, shift, {}});
        }
        groups[entry->second].segments.push_back(segment);
    };
    for (const Segment& traced : body.shape().trace(lattice_, crossed)) {
        poll_interrupt();
        for (const Segment& part : cut_at_faces(lattice_, traced)) {
            const Segment segment = wrapped(lattice_, part);
            const double cell = cell_size(lattice_, segment.at(0.5), segment.normal());
            const Place offset =
                (body.shape().is_polygon() ? 1e-6 : sagitta) * cell * segment.normal();
            const auto test = [&](Place place) {
                return !is_exposed || is_exposed(place - offset, place + offset);
            };
            for (const Segment& exposed : where(segment, test))
                add_segment(exposed, {0, segment.from.z - part.from.z}, cell);
        }
    }
    for (const Group& group : groups) {
        poll_interrupt();
        by_cell_.emplace(group.cell, size());
        pieces_.push_back(piece_of(lattice_, body, index, group));
    }
}

std::vector<Pieces::Near> Pieces::around(Place place, Index cells) const {
    std::vector<Near> found;
    const Point centre = lattice_.volume_at(place);
    for (Index i = centre.i - cells; i <= centre.i + cells; ++i)
        for (Index j = centre.j - cells; j <= centre.j + cells; ++j) {
            if (!lattice_.z.is_point(j))
                continue;
            for (auto [entry, end] = by_cell_.equal_range({i, lattice_.z.wrap(j)}); entry != end;
                 ++entry)
                found.push_back(
                    {entry->second, pieces_[entry->second].place + Place{0, lattice_.z.shift(j)}});
        }
    return found;
}

Index Pieces::nearest(Place place, const std::function<bool(const Piece&)>& test) const {
    for (const Index cells : {0, 2}) {
        Index best = -1;
        double least = whole_line.to;
        for (const Near& near : around(place, cells))
            if (const double distance = norm(near.place - place);
                distance < least && test(pieces_[near.piece])) {
                least = distance;
                best = near.piece;
            }
        if (best >= 0)
            return best;
    }
    return -1;
}

Place Pieces::just_outside(const Piece& piece) const {
    return piece.place + 1e-6 * cell_size(lattice_, piece.place, piece.normal) * piece.normal;
}

Surface Pieces::as_surface() const {
    Surface surface;
    const Interval period = lattice_.z.extent;
    for (const Piece& piece : pieces_) {
        const bool is_below = lattice_.z.periodic && piece.place.z < period.from;
        surface.r.push_back(piece.place.r);
        surface.z.push_back(piece.place.z + (is_below ? period.length() : 0));
        surface.normal_r.push_back(piece.normal.r + 0.0);
        surface.normal_z.push_back(piece.normal.z + 0.0);
        surface.area.push_back(2 * std::numbers::pi * piece.area);
        surface.body.push_back(piece.body);
    }
    return surface;
}

} // namespace axipoisson::detail
