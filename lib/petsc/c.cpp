// The C interface.
#include "bindings/c/conversion.hpp"
#include "petsc/errors.hpp"

#include <axipoisson/petsc.h>
#include <axipoisson/petsc.hpp>

using namespace axipoisson;

struct axipoisson_petsc_free_boundary {
    petsc::FreeBoundary value;
};

namespace {

using petsc::internal::guarded;

petsc::Order to_order(int order) {
    return c::to_enum(order, petsc::Order::z_r, "order", "petsc_order");
}

} // namespace

PetscErrorCode axipoisson_petsc_set_preconditioner(KSP ksp, DM dm,
                                                   const axipoisson_problem* problem, int order,
                                                   int rows, const axipoisson_options* options) {
    return guarded(PETSC_FUNCTION_NAME, [&] {
        petsc::set_preconditioner(
            ksp, dm, c::to_problem(problem),
            {to_order(order), c::to_enum(rows, petsc::Rows::times_volume, "rows", "petsc_rows")},
            c::to_options(options));
    });
}

PetscErrorCode axipoisson_petsc_free_boundary_create(DM dm, const axipoisson_problem* problem,
                                                     int order, const axipoisson_options* options,
                                                     axipoisson_petsc_free_boundary** step) {
    return guarded(PETSC_FUNCTION_NAME, [&] {
        c::required(step, "step") = nullptr;
        *step = new axipoisson_petsc_free_boundary{
            {dm, c::to_problem(problem), to_order(order), c::to_options(options)}};
    });
}

PetscErrorCode
axipoisson_petsc_free_boundary_ghost_values(axipoisson_petsc_free_boundary* step, Vec phi,
                                            double* ghost, ptrdiff_t count,
                                            const axipoisson_boundary_values* values) {
    return guarded(PETSC_FUNCTION_NAME, [&] {
        c::required(step, "step")
            .value.ghost_values(phi, c::to_span(ghost, count, "ghost"), c::to_values(values));
    });
}

void axipoisson_petsc_free_boundary_destroy(axipoisson_petsc_free_boundary* step) {
    delete step;
}
