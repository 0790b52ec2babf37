// Solver, Photoionization and FreeBoundary in the C interface.
#include "surfaces.hpp"

#include <axipoisson/free_boundary.hpp>
#include <axipoisson/photoionization.hpp>
#include <axipoisson/solver.hpp>

using namespace axipoisson;
using namespace axipoisson::c;

struct axipoisson_solver {
    Solver value;
    axipoisson_grid grid = {value.grid()};
};

struct axipoisson_photoionization {
    Photoionization value;
    axipoisson_grid grid = {value.grid()};
};

struct axipoisson_free_boundary {
    FreeBoundary value;
    axipoisson_grid grid = {value.grid()};
};

namespace {

View<const double> as_row(std::span<const double> values) {
    return {values.data(), 1, std::ssize(values)};
}

void store(const std::vector<PhotoionizationTerm>& fit, axipoisson_photoionization_term* terms) {
    std::transform(fit.begin(), fit.end(), &required(terms, "terms"), [](const auto& term) {
        return axipoisson_photoionization_term{term.screening, term.coefficient};
    });
}

} // namespace

axipoisson_status axipoisson_solver_create(const axipoisson_problem* problem,
                                           const axipoisson_options* options,
                                           axipoisson_solver** solver) {
    return create(solver, "solver", [&] {
        return axipoisson_solver{Solver(to_problem(problem), to_options(options))};
    });
}

axipoisson_status axipoisson_solver_solve(axipoisson_solver* solver, axipoisson_const_view f,
                                          axipoisson_view phi,
                                          const axipoisson_boundary_values* values,
                                          axipoisson_report* report) {
    return guarded([&] {
        solve_and_report(report, [&] {
            return required(solver, "solver")
                .value.solve(to_view(f), to_view(phi), to_values(values));
        });
    });
}

axipoisson_status axipoisson_solver_solve_field(axipoisson_solver* solver, axipoisson_const_view f,
                                                axipoisson_view phi, axipoisson_view er,
                                                axipoisson_view ez,
                                                const axipoisson_boundary_values* values,
                                                axipoisson_report* report) {
    return guarded([&] {
        solve_and_report(report, [&] {
            return required(solver, "solver")
                .value.solve_field(to_view(f), to_view(phi), to_view(er), to_view(ez),
                                   to_values(values));
        });
    });
}

axipoisson_status axipoisson_solver_surface(const axipoisson_solver* solver,
                                            axipoisson_surface* points) {
    return guarded([&] { describe(required(solver, "solver").value.surface(), points); });
}

axipoisson_status axipoisson_solver_surface_field(const axipoisson_solver* solver, double* field,
                                                  ptrdiff_t count) {
    return guarded([&] {
        const Solver& found = required(solver, "solver").value;
        copy_field(as_row(found.surface_field()), 1, found.surface(), {field, 1, count});
    });
}

axipoisson_status axipoisson_solver_interface(const axipoisson_solver* solver,
                                              axipoisson_surface* points) {
    return guarded([&] { describe(required(solver, "solver").value.interface(), points); });
}

axipoisson_status axipoisson_solver_interface_field(const axipoisson_solver* solver, double* field,
                                                    ptrdiff_t count) {
    return guarded([&] {
        const Solver& found = required(solver, "solver").value;
        copy_field(as_row(found.interface_field()), 1, found.interface(), {field, 1, count});
    });
}

const axipoisson_grid* axipoisson_solver_grid(const axipoisson_solver* solver) {
    return grid_of(solver, "solver");
}

void axipoisson_solver_destroy(axipoisson_solver* solver) {
    delete solver;
}

axipoisson_status axipoisson_bourdon_two_term(double oxygen_pressure,
                                              axipoisson_photoionization_term terms[2]) {
    return guarded([&] { store(bourdon_two_term(oxygen_pressure), terms); });
}

axipoisson_status axipoisson_bourdon_three_term(double oxygen_pressure,
                                                axipoisson_photoionization_term terms[3]) {
    return guarded([&] { store(bourdon_three_term(oxygen_pressure), terms); });
}

axipoisson_status axipoisson_photoionization_create(const axipoisson_grid* grid,
                                                    const axipoisson_photoionization_term* terms,
                                                    ptrdiff_t term_count,
                                                    const axipoisson_boundaries* boundaries,
                                                    const axipoisson_options* options,
                                                    axipoisson_photoionization** photoionization) {
    return axipoisson_photoionization_create_with_order(grid, terms, term_count, boundaries,
                                                        options, 2, photoionization);
}

axipoisson_status axipoisson_photoionization_create_with_order(
    const axipoisson_grid* grid, const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options, int order,
    axipoisson_photoionization** photoionization) {
    return create(photoionization, "photoionization", [&] {
        return axipoisson_photoionization{
            Photoionization(required(grid, "grid").value, to_terms(terms, term_count),
                            boundaries != nullptr ? to_boundaries(*boundaries) : Boundaries{},
                            to_options(options), order)};
    });
}

axipoisson_status axipoisson_photoionization_solve(axipoisson_photoionization* photoionization,
                                                   axipoisson_const_view emission,
                                                   axipoisson_view rate) {
    return guarded([&] {
        required(photoionization, "photoionization").value.solve(to_view(emission), to_view(rate));
    });
}

const axipoisson_grid*
axipoisson_photoionization_grid(const axipoisson_photoionization* photoionization) {
    return grid_of(photoionization, "photoionization");
}

void axipoisson_photoionization_destroy(axipoisson_photoionization* photoionization) {
    delete photoionization;
}

axipoisson_status axipoisson_free_boundary_create(const axipoisson_problem* problem,
                                                  const axipoisson_options* options,
                                                  axipoisson_free_boundary** step) {
    return create(step, "step", [&] {
        return axipoisson_free_boundary{FreeBoundary(to_problem(problem), to_options(options))};
    });
}

axipoisson_status axipoisson_free_boundary_wall_values(axipoisson_free_boundary* step,
                                                       const double* wall_derivative, double* wall,
                                                       ptrdiff_t count,
                                                       const axipoisson_boundary_values* values) {
    return guarded([&] {
        required(step, "step")
            .value.wall_values(to_span(wall_derivative, count, "wall_derivative"),
                               to_span(wall, count, "wall"), to_values(values));
    });
}

axipoisson_status axipoisson_free_boundary_ghost_values(axipoisson_free_boundary* step,
                                                        const double* last_row, double* ghost,
                                                        ptrdiff_t count,
                                                        const axipoisson_boundary_values* values) {
    return guarded([&] {
        required(step, "step")
            .value.ghost_values(to_span(last_row, count, "last_row"),
                                to_span(ghost, count, "ghost"), to_values(values));
    });
}

const axipoisson_grid* axipoisson_free_boundary_grid(const axipoisson_free_boundary* step) {
    return grid_of(step, "step");
}

void axipoisson_free_boundary_destroy(axipoisson_free_boundary* step) {
    delete step;
}
