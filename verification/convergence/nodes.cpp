// Second order on nodes, for every combination of sides.
#include "smooth_solutions.hpp"
#include "support/csv.hpp"
#include "support/guarded.hpp"

namespace verification {
namespace {

using namespace smooth;

void run() {
    CsvWriter csv("nodes.csv", "case,on_axis,screening,cells,potential,field");
    for (const Sides& sides : every_combination())
        for (const double screening : {0.0, 1.5})
            for (const Index n : {32, 64, 128, 256}) {
                const Problem problem{even_grid(true, n, n, sides.on_axis ? 0 : 0.43, 1.3),
                                      sides.kinds, screening};
                const Errors errors = errors_of(problem, manufactured(problem));
                csv.row(name_of(sides), sides.on_axis ? 1 : 0, screening, n, errors.potential,
                        errors.field);
            }
}

} // namespace
} // namespace verification

int main() {
    return verification::guarded(verification::run);
}
