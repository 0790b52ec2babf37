#include "radial/sweep.hpp"
#include "support/floating_point.hpp"
#include "support/lapack.hpp"

#include <algorithm>

namespace axipoisson::detail {
namespace {

// dpttrs needs whole columns, so the threads divide the modes, and all the work is in the scan.
class LapackSweep final : public Sweep {
  public:
    LapackSweep(const Slabs& slabs, Index modes)
        : rows_(slabs.all_rows().size()), modes_(modes), threads_(slabs.count()),
          pivots_(modes, rows_), multipliers_(modes, rows_), columns_(threads_, rows_),
          scales_(modes) {}

    void store(Index mode, const Factorization& factors, double scale) override {
        std::copy_n(factors.pivots().data(), rows_, pivots_[mode]);
        std::copy_n(factors.multipliers().data(), rows_, multipliers_[mode]);
        scales_[mode] = scale;
    }

    void eliminate(Index, Table&) override {}
    void substitute(Index, Table&) override {}

    void scan(Table& table) override {
        for_each_member(threads_, [&](Index member) {
            const HostFloatingPoint host;
            const Range modes = Range{0, modes_}.piece(member, threads_);
            const int size = static_cast<int>(rows_), sources = 1;
            double* column = columns_[member];
            for (Index mode = modes.first; mode < modes.end; ++mode) {
                for (Index k = 0; k < rows_; ++k)
                    column[k] = scales_[mode] * table[k][mode];
                int info = 0;
                dpttrs_(&size, &sources, pivots_[mode], multipliers_[mode], column, &size, &info);
                for (Index k = 0; k < rows_; ++k)
                    table[k][mode] = column[k];
            }
        });
    }

  private:
    Index rows_, modes_, threads_;
    Table pivots_, multipliers_, columns_;
    Row scales_;
};

} // namespace

std::unique_ptr<Sweep> make_lapack_sweep(const Slabs& slabs, Index modes) {
    return std::make_unique<LapackSweep>(slabs, modes);
}

} // namespace axipoisson::detail
