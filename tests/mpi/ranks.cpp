#include "mpi/ranks.hpp"

#include <iostream>

namespace axipoisson::test {
namespace {

Ranks ranks_of(MPI_Comm communicator) {
    Ranks ranks{communicator, 0, 0};
    MPI_Comm_rank(communicator, &ranks.rank);
    MPI_Comm_size(communicator, &ranks.size);
    return ranks;
}

struct Session {
    Session() {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        // Rank 0's summary is the one that is counted; the others speak through their exit status.
        if (ranks_of(MPI_COMM_WORLD).rank > 0)
            std::cout.rdbuf(std::cerr.rdbuf());
    }
    ~Session() { MPI_Finalize(); }
};

Index random_index(Index count, Random& random) {
    return std::min(static_cast<Index>(random.between(0, static_cast<double>(count))), count - 1);
}

} // namespace

Ranks world() {
    static const Session session;
    return ranks_of(MPI_COMM_WORLD);
}

void on_first(int size, const std::function<void(const Ranks&)>& test) {
    REQUIRE(size <= world().size);
    MPI_Comm part = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, world().rank < size ? 0 : MPI_UNDEFINED, 0, &part);
    if (part == MPI_COMM_NULL)
        return;
    INFO("on ", size, " ranks");
    test(ranks_of(part));
    MPI_Comm_free(&part);
}

Block random_block(const Grid& grid, Cut cut, const Ranks& ranks, Random& random) {
    std::vector<Block> blocks{{0, 0, grid.nr(), grid.nz()}};
    while (std::ssize(blocks) < ranks.size) {
        Block& low = *std::max_element(blocks.begin(), blocks.end(),
                                       [](Block a, Block b) { return a.size() < b.size(); });
        Block high = low;
        if (cut == Cut::along_r || (cut == Cut::both_ways && random_index(2, random) == 0)) {
            low.nr = random_index(low.nr, random);
            high = {low.first_r + low.nr, low.first_z, high.nr - low.nr, low.nz};
        } else {
            low.nz = random_index(low.nz, random);
            high = {low.first_r, low.first_z + low.nz, low.nr, high.nz - low.nz};
        }
        blocks.insert(blocks.begin() + random_index(std::ssize(blocks) + 1, random), high);
    }
    return blocks[ranks.rank];
}

Field part_of(const Field& whole, const Block& block, Index more_r, Index more_z) {
    if (block.empty())
        return {0, 0};
    return Field(View(&whole.values[block.first_r * whole.nz + block.first_z], block.nr + more_r,
                      block.nz + more_z, whole.nz, 1));
}

BoundaryValues own_values(const Case& given, const Block& block) {
    const auto own = [&](bool touches, std::span<const double> side, Index first, Index count) {
        return touches && !block.empty() ? Profile(side.subspan(first, count)) : not_a_number;
    };
    const auto [i, j, nr, nz] = block;
    return {own(i == 0, given.inner, j, nz), own(i + nr == given.grid().nr(), given.outer, j, nz),
            own(j == 0, given.bottom, i, nr), own(j + nz == given.grid().nz(), given.top, i, nr)};
}

double error_in_block(View<const double> actual, const Field& whole, const Block& block) {
    if (block.empty())
        return 0;
    const Field expected = part_of(whole, block, actual.nr() - block.nr, actual.nz() - block.nz);
    const double difference = largest_difference(Field(actual).values, expected.values);
    return difference == 0 ? 0 : difference / largest(whole.values);
}

std::string fault_in_common_refusal(const Ranks& ranks, const std::function<void()>& action,
                                    std::initializer_list<const char*> words) {
    std::string message;
    const auto keeping_the_message = [&] {
        try {
            action();
        } catch (const Error& error) {
            message = error.what();
            throw;
        }
    };
    const std::string fault = fault_in_refusal(keeping_the_message, words);
    message.resize(1024);
    std::string first = message;
    MPI_Bcast(first.data(), static_cast<int>(first.size()), MPI_CHAR, 0, ranks.communicator);
    return message == first ? fault : fault + "; rank 0 had another message: " + first;
}

} // namespace axipoisson::test
