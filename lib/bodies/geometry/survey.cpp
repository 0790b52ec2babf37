#include "bodies/geometry/survey.hpp"

#include "support/fail.hpp"
#include "support/interrupt.hpp"
#include "support/memory.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// The share of a cell within which two dielectrics count as sharing a face. A line that grazes a
// curved one magnifies the rounding.
constexpr double shared_face = 1e-6;

Index body_at(const std::vector<Body>& bodies, Place place, Index except = no_body) {
    for (Index k = 0; k < std::ssize(bodies); ++k)
        if (k != except && bodies[k].contains(place))
            return k;
    return no_body;
}

[[noreturn]] void fail_for_overlap(const std::vector<Body>& bodies, Index a, Index b, Place place,
                                   bool are_metal) {
    fail(bodies[std::min(a, b)].name(), " and ", bodies[std::max(a, b)].name(),
         are_metal ? " overlap or touch" : " overlap", " near r = ", place.r, ", z = ", place.z,
         are_metal ? ", but must have a gap between them; join them in one shape"
                   : ", but may only touch");
}

} // namespace

std::span<const Stretch> meeting(const Stretches& stretches, Interval interval) {
    const auto first = std::partition_point(stretches.begin(), stretches.end(),
                                            [&](const Stretch& s) { return s.to < interval.from; });
    return {first, std::partition_point(first, stretches.end(),
                                        [&](const Stretch& s) { return s.from <= interval.to; })};
}

Survey::Survey(const Problem& problem) : lattice(problem.grid, problem.boundaries) {
    if (std::ssize(problem.electrodes) > max_electrodes)
        fail("electrodes has ", problem.electrodes.size(), " entries, but may have at most ",
             max_electrodes);
    for (const Electrode& electrode : problem.electrodes)
        electrodes.emplace_back(electrode.shape(), lattice,
                                "electrodes[" + text(electrodes.size()) + "]");
    for (const Dielectric& dielectric : problem.dielectrics) {
        dielectrics.emplace_back(dielectric.shape(), lattice,
                                 "dielectrics[" + text(dielectrics.size()) + "]");
        permittivities_.push_back(dielectric.permittivity());
    }
    scan_lines();
    find_owners();
    find_wires();
    find_cut_links();
    find_pieces();
    check_placement(*this, problem);
}

Index Survey::owner(const Owners& owners, Point station) const {
    if (owners.empty() || !lattice.r.is_point(station.i) || !lattice.z.is_point(station.j))
        return no_body;
    return owners[station.i * lattice.z.count + lattice.z.wrap(station.j)];
}

Index Survey::dielectric_at(Point point) const {
    const double z = lattice.z.beside(lattice.z.wrap(point.j));
    const auto found = meeting(on_lines(Direction::z).fill[point.i], {z, z});
    return found.empty() ? no_body : found.front().body;
}

bool Survey::meets_bounded_dielectric(GridLink link) const {
    const auto reaches_into = [&](const Stretches& stretches, Interval interval) {
        const auto found = meeting(stretches, interval);
        return std::any_of(found.begin(), found.end(), [&](const Stretch& s) {
            return is_bounded(s.body) && s.from < interval.to && s.to > interval.from;
        });
    };
    return !fill_owners_.empty() &&
           (reaches_into(fill(link), lattice[link.direction].link(link.k)) ||
            reaches_into(fill_of_face(link), lattice[across(link.direction)].volume(link.line)));
}

GridLink Survey::link_through(const Piece& piece, Direction direction) const {
    const Index k = index_along(direction, piece.cell);
    const Ruler& ruler = lattice[direction];
    return lattice.link(piece.cell, direction, piece.place[direction] <= ruler.beside(k) ? -1 : 1);
}

Stretches Survey::scan(const std::vector<Body>& bodies, Direction direction, double at) const {
    const std::vector<double>& stops = on_lines(direction).stops;
    const Ruler& ruler = lattice[direction];
    const bool are_metal = &bodies == &electrodes;
    Stretches all;
    for (Index body = 0; body < std::ssize(bodies); ++body) {
        poll_interrupt();
        for (const Interval span : bodies[body].spans(direction, at, stops))
            if (span.to >= stops.front() - ruler.volume(0).length() &&
                span.from <= stops.back() + ruler.volume(ruler.count - 1).length())
                all.push_back({span, body});
    }
    std::sort(all.begin(), all.end(),
              [](const Stretch& a, const Stretch& b) { return a.from < b.from; });

    Stretches apart;
    for (Stretch next : all) {
        if (!apart.empty()) {
            Stretch& last = apart.back();
            const Interval common{std::max(next.from, stops.front()),
                                  std::min({last.to, next.to, stops.back()})};
            const double cell =
                ruler.volume(ruler.volume_at(std::min(common.from, stops.back()))).length();
            const bool are_strata =
                !bodies[last.body].is_bounded() && !bodies[next.body].is_bounded();
            if (last.body != next.body && !are_strata && common.from < stops.back() &&
                common.to > stops.front() &&
                common.length() > (are_metal ? -touching : shared_face) * cell)
                fail_for_overlap(bodies, last.body, next.body,
                                 Place::on(direction, common.from, at), are_metal);
            if (next.to <= last.to)
                continue;
            if (next.from < last.to + (are_metal ? 0 : shared_face * cell))
                next.from = last.to =
                    bodies[last.body].is_bounded() ? std::max(next.from, last.from) : last.to;
        }
        apart.push_back(next);
    }
    return apart;
}

void Survey::scan_lines() {
    for (const Direction direction : both_directions) {
        const Ruler& ruler = lattice[direction];
        std::vector<double>& stops = lines_[direction == Direction::r ? 0 : 1].stops;
        stops = ruler.stops;
        if (ruler.periodic)
            stops.insert(stops.begin(), ruler.place(-1));
    }
    const bool has_bounded = std::any_of(dielectrics.begin(), dielectrics.end(),
                                         [](const Body& body) { return body.is_bounded(); });
    for (const Direction direction : both_directions) {
        Lines& lines = lines_[direction == Direction::r ? 0 : 1];
        const Ruler &along = lattice[direction], &other = lattice[across(direction)];
        for (Index line = 0; line < other.count; ++line) {
            lines.metal.push_back(scan(electrodes, direction, other.place(line)));
            lines.fill.push_back(scan(dielectrics, direction, other.beside(line)));
        }
        lines.faces.resize(along.count + 1);
        for (Index k = 0; has_bounded && k <= along.count; ++k)
            lines.faces[k] = scan(dielectrics, across(direction), along.below_face(k));
    }
    // Electrodes often meet on the axis, where cells have no line.
    if (lattice.is_axis(Side::inner))
        static_cast<void>(scan(electrodes, Direction::z, 0));
    const Index points = lattice.r.count * lattice.z.count;
    if (has_bounded || !electrodes.empty())
        require_memory(0.5 * static_cast<double>(points));
    metal_owners_.assign(electrodes.empty() ? 0 : points, no_body);
    fill_owners_.assign(has_bounded ? points : 0, no_body);
}

void Survey::find_owners() {
    // Calls visit(point, body) for the points of all lines along a direction that lie in a stretch.
    const auto for_each_inside = [&](Direction direction, const std::vector<Stretches>& lines,
                                     const auto& is_inside, const auto& visit) {
        const Ruler& ruler = lattice[direction];
        const Interval window{on_lines(direction).stops.front(), on_lines(direction).stops.back()};
        for (Index line = 0; line < std::ssize(lines); ++line)
            for (const Stretch& stretch : meeting(lines[line], window))
                for (Index k =
                         std::max(ruler.volume_at(std::max(stretch.from, window.from)), Index{0});
                     k <=
                     std::min(ruler.volume_at(std::min(stretch.to, window.to)), ruler.count - 1);
                     ++k)
                    if (is_inside(ruler, k, stretch))
                        visit(point_on(direction, k, line), stretch.body);
    };
    const auto touches = [](const Ruler& ruler, Index k, const Stretch& stretch) {
        const double margin = touching * ruler.volume(k).length();
        return Interval{stretch.from - margin, stretch.to + margin}.contains(ruler.place(k));
    };
    for (const Direction direction : both_directions)
        for_each_inside(
            direction, on_lines(direction).metal, touches, [&](Point point, Index body) {
                std::int16_t& owner = metal_owners_[point.i * lattice.z.count + point.j];
                if (owner != no_body && owner != body)
                    fail_for_overlap(electrodes, owner, body, lattice.place(point), true);
                owner = static_cast<std::int16_t>(body);
            });
    const auto holds = [&](const Ruler& ruler, Index k, const Stretch& stretch) {
        return is_bounded(stretch.body) && stretch.contains(ruler.beside(k));
    };
    if (!fill_owners_.empty())
        for_each_inside(Direction::z, on_lines(Direction::z).fill, holds,
                        [&](Point point, Index body) {
                            if (electrode_at(point) == no_body)
                                fill_owners_[point.i * lattice.z.count + point.j] =
                                    static_cast<std::int16_t>(body);
                        });
    metal_runs = runs_of(metal_owners_);
    dielectric_runs = runs_of(fill_owners_);
}

std::vector<BodyRun> Survey::runs_of(const Owners& owners) const {
    std::vector<BodyRun> runs;
    for (Index k = 0; k < std::ssize(owners); ++k) {
        if (owners[k] == no_body)
            continue;
        const Point point{k / lattice.z.count, k % lattice.z.count};
        if (point.j > 0 && owners[k - 1] == owners[k])
            ++runs.back().columns.end;
        else
            runs.push_back({point.i, {point.j, point.j + 1}, owners[k]});
    }
    return runs;
}

// The last column of a blunt tip is no wire, and nor is a bead.
void Survey::find_wires() {
    if (!lattice.is_axis(Side::inner) || electrodes.empty())
        return;
    const Index first_off_axis = lattice.on_nodes ? 1 : 0;
    const auto is_thick = [&](Index j) { return electrode_at({first_off_axis, j}) != no_body; };
    const auto radius = [&](Index j) {
        if (!lattice.z.is_point(j))
            return 0.0;
        const auto found = meeting(metal(wire_link(lattice.z.wrap(j))), {0, 0});
        return found.empty() ? 0 : found.front().to;
    };
    wire_radii_.resize(lattice.z.count);
    for (Index j = 0; j < lattice.z.count; ++j) {
        const bool below = radius(j - 1) > 0, above = radius(j + 1) > 0;
        const bool is_long =
            (below && above) || (below && radius(j - 2) > 0) || (above && radius(j + 2) > 0);
        if (is_long && !is_thick(j - 1) && !is_thick(j) && !is_thick(j + 1))
            wire_radii_[j] = radius(j);
    }
}

void Survey::add_links_at(Direction direction, Index line, double coordinate) {
    const Ruler& ruler = lattice[direction];
    const std::vector<double>& stops = on_lines(direction).stops;
    if (!Interval{stops.front(), stops.back()}.contains(coordinate))
        return;
    const Index k = ruler.volume_at(coordinate);
    const double offset = (coordinate - ruler.place(k)) / ruler.volume(k).length();
    for (const int sign : {-1, 1})
        if (sign * offset > -shared_face)
            cut_links.insert(
                lattice.link(lattice.wrap(point_on(direction, k, line)), direction, sign));
}

void Survey::find_cut_links() {
    for (const Direction direction : both_directions) {
        const Lines& lines = on_lines(direction);
        for (Index line = 0; line < std::ssize(lines.metal); ++line)
            for (const Stretches* stretches : {&lines.metal[line], &lines.fill[line]})
                for (const Stretch& stretch : *stretches)
                    for (const double end : {stretch.from, stretch.to})
                        add_links_at(direction, line, end);

        const Ruler& other = lattice[across(direction)];
        for (Index k = lattice[direction].periodic ? 1 : 0; k < std::ssize(lines.faces); ++k)
            for (const Stretch& stretch : lines.faces[k])
                for (const double end : {stretch.from, stretch.to})
                    if (is_bounded(stretch.body) && other.face(0) <= end &&
                        end <= other.face(other.count))
                        cut_links.insert({direction, k, other.wrap(other.volume_at(end))});
    }
    // A point that only touches the metal may show on one of its lines alone.
    for (const BodyRun& run : metal_runs)
        for (Index j = run.columns.first; j < run.columns.end; ++j)
            for (const Direction direction : both_directions)
                for (const int sign : {-1, 1}) {
                    const GridLink link = lattice.link({run.i, j}, direction, sign);
                    if (electrode_at(lattice.end(link, sign)) != run.body)
                        cut_links.insert(link);
                }
}

std::vector<Point> Survey::crossed_rectangles(bool of_metal, Index body) const {
    std::vector<Point> rectangles;
    for (const GridLink link : cut_links) {
        const Ruler &along = lattice[link.direction], &other = lattice[across(link.direction)];
        const auto found = meeting(of_metal ? metal(link) : fill(link), along.link(link.k));
        if (std::none_of(found.begin(), found.end(),
                         [&](const Stretch& s) { return s.body == body; }))
            continue;
        const Index stop = link.k - along.first_stop;
        for (const Index k : {link.line, link.line + 1}) {
            const Index beside = (other.periodic ? other.wrap(k - 1) + 1 : k) - other.first_stop;
            if (stop > 0 && stop < std::ssize(along.stops) && beside > 0 &&
                beside < std::ssize(other.stops))
                rectangles.push_back(point_on(link.direction, stop, beside));
        }
    }
    return rectangles;
}

void Survey::find_pieces() {
    const auto crossed = [&](const Body& body, bool of_metal, Index index) {
        return body.shape().is_polygon() ? std::vector<Point>{}
                                         : crossed_rectangles(of_metal, index);
    };
    for (Index k = 0; k < std::ssize(electrodes); ++k) {
        Pieces::IsExposed is_exposed;
        if (electrodes[k].has_copies())
            is_exposed = [&](Place, Place outside) { return !electrodes[k].contains(outside); };
        surface.add(electrodes[k], k, crossed(electrodes[k], true, k), is_exposed);
    }
    for (Index k = 0; k < std::ssize(dielectrics); ++k)
        interface.add(
            dielectrics[k], k, crossed(dielectrics[k], false, k), [&](Place inside, Place outside) {
                const Index neighbour =
                    body_at(dielectrics, outside, dielectrics[k].has_copies() ? no_body : k);
                return (neighbour == no_body || neighbour > k) &&
                       body_at(electrodes, inside) == no_body &&
                       body_at(electrodes, outside) == no_body;
            });

    for (Index k = 0; k < surface.size(); ++k) {
        Piece& piece = surface[k];
        if (const Index other = body_at(electrodes, piece.place, piece.body); other != no_body)
            fail_for_overlap(electrodes, piece.body, other, piece.place, true);
        piece.outside = body_at(dielectrics, surface.just_outside(piece));
    }
    for (Index k = 0; k < interface.size(); ++k)
        interface[k].outside =
            body_at(dielectrics, interface.just_outside(interface[k]), interface[k].body);
}

} // namespace axipoisson::detail
