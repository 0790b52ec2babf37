#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

void check_every_kind_of_end(Size size, Random& random) {
    for (const Ends ends : closed_ends) {
        const Case given = random_case(
            {random_grid(size, 0, random), {neumann, dirichlet, ends.bottom, ends.top}}, random);
        check_solver(given, direct_solution(given));
    }
}

bool has_only_small_factors(Index n) {
    for (const Index factor : {2, 3, 5, 7})
        while (n % factor == 0)
            n /= factor;
    return n == 1;
}

} // namespace

TEST_CASE("every kind of end matches the direct solve for each nz from 1 to 40") {
    Random random(1);
    for (Index nz = 1; nz <= 40; ++nz)
        check_every_kind_of_end({3, nz}, random);
}

TEST_CASE("long rows match the direct solve, whatever the factors of nz") {
    Random random(2);
    for (const Index nz :
         {47,  63,  64,      65,   2 * 37, 97,   4 * 29,   11 * 13, 2 * 97,  243,     256,
          257, 500, 2 * 257, 1000, 1009,   1024, 2 * 1009, 3072,    32 * 97, 32 * 99, 4096})
        check_every_kind_of_end({3, nz}, random);
}

TEST_CASE("measured plans give the same answer") {
    Random random(3);
    for (const Index nz : {1, 17, 48})
        for (const Problem& problem : assorted_problems({9, nz}, random)) {
            const Case given = random_case(problem, random);
            check_agree(given, solve(given, {.planning = Planning::measure}), solve(given), 1e-12);
        }
}

TEST_CASE("fast_size gives the smallest fast size that is large enough") {
    for (Index nz = 1; nz <= 3000; ++nz) {
        CAPTURE(nz);
        const Index size = fast_size(nz);
        CHECK(size >= nz);
        CHECK(size <= nz + nz / 4 + 1);
        CHECK(has_only_small_factors(size));
        if (size > nz)
            CHECK(fast_size(nz + 1) == size);
    }
}

TEST_CASE("fast_size keeps powers of two, up to the limit") {
    for (Index nz = 2; nz <= max_cells_per_direction; nz *= 2)
        CHECK(fast_size(nz) == nz);
    CHECK(fast_size(max_cells_per_direction - 1) == max_cells_per_direction);
}

TEST_CASE("fast_size refuses a size that no grid can have") {
    CHECK_REFUSED(fast_size(0), "nz", "0");
    CHECK_REFUSED(fast_size(-7), "nz", "-7");
    CHECK_REFUSED(fast_size(std::numeric_limits<Index>::max()), "nz");
}

} // namespace axipoisson::test
