// The comparisons that the tests share.
#pragma once

#include "support/case.hpp"

#include <functional>
#include <initializer_list>
#include <string>
#include <vector>

namespace axipoisson::test {

/// Both radial solvers with each instruction set of this machine, then several thread counts.
std::vector<Options> every_variant(Closure closure = Closure::exact);

/// Potential, field, offset and fluxes agree, each to a share of its own scale.
void check_agree(const Case& given, const Solution& actual, const Solution& expected,
                 double tolerance = 1e-10);

/// In every variant: solve_field gives `expected`, the field's divergence gives back the source,
/// and solve gives the same potential.
void check_solver(const Case& given, const Solution& expected, double tolerance = 1e-10,
                  Closure closure = Closure::exact);

/// Empty if the action throws an Error whose message has all the words; else what happened.
std::string fault_in_refusal(const std::function<void()>& action,
                             std::initializer_list<const char*> words);

} // namespace axipoisson::test

/// The expression throws an Error, and its message has each of the strings that follow.
#define CHECK_REFUSED(expression, ...)                                                             \
    CHECK(fault_in_refusal([&] { static_cast<void>(expression); }, {__VA_ARGS__}) == std::string())
