#include "bodies/cut_link_errors.hpp"

#include "support/floating_point.hpp"
#include "support/lapack.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// The sum of the two principal ones, which is positive on a convex body.
double curvature(const Pieces& pieces, const Piece& piece) {
    double turn = 0, spread_of_places = 0;
    for (const Pieces::Near& near : pieces.around(piece.place, 2))
        if (const Piece& other = pieces[near.piece];
            other.body == piece.body && dot(other.normal, piece.normal) > 0.5) {
            const Place offset = near.place - piece.place;
            turn += dot(other.normal - piece.normal, offset);
            spread_of_places += dot(offset, offset);
        }
    return (spread_of_places > 0 ? turn / spread_of_places : 0) + piece.normal.r / piece.place.r;
}

} // namespace

std::vector<Polynomial::Row> errors_of_cut_links(const Links& links, const Piece& piece,
                                                 const std::vector<Point>& points,
                                                 const Polynomial& polynomial) {
    const Lattice& lattice = links.survey.lattice;
    const int size = static_cast<int>(points.size()), columns = static_cast<int>(polynomial.terms);
    std::vector<double> matrix(points.size() * points.size()),
        errors(points.size() * polynomial.terms);
    const double fading = 1.5 * curvature(links.survey.surface, piece);
    for (int k = 0; k < size; ++k) {
        Polynomial::Row residual{};
        double& diagonal = matrix[k * size + k];
        for (const Direction direction : both_directions)
            for (const int sign : {-1, 1}) {
                const GridLink link = lattice.link(lattice.wrap(points[k]), direction, sign);
                const Gap* const gap = links.gap_at_end(link, -sign);
                if (gap == nullptr)
                    continue;
                const Variable::Kind far_end = (sign < 0 ? gap->low : gap->high).kind;
                const Place place = lattice.place(points[k]), step = Place::on(direction, sign, 0);
                const double length = lattice[direction].link(link.k).length(),
                             share = gap->span.length() / length;
                const Point next = point_on(direction, index_along(direction, points[k]) + sign,
                                            index_along(across(direction), points[k]));
                const Index other = std::find(points.begin(), points.end(), next) - points.begin();
                // Past these points the error fades over a length that the curvature sets.
                const bool leaves = far_end == Variable::Kind::potential && other == size;
                diagonal +=
                    gap->conductance *
                    (leaves ? std::clamp(fading * length * dot(step, piece.normal), 0.0, 1.0) : 1);
                if (far_end == Variable::Kind::potential && other < size)
                    matrix[k * size + other] -= gap->conductance;
                if (far_end != Variable::Kind::electrode)
                    continue;
                polynomial.add_derivative(residual, 0, place + share * length * step, 0, 0,
                                          gap->conductance);
                polynomial.add_derivative(residual, 0, place, 0, 0,
                                          -(1 - share) * gap->conductance);
                polynomial.add_derivative(residual, 0, place + length * step, 0, 0,
                                          -share * gap->conductance);
            }
        const bool is_unknown =
            links.potential_at(lattice.wrap(points[k])).kind == Variable::Kind::potential;
        diagonal *= 1 + 1e-9;
        for (Index term = 3; is_unknown && term < polynomial.terms; ++term)
            errors[term * size + k] = residual.at(term);
    }
    for (int k = 0; k < size; ++k)
        for (int other = 0; other < k; ++other)
            matrix[k * size + other] = matrix[other * size + k] =
                std::max(matrix[k * size + other], matrix[other * size + k]);
    int info = 0;
    {
        const HostFloatingPoint host;
        dposv_("L", &size, &columns, matrix.data(), &size, errors.data(), &size, &info, 1);
    }
    std::vector<Polynomial::Row> rows(size);
    for (int k = 0; info == 0 && k < size; ++k)
        for (Index term = 0; term < polynomial.terms; ++term)
            rows[k].at(term) = errors[term * size + k];
    return rows;
}

} // namespace axipoisson::detail
