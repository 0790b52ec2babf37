// The pass up a strip. With the inverse pivots p and the links c, its filter is
//
//     y[j] = p[j] (source[j] + c[j] y[j-1])
#include "reduction/tiles.hpp"

namespace axipoisson::detail {
namespace {

// tile += factors values, for the columns of a tile. Each value is broadcast, so any stride will
// do.
ALWAYS_INLINE void add_row(const Vector (&factors)[parts], const double* values, Index stride,
                           Index count, Tile& tile) {
    Vector held[parts];
    UNROLLED for (Index part = 0; part < parts; ++part) held[part] = in_register(factors[part]);
    UNROLLED for (Index column = 0; column < lanes; ++column) {
        // A short tile repeats its last column.
        const double value = values[(column < count ? column : count - 1) * stride];
        UNROLLED for (Index part = 0; part < parts; ++part) tile[part * lanes + column] +=
            value * held[part];
    }
}

// The filter of one term in an even stretch, which keeps its state in registers. Settled pivots go
// into its constants.
template <bool settled> struct EvenFilter {
    ALWAYS_INLINE void start(const StripPass& pass, const StripTerm& term, Index first) {
        pivots.start(term, first);
        UNROLLED for (Index part = 0; part < parts; ++part) {
            const Vector pivot = settled ? pivots.at(first, part) : Vector{} + 1;
            decay[part] = pivot * pass.link[first + 1];
            gain[part] = pivot * (term.scale * pass.measure[first]);
            inner[part] = pivot * pass.weight[first] * part_of(pass.basis->inner, part);
            outer[part] = pivot * pass.weight[first] * part_of(pass.basis->outer, part);
            value[part] = part_of(term.components[first - 1], part);
        }
        components = term.components;
        inner_row = term.inner;
        outer_row = term.outer;
    }

    ALWAYS_INLINE void advance(Index j, const Tile& sources) {
        UNROLLED for (Index column = 0; column < lanes; ++column)
            UNROLLED for (Index part = 0; part < parts; ++part) {
            const Vector source = sources[part * lanes + column];
            if constexpr (settled) {
                value[part] = chained(decay[part], value[part], source);
            } else {
                const Vector pivot = pivots.at(j + column, part);
                value[part] = chained(pivot * decay[0], value[part], pivot * source);
            }
            store(components[j + column].values + part * lanes, value[part]);
        }
    }

    ALWAYS_INLINE void add_kept_rows(Index j, Tile& tile) const {
        add_row(inner, inner_row + j, 1, lanes, tile);
        add_row(outer, outer_row + j, 1, lanes, tile);
    }

    Vector decay[parts], gain[parts], inner[parts], outer[parts], value[parts];
    EvenPivots pivots;
    Components* components;
    const double *inner_row, *outer_row;
};

enum class Source { none, contiguous, strided };

template <Source kind, bool with_kept_rows, Index terms, bool settled>
[[gnu::noinline]] void even_up(const StripPass& pass, StripRows<const double> source, Index first,
                               Index end) {
    EvenFilter<settled> filters[terms];
    UNROLLED for (Index t = 0; t < terms; ++t) filters[t].start(pass, pass.terms[t], first);

    // A lone term's gain goes into the projection. The rows that a short strip lacks project to
    // zero.
    Vector projections[strip_rows][parts];
    const double* rows[strip_rows] = {};
    for (Index row = 0; kind != Source::none && row < strip_rows; ++row) {
        rows[row] = source.first + (row < pass.rows ? row : 0) * source.stride_r;
        for (Index part = 0; part < parts; ++part)
            projections[row][part] = part_of(pass.basis->projections[row], part) *
                                     (terms == 1 ? filters[0].gain[part] : Vector{} + 1);
    }
    const Upcoming upcoming = pass.upcoming;
    const Index stride = kind == Source::contiguous ? 1 : source.stride_z;
    for (Index j = first; j < end; j += lanes) {
        if constexpr (kind == Source::strided)
            prefetch(upcoming, j);
        Tile tile = {};
        if constexpr (kind != Source::none)
            UNROLLED for (Index row = 0; row < strip_rows; ++row)
                add_row(projections[row], rows[row] + j * stride, stride, lanes, tile);
        UNROLLED for (Index t = 0; t < terms; ++t) {
            Tile sources;
            UNROLLED for (Index k = 0; k < strip_rows; ++k) sources[k] =
                terms == 1 ? tile[k] : filters[t].gain[k / lanes] * tile[k];
            if constexpr (with_kept_rows)
                filters[t].add_kept_rows(j, sources);
            filters[t].advance(j, sources);
        }
    }
}

template <bool with_kept_rows>
ALWAYS_INLINE void general_up(const StripPass& pass, const StripTerm& term, Index first,
                              Index count, const Tile& tile) {
    Components* const components = term.components;
    const FilterBlock block = term.blocks[first / block_columns];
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

template <Source kind, bool with_kept_rows>
ALWAYS_INLINE void tile_up(const StripPass& pass, const StripRows<const double>& source, Index j,
                           Index count) {
    const Index stride = kind == Source::contiguous ? 1 : source.stride_z;
    Tile tile = {};
    for (Index row = 0; kind != Source::none && row < pass.rows; ++row) {
        Vector projection[parts];
        UNROLLED for (Index part = 0; part < parts; ++part) projection[part] =
            part_of(pass.basis->projections[row], part);
        add_row(projection, source.first + row * source.stride_r + j * stride, stride, count, tile);
    }
    for (const StripTerm* term = pass.terms; term < pass.terms + pass.term_count; ++term)
        general_up<with_kept_rows>(pass, *term, j, count, tile);
}

// Where the stretch from a block on ends that is even and has no further sources.
ALWAYS_INLINE Index even_end(const StripPass& pass, Index block, Index limit) {
    Index end = even_blocks(pass, block).end;
    end = end < limit ? end : limit;
    for (const StripTerm* term = pass.terms; end > block && term < pass.terms + pass.term_count;
         ++term)
        if (const void* primed = __builtin_memchr(term->primed + block, 1, end - block))
            end = static_cast<const unsigned char*>(primed) - term->primed;
    return end;
}

template <Source kind, bool with_kept_rows>
void filter_up_as(const StripPass& given, StripRows<const double> source, Index first, Index end) {
    const StripPass pass = given;
    for (Index j = first; j < end;) {
        const Index block = j / block_columns;
        Index stop = even_end(pass, block, end / block_columns) * block_columns;
        if (stop > j) {
            with_constants(pass, even_blocks(pass, block).settled, [&](auto terms, auto settled) {
                even_up<kind, with_kept_rows, terms.value, settled.value>(given, source, j, stop);
            });
            j = stop;
            continue;
        }
        prefetch(pass.upcoming, j);
        for (stop = j + block_columns < end ? j + block_columns : end; j + lanes <= stop;
             j += lanes)
            tile_up<kind, with_kept_rows>(pass, source, j, lanes);
        if (j < stop)
            tile_up<kind, with_kept_rows>(pass, source, j, stop - j);
        for (const StripTerm* term = pass.terms; term < pass.terms + pass.term_count; ++term)
            term->primed[block] = 0;
        j = stop;
    }
}

template <Source kind>
void filter_up_from(const StripPass& pass, StripRows<const double> source, bool with_kept_rows,
                    Index first, Index end) {
    (with_kept_rows ? filter_up_as<kind, true> : filter_up_as<kind, false>)(pass, source, first,
                                                                            end);
}

void filter_up(const StripPass& pass, StripRows<const double> source, bool with_kept_rows,
               Index first, Index end) {
    const auto run = source.first == nullptr ? filter_up_from<Source::none>
                     : source.stride_z == 1  ? filter_up_from<Source::contiguous>
                                             : filter_up_from<Source::strided>;
    run(pass, source, with_kept_rows, first, end);
}

constexpr UpKernels table{filter_up};

} // namespace

const UpKernels* UpKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
