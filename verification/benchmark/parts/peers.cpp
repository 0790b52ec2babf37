// The solvers that discharge codes use now.
#include "harness/contenders.hpp"
#include "parts/parts.hpp"
#include "peers/floor.hpp"
#include "peers/textbook.hpp"

#include <cstdlib>

#ifdef HAVE_HYPRE
#include "peers/pfmg.hpp"
#endif
#ifdef HAVE_UMFPACK
#include "peers/sparse_lu.hpp"
#endif

namespace benchmark {
namespace {

/// The contenders at one size, with the table of their set-up times.
struct Lineup {
    const Workload& work;
    Table& setups;
    std::vector<Contender> contenders = {};

    template <class T, class... Arguments>
    std::shared_ptr<T> build(const std::string& name, const Arguments&... arguments) {
        const auto built = time_setup<T>(0, arguments...);
        setups.set(work.size.name(), name, nanoseconds_per_cell(built.seconds, work.size));
        return built.object;
    }

    /// Enters a peer, if it gives the answer that the workload's potential holds now.
    template <class Peer>
    void enter_if_equal(const std::string& name, const std::shared_ptr<Peer>& peer,
                        double tolerance) {
        const Array found(work.size);
        peer->solve(work.source.view(), found.view());
        check_agreement(name, found.view(), work.potential.view(), tolerance);
        contenders.push_back(
            {name, [peer, this] { peer->solve(work.source.view(), work.potential.view()); }});
    }
};

#ifdef HAVE_HYPRE
/// MPI and hypre for this process alone: Open MPI starts no daemon and uses no network.
struct HypreSession {
    HypreSession() {
        setenv("OMPI_MCA_ess_singleton_isolated", "1", 1);
        setenv("OMPI_MCA_pml", "ob1", 1);
        setenv("OMPI_MCA_btl", "self", 1);
        MPI_Init(nullptr, nullptr);
        HYPRE_Init();
    }
    HypreSession(const HypreSession&) = delete;
    HypreSession& operator=(const HypreSession&) = delete;
    ~HypreSession() {
        HYPRE_Finalize();
        MPI_Finalize();
    }
};
#endif

void enter_solvers(Lineup& lineup) {
    const Workload& work = lineup.work;
    const ap::Problem problem{.grid = work.grid};
    const auto ours =
        lineup.build<ap::Solver>("ours", problem, ap::Options{.planning = ap::Planning::measure});
    lineup.contenders.push_back(solving("ours", ours, problem, work));
#ifdef HAVE_UMFPACK
    constexpr double most_cells = 6e5; // Beyond, factoring would take most of the whole run.
    if (work.size.cells() <= most_cells)
        lineup.enter_if_equal("UMFPACK", lineup.build<SparseLu>("UMFPACK", work.grid), 1e-9);
#endif
    lineup.contenders.push_back(
        solving_grounded("textbook", lineup.build<Textbook>("textbook", work.grid), work));
#ifdef HAVE_HYPRE
    const Pfmg::Block whole{0, 0, work.size.nr, work.size.nz};
    lineup.enter_if_equal("PFMG", lineup.build<Pfmg>("PFMG", MPI_COMM_SELF, work.grid, whole),
                          1e-7);
#endif
}

} // namespace

void run_peers(const Settings& settings, Results& results) {
#ifdef HAVE_HYPRE
    const HypreSession session;
#else
    results.skip("PFMG, as hypre (libhypre-dev) was not found. --install-peers installs it.");
#endif
#ifndef HAVE_UMFPACK
    results.skip("UMFPACK, as libsuitesparse-dev was not found. --install-peers installs it.");
#endif
    Table solves, setups;
    for (const Size size : settings.sizes_or(main_sizes())) {
        const Workload work(size);
        Lineup lineup{work, setups};
        enter_solvers(lineup);
        const std::size_t solvers = lineup.contenders.size();
        lineup.contenders.push_back(bare_ffts(work));
        const auto& contenders = lineup.contenders;
        const auto seconds = race(contenders, settings.seconds, 5).seconds;
        for (std::size_t k = 0; k < contenders.size(); ++k)
            solves.set(size.name(), contenders[k].name, nanoseconds_per_cell(seconds[k], size));
        for (std::size_t k = 1; k < solvers; ++k)
            solves.set(size.name(), contenders[k].name + " / ours", seconds[k] / seconds[0]);
    }
    results.show("peers",
                 "One solve on one thread, in ns a cell. Ours and UMFPACK have a free "
                 "side, the others a grounded wall.",
                 solves.with_means());
    results.show("peers-setup", "Their set-up, in ns a cell. Ours and the textbook measure plans.",
                 setups.with_means());
}

} // namespace benchmark
