// What the tests on several ranks share. Every rank holds the whole of each small case, and
// compares its own block with the serial solution.
#pragma once

#include "support/suite.hpp"

#include <axipoisson/mpi.hpp>

namespace axipoisson::test {

using mpi::Block;

struct Ranks {
    MPI_Comm communicator;
    int rank, size;
};

/// All six ranks. MPI starts at the first call.
Ranks world();

/// Calls the test on the first `size` ranks alone.
void on_first(int size, const std::function<void(const Ranks&)>& test);

enum class Cut { along_r, along_z, both_ways };

/// This rank's block of an uneven cut, in no order of ranks. Some blocks come out empty.
Block random_block(const Grid& grid, Cut cut, const Ranks& ranks, Random& random);

/// The entries of an array of the whole grid that lie in a block, or on its faces.
Field part_of(const Field& whole, const Block& block, Index more_r = 0, Index more_z = 0);

/// The data of a block's own faces. The sides that it does not touch get NaN.
BoundaryValues own_values(const Case& given, const Block& block);

/// The largest difference from the whole array, over that array's largest value.
double error_in_block(View<const double> actual, const Field& whole, const Block& block);

/// Collective. Empty if the action throws the same Error on every rank, with all these words.
std::string fault_in_common_refusal(const Ranks& ranks, const std::function<void()>& action,
                                    std::initializer_list<const char*> words);

} // namespace axipoisson::test

#define CHECK_ALL_REFUSE(ranks, expression, ...)                                                   \
    CHECK(fault_in_common_refusal(ranks, [&] { static_cast<void>(expression); }, {__VA_ARGS__}) == \
          std::string())
