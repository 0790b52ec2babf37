// Time to a given accuracy: a narrow free domain beside Neumann domains padded until they match it.
#include "harness/contenders.hpp"
#include "parts/gaussian_seed.hpp"
#include "parts/parts.hpp"

#include <cmath>
#include <stdexcept>

namespace benchmark {
namespace {

/// The seed's field, solved on one domain.
struct Domain {
    Domain(const ap::Grid& grid, ap::Boundary outer, const GaussianSeed& seed,
           const ap::Options& options)
        : solver(make_planned<ap::Solver>(
              options, ap::Problem{.grid = grid, .boundaries = {.outer = outer}})),
          source({grid.nr(), grid.nz()}), potential({grid.nr(), grid.nz()}),
          er({grid.nr() + 1, grid.nz()}), ez({grid.nr(), grid.nz() + 1}) {
        fill(source.view(),
             [&](Index i, Index j) { return GaussianSeed::source(grid.r(i), grid.z(j)); });
        solve();
        error = seed.field_error(er.view(), ez.view());
    }

    void solve() const {
        solver->solve_field(source.view(), potential.view(), er.view(), ez.view());
    }

    std::shared_ptr<ap::Solver> solver;
    Array source, potential, er, ez;
    double error = 0;
};

using DomainPointer = std::shared_ptr<const Domain>;

/// The Neumann domain of fewest rows that meets the tolerance, over the given growth rates and over
/// radii in steps of 10 %. Its cells are those of the narrow grid as far as that reaches.
DomainPointer padded_domain(const ap::Grid& narrow, const std::vector<double>& growths,
                            const GaussianSeed& seed, double tolerance,
                            const ap::Options& options) {
    constexpr double step = 1.1;
    DomainPointer best;
    for (const double growth : growths) {
        std::vector<double> faces;
        for (Index i = 0; i <= narrow.nr(); ++i)
            faces.push_back(narrow.r_face(i));
        double width = narrow.dr(0);
        // The wall's error falls as exp(-2 pi R / L), and is below 1e-8 at three gaps.
        while (faces.back() < 3 * narrow.length()) {
            for (const double radius = step * faces.back(); faces.back() < radius;)
                faces.push_back(faces.back() + (width *= growth));
            const auto grid = ap::Grid::from_faces(faces, narrow.nz(), narrow.length());
            if (best && grid.nr() >= best->solver->grid().nr())
                break;
            const auto domain =
                std::make_shared<Domain>(grid, ap::Boundary::neumann, seed, options);
            if (domain->error <= tolerance)
                best = domain;
        }
    }
    if (!best)
        throw std::runtime_error("no padded domain reaches the free domain's error");
    return best;
}

} // namespace

void run_accuracy(const Settings& settings, Results& results) {
    const Index nz = settings.sizes_or({{256, 2048}}).front().nz, nr = nz / 8;
    const double dz = GaussianSeed::gap / static_cast<double>(nz);
    const auto narrow = ap::Grid::uniform(nr, nz, static_cast<double>(nr) * dz, GaussianSeed::gap);
    const GaussianSeed seed(narrow);
    const auto& options = settings.options;

    const auto free = std::make_shared<Domain>(narrow, ap::Boundary::free, seed, options);
    // The stencil's own error, and the charge that lies outside the narrow domain.
    require_small("the field's error on the free domain", free->error,
                  std::pow(dz / GaussianSeed::width, 2) + 1e-5);
    const double tolerance = 1.1 * free->error;
    const std::vector growths{1.5, 1.3, 1.2, 1.15, 1.1, 1.07, 1.05, 1.03, 1.02, 1.01};
    const std::vector<std::pair<std::string, DomainPointer>> domains{
        {"free", free},
        {"Neumann, as narrow",
         std::make_shared<Domain>(narrow, ap::Boundary::neumann, seed, options)},
        {"Neumann, stretched", padded_domain(narrow, growths, seed, tolerance, options)},
        {"Neumann, uniform", padded_domain(narrow, {1}, seed, tolerance, options)}};

    std::vector<Contender> contenders;
    contenders.reserve(domains.size());
    for (const auto& [name, domain] : domains)
        contenders.push_back({name, [domain = domain] { domain->solve(); }});
    const auto seconds = race(contenders, settings.seconds).seconds;

    Table table("outer side");
    for (std::size_t k = 0; k < domains.size(); ++k) {
        const auto& [name, domain] = domains[k];
        const auto& grid = domain->solver->grid();
        table.set(name, "radius, mm", 1e3 * grid.radius());
        table.set(name, "nr", static_cast<double>(grid.nr()));
        table.set(name, "growth", grid.dr(grid.nr() - 1) / grid.dr(grid.nr() - 2));
        table.set(name, "field error", domain->error);
        table.set(name, "solve_field, ms", 1e3 * seconds[k]);
        table.set(name, "over free", seconds[k] / seconds[0]);
    }
    results.show("accuracy",
                 "A Gaussian seed with nz = " + std::to_string(nz) +
                     ". Padded domains come within 10 % of the free one's error.",
                 table);
}

} // namespace benchmark
