// Tridiagonal systems as ladder networks: points joined by links, each with a shunt to ground.
#pragma once

#include "operator/line.hpp"

#include <vector>

namespace axipoisson::detail {

/// link[k] joins points k and k + 1, so the shunts are the matrix's row sums. Eliminating shunts
/// instead of diagonals only adds positive numbers, which keeps every digit on a line of any
/// length. It serves the single lines of the set-up, real and complex.
template <class T> class Ladder {
  public:
    Ladder(std::vector<double> links, std::vector<T> shunts)
        : links_(std::move(links)), pivots_(std::move(shunts)) {
        for (std::size_t k = 1; k < pivots_.size(); ++k) {
            const T shunt = pivots_[k - 1];
            pivots_[k - 1] = shunt + links_[k - 1];
            pivots_[k] += links_[k - 1] * (shunt / pivots_[k - 1]);
        }
    }

    /// A line's matrix plus mu times its weights. Its last link is left out.
    Ladder(const Stencil& line, T mu) : Ladder(inner_links(line), shunts_of(line, mu)) {}

    /// The admittance from the last point to ground, through the whole ladder.
    T admittance() const { return pivots_.back(); }

    /// Adds a shunt at the last point.
    void close(T shunt) { pivots_.back() += shunt; }

    T pivot(Index k) const { return pivots_[k]; }

    /// From sources to potentials.
    std::vector<T> solve(std::vector<T> values) const {
        for (std::size_t k = 0; k < values.size(); ++k)
            values[k] = (values[k] + (k > 0 ? links_[k - 1] * values[k - 1] : T{})) / pivots_[k];
        for (std::size_t k = values.size() - 1; k-- > 0;)
            values[k] += links_[k] / pivots_[k] * values[k + 1];
        return values;
    }

    /// The potentials of one source.
    std::vector<T> response(Index point, double source = 1) const {
        std::vector<T> values(pivots_.size());
        values[point] = source;
        return solve(std::move(values));
    }

  private:
    static std::vector<double> inner_links(const Stencil& line) {
        return {line.conductance + 1, line.conductance + line.size};
    }

    static std::vector<T> shunts_of(const Stencil& line, T mu) {
        std::vector<T> shunts(line.size);
        for (Index k = 0; k < line.size; ++k)
            shunts[k] = line.reaction[k] + mu * line.weight[k];
        shunts[0] += line.conductance[0];
        return shunts;
    }

    std::vector<double> links_;
    std::vector<T> pivots_;
};

} // namespace axipoisson::detail
