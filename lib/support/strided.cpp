#include "support/strided.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace axipoisson::detail {
namespace {

using Pair = double __attribute__((vector_size(2 * sizeof(double))));

// Copies a square of 2 x 2, from lines `from_stride` apart to lines `to_stride` apart, transposed.
inline void transpose_square(const double* from, Index from_stride, double* to, Index to_stride) {
    Pair a, b;
    std::memcpy(&a, from, sizeof a);
    std::memcpy(&b, from + from_stride, sizeof b);
    const Pair low{a[0], b[0]}, high{a[1], b[1]};
    std::memcpy(to, &low, sizeof low);
    std::memcpy(to + to_stride, &high, sizeof high);
}

// Calls square(i, j) or single(i, j) to cover the view, in an order that suits its memory.
template <class T, class Square, class Single>
void cover(View<T> view, const Square& square, const Single& single) {
    const Index nr = view.nr(), nz = view.nz();
    if (std::abs(view.stride_z()) <= std::abs(view.stride_r())) {
        for (Index i = 0; i < nr; ++i)
            for (Index j = 0; j < nz; ++j)
                single(i, j);
        return;
    }
    // Each column is a few cache lines, far from the next: too short for the hardware to foresee.
    constexpr Index ahead = 16, line = 8;
    const Index paired = view.stride_r() == 1 ? nr / 2 * 2 : 0;
    for (Index j = 0; j < nz; j += 2) {
        const Index next = std::min(j + 1, nz - 1);
        for (Index column = j + ahead; column < std::min(j + ahead + 2, nz); ++column)
            for (Index i = 0; i < nr + line - 1; i += line)
                __builtin_prefetch(&view(std::min(i, nr - 1), column));
        Index i = 0;
        for (; next > j && i < paired; i += 2)
            square(i, j);
        for (; i < nr; ++i) {
            single(i, j);
            single(i, next);
        }
    }
}

} // namespace

void gather(View<const double> from, View<double> table) {
    cover(
        from,
        [=](Index i, Index j) {
            transpose_square(&from(i, j), from.stride_z(), &table(i, j), table.stride_r());
        },
        [=](Index i, Index j) { std::memcpy(&table(i, j), &from(i, j), sizeof(double)); });
}

void scatter(View<const double> table, View<double> to) {
    cover(
        to,
        [=](Index i, Index j) {
            transpose_square(&table(i, j), table.stride_r(), &to(i, j), to.stride_z());
        },
        [=](Index i, Index j) { std::memcpy(&to(i, j), &table(i, j), sizeof(double)); });
}

} // namespace axipoisson::detail
