#pragma once

#include "radial/mode_factors.hpp"
#include "radial/partition.hpp"
#include "support/table.hpp"

#include <functional>
#include <memory>

namespace axipoisson::detail {

/// The radial systems of all modes. All that it points to must outlive the sweep.
struct RadialSystems {
    const RadialStencil& stencil;
    const Partition& partition;
    Index slots;
    const double* mu;
};

/// The wall's drop for a slot, given its leak. It is called once for each slot, from any thread.
using WallClosure = std::function<double(Index slot, double leak)>;

/// Sources of the first and last rows of the whole system, on top of their blocks'. May be null.
struct SideSources {
    const double *inner = nullptr, *outer = nullptr;
};

/// Solves the radial systems in three steps: each slab's thread gives its blocks to `eliminate`,
/// from the axis out; one thread calls `join`; each slab's thread takes its blocks from
/// `substitute`, from the wall in. Substitution keeps the sources, so the steps can be repeated to
/// add to them.
class Sweep {
  public:
    virtual ~Sweep() = default;

    /// Room for a block's spectra on their way in or out. Substituting into it loses the sources.
    virtual View<double> room(const Block& block) = 0;

    /// In a reduced block, spectra are those of the kept rows.
    /// `upcoming`, unless null, is a block of memory that the caller will need next.
    virtual void eliminate(const Block& block, const BlockSource& source, SideSources sides,
                           bool add, const double* upcoming) = 0;

    /// False if a source is not finite, or has overflowed.
    virtual bool join() = 0;

    virtual void substitute(const Block& block, const BlockSolution& solution,
                            const double* upcoming) = 0;
};

std::unique_ptr<Sweep> make_vector_sweep(const RadialSystems& systems, const WallClosure& closure,
                                         InstructionSet set);

/// One of several equations with one source, and the weight of its solution in their sum.
struct Summand {
    RadialSystems systems;
    WallClosure closure;
    double weight;
};

/// It works in its rooms alone, on one source of spectra: nothing can be added, at the sides or
/// later.
std::unique_ptr<Sweep> make_sum_sweep(const std::vector<Summand>& summands, InstructionSet set);

/// The blocks that such a sweep needs, if no mu exceeds `largest_mu`.
Cut sum_cut(const RadialStencil& stencil, double largest_mu, Range rows);

/// It needs all the rows in one process.
std::unique_ptr<Sweep> make_lapack_sweep(const RadialSystems& systems, const WallClosure& closure);

/// Factors and closes the system of each slot, and shows it to `use`, on the partition's threads.
void factor_modes(const RadialSystems& systems, const WallClosure& closure,
                  const std::function<void(Index slot, const ModeFactors&)>& use);

bool all_finite(const double* values, Index count);

} // namespace axipoisson::detail
