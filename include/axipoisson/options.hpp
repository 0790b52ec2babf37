#pragma once

#include <axipoisson/export.h>

namespace axipoisson {

enum class Planning {
    estimate, ///< Quick set-up, and the same bits on every run.
    measure   ///< FFTW times its candidates: slower set-up, and the last bits may vary by run.
};

enum class RadialSolver {
    vectorized, ///< Sweeps LAPACK's factors across modes with vector instructions.
    lapack      ///< Calls dpttrs for each mode.
};

enum class Closure {
    exact, ///< The answer of the infinitely wide grid, to round-off.
    bessel ///< The formula of Malagón-Romero and Luque, second order in the cell size.
};

/// The vector instructions of the library's own loops. FFTW picks its own.
enum class InstructionSet { automatic, baseline, avx2, avx512 };

/// Whether this build and this processor can run a set.
AXIPOISSON_API bool is_available(InstructionSet set) noexcept;

/// The set that `automatic` stands for here.
AXIPOISSON_API InstructionSet best_instruction_set() noexcept;

/// How a problem is solved.
struct Options {
    int threads = 1; ///< A build without OpenMP gives the same answer on one thread.
    Planning planning = Planning::estimate;
    RadialSolver radial_solver = RadialSolver::vectorized;
    Closure closure = Closure::exact;
    InstructionSet instruction_set = InstructionSet::automatic;
};

} // namespace axipoisson
