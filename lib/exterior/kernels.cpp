#include "exterior/kernels.hpp"

#include "simd/complex.hpp"

namespace axipoisson::detail {
namespace {

using Number = Complex<Vector>;

// i / (x + i), for x = eigenvalue / y
inline Number entry(Vector x) {
    const Vector real = 1.0 / (1.0 + x * x);
    return {real, x * real};
}

template <class Real> inline Number scaled(Real factor, Number value) {
    return {factor * value.re, factor * value.im};
}

void to_nodes(const CauchyMatrix& matrix, const double* values, double* plain, double* weighted) {
    for (Index k = 0; k < matrix.nodes; k += lanes) {
        const Vector inverse_height = load(matrix.inverse_height + k);
        Number sum{}, weighted_sum{};
        for (Index m = 0; m < matrix.modes; ++m) {
            const Number factor = entry(matrix.eigenvalue[m] * inverse_height);
            sum = sum + scaled(values[m], factor);
            weighted_sum = weighted_sum + scaled(values[m] * matrix.wall[m], factor);
        }
        store_split(plain + k, matrix.nodes, sum);
        store_split(weighted + k, matrix.nodes, weighted_sum);
    }
}

void to_modes(const CauchyMatrix& matrix, const double* weighted, const double* plain,
              double* values) {
    const Index nodes = matrix.nodes;
    for (Index m = 0; m < matrix.modes; m += lanes) {
        const Vector eigenvalue = load(matrix.eigenvalue + m), wall = load(matrix.wall + m);
        Vector sum{};
        for (Index k = 0; k < nodes; ++k) {
            const Number factor = entry(eigenvalue * matrix.inverse_height[k]);
            sum += factor.re * (wall * weighted[k] - plain[k]) -
                   factor.im * (wall * weighted[nodes + k] - plain[nodes + k]);
        }
        store(values + m, sum);
    }
}

void solve(const NodeSystems& systems, const double* source, const double* first,
           const double* last, double* solutions) {
    const Index nr = systems.nr, nodes = systems.nodes, stride = systems.stride;
    const auto at = [nodes](const double* array) { return load_split<Vector>(array, nodes); };
    for (Index i = 0; i < nr; ++i)
        for (Index k = 0; k < nodes; k += lanes) {
            double* value = solutions + i * stride + k;
            Number flow =
                i == 0 ? at(first + k) : scaled(systems.conductance[i], at(value - stride));
            flow.re += source[i];
            if (i == nr - 1)
                flow = flow + at(last + k);
            store_split(value, nodes, flow * at(systems.pivots + i * stride + k));
        }
    for (Index i = nr - 2; i >= 0; --i)
        for (Index k = 0; k < nodes; k += lanes) {
            double* value = solutions + i * stride + k;
            const Number transfer =
                scaled(systems.conductance[i + 1], at(systems.pivots + i * stride + k));
            store_split(value, nodes, at(value) + transfer * at(value + stride));
        }
}

double dot(Index count, const double* a, const double* b) {
    Vector even{}, odd{};
    for (Index k = 0; k < count; k += 2 * lanes) {
        even += load(a + k) * load(b + k);
        odd += load(a + k + lanes) * load(b + k + lanes);
    }
    return total(even + odd);
}

constexpr ExteriorKernels table{to_nodes, to_modes, solve, dot};

} // namespace

const ExteriorKernels* exterior_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail
