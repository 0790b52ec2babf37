// Gives a sparse direct solver a free outer side through FreeBoundary, and compares it with Solver.
#include <axipoisson/axipoisson.hpp>

#include <Eigen/SparseCholesky>

#include <cstdio>
#include <vector>

namespace ap = axipoisson;
using Field = Eigen::Array<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

// The host's own solver: finite volumes, with the potential given on the wall and on both plates.
class HostSolver {
  public:
    explicit HostSolver(const ap::Grid& grid) : grid_(grid) {
        const ap::Index nr = grid.nr(), nz = grid.nz();
        std::vector<Eigen::Triplet<double, ap::Index>> entries;
        const auto fix = [&](ap::Index a, double conductance) {
            entries.emplace_back(a, a, conductance);
        };
        const auto join = [&](ap::Index a, ap::Index b, double conductance) {
            fix(a, conductance);
            fix(b, conductance);
            entries.emplace_back(b, a, -conductance); // Eigen reads the lower triangle.
        };
        for (ap::Index i = 0; i < nr; ++i) {
            for (ap::Index j = 0, cell = i * nz; j < nz; ++j, ++cell) {
                i + 1 < nr ? join(cell, cell + nz, radial(i)) : fix(cell, radial(i));
                j + 1 < nz ? join(cell, cell + 1, axial(i)) : fix(cell, 2 * axial(i));
            }
            fix(i * nz, 2 * axial(i));
        }
        Eigen::SparseMatrix<double> matrix(grid.size(), grid.size());
        matrix.setFromTriplets(entries.begin(), entries.end());
        factors_.compute(matrix);
    }

    Field solve(const Field& f, const std::vector<double>& wall, double top) const {
        const ap::Index nr = grid_.nr(), nz = grid_.nz();
        Field right(nr, nz), phi(nr, nz);
        for (ap::Index i = 0; i < nr; ++i) {
            right.row(i) = -grid_.r(i) * grid_.dr(i) * f.row(i);
            right(i, nz - 1) += 2 * axial(i) * top;
        }
        for (ap::Index j = 0; j < nz; ++j)
            right(nr - 1, j) += radial(nr - 1) * wall[j];
        Eigen::VectorXd::Map(phi.data(), phi.size()) =
            factors_.solve(Eigen::VectorXd::Map(right.data(), right.size()));
        return phi;
    }

  private:
    // The conductances from a cell of row i to the next centre outward (or the wall), and upward.
    double radial(ap::Index i) const {
        const double next = i + 1 < grid_.nr() ? grid_.r(i + 1) : grid_.radius();
        return grid_.r_face(i + 1) / (next - grid_.r(i));
    }
    double axial(ap::Index i) const { return grid_.r(i) * grid_.dr(i) / (grid_.dz() * grid_.dz()); }

    ap::Grid grid_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
};

namespace {

double difference(const ap::Grid& grid, ap::Closure closure) {
    const ap::Index nr = grid.nr(), nz = grid.nz();
    const Field f = 100 * (Field::Random(nr, nz) + 0.5);
    const double voltage = 3;

    const HostSolver host(grid);
    ap::FreeBoundary step({.grid = grid}, {.closure = closure});

    // 1. Solve with a grounded wall.
    std::vector<double> wall(nz, 0.0);
    Field phi = host.solve(f, wall, voltage);

    // 2. Turn the derivative on the wall into the wall's true potential.
    for (ap::Index j = 0; j < nz; ++j)
        wall[j] = -2 * phi(nr - 1, j) / grid.dr(nr - 1);
    step.wall_values(wall, wall, {.top = voltage});

    // 3. Solve again, with the same factors.
    phi = host.solve(f, wall, voltage);

    Field fused(nr, nz);
    ap::Solver({.grid = grid}, {.closure = closure})
        .solve({f.data(), nr, nz}, {fused.data(), nr, nz}, {.top = voltage});
    return (phi - fused).abs().maxCoeff<Eigen::PropagateNaN>() / fused.abs().maxCoeff();
}

} // namespace

int main() {
    const auto grid = ap::Grid::uniform(24, 96, 0.25, 1.0);
    const double exact = difference(grid, ap::Closure::exact);
    const double bessel = difference(grid, ap::Closure::bessel);
    std::printf("Largest relative difference from Solver: %.1e (exact), %.1e (bessel)\n", exact,
                bessel);
    return exact < 1e-10 && bessel < 1e-10 ? 0 : 1;
}
