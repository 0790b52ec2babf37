#pragma once

#include "radial/sweep.hpp"

namespace axipoisson::detail {

/// What a vectorized sweep keeps between its blocks and between its slabs. Its rows hold the slots
/// of one equation after those of another.
///
/// All slabs share the factors of the whole system. Each eliminates as if nothing flowed in from
/// the slab before. Both recurrences are linear, so `join` can find the true flow into each slab,
/// carry it as far as it matters, and then find the solution just past each slab.
class Seams {
  public:
    /// Takes a late flow through some slots of a block. The pointers start at the first of them.
    class Carrier {
      public:
        virtual ~Carrier() = default;

        virtual void carry(const Block& block, Index equation, Range slots, const Carried& state,
                           double negligible) = 0;
    };

    Seams(const RadialSystems& systems, Index equations);

    /// Factors the systems of one of the equations.
    void factor(Index equation, const RadialSystems& systems, const WallClosure& closure);

    /// The block's rows for the kernels, with these values. `mu` is that of all the equations.
    SweepRows rows_of(const Block& block, const double* mu, View<double> values) const;

    /// The flow into a block that is next to be eliminated.
    double* flow_into(const Block& block);

    /// False if a flow is not finite.
    bool join(Carrier& carrier);

    /// The solution in the row past a block that is next to be substituted.
    double* solution_past(const Block& block) { return edges_[block.slab]; }

  private:
    enum class Direction { outward, inward };

    static constexpr Index piece = 256; // the most slots that are carried together

    bool is_split() const { return slabs_ > 1 || partition_.neighbours != nullptr; }

    // After those of the slabs: the gain of all our rows, and a row for what passes between slabs.
    double* whole_gain() { return gains_[slabs_]; }
    double* passing() { return gains_[slabs_ + 1]; }

    void keep(Index column, const ModeFactors& factors);
    void pass_along(Direction direction);
    void carry_slab(Carrier& carrier, Index slab);
    void carry(Carrier& carrier, Index slab, Index equation, Range slots);

    const RadialStencil& stencil_;
    const Partition& partition_;
    Index slabs_, slots_, columns_;
    Table pivots_; // of the first row of each block
    Table edges_;  // for each slab: the flow on the way out, the solution on the way in
    Table gains_;  // for each slab: the product of its transfers
};

/// Some slots of one equation, out of the rows of all.
SweepRows narrowed(SweepRows rows, Index equation, Range slots);

} // namespace axipoisson::detail
