#include "api/checks/values.hpp"
#include "mpi/model.hpp"
#include "mpi/shared_values.hpp"
#include "mpi/transfer.hpp"
#include "support/exclusive_use.hpp"
#include "support/floating_point.hpp"

#include <axipoisson/free_boundary.hpp>
#include <axipoisson/mpi/free_boundary.hpp>

#include <optional>

namespace axipoisson::mpi {

using namespace internal;

// The step is two transforms of one row, so the rank at the bottom of the wall takes it for all.
class FreeBoundary::Step {
  public:
    struct Map {
        const char *from, *to;
        decltype(&axipoisson::FreeBoundary::ghost_values) apply;
    };

    Step(const Problem& problem, const Block& cells, Layout layout)
        : grid(problem.grid), block(cells), layout_(std::move(layout)) {}

    void connect(Communicator communicator, const Problem& problem, const Options& options) {
        communicator_ = std::move(communicator);
        communicator_.together([&] { allocate(problem, options); });
    }

    void apply(const Map& map, std::span<const double> from, std::span<double> to,
               const BoundaryValues& values) {
        const ExclusiveUse use(busy_);
        const FloatingPointScope scope;
        const Block own = layout_.own_rim(Side::outer), wall = layout_.rim(Side::outer);
        Ballot ballot;
        ballot.choice.note(map.apply == &axipoisson::FreeBoundary::ghost_values ? 1 : 0);
        communicator_.together(ballot, [&] {
            if (!own.empty()) {
                check_count(map.from, from.size(), own.nz, "outer face of the block");
                check_count(map.to, to.size(), own.nz, "outer face of the block");
            }
            sides_->take(values, ballot);
        });
        if (!ballot.choice.is_unanimous())
            fail("some ranks called wall_values and others ghost_values, but all must make the "
                 "same call");

        const BoundaryValues shared = sides_->share(communicator_, ballot);
        collect_->run(patch_of(from.data(), own), patch_of(row_.data(), wall));
        communicator_.together([&] {
            if (serial_)
                (*serial_.*map.apply)(row_, row_, shared);
        });
        hand_back_->run(patch_of(row_.data(), wall), patch_of(to.data(), own));
    }

    Grid grid;
    Block block;

  private:
    void allocate(const Problem& problem, const Options& options) {
        const Block wall = layout_.rim(Side::outer);
        const Blocks parts = intersections(layout_.blocks, wall);
        Blocks row = parts;
        for (Block& cells : row)
            cells = !cells.empty() && cells.first_z == 0 ? wall : Block{};
        sides_.emplace(layout_, grid);
        collect_.emplace(communicator_, parts, row);
        hand_back_.emplace(communicator_, row, parts);
        if (!row[layout_.rank].empty()) {
            serial_.emplace(problem, options);
            row_.resize(wall.nz);
        }
    }

    Layout layout_;
    Communicator communicator_;
    std::optional<SharedValues> sides_;
    std::optional<Transfer> collect_, hand_back_;
    std::optional<axipoisson::FreeBoundary> serial_;
    std::vector<double> row_;
    std::atomic<bool> busy_ = false;
};

FreeBoundary::FreeBoundary(MPI_Comm communicator, const Problem& problem, Block block,
                           Options options) {
    const FloatingPointScope scope;
    Communicator ranks(communicator);
    const Coefficients equation{problem.screening, problem.source_scale};
    check_model(ranks, {problem, {&equation, 1}, options});
    Layout layout(ranks, problem.grid, block);
    ranks.together([&] { step_ = std::make_unique<Step>(problem, block, std::move(layout)); });
    step_->connect(std::move(ranks), problem, options);
}

FreeBoundary::FreeBoundary(FreeBoundary&&) noexcept = default;
FreeBoundary& FreeBoundary::operator=(FreeBoundary&&) noexcept = default;
FreeBoundary::~FreeBoundary() = default;

void FreeBoundary::wall_values(std::span<const double> wall_derivative, std::span<double> wall,
                               const BoundaryValues& values) {
    alive(step_).apply({"wall_derivative", "wall", &axipoisson::FreeBoundary::wall_values},
                       wall_derivative, wall, values);
}

void FreeBoundary::ghost_values(std::span<const double> last_row, std::span<double> ghost,
                                const BoundaryValues& values) {
    alive(step_).apply({"last_row", "ghost", &axipoisson::FreeBoundary::ghost_values}, last_row,
                       ghost, values);
}

const Grid& FreeBoundary::grid() const {
    return alive(step_).grid;
}

const Block& FreeBoundary::block() const {
    return alive(step_).block;
}

} // namespace axipoisson::mpi
