#pragma once

#include "exterior/kernels.hpp"
#include "radial/stencil.hpp"
#include "support/table.hpp"

#include <complex>

namespace axipoisson::detail {

/// A complex number for each node of the contour, laid out for the kernels.
class NodeValues {
  public:
    explicit NodeValues(Index count) : nodes_(count), row_(2 * nodes_) {}

    std::complex<double> operator[](Index k) const { return {row_[k], row_[nodes_ + k]}; }
    void set(Index k, std::complex<double> value) {
        row_[k] = value.real();
        row_[nodes_ + k] = value.imag();
    }
    double* data() { return row_.data(); }
    const double* data() const { return row_.data(); }

  private:
    Index nodes_;
    Row row_;
};

/// The radial systems with mu = screening^2 - i y and a free wall, for each node y of the contour.
class Resolvents {
  public:
    Resolvents(const RadialStencil& stencil, double screening, const std::vector<double>& heights,
               const ExteriorKernels& kernels);

    /// The conductance through the wall: c[nr] times the drop.
    std::complex<double> wall(Index node) const { return wall_[node]; }

    /// Solves for a source common to all nodes, plus their own in the first and last rows.
    void solve(const double* source, const NodeValues& first, const NodeValues& last);

    std::complex<double> solution(Index i, Index node) const {
        return {solutions_[i][node], solutions_[i][nodes_ + node]};
    }

    /// Re of the sum over the nodes of conj(weights) times the solution in row i.
    double integral(Index i, const NodeValues& weights) const {
        return kernels_.dot(2 * nodes_, solutions_[i], weights.data());
    }

  private:
    const RadialStencil& stencil_;
    const ExteriorKernels& kernels_;
    Index nodes_;
    NodeValues wall_;
    Table pivots_, solutions_;
};

} // namespace axipoisson::detail
