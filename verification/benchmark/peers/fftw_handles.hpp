// FFTW's plans and arrays, freed when they go out of scope.
#pragma once

#include <fftw3.h>

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>

namespace benchmark {

struct FftwDeleter {
    void operator()(fftw_plan plan) const { fftw_destroy_plan(plan); }
    void operator()(double* array) const { fftw_free(array); }
};

using Plan = std::unique_ptr<std::remove_pointer_t<fftw_plan>, FftwDeleter>;
using AlignedArray = std::unique_ptr<double, FftwDeleter>;

inline AlignedArray aligned_array(std::ptrdiff_t doubles) {
    AlignedArray array(fftw_alloc_real(static_cast<std::size_t>(doubles)));
    if (!array)
        throw std::bad_alloc();
    return array;
}

} // namespace benchmark
