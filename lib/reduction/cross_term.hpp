#pragma once

#include "axial/basis.hpp"
#include "operator/combination.hpp"
#include "simd/loops.hpp"

namespace axipoisson::detail {

/// With a cross term, every radial link is multiplied by the matrix radial - cross Z. This applies
/// it to a kept row, on the way into the strips or out of them. The columns are equally spaced.
class CrossTerm {
  public:
    CrossTerm(const Combination& combination, const AxialMatrix& matrix, const Loops& loops)
        : combination_(combination), matrix_(matrix), loops_(loops) {}

    /// The two rows must differ. Sources hold the axial weights.
    void apply_to_potentials(const double* from, double* to) const { apply(from, false, to); }
    void apply_to_sources(const double* from, double* to) const { apply(from, true, to); }

  private:
    void apply(const double* from, bool is_weighted, double* to) const;

    Combination combination_;
    const AxialMatrix& matrix_;
    const Loops& loops_;
};

} // namespace axipoisson::detail
