// One rank's share of a solve, and how to time it.
#pragma once

#include <axipoisson/mpi.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <functional>
#include <thread>
#include <vector>

namespace verification {

using axipoisson::Index;
using axipoisson::View;
using axipoisson::mpi::Block;

/// The largest difference in phi over the largest phi, and the same of E. A NaN counts as infinite.
struct Difference {
    double potential = 0, field = 0;
};

/// The arrays of a block, with a rough source that reaches every mode and every side.
class Share {
  public:
    explicit Share(const Block& block, bool r_contiguous = false)
        : block_(block), r_contiguous_(r_contiguous), f_(block.size()), phi_(block.size()),
          er_(block.size() + block.nz), ez_(block.size() + block.nr) {
        const View<double> source = f();
        for (Index i = 0; i < block.nr; ++i)
            for (Index j = 0; j < block.nz; ++j) {
                const Index row = block.first_r + i, column = block.first_z + j;
                source(i, j) = static_cast<double>(
                    (row * row * 31 + column * column * 17 + row * column) % 101 - 30);
            }
    }

    View<double> f() { return view(f_, 0, 0); }
    View<double> phi() { return view(phi_, 0, 0); }
    View<double> er() { return view(er_, 1, 0); }
    View<double> ez() { return view(ez_, 0, 1); }

    template <class Solver>
    void solve(Solver& solver, bool with_field, const axipoisson::BoundaryValues& values) {
        with_field ? solver.solve_field(f(), phi(), er(), ez(), values)
                   : solver.solve(f(), phi(), values);
    }

    /// Collective. Against the arrays of the whole grid.
    Difference difference(Share& whole) {
        const double field = std::max(largest(whole.er_), largest(whole.ez_));
        Difference worst{gap(phi(), whole.phi()) / largest(whole.phi_)};
        if (field > 0)
            worst.field = std::max(gap(er(), whole.er()), gap(ez(), whole.ez())) / field;
        MPI_Allreduce(MPI_IN_PLACE, &worst, 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
        return worst;
    }

  private:
    View<double> view(std::vector<double>& values, Index more_r, Index more_z) const {
        const Index nr = block_.nr + more_r, nz = block_.nz + more_z;
        return r_contiguous_ ? View(values.data(), nr, nz, 1, nr) : View(values.data(), nr, nz);
    }

    static double largest(const std::vector<double>& values) {
        const auto [low, high] = std::minmax_element(values.begin(), values.end());
        return std::max(-*low, *high);
    }

    double gap(View<double> own, View<double> whole) const {
        double worst = 0;
        for (Index i = 0; i < own.nr() && !block_.empty(); ++i)
            for (Index j = 0; j < own.nz(); ++j) {
                const double step = own(i, j) - whole(block_.first_r + i, block_.first_z + j);
                worst = std::isnan(step) ? HUGE_VAL : std::max(worst, std::abs(step));
            }
        return worst;
    }

    Block block_;
    bool r_contiguous_;
    std::vector<double> f_, phi_, er_, ez_;
};

/// Collective. The time of the slowest rank. A rank that is done sleeps, so that it does not slow
/// one that works alone.
inline double seconds_of(const std::function<void()>& action) {
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = MPI_Wtime();
    action();
    double seconds = MPI_Wtime() - start;
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(MPI_IN_PLACE, &seconds, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD, &request);
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;)
        std::this_thread::sleep_for(std::chrono::microseconds(200));
    return seconds;
}

inline double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

} // namespace verification
