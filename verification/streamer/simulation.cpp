#include "simulation.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <sstream>
#include <utility>

namespace ap = axipoisson;

namespace streamer {
namespace {

template <class Work> double processor_seconds(const Work& work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

} // namespace

Simulation::Simulation(Discharge discharge, Numerics numerics)
    : discharge_(std::move(discharge)), numerics_(std::move(numerics)),
      solver_({.grid = grid(),
               .boundaries = {.outer = numerics_.outer},
               .source_scale = -ap::elementary_charge / ap::epsilon_0},
              {.threads = numerics_.threads}) {
    const Index nr = grid().nr(), nz = grid().nz();
    if (!discharge_.photoionization.empty()) {
        photoionization_.emplace(grid(), discharge_.photoionization,
                                 ap::Boundaries{.outer = numerics_.outer},
                                 ap::Options{.threads = numerics_.threads});
        photo_rate_.emplace(nr, nz);
    }

    const Index bands = std::min<Index>(numerics_.threads, nr);
    for (Index band = 0; band < bands; ++band)
        bands_.emplace_back(grid(), discharge_.gas, band * nr / bands, (band + 1) * nr / bands);

    for (Index i = 0; i < nr; ++i) {
        for (Index j = 0; j < nz; ++j) {
            const double r = grid().r(i), z = grid().z(j);
            densities_.electrons[i][j] = discharge_.electrons(r, z);
            densities_.charge[i][j] = discharge_.ions(r, z) - densities_.electrons[i][j];
        }
        densities_.electrons.fill_ghosts(i);
    }
    take_step(0); // Finds the first field, and the bound on the first step.

    // A streamer shortens the step a few times. A density that runs away, as on hitting a plate or
    // on too coarse a grid, shortens it until the run never ends.
    if (std::isfinite(longest_step_))
        shortest_step_ = longest_step_ / 30;
}

void Simulation::step_toward(double until) {
    if (until <= time_)
        return;
    const double steps = std::max(1.0, std::ceil((until - time_) / longest_step_));
    take_step((until - time_) / steps);
    if (steps == 1)
        time_ = until;
}

// Heun's method. The prediction is within O(dt^2) of the step's end, so its field also serves to
// start the next step: one solve a step keeps second order.
void Simulation::take_step(double dt) {
    const PaddedArray* photo = photo_rate_ ? &*photo_rate_ : nullptr;
    transport({densities_, densities_, predicted_, 1.0, dt, field_, photo, false});
    solve_fields(predicted_);
    const double rate =
        transport({densities_, predicted_, densities_, 0.5, dt, field_, photo, true});
    time_ += dt;
    longest_step_ = numerics_.courant / rate;
    if (longest_step_ <= shortest_step_)
        report_instability();
}

void Simulation::solve_fields(Densities& densities) {
    solver_seconds_ += processor_seconds([&] {
        solver_.solve_field(densities.charge.view(), field_.potential.view(), field_.er.view(),
                            field_.ez.view(), {.top = discharge_.voltage});
    });
    for (Index i = 0; i < grid().nr(); ++i)
        field_.ez.fill_ghosts(i);
    if (!photoionization_)
        return;

    PaddedArray& rate = *photo_rate_;
#pragma omp parallel for num_threads(numerics_.threads)
    for (Index i = 0; i < grid().nr(); ++i)
        for (Index j = 0; j < grid().nz(); ++j)
            rate[i][j] = discharge_.photons_per_ionization * densities.electrons[i][j] *
                         discharge_.gas(field_.strength(i, j)).ionization;
    solver_seconds_ +=
        processor_seconds([&] { photoionization_->solve(rate.view(), rate.view()); });
}

double Simulation::transport(const Stage& stage) {
    double rate = 0;
#pragma omp parallel for num_threads(numerics_.threads) reduction(max : rate)
    for (Transport& band : bands_)
        rate = std::max(rate, band.advance(stage));
    return rate;
}

// Blames the first cell that is not sound, or else the densest one.
void Simulation::report_instability() const {
    const PaddedArray& n = densities_.electrons;
    Index worst_i = 0, worst_j = 0;
    bool sound = true;
    for (Index i = 0; i < grid().nr() && sound; ++i)
        for (Index j = 0; j < grid().nz() && sound; ++j) {
            sound = is_sound(n[i][j], field_.strength(i, j));
            if (!sound || n[i][j] > n[worst_i][worst_j]) {
                worst_i = i;
                worst_j = j;
            }
        }
    std::ostringstream message;
    message << "unstable at t = " << time_ * 1e9 << " ns, r = " << grid().r(worst_i) * 1e3
            << " mm, z = " << grid().z(worst_j) * 1e3 << " mm: the electron density is "
            << n[worst_i][worst_j] << " m^-3 and the field "
            << field_.strength(worst_i, worst_j) / 1e5 << " kV/cm"
            << (sound ? ", and the time step has collapsed" : "")
            << ". Unless a streamer has hit a plate, try shorter steps or smaller cells.";
    throw Unstable(message.str());
}

} // namespace streamer
