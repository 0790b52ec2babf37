#include "radial/seams.hpp"

#include <algorithm>
#include <array>

namespace axipoisson::detail {

Seams::Seams(const RadialSystems& systems, Index equations)
    : stencil_(systems.stencil), partition_(systems.partition), slabs_(partition_.slab_count()),
      slots_(systems.slots), columns_(equations * slots_),
      pivots_(partition_.block_count, columns_), edges_(slabs_, columns_),
      gains_(is_split() ? slabs_ + 2 : 0, columns_) {}

void Seams::factor(Index equation, const RadialSystems& systems, const WallClosure& closure) {
    factor_modes(systems, closure, [&](Index slot, const ModeFactors& factors) {
        keep(equation * slots_ + slot, factors);
    });
}

void Seams::keep(Index column, const ModeFactors& factors) {
    for (const auto& blocks : partition_.slabs)
        for (const Block& block : blocks)
            pivots_[block.index][column] = factors.pivot(block.first);
    if (!is_split())
        return;
    whole_gain()[column] = 1;
    for (Index slab = 0; slab < slabs_; ++slab) {
        const Range rows = partition_.slab_rows(slab);
        double gain = rows.end < stencil_.nr ? 1 : 0;
        for (Index i = rows.first; i < rows.end && gain > 0; ++i)
            gain *= factors.transfer(i);
        gains_[slab][column] = gain;
        whole_gain()[column] *= gain;
    }
}

SweepRows Seams::rows_of(const Block& block, const double* mu, View<double> values) const {
    const View<double> kept = block.kept(values);
    return {.count = block.size(),
            .slots = slots_,
            .reduced = block.reduced,
            .conductance = &stencil_.conductance[block.first],
            .volume = &stencil_.volume[block.first],
            .mu = mu,
            .first_pivots = pivots_[block.index],
            .values = kept.data(),
            .stride = kept.stride_r(),
            .upcoming = nullptr};
}

double* Seams::flow_into(const Block& block) {
    if (block.first == partition_.slab_rows(block.slab).first)
        edges_.clear(block.slab, block.slab + 1);
    return edges_[block.slab];
}

bool Seams::join(Carrier& carrier) {
    // Whatever is not finite stays so to the end of its slab.
    bool finite = true;
    for (Index slab = 0; slab < slabs_; ++slab)
        finite = finite && all_finite(edges_[slab], columns_);
    if (!is_split()) {
        edges_.clear(0, 1);
        return finite;
    }
    pass_along(Direction::outward);
    for_each_member(slabs_, [&](Index slab) { carry_slab(carrier, slab); });
    pass_along(Direction::inward);
    return finite;
}

// Replaces what each slab would hand on if it received nothing with what it does receive.
void Seams::pass_along(Direction direction) {
    double* passed = passing();
    const auto walk = [&](Range columns, bool hand_over) {
        for (Index step = 0; step < slabs_; ++step) {
            const Index slab = direction == Direction::outward ? step : slabs_ - 1 - step;
            double* edge = edges_[slab];
            const double* gain = gains_[slab];
            for (Index k = columns.first; k < columns.end; ++k) {
                const double received = passed[k];
                passed[k] = edge[k] + gain[k] * received;
                edge[k] = hand_over ? received : edge[k];
            }
        }
    };
    const auto walk_all = [&](bool hand_over) {
        for_each_member(slabs_, [&](Index member) {
            const Range lines = Range{0, columns_ / line_length}.piece(member, slabs_);
            walk({lines.first * line_length, lines.end * line_length}, hand_over);
        });
    };
    std::fill_n(passed, columns_, 0.0);
    if (Neighbours* neighbours = partition_.neighbours) {
        walk_all(false);
        if (direction == Direction::outward)
            neighbours->pass_outward(whole_gain(), passed, columns_);
        else
            neighbours->pass_inward(whole_gain(), passed, columns_);
    }
    walk_all(true);
}

// Nothing flows into the innermost slab, and nobody needs the solution in its first row. Its thread
// could help the next, but moving the rows between their caches may cost more than that saves.
void Seams::carry_slab(Carrier& carrier, Index slab) {
    if (partition_.slab_rows(slab).first == 0)
        return;
    for (Index first = 0; first < slots_; first += piece)
        for (Index equation = 0; equation < columns_ / slots_; ++equation)
            carry(carrier, slab, equation, {first, std::min(first + piece, slots_)});
}

// Leaves in the slab's edge the solution in its first row, were that past its last zero.
void Seams::carry(Carrier& carrier, Index slab, Index equation, Range slots) {
    alignas(64) std::array<double, piece> gain, first;
    std::fill_n(gain.begin(), slots.size(), 1.0);
    std::fill_n(first.begin(), slots.size(), 0.0);
    double* edge = edges_[slab] + equation * slots_ + slots.first;
    const auto& conductance = stencil_.conductance;
    const double entrance = conductance[partition_.slab_rows(slab).first];
    for (const Block& block : partition_.slabs[slab]) {
        // Values are flows over a conductance, which may be far below that of the entrance.
        const double negligible = 1e-18 * std::min(1.0, conductance[block.first] / entrance);
        carrier.carry(block, equation, slots, {edge, gain.data(), first.data()}, negligible);
    }
    std::copy_n(first.begin(), slots.size(), edge);
}

SweepRows narrowed(SweepRows rows, Index equation, Range slots) {
    const Index column = equation * rows.slots + slots.first;
    rows.slots = slots.size();
    rows.mu += column;
    rows.first_pivots += column;
    rows.values += slots.first;
    return rows;
}

} // namespace axipoisson::detail
