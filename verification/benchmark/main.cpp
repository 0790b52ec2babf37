// Times the library beside other solvers, and judges its speed and memory targets.
#include "harness/machine.hpp"
#include "parts/parts.hpp"

#include <algorithm>
#include <array>
#include <iomanip>
#include <iostream>
#include <stdexcept>

namespace benchmark {
namespace {

struct Part {
    const char* name;
    const char* subject;
    void (*run)(const Settings&, Results&);
};

constexpr std::array parts{
    Part{"core", "the textbook pipeline, the floor, planning and instruction sets", run_core},
    Part{"workloads", "what users run, beside another build", run_workloads},
    Part{"threads", "two threads and more", run_threads},
    Part{"costs", "a grounded wall, a plate voltage, a compact source, the field", run_costs},
    Part{"layout", "ghost layers and r-contiguous arrays", run_layout},
    Part{"ends", "Neumann, mixed and periodic ends", run_ends},
    Part{"photoionization", "three screened terms", run_photoionization},
    Part{"primes", "the largest prime up to nz, and fast_size", run_primes},
    Part{"setup", "the constructor", run_setup},
    Part{"memory", "what a solver holds", run_memory},
    Part{"scale", "ten times the cells", run_scale},
    Part{"free-ends", "all of space", run_free_ends},
    Part{"needle", "an electrode", run_needle},
    Part{"long-electrode", "the set-up of 4000 surface points", run_long_electrode},
    Part{"nodes", "values on nodes, with each kind of end", run_nodes},
    Part{"modes", "azimuthal modes", run_modes},
    Part{"geometries", "a tube, a layer, the pipe, a ball and graded cells", run_geometries},
    Part{"geometries-scale", "those at ten times the cells", run_geometries_at_scale},
    Part{"three-dimensions", "Solver3d", run_three_dimensions},
    Part{"fourth-order", "order 4 on the same grid", run_fourth_order},
    Part{"time-to-error", "both orders at the same error", run_time_to_error},
    Part{"accuracy", "a narrow free domain beside padded Neumann ones", run_accuracy},
    Part{"peers", "hypre's PFMG and UMFPACK", run_peers}};

void print_help() {
    std::cout << "Options:\n"
                 "  --parts A,B        run these parts only\n"
                 "  --workloads A,B    run these workloads only\n"
                 "  --against LIBRARY  time that shared library by turns with this build\n"
                 "  --sizes NRxNZ,...  use these grids in place of each part's own\n"
                 "  --seconds S        spend at least this long on each comparison\n"
                 "  --planning P       estimate or measure, where planning is not the subject\n"
                 "  --out DIR          also write the tables there, as CSV and Markdown\n"
                 "Exit status: 1 for a missed target, 2 for a wrong answer or another error.\n"
                 "Parts:\n";
    for (const auto& part : parts)
        std::cout << "  " << std::left << std::setw(19) << part.name << part.subject << '\n';
}

std::vector<Part> chosen_parts(const std::vector<std::string>& names) {
    for (const auto& name : names)
        if (std::none_of(parts.begin(), parts.end(), [&](Part part) { return name == part.name; }))
            throw std::invalid_argument("--parts got '" + name + "'; --help lists the parts");
    std::vector<Part> chosen;
    for (const auto& part : parts)
        if (names.empty() || std::find(names.begin(), names.end(), part.name) != names.end())
            chosen.push_back(part);
    return chosen;
}

int run(const Settings& settings) {
    if (settings.help) {
        print_help();
        return 0;
    }
    const auto chosen = chosen_parts(settings.parts);
    Results results(settings.out);
    results.show("machine", "Where this ran.", describe_machine());
    int count = 0;
    for (const auto& part : chosen) {
        std::cerr << '[' << ++count << '/' << chosen.size() << "] " << part.subject << "\n\n";
        part.run(settings, results);
    }
    return results.conclude() ? 0 : 1;
}

} // namespace
} // namespace benchmark

int main(int argc, char** argv) {
    try {
        return benchmark::run(benchmark::parse_settings({argv + 1, argv + argc}));
    } catch (const std::exception& error) {
        std::cerr << "benchmark: " << error.what() << '\n';
        return 2;
    }
}
