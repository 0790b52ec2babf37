#include "axial/column_fft.hpp"

#include "axial/planner.hpp"
#include "axial/sizes.hpp"

#include <fftw3.h>

#include <algorithm>
#include <new>

namespace axipoisson::detail {
namespace {

fftw_complex* as_complex(Table& table) {
    return reinterpret_cast<fftw_complex*>(table[0]);
}

} // namespace

ColumnFft::ColumnFft(Index length, Index width, const Options& options)
    : length_(length), width_(width) {
    if (!has_small_factors(length)) {
        single_.emplace(length, options);
        return;
    }
    Workspace work = make_workspace();
    const fftw_iodim64 down{length, work.in.stride() / 2, work.out.stride() / 2};
    const fftw_iodim64 across{width / 2, 1, 1};
    const unsigned effort =
        options.planning == Planning::measure ? FFTW_MEASURE : FFTW_ESTIMATE | FFTW_CONSERVE_MEMORY;
    const auto plan = [&](int sign) {
        const PlannerLock lock;
        return fftw_plan_guru64_dft(1, &down, 1, &across, as_complex(work.in), as_complex(work.out),
                                    sign, effort | FFTW_DESTROY_INPUT | FFTW_NO_BUFFERING);
    };
    forward_.reset(plan(FFTW_FORWARD));
    backward_.reset(plan(FFTW_BACKWARD));
    if (!forward_ || !backward_)
        throw std::bad_alloc();
}

ColumnFft::Workspace ColumnFft::make_workspace() const {
    return {Table(length_, width_), Table(length_, width_),
            single_ ? Table(2, single_->array_size()) : Table()};
}

template <class Transform>
void ColumnFft::one_by_one(Workspace& work, const Transform& transform) const {
    for (Index j = 0; j < width_; j += 2) {
        for (Index k = 0; k < length_; ++k)
            std::copy_n(work.in[k] + j, 2, work.column[0] + 2 * k);
        transform(work.column[0], work.column[1], work.column);
        for (Index k = 0; k < length_; ++k)
            std::copy_n(work.column[1] + 2 * k, 2, work.out[k] + j);
    }
}

void ColumnFft::forward(Workspace& work) const {
    if (const auto& fft = single_)
        one_by_one(work,
                   [&](double* in, double* out, Table& rows) { fft->forward(in, out, rows); });
    else
        fftw_execute_dft(forward_.get(), as_complex(work.in), as_complex(work.out));
}

void ColumnFft::backward(Workspace& work) const {
    if (const auto& fft = single_)
        one_by_one(work,
                   [&](double* in, double* out, Table& rows) { fft->backward(in, out, rows); });
    else
        fftw_execute_dft(backward_.get(), as_complex(work.in), as_complex(work.out));
}

void ColumnFft::Destroy::operator()(fftw_plan_s* plan) const {
    const PlannerLock lock;
    fftw_destroy_plan(plan);
}

} // namespace axipoisson::detail
