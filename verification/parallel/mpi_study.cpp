// Usage: mpi_study agreement|traffic|speed FILE.csv
#include "share.hpp"
#include "support/csv.hpp"
#include "traffic.hpp"

#ifdef HAVE_HYPRE
#include "benchmark/peers/pfmg.hpp"
#endif

#include <iostream>
#include <memory>

namespace verification {
namespace {

namespace ap = axipoisson;
using enum ap::Boundary;

struct Run {
    int rank, ranks;
    std::string path; ///< of the results; /dev/null on all ranks but the first
};

Block whole_of(const ap::Grid& grid) {
    return ap::mpi::r_slab(grid, 0, 1);
}

Block even_slab(const ap::Grid& grid, char cut, const Run& run) {
    return (cut == 'r' ? ap::mpi::r_slab : ap::mpi::z_slab)(grid, run.rank, run.ranks);
}

// Slabs grow with the rank. Of more than three ranks, the second holds nothing.
Block uneven_slab(const ap::Grid& grid, char cut, const Run& run) {
    const auto start = [&](Index rank) {
        const Index place = run.ranks > 3 && rank == 1 ? 2 : rank;
        return (cut == 'r' ? grid.nr() : grid.nz()) * place * (place + 1) /
               (run.ranks * (run.ranks + 1));
    };
    const Index first = start(run.rank), count = start(run.rank + 1) - first;
    return cut == 'r' ? Block{first, 0, count, grid.nz()} : Block{0, first, grid.nr(), count};
}

std::vector<double> wave(Index faces) {
    std::vector<double> values;
    for (Index face = 0; face < faces; ++face)
        values.push_back(std::cos(0.05 * static_cast<double>(face)));
    return values;
}

void agreement(const Run& run) {
    const auto uniform = ap::Grid::uniform(128, 1024, 0.25, 2);
    const auto stretched = ap::Grid::stretched({2e-3, 0.2, 1.05, 2}, 1000, 2);
    std::vector<double> faces;
    for (int face = 0; face <= 101; ++face)
        faces.push_back(0.05 * std::pow(1.03, face));
    const auto annulus = ap::Grid::from_faces(faces, 625, 2);
    const auto plate = wave(stretched.nr()), wall = wave(annulus.nz());
    const std::vector<std::tuple<const char*, ap::Problem, ap::BoundaryValues>> cases{
        {"plates; free side", {uniform}, {.top = 5.0}},
        {"stretched; profile", {stretched, {.bottom = neumann}}, {.bottom = 0.5, .top = plate}},
        {"screened annulus",
         {annulus, {dirichlet, dirichlet, dirichlet, neumann}, 3},
         {.inner = wall, .outer = 2.0}},
        {"periodic; singular", {uniform, {neumann, neumann, periodic, periodic}}, {.outer = 1.0}}};

    CsvWriter csv(run.path, "problem,cut,potential,field,seconds,messages,bytes");
    for (const auto& [name, problem, given] : cases) {
        const ap::BoundaryValues values = given;
        Share whole(whole_of(problem.grid));
        ap::Solver serial(problem);
        whole.solve(serial, true, values);
        for (const char cut : {'r', 'z'}) {
            const Block block = uneven_slab(problem.grid, cut, run);
            Share share(block);
            ap::mpi::Solver solver(MPI_COMM_WORLD, problem, block);
            const auto solve = [&] { share.solve(solver, true, values); };
            const Traffic sent = traffic_of(solve);
            const double seconds =
                median({seconds_of(solve), seconds_of(solve), seconds_of(solve)});
            const Difference difference = share.difference(whole);
            csv.row(name, cut, difference.potential, difference.field, seconds, sent.messages,
                    sent.bytes);
        }
    }
}

void traffic(const Run& run) {
    const auto grid = ap::Grid::uniform(64, 512, 1, 8);
    CsvWriter csv(run.path, "cut,nr,nz,messages,bytes,reductions");
    for (const char cut : {'r', 'z'}) {
        ap::mpi::Solver solver(MPI_COMM_WORLD, {grid}, even_slab(grid, cut, run));
        Share share(solver.block());
        const Traffic sent = traffic_of([&] { share.solve(solver, false, {.top = 1.0}); });
        csv.row(cut, grid.nr(), grid.nz(), sent.messages, sent.bytes, sent.reductions);
    }
}

constexpr int usual_solves_in_a_turn = 4;

struct Contender {
    std::string task, solver;
    std::function<void()> solve;
    Difference difference = {};
    int solves_in_a_turn = usual_solves_in_a_turn;
    std::vector<double> seconds = {};
};

void enter_ours(std::vector<Contender>& contenders, const ap::Grid& grid, const Run& run,
                const char* task, bool with_field, bool r_contiguous) {
    const auto whole = std::make_shared<Share>(whole_of(grid), r_contiguous);
    const auto serial = std::make_shared<ap::Solver>(ap::Problem{grid});
    const auto solve_whole = [=] { whole->solve(*serial, with_field, {}); };
    solve_whole();
    // The ranks take the serial solver by turns, since their cores need not be equally fast.
    contenders.push_back({task, "serial", [=, solves = 0]() mutable {
                              if (solves++ / usual_solves_in_a_turn % run.ranks == run.rank)
                                  solve_whole();
                          }});
    for (const char cut : {'r', 'z'}) {
        const Block block = even_slab(grid, cut, run);
        const auto share = std::make_shared<Share>(block, r_contiguous);
        const auto solver =
            std::make_shared<ap::mpi::Solver>(MPI_COMM_WORLD, ap::Problem{grid}, block);
        const auto solve = [=] { share->solve(*solver, with_field, {}); };
        solve();
        contenders.push_back({task, cut + std::string("-slabs"), solve, share->difference(*whole)});
    }
}

// What the machine allows: each rank solves a problem of its slab's size, with no message.
void enter_separate_solves(std::vector<Contender>& contenders, const ap::Grid& grid,
                           const Run& run) {
    const auto part = ap::Grid::uniform(grid.nr() / run.ranks, grid.nz(), grid.radius() / run.ranks,
                                        grid.length());
    const auto share = std::make_shared<Share>(whole_of(part));
    const auto solver = std::make_shared<ap::Solver>(ap::Problem{part});
    contenders.push_back({"solve", "separate halves", [=] { share->solve(*solver, false, {}); }});
}

#ifdef HAVE_HYPRE
// PFMG has no free side, so it solves once, inside a grounded wall.
void enter_multigrid(std::vector<Contender>& contenders, const ap::Grid& grid, const Run& run) {
    HYPRE_Init();
    Share whole(whole_of(grid));
    ap::Solver grounded({grid, {.outer = dirichlet}});
    whole.solve(grounded, false, {});
    for (const char cut : {'r', 'z'}) {
        const Block block = even_slab(grid, cut, run);
        const auto share = std::make_shared<Share>(block);
        const auto pfmg = std::make_shared<benchmark::Pfmg>(
            MPI_COMM_WORLD, grid,
            benchmark::Pfmg::Block{block.first_r, block.first_z, block.nr, block.nz});
        const auto solve = [=] { pfmg->solve(share->f(), share->phi()); };
        solve();
        if (share->difference(whole).potential > 1e-6)
            throw std::runtime_error("PFMG's solution differs from the serial solver's");
        contenders.push_back({"solve", "PFMG " + (cut + std::string("-slabs")), solve, {}, 1});
    }
}
#endif

// The contenders take turns, so that a slow spell of the machine falls on all of them.
void speed(const Run& run) {
    const auto grid = ap::Grid::uniform(512, 4096, 1, 8);
    std::vector<Contender> contenders;
    enter_ours(contenders, grid, run, "solve", false, false);
    enter_separate_solves(contenders, grid, run);
#ifdef HAVE_HYPRE
    enter_multigrid(contenders, grid, run);
#endif
    enter_ours(contenders, grid, run, "solve_field", true, false);
    enter_ours(contenders, grid, run, "solve; r contiguous", false, true);
    for (int turn = 0; turn < 10; ++turn)
        for (Contender& contender : contenders)
            for (int solve = 0; solve < contender.solves_in_a_turn; ++solve)
                contender.seconds.push_back(seconds_of(contender.solve));

    CsvWriter csv(run.path, "task,solver,seconds,bytes,potential,field");
    for (const Contender& contender : contenders)
        csv.row(contender.task, contender.solver, median(contender.seconds),
                traffic_of(contender.solve).bytes, contender.difference.potential,
                contender.difference.field);
}

} // namespace
} // namespace verification

int main(int argc, char** argv) {
    using namespace verification;
    MPI_Init(&argc, &argv);
    try {
        const std::string part = argc == 3 ? argv[1] : "";
        if (part != "agreement" && part != "traffic" && part != "speed")
            throw std::runtime_error("usage: mpi_study agreement|traffic|speed FILE.csv");
        Run run{};
        MPI_Comm_rank(MPI_COMM_WORLD, &run.rank);
        MPI_Comm_size(MPI_COMM_WORLD, &run.ranks);
        run.path = run.rank == 0 ? argv[2] : "/dev/null";
        (part == "agreement" ? agreement : part == "traffic" ? traffic : speed)(run);
    } catch (const std::exception& error) {
        std::cerr << "mpi_study: " << error.what() << '\n';
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    MPI_Finalize();
}
