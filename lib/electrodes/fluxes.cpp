// The last step of a solve with electrodes: the fluxes into them, and the field on their surface.
#include "electrodes/conductors.hpp"

#include <numbers>

namespace axipoisson::detail {

void Conductors::finish(const SideData& data, View<double> phi, const FieldViews* field,
                        Report& report) const {
    report.electrode_fluxes = ElectrodeFluxes(data.electrodes.size());
    if (field != nullptr)
        clear_field(*field);
    const auto potential = [&](const Flow& flow) { return data.electrodes[flow.link->electrode]; };
    const auto at = [&](Cell cell) { return phi(cell.i, cell.j); };

    // (own - electrode) / distance loses its digits as the distance shrinks; the balance does not.
    for (std::size_t cell = 0; cell < flows_.size(); ++cell) {
        double into_metal = -charges_[cell];
        for (const Flow& flow : flows_[cell]) {
            const Link& link = *flow.link;
            into_metal +=
                flow.plain * (at(link.cell) - (link.neighbour ? at(*link.neighbour) : 0)) -
                side_source(link, data);
        }
        for (const Flow& flow : flows_[cell]) {
            double flux = into_metal;
            for (const Flow& other : flows_[cell])
                flux += other.cut * (potential(other) - potential(flow));
            flux *= flow.cut / total_cut(flows_[cell]);
            report.electrode_fluxes[flow.link->electrode] -= flux;
            if (field != nullptr)
                set_face(*flow.link, flux, *field);
        }
    }

    for (const Link& gap : surface_.gaps) {
        const Flow flow = flow_along(gap);
        double flux = flow.plain * potential(flow) - side_source(gap, data);
        if (flow.plain != 0)
            flux /= gap.fraction;
        report.electrode_fluxes[gap.electrode] += flux;
        if (field != nullptr)
            set_face(gap, flux, *field);
    }

    for (std::size_t electrode = 0; electrode < data.electrodes.size(); ++electrode)
        report.electrode_fluxes[electrode] *= 2 * std::numbers::pi * space_.grid.dz();
    for (const Run& run : surface_.runs)
        for (Index j = run.j_first; j < run.j_end; ++j)
            phi(run.i, j) = data.electrodes[run.electrode];
}

void Conductors::clear_field(const FieldViews& field) const {
    for (const Run& run : surface_.runs) {
        for (Index j = run.j_first; j < run.j_end; ++j)
            field.er(run.i, j) = field.er(run.i + 1, j) = field.ez(run.i, j) = 0;
        field.ez(run.i, run.j_end) = 0;
    }
}

// `flux` leaves the link's cell, in the units of the radial equations.
void Conductors::set_face(const Link& link, double flux, const FieldViews& field) const {
    const Grid& grid = space_.grid;
    const auto [i, j] = link.cell;
    const int sign = outward_sign(link.side);
    const Index step = sign > 0 ? 1 : 0;
    if (is_radial(link.side)) {
        field.er(i + step, j) = sign * flux / grid.r_face(i + step);
        return;
    }
    const double value = sign * flux / (space_.stencil.volume[i] * grid.dz());
    field.ez(i, j + step) = value;
    if (space_.kinds.bottom == Boundary::periodic && (j + step) % grid.nz() == 0)
        field.ez(i, grid.nz() - j - step) = value;
}

} // namespace axipoisson::detail
