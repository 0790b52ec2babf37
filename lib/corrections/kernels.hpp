// The sums and solves of the faces' correction, with the contour's nodes as the vectors.
//
// An array of complex numbers for the nodes holds all real parts, and then all imaginary ones.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// Factors are stored for this many nodes together: their real parts, then their imaginary ones.
inline constexpr Index node_group = 8;

/// The entries 1 / (eigenvalue + z). Both counts fill whole cache lines.
struct CauchyMatrix {
    Index modes, nodes;
    const double *eigenvalue, *wall; ///< of each mode
    const double *real_part, *height;
    const double* scale; ///< keeps the square of a node's entries in range
};

/// A source profile[row] factors[node] at one face.
struct SourceByNode {
    Index face;
    const double *profile, *factors;
};

struct NodeSystems {
    Index rows, faces, nodes;
    bool cyclic;
    const double* conductance;
    const double* inverse_pivots; ///< [group][row]
    const double* network;        ///< [group][face][the three of FaceFactors]
};

struct NodeSources {
    const double* common; ///< [row][face], for all nodes
    const SourceByNode* further;
    Index further_count;
    const double* last_row; ///< [face][node]
};

struct FaceKernels {
    /// The products with `values`, and with `values` times the modes' wall admittances.
    void (*to_nodes)(const CauchyMatrix& matrix, const double* values, double* plain,
                     double* weighted);

    /// The real part of the transposed product with wall `plain` - `weighted`.
    void (*to_modes)(const CauchyMatrix& matrix, const double* plain, const double* weighted,
                     double* values);

    /// Solves along r for every node and face, applies the networks, and sums the real parts over
    /// the nodes into potentials[row][face]. It adds the last row's solution to
    /// on_wall[face][node], and applies the networks to that too. `work` holds 3 node_group (rows +
    /// 2) faces numbers.
    void (*solve)(const NodeSystems& systems, const NodeSources& sources, double* potentials,
                  double* on_wall, double* work);

    static const FaceKernels* of(Baseline);
    static const FaceKernels* of(Avx2);
    static const FaceKernels* of(Avx512);
};

} // namespace axipoisson::detail
