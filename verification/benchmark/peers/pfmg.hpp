// A header alone, so that it is compiled only where hypre is installed.
#pragma once

#include "stencil.hpp"

#include <HYPRE_struct_ls.h>
#include <axipoisson/grid.hpp>
#include <mpi.h>

#include <array>
#include <stdexcept>
#include <vector>

namespace benchmark {

using axipoisson::Index;

/// hypre's PFMG multigrid for grounded plates and wall: red-black V(1,1) cycles with non-Galerkin
/// coarse operators, from a zero guess to a relative residual of 1e-10.
///
/// Every call is collective. The caller starts MPI and calls HYPRE_Init.
class Pfmg {
  public:
    /// The cells that one rank holds; at least one.
    struct Block {
        Index first_r, first_z, nr, nz;
    };

    Pfmg(MPI_Comm communicator, const axipoisson::Grid& grid, Block block);
    Pfmg(const Pfmg&) = delete;
    Pfmg& operator=(const Pfmg&) = delete;
    ~Pfmg();

    /// Both arrays cover the rank's block, and phi has the default layout. Returns the number of
    /// cycles, and throws std::runtime_error if they did not converge.
    int solve(axipoisson::View<const double> f, axipoisson::View<double> phi);

  private:
    void assemble_matrix(MPI_Comm communicator, const axipoisson::Grid& grid);

    std::array<HYPRE_Int, 2> lower_, upper_; ///< The block's corners as (z, r): z varies fastest.
    std::vector<double> weights_, scaled_source_;
    HYPRE_StructGrid grid_ = nullptr;
    HYPRE_StructStencil stencil_ = nullptr;
    HYPRE_StructMatrix matrix_ = nullptr;
    HYPRE_StructVector right_side_ = nullptr, solution_ = nullptr;
    HYPRE_StructSolver solver_ = nullptr;
};

inline constexpr int most_cycles = 200;

inline std::array<HYPRE_Int, 2> corner(Index i, Index j) {
    return {static_cast<HYPRE_Int>(j), static_cast<HYPRE_Int>(i)};
}

inline HYPRE_StructVector make_vector(MPI_Comm communicator, HYPRE_StructGrid grid) {
    HYPRE_StructVector vector = nullptr;
    HYPRE_StructVectorCreate(communicator, grid, &vector);
    HYPRE_StructVectorInitialize(vector);
    HYPRE_StructVectorAssemble(vector);
    return vector;
}

inline Pfmg::Pfmg(MPI_Comm communicator, const axipoisson::Grid& grid, Block block)
    : lower_(corner(block.first_r, block.first_z)),
      upper_(corner(block.first_r + block.nr - 1, block.first_z + block.nz - 1)),
      scaled_source_(static_cast<std::size_t>(block.nr * block.nz)) {
    HYPRE_StructGridCreate(communicator, 2, &grid_);
    HYPRE_StructGridSetExtents(grid_, lower_.data(), upper_.data());
    HYPRE_StructGridAssemble(grid_);
    assemble_matrix(communicator, grid);
    right_side_ = make_vector(communicator, grid_);
    solution_ = make_vector(communicator, grid_);

    constexpr int symmetric_red_black = 2, non_galerkin = 1;
    HYPRE_StructPFMGCreate(communicator, &solver_);
    HYPRE_StructPFMGSetTol(solver_, 1e-10);
    HYPRE_StructPFMGSetMaxIter(solver_, most_cycles);
    HYPRE_StructPFMGSetRelaxType(solver_, symmetric_red_black);
    HYPRE_StructPFMGSetRAPType(solver_, non_galerkin);
    HYPRE_StructPFMGSetNumPreRelax(solver_, 1);
    HYPRE_StructPFMGSetNumPostRelax(solver_, 1);
    HYPRE_StructPFMGSetZeroGuess(solver_);
    HYPRE_StructPFMGSetup(solver_, matrix_, right_side_, solution_);
}

inline Pfmg::~Pfmg() {
    HYPRE_StructPFMGDestroy(solver_);
    HYPRE_StructVectorDestroy(solution_);
    HYPRE_StructVectorDestroy(right_side_);
    HYPRE_StructMatrixDestroy(matrix_);
    HYPRE_StructStencilDestroy(stencil_);
    HYPRE_StructGridDestroy(grid_);
}

// With symmetric storage, hypre takes the entries above and outside from the neighbours.
inline void Pfmg::assemble_matrix(MPI_Comm communicator, const axipoisson::Grid& grid) {
    std::array offsets{corner(0, 0), corner(0, -1), corner(-1, 0)};
    std::array<HYPRE_Int, 3> entries{0, 1, 2};
    HYPRE_StructStencilCreate(2, entries.size(), &stencil_);
    for (std::size_t k = 0; k < entries.size(); ++k)
        HYPRE_StructStencilSetElement(stencil_, entries.at(k), offsets.at(k).data());

    const auto rows = radial_rows(grid);
    std::vector<double> values;
    values.reserve(entries.size() * scaled_source_.size());
    for (Index i = lower_[1]; i <= upper_[1]; ++i) {
        const RadialRow& row = rows[static_cast<std::size_t>(i)];
        weights_.push_back(row.weight);
        for (Index j = lower_[0]; j <= upper_[0]; ++j) {
            const Stencil stencil = grounded_stencil(grid, row, i, j);
            values.insert(values.end(), {stencil.centre, stencil.below, stencil.inner});
        }
    }
    HYPRE_StructMatrixCreate(communicator, grid_, stencil_, &matrix_);
    HYPRE_StructMatrixSetSymmetric(matrix_, 1);
    HYPRE_StructMatrixInitialize(matrix_);
    HYPRE_StructMatrixSetBoxValues(matrix_, lower_.data(), upper_.data(), entries.size(),
                                   entries.data(), values.data());
    HYPRE_StructMatrixAssemble(matrix_);
}

inline int Pfmg::solve(axipoisson::View<const double> f, axipoisson::View<double> phi) {
    double* scaled = scaled_source_.data();
    for (Index i = 0; i < f.nr(); ++i)
        for (Index j = 0; j < f.nz(); ++j)
            *scaled++ = -weights_[static_cast<std::size_t>(i)] * f(i, j);
    HYPRE_StructVectorSetBoxValues(right_side_, lower_.data(), upper_.data(),
                                   scaled_source_.data());
    HYPRE_StructVectorSetConstantValues(solution_, 0);
    HYPRE_StructPFMGSolve(solver_, matrix_, right_side_, solution_);
    HYPRE_StructVectorGetBoxValues(solution_, lower_.data(), upper_.data(), phi.data());

    HYPRE_Int cycles = 0;
    HYPRE_StructPFMGGetNumIterations(solver_, &cycles);
    if (cycles >= most_cycles)
        throw std::runtime_error("PFMG did not converge");
    return cycles;
}

} // namespace benchmark
