#include "bodies/links.hpp"

#include "bodies/surface_fit.hpp"

#include <algorithm>
#include <numbers>

namespace axipoisson::detail {
namespace {

using Kind = Variable::Kind;

Interval common_part(Interval a, Interval b) {
    return {std::max(a.from, b.from), std::max(std::min(a.to, b.to), std::max(a.from, b.from))};
}

// Far from a line charge on the axis, the plain equations give the true logarithm if the first
// point off the axis is taken to stand at this multiple of its radius.
double effective_radius(bool on_nodes) {
    return on_nodes ? 0.25 * std::exp(2 - std::numbers::egamma)
                    : 2 * std::exp(-std::numbers::egamma);
}

} // namespace

Links::Links(const Survey& grid_survey, const Operator& plain, double source_scale)
    : survey(grid_survey), equations(plain), charge_scale_(-source_scale * plain.unit) {}

Variable Links::potential_at(Point station) const {
    if (const std::optional<Side> side = survey.lattice.side_of(station)) {
        const bool is_dirichlet = survey.lattice.kind(*side) == Boundary::dirichlet;
        const bool is_axis =
            station.i == 0 && equations.radial.unknowns.first == 1 && equations.on_axis;
        return is_dirichlet && !is_axis ? Variable{Kind::datum, static_cast<Index>(*side),
                                                   is_radial(*side) ? station.j : station.i}
                                        : Variable{};
    }
    return station.i < equations.radial.unknowns.first ? Variable{}
                                                       : Variable::at(Kind::potential, station);
}

double Links::area(GridLink link) const {
    return link.direction == Direction::z ? equations.radial.measure[link.line]
                                          : survey.lattice.r.face(link.k) / equations.unit *
                                                equations.axial.measure[link.line];
}

double Links::weighted_area(GridLink link) const {
    const Interval face = survey.lattice[across(link.direction)].volume(link.line);
    double sum = area(link);
    for (const Stretch& stretch : meeting(survey.fill_of_face(link), face))
        sum += (survey.permittivity(stretch.body) - 1) *
               survey.lattice.area(link, common_part(stretch, face)) / equations.unit /
               equations.unit;
    return sum;
}

double Links::resistance(GridLink link, Interval part) const {
    double sum = 0, done = part.from;
    for (const Stretch& stretch : meeting(survey.fill(link), part)) {
        const Interval inside = common_part(stretch, part);
        sum += (inside.from - done) + inside.length() / survey.permittivity(stretch.body);
        done = inside.to;
    }
    return (sum + (part.to - done)) / equations.unit;
}

bool Links::has_metal(GridLink link) const {
    const Lattice& lattice = survey.lattice;
    return !meeting(survey.metal(link), lattice[link.direction].link(link.k)).empty() ||
           survey.electrode_at(lattice.end(link, -1)) != no_body ||
           survey.electrode_at(lattice.end(link, 1)) != no_body;
}

std::optional<Gap> Links::plain(GridLink link) const {
    const Lattice& lattice = survey.lattice;
    const Ruler& ruler = lattice[link.direction];
    const bool is_radial_link = link.direction == Direction::r;
    const Line& line = is_radial_link ? equations.radial : equations.axial;
    const double weight = (is_radial_link ? equations.axial : equations.radial).weight[link.line];
    Gap gap{ruler.link(link.k), potential_at(lattice.end(link, -1)),
            potential_at(lattice.end(link, 1)), weight * line.conductance[link.k]};
    if (ruler.is_point(link.k - 1) && ruler.is_point(link.k))
        return gap;

    const int outward = link.k == 0 ? -1 : 1;
    const Side side = side_at(link.direction, outward);
    if (lattice.is_axis(side) || lattice.kind(side) == Boundary::free)
        return std::nullopt;
    if (lattice.kind(side) == Boundary::dirichlet)
        return lattice.on_nodes ? std::nullopt : std::optional(gap);
    gap.slope = {Kind::datum, static_cast<Index>(side), link.line};
    gap.extra.add(*gap.slope, -outward * weight * equations.terminal(side).coupling);
    return gap;
}

const std::vector<Gap>& Links::gaps(GridLink link) const {
    auto entry = gaps_.find(link);
    if (entry == gaps_.end())
        entry = gaps_.emplace(link, find_gaps(link)).first;
    return entry->second;
}

const Gap* Links::gap_at_end(GridLink link, int sign) const {
    const std::vector<Gap>& all = gaps(link);
    if (all.empty())
        return nullptr;
    const Gap& gap = sign < 0 ? all.front() : all.back();
    return (sign < 0 ? gap.low : gap.high).kind == Kind::electrode ? nullptr : &gap;
}

std::vector<Gap> Links::find_gaps(GridLink link) const {
    const Lattice& lattice = survey.lattice;
    const Interval whole = lattice[link.direction].link(link.k);
    const bool is_wire = link == survey.wire_link(link.line) && survey.wire_radius(link.line) > 0 &&
                         equations.azimuthal_mode == 0;
    if (!plain(link) && !is_wire)
        return {};

    Stretches metal;
    const auto add_station = [&](int sign, double place) {
        if (const Index electrode = survey.electrode_at(lattice.end(link, sign));
            electrode != no_body)
            metal.push_back({{place, place}, electrode});
    };
    add_station(-1, whole.from);
    for (const Stretch& stretch : meeting(survey.metal(link), whole))
        metal.push_back({common_part(stretch, whole), stretch.body});
    add_station(1, whole.to);

    std::vector<Gap> found;
    Variable low = potential_at(lattice.end(link, -1));
    double done = whole.from;
    const auto add_gap = [&](double end, Variable high) {
        const bool ends_on_a_point = low.kind == Kind::potential || high.kind == Kind::potential;
        if (metal.empty() || end - done > (ends_on_a_point ? 0 : touching * whole.length()))
            found.push_back(make_gap(link, {done, end}, low, high));
    };
    for (const Stretch& stretch : metal) {
        add_gap(stretch.from, {Kind::electrode, stretch.body});
        low = {Kind::electrode, stretch.body};
        done = stretch.to;
    }
    add_gap(whole.to, potential_at(lattice.end(link, 1)));

    if (is_wire && !found.empty() && found.front().span.to == whole.to) {
        Gap& gap = found.front();
        const double epsilon = gap.span.length() / equations.unit / resistance(link, gap.span);
        gap.conductance = epsilon * equations.axial.measure[link.line] /
                          std::log(effective_radius(lattice.on_nodes) * whole.to / gap.span.from);
    }
    return found;
}

Gap Links::make_gap(GridLink link, Interval span, Variable low, Variable high) const {
    const Ruler& ruler = survey.lattice[link.direction];
    const std::optional<Gap> whole = plain(link);
    const bool is_bounded = survey.meets_bounded_dielectric(link);
    if (whole && whole->slope && (link.k == 0 ? low : high).kind != Kind::electrode) {
        const Form given =
            is_bounded ? Form(*whole->slope, -equations.unit * weighted_area(link)) : whole->extra;
        return {span, low, high, 0, given, whole->slope};
    }

    // Along a layer or a tube the plain weights hold the permittivity.
    const Interval all = ruler.link(link.k);
    const double own = resistance(link, span);
    Gap gap{span, low, high, area(link) / own};
    if (!is_bounded && whole && span.from == all.from && span.to == all.to && !whole->slope) {
        gap.conductance = whole->conductance;
    } else if (!is_bounded) {
        const Line& other = link.direction == Direction::r ? equations.axial : equations.radial;
        if (other.weight[link.line] != other.measure[link.line])
            gap.conductance = area(link) * (other.weight[link.line] / other.measure[link.line]) /
                              (span.length() / equations.unit);
    }

    const bool is_oblique = is_bounded && !has_metal(link) && survey.cut_links.contains(link);
    if (is_oblique)
        if (const std::optional<Form> excess = fitted_excess_flux(*this, link, gap.conductance)) {
            gap.extra = *excess;
            return gap;
        }

    // A charge changes the flux, but not the fall of the potential from end to end.
    const double face = ruler.below_face(link.k);
    for (const Crossing& crossing : crossings(link, span)) {
        const double share = resistance(link, {crossing.place, span.to}) / own;
        gap.extra.add({Kind::charge, crossing.piece},
                      jump_of_flux(link, crossing) * ((crossing.place <= face ? 1 : 0) - share));
    }
    if (is_bounded && span.contains(face))
        gap.extra.add(charges_across_face(link));
    if (is_oblique)
        gap.extra.add(tangential_flux(link, gap));
    return gap;
}

Form Links::flux_at(GridLink link, const Gap& gap, double place) const {
    const double face = survey.lattice[link.direction].below_face(link.k);
    Form flux = gap.flux();
    for (const Crossing& crossing : crossings(link, gap.span))
        flux.add({Kind::charge, crossing.piece},
                 jump_of_flux(link, crossing) *
                     ((crossing.place <= place ? 1 : 0) - (crossing.place <= face ? 1 : 0)));
    return flux;
}

std::vector<Crossing> Links::crossings(const Stretches& fill, Direction direction, double at,
                                       Interval part) const {
    std::vector<Crossing> found;
    const auto add = [&](double place, Index below, Index above) {
        // A face that two dielectrics share belongs to the first.
        const Index owner = below == no_body   ? above
                            : above == no_body ? below
                                               : std::min(below, above);
        if (below == above || place <= part.from || place > part.to)
            return;
        const double sign = owner == below ? 1 : -1;
        const Index piece =
            survey.interface.nearest(Place::on(direction, place, at), [&](const Piece& candidate) {
                return candidate.body == owner && sign * candidate.normal[direction] > -0.5;
            });
        if (piece >= 0)
            found.push_back({place, piece, sign * survey.interface[piece].normal});
    };
    const std::span<const Stretch> inside = meeting(fill, part);
    for (std::size_t k = 0; k < inside.size(); ++k) {
        if (k == 0 || inside[k - 1].to < inside[k].from)
            add(inside[k].from, no_body, inside[k].body);
        const bool is_shared = k + 1 < inside.size() && inside[k + 1].from == inside[k].to;
        add(inside[k].to, inside[k].body, is_shared ? inside[k + 1].body : no_body);
    }
    return found;
}

std::vector<Crossing> Links::crossings(GridLink link, Interval part) const {
    return crossings(survey.fill(link), link.direction,
                     survey.lattice[across(link.direction)].beside(link.line), part);
}

// The piece of a layer or a tube is all that lies in the way of its link.
double Links::jump_of_flux(GridLink link, const Crossing& crossing) const {
    const Piece& piece = survey.interface[crossing.piece];
    return survey.is_bounded(piece.body)
               ? charge_scale_ * crossing.direction[link.direction] * area(link)
               : source_of(piece);
}

// Where a charged surface cuts the face, the part beyond it has another flux than the link sees.
Form Links::charges_across_face(GridLink link) const {
    const Lattice& lattice = survey.lattice;
    const Ruler& other = lattice[across(link.direction)];
    const Interval face = other.volume(link.line);
    Form flux;
    for (const Crossing& crossing : crossings(survey.fill_of_face(link), across(link.direction),
                                              lattice[link.direction].below_face(link.k), face)) {
        const bool is_above = crossing.place > other.beside(link.line);
        const double beyond = is_above ? lattice.area(link, {crossing.place, face.to})
                                       : -lattice.area(link, {face.from, crossing.place});
        flux.add({Kind::charge, crossing.piece}, charge_scale_ *
                                                     crossing.direction[link.direction] * beyond /
                                                     equations.unit / equations.unit);
    }
    return flux;
}

} // namespace axipoisson::detail
