#pragma once

#include <cstdio>
#include <exception>

namespace verification {

/// Runs a program's body, and turns an exception into a message and an exit status.
template <class Body> int guarded(const Body& body) noexcept {
    try {
        body();
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

} // namespace verification
