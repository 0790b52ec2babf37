#pragma once

#include "harness/table.hpp"

#include <axipoisson/options.hpp>

#include <string>

namespace benchmark {

std::string name_of(axipoisson::InstructionSet set);

/// The processor, the compiler and the versions of the libraries.
Sheet describe_machine();

} // namespace benchmark
