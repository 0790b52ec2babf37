#include "mpi/distributed_pipeline.hpp"
#include "support/exclusive_use.hpp"

#include <axipoisson/mpi/photoionization.hpp>

namespace axipoisson::mpi {

using namespace internal;

Solver::Solver(MPI_Comm communicator, const Problem& problem, Block block, Options options)
    : pipeline_(DistributedPipeline::create(Communicator(communicator), problem, block, options)) {}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

Report Solver::solve(View<const double> f, View<double> phi, const BoundaryValues& values) {
    return alive(pipeline_).solve({}, f, phi, nullptr, values);
}

Report Solver::solve_field(View<const double> f, View<double> phi, View<double> er, View<double> ez,
                           const BoundaryValues& values) {
    const FieldViews field{er, ez};
    return alive(pipeline_).solve({}, f, phi, &field, values);
}

const Grid& Solver::grid() const {
    return alive(pipeline_).grid();
}

const Block& Solver::block() const {
    return alive(pipeline_).block();
}

Photoionization::Photoionization(MPI_Comm communicator, const Grid& grid, Block block,
                                 const std::vector<PhotoionizationTerm>& terms,
                                 Boundaries boundaries, Options options, int order)
    : pipeline_(DistributedPipeline::create(Communicator(communicator), grid, block, terms,
                                            boundaries, options, order)) {}

Photoionization::Photoionization(Photoionization&&) noexcept = default;
Photoionization& Photoionization::operator=(Photoionization&&) noexcept = default;
Photoionization::~Photoionization() = default;

void Photoionization::solve(View<const double> emission, View<double> rate) {
    alive(pipeline_).solve({"emission", "rate"}, emission, rate, nullptr, {});
}

const Grid& Photoionization::grid() const {
    return alive(pipeline_).grid();
}

const Block& Photoionization::block() const {
    return alive(pipeline_).block();
}

} // namespace axipoisson::mpi
