#include "reduction/strip_basis.hpp"

#include "support/floating_point.hpp"
#include "support/lapack.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace axipoisson::detail {
namespace {

// A strip's basis is accurate relative to its largest eigenvalue and weight. Square cells give a
// spread of about 35, and a strip whose spread exceeds this is shortened.
constexpr double widest_spread = 3e3;

using Eigenvector = std::array<double, strip_rows>;

// A sum of products that carries their rounding errors along (Ogita, Rump and Oishi, 2005).
class PreciseSum {
  public:
    void add(double a, double b) {
        const double product = a * b, sum = sum_ + product, part = sum - sum_;
        error_ += std::fma(a, b, -product) + ((sum_ - (sum - part)) + (product - part));
        sum_ = sum;
    }
    void add(double a, double b, double c) {
        add(a * b, c);
        error_ += std::fma(a, b, -(a * b)) * c;
    }
    double value() const { return sum_ + error_; }

  private:
    double sum_ = 0, error_ = 0;
};

// LAPACK's shapes err by as many ulps as the spread, and so would a potential that is constant
// across the strip. One step of perturbation theory leaves half an ulp. Gives the eigenvalue of
// shape k.
double refine(const Stencil& radial, Range rows, const std::array<Eigenvector, strip_rows>& rough,
              const std::array<double, strip_rows>& eigenvalues, Index k, Eigenvector& shape) {
    const Index size = rows.size();
    const double *c = radial.conductance + rows.first, *v = radial.weight + rows.first;
    Eigenvector residual{}, change{};
    PreciseSum excess_norm;
    excess_norm.add(-1, 1);
    for (Index row = 0; row < size; ++row) {
        const double own = rough[k][row];
        PreciseSum sum;
        for (const double coefficient : {c[row], c[row + 1], radial.reaction[rows.first + row]})
            sum.add(coefficient, own);
        sum.add(-c[row], row > 0 ? rough[k][row - 1] : 0);
        sum.add(-c[row + 1], row + 1 < size ? rough[k][row + 1] : 0);
        sum.add(-eigenvalues[k], v[row], own);
        residual[row] = sum.value();
        excess_norm.add(own, own, v[row]);
    }
    const auto part_along = [&](Index other) {
        return std::inner_product(residual.begin(), residual.end(), rough[other].begin(), 0.0);
    };
    for (Index other = 0; other < size; ++other) {
        const double gap = eigenvalues[k] - eigenvalues[other];
        const double share = other == k                              ? -0.5 * excess_norm.value()
                             : std::abs(gap) > 1e-6 * eigenvalues[k] ? part_along(other) / gap
                                                                     : 0;
        for (Index row = 0; row < size; ++row)
            change[row] += share * rough[other][row];
    }
    std::transform(change.begin(), change.end(), rough[k].begin(), shape.begin(), std::plus{});
    return eigenvalues[k] + part_along(k);
}

} // namespace

std::optional<StripBasis> basis_of_strip(const Stencil& radial, Range rows) {
    const Index size = rows.size();
    const double *c = radial.conductance + rows.first, *v = radial.weight + rows.first;
    const auto [lightest, heaviest] = std::minmax_element(v, v + size);
    if (*heaviest > widest_spread * *lightest)
        return std::nullopt;

    std::array<double, strip_rows> eigenvalues{}, beside{}, roots{};
    std::array<double, strip_rows * strip_rows> vectors{};
    std::array<double, 2 * strip_rows> work{};
    for (Index k = 0; k < size; ++k) {
        roots[k] = std::sqrt(v[k]);
        eigenvalues[k] = (c[k] + c[k + 1] + radial.reaction[rows.first + k]) / v[k];
        if (k > 0)
            beside[k - 1] = -c[k] / (roots[k - 1] * roots[k]);
    }
    const int count = static_cast<int>(size);
    int info = 0;
    {
        const HostFloatingPoint host;
        dstev_("V", &count, eigenvalues.data(), beside.data(), vectors.data(), &count, work.data(),
               &info, 1);
    }
    if (info != 0 || !(eigenvalues[size - 1] <= widest_spread * eigenvalues[0]))
        return std::nullopt;

    std::array<Eigenvector, strip_rows> rough{};
    for (Index k = 0; k < size; ++k)
        for (Index row = 0; row < size; ++row)
            rough[k][row] = vectors[k * size + row] / roots[row];
    StripBasis basis{};
    std::fill_n(basis.eigenvalues.values, strip_rows, eigenvalues[size - 1]);
    for (Index k = 0; k < size; ++k) {
        Eigenvector shape{};
        basis.eigenvalues.values[k] = refine(radial, rows, rough, eigenvalues, k, shape);
        for (Index row = 0; row < size; ++row) {
            basis.shapes[row].values[k] = shape[row];
            basis.projections[row].values[k] = shape[row] * radial.measure[rows.first + row];
        }
        basis.weights.values[k] = std::inner_product(v, v + size, shape.begin(), 0.0);
        basis.reactions.values[k] = std::inner_product(shape.begin(), shape.begin() + size,
                                                       radial.reaction + rows.first, 0.0);
        basis.inner.values[k] = c[0] * shape[0];
        basis.outer.values[k] = c[size] * shape[size - 1];
    }
    return basis;
}

} // namespace axipoisson::detail
