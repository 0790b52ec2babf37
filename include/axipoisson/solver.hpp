#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/export.h>
#include <axipoisson/options.hpp>
#include <axipoisson/problem.hpp>
#include <axipoisson/report.hpp>
#include <axipoisson/view.hpp>

#include <memory>

namespace axipoisson {

namespace detail {
class Pipeline;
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

  private:
    std::unique_ptr<detail::Pipeline> pipeline_;
};

} // namespace axipoisson
