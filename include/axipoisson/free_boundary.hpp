#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/export.h>
#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>

#include <memory>
#include <span>

namespace axipoisson {

/// The boundary step alone, for a host that has its own solver.
///
/// The problem needs a free outer side, closed or periodic ends, and no electrodes. Arrays hold one
/// value for each of the nz outer faces, and a call's two arrays may be the same. Of `values`, only
/// the outermost value of each end matters. One object serves one thread at a time.
class AXIPOISSON_API FreeBoundary {
  public:
    explicit FreeBoundary(const Problem& problem, Options options = {});
    FreeBoundary(FreeBoundary&&) noexcept;
    FreeBoundary& operator=(FreeBoundary&&) noexcept;
    ~FreeBoundary();

    /// From dphi/dr on the wall of the host's solution with phi = 0 there, -2 phi(nr - 1, j) / dr,
    /// to the wall values of its second solve.
    void wall_values(std::span<const double> wall_derivative, std::span<double> wall,
                     const BoundaryValues& values = {});

    /// From the potential in the last row of cells to that in the ghost cells past the free side,
    /// which are as wide as the last ones. It closes a host's own operator.
    void ghost_values(std::span<const double> last_row, std::span<double> ghost,
                      const BoundaryValues& values = {});

    const Grid& grid() const;

  private:
    class Step;
    std::unique_ptr<Step> step_;
};

} // namespace axipoisson
