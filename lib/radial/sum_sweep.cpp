// Several equations with one source. Only the source is stored, with each equation's flow into each
// block, since eliminating a block twice is cheaper than a table for each equation.
#include "radial/rooms.hpp"
#include "radial/seams.hpp"
#include "radial/sum_kernels.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

class SumSweep final : public Sweep, Seams::Carrier {
  public:
    SumSweep(const std::vector<Summand>& summands, InstructionSet set)
        : slots_(summands.front().systems.slots), columns_(std::ssize(summands) * slots_),
          kernels_(dispatch(set, [](auto tag) { return sum_kernels(tag); })), mu_(columns_),
          rooms_(summands.front().systems.partition, slots_),
          first_flows_(summands.front().systems.partition.block_count, columns_),
          seams_(summands.front().systems, std::ssize(summands)) {
        for (const auto& [systems, closure, weight] : summands) {
            const Index equation = std::ssize(weights_);
            std::copy_n(systems.mu, slots_, &mu_[equation * slots_]);
            seams_.factor(equation, systems, closure);
            weights_.push_back(weight);
        }
    }

    View<double> room(const Block& block) override { return rooms_[block]; }

    void eliminate(const Block& block, const BlockSource& source, SideSources, bool,
                   const double*) override {
        double* flows = seams_.flow_into(block);
        std::copy_n(flows, columns_, first_flows_[block.index]);
        kernels_->eliminate(rows_of(block), terms_of(block), source, flows);
    }

    bool join() override { return seams_.join(*this); }

    void substitute(const Block& block, const BlockSolution& solution, const double*) override {
        kernels_->substitute(rows_of(block), terms_of(block), solution.mixing,
                             seams_.solution_past(block));
    }

  private:
    SweepRows rows_of(const Block& block) {
        return seams_.rows_of(block, mu_.data(), rooms_[block]);
    }

    Terms terms_of(const Block& block) {
        return {std::ssize(weights_), weights_.data(), first_flows_[block.index]};
    }

    void carry(const Block& block, Index equation, Range slots, const Carried& state,
               double negligible) override {
        const Terms term{1, &weights_[equation],
                         first_flows_[block.index] + equation * slots_ + slots.first};
        kernels_->carry(narrowed(rows_of(block), equation, slots), term, state, negligible);
    }

    Index slots_, columns_;
    const SumKernels* kernels_;
    std::vector<double> weights_;
    Row mu_;
    Rooms rooms_;
    Table first_flows_;
    Seams seams_;
};

} // namespace

// The kernels multiply the source with a solution that grows through the block.
Cut sum_cut(const RadialStencil& stencil, double largest_mu, Range rows) {
    const double* c = stencil.conductance.data();
    const Cut longest = plain_cut(rows);
    double growth = 1;
    for (Index i = rows.first; i < longest.end; ++i) {
        growth *= 1 + (largest_mu * stencil.volume[i] + c[i]) / c[i + 1];
        if (growth > 1e40 && i > rows.first)
            return {i, false};
    }
    return longest;
}

std::unique_ptr<Sweep> make_sum_sweep(const std::vector<Summand>& summands, InstructionSet set) {
    return std::make_unique<SumSweep>(summands, set);
}

} // namespace axipoisson::detail
