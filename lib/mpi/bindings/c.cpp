// The C interface, and the entry points that only the Fortran module calls. Arguments are converted
// inside an agreement, so that a rank that fails there does not leave the others waiting.
#include "bindings/c/conversion.hpp"
#include "mpi/distributed_pipeline.hpp"

#include <axipoisson/mpi.h>

using namespace axipoisson;
using namespace axipoisson::c;
using mpi::internal::Communicator;
using mpi::internal::DistributedPipeline;

struct axipoisson_mpi_solver {
    DistributedPipeline::Pointer pipeline;
};

struct axipoisson_mpi_photoionization {
    DistributedPipeline::Pointer pipeline;
};

namespace {

// A host's communicator in either language, and how the Fortran module's own checks went.
struct Host {
    Communicator join() const {
        return fortran ? Communicator::of_fortran(*fortran) : Communicator(communicator);
    }

    MPI_Comm communicator = MPI_COMM_NULL;
    std::optional<MPI_Fint> fortran = {};
    int status = AXIPOISSON_OK;
};

void rethrow(int status) {
    if (status == AXIPOISSON_OUT_OF_MEMORY)
        throw std::bad_alloc();
    if (status != AXIPOISSON_OK)
        throw Error(axipoisson_last_error());
}

mpi::Block to_block(const axipoisson_mpi_block& block) {
    return {block.first_r, block.first_z, block.nr, block.nz};
}

axipoisson_status cut(decltype(mpi::r_slab) slab, const axipoisson_grid* grid, int part, int parts,
                      axipoisson_mpi_block* block) {
    return guarded([&] {
        const mpi::Block cells = slab(required(grid, "grid").value, part, parts);
        required(block, "block") = {cells.first_r, cells.first_z, cells.nr, cells.nz};
    });
}

// `convert()` gives a function that makes the pipeline from a communicator.
template <class Handle, class Convert>
axipoisson_status create_together(const Host& host, Handle** result, const char* name,
                                  const Convert& convert) {
    return guarded([&] {
        if (result != nullptr)
            *result = nullptr;
        Communicator communicator = host.join();
        std::unique_ptr<Handle> handle;
        std::optional<decltype(convert())> make;
        communicator.together([&] {
            rethrow(host.status);
            required(result, name);
            handle = std::make_unique<Handle>();
            make.emplace(convert());
        });
        handle->pipeline = (*make)(std::move(communicator));
        *result = handle.release();
    });
}

axipoisson_status create_solver(const Host& host, const axipoisson_problem* problem,
                                axipoisson_mpi_block block, const axipoisson_options* options,
                                axipoisson_mpi_solver** solver) {
    return create_together(host, solver, "solver", [&] {
        return [block, whole = to_problem(problem), choices = to_options(options)](auto ranks) {
            return DistributedPipeline::create(std::move(ranks), whole, to_block(block), choices);
        };
    });
}

axipoisson_status create_model(const Host& host, const axipoisson_grid* grid,
                               axipoisson_mpi_block block,
                               const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
                               const axipoisson_boundaries* boundaries,
                               const axipoisson_options* options, int order,
                               axipoisson_mpi_photoionization** photoionization) {
    return create_together(host, photoionization, "photoionization", [&] {
        return [block, order, cells = &required(grid, "grid").value,
                model = to_terms(terms, term_count),
                kinds = boundaries != nullptr ? to_boundaries(*boundaries) : Boundaries{},
                choices = to_options(options)](auto ranks) {
            return DistributedPipeline::create(std::move(ranks), *cells, to_block(block), model,
                                               kinds, choices, order);
        };
    });
}

template <class Check> void or_refuse(DistributedPipeline& pipeline, const Check& check) {
    try {
        check();
    } catch (...) {
        pipeline.refuse(std::current_exception());
    }
}

axipoisson_status solve(axipoisson_mpi_solver* solver, axipoisson_const_view f, axipoisson_view phi,
                        const detail::FieldViews* field, const axipoisson_boundary_values* values,
                        axipoisson_report* report) {
    return guarded([&] {
        DistributedPipeline& pipeline = *required(solver, "solver").pipeline;
        BoundaryValues data;
        or_refuse(pipeline, [&] {
            data = to_values(values);
            if (report != nullptr)
                known_size(report, "report");
        });
        solve_and_report(report,
                         [&] { return pipeline.solve({}, to_view(f), to_view(phi), field, data); });
    });
}

template <class Handle> axipoisson_status refuse(Handle* handle) {
    return guarded([&] {
        or_refuse(*required(handle, "solver").pipeline, [] { rethrow(AXIPOISSON_BAD_ARGUMENT); });
    });
}

} // namespace

axipoisson_status axipoisson_mpi_r_slab(const axipoisson_grid* grid, int part, int parts,
                                        axipoisson_mpi_block* block) {
    return cut(mpi::r_slab, grid, part, parts, block);
}

axipoisson_status axipoisson_mpi_z_slab(const axipoisson_grid* grid, int part, int parts,
                                        axipoisson_mpi_block* block) {
    return cut(mpi::z_slab, grid, part, parts, block);
}

axipoisson_status axipoisson_mpi_solver_create(MPI_Comm communicator,
                                               const axipoisson_problem* problem,
                                               axipoisson_mpi_block block,
                                               const axipoisson_options* options,
                                               axipoisson_mpi_solver** solver) {
    return create_solver({communicator}, problem, block, options, solver);
}

axipoisson_status axipoisson_mpi_solver_solve(axipoisson_mpi_solver* solver,
                                              axipoisson_const_view f, axipoisson_view phi,
                                              const axipoisson_boundary_values* values,
                                              axipoisson_report* report) {
    return solve(solver, f, phi, nullptr, values, report);
}

axipoisson_status axipoisson_mpi_solver_solve_field(axipoisson_mpi_solver* solver,
                                                    axipoisson_const_view f, axipoisson_view phi,
                                                    axipoisson_view er, axipoisson_view ez,
                                                    const axipoisson_boundary_values* values,
                                                    axipoisson_report* report) {
    const detail::FieldViews field{to_view(er), to_view(ez)};
    return solve(solver, f, phi, &field, values, report);
}

void axipoisson_mpi_solver_destroy(axipoisson_mpi_solver* solver) {
    delete solver;
}

axipoisson_status axipoisson_mpi_photoionization_create(
    MPI_Comm communicator, const axipoisson_grid* grid, axipoisson_mpi_block block,
    const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options,
    axipoisson_mpi_photoionization** photoionization) {
    return create_model({communicator}, grid, block, terms, term_count, boundaries, options, 2,
                        photoionization);
}

axipoisson_status axipoisson_mpi_photoionization_create_with_order(
    MPI_Comm communicator, const axipoisson_grid* grid, axipoisson_mpi_block block,
    const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options, int order,
    axipoisson_mpi_photoionization** photoionization) {
    return create_model({communicator}, grid, block, terms, term_count, boundaries, options, order,
                        photoionization);
}

axipoisson_status
axipoisson_mpi_photoionization_solve(axipoisson_mpi_photoionization* photoionization,
                                     axipoisson_const_view emission, axipoisson_view rate) {
    return guarded([&] {
        required(photoionization, "photoionization")
            .pipeline->solve({"emission", "rate"}, to_view(emission), to_view(rate), nullptr, {});
    });
}

void axipoisson_mpi_photoionization_destroy(axipoisson_mpi_photoionization* photoionization) {
    delete photoionization;
}

extern "C" {

AXIPOISSON_API axipoisson_status axipoisson_mpi_fortran_solver_create(
    MPI_Fint communicator, int status, const axipoisson_problem* problem,
    axipoisson_mpi_block block, const axipoisson_options* options, axipoisson_mpi_solver** solver) {
    return create_solver({.fortran = communicator, .status = status}, problem, block, options,
                         solver);
}

AXIPOISSON_API axipoisson_status axipoisson_mpi_fortran_photoionization_create(
    MPI_Fint communicator, int status, const axipoisson_grid* grid, axipoisson_mpi_block block,
    const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options, int order,
    axipoisson_mpi_photoionization** photoionization) {
    return create_model({.fortran = communicator, .status = status}, grid, block, terms, term_count,
                        boundaries, options, order, photoionization);
}

/// In place of a solve, these take this thread's last error to all ranks.
AXIPOISSON_API axipoisson_status
axipoisson_mpi_fortran_solver_refuse(axipoisson_mpi_solver* solver) {
    return refuse(solver);
}

AXIPOISSON_API axipoisson_status
axipoisson_mpi_fortran_photoionization_refuse(axipoisson_mpi_photoionization* photoionization) {
    return refuse(photoionization);
}
}
