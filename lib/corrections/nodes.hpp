// Where the contour runs, for each kind of problem.
#pragma once

#include "corrections/face_network.hpp"
#include "exterior/wall.hpp"

namespace axipoisson::detail {

/// gamma(T) is gamma(infinity) / 2 plus the real part of the sum over the nodes of
/// weight gamma(z) (T - z)^-1, where T includes the shift.
struct Node {
    Number z;
    Number wall;                      ///< the admittance that closes T - z
    std::vector<FaceFactors> factors; ///< of weight gamma(z)

    /// The eigenvalue of T, without the shift, whose axial shift is z, and its axial factor.
    Number eigenvalue, axial_factor = 1;
};

/// The path is a vertical line with the eigenvalues of T to its right, and the singularities of
/// gamma to its left. Where the two meet at zero, a constant mode is on the wrong side: that of the
/// axial line becomes one more node, and that of the radial line is left to `PipeMean`.
///
/// At fourth order the axial shift is a Moebius map of T. The path is then a circle round the
/// eigenvalues of T, the resolvents are those of `eigenvalue`, and gamma(infinity) does not enter.
///
/// The nodes fill whole cache lines.
std::vector<Node> make_nodes(const Operator& equations, const FaceNetwork& network,
                             const Wall& wall);

} // namespace axipoisson::detail
