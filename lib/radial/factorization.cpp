#include "radial/factorization.hpp"

#include "support/fail.hpp"
#include "support/floating_point.hpp"
#include "support/lapack.hpp"

namespace axipoisson::detail {

double Factorization::factor() {
    const Index size = std::ssize(pivots_);
    for (Index k = 0; k < size; ++k) {
        pivots_[k] = row_sums[k] + (links[k] + (k > 0 ? links[k - 1] : 0));
        multipliers_[k] = -links[k];
    }
    // Without its wall the system may be singular. LAPACK's last pivot is not used.
    pivots_.back() = 2 * pivots_.back() + 1;
    const int count = static_cast<int>(size);
    int info = 0;
    {
        const HostFloatingPoint host;
        dpttrf_(&count, pivots_.data(), multipliers_.data(), &info);
    }
    if (info != 0)
        fail("the radial spacings and permittivities differ too much for double precision; grade "
             "them more gently");

    // Eliminate the row sums, which are positive. A difference of the diagonal and the links would
    // cancel for long waves and weak screening.
    double admittance = row_sums[0];
    for (Index k = 1; k < size; ++k)
        admittance = row_sums[k] - multipliers_[k - 1] * admittance;
    pivots_.back() = admittance;
    return admittance;
}

} // namespace axipoisson::detail
