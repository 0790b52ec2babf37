#include "petsc/errors.hpp"

#include <axipoisson/petsc.hpp>

#include <petscdmda.h>

#include <limits>
#include <numbers>
#include <type_traits>

static_assert(std::is_same_v<PetscScalar, double>, "PETSc must be built for real doubles");

namespace axipoisson::petsc {
namespace {

using namespace internal;
using std::to_string;

template <class Object> MPI_Comm communicator_of(Object object, const char* name) {
    if (object == nullptr)
        throw Error(std::string(name) + " is null, but must be a PETSc object");
    return PetscObjectComm(reinterpret_cast<PetscObject>(object));
}

struct Extent {
    PetscInt x = 0, y = 0;
};

Extent extent_of(DM dm) {
    communicator_of(dm, "dm");
    PetscBool is_array = PETSC_FALSE;
    check(PetscObjectTypeCompare(reinterpret_cast<PetscObject>(dm), DMDA, &is_array));
    if (is_array == PETSC_FALSE)
        throw Error("dm is no DMDA, but must be one with two dimensions");
    Extent extent;
    PetscInt dimensions = 0, unknowns = 0;
    check(DMDAGetInfo(dm, &dimensions, &extent.x, &extent.y, nullptr, nullptr, nullptr, nullptr,
                      &unknowns, nullptr, nullptr, nullptr, nullptr, nullptr));
    if (dimensions != 2 || unknowns != 1)
        throw Error("dm has dimension " + to_string(dimensions) + " and dof " +
                    to_string(unknowns) + ", but they must be 2 and 1");
    const PetscInt* ownership = nullptr;
    check(DMDAGetOwnershipRanges(dm, &ownership, nullptr, nullptr));
    if (ownership == nullptr)
        throw Error("dm is not set up; call DMSetUp first");
    return extent;
}

// A DMDA of the wrong size fails the collective checks of its blocks; this then names the cause.
template <class Distributed>
Distributed distribute(DM dm, const Problem& problem, Order order, const Options& options) {
    const mpi::Block block = block_of(dm, order);
    try {
        return {communicator_of(dm, "dm"), problem, block, options};
    } catch (const Error&) {
        const auto [x, y] = extent_of(dm);
        const Index nr = problem.grid.nr(), nz = problem.grid.nz();
        const Index want_x = order == Order::r_z ? nr : nz, want_y = order == Order::r_z ? nz : nr;
        if (x == want_x && y == want_y)
            throw;
        throw Error("dm has " + to_string(x) + " x " + to_string(y) + " points, but must have " +
                    to_string(want_x) + " x " + to_string(want_y) + ", one for each cell" +
                    (x == want_y && y == want_x ? "; it looks transposed: change the order" : ""));
    }
}

// Collective: a vector that is cut otherwise than the DMDA may fit on some ranks.
void check_fits(Vec vector, const char* name, const mpi::Block& block) {
    MPI_Comm ranks = communicator_of(vector, name);
    PetscInt size = 0;
    check(VecGetLocalSize(vector, &size));
    int misfits = size != block.size() ? 1 : 0;
    MPI_Allreduce(MPI_IN_PLACE, &misfits, 1, MPI_INT, MPI_SUM, ranks);
    if (misfits > 0)
        throw Error(std::string(name) + " does not have one entry for each cell on " +
                    to_string(misfits) +
                    " of its ranks, but must be laid out like a global vector of the DMDA");
}

// A global vector's own entries, for as long as this lives.
template <class T> class Entries {
  public:
    Entries(Vec vector, const mpi::Block& block, Order order)
        : vector_(vector), block_(block), order_(order) {
        if constexpr (std::is_const_v<T>)
            check(VecGetArrayRead(vector, &data_));
        else
            check(VecGetArrayWrite(vector, &data_));
    }
    Entries(const Entries&) = delete;
    Entries& operator=(const Entries&) = delete;
    ~Entries() {
        if constexpr (std::is_const_v<T>)
            VecRestoreArrayRead(vector_, &data_);
        else
            VecRestoreArrayWrite(vector_, &data_);
    }

    View<T> view() const {
        return order_ == Order::r_z ? View(data_, block_.nr, block_.nz, 1, block_.nr)
                                    : View(data_, block_.nr, block_.nz);
    }

  private:
    Vec vector_;
    mpi::Block block_;
    Order order_;
    T* data_ = nullptr;
};

// With V the volumes, the solver is S V for a symmetric S. So for rows times volume the
// preconditioner is S, and for pointwise ones it is S V, whose transpose is V S.
class Shell {
  public:
    Shell(mpi::Solver solver, Conventions conventions)
        : solver_(std::move(solver)), conventions_(conventions) {
        const Grid& grid = solver_.grid();
        const mpi::Block& block = solver_.block();
        for (Index i = block.first_r; i < block.first_r + block.nr; ++i)
            volumes_.rings.push_back(std::numbers::pi * (grid.r_face(i) + grid.r_face(i + 1)) *
                                     grid.dr(i));
        for (Index j = block.first_z; j < block.first_z + block.nz; ++j)
            volumes_.heights.push_back(grid.cell_height(j));
        inverse_volumes_ = volumes_;
        for (std::vector<double>* factors : {&inverse_volumes_.rings, &inverse_volumes_.heights})
            for (double& factor : *factors)
                factor = 1 / factor;
    }

    static Shell& of(PC pc) {
        void* context = nullptr;
        check(PCShellGetContext(pc, &context));
        return *static_cast<Shell*>(context);
    }

    /// False, on every rank, if the residual or its solution is not finite.
    bool apply(Vec x, Vec y, bool transposed) {
        check_fits(x, "the residual", solver_.block());
        const Entries<const double> source(x, solver_.block(), conventions_.order);
        const Entries<double> result(y, solver_.block(), conventions_.order);
        const View<const double> from = source.view();
        const View<double> to = result.view();
        const bool pointwise = conventions_.rows == Rows::pointwise;
        try {
            solver_.solve(pointwise && !transposed ? from : scaled(from, inverse_volumes_, to), to);
        } catch (const Error&) {
            return false;
        }
        if (pointwise && transposed)
            scaled(to, volumes_, to);
        return true;
    }

  private:
    // A point's volume is the product of its row's and its column's.
    struct Volumes {
        std::vector<double> rings, heights;
    };

    View<const double> scaled(View<const double> from, const Volumes& factors,
                              View<double> to) const {
        const Index nr = to.nr(), nz = to.nz();
        if (conventions_.order == Order::r_z) {
            for (Index j = 0; j < nz; ++j)
                for (Index i = 0; i < nr; ++i)
                    to.data()[j * nr + i] =
                        factors.rings[i] * factors.heights[j] * from.data()[j * nr + i];
        } else {
            for (Index i = 0; i < nr; ++i)
                for (Index j = 0; j < nz; ++j)
                    to.data()[i * nz + j] =
                        factors.rings[i] * factors.heights[j] * from.data()[i * nz + j];
        }
        return to;
    }

    mpi::Solver solver_;
    Conventions conventions_;
    Volumes volumes_, inverse_volumes_;
};

// Numbers that are not finite end the KSP as diverged, from which a SNES or a TS can recover. A KSP
// that takes no norm, such as preonly, asks the PC whether it failed.
template <bool transposed> PetscErrorCode apply(PC pc, Vec x, Vec y) {
    return guarded("PCApply", [&] {
        const bool finite = Shell::of(pc).apply(x, y, transposed);
        check(PCSetFailedReason(pc, finite ? PC_NOERROR : PC_SUBPC_ERROR));
        if (!finite)
            check(VecSet(y, std::numeric_limits<double>::infinity()));
    });
}

// A failure that stayed would end every later solve before it began.
PetscErrorCode forget_failure(PC pc, KSP, Vec, Vec) {
    return PCSetFailedReason(pc, PC_NOERROR);
}

PetscErrorCode destroy(PC pc) {
    return guarded("PCDestroy", [&] { delete &Shell::of(pc); });
}

} // namespace

mpi::Block block_of(DM dm, Order order) {
    extent_of(dm);
    Extent first, count;
    check(DMDAGetCorners(dm, &first.x, &first.y, nullptr, &count.x, &count.y, nullptr));
    return order == Order::r_z ? mpi::Block{first.x, first.y, count.x, count.y}
                               : mpi::Block{first.y, first.x, count.y, count.x};
}

void set_preconditioner(KSP ksp, DM dm, const Problem& problem, Conventions conventions,
                        Options options) {
    int likeness = MPI_UNEQUAL;
    MPI_Comm_compare(communicator_of(ksp, "ksp"), communicator_of(dm, "dm"), &likeness);
    if (likeness != MPI_IDENT && likeness != MPI_CONGRUENT)
        throw Error("ksp and dm live on different ranks, but must share their communicator");
    auto solver = distribute<mpi::Solver>(dm, problem, conventions.order, options);
    auto shell = std::make_unique<Shell>(std::move(solver), conventions);

    // Going through another type destroys an earlier shell.
    PC pc = nullptr;
    check(KSPGetPC(ksp, &pc));
    check(PCSetType(pc, PCNONE));
    check(PCSetType(pc, PCSHELL));
    check(PCShellSetName(pc, "axipoisson"));
    check(PCShellSetApply(pc, apply<false>));
    check(PCShellSetApplyTranspose(pc, apply<true>));
    check(PCShellSetPostSolve(pc, forget_failure));
    check(PCShellSetDestroy(pc, destroy));
    check(PCShellSetContext(pc, shell.release()));
}

FreeBoundary::FreeBoundary(DM dm, const Problem& problem, Order order, Options options)
    : step_(distribute<mpi::FreeBoundary>(dm, problem, order, options)), order_(order),
      last_row_(block().nz) {}

void FreeBoundary::ghost_values(Vec phi, std::span<double> ghost, const BoundaryValues& values) {
    check_fits(phi, "phi", block());
    const Entries<const double> entries(phi, block(), order_);
    const View<const double> cells = entries.view();
    for (Index j = 0; j < cells.nz() && cells.nr() > 0; ++j)
        last_row_[j] = cells(cells.nr() - 1, j);
    step_.ghost_values(last_row_, ghost, values);
}

} // namespace axipoisson::petsc
