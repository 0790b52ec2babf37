#include "radial/sweep.hpp"

#include "support/fail.hpp"

#include <cmath>

namespace axipoisson::detail {

void factor_modes(const RadialSystems& systems, const WallClosure& closure,
                  const std::function<void(Index, const ModeFactors&)>& use) {
    const Index members = systems.partition.slab_count();
    std::vector<ModeFactors> scratch(members, ModeFactors(systems.stencil));
    for_each_member(members, [&](Index member) {
        ModeFactors& factors = scratch[member];
        const Range slots = Range{0, systems.slots}.piece(member, members);
        for (Index slot = slots.first; slot < slots.end; ++slot) {
            factors.factor(systems.mu[slot]);
            factors.close(closure(slot, factors.leak()));
            use(slot, factors);
        }
    });
    for (const ModeFactors& factors : scratch)
        if (factors.failed())
            fail("grid has radial cells so unequal that its equations are singular in double "
                 "precision; let the widths vary more gently");
}

bool all_finite(const double* values, Index count) {
    bool finite = true;
    for (Index k = 0; k < count; ++k)
        finite &= std::isfinite(values[k]);
    return finite;
}

} // namespace axipoisson::detail
