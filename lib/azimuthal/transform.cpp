// Two neighbouring columns are the real and the imaginary part of one complex column, whose
// transform Z then holds both spectra: a[m] = (Z[m] + Z[n - m]) / n and b[m] = i (Z[m] - Z[n - m])
// / n. FFTW has vector code for complex transforms side by side, and none for real ones.
#include "azimuthal/transform.hpp"

#include "support/copy.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace axipoisson::detail {
namespace {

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
    copy_view(from, view_of(tile, from.nr(), from.nz()));
    for (Index k = 0; k < from.nr(); ++k)
        std::fill(tile[k] + from.nz(), tile[k] + width, 0.0);
}

// The values of two neighbouring columns, as one complex number.
using Pair = double __attribute__((vector_size(2 * sizeof(double))));

Pair times_i(Pair value) {
    return Pair{-value[1], value[0]};
}

// Sets (first, second) = mix(a, b) for each pair of columns. A last single column is paired with 0
// where a row ends there.
template <class Mix>
void mix_rows(const double* a, const double* b, Index read, double* first, double* second,
              Index written, const Mix& mix) {
    const auto step = [&](Index j, std::size_t bytes_in, std::size_t bytes_out) {
        Pair x{}, y{};
        std::memcpy(&x, a + j, bytes_in);
        std::memcpy(&y, b + j, bytes_in);
        const auto [u, v] = mix(x, y);
        std::memcpy(first + j, &u, bytes_out);
        std::memcpy(second + j, &v, bytes_out);
    };
    const Index paired = std::min(read, written) / 2 * 2;
    for (Index j = 0; j < paired; j += 2)
        step(j, sizeof(Pair), sizeof(Pair));
    if (paired < read)
        step(paired, (read - paired) * sizeof(double), (written - paired) * sizeof(double));
}

} // namespace

AzimuthalTransform::AzimuthalTransform(Index n_theta, Index columns, const Options& options)
    : n_theta_(n_theta), width_(tile_width(n_theta, columns)), fft_(n_theta, width_, options) {}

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
                mix_rows(work.out[m], work.out[other], count + count % 2, &spectrum(m, first),
                         &spectrum(other, first), count, mix);
            };
            if (m == other)
                unpack([=](Pair z, Pair) { return std::pair{scale * z, scale * z}; });
            else
                unpack([=](Pair z, Pair w) {
                    return std::pair{scale * (z + w), times_i(scale * (z - w))};
                });
        }
    }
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
                         mix);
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
        copy_view(view_of(work.out, n, count), columns_of(values, first, count));
    }
}

} // namespace axipoisson::detail
