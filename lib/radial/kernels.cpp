#include "radial/kernels.hpp"

#include "simd/vector.hpp"

// NOLINTBEGIN(modernize-avoid-c-arrays): see vector.hpp for why std::array is not used

namespace axipoisson::detail {
namespace {

// A strip is a few vectors of neighbouring modes that go down the rows together, with their state
// in registers. Four independent divisions hide each other's latency.
template <Index Vectors> struct Strip {
    static constexpr Index vectors = Vectors;
    Index first;

    template <class Step> [[gnu::always_inline]] void each(const Step& step) const {
#pragma GCC unroll 8
        for (Index v = 0; v < Vectors; ++v)
            step(v, first + v * lanes);
    }

    // The hardware does not follow this many streams.
    [[gnu::always_inline]] void prefetch(const double* row) const {
        constexpr Index ahead = 32, line = 8;
        for (Index k = 0; k < Vectors * lanes; k += line)
            __builtin_prefetch(row + first + ahead + k);
    }
};

template <class Work> void for_each_strip(Index slots, const Work& work) {
    constexpr Index wide = 4;
    Index first = 0;
    for (; first + wide * lanes <= slots; first += wide * lanes)
        work(Strip<wide>{first});
    for (; first < slots; first += lanes)
        work(Strip<1>{first});
}

// One step of dpttrf's recurrence, on reciprocal pivots.
struct SweepRow {
    double volume, conductances, coupling_squared;

    Vector pivot(Vector mu, Vector previous) const {
        return 1.0 / (mu * volume + conductances - coupling_squared * previous);
    }
};

inline SweepRow row_at(const SweepRows& rows, Index i) {
    const double inner = rows.conductance[i];
    return {rows.volume[i], inner + rows.conductance[i + 1], inner * inner};
}

template <bool has_spectra, bool has_ends, bool add>
void eliminate_strips(const SweepRows rows, const BlockSource source, double* flows) {
    for_each_strip(rows.slots, [&]<class S>(const S strip) {
        Vector pivot[S::vectors], flow[S::vectors];
        strip.each([&](Index v, Index k) {
            pivot[v] = load(rows.first_pivots + k);
            flow[v] = load(flows + k);
        });
        for (Index i = 0;;) {
            double* values = rows.values + i * rows.stride;
            const double volume = rows.volume[i], outer = rows.conductance[i + 1];
            const double bottom = has_ends ? volume * source.bottom[i] : 0;
            const double top = has_ends ? volume * source.top[i] : 0;
            strip.prefetch(values);
            strip.each([&](Index v, Index k) {
                Vector sum = flow[v];
                if constexpr (has_spectra)
                    sum += volume * source.scale * load(source.spectra + i * source.stride + k);
                if constexpr (has_ends)
                    sum +=
                        bottom * load(source.bottom_shape + k) + top * load(source.top_shape + k);
                const Vector value = sum * pivot[v];
                store(values + k, add ? load(values + k) + value : value);
                flow[v] = outer * value;
            });
            if (++i == rows.count)
                break;
            const SweepRow row = row_at(rows, i);
            strip.each(
                [&](Index v, Index k) { pivot[v] = row.pivot(load(rows.mu + k), pivot[v]); });
        }
        strip.each([&](Index v, Index k) { store(flows + k, flow[v]); });
    });
}

template <bool add>
void eliminate_as(const SweepRows& rows, const BlockSource& source, double* flow) {
    if (source.spectra != nullptr && source.bottom != nullptr)
        eliminate_strips<true, true, add>(rows, source, flow);
    else if (source.spectra != nullptr)
        eliminate_strips<true, false, add>(rows, source, flow);
    else if (source.bottom != nullptr)
        eliminate_strips<false, true, add>(rows, source, flow);
    else
        eliminate_strips<false, false, add>(rows, source, flow);
}

void eliminate(const SweepRows& rows, const BlockSource& source, double* flow, bool add) {
    add ? eliminate_as<true>(rows, source, flow) : eliminate_as<false>(rows, source, flow);
}

template <bool add>
void substitute_strips(const SweepRows rows, double* next, double* solution, Index stride) {
    for_each_strip(rows.slots, [&]<class S>(const S strip) {
        Vector pivots[block_rows][S::vectors], state[S::vectors];
        strip.each(
            [&](Index v, Index k) { pivots[0][v] = state[v] = load(rows.first_pivots + k); });
        strip.prefetch(rows.values);
        for (Index i = 1; i < rows.count; ++i) {
            const SweepRow row = row_at(rows, i);
            strip.prefetch(rows.values + i * rows.stride);
            strip.each([&](Index v, Index k) {
                pivots[i][v] = state[v] = row.pivot(load(rows.mu + k), state[v]);
            });
        }
        strip.each([&](Index v, Index k) { state[v] = load(next + k); });
        for (Index i = rows.count - 1; i >= 0; --i) {
            const double outer = rows.conductance[i + 1];
            double* to = solution + i * stride;
            strip.each([&](Index v, Index k) {
                state[v] =
                    load(rows.values + i * rows.stride + k) + outer * pivots[i][v] * state[v];
                store(to + k, add ? load(to + k) + state[v] : state[v]);
            });
        }
        strip.each([&](Index v, Index k) { store(next + k, state[v]); });
    });
}

void substitute(const SweepRows& rows, double* next, double* solution, Index stride, bool add) {
    add ? substitute_strips<true>(rows, next, solution, stride)
        : substitute_strips<false>(rows, next, solution, stride);
}

// The matrix is symmetric, so one product of transfers, `gain`, carries the flow out to row i and
// that row's value back.
void carry(const SweepRows& all_rows, const double* last_pivots, double* flows) {
    constexpr double negligible = 1e-18;
    const SweepRows rows = all_rows;
    for_each_strip(rows.slots, [&]<class S>(const S strip) {
        Vector pivot[S::vectors], gain[S::vectors], first[S::vectors];
        strip.each([&](Index v, Index k) {
            pivot[v] = load(rows.first_pivots + k);
            gain[v] = Vector{} + 1.0;
            first[v] = Vector{};
        });
        for (Index i = 0;;) {
            double* values = rows.values + i * rows.stride;
            const double outer = rows.conductance[i + 1];
            Vector gains{};
            strip.prefetch(values);
            strip.each([&](Index v, Index k) {
                const Vector value = load(values + k) + load(flows + k) * gain[v] * pivot[v];
                store(values + k, value);
                first[v] += gain[v] * value;
                gain[v] *= outer * pivot[v];
                gains += gain[v];
            });
            // Values are flows over a conductance, which may be far below that of the first row.
            if (++i == rows.count ||
                (i % 4 == 0 && total(gains) * (outer + rows.conductance[0]) < negligible * outer))
                break;
            const SweepRow row = row_at(rows, i);
            if (i + 1 == rows.count && last_pivots != nullptr)
                strip.each([&](Index v, Index k) { pivot[v] = load(last_pivots + k); });
            else
                strip.each(
                    [&](Index v, Index k) { pivot[v] = row.pivot(load(rows.mu + k), pivot[v]); });
        }
        strip.each([&](Index v, Index k) { store(flows + k, first[v]); });
    });
}

void project(Index slots, const double* spectrum, const double* shape_a, const double* shape_b,
             double& a, double& b) {
    Vector sums_a[4] = {}, sums_b[4] = {};
    for_each_strip(slots, [&](const auto strip) {
        strip.each([&](Index v, Index k) {
            sums_a[v] += load(spectrum + k) * load(shape_a + k);
            sums_b[v] += load(spectrum + k) * load(shape_b + k);
        });
    });
    a = total(sums_a[0] + sums_a[1] + sums_a[2] + sums_a[3]);
    b = total(sums_b[0] + sums_b[1] + sums_b[2] + sums_b[3]);
}

constexpr RadialKernels table{eliminate, substitute, carry, project};

} // namespace

const RadialKernels* radial_kernels(Target) {
    return &table;
}

} // namespace axipoisson::detail

// NOLINTEND(modernize-avoid-c-arrays)
