#pragma once

#include <axipoisson/boundary.hpp>
#include <axipoisson/export.h>
#include <axipoisson/grid.hpp>
#include <axipoisson/options.hpp>
#include <axipoisson/view.hpp>

#include <memory>
#include <vector>

namespace axipoisson {

namespace detail {
class CheckedPipeline;
}

/// One term S of a Helmholtz model: laplacian(S) - screening^2 S = -coefficient I.
struct PhotoionizationTerm {
    double screening;   ///< lambda p_O2, in 1/m; positive.
    double coefficient; ///< A p_O2^2, in 1/m^2.
};

/// The fits of Bourdon et al. (2007) for air, at a partial pressure of oxygen in Pa.
AXIPOISSON_API std::vector<PhotoionizationTerm> bourdon_two_term(double oxygen_pressure);
AXIPOISSON_API std::vector<PhotoionizationTerm> bourdon_three_term(double oxygen_pressure);

/// The sum of several screened solves of one source, which share their passes over the grid.
/// All boundary data are zero. It makes the same promises as `Solver`.
class AXIPOISSON_API Photoionization {
  public:
    /// `order` is that of `Problem`.
    Photoionization(Grid grid, const std::vector<PhotoionizationTerm>& terms,
                    Boundaries boundaries = {}, Options options = {}, int order = 2);
    Photoionization(Photoionization&&) noexcept;
    Photoionization& operator=(Photoionization&&) noexcept;
    ~Photoionization();

    /// From the emission I to the ionization rate, the sum of the terms. Both are nr x nz, and they
    /// may be the same view.
    void solve(View<const double> emission, View<double> rate);

    const Grid& grid() const;

  private:
    std::unique_ptr<detail::CheckedPipeline> pipeline_;
};

} // namespace axipoisson
