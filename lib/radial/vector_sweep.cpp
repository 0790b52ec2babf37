// RadialSolver::vectorized: the eliminated sources take the place of the spectra.
#include "radial/rooms.hpp"
#include "radial/seams.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

class VectorSweep final : public Sweep, Seams::Carrier {
  public:
    VectorSweep(const RadialSystems& systems, const WallClosure& closure, InstructionSet set)
        : systems_(systems), kernels_(dispatch(set, [](auto tag) { return radial_kernels(tag); })),
          rooms_(systems.partition, systems.slots), seams_(systems, 1) {
        seams_.factor(0, systems, closure);
    }

    View<double> room(const Block& block) override { return rooms_[block]; }

    void eliminate(const Block& block, const BlockSource& source, SideSources sides, bool add,
                   const double* upcoming) override {
        double* flow = seams_.flow_into(block);
        for (const double* side : {sides.inner, sides.outer})
            if (side != nullptr)
                std::transform(flow, flow + systems_.slots, side, flow, std::plus{});
        SweepRows rows = rows_of(block);
        rows.upcoming = upcoming != nullptr ? upcoming : rooms_.after(block);
        kernels_->eliminate(rows, source, flow, add);
    }

    bool join() override { return seams_.join(*this); }

    void substitute(const Block& block, const BlockSolution& solution,
                    const double* upcoming) override {
        SweepRows rows = rows_of(block);
        rows.upcoming =
            upcoming != nullptr ? upcoming : rooms_[systems_.partition.before(block)].data();
        kernels_->substitute(rows, solution, seams_.solution_past(block));
    }

  private:
    SweepRows rows_of(const Block& block) {
        return seams_.rows_of(block, systems_.mu, rooms_[block]);
    }

    void carry(const Block& block, Index equation, Range slots, const Carried& state,
               double negligible) override {
        kernels_->carry(narrowed(rows_of(block), equation, slots), state, negligible);
    }

    RadialSystems systems_;
    const RadialKernels* kernels_;
    Rooms rooms_;
    Seams seams_;
};

} // namespace

std::unique_ptr<Sweep> make_vector_sweep(const RadialSystems& systems, const WallClosure& closure,
                                         InstructionSet set) {
    return std::make_unique<VectorSweep>(systems, closure, set);
}

} // namespace axipoisson::detail
