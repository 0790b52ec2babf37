#include "bodies/surface_field.hpp"

#include "bodies/surface_fit.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

using Kind = Variable::Kind;

// A place as a link counts it, which may be once round periodic ends.
double coordinate_on(const Survey& survey, GridLink link, Place place) {
    const Ruler& ruler = survey.lattice[link.direction];
    const double x = place[link.direction];
    return x + ruler.shift_towards(x, ruler.link(link.k).middle());
}

// From the flux in the nearest gap that the piece faces. It is of first order.
Form field_from_a_gap(Links& links, const Defects& defects, const Piece& piece, bool is_metal) {
    const Survey& survey = links.survey;
    const Lattice& lattice = survey.lattice;
    const Place outside = (is_metal ? survey.surface : survey.interface).just_outside(piece);
    Form field;
    double least = whole_line.to;
    const auto consider = [&](GridLink link, const Gap& gap) {
        const double along = piece.normal[link.direction];
        if (std::abs(along) < 0.3 ||
            (is_metal && (along > 0 ? gap.low : gap.high) != Variable{Kind::electrode, piece.body}))
            return;
        const double x = coordinate_on(survey, link, outside);
        const double place = is_metal ? (along > 0 ? gap.span.from : gap.span.to)
                                      : std::clamp(x, gap.span.from, gap.span.to);
        const Ruler& other = lattice[across(link.direction)];
        const double aside =
            std::remainder(other.place(link.line) - outside[across(link.direction)],
                           other.periodic ? other.extent.length() : whole_line.to);
        const double distance = norm({place - x, aside}) / (along * along);
        if (distance >= least)
            return;
        least = distance;
        Form flux = links.flux_at(link, gap, place);
        flux.add(gap.low, -gap.conductance)
            .add(gap.high, gap.conductance)
            .simplify()
            .add(defects.fall(gap), gap.conductance);
        // A flux along r spreads as it goes, so it takes the area at the surface.
        const double area = link.direction == Direction::r
                                ? std::max(place, 0.5 * piece.place.r) / links.equations.unit *
                                      links.equations.axial.measure[link.line]
                                : links.area(link);
        field = Form().add(
            flux, 1 / (along * area * links.equations.unit * survey.permittivity(piece.outside)));
    };
    for (Index i = piece.cell.i - 1; i <= piece.cell.i + 1; ++i)
        for (Index j = piece.cell.j - 1; j <= piece.cell.j + 1; ++j)
            for (const Direction direction : both_directions)
                for (const int sign : {-1, 1}) {
                    if (!lattice.r.is_point(i) || !lattice.z.is_point(j))
                        continue;
                    const GridLink link = lattice.link(lattice.wrap({i, j}), direction, sign);
                    if (survey.cut_links.contains(link))
                        for (const Gap& gap : links.gaps(link))
                            consider(link, gap);
                }
    return field;
}

// On a layer or a tube, from the fluxes through the two faces of the piece's cell. Between them the
// source takes its share by volume, and what flows along the surface by permittivity.
std::optional<Form> field_from_the_balance(Links& links, const Piece& piece) {
    const Survey& survey = links.survey;
    const Lattice& lattice = survey.lattice;
    const Operator& plain = links.equations;
    const Direction direction = main_direction(piece.normal);
    const Variable potential = links.potential_at(piece.cell);
    const GridLink below = lattice.link(piece.cell, direction, -1),
                   above = lattice.link(piece.cell, direction, 1);
    const bool is_axis = direction == Direction::r && below.k == 0 && lattice.is_axis(Side::inner);
    for (const GridLink link : {below, above})
        if (links.has_metal(link) || survey.meets_bounded_dielectric(link) ||
            (!links.plain(link) && !(is_axis && link == below)))
            return std::nullopt;
    if (potential.kind != Kind::potential)
        return std::nullopt;

    const Interval volume = lattice[direction].volume(index_along(direction, piece.cell));
    const double place = std::clamp(piece.place[direction], volume.from, volume.to);
    const auto measure = [&](Interval part) {
        return part.length() * (direction == Direction::r ? part.middle() : 1);
    };
    const auto weight = [&](Interval part) {
        double sum = measure(part);
        for (const Stretch& stretch : meeting(survey.fill(above), part))
            sum += (survey.permittivity(stretch.body) - 1) *
                   measure({std::max(stretch.from, part.from), std::min(stretch.to, part.to)});
        return sum;
    };
    const double by_volume = measure({volume.from, place}) / measure(volume);
    const double by_weight = weight({volume.from, place}) / weight(volume);

    Form flux;
    if (!is_axis)
        flux.add(links.gaps(below).front().flux(), 1 - by_weight);
    flux.add(links.gaps(above).front().flux(), by_weight);
    const double size = (by_volume - by_weight) * plain.radial.measure[piece.cell.i] *
                        plain.axial.measure[piece.cell.j];
    flux.add(Variable::at(Kind::density, piece.cell), size)
        .add(potential, -size * plain.screening_squared);
    const double outside = survey.interface.just_outside(piece)[direction];
    for (const Pieces::Near& near : survey.interface.around(piece.place, 0)) {
        const Piece& other = survey.interface[near.piece];
        flux.add({Kind::charge, near.piece},
                 links.source_of(other) * ((other.place[direction] < outside ? 1 : 0) - by_weight));
    }
    // A node on a free side has more volume than the grid holds, and no charge on the rest.
    const double area = direction == Direction::z
                            ? links.area(above)
                            : place / plain.unit * plain.axial.measure[piece.cell.j];
    return Form().add(flux, piece.normal[direction] /
                                (area * plain.unit * survey.permittivity(piece.outside)));
}

} // namespace

Form field_on_metal(Links& links, const Defects& defects, Index piece) {
    const Survey& survey = links.survey;
    const Piece& own = survey.surface[piece];
    // No polynomial follows the logarithm round a wire.
    const bool is_wire = survey.lattice.is_axis(Side::inner) &&
                         survey.lattice.r.in_cells(own.place.r) < 2 && own.normal.r > 0.9;
    std::optional<Form> field = is_wire ? std::nullopt : fitted_field(links, true, piece);
    return field ? *field : field_from_a_gap(links, defects, own, true);
}

Form field_on_dielectric(Links& links, const Defects& defects, Index piece) {
    const Piece& own = links.survey.interface[piece];
    std::optional<Form> field =
        links.survey.is_bounded(own.body) ? std::nullopt : field_from_the_balance(links, own);
    if (!field)
        field = fitted_field(links, false, piece);
    return field ? *field : field_from_a_gap(links, defects, own, false);
}

} // namespace axipoisson::detail
