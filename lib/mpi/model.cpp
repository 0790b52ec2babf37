#include "mpi/model.hpp"

#include "api/checks/problem.hpp"
#include "support/fail.hpp"

#include <bit>
#include <cstdint>

namespace axipoisson::mpi::internal {
namespace {

using namespace detail;

void check_distributable(const Model& model) {
    for (const Side end : {Side::bottom, Side::top})
        if (on_side(model.kinds, end) == Boundary::free)
            fail(name_of(end), " is free, but free ends are not distributed; under MPI it must be "
                               "dirichlet, neumann or periodic");
    if (model.electrode_count > 0)
        fail("electrodes has ", model.electrode_count,
             " entries, but electrodes are not distributed; under MPI it must be empty");
    if (model.options.radial_solver == RadialSolver::lapack)
        fail("radial_solver is lapack, which is not distributed; under MPI it must be vectorized");
}

// Each step can be undone, so one changed value always changes the hash. Adding zero unsigns a
// zero.
void mix(std::uint64_t& hash, double value) {
    hash = std::rotl(hash ^ std::bit_cast<std::uint64_t>(value + 0.0), 29) * 0x9e3779b97f4a7c15;
}

// All that the answer depends on, beyond round-off.
struct Summary {
    explicit Summary(const Model& model)
        : nr(model.grid.nr()), nz(model.grid.nz()), length(model.grid.length()),
          radius(model.grid.radius()), kinds(model.kinds), closure(model.options.closure),
          term_count(std::ssize(model.equations)), first(model.equations.front()) {
        for (Index i = 0; i <= nr; ++i)
            mix(faces, model.grid.r_face(i));
        for (const Coefficients& term : model.equations) {
            mix(terms, term.screening);
            mix(terms, term.source_scale);
        }
    }

    Index nr, nz;
    double length, radius;
    Boundaries kinds;
    Closure closure;
    Index term_count;
    Coefficients first;
    std::uint64_t faces = 0, terms = 0;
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
    if (own.faces != common.faces)
        fail("the radial faces differ from those of rank 0", remedy);
    for (const Side side : all_sides)
        same(name_of(side), std::string(name_of(on_side(own.kinds, side))),
             std::string(name_of(on_side(common.kinds, side))));
    same("closure", closure_name(own.closure), closure_name(common.closure));
    same("the number of terms", own.term_count, common.term_count);
    if (own.term_count == 1) {
        same("screening", own.first.screening, common.first.screening);
        same("source_scale", own.first.source_scale, common.first.source_scale);
    } else if (own.terms != common.terms) {
        fail("terms differ from those of rank 0", remedy);
    }
}

} // namespace

Options check_model(const Communicator& communicator, const Model& model) {
    communicator.together([&] {
        for (const Coefficients& equation : model.equations)
            check_problem({model.grid, model.kinds, equation.screening, equation.source_scale},
                          model.options);
        check_distributable(model);
    });
    const Summary own(model);
    Summary common = own;
    communicator.broadcast(&common, sizeof common, 0);
    Options options = model.options;
    if (options.instruction_set == InstructionSet::automatic)
        options.instruction_set = best_instruction_set();
    Ballot ballot;
    ballot.choice.note(-static_cast<int>(options.instruction_set));
    communicator.together(ballot, [&] { compare(own, common); });
    options.instruction_set =
        static_cast<InstructionSet>(static_cast<int>(-ballot.choice.highest()));
    return options;
}

} // namespace axipoisson::mpi::internal
