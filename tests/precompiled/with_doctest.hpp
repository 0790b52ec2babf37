// What most tests include, to be compiled once.

#include "../../lib/precompiled/common.hpp"

#include <doctest/doctest.h>

#include <random>
