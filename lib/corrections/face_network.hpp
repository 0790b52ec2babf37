// The faces between the runs of the axial basis, as a network for one radial eigenvalue z.
#pragma once

#include "axial/basis.hpp"
#include "operator/operator.hpp"

#include <complex>
#include <span>

namespace axipoisson::detail {

using Number = std::complex<double>;

/// The half link from the first or the last column of a run to the face there.
struct Contact {
    Index face; ///< -1 for a Dirichlet end of cells, which is grounded in truth
    Index column;
    double conductance;
};

/// The step of Gaussian elimination that removes one face. With periodic ends every face is then
/// linked to the last one, as well as to the next.
struct FaceFactors {
    Number inverse_pivot, to_next, to_last;
};

/// A run with no source acts on its two faces like a link and two shunts. The network's inverse is
/// the matrix gamma(z) of docs/method.md, from currents into the grounded faces to their
/// potentials.
class FaceNetwork {
  public:
    FaceNetwork(const Operator& equations, const AxialBasis& basis);

    Index size() const { return size_; }
    bool is_cyclic() const { return equations_.axial.low.kind == Boundary::periodic; }

    /// Run k has contacts 2 k and 2 k + 1.
    const std::vector<Contact>& contacts() const { return contacts_; }
    Index face_at(Side end) const {
        return (end == Side::bottom ? contacts_.front() : contacts_.back()).face;
    }

    /// The sum of the half links at a face, which is the network's diagonal as z grows.
    double stiffness(Index face) const { return stiffness_[face]; }

    /// The resistance from one face of a run to the other.
    double resistance(Index run) const;

    std::vector<FaceFactors> factor(Number z) const;

    /// The residue of gamma at z = 0, if the line has a constant mode.
    std::vector<FaceFactors> residue() const;

    /// From currents to potentials, in place.
    static void solve(std::span<const FaceFactors> factors, std::span<Number> values);

  private:
    Number end_shunt(Side end, Number z) const;

    const Operator& equations_;
    const AxialBasis& basis_;
    Index size_ = 0;
    std::vector<Contact> contacts_;
    std::vector<double> stiffness_;
};

} // namespace axipoisson::detail
