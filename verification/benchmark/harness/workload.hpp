// The grids, arrays and sources that every contender is given.
#pragma once

#include "harness/settings.hpp"

#include <axipoisson/grid.hpp>

#include <vector>

namespace benchmark {

/// A streamer's resolution, in m. Cells are square.
inline constexpr double cell_size = 4e-6;

ap::Grid grid_of(Size size);

/// A voltage whose potential outweighs that of a random source, but does not drown it.
double plate_voltage(const ap::Grid& grid);

struct Layout {
    bool r_contiguous = false;
    Index ghost_layers = 0;
};

/// Zeros in a std::vector, with no more alignment or padding than a caller's would have.
class Array {
  public:
    explicit Array(Size size, Layout layout = {});
    Array(const Array&) = delete;
    Array& operator=(const Array&) = delete;

    ap::View<double> view() const { return view_; }

  private:
    std::vector<double> storage_;
    ap::View<double> view_;
};

/// A seeded random source in [-1, 1] on every cell, and room for the potential.
struct Workload {
    explicit Workload(Size extent, Layout layout = {});

    Size size;
    ap::Grid grid;
    Array source, potential;
};

/// Sets each element to value(i, j).
template <class Function> void fill(ap::View<double> array, const Function& value) {
    for (Index i = 0; i < array.nr(); ++i)
        for (Index j = 0; j < array.nz(); ++j)
            array(i, j) = value(i, j);
}

/// Fills a source with numbers in [-1, 1] that depend only on its shape.
void randomize(ap::View<double> array);

/// Fills an output with NaN, so that what an earlier contender left there cannot pass a check.
void poison(ap::View<double> array);

} // namespace benchmark
