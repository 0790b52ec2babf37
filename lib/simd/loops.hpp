// Simple loops over arrays, with the widest vectors that the processor has.
#pragma once

#include "simd/dispatch.hpp"

#include <axipoisson/view.hpp>

namespace axipoisson::detail {

struct Loops {
    /// to += from
    void (*add)(Index count, const double* from, double* to);

    /// to += a b
    void (*add_product)(Index count, const double* a, const double* b, double* to);

    /// to = a to + b c
    void (*scale_and_add_product)(Index count, const double* a, const double* b, const double* c,
                                  double* to);

    /// to = factor a b, where b has a stride.
    void (*product)(Index count, double factor, const double* a, const double* b, Index stride,
                    double* to);

    /// to = (shift + a) + b, where `to` has a stride.
    void (*shifted_sum)(Index count, double shift, const double* a, const double* b, double* to,
                        Index stride);

    /// to = factors (a - b), with one factor for all or one for each.
    void (*scaled_difference)(Index count, double factor, const double* a, const double* b,
                              double* to);
    void (*weighted_difference)(Index count, const double* factors, const double* a,
                                const double* b, double* to);

    /// Both at once, which reads the line only once: across = factor (line - next), and
    /// along[k] = factors[k] (line[k] - line[k + 1]). The line has count + 1 values.
    void (*both_differences)(Index count, double factor, const double* factors, const double* line,
                             const double* next, double* across, double* along);

    /// to[k] = own from[k] + link (2 from[k] - from[k - 1] - from[k + 1])
    void (*three_point)(Index count, double own, double link, const double* from, double* to);

    /// The sum of a b, where b has a stride.
    double (*dot)(Index count, const double* a, const double* b, Index stride);

    bool (*all_finite)(Index count, const double* values);

    static const Loops* of(Baseline);
    static const Loops* of(Avx2);
    static const Loops* of(Avx512);
};

} // namespace axipoisson::detail
