#include "support/suite.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace axipoisson::test {

namespace {

/// How an array lies in memory.
struct Layout {
    const char* name;
    bool r_first = false;
    Index step = 1;   ///< Elements from one value to the next along the faster direction.
    Index margin = 0; ///< Elements before the array, and after each line.
    bool reverse_r = false, reverse_z = false;
};

const std::vector<Layout> layouts = {
    {"default"},
    {"ghost layers", false, 1, 3},
    {"r contiguous", true},
    {"r contiguous with ghost layers", true, 1, 1},
    {"interleaved", false, 3, 1},
    {"r first and interleaved", true, 2},
    {"r reversed", false, 1, 0, true},
    {"z reversed", false, 1, 2, false, true},
    {"r contiguous and both reversed", true, 1, 0, true, true},
};

/// An array among NaNs, which spoil the answer if they are read and are missed if overwritten.
class Embedded {
  public:
    Embedded(const Field& field, const Layout& layout) : view(nullptr, 0, 0) {
        const Index line = layout.step * (layout.r_first ? field.nr : field.nz) + layout.margin;
        memory_.assign(layout.margin + line * (layout.r_first ? field.nz : field.nr), not_a_number);
        const View<double> forward(memory_.data() + layout.margin, field.nr, field.nz,
                                   layout.r_first ? layout.step : line,
                                   layout.r_first ? line : layout.step);
        view = {&forward(layout.reverse_r ? field.nr - 1 : 0, layout.reverse_z ? field.nz - 1 : 0),
                field.nr, field.nz, (layout.reverse_r ? -1 : 1) * forward.stride_r(),
                (layout.reverse_z ? -1 : 1) * forward.stride_z()};
        copy(field, view);
    }

    Field contents() const {
        Index numbers = 0;
        for (const double value : memory_)
            numbers += !std::isnan(value);
        CHECK(numbers == view.nr() * view.nz());
        return Field(view);
    }

    View<double> view;

  private:
    std::vector<double> memory_;
};

/// Tries each layout for phi, apart from f and in place. The other arrays take other layouts.
void check_layouts(const Case& given, const Options& options, std::size_t shift) {
    INFO(describe(options));
    Solver solver(given.problem, options);
    const Solution expected = solve(solver, given);
    const Solution blank(given.grid());
    for (std::size_t k = 0; k < layouts.size(); ++k) {
        const auto layout = [&](std::size_t n) {
            return layouts[(k + n * shift) % layouts.size()];
        };
        INFO("phi: ", std::string(layouts[k].name), ", f: ", std::string(layout(1).name));
        const Embedded f(given.source, layout(1));
        const Embedded phi(blank.phi, layout(0));
        const Embedded er(blank.er, layout(2));
        const Embedded ez(blank.ez, layout(3));
        for (const bool in_place : {false, true}) {
            CAPTURE(in_place);
            const View<double> source = in_place ? phi.view : f.view;
            copy(given.source, phi.view);
            solver.solve_field(source, phi.view, er.view, ez.view, given.values());
            Solution actual = expected;
            actual.phi = phi.contents();
            actual.er = er.contents();
            actual.ez = ez.contents();
            check_agree(given, actual, expected, 1e-12);

            copy(given.source, phi.view);
            solver.solve(source, phi.view, given.values());
            CHECK(relative_error(phi.contents(), expected.phi) < 1e-12);
        }
        CHECK(f.contents() == given.source);
    }
}

} // namespace

TEST_CASE("any strides work, in place too, and nothing outside a view is touched") {
    Random random(80);
    std::size_t shift = 0;
    for (const Size size : {Size{1, 1}, {1, 9}, {9, 1}, {8, 16}, {19, 13}, {35, 42}})
        for (const Problem& problem : assorted_problems(size, random)) {
            const Case given = random_case(problem, random);
            // Every other solver has all four arrays in one layout.
            for (const Options& options : every_variant()) {
                ++shift;
                check_layouts(given, options, shift % 2 == 0 ? 0 : shift / 2);
            }
        }
}

TEST_CASE("every alignment gives the same bits") {
    Random random(81);
    const Case given = random_case({Grid::uniform(6, 64, 1, 1)}, random);
    Solver solver(given.problem);
    const Field expected = solve(solver, given).phi;
    for (Index margin = 0; margin < 8; ++margin) {
        const Embedded array(given.source, {"shifted", false, 1, margin});
        solver.solve(array.view, array.view, given.values());
        CHECK(array.contents() == expected);
    }
}

TEST_CASE("the source and all outputs may be fields of one array of structs") {
    Random random(82);
    for (const Problem& problem : assorted_problems({18, 10}, random)) {
        const Case given = random_case(problem, random);
        std::vector<double> cells(4 * 19 * 11);
        const auto member = [&](Index k, Index nr, Index nz) {
            return View<double>(&cells[k], nr, nz, 4 * 11, 4);
        };
        copy(given.source, member(1, 18, 10));
        Solver(problem).solve_field(member(1, 18, 10), member(0, 18, 10), member(2, 19, 10),
                                    member(3, 18, 11), given.values());
        const Solution expected = solve(given);
        CHECK(Field(member(1, 18, 10)) == given.source);
        CHECK(relative_error(Field(member(0, 18, 10)), expected.phi) < 1e-12);
        CHECK(relative_error(Field(member(2, 19, 10)), expected.er) < 1e-12);
        CHECK(relative_error(Field(member(3, 18, 11)), expected.ez) < 1e-12);
    }
}

TEST_CASE("a stride of zero repeats the source") {
    Random random(83);
    Case given({Grid::uniform(18, 10, 1, 1)});
    const std::vector<double> line = random.values(18);
    for (const View<const double> source : {View<const double>(line.data(), 18, 10, 0, 1),
                                            {line.data(), 18, 10, 1, 0},
                                            {line.data(), 18, 10, 0, 0}}) {
        given.source = Field(source);
        Field phi(18, 10);
        Solver(given.problem).solve(source, phi);
        CHECK(relative_error(phi, direct_solution(given).phi) < 1e-12);
    }
}

TEST_CASE("boundary data may lie in an output") {
    Random random(84);
    for (const Problem& problem : assorted_problems({18, 18}, random)) {
        const Case given = random_case(problem, random);
        Solution actual(problem.grid);
        const auto stored = [](const std::vector<double>& data, double& first) {
            std::copy(data.begin(), data.end(), &first);
            return std::span<const double>(&first, data.size());
        };
        Solver(problem).solve_field(
            given.source, actual.phi, actual.er, actual.ez,
            {stored(given.inner, actual.phi(17, 0)), stored(given.outer, actual.phi(0, 0)),
             stored(given.bottom, actual.phi(1, 0)), stored(given.top, actual.er(9, 0)),
             stored(given.potentials, actual.phi(2, 0))});
        const Solution expected = solve(given);
        CHECK(actual.phi == expected.phi);
        CHECK(actual.er == expected.er);
        CHECK(actual.ez == expected.ez);
    }
}

TEST_CASE("rows may lie 2^31 elements apart, each ending at unreadable memory") {
    Random random(85);
    const Index stride = Index{1} << 31;
    const Index page = sysconf(_SC_PAGESIZE);
    const std::size_t bytes = 2 * stride * sizeof(double) + 2 * page;
    void* const reserved = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(reserved != MAP_FAILED);
    auto* const start = static_cast<double*>(reserved);
    for (Index i = 0; i < 3; ++i)
        REQUIRE(mprotect(start + i * stride, page, PROT_READ | PROT_WRITE) == 0);

    for (const Problem& problem : assorted_problems({3, 21}, random)) {
        const Case given = random_case(problem, random);
        const View<double> array(start + page / sizeof(double) - 21, 3, 21, stride, 1);
        for (const Options& options : every_variant()) {
            copy(given.source, array);
            Solver(problem, options).solve(array, array, given.values());
            CHECK(relative_error(Field(array), solve(given).phi) < 1e-11);
        }
    }
    munmap(reserved, bytes);
}

} // namespace axipoisson::test
