#include "peers/floor.hpp"

#include "harness/checks.hpp"
#include "peers/fftw_handles.hpp"

#include <algorithm>

namespace benchmark {
namespace {

fftw_complex* as_complex(const AlignedArray& array) {
    return reinterpret_cast<fftw_complex*>(array.get());
}

/// One plan serves both ways, since a backward FFT costs what a forward one does.
struct Transform {
    explicit Transform(Index nz)
        : input(aligned_array(2 * nz)), output(aligned_array(2 * nz)),
          plan(fftw_plan_dft_1d(static_cast<int>(nz), as_complex(input), as_complex(output),
                                FFTW_FORWARD, FFTW_MEASURE)) {}

    AlignedArray input, output;
    Plan plan;
};

} // namespace

Contender bare_ffts(const Workload& work) {
    const Size size = work.size;
    const auto transform = std::make_shared<Transform>(size.nz);
    const auto run = [transform, size] {
        for (Index count = 0; count < size.nr + size.nr % 2; ++count)
            fftw_execute(transform->plan.get());
    };
    const ap::View<double> input(transform->input.get(), 2, size.nz, 1, 2);
    fill(input, work.source.view());
    run();

    // Transformed twice, a sequence comes back reversed and nz times as large.
    const Transform again(size.nz);
    std::copy_n(transform->output.get(), 2 * size.nz, again.input.get());
    fftw_execute(again.plan.get());
    const ap::View<double> twice(again.output.get(), 2, size.nz, 1, 2);
    const Array restored({2, size.nz});
    fill(restored.view(), [&](Index part, Index j) {
        return twice(part, (size.nz - j) % size.nz) / static_cast<double>(size.nz);
    });
    check_agreement("FFTs", restored.view(), input, 1e-12);
    return {"FFTs", run};
}

Contender plain_copy(const Workload& work) {
    const auto run = [&work] {
        std::copy_n(work.source.view().data(), work.grid.size(), work.potential.view().data());
    };
    run();
    check_agreement("copy", work.potential.view(), work.source.view(), 0);
    return {"copy", run};
}

} // namespace benchmark
