#include "transport.hpp"

#include <axipoisson/constants.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace streamer {
namespace {

// std::min and std::max return references, which can keep a loop from vectorizing.
double smaller(double a, double b) {
    return a < b ? a : b;
}
double larger(double a, double b) {
    return a > b ? a : b;
}

/// From the upwind cell's value to the face's, by Koren's limiter: third order where the density
/// is smooth, and never more than either difference, so a face holds at most twice its cell.
double koren(double upwind_difference, double difference) {
    const double smooth = (upwind_difference + 2 * difference) * (1.0 / 6);
    const double lowest = smaller(larger(upwind_difference, difference), 0.0);
    const double highest = larger(smaller(upwind_difference, difference), 0.0);
    return smaller(larger(smooth, lowest), highest);
}

/// The flux between the middle two of four cells in a line. `conductance` is D / distance.
double flux(double a, double b, double c, double d, double velocity, double conductance) {
    const bool forward = velocity > 0;
    const double correction = koren(forward ? b - a : d - c, c - b);
    return velocity * (forward ? b : c) + std::abs(velocity) * correction - conductance * (c - b);
}

} // namespace

Transport::Transport(const Grid& grid, const Gas& gas, Index first_row, Index end_row)
    : grid_(grid), gas_(gas), first_row_(first_row), end_row_(end_row), nz_(grid.nz()) {}

double Transport::advance(const Stage& stage) {
    if (first_row_ > 0)
        look_up_coefficients(stage.field, first_row_ - 1);
    look_up_coefficients(stage.field, first_row_);
    find_radial_fluxes(stage, first_row_);

    double rate = 0;
    for (Index i = first_row_; i < end_row_; ++i) {
        if (i + 1 < grid_.nr())
            look_up_coefficients(stage.field, i + 1);
        find_radial_fluxes(stage, i + 1);
        find_axial_fluxes(stage, i);
        update(stage, i);
        if (stage.ends_step)
            rate = larger(rate, fastest_rate(stage, i));
    }
    return rate;
}

void Transport::look_up_coefficients(const Field& field, Index i) {
    double *strength = strength_[i % 2], *mobility = mobility_[i % 2];
    double *diffusion = diffusion_[i % 2], *growth = growth_[i % 2];
#pragma omp simd
    for (Index j = 0; j < nz_; ++j)
        strength[j] = field.strength(i, j);
    for (Index j = 0; j < nz_; ++j) {
        const Coefficients& coefficients = gas_(strength[j]);
        mobility[j] = coefficients.mobility;
        diffusion[j] = coefficients.diffusion;
        growth[j] = coefficients.growth;
    }
    mobility_.fill_ghosts(i % 2);
    diffusion_.fill_ghosts(i % 2);
}

void Transport::find_radial_fluxes(const Stage& stage, Index face) {
    // Repeating the first and the last row gives zero gradient there.
    const auto row = [&](Index offset) {
        return std::clamp<Index>(face + offset, 0, grid_.nr() - 1);
    };
    const PaddedArray& n = stage.input.electrons;
    const Index in = row(-1), out = row(0);
    const double *a = n[row(-2)], *b = n[in], *c = n[out], *d = n[row(1)];
    const double *mobility_in = mobility_[in % 2], *mobility_out = mobility_[out % 2];
    const double *diffusion_in = diffusion_[in % 2], *diffusion_out = diffusion_[out % 2];
    const double* er = stage.field.er[face];
    const double half_over_distance = 1 / (grid_.dr(in) + grid_.dr(out));
    double* result = radial_flux_[face % 2];
#pragma omp simd
    for (Index j = 0; j < nz_; ++j)
        result[j] = flux(a[j], b[j], c[j], d[j], -0.5 * (mobility_in[j] + mobility_out[j]) * er[j],
                         (diffusion_in[j] + diffusion_out[j]) * half_over_distance);
}

void Transport::find_axial_fluxes(const Stage& stage, Index i) {
    const double *n = stage.input.electrons[i], *ez = stage.field.ez[i];
    const double *mobility = mobility_[i % 2], *diffusion = diffusion_[i % 2];
    const double half_over_distance = 0.5 / grid_.dz();
    double* result = axial_flux_[0];
#pragma omp simd
    for (Index j = 0; j < nz_ + 1; ++j)
        result[j] =
            flux(n[j - 2], n[j - 1], n[j], n[j + 1], -0.5 * (mobility[j - 1] + mobility[j]) * ez[j],
                 (diffusion[j - 1] + diffusion[j]) * half_over_distance);
}

void Transport::update(const Stage& stage, Index i) {
    // The area of each face over the cell's volume.
    const double inner = grid_.r_face(i) / (grid_.r(i) * grid_.dr(i));
    const double outer = grid_.r_face(i + 1) / (grid_.r(i) * grid_.dr(i));
    const double axial = 1 / grid_.dz();

    const double *inner_flux = radial_flux_[i % 2], *outer_flux = radial_flux_[(i + 1) % 2];
    const double *axial_flux = axial_flux_[0], *growth = growth_[i % 2];
    const double* photo = stage.photoionization ? (*stage.photoionization)[i] : zeros_[0];
    const double *n = stage.input.electrons[i], *q = stage.input.charge[i];
    const double *n_start = stage.start.electrons[i], *q_start = stage.start.charge[i];
    double *n_result = stage.result.electrons[i], *q_result = stage.result.charge[i];
    const double dt = stage.dt, weight = stage.weight;
#pragma omp simd
    for (Index j = 0; j < nz_; ++j) {
        const double outflow = outer * outer_flux[j] - inner * inner_flux[j] +
                               axial * (axial_flux[j + 1] - axial_flux[j]);
        // Round-off can leave the photoionization below zero, far from the discharge.
        const double source = growth[j] * n[j] + larger(photo[j], 0.0);
        const double density =
            (1 - weight) * n_start[j] + weight * (n[j] + dt * (source - outflow));
        // Diffusion into empty gas would end in subnormal numbers, which are slow.
        n_result[j] = std::abs(density) < 1e-100 ? 0.0 : density;
        q_result[j] = (1 - weight) * q_start[j] + weight * (q[j] + dt * outflow);
    }
    stage.result.electrons.fill_ghosts(i);
}

double Transport::fastest_rate(const Stage& stage, Index i) const {
    const double *n = stage.result.electrons[i], *ez = stage.field.ez[i];
    const double *er_in = stage.field.er[i], *er_out = stage.field.er[i + 1];
    const double *strength = strength_[i % 2], *mobility = mobility_[i % 2];
    const double *diffusion = diffusion_[i % 2], *growth = growth_[i % 2];
    const double over_dr = 1 / grid_.dr(i), over_dz = 1 / grid_.dz();
    constexpr double e_over_epsilon = axipoisson::elementary_charge / axipoisson::epsilon_0;
    constexpr double infinity = std::numeric_limits<double>::infinity();
    double fastest = 0;
#pragma omp simd reduction(max : fastest)
    for (Index j = 0; j < nz_; ++j) {
        // No cell may lose more than it holds, and its faces hold up to twice its density.
        const double drift = mobility[j] * ((std::abs(er_in[j]) + std::abs(er_out[j])) * over_dr +
                                            (std::abs(ez[j]) + std::abs(ez[j + 1])) * over_dz);
        const double spread = 2 * diffusion[j] * (over_dr * over_dr + over_dz * over_dz);
        const double loss = drift + spread - smaller(growth[j], 0.0);
        const double relaxation = e_over_epsilon * mobility[j] * n[j];
        const double rate = larger(loss, larger(relaxation, growth[j]));
        const double checked = is_sound(n[j], strength[j]) ? rate : infinity;
        fastest = larger(fastest, checked);
    }
    return fastest;
}

} // namespace streamer
