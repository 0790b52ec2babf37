#include "bodies/polynomial.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

// The powers of r and z, in the order of their sum.
constexpr auto powers = [] {
    std::array<std::array<int, 2>, most_terms> table{};
    for (int degree = 0, k = 0; k < most_terms; ++degree)
        for (int of_z = 0; of_z <= degree && k < most_terms; ++of_z)
            table.at(k++) = {degree - of_z, of_z};
    return table;
}();

// A derivative of x^power.
double monomial(double x, int power, int order) {
    double value = order > power ? 0 : 1;
    for (int k = 0; k < power; ++k)
        value *= k < order ? power - k : x;
    return value;
}

} // namespace

void Polynomial::add_derivative(Row& row, Index side, Place place, int order_r, int order_z,
                                double factor) const {
    const Place x{(place.r - centre.r) / cell.r, (place.z - centre.z) / cell.z};
    factor /= std::pow(cell.r, order_r) * std::pow(cell.z, order_z);
    for (Index k = 0; k < terms; ++k)
        row.at(side * terms + k) += factor * monomial(x.r, powers.at(k)[0], order_r) *
                                    monomial(x.z, powers.at(k)[1], order_z);
}

void Polynomial::add_slope(Row& row, Index side, Place place, Place direction,
                           double factor) const {
    add_derivative(row, side, place, 1, 0, factor * direction.r);
    add_derivative(row, side, place, 0, 1, factor * direction.z);
}

} // namespace axipoisson::detail
