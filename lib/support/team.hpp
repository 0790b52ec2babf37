// The only code that knows OpenMP.
#pragma once

#include <axipoisson/export.h>
#include <axipoisson/view.hpp>

namespace axipoisson::detail {

/// The indices first <= i < end.
struct Range {
    Index first, end;

    Index size() const { return end - first; }
    bool contains(Index i) const { return first <= i && i < end; }

    /// One of `parts` nearly equal pieces.
    Range piece(Index part, Index parts) const {
        return {first + size() * part / parts, first + size() * (part + 1) / parts};
    }
};

AXIPOISSON_API void run_team(Index members, void (*task)(const void*, Index), const void* context);

/// Calls task(member) once for each member, on as many threads as the runtime grants. The members
/// never wait for each other, so the result does not depend on that number. A task must not throw.
template <class Task> void for_each_member(Index members, const Task& task) {
    run_team(
        members,
        [](const void* context, Index member) { (*static_cast<const Task*>(context))(member); },
        &task);
}

} // namespace axipoisson::detail
