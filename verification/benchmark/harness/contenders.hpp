// Solvers made into contenders, each checked on the way. They refer to the workload they are given.
#pragma once

#include "harness/checks.hpp"
#include "harness/timing.hpp"
#include "harness/wisdom.hpp"
#include "harness/workload.hpp"

#include <axipoisson/axipoisson.hpp>

#include <memory>
#include <optional>
#include <string>

namespace benchmark {

/// Plates and a grounded wall: the problem that the textbook pipeline and PFMG solve.
ap::Problem grounded_problem(const ap::Grid& grid);

/// T(arguments..., options), with estimated plans that owe nothing to earlier measured ones.
template <class T, class... Arguments>
std::shared_ptr<T> make_planned(const ap::Options& options, const Arguments&... arguments) {
    std::optional<WithoutWisdom> scope;
    if (options.planning == ap::Planning::estimate)
        scope.emplace();
    return std::make_shared<T>(arguments..., options);
}

/// `solve`, with the top plate and the electrode, if there is one, at `voltage`.
Contender solving(const std::string& name, const std::shared_ptr<ap::Solver>& solver,
                  const ap::Problem& problem, const Workload& work, double voltage = 0);

/// The same, with a solver of its own.
Contender solving(const std::string& name, const ap::Options& options, const ap::Problem& problem,
                  const Workload& work, double voltage = 0);

/// `solve_field` between plates, with the field in arrays of the given layout.
Contender solving_field(const std::string& name, const ap::Options& options, const Workload& work,
                        Layout layout = {});

/// Any solver of the grounded problem that has solve(f, phi), and is exact.
template <class Peer>
Contender solving_grounded(const std::string& name, const std::shared_ptr<Peer>& peer,
                           const Workload& work) {
    const auto run = [peer, &work] { peer->solve(work.source.view(), work.potential.view()); };
    poison(work.potential.view());
    run();
    check_stencil(name, grounded_problem(work.grid), work.source.view(), work.potential.view());
    return {name, run};
}

/// The doubles that a solver holds after one solve, for each cell.
double doubles_per_cell(const ap::Problem& problem, const ap::Options& options,
                        const Workload& work);

} // namespace benchmark
