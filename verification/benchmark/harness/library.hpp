// A build of the library, reached through its C interface, which every release keeps.
#pragma once

#include <axipoisson/axipoisson.h>

#include <string>

namespace benchmark {

/// The functions that the workloads call. By default they are those of the build that this program
/// is linked to.
struct Library {
    std::string name = "ours";

    decltype(&axipoisson_version) version = axipoisson_version;
    decltype(&axipoisson_last_error) last_error = axipoisson_last_error;
    decltype(&axipoisson_grid_uniform) grid_uniform = axipoisson_grid_uniform;
    decltype(&axipoisson_grid_stretched) grid_stretched = axipoisson_grid_stretched;
    decltype(&axipoisson_grid_destroy) grid_destroy = axipoisson_grid_destroy;
    decltype(&axipoisson_electrode_rod) electrode_rod = axipoisson_electrode_rod;
    decltype(&axipoisson_electrode_destroy) electrode_destroy = axipoisson_electrode_destroy;
    decltype(&axipoisson_solver_create) solver_create = axipoisson_solver_create;
    decltype(&axipoisson_solver_solve) solver_solve = axipoisson_solver_solve;
    decltype(&axipoisson_solver_solve_field) solver_solve_field = axipoisson_solver_solve_field;
    decltype(&axipoisson_solver_destroy) solver_destroy = axipoisson_solver_destroy;
    decltype(&axipoisson_photoionization_create) photoionization_create =
        axipoisson_photoionization_create;
    decltype(&axipoisson_photoionization_solve) photoionization_solve =
        axipoisson_photoionization_solve;
    decltype(&axipoisson_photoionization_destroy) photoionization_destroy =
        axipoisson_photoionization_destroy;

    /// Throws std::runtime_error with this build's message, unless the call succeeded.
    void require(axipoisson_status status) const;

    /// The speed targets are stated over this release.
    bool is_first_release() const { return std::string(version()) == "1.0.0"; }
};

/// Loads another build's shared library for the rest of the run. It keeps its own symbols, and
/// shares FFTW, LAPACK and the allocator with ours.
Library load_library(const std::string& path);

} // namespace benchmark
