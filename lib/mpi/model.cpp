#include "mpi/model.hpp"

#include "bodies/dielectrics.hpp"
#include "support/fail.hpp"

#include <bit>
#include <cstdint>

namespace axipoisson::mpi::internal {
namespace {

using namespace detail;

// All of these need a correction, or whole columns.
void check_distributable(const Problem& problem, const Options& options) {
    for (const Side end : both_ends)
        if (on_side(problem.boundaries, end) == Boundary::free)
            fail(name_of(end), " is free, but free ends are not distributed; under MPI it must be "
                               "dirichlet, neumann or periodic");
    if (!problem.electrodes.empty())
        fail("electrodes has ", problem.electrodes.size(),
             " entries, but electrodes are not distributed; under MPI it must be empty");
    if (const Index other = first_dielectric_but_tubes(problem); other >= 0)
        fail("dielectrics[", other,
             "] is a layer or a bounded dielectric, which are not distributed; "
             "under MPI all must be tubes");
    if (!problem.grid.is_uniform_along_z())
        fail("the grid's axial spacing is unequal, which is not distributed; under MPI it must be "
             "equal");
    if (options.radial_solver == RadialSolver::lapack)
        fail("radial_solver is lapack, but dpttrs is not distributed; under MPI it must be "
             "vectorized");
}

// Each step can be undone, so one changed value always changes the hash. Adding zero unsigns a
// zero.
void mix(std::uint64_t& hash, double value) {
    hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(value + 0.0)) * 0x9e3779b97f4a7c15;
}

// All that the answer depends on, beyond round-off.
struct Summary {
    explicit Summary(const Model& model)
        : nr(model.problem.grid.nr()), nz(model.problem.grid.nz()),
          term_count(std::ssize(model.terms)), order(model.problem.order),
          on_nodes(model.problem.grid.on_nodes()), length(model.problem.grid.length()),
          radius(model.problem.grid.radius()), azimuthal_mode(model.problem.azimuthal_mode),
          kinds(model.problem.boundaries), closure(model.options.closure),
          first(model.terms.front()) {
        for (Index i = 0; i <= nr; ++i)
            mix(faces, model.problem.grid.r_face(i));
        for (const Coefficients& term : model.terms) {
            mix(terms, term.screening);
            mix(terms, term.source_scale);
        }
        for (const Stratum& tube : medium_of(model.problem).tubes)
            for (const double value : {tube.from, tube.to, tube.permittivity})
                mix(tubes, value);
    }

    Index nr, nz, term_count;
    int order;
    bool on_nodes;
    double length, radius, azimuthal_mode;
    Boundaries kinds;
    Closure closure;
    Coefficients first;
    std::uint64_t faces = 0, terms = 0, tubes = 0;
};

constexpr const char* remedy = "; every rank must pass the same problem, for the whole grid";

void compare(const Summary& own, const Summary& common) {
    const auto same = [](const char* name, auto here, auto there) {
        if (here != there)
            fail(name, " is ", here, ", but ", there, " on rank 0", remedy);
    };
    const auto closure_name = [](Closure closure) {
        return std::string(closure == Closure::exact ? "exact" : "bessel");
    };
    same("nr", own.nr, common.nr);
    same("nz", own.nz, common.nz);
    same("length", own.length, common.length);
    same("radius", own.radius, common.radius);
    if (own.faces != common.faces || own.on_nodes != common.on_nodes)
        fail("the radial faces differ from those of rank 0", remedy);
    for (const Side side : all_sides)
        same(name_of(side), std::string(name_of(on_side(own.kinds, side))),
             std::string(name_of(on_side(common.kinds, side))));
    same("closure", closure_name(own.closure), closure_name(common.closure));
    same("azimuthal_mode", own.azimuthal_mode, common.azimuthal_mode);
    same("order", own.order, common.order);
    if (own.tubes != common.tubes)
        fail("dielectrics differ from those of rank 0", remedy);
    same("the number of terms", own.term_count, common.term_count);
    if (own.term_count == 1) {
        same("screening", own.first.screening, common.first.screening);
        same("source_scale", own.first.source_scale, common.first.source_scale);
    } else if (own.terms != common.terms) {
        fail("terms differ from those of rank 0", remedy);
    }
}

} // namespace

std::vector<Summand> check_model(const Communicator& communicator, const Model& model) {
    std::vector<Summand> summands;
    std::optional<Summary> own;
    communicator.together([&] {
        summands = summands_of(model.problem, model.terms, model.options);
        check_distributable(model.problem, model.options);
        own.emplace(model);
    });
    Summary common = own.value();
    communicator.broadcast(&common, sizeof common, 0);
    communicator.together([&] { compare(own.value(), common); });
    return summands;
}

} // namespace axipoisson::mpi::internal
