// The error message, the version and the constants of the C interface.
#include "conversion.hpp"

#include <axipoisson/constants.hpp>
#include <axipoisson/version.hpp>

#include <array>
#include <string_view>

namespace ap = axipoisson;

static_assert(AXIPOISSON_EPSILON_0 == ap::epsilon_0);
static_assert(AXIPOISSON_ELEMENTARY_CHARGE == ap::elementary_charge);
static_assert(AXIPOISSON_TORR == ap::torr);
static_assert(AXIPOISSON_MAX_CELLS_PER_DIRECTION == ap::max_cells_per_direction);
static_assert(AXIPOISSON_MAX_AZIMUTHAL_MODE == ap::max_azimuthal_mode);
static_assert(AXIPOISSON_MAX_STEPS_TO_THE_AXIS == ap::max_steps_to_the_axis);
static_assert(AXIPOISSON_MAX_ELECTRODES == ap::max_electrodes);
static_assert(AXIPOISSON_MAX_SURFACE_POINTS == ap::max_surface_points);

static_assert(AXIPOISSON_NEUMANN == static_cast<int>(ap::Boundary::neumann));
static_assert(AXIPOISSON_PERIODIC == static_cast<int>(ap::Boundary::periodic));
static_assert(AXIPOISSON_FREE == static_cast<int>(ap::Boundary::free));
static_assert(AXIPOISSON_PLANNING_MEASURE == static_cast<int>(ap::Planning::measure));
static_assert(AXIPOISSON_RADIAL_SOLVER_LAPACK == static_cast<int>(ap::RadialSolver::lapack));
static_assert(AXIPOISSON_CLOSURE_BESSEL == static_cast<int>(ap::Closure::bessel));
static_assert(AXIPOISSON_INSTRUCTION_SET_BASELINE ==
              static_cast<int>(ap::InstructionSet::baseline));
static_assert(AXIPOISSON_INSTRUCTION_SET_AVX2 == static_cast<int>(ap::InstructionSet::avx2));
static_assert(AXIPOISSON_INSTRUCTION_SET_AVX512 == static_cast<int>(ap::InstructionSet::avx512));

namespace {

// Of fixed size, since it must also report that memory has run out.
thread_local std::array<char, 1024> last_error = {};

} // namespace

const char* axipoisson_last_error() {
    return last_error.data();
}

void axipoisson_set_last_error(const char* message) {
    const std::string_view text = message != nullptr ? message : "";
    const std::size_t length = std::min(text.size(), last_error.size() - 1);
    std::memmove(last_error.data(), text.data(), length);
    last_error[length] = '\0';
}

const char* axipoisson_version() {
    return ap::version();
}

int axipoisson_is_available(int instruction_set) {
    return ap::c::guarded_or(
        0, [&] { return ap::is_available(ap::c::to_instruction_set(instruction_set)) ? 1 : 0; });
}

int axipoisson_best_instruction_set() {
    return static_cast<int>(ap::best_instruction_set());
}

axipoisson_view axipoisson_make_view(double* data, ptrdiff_t nr, ptrdiff_t nz) {
    return {data, nr, nz, nz, 1};
}

axipoisson_const_view axipoisson_make_const_view(const double* data, ptrdiff_t nr, ptrdiff_t nz) {
    return {data, nr, nz, nz, 1};
}
