// The part of a flux near a dielectric's surface that the harmonic mean along its link misses.
//
// Near a smooth surface with normal n and tangent t, D = epsilon E.n and G = E.t are the same on
// both sides, but for surface charge. A link along e, of length L and resistance R, has the fall
//
//     D n.e R + G t.e L
//
// and its face, of area A and with W the integral of epsilon over it, has the flux D n.e A + G t.e
// W. So the flux is A / R times the fall, plus G t.e (W - A L / R). G comes from the falls along
// the links around, by least squares.
#include "bodies/links.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// One link's fall over its resistance is normal D + tangential G.
struct Observation {
    double normal, tangential;
    Form value;
    double weight;
};

} // namespace

Form Links::tangential_flux(GridLink link, const Gap& gap) const {
    const Lattice& lattice = survey.lattice;
    const Direction along = link.direction, beside = across(along);
    const Place centre =
        Place::on(along, lattice[along].face(link.k), lattice[beside].place(link.line));
    const double length = gap.span.length() / equations.unit;
    const double missed = weighted_area(link) - area(link) * length / resistance(link, gap.span);
    if (std::abs(missed) < 1e-12 * weighted_area(link))
        return {};

    // The surface that matters cuts the face or the link. Failing that, it is the nearest.
    std::vector<Crossing> cuts =
        crossings(survey.fill_of_face(link), beside, lattice[along].below_face(link.k),
                  lattice[beside].volume(link.line));
    for (const Crossing& crossing : crossings(link, gap.span))
        cuts.push_back(crossing);
    Place n{0, 0};
    for (const Crossing& cut : cuts)
        n = n + (dot(n, cut.direction) < 0 ? -1 : 1) * cut.direction;
    if (cuts.empty()) {
        const Index piece = survey.interface.nearest(centre, [](const Piece&) { return true; });
        if (piece < 0)
            return {};
        n = survey.interface[piece].normal;
    }
    n = normalized(n);
    const Place t{-n.z, n.r};

    // Links are counted without wrapping here. D is that at this link's lower station.
    const auto wrapped = [&](GridLink other) {
        const Point upper = lattice.wrap(point_on(other.direction, other.k, other.line));
        return lattice.link(upper, other.direction, -1);
    };
    const auto exists = [&](GridLink other) {
        const Ruler& ruler = lattice[other.direction];
        return lattice[across(other.direction)].is_point(other.line) &&
               ruler.is_point(other.k - 1) && ruler.is_point(other.k);
    };
    const auto walk = [&](Direction direction, Index line, Index from, Index to, Form& change) {
        for (Index k = std::min(from, to) + 1; k <= std::max(from, to); ++k) {
            const GridLink step = wrapped({direction, k, line});
            for (const Crossing& crossing : crossings(step, lattice[direction].link(step.k)))
                change.add({Variable::Kind::charge, crossing.piece},
                           (to > from ? 1 : -1) * charge_scale_ * dot(crossing.direction, n));
        }
    };
    const auto observe = [&](GridLink other) {
        const GridLink actual = other == link ? link : wrapped(other);
        const Interval span = lattice[other.direction].link(actual.k);
        const double own = resistance(actual, span), normal = n[other.direction];
        Observation seen{normal, t[other.direction] * span.length() / equations.unit / own, {}, 0};
        seen.value.add(potential_at(lattice.end(actual, -1)), 1 / own)
            .add(potential_at(lattice.end(actual, 1)), -1 / own);

        const Point start = point_on(other.direction, other.k - 1, other.line);
        Form change;
        walk(along, link.line, link.k - 1, index_along(along, start), change);
        walk(beside, index_along(along, start), link.line, index_along(beside, start), change);
        for (const Crossing& crossing : crossings(actual, span))
            change.add({Variable::Kind::charge, crossing.piece},
                       charge_scale_ * dot(crossing.direction, n) *
                           resistance(actual, {crossing.place, span.to}) / own);
        seen.value.add(change, -normal);
        return seen;
    };

    std::vector<Observation> around;
    for (const Direction direction : both_directions)
        for (Index a = -2; a <= 2; ++a)
            for (Index b = -2; b <= 2; ++b) {
                const GridLink other = direction == along
                                           ? GridLink{along, link.k + a, link.line + b}
                                           : GridLink{beside, link.line + b, link.k + a};
                const double offset = direction == along ? 0 : 0.5;
                const double distance =
                    norm({static_cast<double>(a) + offset, static_cast<double>(b) - offset});
                if (distance == 0 || distance > 2.3 || !exists(other) || has_metal(wrapped(other)))
                    continue;
                around.push_back(observe(other));
                around.back().weight = std::exp(-distance * distance);
            }

    // This link's own fall holds exactly, which leaves one free direction for (D, G). On a surface
    // along the grid the flux is then that of a layer.
    const Observation own = observe(link);
    const double epsilon = length / resistance(link, gap.span);
    const double size =
        own.normal * own.normal + own.tangential * own.tangential / (epsilon * epsilon);
    const Place particular{own.normal / size, own.tangential / (epsilon * epsilon) / size};
    const Place freedom{-own.tangential, own.normal};
    Form amplitude;
    double stiffness = 1e-12 * epsilon * epsilon;
    for (const Observation& seen : around) {
        const Place row{seen.normal, seen.tangential};
        const double gain = seen.weight * dot(row, freedom);
        stiffness += gain * dot(row, freedom);
        amplitude.add(seen.value, gain).add(own.value, -gain * dot(row, particular));
    }
    const double factor = t[along] * missed;
    return Form()
        .add(own.value, factor * particular.z)
        .add(amplitude, factor * freedom.z / stiffness)
        .simplify();
}

} // namespace axipoisson::detail
