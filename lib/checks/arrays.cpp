#include "checks/arrays.hpp"

#include "checks/overlap.hpp"
#include "support/fail.hpp"

#include <cmath>
#include <cstring>

namespace axipoisson::detail {
namespace {

void check_shape(NamedView array, Index nr, Index nz) {
    const auto [name, view] = array;
    if (view.nr() != nr || view.nz() != nz)
        fail(name, " has shape ", view.nr(), " x ", view.nz(), ", but must be ", nr, " x ", nz,
             view.nr() == nz && view.nz() == nr ? "; it looks transposed: the first index is r"
                                                : " (r first)");
    if (view.data() == nullptr)
        fail(name, " has a null pointer, but must point at ", nr, " x ", nz, " values");
    const double extent = std::abs(static_cast<double>(view.stride_r()) * static_cast<double>(nr)) +
                          std::abs(static_cast<double>(view.stride_z()) * static_cast<double>(nz));
    if (extent > 1e17)
        fail(name, " has strides ", view.stride_r(), " and ", view.stride_z(),
             ", which reach past any memory; they must count elements");
}

void check_output(NamedView array, Index nr, Index nz) {
    check_shape(array, nr, nz);
    if (overlaps_itself(array.view))
        fail(array.name, " has strides ", array.view.stride_r(), " and ", array.view.stride_z(),
             ", so it overlaps itself, but each cell of an output must have an element of its own");
}

void check_apart(NamedView a, NamedView b, const char* remedy) {
    if (overlap(a.view, b.view))
        fail(a.name, " and ", b.name, " overlap, but must ", remedy);
}

} // namespace

void check_arrays(NamedView source, NamedView result, Index nr, Index nz) {
    check_shape(source, nr, nz);
    check_output(result, nr, nz);
    if (!coincide(source.view, result.view))
        check_apart(source, result, "be the very same view, or share no element");
}

void check_field_arrays(View<const double> f, View<const double> phi, View<const double> er,
                        View<const double> ez, Index nr, Index nz) {
    const NamedView radial{"er", er}, axial{"ez", ez};
    check_output(radial, nr + 1, nz);
    check_output(axial, nr, nz + 1);
    check_apart(radial, axial, "share no element");
    for (const NamedView field : {radial, axial})
        for (const NamedView other : {NamedView{"phi", phi}, NamedView{"f", f}})
            check_apart(field, other, "share no element");
}

void check_finite(NamedView source, Index first_i, Index first_j) {
    for (Index i = 0; i < source.view.nr(); ++i)
        for (Index j = 0; j < source.view.nz(); ++j) {
            double value = 0;
            std::memcpy(&value, &source.view(i, j), sizeof value);
            if (!std::isfinite(value))
                fail(source.name, " is ", value, " in cell (", first_i + i, ", ", first_j + j,
                     "), but must be finite");
        }
}

void fail_for_overflow(const char* result) {
    fail(result, " overflows double precision, though the source and the boundary values are "
                 "finite; choose units in which they are smaller");
}

} // namespace axipoisson::detail
