// Two neighbouring columns are the real and the imaginary part of one complex column, whose
// transform Z then holds both spectra: a[m] = (Z[m] + Z[n - m]) / n and b[m] = i (Z[m] - Z[n - m])
// / n. FFTW has vector code for complex transforms side by side, and none for real ones.
#include "azimuthal/transform.hpp"

#include "azimuthal/streaming.hpp"
#include "support/copy.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace axipoisson::detail {
namespace {

// From this many points on, what one pass writes has left the cache before the next one reads it.
constexpr Index points_past_cache = Index{1} << 21;

// The two tables should stay in the second-level cache, and the stretches of memory be long.
Index tile_width(Index n_theta, Index columns) {
    const Index most = std::clamp(Index{16384} / n_theta, line_length, Index{1024});
    const Index tiles = std::max(Index{1}, (columns + most / 2) / most);
    return whole_lines((columns + 1 + tiles - 1) / tiles);
}

template <class T> View<T> columns_of(View<T> view, Index first, Index count) {
    return {view.data() + first * view.stride_z(), view.nr(), count, view.stride_r(),
            view.stride_z()};
}

View<double> view_of(Table& table, Index rows, Index columns) {
    return {table[0], rows, columns, table.stride(), 1};
}

// Fills the rest of each row with zeros, so that nothing of an earlier call shows in the round-off.
void load(View<const double> from, Table& tile, Index width) {
    if (from.stride_z() != 1)
        copy_view(from, view_of(tile, from.nr(), from.nz()));
    for (Index k = 0; from.stride_z() == 1 && k < from.nr(); ++k) {
        const double *const row = &from(k, 0), *const later =
                                                   &from(std::min(k + 2, from.nr() - 1), 0);
        double* const to = tile[k];
        Index j = 0;
        for (; j + line_length <= from.nz(); j += line_length) {
            fetch_ahead(later + j);
            std::memcpy(to + j, row + j, line_length * sizeof(double));
        }
        std::copy(row + j, row + from.nz(), to + j);
    }
    for (Index k = 0; k < from.nr(); ++k)
        std::fill(tile[k] + from.nz(), tile[k] + width, 0.0);
}

Pair times_i(Pair value) {
    return Pair{-value[1], value[0]};
}

// Sets (first, second) = mix(a, b) for each pair of columns, through put(place, pair). A last
// single column is paired with 0 where a row ends there. The two rows ahead are fetched meanwhile.
template <class Put, class Mix>
void mix_rows(const double* a, const double* b, Index read, double* first, double* second,
              Index written, const Put& put, const Mix& mix, const double* next_a,
              const double* next_b) {
    const auto step = [&](Index j) {
        const auto [u, v] = mix(load_pair(a + j), load_pair(b + j));
        put(first + j, u);
        if (second != first)
            put(second + j, v);
    };
    const Index paired = std::min(read, written) / 2 * 2;
    Index j = 0;
    for (; j + line_length <= paired; j += line_length) {
        fetch_ahead(next_a + j);
        fetch_ahead(next_b + j);
        for (Index k = 0; k < line_length; k += 2)
            step(j + k);
    }
    for (; j < paired; j += 2)
        step(j);
    if (paired == read)
        return;
    const bool has_partner = read > paired + 1;
    const auto [u, v] =
        mix(Pair{a[j], has_partner ? a[j + 1] : 0}, Pair{b[j], has_partner ? b[j + 1] : 0});
    std::memcpy(first + j, &u, (written - paired) * sizeof(double));
    std::memcpy(second + j, &v, (written - paired) * sizeof(double));
}

constexpr auto storing = [](double* to, Pair pair) { store_pair(to, pair); };
constexpr auto streaming = [](double* to, Pair pair) { stream_pair(to, pair); };

} // namespace

AzimuthalTransform::AzimuthalTransform(Index n_theta, Index rows, Index columns,
                                       const Options& options)
    : n_theta_(n_theta), width_(tile_width(n_theta, columns)),
      streams_(n_theta * rows * columns >= points_past_cache), fft_(n_theta, width_, options) {}

bool AzimuthalTransform::analyze(View<const double> values, View<double> spectrum,
                                 Workspace& work) const {
    const Index n = n_theta_;
    const double scale = 1 / static_cast<double>(n);
    for (Index first = 0; first < values.nz(); first += width_) {
        const Index count = std::min(width_, values.nz() - first);
        load(columns_of(values, first, count), work.in, width_);
        fft_.forward(work);
        for (Index m = 0; 2 * m <= n; ++m) {
            const Index other = (n - m) % n;
            const auto unpack = [&](const auto& mix) {
                const auto through = [&](const auto& put) {
                    mix_rows(work.out[m], work.out[other], count + count % 2, &spectrum(m, first),
                             &spectrum(other, first), count, put, mix, work.out[m],
                             work.out[other]);
                };
                streams_ ? through(streaming) : through(storing);
            };
            if (m == other)
                unpack([=](Pair z, Pair) { return std::pair{scale * z, scale * z}; });
            else
                unpack([=](Pair z, Pair w) {
                    return std::pair{scale * (z + w), times_i(scale * (z - w))};
                });
        }
    }
    finish_streaming();
    return std::all_of(&spectrum(0, 0), &spectrum(0, 0) + values.nz(),
                       [](double mean) { return std::isfinite(mean); });
}

void AzimuthalTransform::synthesize(View<const double> spectrum, View<double> values,
                                    Workspace& work) const {
    const Index n = n_theta_;
    for (Index first = 0; first < values.nz(); first += width_) {
        const Index count = std::min(width_, values.nz() - first), even = count + count % 2;
        View<const double> part = columns_of(spectrum, first, count);
        if (part.stride_z() != 1) {
            copy_view(part, view_of(work.out, n, count));
            part = view_of(work.out, n, count);
        }
        for (Index m = 0; 2 * m <= n; ++m) {
            const Index other = (n - m) % n;
            const auto pack = [&](const auto& mix) {
                mix_rows(&part(m, 0), &part(other, 0), count, work.in[m], work.in[other], even,
                         storing, mix, &part(std::min(m + 1, n - 1), 0), &part(n - 1 - m, 0));
            };
            if (m == other)
                pack([](Pair a, Pair) { return std::pair{a, a}; });
            else
                pack([](Pair a, Pair b) {
                    return std::pair{0.5 * (a - times_i(b)), 0.5 * (a + times_i(b))};
                });
        }
        for (Index k = 0; k < n; ++k)
            std::fill(work.in[k] + even, work.in[k] + width_, 0.0);
        fft_.backward(work);
        if (streams_ && values.stride_z() == 1 && values.data() != spectrum.data())
            for (Index k = 0; k < n; ++k)
                stream_row(work.out[k], count, &values(k, first));
        else
            copy_view(view_of(work.out, n, count), columns_of(values, first, count));
    }
    finish_streaming();
}

} // namespace axipoisson::detail
