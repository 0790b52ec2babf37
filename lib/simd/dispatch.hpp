// Each kernels.cpp is compiled once for every instruction set, and gives a table of functions
// through an overload on that set's tag.
#pragma once

#include <axipoisson/options.hpp>

namespace axipoisson::detail {

struct Baseline {};
struct Avx2 {};
struct Avx512 {};

/// Calls `select` with the tag of an available set.
template <class Select> auto dispatch([[maybe_unused]] InstructionSet set, const Select& select) {
#ifdef AXIPOISSON_X86_KERNELS
    if (set == InstructionSet::automatic)
        set = best_instruction_set();
    if (set == InstructionSet::avx512)
        return select(Avx512{});
    if (set == InstructionSet::avx2)
        return select(Avx2{});
#endif
    return select(Baseline{});
}

/// The table that `Kernels::of` gives for an available set.
template <class Kernels> const Kernels& kernels_for(InstructionSet set) {
    return *dispatch(set, [](auto tag) { return Kernels::of(tag); });
}

} // namespace axipoisson::detail
