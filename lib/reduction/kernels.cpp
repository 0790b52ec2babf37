// A tile is all components of `lanes` columns: eight vectors, whatever their width. The filters
// have the components as their lanes, and a tile is transposed where the columns must be.
//
// With the inverse pivots p and the links c, the filters are
//
//     y[j] = p[j] (source[j] + c[j] y[j-1])            g[j] = y[j] + p[j] c[j+1] g[j+1]
#include "reduction/kernels.hpp"

#include "simd/vector.hpp"

#define ALWAYS_INLINE [[gnu::always_inline]] inline
#define UNROLLED _Pragma("GCC unroll 8")

namespace axipoisson::detail {
namespace {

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
    return term.inverse_pivots[block.first + (block.steady ? 0 : j % block_columns)];
}

// Each value is broadcast, so any strides will do. A short tile repeats its last column.
template <bool contiguous>
ALWAYS_INLINE void project(const StripPass& pass, const StripRows<const double>& source, Index j,
                           Index count, Tile& tile) {
    UNROLLED for (Vector& sum : tile) sum = Vector{};
    if (source.first == nullptr)
        return;
    const Index stride_z = contiguous ? 1 : source.stride_z;
    for (Index row = 0; row < pass.rows; ++row) {
        const double* values = source.first + row * source.stride_r + j * stride_z;
        UNROLLED for (Index part = 0; part < parts; ++part) {
            const Vector projection = part_of(pass.basis->projections[row], part);
            UNROLLED for (Index column = 0; column < lanes; ++column) tile[part * lanes + column] +=
                values[(column < count ? column : count - 1) * stride_z] * projection;
        }
    }
}

template <bool with_kept_rows>
ALWAYS_INLINE void steady_up(const StripPass& pass, const StripTerm& term, FilterBlock block,
                             Index j, const Tile& tile) {
    Components* const components = term.components + j;
    const double *const inner_row = term.inner, *const outer_row = term.outer;
    UNROLLED for (Index part = 0; part < parts; ++part) {
        const Vector pivot = part_of(term.inverse_pivots[block.first], part);
        const Vector decay = pivot * pass.link[j], gain = pivot * (term.scale * pass.measure[j]);
        const Vector inner = pivot * pass.weight[j] * part_of(pass.basis->inner, part);
        const Vector outer = pivot * pass.weight[j] * part_of(pass.basis->outer, part);
        Vector value = part_of(components[-1], part);
        UNROLLED for (Index column = 0; column < lanes; ++column) {
            Vector source = gain * tile[part * lanes + column];
            if constexpr (with_kept_rows)
                source = chained(outer, outer_row[j + column],
                                 chained(inner, inner_row[j + column], source));
            value = chained(decay, value, source);
            store(components[column].values + part * lanes, value);
        }
    }
}

template <bool with_kept_rows>
ALWAYS_INLINE void general_up(const StripPass& pass, const StripTerm& term, FilterBlock block,
                              Index first, Index count, const Tile& tile) {
    Components* const components = term.components;
    const bool primed = term.primed[first / block_columns] != 0;
    UNROLLED for (Index part = 0; part < parts; ++part) {
        const Vector inner = part_of(pass.basis->inner, part),
                     outer = part_of(pass.basis->outer, part);
        Vector value = part_of(components[first - 1], part);
        UNROLLED for (Index column = 0; column < lanes; ++column) if (column < count) {
            const Index j = first + column;
            const Vector pivot = part_of(inverse_pivots(term, block, j), part);
            Vector source = term.scale * pass.measure[j] * tile[part * lanes + column];
            if constexpr (with_kept_rows)
                source = chained(chained(outer, term.outer[j], inner * term.inner[j]),
                                 pass.weight[j], source);
            if (primed)
                source += part_of(components[j], part);
            value = chained(pivot * pass.link[j], value, pivot * source);
            store(components[j].values + part * lanes, value);
        }
    }
}

template <bool contiguous, bool with_kept_rows>
void filter_up_as(const StripPass& given, StripRows<const double> source, Index first, Index end) {
    const StripPass pass = given;
    Tile tile = {};
    Index j = first;
    for (; j + lanes <= end; j += lanes) {
        prefetch(pass.upcoming, j);
        project<contiguous>(pass, source, j, lanes, tile);
        for (const StripTerm* term = pass.terms; term < pass.terms + pass.term_count; ++term) {
            const FilterBlock block = term->blocks[j / block_columns];
            if (block.steady && term->primed[j / block_columns] == 0)
                steady_up<with_kept_rows>(pass, *term, block, j, tile);
            else
                general_up<with_kept_rows>(pass, *term, block, j, lanes, tile);
        }
    }
    if (j < end)
        project<contiguous>(pass, source, j, end - j, tile);
    for (const StripTerm* term = pass.terms; term < pass.terms + pass.term_count; ++term) {
        if (j < end)
            general_up<with_kept_rows>(pass, *term, term->blocks[j / block_columns], j, end - j,
                                       tile);
        for (Index block = first / block_columns; block * block_columns < end; ++block)
            term->primed[block] = 0;
    }
}

void filter_up(const StripPass& pass, StripRows<const double> source, bool with_kept_rows,
               Index first, Index end) {
    if (source.stride_z == 1)
        (with_kept_rows ? filter_up_as<true, true> : filter_up_as<true, false>)(pass, source, first,
                                                                                end);
    else
        (with_kept_rows ? filter_up_as<false, true> : filter_up_as<false, false>)(pass, source,
                                                                                  first, end);
}

// Filters a tile down. Only its first column is stored, for the next tile to start from.
ALWAYS_INLINE void down(const StripPass& pass, const StripTerm& term, Index first, Index count,
                        Tile& tile) {
    const FilterBlock block = term.blocks[first / block_columns];
    Components* const components = term.components + first;
    UNROLLED for (Index part = 0; part < parts; ++part) {
        Vector value = part_of(components[count], part);
        if (block.steady && count == lanes) {
            const Vector decay = part_of(term.inverse_pivots[block.first], part) * pass.link[first];
            UNROLLED for (Index column = lanes - 1; column >= 0; --column) {
                value = chained(decay, value, part_of(components[column], part));
                tile[part * lanes + column] = value;
            }
        } else {
            UNROLLED for (Index column = lanes - 1; column >= 0; --column) {
                const Index j = first + column;
                if (column < count)
                    value =
                        chained(part_of(inverse_pivots(term, block, j), part) * pass.link[j + 1],
                                value, part_of(components[column], part));
                tile[part * lanes + column] = column < count ? value : Vector{};
            }
        }
        store(components[0].values + part * lanes, value);
    }
}

// Calls step(first column, count) for each tile from the top down. Only the top one may be short.
template <class Step>
ALWAYS_INLINE void for_each_tile_down(const StripPass& pass, Index first, Index end,
                                      const Step& step) {
    Index j = end - (end - first) % lanes;
    if (j < end)
        step(j, end - j);
    while (j > first) {
        j -= lanes;
        prefetch(pass.upcoming, j);
        step(j, lanes);
    }
}

// The sum over the components of a transposed tile, added to `sum`.
ALWAYS_INLINE Vector combined(const Components& factors, const Tile& tile, Vector sum) {
    UNROLLED for (Index k = 0; k < strip_rows; ++k) sum += factors.values[k] * tile[k];
    return sum;
}

void filter_down(const StripPass& given, Index first, Index end) {
    const StripPass pass = given;
    for_each_tile_down(
        pass, first, end, [&](Index j, Index count) __attribute__((always_inline)) {
            for (const StripTerm* term = pass.terms; term < pass.terms + pass.term_count; ++term) {
                Tile tile;
                down(pass, *term, j, count, tile);
                UNROLLED for (Index k = 0; k < strip_rows; ++k) if (k % lanes < count)
                    store(term->components[j + k % lanes].values + k / lanes * lanes, tile[k]);
            }
        });
}

// The kept rows fill whole cache lines, and a short tile adds zeros past their ends.
void hand_on(const StripPass& given, Index first, Index end) {
    const StripPass pass = given;
    for_each_tile_down(
        pass, first, end, [&](Index j, Index count) __attribute__((always_inline)) {
            for (const StripTerm* term = pass.terms; term < pass.terms + pass.term_count; ++term) {
                Tile tile;
                down(pass, *term, j, count, tile);
                transpose_tile(tile);
                const Vector weight = load(pass.weight + j);
                double *const inner = term->inner + j, *const outer = term->outer + j;
                store(inner,
                      load(inner) + weight * combined(pass.result_basis->inner, tile, Vector{}));
                store(outer,
                      load(outer) + weight * combined(pass.result_basis->outer, tile, Vector{}));
            }
        });
}

enum class Layout { by_rows, by_columns, any };

template <Layout layout>
void expand_as(const StripPass& given, StripOffsets offsets, StripRows<double> result, Index first,
               Index end) {
    const StripPass pass = given;
    for_each_tile_down(
        pass, first, end, [&](Index j, Index count) __attribute__((always_inline)) {
            Tile tile;
            down(pass, *pass.terms, j, count, tile);
            for (const StripTerm* term = pass.terms + 1; term < pass.terms + pass.term_count;
                 ++term) {
                Tile more;
                down(pass, *term, j, count, more);
                UNROLLED for (Index k = 0; k < strip_rows; ++k) tile[k] += more[k];
            }
            transpose_tile(tile);
            const Vector along_z = load(offsets.along_z + j);
            const auto row_values = [&](Index row) __attribute__((always_inline)) {
                return combined(pass.result_basis->shapes[row], tile,
                                along_z + offsets.along_r[row]);
            };

            double* const corner = result.first + j * result.stride_z;
            if (layout == Layout::by_rows && count == lanes) {
                for (Index row = 0; row < pass.rows; ++row)
                    store(corner + row * result.stride_r, row_values(row));
            } else if (layout == Layout::by_columns && count == lanes) {
                UNROLLED for (Index part = 0; part < parts; ++part) {
                    Vector square[lanes];
                    UNROLLED for (Index k = 0; k < lanes; ++k) square[k] =
                        row_values(part * lanes + k);
                    transpose(square);
                    UNROLLED for (Index column = 0; column < lanes; ++column)
                        store(corner + column * result.stride_z + part * lanes, square[column]);
                }
            } else {
                for (Index row = 0; row < pass.rows; ++row) {
                    const Vector values = row_values(row);
                    for (Index column = 0; column < count; ++column)
                        corner[row * result.stride_r + column * result.stride_z] = values[column];
                }
            }
        });
}

void expand(const StripPass& pass, StripOffsets offsets, StripRows<double> result, Index first,
            Index end) {
    if (result.stride_z == 1)
        expand_as<Layout::by_rows>(pass, offsets, result, first, end);
    else if (result.stride_r == 1 && pass.rows == strip_rows)
        expand_as<Layout::by_columns>(pass, offsets, result, first, end);
    else
        expand_as<Layout::any>(pass, offsets, result, first, end);
}

constexpr StripKernels table{filter_up, filter_down, hand_on, expand};

} // namespace

const StripKernels* StripKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
