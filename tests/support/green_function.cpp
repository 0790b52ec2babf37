// On a uniform grid the radial operator's eigenfunctions are the Legendre polynomials, so
//   phi(i, j) = - int_0^pi sin t dt P_i(cos t) sum_i' (i' + 1/2) P_i'(cos t)
//                 sum_j' f(i', j') dz^2 exp(-alpha |j - j'|) / (2 sinh alpha),
// with alpha = 2 asinh((dz / dr) sin(t / 2)).
#include "support/oracles.hpp"

#include <cmath>
#include <cstdlib>
#include <numbers>

namespace axipoisson::test {

namespace {

using std::numbers::pi;

/// P_0(x) to P_degree(x).
std::vector<double> legendre(Index degree, double x) {
    std::vector<double> p = {1, x};
    p.resize(degree + 1);
    for (Index n = 2; n <= degree; ++n)
        p[n] = ((2 * n - 1) * x * p[n - 1] - (n - 1) * p[n - 2]) / n;
    return p;
}

struct Node {
    double angle, weight;
};

/// Node k of the n-point Gauss-Legendre rule on (0, pi), by Newton's method.
Node gauss_node(Index k, Index n) {
    double x = std::cos(pi * (k + 0.75) / (n + 0.5));
    double slope = 0;
    for (int step = 0; step < 5; ++step) {
        const std::vector<double> p = legendre(n, x);
        slope = n * (p[n - 1] - x * p[n]) / (1 - x * x);
        x -= p[n] / slope;
    }
    return {pi * (1 - x) / 2, pi / ((1 - x * x) * slope * slope)};
}

double image_sign(Boundary end) {
    return end == free_side ? 0 : end == neumann ? 1 : -1;
}

/// Adds one node's share to phi, which has a ghost cell past the outer side and past each end.
void add_share(const Case& given, Node node, Field& phi) {
    const Grid& grid = given.grid();
    const Index nz = grid.nz();
    const std::vector<double> p = legendre(grid.nr(), std::cos(node.angle));
    std::vector<double> amplitude(nz);
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < nz; ++j)
            amplitude[j] += (i + 0.5) * p[i] * given.source(i, j);

    const double alpha = 2 * std::asinh(grid.dz() / grid.dr(0) * std::sin(node.angle / 2));
    std::vector<double> decay(2 * nz + 1);
    for (Index cells = 0; cells <= 2 * nz; ++cells)
        decay[cells] = std::exp(-alpha * cells);
    const double below = image_sign(given.problem.boundaries.bottom);
    const double above = image_sign(given.problem.boundaries.top);
    const double factor = -given.problem.source_scale * node.weight * std::sin(node.angle) *
                          grid.dz() * grid.dz() / (2 * std::sinh(alpha));
    for (Index j = -1; j <= nz; ++j) {
        double sum = 0;
        for (Index k = 0; k < nz; ++k)
            sum += amplitude[k] * (decay[std::abs(j - k)] + below * decay[j + k + 1] +
                                   above * decay[2 * nz - 1 - j - k]);
        for (Index i = 0; i <= grid.nr(); ++i)
            phi(i, j + 1) += factor * p[i] * sum;
    }
}

} // namespace

Solution green_function_solution(const Case& given) {
    const Grid& grid = given.grid();
    const Index nr = grid.nr();
    const Index nz = grid.nz();
    const auto nodes = 4 * nr + 80 + static_cast<Index>(16 * std::sqrt(grid.length() / grid.dr(0)));
    Field phi(nr + 1, nz + 2);
    for (Index k = 0; k < nodes; ++k)
        add_share(given, gauss_node(k, nodes), phi);

    Solution result(grid);
    result.phi = phi.part(nr, 1, nz);
    for (Index i = 0; i < nr; ++i) {
        for (Index j = 0; j < nz; ++j)
            result.er(i + 1, j) = (phi(i, j + 1) - phi(i + 1, j + 1)) / grid.dr(0);
        for (Index j = 0; j <= nz; ++j)
            result.ez(i, j) = (phi(i, j) - phi(i, j + 1)) / grid.dz();
    }
    return result;
}

} // namespace axipoisson::test
