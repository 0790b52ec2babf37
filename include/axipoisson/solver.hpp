#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/export.h>
#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>
#include <axipoisson/report.hpp>
#include <axipoisson/surface.hpp>
#include <axipoisson/view.hpp>

#include <memory>
#include <span>

namespace axipoisson {

namespace detail {
class CheckedPipeline;
}

/// Solves one problem for any number of sources and boundary values.
///
/// The constructor does all planning, factoring and allocation. One solver serves one thread at a
/// time, and throws `Error` at a second one; different solvers are independent.
class AXIPOISSON_API Solver {
  public:
    explicit Solver(Problem problem, Options options = {});
    Solver(Solver&&) noexcept;
    Solver& operator=(Solver&&) noexcept;
    ~Solver();

    /// f and phi are nr x nz. They must be the very same view, or share no element.
    Report solve(View<const double> f, View<double> phi, const BoundaryValues& values = {});

    /// Also gives E = -grad phi on the faces: er is (nr + 1) x nz, and ez is nr x (nz + 1).
    Report solve_field(View<const double> f, View<double> phi, View<double> er, View<double> ez,
                       const BoundaryValues& values = {});

    const Grid& grid() const;

    /// Points on the electrodes, and on the dielectrics. A face that two dielectrics share belongs
    /// to the first, and what lies on a closed side or on metal is left out.
    const Surface& surface() const;
    const Surface& interface() const;

    /// E.n just outside those points, as the last call found it. They are empty unless that was a
    /// `solve_field`, and the next call overwrites them.
    std::span<const double> surface_field() const;
    std::span<const double> interface_field() const;

  private:
    std::unique_ptr<detail::CheckedPipeline> pipeline_;
};

} // namespace axipoisson
