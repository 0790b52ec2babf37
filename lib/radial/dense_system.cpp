#include "radial/dense_system.hpp"

#include "radial/lapack.hpp"
#include "support/table.hpp"

namespace axipoisson::detail {

DenseSystem::DenseSystem(Index size) : size_(static_cast<int>(size)), swaps_(size) {
    require_memory(static_cast<double>(size * size));
    matrix_.resize(size * size);
}

bool DenseSystem::factor() {
    int info = 0;
    if (size_ > 0)
        dgetrf_(&size_, &size_, matrix_.data(), &size_, swaps_.data(), &info);
    return info == 0;
}

void DenseSystem::solve(double* values) const {
    const int columns = 1;
    int info = 0;
    if (size_ > 0)
        dgetrs_("N", &size_, &columns, matrix_.data(), &size_, swaps_.data(), values, &size_, &info,
                1);
}

} // namespace axipoisson::detail
