// Each strip goes down the rows of a block with its state in registers. The divisions set the pace,
// and the mixing and the memory traffic happen in their shadow.
#include "radial/kernels.hpp"

#include "radial/steps.hpp"
#include "simd/strips.hpp"

namespace axipoisson::detail {
namespace {

// Calls work(std::bool_constant<flag>...), so that each case is compiled on its own.
template <class Work> void specialize(const Work& work) {
    work();
}

template <class Work, class... Flags> void specialize(const Work& work, bool flag, Flags... more) {
    if (flag)
        specialize([&](auto... rest) { work(std::true_type{}, rest...); }, more...);
    else
        specialize([&](auto... rest) { work(std::false_type{}, rest...); }, more...);
}

// `usual` is for a block whose spectra lie in its values, and are the first source.
template <bool reduced, bool usual, bool has_ends>
[[gnu::flatten, gnu::noinline]] void eliminate_as(const SweepRows rows, const BlockSource source,
                                                  double* flows, bool add) {
    const Steps<reduced> steps(rows, source);
    Index fetched = 0;
    for_each_strip(rows.slots, source.mixing, [&]<class Strip>(const Strip strip) {
        constexpr Index fetch = Steps<reduced>::span * Strip::size;
        auto pivot = strip.load(rows.first_pivots), flow = strip.load(flows);
        const auto mu = strip.load(rows.mu);
        const auto ends = [&](const RowConstants& row) {
            return strip.load(source.bottom_shape) * row.bottom +
                   strip.load(source.top_shape) * row.top;
        };
        for (Index i = 0; i < steps.count(); ++i, fetched += fetch) {
            const auto& step = steps[i];
            const auto first_pivot = pivot, inverse = step.advance(mu, pivot);
            double* values = rows.values + i * rows.stride;
            strip.prefetch(values);
            prefetch_lines<fetch>(rows.upcoming, fetched);
            if (usual || source.spectra != nullptr)
                flow =
                    flow + strip.load_modes(usual ? values : source.spectra + i * source.stride) *
                               step.first.scale;
            if constexpr (has_ends)
                flow = flow + ends(step.first);
            auto value = step.value(mu, flow * inverse);
            flow = flow * inverse * step.through;
            if constexpr (has_ends && reduced) {
                // Unlike its density, a skipped row's share of the ends' data stays in that row.
                const auto skipped = ends(step.second) * inverse;
                value = value + skipped * step.first.outer;
                flow = flow + skipped * first_pivot * step.second.outer;
            }
            strip.store(values, !usual && add ? strip.load(values) + value : value);
        }
        strip.store(flows, flow);
    });
    if (source.mixing != nullptr && !add)
        for (Index i = 0; i < steps.count(); ++i)
            clear_idle_slots(rows.values + i * rows.stride, *source.mixing);
}

void eliminate(const SweepRows& rows, const BlockSource& source, double* flows, bool add) {
    specialize(
        [&](auto reduced, auto usual, auto has_ends) {
            eliminate_as<reduced, usual, has_ends>(rows, source, flows, add);
        },
        rows.reduced, source.spectra == rows.values && !add, source.bottom != nullptr);
}

// Pivots come from the axis out and are used from the wall in, so each strip replays those of the
// next while it substitutes with its own. `usual` is for a solution that replaces the values.
template <bool reduced, bool usual>
[[gnu::flatten, gnu::noinline]] void substitute_as(const SweepRows rows,
                                                   const BlockSolution solution, double* next) {
    const Steps<reduced> steps(rows, {});
    Index fetched = 0;
    cover_row(rows.slots, solution.mixing, [&]<class Strip>(const Strips<Strip> strips) {
        if (strips.strip.first == strips.end)
            return;
        constexpr Index fetch = Steps<reduced>::span * Strip::size;
        // NOLINTNEXTLINE(modernize-avoid-c-arrays): see vector.hpp for why std::array is not used
        typename Strip::Values buffers[2][block_rows];
        Strip strip = strips.strip;
        auto pivot = strip.load(rows.first_pivots);
        for (Index i = 0; i < steps.count(); ++i)
            buffers[0][i] = steps[i].advance(strip.load(rows.mu), pivot);

        for (Index turn = 0; strip.first < strips.end;
             strip.first += Strip::step, turn = 1 - turn) {
            const auto* inverses = buffers[turn];
            auto* coming = buffers[1 - turn];
            Strip ahead = strip;
            if (ahead.first + Strip::step < strips.end)
                ahead.first += Strip::step;
            pivot = ahead.load(rows.first_pivots);
            auto value = strip.load(next);
            const auto mu = ahead.load(rows.mu);
            for (Index n = 0, i = steps.count() - 1; i >= 0; ++n, --i, fetched += fetch) {
                coming[n].put(steps[n].advance(mu, pivot));
                double* values = rows.values + i * rows.stride;
                double* to = usual ? values : solution.spectra + i * solution.stride;
                strip.prefetch(values);
                prefetch_lines<fetch>(rows.upcoming, fetched);
                value = strip.load(values) + inverses[i] * steps[i].through * value;
                strip.store_modes(to, !usual && solution.add ? strip.load(to) + value : value);
            }
            strip.store(next, value);
        }
    });
}

void substitute(const SweepRows& rows, const BlockSolution& solution, double* next) {
    specialize(
        [&](auto reduced, auto usual) { substitute_as<reduced, usual>(rows, solution, next); },
        rows.reduced, solution.spectra == rows.values && !solution.add);
}

// The matrix is symmetric, so one product of transfers, `gain`, carries the flow out to a row and
// that row's value back.
template <bool reduced>
[[gnu::flatten]] void carry_as(const SweepRows rows, const Carried& state, double negligible) {
    const Steps<reduced> steps(rows, {});
    for_each_strip(rows.slots, nullptr, [&]<class Strip>(const Strip strip) {
        auto gain = strip.load(state.gain);
        if (gain.sum() < negligible)
            return;
        auto pivot = strip.load(rows.first_pivots), first = strip.load(state.first);
        const auto flow = strip.load(state.flow), mu = strip.load(rows.mu);
        for (Index i = 0; i < steps.count(); ++i) {
            const auto& step = steps[i];
            double* values = rows.values + i * rows.stride;
            strip.prefetch(values);
            const auto reach = gain * step.advance(mu, pivot);
            const auto value = strip.load(values) + flow * step.value(mu, reach);
            strip.store(values, value);
            first = first + gain * value;
            gain = reach * step.through;
        }
        strip.store(state.gain, gain);
        strip.store(state.first, first);
    });
}

void carry(const SweepRows& rows, const Carried& state, double negligible) {
    (rows.reduced ? carry_as<true> : carry_as<false>)(rows, state, negligible);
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

double sum(Index count, const double* row) {
    Vector parts{};
    for_each_lane(count, [&]<class V>(V, Index j) {
        if constexpr (width<V> == 1)
            parts[0] += row[j];
        else
            parts += load(row + j);
    });
    return total(parts);
}

constexpr RadialKernels table{eliminate, substitute, carry, project, sum};

} // namespace

const RadialKernels* radial_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail
