// Who owns the C handles behind the Fortran types.
//
// Fortran copies objects bit for bit in places where no user code runs (source=, array
// constructors, temporaries), and may finalize those copies. So an object holds only a ticket,
// which is never reused, and the registry knows the addresses of the objects that own its handle.
// A stray copy then frees nothing, and one that outlives the owners finds no handle.
#include "../c/guard.hpp"

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <set>

namespace {

struct Entry {
    std::unique_ptr<void, void (*)(void*)> handle;
    std::set<const void*> owners = {};
};

struct Registry {
    std::mutex mutex;
    std::map<std::int64_t, Entry> entries;
    std::int64_t last_ticket = 0;
};

// Never destroyed: the host may finalize its objects after our static destructors have run.
Registry& registry() {
    static auto* const instance = new Registry;
    return *instance;
}

template <class Action> void with_entry(std::int64_t ticket, const Action& action) {
    const std::lock_guard lock(registry().mutex);
    if (const auto found = registry().entries.find(ticket); found != registry().entries.end())
        action(found->second);
}

} // namespace

extern "C" {

/// Takes over a handle, or destroys it on failure.
AXIPOISSON_API axipoisson_status axipoisson_registry_adopt(void* handle, void (*destroy)(void*),
                                                           const void* owner,
                                                           std::int64_t* ticket) {
    return axipoisson::c::guarded([&] {
        Entry entry{{handle, destroy}};
        entry.owners.insert(owner);
        const std::lock_guard lock(registry().mutex);
        registry().entries.emplace(++registry().last_ticket, std::move(entry));
        *ticket = registry().last_ticket;
    });
}

AXIPOISSON_API void axipoisson_registry_share(std::int64_t ticket, const void* owner) {
    axipoisson::c::guarded(
        [&] { with_entry(ticket, [&](Entry& entry) { entry.owners.insert(owner); }); });
}

AXIPOISSON_API void* axipoisson_registry_find(std::int64_t ticket) {
    void* handle = nullptr;
    with_entry(ticket, [&](const Entry& entry) { handle = entry.handle.get(); });
    return handle;
}

/// The last owner to release a handle destroys it.
AXIPOISSON_API void axipoisson_registry_release(std::int64_t ticket, const void* owner) {
    decltype(Registry::entries)::node_type unowned; // Destroyed after the lock is given up.
    with_entry(ticket, [&](Entry& entry) {
        entry.owners.erase(owner);
        if (entry.owners.empty())
            unowned = registry().entries.extract(ticket);
    });
}
}
