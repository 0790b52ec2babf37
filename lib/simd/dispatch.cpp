#include "simd/dispatch.hpp"

namespace axipoisson {

bool is_available(InstructionSet set) noexcept {
#ifdef AXIPOISSON_X86_KERNELS
    __builtin_cpu_init();
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (set == InstructionSet::avx2)
        return avx2;
    if (set == InstructionSet::avx512)
        return avx2 && __builtin_cpu_supports("avx512f");
#endif
    return set == InstructionSet::automatic || set == InstructionSet::baseline;
}

InstructionSet best_instruction_set() noexcept {
    if (is_available(InstructionSet::avx512))
        return InstructionSet::avx512;
    return is_available(InstructionSet::avx2) ? InstructionSet::avx2 : InstructionSet::baseline;
}

} // namespace axipoisson
