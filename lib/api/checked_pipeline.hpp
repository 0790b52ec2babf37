#pragma once

#include "bodies/capacitance.hpp"
#include "solve/pipeline.hpp"

#include <axipoisson/photoionization.hpp>
#include <axipoisson/problem.hpp>

#include <atomic>

namespace axipoisson::detail {

/// What the caller calls the source and the result, for messages.
struct ArrayNames {
    const char *source = "f", *result = "phi";
};

/// The numbers in which the terms of a sum differ.
struct Coefficients {
    double screening, source_scale;
};

/// Checks the terms of a photoionization model.
AXIPOISSON_API std::vector<Coefficients>
coefficients_of(const std::vector<PhotoionizationTerm>& terms);

/// Checks the problem with each of these in place of its own, and gives their equations.
AXIPOISSON_API std::vector<Summand>
summands_of(Problem problem, std::span<const Coefficients> terms, const Options& options);

/// A pipeline behind the checks of its arguments. It is the state of the public solvers.
class CheckedPipeline {
  public:
    CheckedPipeline(const Problem& problem, std::span<const Coefficients> terms,
                    const Options& options);

    const Grid& grid() const { return grid_; }

    const Surface& surface() const { return surface_; }
    const Surface& interface() const { return interface_; }

    /// Empty unless the last solve gave a field.
    std::span<const double> surface_field() const;
    std::span<const double> interface_field() const;

    /// `field` may be null.
    Report solve(ArrayNames names, View<const double> f, View<double> phi, const FieldViews* field,
                 const BoundaryValues& values);

  private:
    Grid grid_;
    Index electrode_count_;
    std::vector<Summand> summands_;
    Surface surface_, interface_;
    std::optional<Capacitance> bodies_;
    std::unique_ptr<Method> pipeline_;
    bool has_surface_fields_ = false;
    std::atomic<bool> busy_ = false;
};

} // namespace axipoisson::detail
