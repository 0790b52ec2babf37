#include "reduction/carries.hpp"

#include <cmath>

namespace axipoisson::detail {
namespace {

double* numbers_of(std::vector<Components>& lanes) {
    return reinterpret_cast<double*>(lanes.data());
}

const double* numbers_of(const std::vector<Components>& lanes) {
    return reinterpret_cast<const double*>(lanes.data());
}

} // namespace

Carries::Carries(const Bands& bands, const Filters& filters, const AxialMatrix& whole,
                 const AxialMatrix& part, const ColumnCut& cut)
    : along_z_(*cut.along_z), first_(bands.of_strips().first), size_(part.size),
      is_ring_(whole.cyclic), is_first_(cut.columns.first == 0),
      is_last_(cut.columns.end == whole.size), has_lower_(is_ring_ || !is_first_),
      has_upper_(is_ring_ || !is_last_), lower_reach_(bands.of_strips().size()),
      upper_start_(lower_reach_.size(), size_) {
    for (Lanes* lanes : {&up_gains_, &down_gains_, &back_gains_, &up_turns_, &down_turns_, &upward_,
                         &downward_, &leaving_})
        lanes->resize(lower_reach_.size());
    for (Index band = first_; band < bands.of_strips().end; ++band) {
        if (bands[band].size() == 1)
            continue;
        const Index place = band - first_;
        lower_reach_[place] = filters.reach_from(band, 1).end;
        upper_start_[place] = filters.reach_from(band, -1).first;
        for (Index k = 0; k < strip_rows; ++k) {
            double up = 1, down = 1, back = 0;
            for (Index j = 0; j < size_ && (up > 0 || down > 0); ++j) {
                const double inverse_pivot = filters.inverse_pivot(band, j).values[k];
                up *= inverse_pivot * part.link[j];
                back += down * up;
                down *= inverse_pivot * part.link[j + 1];
            }
            up_gains_[place].values[k] = up;
            down_gains_[place].values[k] = down;
            back_gains_[place].values[k] = back;
            if (!is_ring_)
                continue;
            const double decay = filters.inverse_pivot(band, 0).values[k] * part.link[0];
            const double turns = filters.turns(band).values[k];
            up_turns_[place].values[k] = turns * std::pow(decay, cut.columns.first);
            down_turns_[place].values[k] = turns * std::pow(decay, whole.size - cut.columns.end);
        }
    }
}

void Carries::pass() {
    scan(true, up_gains_, up_turns_, upward_);
    for (Index k = 0; k < strip_rows * std::ssize(upward_); ++k)
        numbers_of(downward_)[k] += numbers_of(back_gains_)[k] * numbers_of(upward_)[k];
    scan(false, down_gains_, down_turns_, downward_);
}

void Carries::scan(bool is_upward, const Lanes& gains, const Lanes& from_the_end, Lanes& values) {
    const Index count = strip_rows * std::ssize(values);
    leaving_ = values;
    is_upward ? along_z_.pass_outward(numbers_of(gains), numbers_of(values), count)
              : along_z_.pass_inward(numbers_of(gains), numbers_of(values), count);
    if (!is_ring_)
        return;
    double* const leaving = numbers_of(leaving_);
    for (Index k = 0; k < count; ++k)
        leaving[k] = (is_upward ? is_last_ : is_first_)
                         ? leaving[k] + numbers_of(gains)[k] * numbers_of(values)[k]
                         : 0;
    along_z_.sum(leaving, count);
    for (Index k = 0; k < count; ++k)
        numbers_of(values)[k] += numbers_of(from_the_end)[k] * leaving[k];
}

} // namespace axipoisson::detail
