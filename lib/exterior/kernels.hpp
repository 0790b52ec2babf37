// The vector loops of the free ends. An array over the contour's nodes holds `nodes` real parts and
// then as many imaginary parts; `nodes` and `modes` are whole cache lines.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The matrix i y / (eigenvalue + i y), from modes to nodes. It is computed as it is used.
struct CauchyMatrix {
    Index modes, nodes;
    const double* eigenvalue;
    const double* wall; ///< each mode's conductance through the wall
    const double* inverse_height;
};

/// One complex radial system for each node.
struct NodeSystems {
    Index nr, nodes, stride;
    const double* conductance;
    const double* pivots; ///< reciprocal; a row of them for each radial row
};

struct ExteriorKernels {
    /// plain = C values, and weighted = C (wall values).
    void (*to_nodes)(const CauchyMatrix&, const double* values, double* plain, double* weighted);

    /// values = Re (wall C^T weighted - C^T plain).
    void (*to_modes)(const CauchyMatrix&, const double* weighted, const double* plain,
                     double* values);

    /// Solves all systems for a common real source, plus their own in the first and last rows.
    void (*solve)(const NodeSystems&, const double* source, const double* first, const double* last,
                  double* solutions);

    /// The sum of the products of two arrays.
    double (*dot)(Index count, const double* a, const double* b);
};

const ExteriorKernels* exterior_kernels(Baseline);
const ExteriorKernels* exterior_kernels(Avx2);
const ExteriorKernels* exterior_kernels(Avx512);

} // namespace axipoisson::detail
