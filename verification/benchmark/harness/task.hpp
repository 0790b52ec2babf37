// A problem that any build of the library can be given.
#pragma once

#include "harness/library.hpp"
#include "harness/workload.hpp"

#include <axipoisson/axipoisson.hpp>

#include <functional>
#include <memory>
#include <optional>

namespace benchmark {

struct Rod {
    double z_from, z_to, radius;
};

/// Radius 16 cells, from the top plate through a quarter of the gap.
Rod needle_in(const ap::Grid& grid);

struct Task {
    ap::Grid grid;
    std::optional<ap::Stretching> stretching = {}; ///< What made the grid, if it is not uniform.
    ap::Boundaries boundaries = {};
    std::optional<Rod> rod = {};
    std::vector<ap::PhotoionizationTerm> terms = {}; ///< With any, the task is their sum.
    double voltage = 0;                              ///< Of the top plate and the rod.
    bool field = false;
    Layout layout = {};

    Size size() const { return {grid.nr(), grid.nz()}; }
    ap::Problem problem() const;
};

/// A task's random source, and room for its answer.
struct TaskArrays {
    explicit TaskArrays(const Task& task);

    Array source, potential;
    std::optional<Array> er, ez;
};

/// A task set up in one build of the library.
class TaskSolver {
  public:
    TaskSolver(const Library& library, const Task& task, const ap::Options& options);

    void solve(const TaskArrays& arrays) const;

  private:
    template <class Handle> using Owner = std::unique_ptr<Handle, void (*)(Handle*)>;

    Library library_;
    double voltage_;
    bool has_rod_;
    Owner<axipoisson_solver> solver_;
    Owner<axipoisson_photoionization> photoionization_;
};

/// Solves, and checks the answer against the equations.
void solve_and_check(const std::string& name, const TaskSolver& solver, const Task& task,
                     const TaskArrays& arrays);

/// Solves again with `other`, and returns the largest relative difference from the answer that
/// `arrays` hold.
double difference_from(const TaskSolver& other, const Task& task, const TaskArrays& arrays);

} // namespace benchmark
