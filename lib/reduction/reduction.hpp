#pragma once

#include "axial/modes.hpp"
#include "radial/partition.hpp"
#include "radial/stencil.hpp"
#include "reduction/kernels.hpp"

namespace axipoisson::detail {

/// One step of cyclic reduction along r, as in Hockney's FACR. Given its two neighbours, a row is
/// one tridiagonal system along z with constant coefficients, and that costs less than its
/// transforms. So every other row of a block passes its source to its neighbours, skips the
/// transforms, and is filled in at the end.
class Reduction {
  public:
    /// `screening` is in units of 1 / dz.
    Reduction(const RadialStencil& stencil, Index nz, Series series, double screening,
              InstructionSet set);

    /// Reduces as many rows as a block holds, unless that would lose digits.
    Cut cut(Range rows) const;

    /// Leaves in the block's kept rows of `to` their own densities and their shares of the skipped
    /// rows'. `to` may be `from`, and `work` is a spare row.
    void share_out(const Block& block, View<const double> from, View<double> to,
                   double* work) const;

    /// Solves for the block's skipped rows of `phi`, given the kept ones. Their density is scale f,
    /// and bottom[i] and top[i] more in the end cells of row i. `f` may be `phi`.
    void fill_in(const Block& block, View<const double> f, double scale, const double* bottom,
                 const double* top, View<double> phi) const;

  private:
    /// The equation of a row, over its volume.
    struct Line {
        RowFilter filter;
        Index reach;     ///< the cells over which a tail decays to nothing; 0 if the row is kept
        double far_tail; ///< decay^(nz - 1)
    };

    RowEnds tails(const Line& line, RowEnds filtered, RowEnds densities) const;

    const RadialStencil& stencil_;
    const ReductionKernels& kernels_;
    Series series_;
    std::vector<Line> lines_;
};

} // namespace axipoisson::detail
