#include "axial/series.hpp"

#include "axial/real_transform.hpp"

#include <algorithm>
#include <numbers>

namespace axipoisson::detail {
namespace {

using TransformKind = RealTransform::Kind;

// The rows of `work` that a RealTransform leaves alone.
constexpr Index spare_row = 5, second_spare_row = 6;

// Types III, for nodes between a Dirichlet and a Neumann end, are the transposes of types II.
class Transposed final : public Transform {
  public:
    Transposed(TransformKind kind, Index length, const Options& options)
        : type_two_(kind, length, options) {}

    void analyze(Rows rows, Table& work) const override { type_two_.synthesize(rows, work); }
    void synthesize(Rows rows, Table& work) const override { type_two_.analyze(rows, work); }
    Index work_size() const override { return type_two_.work_size(); }

  private:
    RealTransform type_two_;
};

// A DCT-IV of odd length is the odd terms of the DCT-II of the row followed by as many zeros.
class OddQuarterWave final : public Transform {
  public:
    OddQuarterWave(Index length, bool reversed, const Options& options)
        : length_(length), reversed_(reversed),
          padded_(TransformKind::cosine, 2 * length, options) {}

    void analyze(Rows rows, Table& work) const override {
        reverse_if_asked(rows);
        apply(rows, work);
    }
    void synthesize(Rows rows, Table& work) const override {
        apply(rows, work);
        reverse_if_asked(rows);
    }
    Index work_size() const override { return padded_.work_size(); }

  private:
    void reverse_if_asked(Rows rows) const {
        for (Index row = 0; reversed_ && row < rows.count; ++row)
            std::reverse(rows[row], rows[row] + length_);
    }

    void apply(Rows rows, Table& work) const {
        double* padded = work[spare_row];
        for (Index row = 0; row < rows.count; ++row) {
            std::fill_n(std::copy_n(rows[row], length_, padded), length_, 0.0);
            padded_.analyze(one_row(padded), work);
            for (Index m = 0; m < length_; ++m)
                rows[row][m] = padded[2 * m + 1];
        }
    }

    Index length_;
    bool reversed_;
    RealTransform padded_;
};

// Types I, for nodes between like ends, are their own transposes. They are one half of the Fourier
// transform of the row followed by zeros.
class PaddedTypeOne final : public Transform {
  public:
    PaddedTypeOne(TransformKind kind, Index steps, const Options& options)
        : sine_(kind == TransformKind::sine), steps_(steps),
          padded_(TransformKind::fourier, 2 * steps, options) {}

    void analyze(Rows rows, Table& work) const override {
        const Index size = sine_ ? steps_ - 1 : steps_ + 1;
        double* padded = work[spare_row];
        for (Index row = 0; row < rows.count; ++row) {
            std::fill_n(padded, 2 * steps_, 0.0);
            std::copy_n(rows[row], size, padded + (sine_ ? 1 : 0));
            padded_.analyze(one_row(padded), work);
            if (sine_)
                std::reverse_copy(padded + steps_ + 1, padded + 2 * steps_, rows[row]);
            else
                std::copy_n(padded, size, rows[row]);
        }
    }
    void synthesize(Rows rows, Table& work) const override { analyze(rows, work); }
    Index work_size() const override { return padded_.work_size(); }

  private:
    bool sine_;
    Index steps_;
    RealTransform padded_;
};

std::unique_ptr<Transform> make_type_one(TransformKind kind, Index steps, Index place,
                                         const Options& options);

// If the steps are a multiple of four, the parts of a row that are even and odd about its middle
// take a type I and a type III of half the length. That halves the work, and unlike FFTPACK's
// shortcut it loses no digits. The even part gives the modes 0, 2, 4, ...
class FoldedTypeOne final : public Transform {
  public:
    // It folds into the second spare row, from the column `place` on.
    FoldedTypeOne(TransformKind kind, Index steps, Index place, const Options& options)
        : kernels_(kernels_for<AxialKernels>(options.instruction_set)),
          pairs_(steps / 2 - (kind == TransformKind::sine ? 1 : 0)), place_(place),
          even_(make_type_one(kind, steps / 2, place + whole_lines(steps + 1), options)),
          odd_(std::make_unique<Transposed>(kind, steps / 2, options)) {
        if (kind == TransformKind::sine)
            std::swap(even_, odd_);
    }

    void analyze(Rows rows, Table& work) const override {
        double *const even = work[second_spare_row] + place_, *const odd = even + pairs_ + 1;
        for (Index row = 0; row < rows.count; ++row) {
            kernels_.fold(rows[row], 2 * pairs_ + 1, even, odd);
            even[pairs_] = rows[row][pairs_];
            even_->analyze(one_row(even), work);
            odd_->analyze(one_row(odd), work);
            kernels_.interleave(even, odd, pairs_, rows[row]);
            rows[row][2 * pairs_] = even[pairs_];
        }
    }
    void synthesize(Rows rows, Table& work) const override { analyze(rows, work); }
    Index work_size() const override {
        return std::max({place_ + 2 * pairs_ + 1, even_->work_size(), odd_->work_size()});
    }

  private:
    const AxialKernels& kernels_;
    Index pairs_, place_;
    std::unique_ptr<Transform> even_, odd_;
};

std::unique_ptr<Transform> make_type_one(TransformKind kind, Index steps, Index place,
                                         const Options& options) {
    constexpr Index fewest_steps_to_fold = 256;
    if (steps % 4 == 0 && steps >= fewest_steps_to_fold)
        return std::make_unique<FoldedTypeOne>(kind, steps, place, options);
    return std::make_unique<PaddedTypeOne>(kind, steps, options);
}

} // namespace

Index Series::size() const {
    if (!on_nodes || low != high || low == Boundary::periodic)
        return steps;
    return low == Boundary::dirichlet ? steps - 1 : steps + 1;
}

Index Series::quarter_waves(Index m) const {
    if (low == Boundary::periodic)
        return 4 * std::min(m, steps - m);
    return 2 * m + (low == Boundary::dirichlet ? 1 : 0) + (high == Boundary::dirichlet ? 1 : 0);
}

double Series::angle(Index m) const {
    return std::numbers::pi * static_cast<double>(quarter_waves(m)) /
           static_cast<double>(2 * steps);
}

double Series::norm(Index m) const {
    const bool of_one_size = quarter_waves(m) % (2 * steps) == 0;
    return static_cast<double>(steps) * (of_one_size ? 1 : 0.5);
}

double Series::image_sign() const {
    return low == Boundary::periodic ? 0 : low == Boundary::dirichlet ? -1 : 1;
}

std::unique_ptr<Transform> Series::make_transform(const Options& options) const {
    if (low == Boundary::periodic)
        return std::make_unique<RealTransform>(TransformKind::fourier, steps, options);
    const TransformKind kind =
        low == Boundary::dirichlet ? TransformKind::sine : TransformKind::cosine;
    if (on_nodes && low == high)
        return make_type_one(kind, steps, 0, options);
    if (on_nodes)
        return std::make_unique<Transposed>(kind, steps, options);
    if (low == high)
        return std::make_unique<RealTransform>(kind, steps, options);
    if (steps % 2 == 0)
        return std::make_unique<QuarterWaveTransform>(steps, kind == TransformKind::sine, options);
    return std::make_unique<OddQuarterWave>(steps, kind == TransformKind::sine, options);
}

} // namespace axipoisson::detail
