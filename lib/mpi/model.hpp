#pragma once

#include "api/checked_pipeline.hpp"
#include "mpi/communicator.hpp"

#include <span>

namespace axipoisson::mpi::internal {

/// What a constructor was given, but for its block.
struct Model {
    const Problem& problem;
    std::span<const detail::Coefficients> terms; ///< in place of the problem's own
    const Options& options;
};

/// Collective. Checks that the model is valid, can be distributed, and is the same on every rank.
/// Gives its equations.
std::vector<detail::Summand> check_model(const Communicator& communicator, const Model& model);

} // namespace axipoisson::mpi::internal
