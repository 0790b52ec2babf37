// A host with threaded FFTW plans of its own, which it runs before, during and after the lives of
// the solvers.
#include <axipoisson/axipoisson.hpp>

#include <fftw3.h>

#include <atomic>
#include <cmath>
#include <complex>
#include <cstdio>
#include <numbers>
#include <thread>
#include <vector>

namespace ap = axipoisson;

namespace {

constexpr int length = 4096, host_threads = 3;
std::atomic<int> failures = 0;

void check(bool holds, const char* fact) {
    if (!holds) {
        std::printf("not true: %s\n", fact);
        ++failures;
    }
}

class HostTransform {
  public:
    HostTransform()
        : plan_(fftw_plan_dft_1d(length, reinterpret_cast<fftw_complex*>(in_.data()),
                                 reinterpret_cast<fftw_complex*>(out_.data()), FFTW_FORWARD,
                                 FFTW_ESTIMATE)) {}
    HostTransform(const HostTransform&) = delete;
    HostTransform& operator=(const HostTransform&) = delete;
    ~HostTransform() { fftw_destroy_plan(plan_); }

    // One wave has one coefficient.
    bool works() {
        for (int n = 0; n < length; ++n)
            in_[n] = std::polar(1.0 / length, 2 * std::numbers::pi * 5 * n / length);
        out_.assign(length, 9.0);
        fftw_execute(plan_);
        return std::abs(out_[5] - 1.0) + std::abs(out_[6]) < 1e-12;
    }

  private:
    using Signal = std::vector<std::complex<double>>;
    Signal in_ = Signal(length), out_ = Signal(length);
    fftw_plan plan_;
};

ap::Solver make_solver() {
    return ap::Solver({.grid = ap::Grid::uniform(4, length, 1.0, 1.0)}, {.threads = 2});
}

std::vector<double> capacitor(ap::Solver&& solver) {
    std::vector<double> values(4 * length);
    const ap::View<double> phi(values.data(), 4, length);
    solver.solve(phi, phi, {.top = 1.0});
    check(std::abs(phi(3, 1000) - solver.grid().z(1000)) < 1e-9, "the potential is linear");
    return values;
}

void run_beside(const std::vector<double>& alone) {
    HostTransform before;
    check(before.works(), "a plan works before there is a solver");
    {
        ap::Solver solver = make_solver();
        check(fftw_planner_nthreads() == host_threads, "set-up keeps the host's thread count");
        check(HostTransform().works(), "the host can plan while a solver lives");
        check(capacitor(std::move(solver)) == alone, "the host's threads do not change our bits");
    }

    std::atomic<bool> done = false;
    std::thread host([&] {
        do
            check(before.works(), "a plan runs while solvers come and go");
        while (!done);
    });
    for (int round = 0; round < 5; ++round)
        capacitor(make_solver());
    done = true;
    host.join();

    check(before.works() && HostTransform().works(), "old and new plans work afterwards");
    check(fftw_planner_nthreads() == host_threads, "the thread count is still the host's");
}

} // namespace

int main() {
    check(fftw_init_threads() != 0, "FFTW has threads");
    const std::vector<double> alone = capacitor(make_solver());
    fftw_plan_with_nthreads(host_threads);
    run_beside(alone);

    fftw_cleanup_threads();
    capacitor(make_solver()); // With no solver alive, the library holds nothing of FFTW's.
    return failures != 0;
}
