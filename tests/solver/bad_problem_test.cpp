#include "support/suite.hpp"

#include <new>
#include <stdexcept>
#include <type_traits>

namespace axipoisson::test {

static_assert(std::is_base_of_v<std::invalid_argument, Error>);

namespace {

Grid cylinder() {
    return Grid::uniform(4, 6, 1, 1);
}
Grid annulus() {
    return Grid::from_faces({1, 2, 3}, 6, 1);
}

} // namespace

TEST_CASE("the defaults are plates, a free outer side and one exact, vectorized thread") {
    const Problem problem = {cylinder()};
    CHECK(problem.boundaries.inner == neumann);
    CHECK(problem.boundaries.outer == free_side);
    CHECK(problem.boundaries.bottom == dirichlet);
    CHECK(problem.boundaries.top == dirichlet);
    CHECK(problem.screening == 0);
    CHECK(problem.source_scale == 1);
    const Options options;
    CHECK(options.threads == 1);
    CHECK(options.planning == Planning::estimate);
    CHECK(options.radial_solver == RadialSolver::vectorized);
    CHECK(options.closure == Closure::exact);
}

TEST_CASE("kinds of side that have no meaning are refused") {
    CHECK_REFUSED(Solver({cylinder(), {.inner = dirichlet}}), "inner", "dirichlet", "axis");
    CHECK_REFUSED(Solver({cylinder(), {.inner = free_side}}), "inner", "free", "axis");
    for (const Grid& grid : {cylinder(), annulus()}) {
        CHECK_REFUSED(Solver({grid, {.inner = periodic}}), "inner", "periodic");
        CHECK_REFUSED(Solver({grid, {.outer = periodic}}), "outer", "periodic");
        CHECK_REFUSED(Solver({grid, {.bottom = periodic}}), "bottom", "top", "periodic");
        CHECK_REFUSED(Solver({grid, {.top = periodic}}), "bottom", "top", "periodic");
    }
}

TEST_CASE("screening and source_scale must be finite, and screening not negative") {
    CHECK_REFUSED(Solver({cylinder(), {}, -2.5}), "screening", "-2.5");
    for (const double value : {infinity, not_a_number}) {
        CHECK_REFUSED(Solver({cylinder(), {}, value}), "screening");
        CHECK_REFUSED(Solver({cylinder(), {}, 0, value}), "source_scale");
    }
}

TEST_CASE("a thread count below one is refused") {
    CHECK_REFUSED(Solver({cylinder()}, {.threads = 0}), "threads", "0");
    CHECK_REFUSED(Solver({cylinder()}, {.threads = -4}), "threads", "-4");
}

TEST_CASE("an enumerator out of range is refused") {
    const Grid grid = annulus();
    for (const int value : {-1, 17}) {
        const auto kind = static_cast<Boundary>(value);
        CHECK_REFUSED(Solver({grid, {.inner = kind}}), "inner");
        CHECK_REFUSED(Solver({grid, {.outer = kind}}), "outer");
        CHECK_REFUSED(Solver({grid, {.bottom = kind}}), "bottom");
        CHECK_REFUSED(Solver({grid, {.top = kind}}), "top");
        CHECK_REFUSED(Solver({grid}, {.planning = static_cast<Planning>(value)}), "planning");
        CHECK_REFUSED(Solver({grid}, {.radial_solver = static_cast<RadialSolver>(value)}),
                      "radial_solver");
        CHECK_REFUSED(Solver({grid}, {.closure = static_cast<Closure>(value)}), "closure");
        CHECK_REFUSED(Solver({grid}, {.instruction_set = static_cast<InstructionSet>(value)}),
                      "instruction_set");
    }
}

TEST_CASE("the widest instruction set at hand is the default, and a missing one is refused") {
    CHECK(is_available(InstructionSet::automatic));
    CHECK(is_available(InstructionSet::baseline));
    InstructionSet widest = InstructionSet::baseline;
    for (const InstructionSet set : {InstructionSet::avx2, InstructionSet::avx512}) {
        if (is_available(set))
            widest = set;
        else
            CHECK_REFUSED(Solver({cylinder()}, {.instruction_set = set}), "instruction_set");
    }
    CHECK(best_instruction_set() == widest);
}

TEST_CASE("a grid too large for memory fails with bad_alloc") {
    const Grid grid = Grid::uniform(1 << 20, max_cells_per_direction, 1, 1);
    CHECK_THROWS_AS(Solver({grid}), std::bad_alloc);
}

TEST_CASE("a problem past the range of doubles is solved or refused, never wrong in silence") {
    Random random(120);
    const Field source = random.field(4, 6);
    const auto potential = [&](double length, double scale, double screening) {
        Field phi(4, 6);
        Solver({Grid::uniform(4, 6, length, length), {}, screening, scale}).solve(source, phi);
        return phi;
    };
    const auto right_or_refused = [](const std::function<Field()>& actual, const Field& expected) {
        try {
            return relative_error(actual(), expected) < 1e-10;
        } catch (const Error&) {
            return true;
        }
    };
    for (const double length : {1e-150, 1e-110, 1e110, 1e150}) {
        CAPTURE(length);
        CHECK(right_or_refused([&] { return potential(length, 1 / (length * length), 0); },
                               potential(1, 1, 0)));
    }
    CHECK(right_or_refused([&] { return potential(1, -1e300, 1e160); }, potential(1, -1e20, 1e20)));
}

} // namespace axipoisson::test
