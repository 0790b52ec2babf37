// The passes down a strip. With the inverse pivots p and the links c, their filter is
//
//     g[j] = y[j] + p[j] c[j+1] g[j+1]
#include "reduction/tiles.hpp"

namespace axipoisson::detail {
namespace {

// The filter of one term in an even stretch, which keeps its state in registers.
template <bool settled> struct EvenFilter {
    ALWAYS_INLINE void start(const StripPass& pass, const StripTerm& term, Index first, Index end) {
        components = term.components;
        pivots.start(term, first);
        UNROLLED for (Index part = 0; part < parts; ++part) {
            decay[part] = (settled ? pivots.at(first, part) : Vector{} + 1) * pass.link[first + 1];
            value[part] = part_of(components[end], part);
        }
    }

    template <bool adds> ALWAYS_INLINE void advance(Index j, Tile& tile) {
        UNROLLED for (Index column = lanes - 1; column >= 0; --column)
            UNROLLED for (Index part = 0; part < parts; ++part) {
            const Vector factor = settled ? decay[part] : decay[0] * pivots.at(j + column, part);
            value[part] = factor * value[part] + part_of(components[j + column], part);
            Vector& result = tile[part * lanes + column];
            result = adds ? result + value[part] : value[part];
        }
    }

    ALWAYS_INLINE void finish(Index first) const {
        UNROLLED for (Index part = 0; part < parts; ++part)
            store(components[first].values + part * lanes, value[part]);
    }

    Vector decay[parts], value[parts];
    EvenPivots pivots;
    Components* components;
};

// Filters any tile. Only its first column is stored, for the next tile to start from.
ALWAYS_INLINE void general_down(const StripPass& pass, const StripTerm& term, Index first,
                                Index count, Tile& tile) {
    const FilterBlock block = term.blocks[first / block_columns];
    Components* const components = term.components + first;
    UNROLLED for (Index part = 0; part < parts; ++part) {
        Vector value = part_of(components[count], part);
        UNROLLED for (Index column = lanes - 1; column >= 0; --column) {
            const Index j = first + column;
            if (column < count)
                value = chained(part_of(inverse_pivots(term, block, j), part) * pass.link[j + 1],
                                value, part_of(components[column], part));
            tile[part * lanes + column] = column < count ? value : Vector{};
        }
        store(components[0].values + part * lanes, value);
    }
}

// Factors that are spread over the lanes beforehand, so that each product is one instruction.
template <Index count> struct Combinations {
    ALWAYS_INLINE void set(Index n, const Components& components) {
        UNROLLED for (Index k = 0; k < strip_rows; ++k) factors[n][k] =
            components.values[k] - Vector{};
    }

    // sums[n] += the sum over the components of a transposed tile, times the factors first + n.
    template <Index size>
    ALWAYS_INLINE void add(Index first, const Tile& tile, Vector (&sums)[size]) const {
        UNROLLED for (Index k = 0; k < strip_rows; ++k) UNROLLED for (Index n = 0; n < size; ++n)
            sums[n] = chained(factors[first + n][k], tile[k], sums[n]);
    }

    Vector factors[count][strip_rows];
};

struct InPlace {
    static constexpr bool takes_sums = false;

    ALWAYS_INLINE void take(Index j, Index count, const Tile& tile) const {
        UNROLLED for (Index k = 0; k < strip_rows; ++k) if (k % lanes < count)
            store(components[j + k % lanes].values + k / lanes * lanes, tile[k]);
    }

    Components* components;
};

// The kept rows fill whole cache lines, and a short tile adds zeros past their ends.
struct IntoKeptRows {
    static constexpr bool takes_sums = false;

    ALWAYS_INLINE void take(Index j, Index, Tile& tile) const {
        transpose_tile(tile);
        Vector inflows[2] = {};
        links->add(0, tile, inflows);
        const Vector weights = load(weight + j);
        store(inner + j, load(inner + j) + weights * inflows[0]);
        store(outer + j, load(outer + j) + weights * inflows[1]);
    }

    const Combinations<2>* links;
    const double* weight;
    double *inner, *outer;
};

enum class Layout { by_rows, by_columns, any };

template <Layout layout> struct IntoArray {
    static constexpr bool takes_sums = true;

    ALWAYS_INLINE void take(Index j, Index count, Tile& tile) const {
        transpose_tile(tile);
        const Vector along_z = load(offsets.along_z + j);
        UNROLLED for (Index first = 0; first < strip_rows; first += lanes) {
            Vector square[lanes];
            UNROLLED for (Index k = 0; k < lanes; ++k) square[k] =
                along_z + offsets.along_r[first + k];
            shapes->add(first, tile, square);
            double* const corner = result.first + first * result.stride_r +
                                   j * (layout == Layout::by_rows ? 1 : result.stride_z);
            if (layout == Layout::by_rows && count == lanes) {
                UNROLLED for (Index k = 0; k < lanes; ++k) if (first + k < rows)
                    store(corner + k * result.stride_r, square[k]);
            } else if (layout == Layout::by_columns && count == lanes) {
                transpose(square);
                UNROLLED for (Index column = 0; column < lanes; ++column)
                    store(corner + column * result.stride_z, square[column]);
            } else {
                UNROLLED for (Index k = 0; k < lanes; ++k) for (Index column = 0;
                                                                first + k < rows && column < count;
                                                                ++column)
                    corner[k * result.stride_r + column * result.stride_z] = square[k][column];
            }
        }
    }

    const Combinations<strip_rows>* shapes;
    Index rows;
    StripOffsets offsets;
    StripRows<double> result;
};

template <Index terms, bool settled, class Output>
[[gnu::noinline]] void even_down(const StripPass& pass, const Output output, Index first,
                                 Index end) {
    EvenFilter<settled> filters[terms];
    UNROLLED for (Index t = 0; t < terms; ++t) filters[t].start(pass, pass.terms[t], first, end);
    const Upcoming upcoming = pass.upcoming;
    for (Index j = end - lanes; j >= first; j -= lanes) {
        if constexpr (Output::takes_sums)
            prefetch(upcoming, j);
        Tile sum;
        filters[0].template advance<false>(j, sum);
        UNROLLED for (Index t = 1; t < terms; ++t) filters[t].template advance<true>(j, sum);
        output.take(j, lanes, sum);
    }
    UNROLLED for (Index t = 0; t < terms; ++t) filters[t].finish(first);
}

template <class Output>
ALWAYS_INLINE void tile_down(const StripPass& pass, const Output& output, Index j, Index count) {
    Tile sum;
    general_down(pass, *pass.terms, j, count, sum);
    for (Index t = 1; Output::takes_sums && t < pass.term_count; ++t) {
        Tile tile;
        general_down(pass, pass.terms[t], j, count, tile);
        UNROLLED for (Index k = 0; k < strip_rows; ++k) sum[k] += tile[k];
    }
    output.take(j, count, sum);
}

// Gives the output the sum of the terms' tiles, from the top down. Only the top one may be short.
template <class Output>
void pass_down(const StripPass& given, const Output output, Index first, Index end) {
    const StripPass pass = given;
    Index j = end - (end - first) % lanes;
    if (j < end)
        tile_down(pass, output, j, end - j);
    while (j > first) {
        const FilterBlock even = even_blocks(pass, (j - 1) / block_columns);
        const Index stop = even.first * block_columns > first ? even.first * block_columns : first;
        if (j % block_columns == 0 && stop < j) {
            with_constants(pass, even.settled, [&](auto terms, auto settled) {
                even_down<Output::takes_sums ? terms.value : 1, settled.value>(given, output, stop,
                                                                               j);
            });
            j = stop;
        } else {
            j -= lanes;
            prefetch(pass.upcoming, j);
            tile_down(pass, output, j, lanes);
        }
    }
}

StripPass of_one_term(StripPass pass, Index term) {
    pass.terms += term;
    pass.term_count = 1;
    return pass;
}

void filter_down(const StripPass& pass, Index first, Index end) {
    for (Index t = 0; t < pass.term_count; ++t)
        pass_down(of_one_term(pass, t), InPlace{pass.terms[t].components}, first, end);
}

void hand_on(const StripPass& pass, Index first, Index end) {
    Combinations<2> links;
    links.set(0, pass.result_basis->inner);
    links.set(1, pass.result_basis->outer);
    for (Index t = pass.term_count - 1; t >= 0; --t)
        pass_down(of_one_term(pass, t),
                  IntoKeptRows{&links, pass.weight, pass.terms[t].inner, pass.terms[t].outer},
                  first, end);
}

void expand(const StripPass& pass, StripOffsets offsets, StripRows<double> result, Index first,
            Index end) {
    Combinations<strip_rows> shapes;
    for (Index row = 0; row < strip_rows; ++row)
        shapes.set(row, pass.result_basis->shapes[row]);
    if (result.stride_z == 1)
        pass_down(pass, IntoArray<Layout::by_rows>{&shapes, pass.rows, offsets, result}, first,
                  end);
    else if (result.stride_r == 1 && pass.rows == strip_rows)
        pass_down(pass, IntoArray<Layout::by_columns>{&shapes, pass.rows, offsets, result}, first,
                  end);
    else
        pass_down(pass, IntoArray<Layout::any>{&shapes, pass.rows, offsets, result}, first, end);
}

constexpr DownKernels table{filter_down, hand_on, expand};

} // namespace

const DownKernels* DownKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
