#include "fourth_order/scheme.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

// The faces or the nodes of a direction, in units of `unit` steps.
std::vector<double> coordinates_of(const EvenLine& direction, double step) {
    std::vector<double> coordinates(direction.size + (direction.on_nodes ? 0 : 1));
    for (Index k = 0; k < std::ssize(coordinates); ++k)
        coordinates[k] = std::max(direction.place(k) - (direction.on_nodes ? 0 : 0.5), 0.0) * step;
    return coordinates;
}

Grid grid_of(const EvenLine& r, const EvenLine& z) {
    std::vector<double> radial = coordinates_of(r, r.step / z.step), axial = coordinates_of(z, 1);
    return r.on_nodes ? Grid::from_nodes(std::move(radial), std::move(axial))
                      : Grid::from_faces(std::move(radial), std::move(axial));
}

// The rows inside a free inner side are not those that the operator would add.
Boundaries without_free_inner_side(Boundaries kinds) {
    if (kinds.inner == Boundary::free)
        kinds.inner = Boundary::neumann;
    return kinds;
}

} // namespace

Scheme::Scheme(const Grid& caller, const Boundaries& kinds, double screening, double azimuthal_mode)
    : r(EvenLine::along_r(caller, kinds, azimuthal_mode)), z(EvenLine::along_z(caller, kinds)),
      grid(grid_of(r, z)),
      equations(grid, without_free_inner_side(kinds),
                {.screening = in_steps(screening), .azimuthal_mode = azimuthal_mode}) {
    equations.order = 4;
    equations.kinds = kinds;
    const double shift = equations.combination.shift,
                 mass = r.step / z.step * (r.step / z.step) / 12;
    equations.combination = {.shift = shift,
                             .radial = 1 - shift * mass,
                             .axial = 1 - shift / 12,
                             .cross = 1.0 / 12 + mass - shift * mass / 12};
    equations.first_column_depth = caller.z(0) / z.step - static_cast<double>(z.given.first);
    equations.margin_rows = r.size - r.given.end;
    if (r.high == Boundary::free)
        equations.outer_margin = std::log(r.place(r.size - 1) / r.side(1));
    set_radial_line();
    for (const Side end : both_ends)
        if (takes_data(end)) {
            on_side(coefficients, end) = end_coefficients(z, outward_sign(end));
            (end == Side::bottom ? equations.axial.low : equations.axial.high).coupling = 1;
        }
}

// A row's weight is found in radial steps, and stored in the operator's unit.
void Scheme::set_radial_line() {
    Line& line = equations.radial;
    const double m = r.azimuthal_mode, step = r.step / z.step;
    line.points = {-r.hidden, r.size};
    line.unknowns = {r.unknowns.first - r.hidden, r.unknowns.end};
    line.conductance = Sequence({line.points.first, line.points.end + 1});
    line.reaction = line.weight = Sequence(line.points);
    line.low.coupling = r.takes_data(-1) ? 1 : 0;
    line.high.coupling = r.takes_data(1) ? 1 : 0;
    line.low.step = line.high.step = step;
    equations.wall_radius = r.place(r.size) - 0.5;

    const Index first = line.unknowns.first, end = line.unknowns.end;
    const auto link = [&](Index k) {
        if (k == first)
            return r.takes_data(-1) ? wall_link(r, -1) : link_to_the_axis(m);
        return k == end && r.takes_data(1) ? wall_link(r, 1) : numerov_link(r.place(k - 1), m);
    };
    for (Index i = first; i < end; ++i) {
        const NumerovLink inward = link(i), outward = link(i + 1);
        double weight = numerov_weight(r.place(i), m, inward, outward);
        for (const Side wall : both_walls)
            if (takes_data(wall) && i == (wall == Side::inner ? first : end - 1)) {
                const WallRow row =
                    wall_row(r, outward_sign(wall), wall == Side::inner ? outward : inward);
                on_side(coefficients, wall) = row.coefficients;
                weight = row.weight;
            }
        line.conductance[i] = inward.conductance;
        line.conductance[i + 1] = outward.conductance;
        line.reaction[i] = inward.reaction + outward.reaction;
        const double neighbours = (i > first ? inward.conductance : 0) +
                                  (i + 1 < end || r.goes_on(1) ? outward.conductance : 0);
        const double diagonal = inward.conductance + outward.conductance + line.reaction[i];
        line.weight[i] = std::max(weight, least_weight(diagonal, neighbours)) * step * step;
    }
    if (m == 0 && r.reaches_the_axis() && line.unknowns.size() >= 3)
        balance_the_axis();
    line.measure = line.weight;
}

// The link between the first two rows is chosen so that their errors for r^4 cancel. Else they
// would act as a line charge, whose field next to the axis is of third order.
void Scheme::balance_the_axis() {
    Line& line = equations.radial;
    const Index first = line.unknowns.first;
    const auto square = [&](Index k) { return r.place(first + k) * r.place(first + k); };
    const double near = r.place(first) + 0.5, far = near + 1, area = line.low.step * line.low.step;

    // Half the flux of r^2 through each of the two links.
    const double outer = far * line.conductance[first + 2];
    const double inner = outer * (8 * square(1) - 4 * far * far + 5.0 / 3) / (16 * near);
    line.conductance[first + 1] = inner / near;
    line.weight[first] = 0.5 * inner * area;
    line.weight[first + 1] = 0.5 * (outer - inner) * area;

    // The term in r^4 is the second divided difference over r^2.
    const double defect = near * (4 * near * near - 8 * square(0) - 5.0 / 3);
    axis.present = r.hidden == 0;
    for (Index k = 0; k < 3; ++k)
        axis.add[k] =
            defect / ((square(k) - square((k + 1) % 3)) * (square(k) - square((k + 2) % 3)));
    axis.add[0] += 1;
    axis.remove = {1 / axis.add[0], -axis.add[1] / axis.add[0], -axis.add[2] / axis.add[0]};
}

// Past the margin of a free side all values are the last one, so its link carries nothing.
MassRow Scheme::mass_row(const EvenLine& direction, Index k) const {
    const Line& line = direction.is_radial ? equations.radial : equations.axial;
    const Range unknowns = direction.unknowns;
    const double step = direction.step / z.step, share = step * step / (12 * line.weight[k]);
    MassRow row{k - 1, k + 1, share * line.conductance[k], share * line.conductance[k + 1],
                share * line.reaction[k]};
    const auto close = [&](int outward, Index& neighbour, double& from_it) {
        if (direction.low == Boundary::periodic) {
            neighbour = outward < 0 ? unknowns.end - 1 : unknowns.first;
            return;
        }
        row.loss += direction.goes_on(outward) ? 0 : from_it;
        from_it = 0;
        neighbour = k;
    };
    if (k == unknowns.first)
        close(-1, row.below, row.from_below);
    if (k == unknowns.end - 1)
        close(1, row.above, row.from_above);
    return row;
}

} // namespace axipoisson::detail
