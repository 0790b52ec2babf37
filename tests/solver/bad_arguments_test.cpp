#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

/// A solver of 4 x 6 cells, with outputs that a refused call must leave as they were.
struct Bench {
    explicit Bench(Boundaries sides = {}, double inner_radius = 0)
        : solver({Grid::from_faces({inner_radius, 1, 2, 3, 4}, 6, 1), sides}) {}
    Bench(const Bench&) = delete;
    Bench& operator=(const Bench&) = delete;
    ~Bench() { CHECK(out == Solution(solver.grid(), 7)); }

    void solve_with(const BoundaryValues& values) {
        solver.solve_field(source, out.phi, out.er, out.ez, values);
    }

    Solver solver;
    Field source{4, 6, 1};
    Solution out{solver.grid(), 7};
};

} // namespace

TEST_CASE_FIXTURE(Bench, "an array of the wrong shape is refused, with both shapes") {
    Field wrong(5, 9);
    CHECK_REFUSED(solver.solve(wrong, out.phi), "f ", "5 x 9", "4 x 6");
    CHECK_REFUSED(solver.solve(source, wrong), "phi", "5 x 9", "4 x 6");
    CHECK_REFUSED(solver.solve_field(source, out.phi, wrong, out.ez), "er ", "5 x 9", "5 x 6");
    CHECK_REFUSED(solver.solve_field(source, out.phi, out.er, wrong), "ez ", "5 x 9", "4 x 7");
    CHECK_REFUSED(solver.solve(source, {wrong.values.data(), -4, 6}), "phi", "-4");
}

TEST_CASE_FIXTURE(Bench, "an array that looks transposed is called so") {
    Field transposed(6, 4);
    CHECK_REFUSED(solver.solve(transposed, out.phi), "transposed");
    CHECK_REFUSED(solver.solve(source, transposed), "phi", "transposed");
}

TEST_CASE_FIXTURE(Bench, "a null array is refused") {
    CHECK_REFUSED(solver.solve({nullptr, 4, 6}, out.phi), "f ", "null");
    CHECK_REFUSED(solver.solve(source, {nullptr, 4, 6}), "phi", "null");
    CHECK_REFUSED(solver.solve_field(source, out.phi, {nullptr, 5, 6}, out.ez), "er", "null");
    CHECK_REFUSED(solver.solve_field(source, out.phi, out.er, {nullptr, 4, 7}), "ez", "null");
}

TEST_CASE_FIXTURE(Bench, "outputs that overlap each other or the source are refused") {
    double* const er = out.er.values.data();
    double* const ez = out.ez.values.data();
    CHECK_REFUSED(solver.solve({er, 4, 6}, {er + 1, 4, 6}), "phi", "overlap");
    CHECK_REFUSED(solver.solve_field(source, {er, 4, 6}, out.er, out.ez), "phi", "er", "overlap");
    CHECK_REFUSED(solver.solve_field(source, {ez, 4, 6}, out.er, out.ez), "phi", "ez", "overlap");
    CHECK_REFUSED(solver.solve_field(source, out.phi, out.er, {er, 4, 7}), "er", "ez", "overlap");
    CHECK_REFUSED(solver.solve_field({er, 4, 6}, out.phi, out.er, out.ez), "er", "overlap");
    CHECK_REFUSED(solver.solve_field({ez, 4, 6}, out.phi, out.er, out.ez), "ez", "overlap");
}

TEST_CASE("random views are refused exactly when they share an element without being the same") {
    Random random(130);
    std::vector<double> memory(200);
    const auto integer = [&](double low, double high) {
        return static_cast<Index>(std::floor(random.between(low, high + 1)));
    };
    for (const Size size : {Size{3, 4}, {1, 5}, {4, 1}, {2, 2}}) {
        Solver solver({Grid::uniform(size.nr, size.nz, 1, 1)});
        const auto random_view = [&] {
            return View<double>{&memory[integer(95, 105)], size.nr, size.nz, integer(-12, 12),
                                integer(-12, 12)};
        };
        for (int trial = 0; trial < 2000; ++trial) {
            const View<double> f = random_view();
            const View<double> phi = trial % 10 == 0 ? f : random_view();
            bool same = true;
            bool shared = false;
            bool repeated = false;
            for (Index a = 0; a < size.nr * size.nz; ++a)
                for (Index b = 0; b < size.nr * size.nz; ++b) {
                    const double* const written = &phi(a / size.nz, a % size.nz);
                    const bool read = written == &f(b / size.nz, b % size.nz);
                    same = same && (a != b || read);
                    shared = shared || read;
                    repeated = repeated || (a != b && written == &phi(b / size.nz, b % size.nz));
                }
            INFO("shape ", size.nr, " x ", size.nz, ", shift ", phi.data() - f.data(), ", strides ",
                 f.stride_r(), " ", f.stride_z(), " and ", phi.stride_r(), " ", phi.stride_z());
            const bool refused = fault_in_refusal([&] { solver.solve(f, phi); }, {}).empty();
            CHECK(refused == (repeated || (shared && !same)));
        }
    }
}

TEST_CASE("data for a side that takes none are refused") {
    const std::vector<double> along_z = {0, 0, 0, 2.5, 0, 0};
    Bench plates;
    CHECK_REFUSED(plates.solve_with({.inner = 2.5}), "inner", "2.5", "axis");
    CHECK_REFUSED(plates.solve_with({.inner = along_z}), "inner", "2.5", "axis");
    CHECK_REFUSED(plates.solve_with({.outer = 2.5}), "outer", "2.5", "free");
    CHECK_REFUSED(plates.solve_with({.outer = along_z}), "outer", "2.5", "free");
    for (const Boundary end : {periodic, free_side}) {
        Bench bench({.bottom = end, .top = end});
        CHECK_REFUSED(bench.solve_with({.bottom = 2.5}), "bottom", "2.5");
        CHECK_REFUSED(bench.solve_with({.top = 2.5}), "top", "2.5");
    }
}

TEST_CASE("data of the wrong length, or not finite, are refused") {
    Bench bench({dirichlet, neumann, dirichlet, neumann}, 0.5);
    for (const std::vector<double>& wrong : {std::vector<double>(), {1.0}, std::vector(5, 1.0)}) {
        CHECK_REFUSED(bench.solve_with({.inner = wrong}), "inner", "6");
        CHECK_REFUSED(bench.solve_with({.outer = wrong}), "outer", "6");
        CHECK_REFUSED(bench.solve_with({.bottom = wrong}), "bottom", "4");
        CHECK_REFUSED(bench.solve_with({.top = wrong}), "top", "4");
    }
    for (const double value : {not_a_number, -infinity}) {
        const std::vector<double> along_r = {0, 0, 0, value};
        const std::vector<double> along_z = {0, 0, 0, 0, 0, value};
        CHECK_REFUSED(bench.solve_with({.inner = value}), "inner", "finite");
        CHECK_REFUSED(bench.solve_with({.outer = along_z}), "outer", "5", "finite");
        CHECK_REFUSED(bench.solve_with({.bottom = along_r}), "bottom", "3", "finite");
        CHECK_REFUSED(bench.solve_with({.top = value}), "top", "finite");
    }
}

TEST_CASE("unscreened Neumann plates past a free side need equal outermost values") {
    for (const Boundary inner : {neumann, dirichlet}) {
        Bench bench({inner, free_side, neumann, neumann}, 0.5);
        CHECK_REFUSED(bench.solve_with({.bottom = 1.5, .top = 2.5}), "1.5", "2.5", "equal");
    }
}

TEST_CASE("a source that is not finite is reported with its cell, and nothing is lost") {
    Random random(131);
    struct Fault {
        Index i, j;
        double value;
        const char* cell;
    };
    for (const Problem& problem : assorted_problems({35, 21}, random))
        for (const Options& options : every_variant()) {
            INFO(describe(problem), ", ", describe(options));
            const Case given = random_case(problem, random);
            Solver solver(problem, options);
            const Solution expected = solve(solver, given);
            for (const Fault fault : {Fault{0, 20, -infinity, "(0, 20)"},
                                      {17, 9, not_a_number, "(17, 9)"},
                                      {34, 20, infinity, "(34, 20)"}}) {
                Field f = given.source;
                f(fault.i, fault.j) = fault.value;
                Solution out(problem.grid, 7);
                CHECK_REFUSED(solver.solve_field(f, out.phi, out.er, out.ez), fault.cell);
                CHECK(out == Solution(problem.grid, 7));
                CHECK_REFUSED(solver.solve(f, f), fault.cell);
                CHECK_FALSE(std::isfinite(f(fault.i, fault.j)));
                f(fault.i, fault.j) = given.source(fault.i, fault.j);
                CHECK(f == given.source);
            }
            CHECK(solve(solver, given) == expected);
        }
}

TEST_CASE("a NaN is found in any cell of any layout") {
    Solver solver({Grid::uniform(11, 19, 1, 1)});
    std::vector<double> memory(2 * 11 * 19);
    Field phi(11, 19);
    for (const View<double> f : {View<double>(memory.data(), 11, 19),
                                 {memory.data(), 11, 19, 1, 11},
                                 {&memory.back(), 11, 19, -38, -2}})
        for (Index i = 0; i < 11; ++i)
            for (Index j = 0; j < 19; ++j) {
                const std::string cell = "(" + std::to_string(i) + ", " + std::to_string(j) + ")";
                f(i, j) = not_a_number;
                CHECK_REFUSED(solver.solve(f, phi), cell.c_str());
                f(i, j) = 0;
            }
}

TEST_CASE("a field that overflows is refused, even if the potential does not") {
    Case given({Grid::uniform(4, 6, 1e-20, 1e-20)});
    given.top.assign(4, 1e295);
    CHECK_REFUSED(solve(given), "overflow");
}

TEST_CASE("a solution that overflows is refused, and the solver stays usable") {
    Random random(132);
    for (const Problem& problem : assorted_problems({100, 90}, random)) {
        INFO(describe(problem));
        Problem amplified = problem;
        amplified.source_scale = 1e100;
        Solver solver(amplified);
        Case given = random_source(amplified, random);
        const Solution expected = solve(solver, given);
        Case huge = given;
        huge.source(50, 60) = 1e300;
        CHECK_REFUSED(solve(solver, huge), "overflow");
        CHECK(solve(solver, given) == expected);
    }
}

} // namespace axipoisson::test
