// What fourth order costs on the same grid, and what it saves at the same error.
#include "parts/comparison.hpp"

#include <cmath>
#include <numbers>

namespace benchmark {
namespace {

/// The paper's test potential, sin(pi z) times a Gaussian, on nz / 2 x nz cells.
class PaperCase {
  public:
    explicit PaperCase(Size size)
        : grid_(ap::Grid::uniform(size.nr, size.nz, 0.5, 1)), source_(size), exact_(size),
          potential_(size) {
        constexpr double pi = std::numbers::pi, width_squared = 0.01;
        fill(source_.view(), [&](Index i, Index j) {
            const double r = grid_.r(i), z = grid_.z(j), height = z - 0.5;
            const double square = (r * r + height * height) / width_squared,
                         bell = std::exp(-square);
            exact_.view()(i, j) = std::sin(pi * z) * bell;
            return ((4 * square - 6) / width_squared - pi * pi) * std::sin(pi * z) * bell -
                   4 * pi * height / width_squared * std::cos(pi * z) * bell;
        });
    }

    Contender solving(int order, const ap::Options& options, double& error) const {
        const auto solver =
            make_planned<ap::Solver>(options, ap::Problem{.grid = grid_, .order = order});
        const auto run = [solver, this] { solver->solve(source_.view(), potential_.view()); };
        poison(potential_.view());
        run();
        error = relative_difference(potential_.view(), exact_.view());
        const double cells_in_width = 0.1 / std::max(grid_.dr(0), grid_.dz());
        require_small("the error of order " + std::to_string(order), error,
                      2 * std::pow(cells_in_width, -order) + 1e-9);
        return {"order " + std::to_string(order), run};
    }

  private:
    ap::Grid grid_;
    Array source_, exact_, potential_;
};

struct Sample {
    double seconds, error;
};

/// Interpolates between the two grids whose errors lie on either side.
double seconds_to_reach(const std::vector<Sample>& samples, double error) {
    for (std::size_t k = 1; k < samples.size(); ++k)
        if (const Sample coarse = samples[k - 1], fine = samples[k]; fine.error <= error)
            return coarse.seconds *
                   std::pow(fine.seconds / coarse.seconds,
                            std::log(error / coarse.error) / std::log(fine.error / coarse.error));
    throw std::runtime_error("no grid reaches the error");
}

} // namespace

void run_fourth_order(const Settings& settings, Results& results) {
    Table table;
    double error = 0;
    for (const Size size : settings.sizes_or(main_sizes())) {
        const PaperCase paper(size);
        compare_with_plain(
            {paper.solving(2, settings.options, error), paper.solving(4, settings.options, error)},
            size, settings, table);
    }
    results.show("fourth-order", "Over second order on the same grid.", table.with_means());
    results.at_most("order 4 / order 2", table.geometric_mean("order 4"), 1.5);
}

void run_time_to_error(const Settings& settings, Results& results) {
    Table table;
    std::vector<Sample> second, fourth;
    for (Index nz = 32; nz <= 8192; nz *= 2) {
        const Size size{nz / 2, nz};
        const PaperCase paper(size);
        for (const int order : {2, 4}) {
            if (order == 4 && nz > 1024)
                continue;
            Sample& sample = (order == 2 ? second : fourth).emplace_back();
            sample.seconds =
                race({paper.solving(order, settings.options, sample.error)}, settings.seconds)
                    .seconds[0];
            table.set(size.name(), "order " + std::to_string(order) + " ms", 1e3 * sample.seconds);
            table.set(size.name(), "order " + std::to_string(order) + " error", sample.error);
        }
    }
    results.show("time-to-error", "The paper's test potential.", table);
    Table gain("error");
    gain.set("1e-6", "speed-up of order 4",
             seconds_to_reach(second, 1e-6) / seconds_to_reach(fourth, 1e-6));
    results.show("speed-up", "At the same error.", gain);
}

} // namespace benchmark
