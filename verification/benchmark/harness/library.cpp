#include "harness/library.hpp"

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>

namespace benchmark {
namespace {

// Both builds export the same names. Without this flag, glibc would send the other build's calls
// to its own classes into ours. macOS binds a library to itself by default.
#if defined(RTLD_DEEPBIND)
constexpr int own_symbols_first = RTLD_DEEPBIND;
#elif defined(__APPLE__)
constexpr int own_symbols_first = 0;
#else
constexpr int own_symbols_first = -1;
#endif

} // namespace

void Library::require(axipoisson_status status) const {
    if (status != AXIPOISSON_OK)
        throw std::runtime_error(name + ": " + last_error());
}

Library load_library(const std::string& path) {
    if (own_symbols_first < 0)
        throw std::runtime_error("--against needs a loader that keeps two builds apart, as "
                                 "those of glibc and macOS do");
    // Given a bare file name, dlopen would return the build that is loaded already.
    void* const handle =
        dlopen(std::filesystem::absolute(path).c_str(), RTLD_NOW | RTLD_LOCAL | own_symbols_first);
    if (handle == nullptr)
        throw std::runtime_error(std::string("--against: ") + dlerror());

    const auto bind = [&]<class Function>(Function*& function, const std::string& name) {
        function = reinterpret_cast<Function*>(dlsym(handle, ("axipoisson_" + name).c_str()));
        if (function == nullptr)
            throw std::runtime_error("--against: " + path + " has no axipoisson_" + name);
    };
    Library library{.name = "other"};
    bind(library.version, "version");
    bind(library.last_error, "last_error");
    bind(library.grid_uniform, "grid_uniform");
    bind(library.grid_stretched, "grid_stretched");
    bind(library.grid_destroy, "grid_destroy");
    bind(library.electrode_rod, "electrode_rod");
    bind(library.electrode_destroy, "electrode_destroy");
    bind(library.solver_create, "solver_create");
    bind(library.solver_solve, "solver_solve");
    bind(library.solver_solve_field, "solver_solve_field");
    bind(library.solver_destroy, "solver_destroy");
    bind(library.photoionization_create, "photoionization_create");
    bind(library.photoionization_solve, "photoionization_solve");
    bind(library.photoionization_destroy, "photoionization_destroy");
    return library;
}

} // namespace benchmark
