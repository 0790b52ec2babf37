// RadialSolver::vectorized.
//
// All slabs share the factors of the whole system. Each eliminates as if nothing flowed in from the
// slab before. Both recurrences are linear, so `join` can find the true flow into each slab, carry
// it as far as it matters, and then find the solution just past each slab.
#include "radial/sweep.hpp"

#include <algorithm>
#include <array>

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

    View<double> room(const Block& block) override {
        return {values_[block.first - partition_.rows.first], block.size(), systems_.slots,
                values_.stride(), 1};
    }

    void eliminate(const Block& block, const BlockSource& source, SideSources sides, bool add,
                   const double* upcoming) override {
        double* flow = edges_[block.slab];
        if (block.first == partition_.slab_rows(block.slab).first)
            edges_.clear(block.slab, block.slab + 1);
        for (const double* side : {sides.inner, sides.outer})
            if (side != nullptr)
                std::transform(flow, flow + systems_.slots, side, flow, std::plus{});
        SweepRows rows = rows_of(block);
        rows.upcoming = upcoming != nullptr ? upcoming : values_[block.end - partition_.rows.first];
        kernels_->eliminate(rows, source, flow, add);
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
        for_each_member(slabs_, [&](Index member) { share_carrying(member); });
        pass_along(Direction::inward);
        return finite;
    }

    void substitute(const Block& block, const BlockSolution& solution,
                    const double* upcoming) override {
        SweepRows rows = rows_of(block);
        const Index before = partition_.before(block).first - partition_.rows.first;
        rows.upcoming = upcoming != nullptr ? upcoming : values_[before];
        kernels_->substitute(rows, solution, edges_[block.slab]);
    }

  private:
    enum class Direction { outward, inward };

    static constexpr Index piece = 256; // the most slots that are carried together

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

    SweepRows rows_of(const Block& rows) {
        return {rows.size(),
                systems_.slots,
                &systems_.stencil.conductance[rows.first],
                &systems_.stencil.volume[rows.first],
                systems_.mu,
                pivots_[rows.index],
                values_[rows.first - partition_.rows.first],
                values_.stride(),
                nullptr};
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
            for_each_member(slabs_, [&](Index member) {
                const Range lines = Range{0, systems_.slots / line_length}.piece(member, slabs_);
                walk({lines.first * line_length, lines.end * line_length}, hand_over);
            });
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

    // Nothing flows into the innermost slab, and nobody needs the solution in its first row. Its
    // thread shares the work on the next slab.
    void share_carrying(Index member) {
        const Index parts = partition_.rows.first == 0 && member < 2 ? 2 : 1;
        const Index slab = parts == 2 ? 1 : member;
        if (slab < slabs_)
            for (Index first = member % parts * piece; first < systems_.slots;
                 first += parts * piece)
                carry(slab, {first, std::min(first + piece, systems_.slots)});
    }

    // Leaves in the slab's edge the solution in its first row, were that past its last zero.
    void carry(Index slab, Range slots) {
        alignas(64) std::array<double, piece> gain, first;
        std::fill_n(gain.begin(), slots.size(), 1.0);
        std::fill_n(first.begin(), slots.size(), 0.0);
        double* edge = edges_[slab] + slots.first;
        const auto& conductance = systems_.stencil.conductance;
        const double entrance = conductance[partition_.slab_rows(slab).first];
        for (const Block& block : partition_.slabs[slab]) {
            SweepRows rows = rows_of(block);
            rows.slots = slots.size();
            rows.mu += slots.first;
            rows.first_pivots += slots.first;
            rows.values += slots.first;
            // Values are flows over a conductance, which may be far below that of the entrance.
            const double negligible = 1e-18 * std::min(1.0, conductance[block.first] / entrance);
            kernels_->carry(rows, {edge, gain.data(), first.data()}, negligible);
        }
        std::copy_n(first.begin(), slots.size(), edge);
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
