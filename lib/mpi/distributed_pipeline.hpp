#pragma once

#include "mpi/model.hpp"
#include "mpi/redistribution.hpp"
#include "mpi/shared_faces.hpp"
#include "mpi/shared_rows.hpp"
#include "mpi/shared_values.hpp"
#include "mpi/tier.hpp"

#include <axipoisson/problem.hpp>

#include <optional>

namespace axipoisson::mpi::internal {

/// The serial pipeline on a piece of the grid for each rank, and the messages around it. No rank
/// leaves a call alone: whatever may throw is followed by an agreement before the next message.
class DistributedPipeline {
  public:
    using Pointer = std::unique_ptr<DistributedPipeline>;

    /// All calls that communicate are collective.
    static Pointer create(Communicator communicator, const Problem& problem, const Block& block,
                          const Options& options);
    static Pointer create(Communicator communicator, const Grid& grid, const Block& block,
                          const std::vector<PhotoionizationTerm>& terms, const Boundaries& kinds,
                          const Options& options, int order);

    const Grid& grid() const { return grid_; }
    const Block& block() const { return block_; }

    Report solve(ArrayNames names, View<const double> f, View<double> phi, const FieldViews* field,
                 const BoundaryValues& values);

    /// Stands in for a solve whose arguments this rank could not even put together, and throws.
    void refuse(const std::exception_ptr& failure);

  private:
    static Pointer create(Communicator& communicator, const Model& model, const Block& block);
    DistributedPipeline(const Grid& grid, const Block& block, Layout layout,
                        std::vector<Summand> summands);
    void allocate(const Shares& shares, const Scheme* scheme, Communicator chain, Communicator tier,
                  const Options& options);

    void check_views(ArrayNames names, View<const double> f, View<double> phi,
                     const FieldViews* field) const;
    void take_source(ArrayNames names, View<const double> f, const BoundaryValues& values,
                     bool for_field);
    Report give_solution(ArrayNames names, View<double> phi, const FieldViews* field);

    Grid grid_;
    Block block_; ///< as it was given
    Block piece_; ///< what this rank solves
    Layout layout_;
    std::vector<Summand> summands_;
    Communicator communicator_;
    SharedValues sides_;
    std::optional<Chain> chain_;
    std::optional<Tier> tier_;                     ///< if the piece's rows are cut along z
    std::optional<SharedRows> halo_;               ///< at fourth order
    std::unique_ptr<Method> pipeline_;             ///< unless the piece is empty
    std::optional<SharedFaces> faces_;             ///< the same, at second order
    std::optional<Redistribution> redistribution_; ///< unless the pieces are the blocks
    std::atomic<bool> busy_ = false;
};

} // namespace axipoisson::mpi::internal
