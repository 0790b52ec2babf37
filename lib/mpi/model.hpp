#pragma once

#include "mpi/communicator.hpp"
#include "pipeline.hpp"

#include <span>

namespace axipoisson::mpi::internal {

/// What a constructor was given, but for its block.
struct Model {
    const Grid& grid;
    const Boundaries& kinds;
    std::span<const detail::Coefficients> equations;
    std::size_t electrode_count;
    const Options& options;
};

/// Collective. Checks that the model is valid, can be distributed, and is the same on every rank.
/// Gives the options with the one instruction set that all ranks will use, the narrowest of theirs:
/// the order of the modes depends on it.
Options check_model(const Communicator& communicator, const Model& model);

} // namespace axipoisson::mpi::internal
