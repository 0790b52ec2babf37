// Each strip goes down the rows of a block with its state in registers. The divisions set the pace,
// and the mixing and the memory traffic happen in their shadow.
#include "radial/kernels.hpp"

#include "simd/strips.hpp"

namespace axipoisson::detail {
namespace {

// One step of dpttrf's recurrence: the reciprocal pivot of row i from that of the row before.
template <class Values>
inline Values next_pivot(const SweepRows& rows, Index i, const Values& mu, const Values& previous) {
    const double inner = rows.conductance[i], outer = rows.conductance[i + 1];
    return (mu * rows.volume[i] + (inner + outer) + previous * (-inner * inner)).reciprocal();
}

[[gnu::flatten]] void eliminate(const SweepRows& block, const BlockSource& sources, double* flows,
                                bool add) {
    const SweepRows rows = block;
    const BlockSource source = sources;
    Index fetched = 0;
    for_each_strip(rows.slots, source.mixing, [&]<class Strip>(const Strip strip) {
        auto pivot = strip.load(rows.first_pivots), flow = strip.load(flows);
        for (Index i = 0; i < rows.count; ++i, fetched += Strip::size) {
            double* values = rows.values + i * rows.stride;
            strip.prefetch(values);
            prefetch_lines<Strip::size>(rows.upcoming, fetched);
            const double volume = rows.volume[i];
            if (source.spectra != nullptr)
                flow = flow + strip.load_modes(source.spectra + i * source.stride) *
                                  (volume * source.scale);
            if (source.bottom != nullptr)
                flow = flow + strip.load(source.bottom_shape) * (volume * source.bottom[i]) +
                       strip.load(source.top_shape) * (volume * source.top[i]);
            const auto value = flow * pivot;
            strip.store(values, add ? strip.load(values) + value : value);
            flow = value * rows.conductance[i + 1];
            if (i + 1 < rows.count)
                pivot = next_pivot(rows, i + 1, strip.load(rows.mu), pivot);
        }
        strip.store(flows, flow);
    });
    if (source.mixing != nullptr && !add)
        for (Index i = 0; i < rows.count; ++i)
            clear_idle_slots(rows.values + i * rows.stride, rows.slots, *source.mixing);
}

// Pivots come from the axis out and are used from the wall in, so each strip replays those of the
// next while it substitutes with its own.
[[gnu::flatten]] void substitute(const SweepRows& block, const BlockSolution& target,
                                 double* next) {
    const SweepRows rows = block;
    const BlockSolution solution = target;
    Index fetched = 0;
    cover_row(rows.slots, solution.mixing, [&]<class Strip>(const Strips<Strip> strips) {
        if (strips.strip.first == strips.end)
            return;
        typename Strip::Values buffers[2][block_rows]; // NOLINT(modernize-avoid-c-arrays)
        auto *pivots = buffers[0], *coming = buffers[1];
        Strip strip = strips.strip;
        pivots[0] = strip.load(rows.first_pivots);
        for (Index i = 1; i < rows.count; ++i)
            pivots[i] = next_pivot(rows, i, strip.load(rows.mu), pivots[i - 1]);

        for (; strip.first < strips.end; strip.first += Strip::step) {
            Strip ahead = strip;
            if (ahead.first + Strip::step < strips.end)
                ahead.first += Strip::step;
            auto pivot = ahead.load(rows.first_pivots), value = strip.load(next);
            for (Index n = 0, i = rows.count - 1; i >= 0; ++n, --i, fetched += Strip::size) {
                coming[n] = pivot;
                if (i > 0)
                    pivot = next_pivot(rows, n + 1, ahead.load(rows.mu), pivot);
                const double* values = rows.values + i * rows.stride;
                double* to = solution.spectra + i * solution.stride;
                strip.prefetch(values);
                prefetch_lines<Strip::size>(rows.upcoming, fetched);
                value = strip.load(values) + pivots[i] * rows.conductance[i + 1] * value;
                strip.store_modes(to, solution.add ? strip.load(to) + value : value);
            }
            strip.store(next, value);
            auto* used = pivots;
            pivots = coming;
            coming = used;
        }
    });
}

// The matrix is symmetric, so one product of transfers, `gain`, carries the flow out to row i and
// that row's value back.
[[gnu::flatten]] void carry(const SweepRows& slab, const double* last_pivots, double* flows) {
    constexpr double negligible = 1e-18;
    const SweepRows rows = slab;
    for_each_strip(rows.slots, nullptr, [&]<class Strip>(const Strip strip) {
        auto pivot = strip.load(rows.first_pivots);
        typename Strip::Values first{}, gain = first + 1.0;
        for (Index i = 0;;) {
            double* values = rows.values + i * rows.stride;
            strip.prefetch(values);
            const double outer = rows.conductance[i + 1];
            const auto reach = gain * pivot, value = strip.load(values) + strip.load(flows) * reach;
            strip.store(values, value);
            first = first + gain * value;
            gain = reach * outer;
            // Values are flows over a conductance, which may be far below that of the first row.
            if (++i == rows.count ||
                (i % 4 == 0 && gain.sum() * (outer + rows.conductance[0]) < negligible * outer))
                break;
            pivot = i + 1 == rows.count && last_pivots != nullptr
                        ? strip.load(last_pivots)
                        : next_pivot(rows, i, strip.load(rows.mu), pivot);
        }
        strip.store(flows, first);
    });
}

[[gnu::flatten]] void project(Index slots, const double* spectrum, const double* shape_a,
                              const double* shape_b, double& a, double& b) {
    a = b = 0;
    cover_row(slots, nullptr, [&]<class Strip>(const Strips<Strip> strips) {
        typename Strip::Values sum_a{}, sum_b{};
        for (Strip strip = strips.strip; strip.first < strips.end; strip.first += Strip::step) {
            sum_a = sum_a + strip.load(spectrum) * strip.load(shape_a);
            sum_b = sum_b + strip.load(spectrum) * strip.load(shape_b);
        }
        a += sum_a.sum();
        b += sum_b.sum();
    });
}

constexpr RadialKernels table{eliminate, substitute, carry, project};

} // namespace

const RadialKernels* radial_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail
