// The potential between two plates, on slabs along z.
#include <axipoisson/mpi.hpp>

#include <cassert>
#include <cmath>
#include <cstdio>
#include <vector>

namespace ap = axipoisson;

int main(int argc, char** argv) {
    int rank = 0, ranks = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    const auto grid = ap::Grid::uniform(64, 512, 2e-3, 16e-3); // the whole grid, on every rank
    const ap::mpi::Block block = ap::mpi::z_slab(grid, rank, ranks); // or your own cut
    ap::mpi::Solver solver(MPI_COMM_WORLD, {.grid = grid, .source_scale = -1 / ap::epsilon_0},
                           block);

    std::vector<double> charge(block.size()), phi(block.size());
    solver.solve({charge.data(), block.nr, block.nz}, {phi.data(), block.nr, block.nz},
                 {.top = 24e3});

    // With no charge, the potential rises evenly from plate to plate.
    for (ap::Index j = 0; j < block.nz; ++j)
        assert(std::abs(phi[j] - 24e3 * grid.z(block.first_z + j) / grid.length()) < 1e-6);
    std::printf("rank %d solved for %td cells\n", rank, block.size());
    MPI_Finalize();
}
