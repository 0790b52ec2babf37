// From the structs of the C header to the C++ types, and back. Bad values throw Error.
#pragma once

#include "guard.hpp"

#include <axipoisson/options.hpp>
#include <axipoisson/photoionization.hpp>
#include <axipoisson/problem.hpp>
#include <axipoisson/report.hpp>

#include <algorithm>
#include <limits>
#include <utility>

struct axipoisson_grid {
    axipoisson::Grid value;
};

struct axipoisson_electrode {
    axipoisson::Electrode value;
};

struct axipoisson_dielectric {
    axipoisson::Dielectric value;
};

namespace axipoisson::c {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

inline std::vector<double> to_vector(const double* values, Index count, const char* name) {
    const auto span = to_span(values, count, name);
    return {span.begin(), span.end()};
}

template <class Handle> const axipoisson_grid* grid_of(const Handle* handle, const char* name) {
    return guarded_or<const axipoisson_grid*>(nullptr,
                                              [&] { return &required(handle, name).grid; });
}

/// The C constants count from zero in the order of the C++ enumerators.
template <class Enum> Enum to_enum(int value, Enum last, const char* name, const char* c_enum) {
    if (value < 0 || value > static_cast<int>(last)) {
        throw Error(std::string(name) + " is " + std::to_string(value) +
                    "; it must be a constant of enum axipoisson_" + c_enum);
    }
    return static_cast<Enum>(value);
}

inline InstructionSet to_instruction_set(int value) {
    return to_enum(value, InstructionSet::avx512, "instruction_set", "instruction_set");
}

inline Boundaries to_boundaries(const axipoisson_boundaries& given) {
    const auto kind = [](int value, const char* name) {
        return to_enum(value, Boundary::free, name, "boundary");
    };
    return {kind(given.inner, "boundaries.inner"), kind(given.outer, "boundaries.outer"),
            kind(given.bottom, "boundaries.bottom"), kind(given.top, "boundaries.top")};
}

inline Options to_options(const axipoisson_options* pointer) {
    const auto given = completed(pointer, AXIPOISSON_OPTIONS_INIT, "options");
    if (given.reserved != 0) {
        throw Error("options.reserved is " + std::to_string(given.reserved) + "; it must be 0");
    }
    return {given.threads, to_enum(given.planning, Planning::measure, "planning", "planning"),
            to_enum(given.radial_solver, RadialSolver::lapack, "radial_solver", "radial_solver"),
            to_enum(given.closure, Closure::bessel, "closure", "closure"),
            to_instruction_set(given.instruction_set)};
}

/// A program that clears its struct, and knows of no order, gets the default.
inline int to_order(ptrdiff_t order) {
    if (!std::in_range<int>(order)) {
        throw Error("order is " + std::to_string(order) + ", but must be 2 or 4");
    }
    return order == 0 ? 2 : static_cast<int>(order);
}

inline Problem to_problem(const axipoisson_problem* pointer) {
    const auto given = completed(&required(pointer, "problem"), AXIPOISSON_PROBLEM_INIT, "problem");
    Problem problem{required(given.grid, "problem.grid").value, to_boundaries(given.boundaries),
                    given.screening, given.source_scale};
    problem.azimuthal_mode = given.azimuthal_mode;
    problem.order = to_order(given.order);
    for (const auto* electrode :
         to_span(given.electrodes, given.electrode_count, "problem.electrodes")) {
        problem.electrodes.push_back(required(electrode, "an entry of problem.electrodes").value);
    }
    for (const auto* dielectric :
         to_span(given.dielectrics, given.dielectric_count, "problem.dielectrics")) {
        problem.dielectrics.push_back(
            required(dielectric, "an entry of problem.dielectrics").value);
    }
    return problem;
}

inline std::vector<PhotoionizationTerm> to_terms(const axipoisson_photoionization_term* terms,
                                                 ptrdiff_t count) {
    std::vector<PhotoionizationTerm> model;
    for (const auto& term : to_span(terms, count, "terms")) {
        model.push_back({term.screening, term.coefficient});
    }
    return model;
}

inline View<double> to_view(const axipoisson_view& view) {
    return {view.data, view.nr, view.nz, view.stride_r, view.stride_z};
}

inline View<const double> to_view(const axipoisson_const_view& view) {
    return {view.data, view.nr, view.nz, view.stride_r, view.stride_z};
}

inline Profile to_profile(const axipoisson_profile& profile, const char* name) {
    if (profile.values == nullptr && profile.count == 0) {
        return profile.value;
    }
    return to_span(profile.values, profile.count, name);
}

inline BoundaryValues to_values(const axipoisson_boundary_values* pointer) {
    const auto given = completed(pointer, AXIPOISSON_BOUNDARY_VALUES_INIT, "values");
    return {to_profile(given.inner, "inner.values"),
            to_profile(given.outer, "outer.values"),
            to_profile(given.bottom, "bottom.values"),
            to_profile(given.top, "top.values"),
            to_span(given.electrodes, given.electrode_count, "values.electrodes"),
            given.applied_field,
            to_profile(given.surface_charge, "surface_charge.values")};
}

/// Runs `solve()` and stores its Report. A bad `report` is refused before any output is written.
template <class Solve> void solve_and_report(axipoisson_report* report, const Solve& solve) {
    if (report == nullptr) {
        solve();
        return;
    }
    axipoisson_report full = AXIPOISSON_REPORT_INIT;
    full.struct_size = known_size(report, "report");
    const Report found = solve();
    full.source_offset = found.source_offset;
    full.electrode_count = static_cast<Index>(found.electrode_fluxes.size());
    std::copy(found.electrode_fluxes.begin(), found.electrode_fluxes.end(), full.electrode_fluxes);
    std::copy(found.electrode_potentials.begin(), found.electrode_potentials.end(),
              full.electrode_potentials);
    std::memcpy(report, &full, full.struct_size);
}

} // namespace axipoisson::c
