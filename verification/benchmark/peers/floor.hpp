// What a transform solver can hardly do without.
#pragma once

#include "harness/timing.hpp"
#include "harness/workload.hpp"

namespace benchmark {

/// One forward and one backward complex FFT of length nz for every two rows, with measured plans,
/// all on the same small arrays.
Contender bare_ffts(const Workload& work);

/// Copies the source to the potential.
Contender plain_copy(const Workload& work);

} // namespace benchmark
