// RadialSolver::vectorized.
//
// All slabs share the factors of the whole system. Each eliminates as if nothing flowed in from the
// slab before. Both recurrences are linear, so `join` can find the true flow into each slab, carry
// it as far as it matters, and then find the solution just past each slab.
#include "radial/sweep.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

class VectorSweep final : public Sweep {
  public:
    VectorSweep(const RadialSystems& systems, const WallClosure& closure, InstructionSet set)
        : systems_(systems), partition_(systems.partition), slabs_(partition_.slab_count()),
          kernels_(dispatch(set, [](auto tag) { return radial_kernels(tag); })),
          values_(partition_.rows.size(), systems.slots, Table::Untouched{}),
          pivots_(partition_.block_count, systems.slots), edges_(slabs_, systems.slots),
          gains_(is_split() ? slabs_ + 2 : 0, systems.slots) {
        for_each_member(slabs_, [&](Index slab) {
            const Range rows = partition_.slab_rows(slab);
            values_.clear(rows.first - partition_.rows.first, rows.end - partition_.rows.first);
        });
        factor_modes(systems, closure,
                     [&](Index slot, const ModeFactors& factors) { keep(slot, factors); });
    }

    void eliminate(const Block& block, const BlockSource& source, SideSources sides,
                   bool add) override {
        double* flow = edges_[block.slab];
        if (block.first == partition_.slab_rows(block.slab).first)
            edges_.clear(block.slab, block.slab + 1);
        for (const double* side : {sides.inner, sides.outer})
            if (side != nullptr)
                std::transform(flow, flow + systems_.slots, side, flow, std::plus{});
        kernels_->eliminate(rows_of(block, block.index), source, flow, add);
    }

    bool join() override {
        // Whatever is not finite stays so to the end of its slab.
        bool finite = true;
        for (Index slab = 0; slab < slabs_; ++slab)
            finite = finite && all_finite(edges_[slab], systems_.slots);
        if (!is_split()) {
            edges_.clear(0, 1);
            return finite;
        }
        pass_along(Direction::outward);
        for_each_member(slabs_, [&](Index member) { carry(member); });
        pass_along(Direction::inward);
        return finite;
    }

    void substitute(const Block& block, double* solution, Index stride, bool add) override {
        kernels_->substitute(rows_of(block, block.index), edges_[block.slab], solution, stride,
                             add);
    }

  private:
    enum class Direction { outward, inward };

    bool is_split() const { return slabs_ > 1 || partition_.neighbours != nullptr; }

    // After those of the slabs: the gain of all our rows, and a row for what passes between slabs.
    double* whole_gain() { return gains_[slabs_]; }
    double* passing() { return gains_[slabs_ + 1]; }

    void keep(Index slot, const ModeFactors& factors) {
        for (const auto& blocks : partition_.slabs)
            for (const Block& block : blocks)
                pivots_[block.index][slot] = 1 / factors.pivot(block.first);
        if (!is_split())
            return;
        whole_gain()[slot] = 1;
        for (Index slab = 0; slab < slabs_; ++slab) {
            const Range rows = partition_.slab_rows(slab);
            double gain = rows.end < systems_.stencil.nr ? 1 : 0;
            for (Index i = rows.first; i < rows.end && gain > 0; ++i)
                gain *= factors.transfer(i);
            gains_[slab][slot] = gain;
            whole_gain()[slot] *= gain;
        }
    }

    SweepRows rows_of(Range rows, Index first_block) {
        return {rows.size(),
                systems_.slots,
                &systems_.stencil.conductance[rows.first],
                &systems_.stencil.volume[rows.first],
                systems_.mu,
                pivots_[first_block],
                values_[rows.first - partition_.rows.first],
                values_.stride()};
    }

    // Replaces what each slab would hand on if it received nothing with what it does receive.
    void pass_along(Direction direction) {
        double* passed = passing();
        const auto walk = [&](Range slots, bool hand_over) {
            for (Index step = 0; step < slabs_; ++step) {
                const Index slab = direction == Direction::outward ? step : slabs_ - 1 - step;
                double* edge = edges_[slab];
                const double* gain = gains_[slab];
                for (Index k = slots.first; k < slots.end; ++k) {
                    const double received = passed[k];
                    passed[k] = edge[k] + gain[k] * received;
                    edge[k] = hand_over ? received : edge[k];
                }
            }
        };
        const auto walk_all = [&](bool hand_over) {
            for_each_member(slabs_, [&](Index member) { walk(share(member, slabs_), hand_over); });
        };
        std::fill_n(passed, systems_.slots, 0.0);
        if (Neighbours* neighbours = partition_.neighbours) {
            walk_all(false);
            if (direction == Direction::outward)
                neighbours->pass_outward(whole_gain(), passed, systems_.slots);
            else
                neighbours->pass_inward(whole_gain(), passed, systems_.slots);
        }
        walk_all(true);
    }

    Range share(Index part, Index parts) const {
        const Range lines = Range{0, systems_.slots / line_length}.piece(part, parts);
        return {lines.first * line_length, lines.end * line_length};
    }

    // Nothing flows into the innermost slab, and nobody needs the solution in its first row.
    void carry(Index slab) {
        const Range range = partition_.slab_rows(slab);
        if (range.first == 0)
            return;
        const auto& blocks = partition_.slabs[slab];
        const double* last_pivots =
            range.end == systems_.stencil.nr ? pivots_[blocks.back().index] : nullptr;
        kernels_->carry(rows_of(range, blocks.front().index), last_pivots, edges_[slab]);
    }

    RadialSystems systems_;
    const Partition& partition_;
    Index slabs_;
    const RadialKernels* kernels_;
    Table values_;
    Table pivots_; // of the first row of each block, reciprocal
    Table edges_;  // for each slab: the flow on the way out, the solution on the way in
    Table gains_;  // for each slab: the product of its transfers
};

} // namespace

std::unique_ptr<Sweep> make_vector_sweep(const RadialSystems& systems, const WallClosure& closure,
                                         InstructionSet set) {
    return std::make_unique<VectorSweep>(systems, closure, set);
}

} // namespace axipoisson::detail
