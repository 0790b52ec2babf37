// The equations of fourth order.
//
// Numerov's relation along each direction turns (A_r + A_z + screening^2) u = g into
//
//     (T M_z + Z M_r + screening^2 M_r M_z) u = M_r M_z g + terms of the sides
//
// with the mass matrices M_r = 1 - dr^2 T / 12 and M_z = 1 - Z / 12. The pipeline solves the left
// side, and this folder makes the right one and the field.
#pragma once

#include "fourth_order/wall_row.hpp"
#include "operator/operator.hpp"

namespace axipoisson::detail {

/// For m = 0 no three-point row next to the axis is exact for r^4. The first two rows are chosen
/// so that the solution errs in the first row alone, by a known multiple of its term in r^4.
struct AxisDefect {
    bool present = false;

    /// The first row's value with the defect, from the first three rows without it; and the
    /// reverse.
    std::array<double, 3> add{}, remove{};
};

/// A row of a mass matrix: the value plus these multiples of its differences from its neighbours,
/// less `loss` times the value. A neighbour that does not exist is the point itself.
struct MassRow {
    Index below, above;
    double from_below, from_above, loss;

    double own() const { return 1 - from_below - from_above - loss; }
};

struct Scheme {
    /// The grid is equally spaced along each direction.
    AXIPOISSON_API Scheme(const Grid& caller, const Boundaries& kinds, double screening,
                          double azimuthal_mode);

    const EvenLine& across(Side side) const { return is_radial(side) ? r : z; }
    const EvenLine& along(Side side) const { return is_radial(side) ? z : r; }
    bool takes_data(Side side) const { return across(side).takes_data(outward_sign(side)); }

    MassRow mass_row(const EvenLine& direction, Index k) const;

    /// The screening of `Medium` that stands for the caller's.
    double in_steps(double screening) const { return screening * z.step; }

    EvenLine r, z;

    /// The points of both directions, with lengths in axial steps.
    Grid grid;

    /// Its sides' couplings are 1, so their data are the terms of the right side.
    Operator equations;

    struct {
        DataCoefficients inner, outer, bottom, top;
    } coefficients{};

    AxisDefect axis;

  private:
    void set_radial_line();
    void balance_the_axis();
};

} // namespace axipoisson::detail
