#include "harness/contenders.hpp"

#include "harness/memory.hpp"

namespace benchmark {

ap::Problem grounded_problem(const ap::Grid& grid) {
    return {.grid = grid, .boundaries = {.outer = ap::Boundary::dirichlet}};
}

Contender solving(const std::string& name, const std::shared_ptr<ap::Solver>& solver,
                  const ap::Problem& problem, const Workload& work, double voltage) {
    const std::vector<double> potentials(problem.electrodes.size(), voltage);
    const auto run = [solver, &work, voltage, potentials] {
        solver->solve(work.source.view(), work.potential.view(),
                      {.top = voltage, .electrodes = potentials});
    };
    poison(work.potential.view());
    run();
    check_stencil(name, problem, work.source.view(), work.potential.view(), voltage);
    return {name, run};
}

Contender solving(const std::string& name, const ap::Options& options, const ap::Problem& problem,
                  const Workload& work, double voltage) {
    return solving(name, make_planned<ap::Solver>(options, problem), problem, work, voltage);
}

Contender solving_field(const std::string& name, const ap::Options& options, const Workload& work,
                        Layout layout) {
    const ap::Problem problem{.grid = work.grid};
    const auto solver = make_planned<ap::Solver>(options, problem);
    const auto er = std::make_shared<Array>(Size{work.size.nr + 1, work.size.nz}, layout);
    const auto ez = std::make_shared<Array>(Size{work.size.nr, work.size.nz + 1}, layout);
    const auto run = [solver, &work, er, ez] {
        solver->solve_field(work.source.view(), work.potential.view(), er->view(), ez->view());
    };
    poison(work.potential.view());
    run();
    check_stencil(name, problem, work.source.view(), work.potential.view());
    check_field(name, work.grid, work.potential.view(), er->view(), ez->view());
    return {name, run};
}

double doubles_per_cell(const ap::Problem& problem, const ap::Options& options,
                        const Workload& work) {
    // FFTW's planner and OpenMP's threads belong to the process, so start them beforehand.
    const Workload small({32, 128});
    solving("a small solve", options, {.grid = small.grid}, small);

    const WithoutWisdom scope;
    std::optional<ap::Solver> solver;
    const double bytes = bytes_kept_by(
        [&] { solver.emplace(problem, options).solve(work.source.view(), work.potential.view()); });
    return bytes / sizeof(double) / work.size.cells();
}

} // namespace benchmark
