#include "electrodes/conductors.hpp"

#include "support/fail.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

std::vector<Cell> cells_of(const std::vector<Link>& cuts, bool with_neighbours) {
    std::vector<Cell> cells;
    for (const Link& cut : cuts) {
        cells.push_back(cut.cell);
        if (with_neighbours && cut.neighbour)
            cells.push_back(*cut.neighbour);
    }
    return cells;
}

} // namespace

Conductors::Conductors(const std::vector<Electrode>& electrodes, Discretization& space,
                       Equation& equation)
    : space_(space), equation_(equation), surface_(electrodes, space.grid, space.kinds),
      charged_(cells_of(surface_.cuts, false)), probes_(cells_of(surface_.cuts, true)),
      flows_(charged_.cells.size()),
      system_(std::ssize(flows_) + (equation.false_ground() != 0 ? 1 : 0)),
      probed_(probes_.cells.size()), charges_(flows_.size() + 1) {
    for (const Link& cut : surface_.cuts)
        flows_[charged_.find(cut.cell)].push_back(flow_along(cut));
    build_system();
}

Conductors::Flow Conductors::flow_along(const Link& link) const {
    const Index i = link.cell.i, own = probes_.find(link.cell);
    const RadialStencil& stencil = space_.stencil;
    if (link.neighbour) {
        const double full = is_radial(link.side)
                                ? stencil.conductance[std::max(i, link.neighbour->i)]
                                : stencil.volume[i];
        return {&link, own, probes_.find(*link.neighbour), full, full / link.fraction};
    }
    const double half = is_radial(link.side)
                            ? radial_source(space_.grid, Boundary::dirichlet, link.side)
                            : 2 * stencil.volume[i];
    const bool dirichlet = on_side(space_.kinds, link.side) == Boundary::dirichlet;
    return {&link, own, -1, dirichlet ? half : 0, half / link.fraction};
}

double Conductors::side_source(const Link& link, const SideData& data) const {
    if (link.neighbour)
        return 0;
    const auto [i, j] = link.cell;
    const Boundary kind = on_side(space_.kinds, link.side);
    const std::vector<double>& values = on_side(data, link.side);
    return is_radial(link.side) ? radial_source(space_.grid, kind, link.side) * values[j]
                                : space_.stencil.volume[i] *
                                      end_source(kind, link.side, values[i], space_.grid.dz());
}

double Conductors::total_cut(const std::vector<Flow>& flows) {
    double total = 0;
    for (const Flow& flow : flows)
        total += flow.cut;
    return total;
}

// A cell's charge is the sum over its cut links of plain flux - true flux. Each equation is divided
// by its cut conductances, so that it turns into own = electrode as the surface nears the centre.
void Conductors::build_system() {
    struct Use {
        Index equation;
        double weight;
    };
    std::vector<std::vector<Use>> uses(probes_.cells.size());
    const Index count = std::ssize(flows_);
    for (Index cell = 0; cell < count; ++cell) {
        const double scale = 1 / total_cut(flows_[cell]);
        system_(cell, cell) = scale;
        for (const Flow& flow : flows_[cell]) {
            uses[flow.own].push_back({cell, scale * (flow.cut - flow.plain)});
            if (flow.other >= 0)
                uses[flow.other].push_back({cell, scale * flow.plain});
        }
    }
    const auto add = [&](Index probe, Index unknown, double potential) {
        for (const Use& use : uses[probe])
            system_(use.equation, unknown) += use.weight * potential;
    };
    green_function(space_, equation_, probes_, charged_, add);

    if (const double conductance = equation_.false_ground(); conductance != 0) {
        ModeFactors factors(space_.stencil);
        factors.factor(equation_.systems().mu[0]);
        const std::vector<double> response = factors.response(space_.grid.nr() - 1);
        const double level = space_.modes().bottom[0];
        for (Index probe = 0; probe < std::ssize(uses); ++probe)
            add(probe, count, level * response[probes_.cells[probe].i]);
        for (Index cell = 0; cell < count; ++cell)
            system_(count, cell) = -level * response[charged_.cells[cell].i];
        system_(count, count) = 1 / conductance - response.back();
    }
    if (!system_.factor())
        fail("electrodes give a singular capacitance matrix on this grid; refine the grid");
}

void Conductors::measure(const Block& block, Scratch& scratch) {
    if (block.end == space_.grid.nr())
        probed_level_ = scratch.tile[0][0];
    for (Index i = block.first; i < block.end; ++i) {
        const Range probes = probes_.in_row(i);
        double* row = scratch.tile[i - block.first];
        if (probes.size() == 0)
            continue;
        space_.transform.inverse(row, row, scratch.transform);
        equation_.add_offsets(i, row);
        for (Index probe = probes.first; probe < probes.end; ++probe)
            probed_[probe] = row[probes_.cells[probe].j];
    }
}

bool Conductors::spread(const Block& block, Scratch& scratch) const {
    if (charged_.find({block.first, 0}) == charged_.find({block.end, 0}))
        return false;
    scratch.tile.clear(0, block.size());
    for (Index i = block.first; i < block.end; ++i) {
        const Range cells = charged_.in_row(i);
        double* row = scratch.tile[i - block.first];
        for (Index cell = cells.first; cell < cells.end; ++cell)
            row[charged_.cells[cell].j] = charges_[cell] / space_.stencil.volume[i];
        if (cells.size() > 0)
            space_.transform.forward(row, row, scratch.transform);
    }
    return true;
}

bool Conductors::charge(const SideData& data) {
    equation_.probe([this](const Block& block, Scratch& scratch) { measure(block, scratch); });
    for (std::size_t cell = 0; cell < flows_.size(); ++cell) {
        double mismatch = 0;
        for (const Flow& flow : flows_[cell]) {
            const double own = probed_[flow.own], other = flow.other >= 0 ? probed_[flow.other] : 0;
            mismatch += flow.plain * (own - other) - side_source(*flow.link, data) -
                        flow.cut * (own - data.electrodes[flow.link->electrode]);
        }
        charges_[cell] = mismatch / total_cut(flows_[cell]);
    }
    charges_.back() = equation_.false_ground() != 0 ? probed_level_ : 0;
    system_.solve(charges_.data());
    if (!all_finite(charges_.data(), std::ssize(charges_)))
        return false;
    equation_.add_sources(
        [this](const Block& block, Scratch& scratch) { return spread(block, scratch); },
        charges_.back());
    return true;
}

} // namespace axipoisson::detail
