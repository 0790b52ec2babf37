#include "reduction/filters.hpp"

#include "support/interrupt.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace axipoisson::detail {
namespace {

// What a filter may still remember of a value that counts as forgotten.
constexpr double negligible = 1e-17;

std::vector<Likeness> compare_blocks(const AxialMatrix& matrix, Index block_count) {
    std::vector<Likeness> likeness(block_count);
    for (Index block = 0; (block + 1) * block_columns <= matrix.size; ++block) {
        const Index first = block * block_columns, end = first + block_columns;
        const auto is_constant = [](const Row& row, Index from, Index to) {
            return std::equal(row.data() + from + 1, row.data() + to, row.data() + from);
        };
        // A filter starts from zero at the ends of the line, so the links there do not count.
        const Index last_link = end == matrix.size && matrix.link[end] == 0 ? end - 1 : end;
        const auto are_alike_from = [&](Index from) {
            return is_constant(matrix.link, from == 0 && matrix.link[0] == 0 ? 1 : from,
                               last_link + 1) &&
                   is_constant(matrix.weight, from, end) && is_constant(matrix.measure, from, end);
        };
        if (block > 0 && are_alike_from(first - 2))
            likeness[block] = last_link == end && is_constant(matrix.ground, first - 2, end)
                                  ? Likeness::in_their_grounds_too
                                  : Likeness::with_those_before;
        else if (are_alike_from(first))
            likeness[block] = Likeness::among_themselves;
    }
    return likeness;
}

void mark_even_stretches(std::span<FilterBlock> blocks, const std::vector<Likeness>& likeness) {
    const int count = static_cast<int>(blocks.size());
    for (int first = 0, end = 1; first < count; first = end++) {
        if (likeness[first] == Likeness::none)
            continue;
        while (end < count && likeness[end] >= Likeness::with_those_before &&
               blocks[end].settled == blocks[first].settled)
            ++end;
        for (FilterBlock& block : blocks.subspan(first, end - first)) {
            block.first = first;
            block.end = end;
        }
    }
}

} // namespace

Filters::Filters(const Bands& bands, const AxialMatrix& whole, const AxialMatrix& matrix,
                 Index first_column, const Combination& combination)
    : bands_(bands), whole_(whole), matrix_(matrix), first_column_(first_column),
      first_(bands.of_strips().first),
      block_count_((matrix.size + block_columns - 1) / block_columns) {
    const std::vector<Likeness> likeness = compare_blocks(matrix, block_count_);
    const bool has_strips = bands.rows_of(bands.of_strips()).size() > bands.of_strips().size();
    for (Index band = first_; has_strips && band < bands.of_strips().end; ++band) {
        poll_interrupt();
        starts_.push_back(std::ssize(inverse_pivots_));
        if (bands[band].size() == 1) {
            blocks_.resize(blocks_.size() + block_count_);
            turns_.emplace_back();
            reaches_.push_back(0);
        } else if (whole.cyclic) {
            add_cyclic(bands.basis(band), combination);
        } else {
            add_open(bands.basis(band), combination, likeness);
            mark_even_stretches(std::span(blocks_).last(block_count_), likeness);
        }
    }
    inverse_pivots_.shrink_to_fit();
}

// A pivot is the link ahead plus the admittance to ground, which is found without a subtraction. So
// even the slowest filters, those of cells much wider than high, keep their digits.
void Filters::add_open(const StripBasis& basis, const Combination& combination,
                       const std::vector<Likeness>& likeness) {
    constexpr double round_off = 2 * std::numeric_limits<double>::epsilon();
    Components shifts{}, admittance{}, inverse{};
    for (Index k = 0; k < strip_rows; ++k)
        shifts.values[k] = combination.axial_shift(basis.eigenvalues.values[k]);
    const auto advance = [&](Index j) {
        for (Index k = 0; k < strip_rows; ++k) {
            admittance.values[k] = shifts.values[k] * whole_.weight[j] + whole_.ground[j] +
                                   whole_.link[j] * (admittance.values[k] * inverse.values[k]);
            inverse.values[k] = 1 / (admittance.values[k] + whole_.link[j + 1]);
        }
    };
    for (Index j = 0; j < first_column_; ++j)
        advance(j);
    bool settled = false;
    for (Index block = 0; block < block_count_; ++block) {
        const auto stored = static_cast<int>(std::ssize(inverse_pivots_) - starts_.back());
        if (settled && likeness[block] == Likeness::in_their_grounds_too) {
            blocks_.push_back({stored - 1, 0, 0, true});
            continue;
        }
        blocks_.push_back({stored, 0, 0, false});
        const Index first = block * block_columns,
                    end = std::min(first + block_columns, matrix_.size);
        Components before{};
        for (Index j = first; j < end; ++j) {
            before = admittance;
            advance(first_column_ + j);
            inverse_pivots_.push_back(inverse);
        }
        settled = true;
        for (Index k = 0; k < strip_rows; ++k)
            settled = settled && std::abs(admittance.values[k] - before.values[k]) <=
                                     round_off * std::abs(admittance.values[k]);
    }
}

// The settled pivots factor a circulant exactly. Each filter falls by exp(-rate) a column.
void Filters::add_cyclic(const StripBasis& basis, const Combination& combination) {
    const auto size = static_cast<double>(whole_.size);
    Components inverse{}, turns{};
    double slowest = std::numeric_limits<double>::infinity();
    for (Index k = 0; k < strip_rows; ++k) {
        const double shunt =
            combination.axial_shift(basis.eigenvalues.values[k]) * matrix_.weight[0] +
            matrix_.ground[0];
        const double link = matrix_.link[0];
        // A negative shunt mirrors a positive one, with signs that alternate along z.
        const double sign = shunt < 0 ? -1 : 1, mirrored = shunt < 0 ? -shunt - 4 * link : shunt;
        const double half_chord = 0.5 * std::sqrt(mirrored / link),
                     rate = 2 * std::asinh(half_chord);
        inverse.values[k] =
            sign / (link + 0.5 * mirrored + 2 * link * half_chord * std::hypot(1, half_chord));
        turns.values[k] = shunt < 0 && whole_.size % 2 == 1 ? 1 / (1 + std::exp(-size * rate))
                                                            : -1 / std::expm1(-size * rate);
        slowest = std::min(slowest, rate);
    }
    inverse_pivots_.push_back(inverse);
    turns_.push_back(turns);
    blocks_.resize(blocks_.size() + block_count_, {0, 0, static_cast<int>(block_count_), true});
    const auto columns = static_cast<Index>(std::min(size, -std::log(negligible) / slowest)) + 1;
    reaches_.push_back((columns + block_columns - 1) / block_columns * block_columns);
}

// The most that either filter lets through a block.
double Filters::slowest_decay(Index band, Index block) const {
    double up = 1, down = 1;
    for (Index j = block * block_columns; j < std::min((block + 1) * block_columns, matrix_.size);
         ++j) {
        // The inverse pivots fall from the first component to the last, and may pass through zero.
        const Components& pivots = inverse_pivot(band, j);
        const double inverse = std::max(pivots.values[0], -pivots.values[strip_rows - 1]);
        up *= inverse * matrix_.link[j];
        down *= inverse * matrix_.link[j + 1];
    }
    return std::max(up, down);
}

Range Filters::reach_from(Index band, int direction) const {
    Index count = 0;
    for (double amplitude = 1; count < block_count_ && amplitude > negligible; ++count)
        amplitude *= slowest_decay(band, direction > 0 ? count : block_count_ - 1 - count);
    return direction > 0 ? Range{0, std::min(count * block_columns, matrix_.size)}
                         : Range{(block_count_ - count) * block_columns, matrix_.size};
}

Windows Filters::windows_around(const PointValues& points) const {
    Windows windows{points.bands()};
    for (Index band = windows.bands.first; band < windows.bands.end; ++band) {
        std::vector<Range>& stretches = windows.columns.emplace_back();
        if (bands_[band].size() == 1)
            continue;
        std::vector<bool> marked(block_count_), reached(block_count_);
        for (const Index column : points.columns(band))
            marked[column / block_columns] = true;
        for (const bool upward : {true, false}) {
            double amplitude = 0;
            for (Index step = 0; step < block_count_; ++step) {
                const Index block = upward ? step : block_count_ - 1 - step;
                if (!marked[block] && amplitude <= negligible)
                    continue;
                reached[block] = true;
                amplitude = marked[block] ? 1 : amplitude * slowest_decay(band, block);
            }
        }
        // A window that meets a periodic end is the whole ring.
        if (matrix_.cyclic && (reached.front() || reached.back()))
            reached.assign(block_count_, true);
        for (Index block = 0; block < block_count_; ++block) {
            if (!reached[block])
                continue;
            if (block == 0 || !reached[block - 1])
                stretches.push_back({block * block_columns, 0});
            stretches.back().end = std::min((block + 1) * block_columns, matrix_.size);
        }
    }
    return windows;
}

} // namespace axipoisson::detail
