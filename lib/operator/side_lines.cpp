#include "operator/side_lines.hpp"

namespace axipoisson::detail {

void write_dirichlet_nodes(const Operator& equations, const SideValues& data,
                           const Patch<double>& phi) {
    if (!equations.on_nodes)
        return;
    for (const Side side : all_sides)
        if (on_side(equations.kinds, side) == Boundary::dirichlet)
            for_each_in_line(phi, side, line_inside(equations, side),
                             [&](Index k, double& value) { value = on_side(data, side)[k]; });
    if (equations.on_axis && equations.azimuthal_mode > 0)
        for_each_in_line(phi, Side::inner, 0, [](Index, double& value) { value = 0; });
}

} // namespace axipoisson::detail
