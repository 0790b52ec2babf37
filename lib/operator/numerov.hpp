// The radial equations of fourth order, on equally spaced rows. Lengths are in radial steps.
//
// With A = -(1/r) d/dr r d/dr + m^2 / r^2, the rows satisfy Numerov's relation
//
//     T u = (1 - T / 12) A u + O(step^4)
//
// where T is the symmetric tridiagonal matrix of the links, over the rows' weights.
#pragma once

namespace axipoisson::detail {

/// What the stretch between two radii adds to the matrix.
struct NumerovLink {
    double conductance;
    double reaction; ///< in each of the two rows
};

/// The link over `length` from `radius` outward that is exact for r^m and r^-m, or for log r.
NumerovLink exact_link(double radius, double length, double m);

/// The link from the row at `radius` to the next one.
NumerovLink numerov_link(double radius, double m);

/// The link from the axis to the first row, which leaves only the solution that is regular there.
NumerovLink link_to_the_axis(double m);

/// The weight of the row at `radius` between two links.
double numerov_weight(double radius, double m, NumerovLink inward, NumerovLink outward);

/// The least weight of a row that keeps 1 - T / 12 definite, by Gershgorin's theorem.
double least_weight(double diagonal, double off_diagonals);

} // namespace axipoisson::detail
