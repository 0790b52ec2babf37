#pragma once

#include "mpi/block_field.hpp"
#include "mpi/chain.hpp"
#include "mpi/model.hpp"
#include "mpi/redistribution.hpp"
#include "mpi/side_values.hpp"

#include <axipoisson/problem.hpp>

#include <optional>

namespace axipoisson::mpi::internal {

/// The serial pipeline on a slab of rows for each rank, and the messages around it. No rank leaves
/// a call alone: whatever may throw is followed by an agreement before the next message.
class DistributedPipeline {
  public:
    using Pointer = std::unique_ptr<DistributedPipeline>;

    /// All calls that communicate are collective.
    static Pointer create(Communicator communicator, const Problem& problem, const Block& block,
                          const Options& options);
    static Pointer create(Communicator communicator, const Grid& grid, const Block& block,
                          const std::vector<PhotoionizationTerm>& terms, const Boundaries& kinds,
                          const Options& options);

    const Grid& grid() const { return grid_; }
    const Block& block() const { return block_; }

    Report solve(ArrayNames names, View<const double> f, View<double> phi, const FieldViews* field,
                 const BoundaryValues& values);

    /// Stands in for a solve whose arguments this rank could not even put together, and throws.
    void refuse(const std::exception_ptr& failure);

  private:
    static Pointer create(Communicator& communicator, const Model& model, const Block& block);
    DistributedPipeline(const Model& model, const Block& block, Layout layout, Communicator chain);
    void allocate(std::span<const Coefficients> equations, const Options& options);

    void check_views(ArrayNames names, View<const double> f, View<double> phi,
                     const FieldViews* field) const;
    void take_source(ArrayNames names, View<const double> f, const BoundaryValues& values);
    Report give_solution(ArrayNames names, View<double> phi, const FieldViews* field,
                         const BoundaryValues& values);

    Grid grid_;
    Boundaries kinds_;
    double screening_;
    Operator operator_{grid_, kinds_, {screening_}};
    Block block_; ///< as it was given
    Layout layout_;
    Communicator communicator_;
    Chain chain_;
    std::optional<SideValues> sides_;
    std::optional<Pipeline> pipeline_;             ///< unless the slab is empty
    std::optional<Redistribution> redistribution_; ///< these two unless the blocks are the slabs
    std::optional<BlockField> field_;
    std::atomic<bool> busy_ = false;
};

} // namespace axipoisson::mpi::internal
