#include "operator/side_field.hpp"

#include "operator/side_lines.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

SideValues values_if(bool wanted, const Operator& equations) {
    return wanted ? SideValues(equations.nr(), equations.nz()) : SideValues(0, 0);
}

// The side that another one runs into.
Side side_ahead(Side side, int direction) {
    if (is_radial(side))
        return direction < 0 ? Side::bottom : Side::top;
    return direction < 0 ? Side::inner : Side::outer;
}

} // namespace

SideField::SideField(const Operator& equations)
    : drops(values_if(!equations.on_nodes, equations)),
      sources(values_if(equations.on_nodes, equations)), outermost(values_if(true, equations)),
      next(values_if(equations.on_nodes, equations)), equations_(equations),
      field_(values_if(true, equations)) {}

bool SideField::read_source(const Patch<const double>& f, double scale, double offset) {
    bool finite = true;
    if (!equations_.on_nodes)
        return finite;
    const bool periodic = equations_.kinds.top == Boundary::periodic;
    for (const Side side : all_sides) {
        // The source of a repeated column does not count, nor that on the axis of a mode.
        const bool has_axis = equations_.on_axis && equations_.azimuthal_mode > 0;
        if ((periodic && side == Side::top) || (has_axis && side == Side::inner))
            continue;
        const Range counted = is_radial(side) ? Range{0, equations_.nz() - (periodic ? 1 : 0)}
                                              : Range{has_axis ? 1 : 0, equations_.nr()};
        double* const densities = on_side(sources, side).data();
        for_each_in_line(f, side, line_inside(equations_, side), [&](Index k, double value) {
            densities[k] = counted.contains(k) ? scale * value + offset : 0;
            finite = finite && std::isfinite(densities[k]);
        });
    }
    return finite;
}

void SideField::clear() {
    for_each_shared([](std::vector<double>& line) { std::fill(line.begin(), line.end(), 0.0); });
}

void SideField::read_potential(const Patch<const double>& phi) {
    for (const Side side : all_sides) {
        read_line(equations_, phi, side, 0, outermost);
        if (equations_.on_nodes)
            read_line(equations_, phi, side, 1, next);
    }
}

void SideField::write(const SideValues& data, const FieldPatches& field) {
    // On nodes a side needs the flux through its ends, so those that are given come first.
    for (const Side side : all_sides)
        if (on_side(equations_.kinds, side) == Boundary::neumann)
            std::transform(on_side(data, side).begin(), on_side(data, side).end(),
                           on_side(field_, side).begin(), [](double slope) { return 0 - slope; });
    for (const Side side : all_sides)
        if (on_side(equations_.kinds, side) != Boundary::neumann)
            equations_.on_nodes ? set_on_nodes(side) : set_on_cells(side, on_side(data, side));
    if (equations_.on_axis && equations_.azimuthal_mode > 0)
        set_on_axis();

    for (const Side side : all_sides) {
        const double* const values = on_side(field_, side).data();
        for_each_in_line(is_radial(side) ? field.er : field.ez, side,
                         outward_sign(side) < 0 ? 0 : equations_.across(side).points.end,
                         [values](Index k, double& face) { face = values[k]; });
    }
}

void SideField::set_on_cells(Side side, const std::vector<double>& data) {
    const Line& line = equations_.across(side);
    const int outward = outward_sign(side);
    const double factor = outward * line.inverse_distance[outward < 0 ? 0 : line.points.end];
    const Boundary kind = on_side(equations_.kinds, side);
    const std::vector<double>& own = on_side(outermost, side);
    const std::vector<double>& beyond = kind == Boundary::dirichlet ? data
                                        : outward < 0               ? outermost.top
                                                                    : outermost.bottom;
    std::vector<double>& field = on_side(field_, side);
    if (kind == Boundary::free)
        std::transform(on_side(drops, side).begin(), on_side(drops, side).end(), field.begin(),
                       [factor](double drop) { return factor * drop; });
    else
        for (std::size_t k = 0; k < field.size(); ++k)
            field[k] = factor * (own[k] - beyond[k]);
}

// The potential grows like r^m, so only m = 1 has a finite slope there. Below that it is infinite,
// and the mean slope out to the first point stands for it.
void SideField::set_on_axis() {
    const std::vector<double>& first = equations_.on_nodes ? next.inner : outermost.inner;
    const Line& radial = equations_.radial;
    const double inverse_radius = equations_.on_nodes
                                      ? radial.inverse_distance[1]
                                      : 1 / (equations_.unit * 0.5 * radial.low.step);
    for (std::size_t j = 0; j < first.size(); ++j)
        field_.inner[j] = equations_.azimuthal_mode <= 1 ? -inverse_radius * first[j] : 0;
    for (const Side end : both_ends)
        if (equations_.on_nodes && on_side(equations_.kinds, end) != Boundary::neumann)
            on_side(field_, end)[0] = 0;
}

SideField::Share SideField::share_of(const Line& line, Index k) const {
    if (k > 0 && k < line.points.end - 1)
        return {line.weight[k], line.measure[k], line.reaction[k]};
    const Terminal& terminal = k > 0                         ? line.high
                               : &line == &equations_.radial ? equations_.border(Side::inner)
                                                             : line.low;
    return {terminal.weight, terminal.measure, terminal.reaction};
}

void SideField::set_on_nodes(Side side) {
    std::vector<double>& field = on_side(field_, side);
    const Index last = std::ssize(field) - 1;
    const bool periodic = equations_.kinds.top == Boundary::periodic;
    if (periodic && side == Side::top) {
        const double ratio = equations_.axial.low.permittivity / equations_.axial.high.permittivity;
        std::transform(field_.bottom.begin(), field_.bottom.end(), field.begin(),
                       [ratio](double value) { return ratio * value; });
        return;
    }
    for (Index k = 0; k <= last; ++k) {
        const Side end = side_ahead(side, k == 0 ? -1 : 1);
        const Boundary kind = on_side(equations_.kinds, end);
        // One volume cannot settle the fluxes through both sides of a corner.
        if (is_radial(side) && (k == 0 || k == last) &&
            (kind == Boundary::dirichlet || kind == Boundary::free))
            field[k] = extrapolated_field(side, end);
        else
            field[k] =
                is_radial(side) && periodic && k == last ? field[0] : balancing_field(side, k);
    }
}

// What leaves a side node towards its neighbour along the side, or through the side ahead.
double SideField::flow_along(Side side, Index k, int direction) const {
    const Line& line = equations_.along(side);
    const std::vector<double>& phi = on_side(outermost, side);
    const Index neighbour = k + direction;
    if (neighbour >= 0 && neighbour < line.points.end)
        return line.conductance[std::max(k, neighbour)] * (phi[k] - phi[neighbour]);
    const Side ahead = side_ahead(side, direction);
    if (on_side(equations_.kinds, ahead) == Boundary::periodic)
        return line.conductance[0] * (phi[0] - phi[line.points.end - 2]);
    const Terminal& terminal = equations_.border(ahead);
    return direction * terminal.permittivity * terminal.area * equations_.unit *
           on_side(field_, ahead)[line_inside(equations_, side)];
}

double SideField::balancing_field(Side side, Index k) const {
    const Line &across = equations_.across(side), &along = equations_.along(side);
    const Terminal& terminal = equations_.border(side);
    const int outward = outward_sign(side);
    const Share share = along.low.kind == Boundary::periodic
                            ? Share{along.weight[k], along.measure[k], along.reaction[k]}
                            : share_of(along, k);
    const double phi = on_side(outermost, side)[k];
    const double source = on_side(sources, side)[k] * terminal.measure * share.measure;
    const double lost_along =
        flow_along(side, k, -1) + flow_along(side, k, 1) + share.reaction * phi;
    const double lost_across =
        across.conductance[outward < 0 ? 1 : across.points.end - 1] *
            (phi - on_side(next, side)[k]) +
        (terminal.reaction + equations_.combination.shift * terminal.weight) * phi;
    const double outflow = (source - terminal.weight * lost_along) / share.weight - lost_across;
    return outward * outflow / (terminal.permittivity * terminal.area) / equations_.unit;
}

// From epsilon E on the two faces nearest to the wall.
double SideField::extrapolated_field(Side wall, Side end) const {
    const Line& radial = equations_.radial;
    const std::vector<double>& phi = on_side(outermost, end);
    const auto displacement = [&](Index face) {
        return (phi[face - 1] - phi[face]) /
               (radial.resistance_above[face - 1] + radial.resistance_below[face]);
    };
    const Index near = wall == Side::inner ? 1 : equations_.nr() - 1,
                far = near - outward_sign(wall);
    double value = displacement(near);
    if (equations_.nr() > 2)
        value += (value - displacement(far)) /
                 (1 + radial.inverse_distance[near] / radial.inverse_distance[far]);
    return value / equations_.border(wall).permittivity / equations_.unit;
}

} // namespace axipoisson::detail
