#include "support/fail.hpp"

#include <axipoisson/grid.hpp>

#include <array>
#include <charconv>
#include <cmath>

namespace axipoisson::detail {

std::string text(double value) {
    if (std::isnan(value))
        return "NaN";
    if (std::isinf(value))
        return value > 0 ? "infinity" : "-infinity";
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

void require_finite(const char* name, double value) {
    if (!std::isfinite(value))
        fail(name, " is ", value, ", but must be finite");
}

void require_positive(const char* name, double value) {
    if (!std::isfinite(value) || value <= 0)
        fail(name, " is ", value, ", but must be finite and positive");
}

void require_cell_count(const char* name, Index count) {
    if (count < 1 || count > max_cells_per_direction)
        fail(name, " is ", count, ", but must be from 1 to ", max_cells_per_direction);
}

} // namespace axipoisson::detail
