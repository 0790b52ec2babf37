#pragma once

#include "bodies/links.hpp"
#include "bodies/polynomial.hpp"

namespace axipoisson::detail {

/// A cut link takes the potential to be linear from its point to the metal. This gives, for each
/// term of the polynomial, the error that this leaves at the points. It is of second order, but
/// rough, so that it would spoil the slope.
std::vector<Polynomial::Row> errors_of_cut_links(const Links& links, const Piece& piece,
                                                 const std::vector<Point>& points,
                                                 const Polynomial& polynomial);

} // namespace axipoisson::detail
