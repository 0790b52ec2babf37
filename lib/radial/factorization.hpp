#pragma once

#include <axipoisson/view.hpp>

#include <vector>

namespace axipoisson::detail {

/// The radial system of one mode, and LAPACK's L D L^T factors of it.
class Factorization {
  public:
    explicit Factorization(Index size)
        : links(size), row_sums(size), pivots_(size), multipliers_(size) {}

    void multiply(double factor) {
        for (std::size_t k = 0; k < links.size(); ++k) {
            links[k] *= factor;
            row_sums[k] *= factor;
        }
    }

    /// Factors the system as if nothing left through the wall. Returns its last pivot, the
    /// admittance from the last row to ground.
    double factor();

    /// Adds the wall's admittance to the last pivot.
    void close(double admittance) { pivots_.back() += admittance; }

    const std::vector<double>& pivots() const { return pivots_; }

    /// The entries of L below its diagonal, and a zero after them.
    const std::vector<double>& multipliers() const { return multipliers_; }

    std::vector<double> links;    ///< minus the entries (k, k + 1), and a zero after them
    std::vector<double> row_sums; ///< without the wall

  private:
    std::vector<double> pivots_, multipliers_;
};

} // namespace axipoisson::detail
