// Solver3d in the C interface.
#include "surfaces.hpp"

#include <axipoisson/solver3d.hpp>

using namespace axipoisson;
using namespace axipoisson::c;

struct axipoisson_solver3d {
    Solver3d value;
    axipoisson_grid grid = {value.grid()};
};

namespace {

template <class CView> auto to_view3d(const CView& view) {
    return View3d(view.data, view.n_theta, view.nr, view.nz, view.stride_theta, view.stride_r,
                  view.stride_z);
}

Profile3d either(const Profile& line, const axipoisson_const_view& rows, const char* name) {
    if (rows.data == nullptr && rows.nr == 0 && rows.nz == 0) {
        return line;
    }
    if (!line.is_uniform() || line[0] != 0) {
        throw Error(std::string(name) +
                    " is given both in values and in angular; leave one of them zero");
    }
    return to_view(rows);
}

BoundaryValues3d to_values3d(const axipoisson_boundary_values* values,
                             const axipoisson_angular_values* angular) {
    const BoundaryValues lines = to_values(values);
    const auto rows = completed(angular, AXIPOISSON_ANGULAR_VALUES_INIT, "angular");
    return {either(lines.inner, rows.inner, "inner"),
            either(lines.outer, rows.outer, "outer"),
            either(lines.bottom, rows.bottom, "bottom"),
            either(lines.top, rows.top, "top"),
            lines.electrodes,
            lines.applied_field,
            either(lines.surface_charge, rows.surface_charge, "surface_charge")};
}

} // namespace

axipoisson_view3d axipoisson_make_view3d(double* data, ptrdiff_t n_theta, ptrdiff_t nr,
                                         ptrdiff_t nz) {
    return {data, n_theta, nr, nz, nr * nz, nz, 1};
}

axipoisson_const_view3d axipoisson_make_const_view3d(const double* data, ptrdiff_t n_theta,
                                                     ptrdiff_t nr, ptrdiff_t nz) {
    return {data, n_theta, nr, nz, nr * nz, nz, 1};
}

axipoisson_status axipoisson_solver3d_create(const axipoisson_problem* problem, ptrdiff_t n_theta,
                                             int azimuthal, const axipoisson_options* options,
                                             axipoisson_solver3d** solver) {
    return create(solver, "solver", [&] {
        return axipoisson_solver3d{
            Solver3d(to_problem(problem), n_theta,
                     to_enum(azimuthal, Azimuthal::differences, "azimuthal", "azimuthal"),
                     to_options(options))};
    });
}

axipoisson_status axipoisson_solver3d_solve(axipoisson_solver3d* solver, axipoisson_const_view3d f,
                                            axipoisson_view3d phi,
                                            const axipoisson_boundary_values* values,
                                            const axipoisson_angular_values* angular,
                                            axipoisson_report* report) {
    return guarded([&] {
        solve_and_report(report, [&] {
            return required(solver, "solver")
                .value.solve(to_view3d(f), to_view3d(phi), to_values3d(values, angular));
        });
    });
}

axipoisson_status axipoisson_solver3d_solve_field(axipoisson_solver3d* solver,
                                                  axipoisson_const_view3d f, axipoisson_view3d phi,
                                                  axipoisson_view3d er, axipoisson_view3d ez,
                                                  axipoisson_view3d etheta,
                                                  const axipoisson_boundary_values* values,
                                                  const axipoisson_angular_values* angular,
                                                  axipoisson_report* report) {
    return guarded([&] {
        solve_and_report(report, [&] {
            return required(solver, "solver")
                .value.solve_field(to_view3d(f), to_view3d(phi), to_view3d(er), to_view3d(ez),
                                   to_view3d(etheta), to_values3d(values, angular));
        });
    });
}

axipoisson_status axipoisson_solver3d_surface(const axipoisson_solver3d* solver,
                                              axipoisson_surface* points) {
    return guarded([&] { describe(required(solver, "solver").value.surface(), points); });
}

axipoisson_status axipoisson_solver3d_surface_field(const axipoisson_solver3d* solver,
                                                    axipoisson_view field) {
    return guarded([&] {
        const Solver3d& found = required(solver, "solver").value;
        copy_field(found.surface_field(), found.n_theta(), found.surface(), to_view(field));
    });
}

axipoisson_status axipoisson_solver3d_interface(const axipoisson_solver3d* solver,
                                                axipoisson_surface* points) {
    return guarded([&] { describe(required(solver, "solver").value.interface(), points); });
}

axipoisson_status axipoisson_solver3d_interface_field(const axipoisson_solver3d* solver,
                                                      axipoisson_view field) {
    return guarded([&] {
        const Solver3d& found = required(solver, "solver").value;
        copy_field(found.interface_field(), found.n_theta(), found.interface(), to_view(field));
    });
}

ptrdiff_t axipoisson_solver3d_n_theta(const axipoisson_solver3d* solver) {
    return guarded_or(Index{0}, [&] { return required(solver, "solver").value.n_theta(); });
}

const axipoisson_grid* axipoisson_solver3d_grid(const axipoisson_solver3d* solver) {
    return grid_of(solver, "solver");
}

void axipoisson_solver3d_destroy(axipoisson_solver3d* solver) {
    delete solver;
}
