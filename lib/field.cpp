#include "field.hpp"

#include "support/strided.hpp"

#include <cstdlib>

namespace axipoisson::detail {
namespace {

// Sets to(i, j) = factor(i) (low(i, j) - high(i, j)), along whichever direction is contiguous.
template <class Factor>
void difference(View<const double> low, const double* high, View<double> to, const Factor& factor) {
    const View<const double> next(high, low.nr(), low.nz(), low.stride_r(), low.stride_z());
    if (std::abs(to.stride_z()) <= std::abs(to.stride_r())) {
        for (Index i = 0; i < to.nr(); ++i) {
            const double scale = factor(i);
            for (Index j = 0; j < to.nz(); ++j)
                to(i, j) = scale * (low(i, j) - next(i, j));
        }
    } else {
        for (Index j = 0; j < to.nz(); ++j)
            for (Index i = 0; i < to.nr(); ++i)
                to(i, j) = factor(i) * (low(i, j) - next(i, j));
    }
}

} // namespace

Field::Field(const Discretization& space, const SideData& data, View<const double> phi,
             FieldViews views)
    : space_(space), data_(data), first_(space.partition.rows.first), phi_(phi), er_(views.er),
      ez_(views.ez) {}

bool Field::goes_by_rows() const {
    return std::abs(er_.stride_z()) <= std::abs(er_.stride_r());
}

void Field::inside(Range rows, Index last_face) const {
    const Index nz = space_.grid.nz();
    if (nz > 1) {
        const auto low = rows_of(phi_, rows.first - first_, rows.size());
        const View<double> faces(&ez_(rows.first - first_, 1), rows.size(), nz - 1, ez_.stride_r(),
                                 ez_.stride_z());
        difference(low, &low(0, 1), faces,
                   [factor = 1 / space_.grid.dz()](Index) { return factor; });
    }
    for (Index i = rows.first; i < rows.end; ++i)
        ends(i);
    radial({rows.first + 1, last_face + 1});
}

void Field::radial(Range faces) const {
    if (faces.size() <= 0)
        return;
    const auto low = rows_of(phi_, faces.first - 1 - first_, faces.size());
    difference(
        low, &low(1, 0), rows_of(er_, faces.first - first_, faces.size()),
        [factors = &space_.stencil.inverse_distance[faces.first]](Index i) { return factors[i]; });
}

void Field::ends(Index i) const {
    const Index nz = space_.grid.nz(), row = i - first_;
    const double dz = space_.grid.dz(), lowest = phi_(row, 0), highest = phi_(row, nz - 1);
    const Boundaries& kinds = space_.kinds;
    if (kinds.bottom == Boundary::periodic) {
        ez_(row, 0) = ez_(row, nz) = (highest - lowest) / dz;
        return;
    }
    ez_(row, 0) =
        side_field(kinds.bottom == Boundary::neumann, Side::bottom, data_.bottom[i], lowest, dz);
    ez_(row, nz) = side_field(kinds.top == Boundary::neumann, Side::top, data_.top[i], highest, dz);
}

void Field::edges(Table& spare) const {
    const Grid& grid = space_.grid;
    const Range rows = space_.partition.rows;
    const Index nz = grid.nz(), count = rows.size();
    if (Neighbours* neighbours = space_.partition.neighbours) {
        for (Index j = 0; j < nz; ++j) {
            spare[0][j] = phi_(0, j);
            spare[1][j] = phi_(count - 1, j);
        }
        neighbours->swap_rows(spare[0], spare[1], nz);
    }
    const auto& factors = space_.stencil.inverse_distance;
    const bool inner_derivative = space_.kinds.inner != Boundary::dirichlet;
    const bool outer_derivative = space_.kinds.outer != Boundary::dirichlet;
    for (Index j = 0; j < nz; ++j) {
        const double first = phi_(0, j), last = phi_(count - 1, j);
        er_(0, j) = rows.first > 0 ? factors[rows.first] * (spare[0][j] - first)
                                   : side_field(inner_derivative, Side::inner, data_.inner[j],
                                                first, grid.dr(0));
        er_(count, j) = rows.end < grid.nr()
                            ? factors[rows.end] * (last - spare[1][j])
                            : side_field(outer_derivative, Side::outer, data_.outer[j], last,
                                         grid.dr(rows.end - 1));
    }
}

} // namespace axipoisson::detail
