#include "mpi/tier.hpp"

namespace axipoisson::mpi::internal {
namespace {

template <class SomeTable> auto patch_in(SomeTable& table, const Block& cells) {
    return patch_of(View(table[0], cells.nr, cells.nz, table.stride(), 1), cells);
}

} // namespace

Tier::Tier(Communicator ranks, const Shares& shares, int rank) : chain_(std::move(ranks)) {
    for (const int member : shares.tier_of(rank)) {
        slabs_of_.push_back(shares.own_slabs[member]);
        columns_of_.push_back(shares.columns_of(member));
    }
    slabs = {slabs_of_.front().first, slabs_of_.back().end};
    columns = shares.columns_of(rank);
    along_z = &chain_;
}

void Tier::connect(const std::vector<Range>& bands_of_slabs) {
    const auto block = [&](Range some_slabs, Range some_columns) {
        const Index first = bands_of_slabs[some_slabs.first].first,
                    end = bands_of_slabs[some_slabs.end - 1].end;
        return Block{first, some_columns.first, end - first, some_columns.size()};
    };
    Blocks parts, rows;
    for (std::size_t k = 0; k < slabs_of_.size(); ++k) {
        parts.push_back(block(slabs, columns_of_[k]));
        rows.push_back(block(slabs_of_[k], {0, columns_of_.back().end}));
    }
    own_part_ = parts[chain_.ranks().rank()];
    own_rows_ = rows[chain_.ranks().rank()];
    joining_.emplace(chain_.ranks(), parts, rows);
    splitting_.emplace(chain_.ranks(), rows, parts);
    chain_.reserve(strip_rows * own_part_.nr);
}

void Tier::join(const Table& parts, Table& rows) {
    joining_->run(patch_in(parts, own_part_), patch_in(rows, own_rows_));
}

void Tier::split(const Table& rows, Table& parts) {
    splitting_->run(patch_in(rows, own_rows_), patch_in(parts, own_part_));
}

} // namespace axipoisson::mpi::internal
