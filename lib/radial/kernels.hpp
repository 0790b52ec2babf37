// The radial recurrences, with the modes as the vector.
#pragma once

#include "simd/dispatch.hpp"
#include "simd/mixing.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The most kept rows in a block. More store fewer pivots; fewer stay in a smaller cache. From 12
/// to 32 the speed is much the same.
inline constexpr Index block_rows = 24;

/// Consecutive rows of the systems of all modes. Only their first pivots are stored. The others are
/// replayed with dpttrf's recurrence, since a division is cheaper than a trip to memory.
struct SweepRows {
    Index count, slots;
    bool reduced; ///< only the even rows have spectra and values, and strides go from one to the
                  ///< next
    const double* conductance; ///< count + 1 faces
    const double* volume;
    const double* mu;
    const double* first_pivots;
    double* values; ///< the eliminated sources, over their pivots
    Index stride;
    const double* upcoming; ///< as many doubles as the block has, to fetch into the cache meanwhile
};

/// For row i of a block: volume[i] (scale spectra[i] + bottom[i] bottom_shape + top[i] top_shape).
struct BlockSource {
    const double* spectra; ///< may be null, or the values themselves
    Index stride;
    const Mixing* mixing; ///< null if the spectra hold their modes
    double scale;
    const double *bottom, *top; ///< may both be null
    const double *bottom_shape, *top_shape;
};

/// Where a block's solution goes; that may be the values themselves.
struct BlockSolution {
    double* spectra;
    Index stride;
    const Mixing* mixing; ///< null to leave modes there
    bool add;             ///< to the modes that are there
};

/// A flow into a slab that is known only after the slab was eliminated, on its way through the
/// blocks.
struct Carried {
    const double* flow;
    double* gain;  ///< the share that reaches the block; 1 at the start
    double* first; ///< the solution in the slab's first row from the rows so far; 0 at the start
};

struct RadialKernels {
    /// `flow` is what elimination hands on: into the first row at entry, out of the last at exit.
    /// With `add`, the result is added to the values.
    void (*eliminate)(const SweepRows&, const BlockSource&, double* flow, bool add);

    /// `next` is the solution in the row past the last at entry, and in the first row at exit.
    void (*substitute)(const SweepRows&, const BlockSolution&, double* next);

    /// Adds to the values what the late flow would have. Modes whose gain is negligible are
    /// skipped.
    void (*carry)(const SweepRows&, const Carried&, double negligible);

    /// The products of a spectrum with two shapes.
    void (*project)(Index slots, const double* spectrum, const double* shape_a,
                    const double* shape_b, double& a, double& b);

    double (*sum)(Index count, const double* row);
};

const RadialKernels* radial_kernels(Baseline);
const RadialKernels* radial_kernels(Avx2);
const RadialKernels* radial_kernels(Avx512);

} // namespace axipoisson::detail
