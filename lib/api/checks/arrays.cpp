#include "api/checks/arrays.hpp"

#include "api/checks/overlap.hpp"
#include "support/fail.hpp"

#include <cmath>
#include <cstring>

namespace axipoisson::detail {
namespace {

// The likely cause of a wrong shape.
const char* shape_hint(View<const double> view, Extent extent) {
    const auto [nr, nz, on_nodes] = extent;
    if (view.nr() == nz && view.nz() == nr)
        return "; it looks transposed: the first index is r";
    if (on_nodes && view.nr() == nr - 1 && view.nz() == nz - 1)
        return "; that is the shape for cells, but this grid has its values on nodes";
    if (!on_nodes && view.nr() == nr + 1 && view.nz() == nz + 1)
        return "; that is the shape for nodes, but this grid has its values in cells";
    return " (r first)";
}

void check_shape(NamedView array, Extent extent) {
    const auto [name, view] = array;
    const Index nr = extent.nr, nz = extent.nz;
    if (view.nr() != nr || view.nz() != nz)
        fail(name, " has shape ", view.nr(), " x ", view.nz(), ", but must be ", nr, " x ", nz,
             shape_hint(view, extent));
    if (view.data() == nullptr)
        fail(name, " has a null pointer, but must point at ", nr, " x ", nz, " values");
    const double reach = std::abs(static_cast<double>(view.stride_r()) * static_cast<double>(nr)) +
                         std::abs(static_cast<double>(view.stride_z()) * static_cast<double>(nz));
    if (reach > 1e17)
        fail(name, " has strides ", view.stride_r(), " and ", view.stride_z(),
             ", which reach past any memory; they must count elements");
}

void check_output(NamedView array, Extent extent) {
    check_shape(array, extent);
    if (overlaps_itself(array.view))
        fail(array.name, " has strides ", array.view.stride_r(), " and ", array.view.stride_z(),
             ", so it overlaps itself, but each cell of an output must have an element of its own");
}

void check_apart(NamedView a, NamedView b, const char* remedy) {
    if (overlap(a.view, b.view))
        fail(a.name, " and ", b.name, " overlap, but must ", remedy);
}

} // namespace

void check_arrays(NamedView source, NamedView result, Extent extent) {
    check_shape(source, extent);
    check_output(result, extent);
    if (!coincide(source.view, result.view))
        check_apart(source, result, "be the very same view, or share no element");
}

void check_field_arrays(View<const double> f, View<const double> phi, View<const double> er,
                        View<const double> ez, Extent extent) {
    const NamedView radial{"er", er}, axial{"ez", ez};
    check_output(radial, {extent.nr + 1, extent.nz, extent.on_nodes});
    check_output(axial, {extent.nr, extent.nz + 1, extent.on_nodes});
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
