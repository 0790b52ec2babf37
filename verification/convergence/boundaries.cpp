// Every combination of kinds, with and without screening, on uniform and stretched grids.
#include "manufactured.hpp"
#include "support/guarded.hpp"
#include "support/progress.hpp"

namespace verification {
namespace {

using ap::Boundary;

std::string name_of(Boundary kind) {
    if (kind == Boundary::dirichlet)
        return "Dirichlet";
    if (kind == Boundary::neumann)
        return "Neumann";
    return kind == Boundary::periodic ? "periodic" : "free";
}

std::string name_of(const Case& setting) {
    const auto& sides = setting.boundaries;
    return (setting.inner_radius > 0 ? name_of(sides.inner) : "axis") + "/" + name_of(sides.outer) +
           "/" + name_of(sides.bottom) + "/" + name_of(sides.top) +
           (setting.screening > 0 ? "/screened" : "/unscreened");
}

/// Periodic ends come in pairs, and a free end needs a free outer side.
std::vector<ap::Boundaries> outer_sides_and_ends() {
    const auto kinds = {Boundary::dirichlet, Boundary::neumann, Boundary::free};
    std::vector<ap::Boundaries> all;
    for (const auto outer : kinds) {
        all.push_back({.outer = outer, .bottom = Boundary::periodic, .top = Boundary::periodic});
        for (const auto bottom : kinds)
            for (const auto top : kinds)
                if (outer == Boundary::free || (bottom != Boundary::free && top != Boundary::free))
                    all.push_back({.outer = outer, .bottom = bottom, .top = top});
    }
    return all;
}

std::vector<Case> all_cases() {
    const auto inner_sides = {std::pair{Boundary::neumann, 0.0},
                              std::pair{Boundary::dirichlet, 0.25},
                              std::pair{Boundary::neumann, 0.25}};
    std::vector<Case> cases;
    for (auto sides : outer_sides_and_ends())
        for (const auto& [inner, inner_radius] : inner_sides) {
            sides.inner = inner;
            for (const double screening : {0.0, 1.5})
                for (const bool stretched : {false, true})
                    cases.push_back({sides, screening, stretched, inner_radius, 1, 4});
        }
    return cases;
}

void run() {
    Refinement refinement({32, 64, 128, 256});
    Progress progress("combinations");
    const auto cases = all_cases();
    double done = 0;
    for (const auto& setting : cases) {
        refinement.run(name_of(setting), setting, Manufactured(setting));
        progress.update(++done / static_cast<double>(cases.size()));
    }
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
