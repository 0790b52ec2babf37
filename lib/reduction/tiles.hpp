// What the kernels of the strips share. Like simd/vector.hpp, each target needs its own copy.
//
// A tile is all components of `lanes` columns: eight vectors, whatever their width. The filters
// have the components as their lanes, and a tile is transposed where the columns must be.
#pragma once

#include "reduction/kernels.hpp"
#include "simd/vector.hpp"

#define ALWAYS_INLINE [[gnu::always_inline]] inline

// With a sanitizer's checks in every copy, the unrolled loops would take minutes to compile.
#ifdef AXIPOISSON_SANITIZED
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 8")
#endif

namespace axipoisson::detail {
namespace { // NOLINT(cert-dcl59-cpp, google-build-namespaces)

constexpr Index parts = strip_rows / lanes;

// The vector for a part of the components in a column is [part * lanes + column]. Once transposed,
// that for a component is [component].
using Tile = Vector[strip_rows];

ALWAYS_INLINE Vector part_of(const Components& components, Index part) {
    return load(components.values + part * lanes);
}

ALWAYS_INLINE void transpose_tile(Tile& tile) {
    UNROLLED for (Index part = 0; part < parts; ++part) transpose(tile + part * lanes);
}

ALWAYS_INLINE void prefetch(const Upcoming& upcoming, Index j) {
    if (upcoming.first != nullptr && j % block_columns == 0)
        for (Index k = 0; k <= strip_rows; ++k)
            prefetch_line(upcoming.first,
                          upcoming.offset + j * upcoming.per_column + k * upcoming.per_line);
}

ALWAYS_INLINE const Components& inverse_pivots(const StripTerm& term, FilterBlock block, Index j) {
    return term.inverse_pivots[block.pivots + (block.settled ? 0 : j % block_columns)];
}

// Sums of more terms than this take the general path throughout.
constexpr Index most_even_terms = 3;

// The blocks around one that are even in every term. If it is not, they begin after it and end
// before.
ALWAYS_INLINE FilterBlock even_blocks(const StripPass& pass, Index block) {
    FilterBlock common = pass.terms->blocks[block];
    for (Index t = 1; t < pass.term_count; ++t) {
        const FilterBlock own = pass.terms[t].blocks[block];
        common.first = own.first > common.first ? own.first : common.first;
        common.settled = common.settled && own.settled;
        common.end = own.end < common.end ? own.end : common.end;
    }
    if (common.first >= common.end || pass.term_count > most_even_terms)
        return {0, static_cast<int>(block + 1), static_cast<int>(block), false};
    return common;
}

// The inverse pivots of one term in an even stretch, from its column `first` on.
struct EvenPivots {
    ALWAYS_INLINE void start(const StripTerm& term, Index first) {
        const FilterBlock block = term.blocks[first / block_columns];
        from = term.inverse_pivots + block.pivots;
        step = block.settled ? 0 : 1;
        origin = first;
    }

    ALWAYS_INLINE Vector at(Index j, Index part) const {
        return part_of(from[(j - origin) * step], part);
    }

    const Components* from;
    Index step, origin;
};

// Calls run(the number of terms, whether all their pivots have settled), as constants.
template <class Run>
ALWAYS_INLINE void with_constants(const StripPass& pass, bool settled, const Run& run) {
    const auto with = [&](auto terms) {
        settled ? run(terms, std::true_type{}) : run(terms, std::false_type{});
    };
    if (pass.term_count == 1)
        with(std::integral_constant<Index, 1>{});
    else if (pass.term_count == 2)
        with(std::integral_constant<Index, 2>{});
    else
        with(std::integral_constant<Index, most_even_terms>{});
}

} // namespace
} // namespace axipoisson::detail
