#pragma once

#include "transport.hpp"

#include <axipoisson/axipoisson.hpp>

#include <functional>
#include <optional>
#include <stdexcept>
#include <vector>

namespace streamer {

/// A discharge between two plates, the lower one grounded. Ions do not move.
struct Discharge {
    double gap;
    double voltage;
    Gas gas;
    std::function<double(double, double)> electrons, ions; ///< At t = 0, of r and z.
    std::vector<axipoisson::PhotoionizationTerm> photoionization = {};
    double photons_per_ionization = 0;
};

struct Numerics {
    Grid grid;
    axipoisson::Boundary outer = axipoisson::Boundary::free;
    int threads = 1;
    double courant = 0.9; ///< The step as a fraction of its bound.
};

/// The message says when and where.
struct Unstable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Couples the transport to the field solver, and steps in time.
class Simulation {
  public:
    Simulation(Discharge discharge, Numerics numerics);
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;

    /// Takes one step. Repeated, it lands on `until` exactly.
    void step_toward(double until);

    double time() const { return time_; }
    const Grid& grid() const { return numerics_.grid; }
    const Densities& densities() const { return densities_; }
    const Field& field() const { return field_; }

    /// The processor time spent in the library so far.
    double solver_seconds() const { return solver_seconds_; }

  private:
    void take_step(double dt);
    void solve_fields(Densities& densities);
    double transport(const Stage& stage);
    [[noreturn]] void report_instability() const;

    Discharge discharge_;
    Numerics numerics_;
    axipoisson::Solver solver_;
    Densities densities_{grid()}, predicted_{grid()};
    Field field_{grid()};
    std::optional<axipoisson::Photoionization> photoionization_;
    std::optional<PaddedArray> photo_rate_;
    std::vector<Transport> bands_;
    double time_ = 0, longest_step_ = 0, shortest_step_ = 0, solver_seconds_ = 0;
};

} // namespace streamer
