#include "mpi/chain.hpp"

namespace axipoisson::mpi::internal {

void Chain::reserve(Index count) {
    held_ = detail::Row(2 * count);
    received_ = detail::Row(2 * count);
    for (int array = 0; array < 4; ++array)
        ranks_.reserve(count);
}

void Chain::pass_outward(const double* gain, double* value, Index count) {
    scan(1, gain, value, count);
}

void Chain::pass_inward(const double* gain, double* value, Index count) {
    scan(-1, gain, value, count);
}

// Recursive doubling; MPI_Exscan may go rank by rank. Each rank first hands its map to the next.
// Then in each round it holds the composition of the `span` maps before it, and doubles that. Zero
// enters the chain, so a composition that reaches back to its start needs no gain.
void Chain::scan(int direction, const double* gain, double* value, Index count) {
    const int rank = ranks_.rank(), place = direction > 0 ? rank : size() - 1 - rank;
    const auto hand_on = [&](int distance, int span) {
        const auto length = [&](int sender) { return sender > span ? 2 * count : count; };
        if (place - distance >= std::min(span, 1))
            ranks_.receive(received_.data(), length(place - distance), rank - direction * distance);
        if (place + distance < size())
            ranks_.send(held_.data(), length(place), rank + direction * distance);
        ranks_.wait();
    };

    std::copy_n(value, count, held_.data());
    std::copy_n(gain, count, held_.data() + count);
    hand_on(1, 0);
    if (place == 0) {
        std::fill_n(value, count, 0.0);
        return;
    }
    std::swap(held_, received_);
    double *values = held_.data(), *gains = values + count;
    for (int span = 1; span < size() - 1; span *= 2) {
        hand_on(span, span);
        if (place > span)
            for (Index k = 0; k < count; ++k)
                values[k] += gains[k] * received_[k];
        if (place - span > span)
            for (Index k = 0; k < count; ++k)
                gains[k] *= received_[count + k];
    }
    std::copy_n(values, count, value);
}

void Chain::sum(double* values, Index count) {
    ranks_.sum(values, static_cast<int>(count));
}

} // namespace axipoisson::mpi::internal
