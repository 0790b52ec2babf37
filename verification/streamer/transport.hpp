#pragma once

#include "gas.hpp"
#include "state.hpp"

namespace streamer {

/// One stage of a Runge-Kutta method, in a given field:
/// result = (1 - weight) start + weight (input + dt d(input)/dt).
struct Stage {
    const Densities& start;
    const Densities& input;
    Densities& result; ///< May be `start`, but not `input`.
    double weight;
    double dt;
    const Field& field;
    const PaddedArray* photoionization; ///< In 1/(m^3 s), or null.
    bool ends_step;
};

/// Whether a cell's state can be trusted; NaN cannot.
inline bool is_sound(double electrons, double field_strength) {
    return (electrons >= 0) & (electrons < 1e30) & (field_strength < Gas::strongest_field);
}

/// Drift, diffusion and reaction in one thread's band of rows, by finite volumes. It passes over
/// memory once: coefficients and fluxes live in buffers of two rows, which roll outward.
class Transport {
  public:
    Transport(const Grid& grid, const Gas& gas, Index first_row, Index end_row);

    /// A stage that ends a step returns the reciprocal of the longest next step, or infinity if a
    /// cell is not sound. Any other returns zero.
    double advance(const Stage& stage);

  private:
    void look_up_coefficients(const Field& field, Index i);
    void find_radial_fluxes(const Stage& stage, Index face);
    void find_axial_fluxes(const Stage& stage, Index i);
    void update(const Stage& stage, Index i);
    double fastest_rate(const Stage& stage, Index i) const;

    const Grid& grid_;
    const Gas& gas_;
    Index first_row_, end_row_, nz_;

    // Row or face i is kept at i % 2.
    PaddedArray strength_{2, nz_}, mobility_{2, nz_}, diffusion_{2, nz_}, growth_{2, nz_};
    PaddedArray radial_flux_{2, nz_}, axial_flux_{1, nz_ + 1}, zeros_{1, nz_};
};

} // namespace streamer
