// The passes over one strip: up the columns, and then down in one of three ways.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The most rows in a strip, and so the number of its radial components.
inline constexpr Index strip_rows = 8;

/// The passes take columns in blocks of this many, counted from column zero.
inline constexpr Index block_columns = 8;

/// A number for each radial component of a strip.
struct alignas(64) Components {
    double values[strip_rows];
};

/// The solutions q of A q = delta V q with q^T V q = 1, where A is the radial matrix of a strip
/// between grounded kept rows, and V its weights. A short strip's other components are zero.
struct StripBasis {
    Components eigenvalues;
    Components shapes[strip_rows];      ///< q in each row
    Components projections[strip_rows]; ///< q times the row's measure
    Components inner, outer;       ///< q in the first or last row, times the link to the kept row
    Components weights, reactions; ///< the sums of q times these over the rows
};

/// The columns of an even stretch have the same link, weight and measure. Its inverse pivots lie
/// one after another, or if they have settled, all columns share one set.
struct FilterBlock {
    int pivots;     ///< where the block's inverse pivots begin
    int first, end; ///< the blocks of the even stretch that it lies in; zeros if there is none
    bool settled;
};

/// One equation in one strip. Each component g obeys (Z + (delta + shift) w) g = its source, whose
/// L D L^T factors are a first-order filter up the columns and one down.
struct StripTerm {
    const FilterBlock* blocks;
    const Components* inverse_pivots;
    double scale; ///< of the source

    /// Column j is components[j]. A pass starts from the column before its first or after its last.
    Components* components;

    /// For each block, whether `components` holds further sources. The pass up resets it.
    unsigned char* primed;

    /// The kept rows on either side: solutions that the pass up reads, or sources that `hand_on`
    /// adds to.
    double *inner, *outer;
};

/// The rows of a strip in a caller's array, from column zero on.
template <class T> struct StripRows {
    T* first;
    Index stride_r, stride_z;
};

/// Memory that is needed soon: for the block from column j on, the lines at first + offset + j
/// per_column + k per_line for k <= strip_rows. They need not exist, and `first` may be null.
struct Upcoming {
    const double* first;
    Index per_line, per_column, offset;
};

struct StripPass {
    const StripBasis *basis, *result_basis; ///< for the way up, and down
    Index rows;
    const double *link, *weight, *measure; ///< of the axial matrix
    const StripTerm* terms;
    Index term_count;
    Upcoming upcoming;
};

/// A potential along_r[row] + along_z[column] that is added to a strip's. `along_r` may be read for
/// `strip_rows` rows.
struct StripOffsets {
    const double *along_r, *along_z;
};

/// Every pass takes the columns first <= j < end, where `first` begins a block, and `end` ends one
/// or the row.
struct UpKernels {
    /// Projects the source, which may be null, adds the kept rows if asked, and filters up.
    void (*filter_up)(const StripPass& pass, StripRows<const double> source, bool with_kept_rows,
                      Index first, Index end);

    static const UpKernels* of(Baseline);
    static const UpKernels* of(Avx2);
    static const UpKernels* of(Avx512);
};

struct DownKernels {
    /// Each filters down. The first leaves the solution's components in place, the second adds what
    /// flows into the kept rows to their sources, and the third writes the sum of the terms.
    void (*filter_down)(const StripPass& pass, Index first, Index end);
    void (*hand_on)(const StripPass& pass, Index first, Index end);
    void (*expand)(const StripPass& pass, StripOffsets offsets, StripRows<double> result,
                   Index first, Index end);

    static const DownKernels* of(Baseline);
    static const DownKernels* of(Avx2);
    static const DownKernels* of(Avx512);
};

} // namespace axipoisson::detail
