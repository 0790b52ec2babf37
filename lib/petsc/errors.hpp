// Between PETSc's error codes and exceptions.
#pragma once

#include <axipoisson/error.hpp>

#include <petscsys.h>

#include <new>
#include <string>

namespace axipoisson::petsc::internal {

inline void check(PetscErrorCode code) {
    if (code == 0)
        return;
    const char* words = nullptr;
    PetscErrorMessage(code, &words, nullptr);
    throw std::runtime_error(std::string("PETSc failed: ") + (words != nullptr ? words : ""));
}

/// Raises what the action throws as PETSc's error, in the name of `function`.
template <class Action>
PetscErrorCode guarded(const char* function, const Action& action) noexcept {
    const auto raise = [&](PetscErrorCode code, const char* words) {
        return PetscError(PETSC_COMM_SELF, __LINE__, function, __FILE__, code, PETSC_ERROR_INITIAL,
                          "axipoisson: %s", words);
    };
    try {
        action();
        return PetscErrorCode{};
    } catch (const Error& error) {
        return raise(PETSC_ERR_ARG_WRONG, error.what());
    } catch (const std::bad_alloc&) {
        return raise(PETSC_ERR_MEM, "out of memory");
    } catch (const std::exception& error) {
        return raise(PETSC_ERR_LIB, error.what());
    }
}

} // namespace axipoisson::petsc::internal
