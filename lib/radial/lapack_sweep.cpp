// RadialSolver::lapack: the sources are gathered mode by mode, and `join` calls dpttrs on each.
#include "radial/sweep.hpp"

#include <algorithm>
#include <atomic>

namespace axipoisson::detail {
namespace {

class LapackSweep final : public Sweep {
  public:
    LapackSweep(const RadialSystems& systems, const WallClosure& closure)
        : systems_(systems), factors_(systems.slots, ModeFactors(systems.stencil)),
          sources_(systems.slots, systems.stencil.nr),
          solutions_(systems.slots, systems.stencil.nr),
          rooms_(std::min(systems.partition.slab_count() * block_rows, systems.stencil.nr),
                 systems.slots) {
        factor_modes(systems, closure,
                     [&](Index slot, const ModeFactors& factors) { factors_[slot] = factors; });
    }

    View<double> room(const Block& block) override {
        const Index first =
            std::min(block.slab * block_rows, systems_.partition.slab_rows(block.slab).first);
        return {rooms_[first], block.size(), systems_.slots, rooms_.stride(), 1};
    }

    void eliminate(const Block& block, const BlockSource& source, SideSources sides, bool add,
                   const double*) override {
        for (Index slot = 0; slot < systems_.slots; ++slot) {
            double* column = sources_[slot] + block.first;
            for (Index i = 0; i < block.size(); ++i) {
                double density = 0;
                if (source.spectra != nullptr)
                    density = source.scale * source.spectra[i * source.stride + slot];
                if (source.bottom != nullptr)
                    density += source.bottom[i] * source.bottom_shape[slot] +
                               source.top[i] * source.top_shape[slot];
                column[i] =
                    (add ? column[i] : 0) + systems_.stencil.volume[block.first + i] * density;
            }
            for (const double* side : {sides.inner, sides.outer})
                if (side != nullptr)
                    column[0] += side[slot];
        }
    }

    bool join() override {
        const Index members = systems_.partition.slab_count(), nr = systems_.stencil.nr;
        std::atomic<bool> finite = true;
        for_each_member(members, [&](Index member) {
            const Range slots = Range{0, systems_.slots}.piece(member, members);
            for (Index slot = slots.first; slot < slots.end; ++slot) {
                std::copy_n(sources_[slot], nr, solutions_[slot]);
                factors_[slot].solve(solutions_[slot]);
                if (!all_finite(solutions_[slot], 1))
                    finite = false;
            }
        });
        return finite;
    }

    void substitute(const Block& block, const BlockSolution& solution, const double*) override {
        for (Index slot = 0; slot < systems_.slots; ++slot)
            for (Index i = 0; i < block.size(); ++i) {
                double& to = solution.spectra[i * solution.stride + slot];
                to = (solution.add ? to : 0) + solutions_[slot][block.first + i];
            }
    }

  private:
    RadialSystems systems_;
    std::vector<ModeFactors> factors_;
    Table sources_, solutions_; // a row for each slot
    Table rooms_;               // a block for each slab
};

} // namespace

std::unique_ptr<Sweep> make_lapack_sweep(const RadialSystems& systems, const WallClosure& closure) {
    return std::make_unique<LapackSweep>(systems, closure);
}

} // namespace axipoisson::detail
