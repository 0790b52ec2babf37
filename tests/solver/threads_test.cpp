#include "support/suite.hpp"

#include <atomic>
#include <chrono>
#include <thread>

namespace axipoisson::test {

TEST_CASE("any number of threads gives the one-thread answer, even more than there are rows") {
    Random random(100);
    for (const Size size : {Size{1, 8}, {3, 40}, {5, 1024}, {37, 50}, {131, 240}, {400, 9}})
        for (const Problem& problem : assorted_problems(size, random)) {
            const Case given = random_case(problem, random);
            const Solution expected = solve(given);
            for (const int threads : {2, 3, 4, 7, 16, 45}) {
                CAPTURE(threads);
                Solver solver(problem, {.threads = threads});
                const Solution actual = solve(solver, given);
                check_agree(given, actual, expected, 1e-11);
                CHECK(solve(solver, given) == actual);
            }
        }
}

TEST_CASE("threads give the one-thread answer with dielectrics, graded cells and free faces") {
    Random random(104);
    const Grid cylinder = Grid::uniform(70, 90, 1, 2);
    std::vector<double> r(71), z(91);
    for (std::size_t i = 0; i < r.size(); ++i)
        r[i] = 0.3 + 0.01 * i;
    for (std::size_t j = 0; j < z.size(); ++j)
        z[j] = 2 * std::pow(j / 90.0, 1.3);
    const Grid graded = Grid::from_faces(r, z);
    const Boundaries all_free{free_side, free_side, free_side, free_side};
    const std::vector<Problem> problems = {
        {.grid = cylinder, .dielectrics = {Dielectric::layer(0, 0.31, 4)}},
        {.grid = cylinder, .dielectrics = {Dielectric::tube(0.5, 0.61, 4)}},
        {.grid = cylinder,
         .electrodes = {Electrode::sphere(0.5, 0.2)},
         .dielectrics = {Dielectric::sphere(1.3, 0.3, 80)}},
        {.grid = cylinder, .boundaries = {neumann, dirichlet, free_side, free_side}},
        {.grid = graded, .boundaries = all_free, .azimuthal_mode = 1},
    };
    for (const Problem& problem : problems) {
        const Case given = random_source(problem, random);
        const Field expected = solve(given).phi;
        for (const int threads : {2, 5})
            CHECK(relative_error(solve(given, {.threads = threads}).phi, expected) < 1e-11);
    }
}

TEST_CASE("threads give the one-thread rate of photoionization") {
    Random random(105);
    const Grid grid = Grid::uniform(131, 240, 1, 2);
    const std::vector<PhotoionizationTerm> terms = {{8, 3}, {15, 40}, {70, 900}};
    const Field emission = random.field(131, 240);
    Field expected = emission, rate = emission;
    Photoionization(grid, terms).solve(emission, expected);
    Photoionization(grid, terms, {}, {.threads = 3}).solve(emission, rate);
    CHECK(relative_error(rate, expected) < 1e-11);
}

TEST_CASE("threads solve a large r-contiguous array in place") {
    Random random(101);
    for (const Problem& problem : assorted_problems({150, 256}, random)) {
        const Case given = random_case(problem, random);
        const Field expected = solve(given).phi;
        std::vector<double> memory(problem.grid.size());
        const View<double> array(memory.data(), 150, 256, 1, 150);
        for (const RadialSolver radial : {RadialSolver::vectorized, RadialSolver::lapack}) {
            copy(given.source, array);
            Solver(problem, {.threads = 5, .radial_solver = radial})
                .solve(array, array, given.values());
            CHECK_MESSAGE(relative_error(Field(array), expected) < 1e-11, describe(problem));
        }
    }
}

TEST_CASE("different solvers may be built, used and destroyed at once") {
    std::atomic<int> right = 0;
    std::vector<std::thread> hosts;
    std::vector<std::vector<Case>> cases(4);
    std::vector<std::vector<Solution>> expected(4);
    Random random(102);
    for (int host = 0; host < 4; ++host)
        for (const Index nz : {12, 17, 64})
            for (const Problem& problem : assorted_problems({9, nz + host}, random)) {
                cases[host].push_back(random_case(problem, random));
                expected[host].push_back(solve(cases[host].back(), {.threads = 1 + host % 2}));
            }
    hosts.reserve(4);
    for (int host = 0; host < 4; ++host)
        hosts.emplace_back([&, host] {
            for (std::size_t k = 0; k < cases[host].size(); ++k)
                right += solve(cases[host][k], {.threads = 1 + host % 2}) == expected[host][k];
        });
    for (std::thread& host : hosts)
        host.join();
    CHECK(right == 4 * std::ssize(cases[0]));
}

TEST_CASE("a second thread at a busy solver gets an error, and the first its answer") {
    Random random(103);
    const Case given = random_case({Grid::uniform(64, 256, 1, 1)}, random);
    Solver solver(given.problem);
    const Solution expected = solve(solver, given);
    std::atomic<int> refused = 0;
    std::atomic<int> wrong = 0;
    const auto give_up = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    const auto keep_solving = [&] {
        while (refused < 10 && std::chrono::steady_clock::now() < give_up) {
            try {
                wrong += solve(solver, given) != expected;
            } catch (const Error&) {
                ++refused;
            }
        }
    };
    std::thread other(keep_solving);
    keep_solving();
    other.join();
    CHECK(refused >= 10);
    CHECK(wrong == 0);
    CHECK(solve(solver, given) == expected);
}

#ifdef _OPENMP
TEST_CASE("a threaded solver stays right inside a host's parallel region") {
    Random random(104);
    for (const Problem& problem : assorted_problems({70, 256}, random)) {
        const Case given = random_case(problem, random);
        Solver built_outside(problem, {.threads = 4});
        std::vector<Solution> answers(3, Solution(problem.grid));
#pragma omp parallel for num_threads(3)
        for (int host = 0; host < 3; ++host)
            answers[host] =
                host == 0 ? solve(built_outside, given) : solve(given, {.threads = 2 * host - 1});
        const Solution expected = solve(given);
        for (const Solution& answer : answers)
            check_agree(given, answer, expected, 1e-11);
    }
}
#endif

} // namespace axipoisson::test
