// A header alone, so that it is compiled only where UMFPACK is installed.
#pragma once

#include "stencil.hpp"

#include <axipoisson/free_boundary.hpp>
#include <umfpack.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace benchmark {

using axipoisson::Index;

/// The free-side solve as Malagón-Romero and Luque ran it: UMFPACK's factors of the grounded
/// problem, and two back-substitutions with the boundary step between them.
class SparseLu {
  public:
    explicit SparseLu(const axipoisson::Grid& grid);

    /// phi has the default layout.
    void solve(axipoisson::View<const double> f, axipoisson::View<double> phi);

  private:
    struct FactorDeleter {
        void operator()(void* factors) const;
    };

    void substitute(double* solution);

    std::vector<RadialRow> rows_;
    axipoisson::FreeBoundary boundary_;
    std::vector<double> control_, right_side_, wall_, real_work_;
    std::vector<int> integer_work_;
    std::unique_ptr<void, FactorDeleter> factors_;
};

inline void require_success(int status) {
    if (status != UMFPACK_OK)
        throw std::runtime_error("UMFPACK failed with status " + std::to_string(status));
}

/// Compressed columns. The matrix is symmetric, so its rows serve as those.
struct SparseMatrix {
    std::vector<int> starts{0}, indices;
    std::vector<double> values;

    void append(Index index, double value) {
        if (value == 0)
            return;
        indices.push_back(static_cast<int>(index));
        values.push_back(value);
    }
};

inline SparseMatrix assemble(const axipoisson::Grid& grid, const std::vector<RadialRow>& rows) {
    SparseMatrix matrix;
    for (Index i = 0; i < grid.nr(); ++i)
        for (Index j = 0; j < grid.nz(); ++j) {
            const Stencil stencil = grounded_stencil(grid, rows[static_cast<std::size_t>(i)], i, j);
            const Index cell = i * grid.nz() + j;
            matrix.append(cell - grid.nz(), stencil.inner);
            matrix.append(cell - 1, stencil.below);
            matrix.append(cell, stencil.centre);
            matrix.append(cell + 1, stencil.above);
            matrix.append(cell + grid.nz(), stencil.outer);
            matrix.starts.push_back(static_cast<int>(matrix.values.size()));
        }
    return matrix;
}

inline void SparseLu::FactorDeleter::operator()(void* factors) const {
    umfpack_di_free_numeric(&factors);
}

inline SparseLu::SparseLu(const axipoisson::Grid& grid)
    : rows_(radial_rows(grid)), boundary_({.grid = grid}), control_(UMFPACK_CONTROL),
      right_side_(static_cast<std::size_t>(grid.size())),
      wall_(static_cast<std::size_t>(grid.nz())), real_work_(right_side_.size()),
      integer_work_(right_side_.size()) {
    umfpack_di_defaults(control_.data());
    control_[UMFPACK_IRSTEP] = 0; // Refinement would add back-substitutions that it does not need.

    const SparseMatrix matrix = assemble(grid, rows_);
    const int cells = static_cast<int>(grid.size());
    void* ordering = nullptr;
    require_success(umfpack_di_symbolic(cells, cells, matrix.starts.data(), matrix.indices.data(),
                                        matrix.values.data(), &ordering, control_.data(), nullptr));
    void* factors = nullptr;
    const int status =
        umfpack_di_numeric(matrix.starts.data(), matrix.indices.data(), matrix.values.data(),
                           ordering, &factors, control_.data(), nullptr);
    umfpack_di_free_symbolic(&ordering);
    factors_.reset(factors);
    require_success(status);
}

inline void SparseLu::substitute(double* solution) {
    require_success(umfpack_di_wsolve(UMFPACK_A, nullptr, nullptr, nullptr, solution,
                                      right_side_.data(), factors_.get(), control_.data(), nullptr,
                                      integer_work_.data(), real_work_.data()));
}

inline void SparseLu::solve(axipoisson::View<const double> f, axipoisson::View<double> phi) {
    const axipoisson::View<double> right_side(right_side_.data(), f.nr(), f.nz());
    for (Index i = 0; i < f.nr(); ++i)
        for (Index j = 0; j < f.nz(); ++j)
            right_side(i, j) = -rows_[static_cast<std::size_t>(i)].weight * f(i, j);
    substitute(phi.data());

    const Index last = f.nr() - 1;
    double* wall = wall_.data();
    for (Index j = 0; j < f.nz(); ++j)
        wall[j] = -2 * phi(last, j) / boundary_.grid().dr(last);
    boundary_.wall_values(wall_, wall_);

    for (Index j = 0; j < f.nz(); ++j)
        right_side(last, j) += 2 * rows_.back().outward * wall[j];
    substitute(phi.data());
}

} // namespace benchmark
