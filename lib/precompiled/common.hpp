// What most sources include. Compiling it once halves the time of a build. Each source still
// includes what it uses, and clang-tidy checks it without this header.

#include <axipoisson/axipoisson.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <complex>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <numbers>
#include <numeric>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <vector>
