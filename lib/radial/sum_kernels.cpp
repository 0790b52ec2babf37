// A strip of the source stays in the first cache while each term goes through it.
//
// Divisions would set the pace, so a block takes only one. Its pivots are c y[i+1] / y[i], where y
// solves the equations without a source, and grows outward from 1. If z does so inward, from a zero
// past the block, the solution is z[i] (sum of y s up to i) + y[i] (sum of z s past i).
#include "radial/sum_kernels.hpp"

#include "simd/strips.hpp"

// NOLINTBEGIN(modernize-avoid-c-arrays): see vector.hpp for why std::array is not used

namespace axipoisson::detail {
namespace {

// A block, with one over the conductance past each row.
struct Ladder : SweepRows {
    double resistance[block_rows];

    explicit Ladder(const SweepRows& rows) : SweepRows(rows) {
        for (Index i = 0; i < count; ++i)
            resistance[i] = 1 / conductance[i + 1];
    }

    double* row(Index i) const { return values + i * stride; }
};

template <class Values> struct Passage {
    Values gain; // 1 / y past the block: the share of a flow that gets through
    Values flow; // out of the block
};

// Shows use(i, y, sum of y s) each row but the first, where the flow into the block is one more
// source.
template <class Strip, class Use>
auto go_out(const Ladder& rows, const Terms& terms, Index term, const Strip& strip,
            const Use& use) {
    using Values = typename Strip::Values;
    const Index at = term * rows.slots;
    strip.prefetch(rows.mu + at);
    strip.prefetch(rows.first_pivots + at);
    strip.prefetch(terms.first_flows + at);
    const Values pivot = strip.load(rows.first_pivots + at), mu = strip.load(rows.mu + at);
    Values sum = strip.load(terms.first_flows + at) + strip.load(rows.row(0));
    Values y = pivot * rows.resistance[0], flux = pivot - rows.conductance[1];
    for (Index i = 1; i < rows.count; ++i) {
        sum = sum + y * strip.load(rows.row(i));
        use(i, y, sum);
        flux = flux + mu * rows.volume[i] * y;
        y = y + flux * rows.resistance[i];
    }
    const Values gain = y.reciprocal();
    return Passage<Values>{gain, sum * gain};
}

// Shows use(i, z, sum of z s) each row but the first, and returns the solution there. `next` is
// that in the row past the block. All carry the term's weight.
template <class Strip, class Values, class Use>
Values go_in(const Ladder& rows, const Terms& terms, Index term, const Strip& strip,
             const Values& gain, const Values& next, const Use& use) {
    const Index at = term * rows.slots;
    const Values mu = strip.load(rows.mu + at);
    Values flux = gain * terms.weights[term], z = flux * rows.resistance[rows.count - 1],
           sum = gain * next;
    for (Index i = rows.count - 1; i > 0; --i) {
        use(i, z, sum);
        sum = sum + z * strip.load(rows.row(i));
        flux = flux + mu * rows.volume[i] * z;
        z = z + flux * rows.resistance[i - 1];
    }
    return sum + z * (strip.load(terms.first_flows + at) + strip.load(rows.row(0)));
}

constexpr auto ignore = [](Index, const auto&, const auto&) {};

[[gnu::flatten]] void eliminate(const SweepRows& block, const Terms& all, const BlockSource& source,
                                double* flows) {
    const Ladder rows(block);
    const Terms terms = all;
    const double scale = source.scale;
    for_each_strip(rows.slots, source.mixing, [&]<class Strip>(const Strip strip) {
        for (Index i = 0; i < rows.count; ++i) {
            strip.prefetch(rows.row(i));
            strip.store(rows.row(i), strip.load_modes(rows.row(i)) * (scale * rows.volume[i]));
        }
        for (Index term = 0; term < terms.count; ++term)
            strip.store(flows + term * rows.slots, go_out(rows, terms, term, strip, ignore).flow);
    });
    if (source.mixing != nullptr)
        for (Index i = 0; i < rows.count; ++i)
            clear_idle_slots(rows.row(i), *source.mixing);
}

[[gnu::flatten]] void substitute(const SweepRows& block, const Terms& all, const Mixing* mixing,
                                 double* nexts) {
    const Ladder rows(block);
    const Terms terms = all;
    for_each_strip(rows.slots, mixing, [&]<class Strip>(const Strip strip) {
        using Values = typename Strip::Values;
        Values ys[block_rows], inner_sums[block_rows], totals[block_rows];
        const auto keep = [&](Index i, const Values& y, const Values& sum) {
            ys[i].put(y);
            inner_sums[i].put(sum);
        };
        const auto add_term = [&](Index term, const auto& with_earlier) {
            const auto add = [&](Index i, const Values& z, const Values& sum) {
                totals[i].put(with_earlier(i, z * inner_sums[i]) + ys[i] * sum);
            };
            double* next = nexts + term * rows.slots;
            strip.prefetch(next);
            const Values gain = go_out(rows, terms, term, strip, keep).gain;
            const Values first = go_in(rows, terms, term, strip, gain, strip.load(next), add);
            totals[0].put(with_earlier(0, first));
            strip.store(next, first);
        };
        add_term(0, [](Index, const Values& part) { return part; });
        for (Index term = 1; term < terms.count; ++term)
            add_term(term, [&](Index i, const Values& part) { return totals[i] + part; });
        for (Index i = 0; i < rows.count; ++i) {
            strip.prefetch(rows.row(i));
            strip.store_modes(rows.row(i), totals[i]);
        }
    });
}

[[gnu::flatten]] void carry(const SweepRows& block, const Terms& terms, const Carried& state,
                            double negligible) {
    const Ladder rows(block);
    for_each_strip(rows.slots, nullptr, [&]<class Strip>(const Strip strip) {
        const auto gain = strip.load(state.gain);
        if (gain.sum() < negligible)
            return;
        strip.store(terms.first_flows,
                    strip.load(terms.first_flows) + gain * strip.load(state.flow));
        const auto fetch = [&](Index i, const auto&, const auto&) { strip.prefetch(rows.row(i)); };
        const auto through = go_out(rows, terms, 0, strip, fetch).gain;
        const auto first = go_in(rows, terms, 0, strip, through, typename Strip::Values{}, ignore);
        strip.store(state.first, strip.load(state.first) + gain * first);
        strip.store(state.gain, gain * through);
    });
}

constexpr SumKernels table{eliminate, substitute, carry};

} // namespace

const SumKernels* sum_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail

// NOLINTEND(modernize-avoid-c-arrays)
