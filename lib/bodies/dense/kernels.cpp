#include "bodies/dense/kernels.hpp"

#include "simd/vector.hpp"

namespace axipoisson::detail {
namespace {

// A tile of c stays in registers, a panel of b in the first cache, and a block of a in the second.
constexpr Index tile_rows = 6, tile_vectors = lanes == 8 ? 4 : 2,
                tile_columns = tile_vectors * lanes;
constexpr Index panel_depth = 128, block_rows = 40 * tile_rows;

using Panel = Vector[panel_depth][tile_vectors];

constexpr Index least(Index a, Index b) {
    return a < b ? a : b;
}

void pack(const double* b, Index stride, Index depth, Index columns, Panel& panel) {
    for (Index k = 0; k < depth; ++k)
        for (Index v = 0; v < tile_vectors; ++v) {
            if ((v + 1) * lanes <= columns) {
                panel[k][v] = load(b + k * stride + v * lanes);
                continue;
            }
            for (Index lane = 0, j = v * lanes; lane < lanes; ++lane, ++j)
                panel[k][v][lane] = j < columns ? b[k * stride + j] : 0;
        }
}

// A short tile repeats its last row.
void update_tile(Index rows, Index columns, Index depth, const double* a, const Panel& panel,
                 double* c, Index stride) {
    Vector sums[tile_rows][tile_vectors] = {};
    for (Index k = 0; k < depth; ++k)
#pragma GCC unroll 8
        for (Index row = 0; row < tile_rows; ++row) {
            const double factor = a[least(row, rows - 1) * stride + k];
#pragma GCC unroll 8
            for (Index v = 0; v < tile_vectors; ++v)
                sums[row][v] += factor * panel[k][v];
        }
    double products[tile_rows][tile_columns];
    __builtin_memcpy(products, sums, sizeof products);
    for (Index row = 0; row < rows; ++row)
        for_each_lane(columns, [&]<class V>(V, Index j) {
            store(c + row * stride + j, load<V>(c + row * stride + j) - load<V>(products[row] + j));
        });
}

void subtract_product(Index rows, Index columns, Index depth, const double* a, const double* b,
                      double* c, Index stride) {
    Panel panel;
    for (Index k = 0; k < depth; k += panel_depth)
        for (Index first = 0; first < rows; first += block_rows)
            for (Index j = 0; j < columns; j += tile_columns) {
                const Index deep = least(panel_depth, depth - k),
                            wide = least(tile_columns, columns - j);
                pack(b + k * stride + j, stride, deep, wide, panel);
                for (Index i = first; i < least(first + block_rows, rows); i += tile_rows)
                    update_tile(least(tile_rows, rows - i), wide, deep, a + i * stride + k, panel,
                                c + i * stride + j, stride);
            }
}

constexpr DenseKernels table{subtract_product};

} // namespace

const DenseKernels* DenseKernels::of(Target) {
    return &table;
}

} // namespace axipoisson::detail
