#pragma once

#include "peers/fftw_handles.hpp"
#include "peers/stencil.hpp"

#include <axipoisson/grid.hpp>

#include <vector>

namespace benchmark {

/// The usual fast solver for grounded plates and wall: FFTW's measured sine transforms along z, a
/// transpose, prefactored dpttrs along r, and back. Rows are transposed a block at a time while
/// still in cache, strides are padded, and the scaling rides on the transpose.
class Textbook {
  public:
    explicit Textbook(const axipoisson::Grid& grid);

    /// Both arrays have z contiguous, and start where malloc put them.
    void solve(axipoisson::View<const double> f, axipoisson::View<double> phi);

  private:
    using Index = axipoisson::Index;

    void transform_block(axipoisson::View<const double> f, Index first, Index count);
    void restore_block(axipoisson::View<double> phi, Index first, Index count);

    int nr_, nz_;
    AlignedArray block_storage_, mode_storage_;
    axipoisson::View<double> block_; ///< A few transformed rows.
    axipoisson::View<double> modes_; ///< The transformed grid, with r contiguous.
    std::vector<double> row_scale_, diagonals_, subdiagonals_;
    Plan forward_, inverse_;
};

} // namespace benchmark
