#include <axipoisson/boundary.hpp>
#include <axipoisson/view.hpp>

#include <doctest/doctest.h>

#include <array>
#include <type_traits>
#include <vector>

namespace axipoisson::test {

static_assert(std::is_convertible_v<View<double>, View<const double>>);
static_assert(!std::is_constructible_v<View<double>, View<const double>>);

TEST_CASE("a view has z contiguous unless strides say otherwise") {
    std::array<double, 6> values = {0, 1, 2, 3, 4, 5};
    CHECK(View<double>(values.data(), 2, 3)(1, 0) == 3);
    CHECK(View<double>(values.data(), 2, 3, 1, 2)(1, 0) == 1);
    CHECK(View<double>(&values.back(), 2, 3, -3, -1)(1, 1) == 1);
}

TEST_CASE("a profile is one number or a value for each face") {
    const std::vector<double> values = {4, 5, 6};
    CHECK(Profile(2.5)[7] == 2.5);
    CHECK(Profile(values)[2] == 6);
    CHECK(Profile(values).values().data() == values.data());
}

} // namespace axipoisson::test
