#include "support/suite.hpp"

#include <fftw3.h>
#include <unistd.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include <cfenv>
#include <cstdio>
#include <mutex>
#include <thread>

namespace axipoisson::test {

namespace {

/// Builds, uses and destroys every sort of solver, and has each refuse a source.
void use_the_library() {
    Random random(110);
    for (const Problem& problem : assorted_problems({40, 128}, random))
        for (const int threads : {1, 3}) {
            Case given = random_case(problem, random);
            Solver solver(problem, {.threads = threads});
            solve(solver, given);
            given.source(30, 7) = not_a_number;
            CHECK_THROWS_AS(solve(solver, given), Error);
        }
}

bool keeps_subnormals() {
    const volatile double smallest = std::numeric_limits<double>::min();
    const volatile double half = smallest / 2;
    return 2 * half == smallest;
}

} // namespace

TEST_CASE("the library prints nothing") {
    std::FILE* const capture = std::tmpfile();
    REQUIRE(capture != nullptr);
    std::fflush(nullptr);
    const int out = dup(STDOUT_FILENO);
    const int error = dup(STDERR_FILENO);
    dup2(fileno(capture), STDOUT_FILENO);
    dup2(fileno(capture), STDERR_FILENO);
    CHECK_NOTHROW(use_the_library());
    std::fflush(nullptr);
    dup2(out, STDOUT_FILENO);
    dup2(error, STDERR_FILENO);
    close(out);
    close(error);
    CHECK(lseek(fileno(capture), 0, SEEK_END) == 0);
    std::fclose(capture);
}

TEST_CASE("the host's rounding mode and subnormal numbers stay as they were") {
    REQUIRE(keeps_subnormals());
    std::fesetround(FE_UPWARD);
    CHECK_NOTHROW(use_the_library());
    const volatile double one = 1;
    const volatile double sum = one + 1e-30;
    const int rounding = std::fegetround();
    std::fesetround(FE_TONEAREST);
    CHECK(rounding == FE_UPWARD);
    CHECK(sum > 1);
    CHECK(keeps_subnormals());
}

TEST_CASE("a thread that a level set starts has the host's subnormal numbers") {
    bool kept = false;
    std::once_flag once;
    const auto ball = [&](double r, double z) {
        std::call_once(once, [&] { std::thread([&] { kept = keeps_subnormals(); }).join(); });
        return std::hypot(r, z - 0.5) - 0.2;
    };
    const Solver solver(
        {.grid = Grid::uniform(16, 16, 1, 1), .electrodes = {Electrode::from_level_set(ball)}});
    CHECK(kept);
}

TEST_CASE("good input raises none of the floating-point exceptions that hosts trap") {
    Random random(111);
    for (const Size size : {Size{1, 1}, {19, 13}, {16, 32}})
        for (const Problem& problem : assorted_problems(size, random)) {
            const Case given = random_case(problem, random);
            std::feclearexcept(FE_ALL_EXCEPT);
            solve(given);
            const int raised = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
            CHECK_MESSAGE(raised == 0, describe(problem));
        }
}

TEST_CASE("the host's FFTW plans and wisdom outlive our solvers") {
    const int size = 128;
    fftw_complex* const data = fftw_alloc_complex(size);
    fftw_plan plan = fftw_plan_dft_1d(size, data, data, FFTW_FORWARD, FFTW_MEASURE);
    use_the_library();

    fftw_plan remembered = fftw_plan_dft_1d(size, data, data, FFTW_FORWARD, FFTW_WISDOM_ONLY);
    CHECK(remembered != nullptr);
    for (int k = 0; k < size; ++k) {
        data[k][0] = std::cos(2 * pi * 5 * k / size);
        data[k][1] = std::sin(2 * pi * 5 * k / size);
    }
    fftw_execute(plan);
    CHECK(data[5][0] == within(1e-13, size));
    fftw_destroy_plan(remembered);
    fftw_destroy_plan(plan);
    fftw_free(data);
}

#ifdef _OPENMP
TEST_CASE("the host's OpenMP settings and the state of its threads stay as they were") {
    const int threads = omp_get_max_threads();
    const int levels = omp_get_max_active_levels();
    omp_set_num_threads(5);
    omp_set_dynamic(1);
    use_the_library();
    CHECK(omp_get_max_threads() == 5);
    CHECK(omp_get_dynamic() != 0);
    CHECK(omp_get_max_active_levels() == levels);
    omp_set_dynamic(0);
    omp_set_num_threads(threads);

    use_the_library();
    int flushing = 0;
#pragma omp parallel num_threads(3) reduction(+ : flushing)
    flushing += !keeps_subnormals();
    CHECK(flushing == 0);
}
#endif

} // namespace axipoisson::test
