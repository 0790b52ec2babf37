#include "mpi/shares.hpp"

namespace axipoisson::mpi::internal {

Shares::Shares(const Layout& layout, const Operator& equations, const Scheme* scheme,
               const std::vector<int>& threads)
    : pieces(layout.blocks), own_slabs(pieces.size()), scheme_(scheme),
      unknown_rows_(equations.radial.unknowns), unknown_columns_(equations.axial.unknowns) {
    for (int rank = 0; rank < std::ssize(pieces); ++rank)
        if (!pieces[rank].empty())
            order_.push_back(rank);
    std::sort(order_.begin(), order_.end(), [&](int a, int b) {
        return std::pair(pieces[a].first_r, pieces[a].first_z) <
               std::pair(pieces[b].first_r, pieces[b].first_z);
    });
    are_blocks = scheme == nullptr && can_be_solved_in_place();
    if (!are_blocks)
        move_to_slabs(layout.whole);

    for (std::size_t place = 0; place < order_.size();) {
        const std::vector<int> tier = tier_of(order_[place]);
        any_cut = any_cut || tier.size() > 1;
        for (Index k = 0; k < std::ssize(tier); ++k, ++place) {
            const Range rows = rows_of(pieces[tier[k]]).piece(k, std::ssize(tier));
            const Index count = std::min(Index{threads[tier[k]]}, rows.size());
            own_slabs[tier[k]] = {std::ssize(slabs), std::ssize(slabs) + count};
            for (Index thread = 0; thread < count; ++thread)
                slabs.push_back(rows.piece(thread, count));
        }
    }
}

std::vector<int> Shares::tier_of(int rank) const {
    std::vector<int> tier;
    for (const int other : order_)
        if (!pieces[rank].empty() && pieces[other].first_r == pieces[rank].first_r)
            tier.push_back(other);
    return tier;
}

Range Shares::columns_of(int rank) const {
    const Block& piece = pieces[rank];
    const Range columns = overlap_of({piece.first_z, piece.first_z + piece.nz}, unknown_columns_);
    return {columns.first - unknown_columns_.first, columns.end - unknown_columns_.first};
}

// The innermost piece has the rows inside a free inner side too.
Range Shares::rows_of(const Block& piece) const {
    const Range unknowns = scheme_ != nullptr ? scheme_->equations.radial.unknowns : unknown_rows_;
    Range rows{piece.first_r, piece.first_r + piece.nr};
    if (scheme_ != nullptr)
        rows = Passes::owned_rows(*scheme_, rows);
    rows = overlap_of({piece.first_r == 0 ? unknowns.first : rows.first, rows.end}, unknowns);
    return {rows.first - unknowns.first, rows.end - unknowns.first};
}

// Every rank needs an unknown column, and an unknown row to transform.
bool Shares::can_be_solved_in_place() const {
    for (std::size_t place = 0; place < order_.size();) {
        const std::vector<int> tier = tier_of(order_[place]);
        const Block& first = pieces[tier.front()];
        for (const int rank : tier)
            if (pieces[rank].nr != first.nr || columns_of(rank).size() == 0)
                return false;
        if (rows_of(first).size() < std::ssize(tier))
            return false;
        place += tier.size();
    }
    return true;
}

// Ranks get their rows in the order of their blocks, so that most cells stay near. Those that the
// host left idle stay so.
void Shares::move_to_slabs(const Block& whole) {
    const Range given = overlap_of(unknown_rows_, {0, whole.nr});
    const Index count =
        unknown_columns_.size() > 0 ? std::clamp(given.size(), Index{1}, std::ssize(order_)) : 1;
    std::fill(pieces.begin(), pieces.end(), Block{});
    order_.resize(count);
    for (Index place = 0; place < count; ++place) {
        const Index first = place == 0 ? 0 : given.piece(place, count).first;
        const Index end = place == count - 1 ? whole.nr : given.piece(place, count).end;
        pieces[order_[place]] = {first, 0, end - first, whole.nz};
    }
}

} // namespace axipoisson::mpi::internal
