#include "harness/workload.hpp"

#include <limits>
#include <random>

namespace benchmark {
namespace {

Size with_ghosts(Size size, Layout layout) {
    return {size.nr + 2 * layout.ghost_layers, size.nz + 2 * layout.ghost_layers};
}

ap::View<double> interior(double* storage, Size size, Layout layout) {
    const Size whole = with_ghosts(size, layout);
    const Index stride_r = layout.r_contiguous ? 1 : whole.nz;
    const Index stride_z = layout.r_contiguous ? whole.nr : 1;
    return {storage + layout.ghost_layers * (stride_r + stride_z), size.nr, size.nz, stride_r,
            stride_z};
}

} // namespace

ap::Grid grid_of(Size size) {
    return ap::Grid::uniform(size.nr, size.nz, static_cast<double>(size.nr) * cell_size,
                             static_cast<double>(size.nz) * cell_size);
}

double plate_voltage(const ap::Grid& grid) {
    return 100 * grid.dz() * grid.length();
}

Array::Array(Size size, Layout layout)
    : storage_(static_cast<std::size_t>(with_ghosts(size, layout).cells())),
      view_(interior(storage_.data(), size, layout)) {}

Workload::Workload(Size extent, Layout layout)
    : size(extent), grid(grid_of(extent)), source(extent, layout), potential(extent, layout) {
    randomize(source.view());
}

void randomize(ap::View<double> array) {
    std::mt19937_64 generator(static_cast<std::size_t>(array.nr() * array.nz()));
    std::uniform_real_distribution<double> uniform(-1, 1);
    fill(array, [&](Index, Index) { return uniform(generator); });
}

void poison(ap::View<double> array) {
    fill(array, [](Index, Index) { return std::numeric_limits<double>::quiet_NaN(); });
}

} // namespace benchmark
