// Who owns the C handles behind the Fortran types.
//
// Fortran copies objects bit for bit in places where no user code runs (source=, array
// constructors, temporaries), and may finalize those copies. So an object holds only a ticket,
// which is never reused, and the registry knows the addresses of the objects that own its handle.
// A stray copy then frees nothing, and one that outlives the owners finds no handle.
#include "../../support/fork.hpp"
#include "../c/guard.hpp"

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <thread>

namespace {

struct Entry {
    std::unique_ptr<void, void (*)(void*)> handle;
    std::set<const void*> owners = {};
};

using Entries = std::map<std::int64_t, Entry>;

struct Registry {
    Entries entries;
    // An array is assigned one element at a time, so in s = [s(2), s(1)] the first solver has no
    // owner for a moment. What an assignment displaces lives until that thread's next other call.
    std::multimap<std::thread::id, std::int64_t> displaced;
    std::int64_t last_ticket = 0;
};

std::mutex mutex;

[[maybe_unused]] const bool survives_forks = axipoisson::detail::hold_across_forks<mutex>();

// Never destroyed: the host may finalize its objects after our static destructors have run.
Registry& registry() {
    static auto* const instance = new Registry;
    return *instance;
}

// Holds the registry for one call. It destroys handles only after it has given up the lock.
class Access {
  public:
    Entry* find(std::int64_t ticket) {
        const auto found = registry_.entries.find(ticket);
        return found == registry_.entries.end() ? nullptr : &found->second;
    }

    std::int64_t add(Entry entry) {
        registry_.entries.emplace(++registry_.last_ticket, std::move(entry));
        return registry_.last_ticket;
    }

    void displace(std::int64_t ticket, const void* owner) {
        if (Entry* entry = find(ticket); entry != nullptr && entry->owners.erase(owner) > 0)
            if (entry->owners.empty())
                registry_.displaced.emplace(std::this_thread::get_id(), ticket);
    }

    void release(std::int64_t ticket, const void* owner) {
        if (Entry* entry = find(ticket); entry != nullptr && entry->owners.erase(owner) > 0)
            free_if_unowned(ticket);
    }

    void free_displaced() {
        const auto [first, end] = registry_.displaced.equal_range(std::this_thread::get_id());
        for (auto at = first; at != end; ++at)
            free_if_unowned(at->second);
        registry_.displaced.erase(first, end);
    }

  private:
    void free_if_unowned(std::int64_t ticket) {
        if (const Entry* entry = find(ticket); entry != nullptr && entry->owners.empty())
            unowned_.insert(registry_.entries.extract(ticket));
    }

    Entries unowned_;
    std::lock_guard<std::mutex> lock_{mutex};
    Registry& registry_ = registry();
};

} // namespace

extern "C" {

/// Takes over a handle, or destroys it on failure.
AXIPOISSON_API axipoisson_status axipoisson_registry_adopt(void* handle, void (*destroy)(void*),
                                                           const void* owner,
                                                           std::int64_t* ticket) {
    return axipoisson::c::guarded([&] {
        Entry entry{{handle, destroy}};
        entry.owners.insert(owner);
        *ticket = Access().add(std::move(entry));
    });
}

/// Makes `owner` an owner of the ticket's handle.
AXIPOISSON_API void axipoisson_registry_share(std::int64_t ticket, const void* owner) {
    axipoisson::c::guarded([&] {
        Access access;
        if (Entry* entry = access.find(ticket))
            entry->owners.insert(owner);
    });
}

/// An assignment is about to overwrite the ticket that `owner` holds.
AXIPOISSON_API void axipoisson_registry_displace(std::int64_t ticket, const void* owner) {
    axipoisson::c::guarded([&] { Access().displace(ticket, owner); });
}

AXIPOISSON_API void* axipoisson_registry_find(std::int64_t ticket) {
    Access access;
    access.free_displaced();
    const Entry* entry = access.find(ticket);
    return entry != nullptr ? entry->handle.get() : nullptr;
}

/// The last owner to release a handle destroys it.
AXIPOISSON_API void axipoisson_registry_release(std::int64_t ticket, const void* owner) {
    Access access;
    access.free_displaced();
    access.release(ticket, owner);
}
}
