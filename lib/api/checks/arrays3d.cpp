#include "api/checks/arrays3d.hpp"

#include "api/checks/overlap.hpp"
#include "api/checks/values.hpp"
#include "support/fail.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

struct Named {
    const char* name;
    View3d<const double> view;
};

void check_shape(const Named& array, Index n_theta, Index nr, Index nz, bool on_nodes) {
    const auto& [name, view] = array;
    const Index other_kind = on_nodes ? -1 : 1;
    if (view.n_theta() != n_theta || view.nr() != nr || view.nz() != nz)
        fail(name, " has shape ", view.n_theta(), " x ", view.nr(), " x ", view.nz(),
             ", but must be ", n_theta, " x ", nr, " x ", nz,
             ", with the axes in the order (theta, r, z)",
             view.nr() != nr + other_kind || view.nz() != nz + other_kind ? ""
             : on_nodes ? "; that is the shape for cells, but this grid has its values on nodes"
                        : "; that is the shape for nodes, but this grid has its values in cells");
    if (view.data() == nullptr)
        fail(name, " has a null pointer, but must point at its values");
    const auto reach = [](Index stride, Index count) {
        return std::abs(static_cast<double>(stride) * static_cast<double>(count));
    };
    if (reach(view.stride_theta(), n_theta) + reach(view.stride_r(), nr) +
            reach(view.stride_z(), nz) >
        1e17)
        fail(name, " has strides that reach past any memory; they must count elements");
}

void check_output(const Named& array, Index n_theta, Index nr, Index nz, bool on_nodes) {
    check_shape(array, n_theta, nr, nz, on_nodes);
    if (overlaps_itself(array.view))
        fail(
            array.name, " has strides ", array.view.stride_theta(), ", ", array.view.stride_r(),
            " and ", array.view.stride_z(),
            ", so it overlaps itself, but each point of an output must have an element of its own");
}

} // namespace

void check_arrays(const Grid& grid, Index n_theta, View3d<const double> f, View3d<const double> phi,
                  const FieldViews3d* field) {
    const Index nr = grid.nr(), nz = grid.nz();
    check_shape({"f", f}, n_theta, nr, nz, grid.on_nodes());
    check_output({"phi", phi}, n_theta, nr, nz, grid.on_nodes());
    if (!coincide(f, phi) && overlap(f, phi))
        fail("f and phi overlap, but must be the very same view, or share no element");
    if (field == nullptr)
        return;
    const std::array<Named, 5> arrays{
        {{"er", field->er}, {"ez", field->ez}, {"etheta", field->etheta}, {"phi", phi}, {"f", f}}};
    check_output(arrays[0], n_theta, nr + 1, nz, grid.on_nodes());
    check_output(arrays[1], n_theta, nr, nz + 1, grid.on_nodes());
    check_output(arrays[2], n_theta, nr, nz, grid.on_nodes());
    for (std::size_t a = 0; a < 3; ++a)
        for (std::size_t b = a + 1; b < arrays.size(); ++b)
            if (overlap(arrays[a].view, arrays[b].view))
                fail(arrays[a].name, " and ", arrays[b].name,
                     " overlap, but must share no element");
}

void check_finite(View3d<const double> f) {
    for (Index k = 0; k < f.n_theta(); ++k)
        for (Index i = 0; i < f.nr(); ++i)
            for (Index j = 0; j < f.nz(); ++j)
                if (!std::isfinite(f(k, i, j)))
                    fail("f is ", f(k, i, j), " at point (", k, ", ", i, ", ", j,
                         "), but must be finite");
}

void check_data(const char* name, const Profile3d& data, Index n_theta, Index length,
                const char* per) {
    if (!data.varies_with_angle()) {
        if (!data.line().is_uniform())
            check_count(name, data.line().values().size(), length, per);
        return;
    }
    const View<const double> rows = data.rows();
    if (rows.nr() != n_theta || rows.nz() != length)
        fail(name, " has shape ", rows.nr(), " x ", rows.nz(), ", but must be ", n_theta, " x ",
             length, ": a row for each angle theta, with a value for each ", per);
    if (rows.data() == nullptr && length > 0)
        fail(name, " has a null pointer, but must point at its values");
    for (Index k = 0; k < n_theta; ++k)
        for (Index j = 0; j < length; ++j)
            if (!std::isfinite(rows(k, j)))
                fail(name, " is ", rows(k, j), " at (", k, ", ", j, "), but must be finite");
}

} // namespace axipoisson::detail
