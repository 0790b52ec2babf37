// The C boundary: exceptions become statuses, and pointers are checked before they are followed.
// Like conversion.hpp, it is all inline, so that the optional libraries can use it too.
#pragma once

#include <axipoisson/axipoisson.h>
#include <axipoisson/error.hpp>

#include <cstddef>
#include <cstring>
#include <exception>
#include <memory>
#include <new>
#include <span>
#include <string>

namespace axipoisson::c {

template <class Action> axipoisson_status guarded(const Action& action) noexcept {
    try {
        action();
        return AXIPOISSON_OK;
    } catch (const Error& error) {
        axipoisson_set_last_error(error.what());
        return AXIPOISSON_BAD_ARGUMENT;
    } catch (const std::bad_alloc&) {
        axipoisson_set_last_error("out of memory: the problem is too large for this machine");
        return AXIPOISSON_OUT_OF_MEMORY;
    } catch (const std::exception& error) {
        axipoisson_set_last_error(error.what());
    } catch (...) {
        axipoisson_set_last_error("an exception of unknown type was thrown");
    }
    return AXIPOISSON_FAILURE;
}

/// For a function that returns a value and no status.
template <class Value, class Query> Value guarded_or(Value fallback, const Query& query) noexcept {
    guarded([&] { fallback = query(); });
    return fallback;
}

template <class T> T& required(T* pointer, const char* name) {
    if (pointer == nullptr) {
        throw Error(std::string(name) + " is a null pointer; it must point to an object");
    }
    return *pointer;
}

/// Stores a new handle, initialized by `make()`, or null if that throws.
template <class Handle, class Make>
axipoisson_status create(Handle** result, const char* name, const Make& make) noexcept {
    return guarded([&] {
        required(result, name) = nullptr;
        *result = std::make_unique<Handle>(make()).release();
    });
}

template <class T> std::span<T> to_span(T* data, std::ptrdiff_t count, const char* name) {
    if (count < 0) {
        throw Error(std::string(name) + " has a count of " + std::to_string(count) +
                    "; it must not be negative");
    }
    return {count > 0 ? &required(data, name) : data, static_cast<std::size_t>(count)};
}

/// The bytes of a growable struct that the caller's program knows.
template <class Struct> std::size_t known_size(const Struct* given, const char* name) {
    std::size_t size = 0;
    std::memcpy(&size, given, sizeof size);
    if (size < sizeof size || size > sizeof(Struct) || size % alignof(Struct) != 0) {
        throw Error(std::string(name) + ".struct_size is " + std::to_string(size) +
                    ", and this library expects " + std::to_string(sizeof(Struct)) +
                    ": start the struct from its INIT macro, and link a library at least as new"
                    " as the header");
    }
    return size;
}

/// The caller's struct, with the defaults in the members that were added after it was compiled.
template <class Struct> Struct completed(const Struct* given, Struct defaults, const char* name) {
    if (given != nullptr) {
        std::memcpy(&defaults, given, known_size(given, name));
    }
    return defaults;
}

} // namespace axipoisson::c
