#pragma once

#include "corrections/faces.hpp"
#include "corrections/surface_correction.hpp"
#include "simd/loops.hpp"

namespace axipoisson::detail {

/// The Green's function of the plain equations: a sum over the axial modes, and one over the
/// contour's nodes if there are faces.
class ModalGreensFunction final : public GreensFunction {
  public:
    /// `admittances` are the wall's, for each mode. The last two may be null.
    ModalGreensFunction(const Operator& equations, const AxialBasis& basis,
                        const double* admittances, InstructionSet set, const Faces* faces,
                        const FalseGround* ground)
        : equations_(equations), basis_(basis), admittances_(admittances),
          loops_(kernels_for<Loops>(set)), faces_(faces), ground_(ground) {}

    void evaluate(const PointList& targets, const PointList& sources, const Column& take) override;
    const FalseGround* false_ground() const override { return ground_; }

  private:
    const Operator& equations_;
    const AxialBasis& basis_;
    const double* admittances_;
    const Loops& loops_;
    const Faces* faces_;
    const FalseGround* ground_;
};

} // namespace axipoisson::detail
