// The refusals of bodies that the grid cannot hold.
#include "bodies/geometry/survey.hpp"
#include "support/fail.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// Calls visit(stretch, place) for what lies between a side and the points next to it, or on those.
template <class Lines, class Visit>
void for_each_at_side(const Lattice& lattice, Side side, const Lines& lines, const Visit& visit) {
    const Direction direction = is_radial(side) ? Direction::r : Direction::z;
    const Ruler &ruler = lattice[direction], &other = lattice[across(direction)];
    const Index last = outward_sign(side) < 0 ? 0 : ruler.count - 1;
    const Interval outermost = ruler.link(outward_sign(side) < 0 ? 0 : ruler.count);
    const double margin = touching * ruler.volume(last).length();
    for (Index line = 0; line < other.count; ++line)
        for (const Stretch& stretch : meeting(lines(GridLink{direction, 0, line}),
                                              {outermost.from - margin, outermost.to + margin}))
            visit(stretch,
                  Place::on(direction, outward_sign(side) < 0 ? ruler.extent.from : ruler.extent.to,
                            other.place(line)));
    // A line of nodes is the side itself.
    for (const Stretch& stretch :
         meeting(lines(GridLink{across(direction), 0, last}), other.extent))
        if (lattice.on_nodes)
            visit(stretch, Place::on(direction, ruler.place(last),
                                     std::max(stretch.from, other.extent.from)));
}

[[noreturn]] void fail_at_free_side(Side side, const Body& body, Place place, const char* kind) {
    fail("the free side ", name_of(side), " cuts ", body.name(), " near r = ", place.r,
         ", z = ", place.z, ", but ", kind,
         " must keep clear of the last layer of points there; move that side out, or "
         "check the units and that a level set is negative only inside the body");
}

void check_free_side(const Survey& survey, Side side) {
    const Lattice& lattice = survey.lattice;
    for_each_at_side(
        lattice, side, [&](GridLink link) -> const Stretches& { return survey.metal(link); },
        [&](const Stretch& stretch, Place place) {
            fail_at_free_side(side, survey.electrodes[stretch.body], place, "an electrode");
        });
    for_each_at_side(
        lattice, side, [&](GridLink link) -> const Stretches& { return survey.fill(link); },
        [&](const Stretch& stretch, Place place) {
            if (survey.is_bounded(stretch.body))
                fail_at_free_side(side, survey.dielectrics[stretch.body], place,
                                  "a bounded dielectric");
        });
}

void check_floating(const Survey& survey, const Problem& problem, Side side) {
    const Direction direction = is_radial(side) ? Direction::r : Direction::z;
    const Ruler& ruler = survey.lattice[direction];
    const double at = outward_sign(side) < 0 ? ruler.extent.from : ruler.extent.to;
    const double margin =
        touching * ruler.volume(outward_sign(side) < 0 ? 0 : ruler.count - 1).length();
    for (Index line = 0; line < survey.lattice[across(direction)].count; ++line)
        for (const Stretch& stretch :
             meeting(survey.metal({direction, 0, line}), {at - margin, at + margin}))
            if (problem.electrodes[stretch.body].is_floating())
                fail(survey.electrodes[stretch.body].name(),
                     " floats, but touches the dirichlet side ", name_of(side),
                     ", whose potential it would take; leave a gap, or give it that potential");
}

// Whether the surface of a body cuts a link within two cells of a piece.
bool is_seen(const Survey& survey, const Piece& piece) {
    const Lattice& lattice = survey.lattice;
    const auto cuts = [&](GridLink link) {
        if (!survey.cut_links.contains(link))
            return false;
        if (link.direction == Direction::r && link.k == 0 && lattice.is_axis(Side::inner))
            return survey.wire_radius(link.line) > 0;
        const auto found = meeting(survey.metal(link), lattice[link.direction].link(link.k));
        return std::any_of(found.begin(), found.end(),
                           [&](const Stretch& s) { return s.body == piece.body; });
    };
    for (const Index reach : {0, 2})
        for (Index i = std::max(piece.cell.i - reach, Index{0}); i <= piece.cell.i + reach; ++i)
            for (Index j = piece.cell.j - reach; j <= piece.cell.j + reach; ++j)
                for (const Direction direction : both_directions)
                    for (const int sign : {-1, 1})
                        if (lattice.r.is_point(i) && lattice.z.is_point(j) &&
                            cuts(lattice.link(lattice.wrap({i, j}), direction, sign)))
                            return true;
    return false;
}

void check_seen(const Survey& survey, bool is_metal) {
    const std::vector<Body>& bodies = is_metal ? survey.electrodes : survey.dielectrics;
    const Pieces& pieces = is_metal ? survey.surface : survey.interface;
    std::vector<bool> is_present(bodies.size());
    for (Index k = 0; k < pieces.size(); ++k) {
        const Piece& piece = pieces[k];
        is_present[piece.body] = true;
        // A sliver of dielectric has next to no effect, but one of metal has.
        if (is_metal && !is_seen(survey, piece))
            fail("a part of ", bodies[piece.body].name(), " near r = ", piece.place.r,
                 ", z = ", piece.place.z,
                 " crosses no line between two points, so the grid cannot see it; refine the grid "
                 "there");
    }
    // A dielectric may lie wholly in metal, or share all its surface with others.
    for (Index i = 0; !is_metal && i < survey.lattice.r.count; ++i)
        for (const Stretch& stretch :
             meeting(survey.fill({Direction::z, 0, i}), survey.lattice.z.extent))
            is_present[stretch.body] = true;
    for (const BodyRun& run : is_metal ? survey.metal_runs : survey.dielectric_runs)
        is_present[run.body] = true;
    for (std::size_t k = 0; k < bodies.size(); ++k)
        if (!is_present[k] && bodies[k].is_bounded())
            fail(bodies[k].name(),
                 " has no part in the domain that the grid can see; check its place and "
                 "the units, and that a level set is negative inside the body");
}

} // namespace

void check_placement(const Survey& survey, const Problem& problem) {
    for (const Side side : all_sides) {
        if (survey.lattice.kind(side) == Boundary::free)
            check_free_side(survey, side);
        if (survey.lattice.kind(side) == Boundary::dirichlet)
            check_floating(survey, problem, side);
    }
    check_seen(survey, true);
    check_seen(survey, false);
    Index metal_points = 0;
    for (const BodyRun& run : survey.metal_runs)
        metal_points += run.columns.size();
    if (metal_points == survey.lattice.r.count * survey.lattice.z.count)
        fail("electrodes[0] fills the whole domain, but its level set must be negative only inside "
             "the metal");
}

} // namespace axipoisson::detail
