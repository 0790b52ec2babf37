// Each strip goes down the rows of a block with its state in registers. The divisions set the pace,
// and the mixing and the memory traffic happen in their shadow.
#include "radial/kernels.hpp"

#include "simd/strips.hpp"

namespace axipoisson::detail {
namespace {

// NOLINTBEGIN(modernize-avoid-c-arrays): see vector.hpp for why std::array is not used

// A row's coefficients, ready to be broadcast from memory.
struct RowConstants {
    double volume, diagonal, coupling, outer;
    double scale, bottom, top;

    // One step of dpttrf's recurrence, on reciprocal pivots.
    template <class Values> Values pivot(const Values& mu, const Values& previous) const {
        return (mu * volume + diagonal + previous * coupling).reciprocal();
    }
};

// One row more than the block has, so that a loop may take a step too many and ignore it.
struct BlockConstants {
    RowConstants row[block_rows + 1];

    BlockConstants(const SweepRows& rows, const BlockSource& source) {
        const bool has_ends = source.bottom != nullptr;
        for (Index i = 0; i < rows.count; ++i) {
            const double volume = rows.volume[i], inner = rows.conductance[i],
                         outer = rows.conductance[i + 1];
            row[i] = {volume,
                      inner + outer,
                      -inner * inner,
                      outer,
                      volume * source.scale,
                      has_ends ? volume * source.bottom[i] : 0,
                      has_ends ? volume * source.top[i] : 0};
        }
        row[rows.count] = {0, 1, 0, 0, 0, 0, 0};
    }
};

// `usual` is for a block whose spectra lie in its values, and are the first source.
template <bool usual, bool has_ends>
[[gnu::flatten, gnu::noinline]] void eliminate_as(const SweepRows rows, const BlockSource source,
                                                  double* flows, bool add) {
    const BlockConstants constants(rows, source);
    Index fetched = 0;
    for_each_strip(rows.slots, source.mixing, [&]<class Strip>(const Strip strip) {
        auto pivot = strip.load(rows.first_pivots), flow = strip.load(flows);
        const auto mu = strip.load(rows.mu);
        for (Index i = 0; i < rows.count; ++i, fetched += Strip::size) {
            const RowConstants& row = constants.row[i];
            const auto next_pivot = constants.row[i + 1].pivot(mu, pivot);
            double* values = rows.values + i * rows.stride;
            strip.prefetch(values);
            prefetch_lines<Strip::size>(rows.upcoming, fetched);
            if (usual || source.spectra != nullptr)
                flow =
                    flow + strip.load_modes(usual ? values : source.spectra + i * source.stride) *
                               row.scale;
            if constexpr (has_ends)
                flow = flow + strip.load(source.bottom_shape) * row.bottom +
                       strip.load(source.top_shape) * row.top;
            const auto value = flow * pivot;
            strip.store(values, !usual && add ? strip.load(values) + value : value);
            flow = value * row.outer;
            pivot = next_pivot;
        }
        strip.store(flows, flow);
    });
}

void eliminate(const SweepRows& rows, const BlockSource& source, double* flows, bool add) {
    const bool has_ends = source.bottom != nullptr;
    if (source.spectra == rows.values && !add)
        (has_ends ? eliminate_as<true, true> : eliminate_as<true, false>)(rows, source, flows, add);
    else
        (has_ends ? eliminate_as<false, true> : eliminate_as<false, false>)(rows, source, flows,
                                                                            add);
    if (source.mixing != nullptr && !add)
        for (Index i = 0; i < rows.count; ++i)
            clear_idle_slots(rows.values + i * rows.stride, *source.mixing);
}

// Pivots come from the axis out and are used from the wall in, so each strip replays those of the
// next while it substitutes with its own. `usual` is for a solution that replaces the values.
template <bool usual>
[[gnu::flatten, gnu::noinline]] void substitute_as(const SweepRows rows,
                                                   const BlockSolution solution, double* next) {
    const BlockConstants constants(rows, {});
    Index fetched = 0;
    cover_row(rows.slots, solution.mixing, [&]<class Strip>(const Strips<Strip> strips) {
        if (strips.strip.first == strips.end)
            return;
        typename Strip::Values buffers[2][block_rows];
        Strip strip = strips.strip;
        buffers[0][0] = strip.load(rows.first_pivots);
        for (Index i = 1; i < rows.count; ++i)
            buffers[0][i] = constants.row[i].pivot(strip.load(rows.mu), buffers[0][i - 1]);

        for (Index turn = 0; strip.first < strips.end;
             strip.first += Strip::step, turn = 1 - turn) {
            const auto* pivots = buffers[turn];
            auto* coming = buffers[1 - turn];
            Strip ahead = strip;
            if (ahead.first + Strip::step < strips.end)
                ahead.first += Strip::step;
            auto pivot = ahead.load(rows.first_pivots), value = strip.load(next);
            const auto mu = ahead.load(rows.mu);
            for (Index n = 0, i = rows.count - 1; i >= 0; ++n, --i, fetched += Strip::size) {
                coming[n] = pivot;
                pivot = constants.row[n + 1].pivot(mu, pivot);
                double* values = rows.values + i * rows.stride;
                double* to = usual ? values : solution.spectra + i * solution.stride;
                strip.prefetch(values);
                prefetch_lines<Strip::size>(rows.upcoming, fetched);
                value = strip.load(values) + pivots[i] * constants.row[i].outer * value;
                strip.store_modes(to, !usual && solution.add ? strip.load(to) + value : value);
            }
            strip.store(next, value);
        }
    });
}

void substitute(const SweepRows& rows, const BlockSolution& solution, double* next) {
    (solution.spectra == rows.values && !solution.add ? substitute_as<true>
                                                      : substitute_as<false>)(rows, solution, next);
}

// NOLINTEND(modernize-avoid-c-arrays)

// The matrix is symmetric, so one product of transfers, `gain`, carries the flow out to a row and
// that row's value back.
[[gnu::flatten]] void carry(const SweepRows& block, const Carried& state, double negligible) {
    const SweepRows rows = block;
    const BlockConstants constants(rows, {});
    for_each_strip(rows.slots, nullptr, [&]<class Strip>(const Strip strip) {
        auto gain = strip.load(state.gain);
        if (gain.sum() < negligible)
            return;
        auto pivot = strip.load(rows.first_pivots), first = strip.load(state.first);
        const auto flow = strip.load(state.flow), mu = strip.load(rows.mu);
        for (Index i = 0; i < rows.count; ++i) {
            double* values = rows.values + i * rows.stride;
            strip.prefetch(values);
            const auto reach = gain * pivot, value = strip.load(values) + flow * reach;
            pivot = constants.row[i + 1].pivot(mu, pivot);
            strip.store(values, value);
            first = first + gain * value;
            gain = reach * constants.row[i].outer;
        }
        strip.store(state.gain, gain);
        strip.store(state.first, first);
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
