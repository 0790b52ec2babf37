#include "harness/task.hpp"

#include "harness/checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace benchmark {
namespace {

// The structs are passed at their sizes in release 1.0.0, which every build accepts.
constexpr std::size_t problem_size = offsetof(axipoisson_problem, electrode_count) + sizeof(Index);
constexpr std::size_t options_size =
    offsetof(axipoisson_options, instruction_set) + 2 * sizeof(int);
constexpr std::size_t values_size =
    offsetof(axipoisson_boundary_values, electrode_count) + sizeof(Index);

template <class CView> CView in_c(const Array& array) {
    const auto view = array.view();
    return {view.data(), view.nr(), view.nz(), view.stride_r(), view.stride_z()};
}

axipoisson_boundaries in_c(const ap::Boundaries& sides) {
    return {static_cast<int>(sides.inner), static_cast<int>(sides.outer),
            static_cast<int>(sides.bottom), static_cast<int>(sides.top)};
}

axipoisson_options in_c(const ap::Options& options) {
    axipoisson_options converted = AXIPOISSON_OPTIONS_INIT;
    converted.struct_size = options_size;
    converted.threads = options.threads;
    converted.planning = static_cast<int>(options.planning);
    return converted;
}

axipoisson_grid* make_grid(const Library& library, const Task& task) {
    const ap::Grid& grid = task.grid;
    axipoisson_grid* made = nullptr;
    if (const auto& rule = task.stretching)
        library.require(
            library.grid_stretched({rule->dr, rule->uniform_radius, rule->growth, rule->radius},
                                   grid.nz(), grid.length(), &made));
    else
        library.require(
            library.grid_uniform(grid.nr(), grid.nz(), grid.radius(), grid.length(), &made));
    return made;
}

void poison_answer(const TaskArrays& arrays) {
    poison(arrays.potential.view());
    if (arrays.er) {
        poison(arrays.er->view());
        poison(arrays.ez->view());
    }
}

} // namespace

Rod needle_in(const ap::Grid& grid) {
    constexpr double radius = 16 * cell_size;
    return {0.75 * grid.length() + radius, grid.length(), radius};
}

ap::Problem Task::problem() const {
    ap::Problem problem{.grid = grid, .boundaries = boundaries};
    if (rod)
        problem.electrodes = {ap::Electrode::rod(rod->z_from, rod->z_to, rod->radius)};
    return problem;
}

TaskArrays::TaskArrays(const Task& task)
    : source(task.size(), task.layout), potential(task.size(), task.layout) {
    randomize(source.view());
    if (task.field) {
        er.emplace(Size{task.grid.nr() + 1, task.grid.nz()}, task.layout);
        ez.emplace(Size{task.grid.nr(), task.grid.nz() + 1}, task.layout);
    }
}

TaskSolver::TaskSolver(const Library& library, const Task& task, const ap::Options& options)
    : library_(library), voltage_(task.voltage), has_rod_(task.rod.has_value()),
      solver_(nullptr, library.solver_destroy),
      photoionization_(nullptr, library.photoionization_destroy) {
    const Owner<axipoisson_grid> grid(make_grid(library, task), library.grid_destroy);
    const axipoisson_boundaries sides = in_c(task.boundaries);
    const axipoisson_options c_options = in_c(options);

    if (!task.terms.empty()) {
        std::vector<axipoisson_photoionization_term> terms(task.terms.size());
        for (std::size_t k = 0; k < terms.size(); ++k)
            terms[k] = {task.terms[k].screening, task.terms[k].coefficient};
        axipoisson_photoionization* made = nullptr;
        library.require(library.photoionization_create(grid.get(), terms.data(), std::ssize(terms),
                                                       &sides, &c_options, &made));
        photoionization_.reset(made);
        return;
    }

    axipoisson_electrode* rod = nullptr;
    if (task.rod)
        library.require(
            library.electrode_rod(task.rod->z_from, task.rod->z_to, task.rod->radius, &rod));
    const Owner<axipoisson_electrode> rod_owner(rod, library.electrode_destroy);

    axipoisson_problem problem = AXIPOISSON_PROBLEM_INIT;
    problem.struct_size = problem_size;
    problem.grid = grid.get();
    problem.boundaries = sides;
    problem.electrodes = &rod;
    problem.electrode_count = has_rod_ ? 1 : 0;
    axipoisson_solver* made = nullptr;
    library.require(library.solver_create(&problem, &c_options, &made));
    solver_.reset(made);
}

void TaskSolver::solve(const TaskArrays& arrays) const {
    const auto f = in_c<axipoisson_const_view>(arrays.source);
    const auto phi = in_c<axipoisson_view>(arrays.potential);
    axipoisson_boundary_values values = AXIPOISSON_BOUNDARY_VALUES_INIT;
    values.struct_size = values_size;
    values.top.value = voltage_;
    values.electrodes = &voltage_;
    values.electrode_count = has_rod_ ? 1 : 0;

    if (photoionization_)
        library_.require(library_.photoionization_solve(photoionization_.get(), f, phi));
    else if (arrays.er)
        library_.require(
            library_.solver_solve_field(solver_.get(), f, phi, in_c<axipoisson_view>(*arrays.er),
                                        in_c<axipoisson_view>(*arrays.ez), &values, nullptr));
    else
        library_.require(library_.solver_solve(solver_.get(), f, phi, &values, nullptr));
}

void solve_and_check(const std::string& name, const TaskSolver& solver, const Task& task,
                     const TaskArrays& arrays) {
    poison_answer(arrays);
    solver.solve(arrays);
    const auto f = arrays.source.view(), phi = arrays.potential.view();
    if (task.terms.empty())
        check_stencil(name, task.problem(), f, phi, task.voltage);
    else
        check_sum_of_terms(name, task.grid, task.terms, f, phi);
    if (task.field)
        check_field(name, task.grid, phi, arrays.er->view(), arrays.ez->view());
}

double difference_from(const TaskSolver& other, const Task& task, const TaskArrays& arrays) {
    const TaskArrays again(task);
    poison_answer(again);
    other.solve(again);
    double difference = relative_difference(again.potential.view(), arrays.potential.view());
    if (task.field) {
        // Each component is a difference of two potentials, so it is weighed against those.
        const double scale = largest(arrays.potential.view()) / task.grid.dz();
        difference += (largest_difference(again.er->view(), arrays.er->view()) +
                       largest_difference(again.ez->view(), arrays.ez->view())) /
                      scale;
    }
    return difference;
}

} // namespace benchmark
