#include "mpi/communicator.hpp"

#include "support/fail.hpp"

#include <cstdio>
#include <new>
#include <utility>

namespace axipoisson::mpi::internal {
namespace {

// Longer arrays go in several messages, so that no count comes near the limit of an int.
constexpr Index longest_message = Index{1} << 20;

int message_length(Index first, Index count) {
    return static_cast<int>(std::min(count - first, longest_message));
}

// MPI returns its errors only if the host has told its communicator to.
void check(int code) {
    if (code == MPI_SUCCESS)
        return;
    std::array<char, MPI_MAX_ERROR_STRING> words{};
    int length = 0;
    MPI_Error_string(code, words.data(), &length);
    throw std::runtime_error(std::string("MPI failed: ") + words.data());
}

bool is_true(int (*query)(int*)) {
    int flag = 0;
    query(&flag);
    return flag != 0;
}

void require_running() {
    if (!is_true(MPI_Initialized))
        detail::fail("MPI is not initialized; call MPI_Init first");
    if (is_true(MPI_Finalized))
        detail::fail("MPI is finalized; call MPI_Finalize after the last solve");
}

// An exception in a form that can be sent, and that needs no heap.
struct Failure {
    enum class Kind { bad_input, no_memory, other };

    void describe(const std::exception_ptr& exception, int rank) {
        const auto set = [&](Kind found, const char* words) {
            kind = found;
            std::snprintf(message.data(), message.size(), "rank %d: %s", rank, words);
        };
        try {
            std::rethrow_exception(exception);
        } catch (const Error& error) {
            set(Kind::bad_input, error.what());
        } catch (const std::bad_alloc&) {
            kind = Kind::no_memory;
        } catch (const std::exception& error) {
            set(Kind::other, error.what());
        } catch (...) {
            set(Kind::other, "an exception of unknown type was thrown");
        }
    }

    [[noreturn]] void raise() const {
        if (kind == Kind::no_memory)
            throw std::bad_alloc();
        if (kind == Kind::bad_input)
            throw Error(message.data());
        throw std::runtime_error(message.data());
    }

    Kind kind = Kind::other;
    std::array<char, 1024> message{};
};

} // namespace

Communicator::Communicator(MPI_Comm host) {
    require_running();
    if (host == MPI_COMM_NULL)
        detail::fail("communicator is MPI_COMM_NULL, but must be one that this rank belongs to");
    int joins_two_groups = 0;
    check(MPI_Comm_test_inter(host, &joins_two_groups));
    if (joins_two_groups != 0)
        detail::fail("communicator is an intercommunicator, but must hold a single group of ranks");
    check(MPI_Comm_dup(host, &handle_));
    find_place();
}

Communicator Communicator::of_fortran(MPI_Fint host) {
    require_running();
    return Communicator(MPI_Comm_f2c(host));
}

Communicator& Communicator::operator=(Communicator&& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(rank_, other.rank_);
    std::swap(size_, other.size_);
    std::swap(requests_, other.requests_);
    return *this;
}

// A solver in main() outlives the call of MPI_Finalize.
Communicator::~Communicator() {
    if (handle_ != MPI_COMM_NULL && !is_true(MPI_Finalized))
        MPI_Comm_free(&handle_);
}

void Communicator::find_place() {
    check(MPI_Comm_rank(handle_, &rank_));
    check(MPI_Comm_size(handle_, &size_));
}

Communicator Communicator::split(Index group, Index key) const {
    Communicator part;
    check(MPI_Comm_split(handle_, group >= 0 ? static_cast<int>(group) : MPI_UNDEFINED,
                         static_cast<int>(key), &part.handle_));
    if (group >= 0)
        part.find_place();
    return part;
}

void Communicator::agree(Ballot& ballot, const std::exception_ptr& failure) const {
    require_running();
    if (failure)
        ballot.failure.note(-rank_);
    check(MPI_Allreduce(MPI_IN_PLACE, &ballot, sizeof ballot / sizeof(double), MPI_DOUBLE, MPI_MAX,
                        handle_));
    if (ballot.failure.highest() <= -size_)
        return;
    const int culprit = static_cast<int>(-ballot.failure.highest());
    Failure common;
    if (rank_ == culprit)
        common.describe(failure, rank_);
    broadcast(&common, sizeof common, culprit);
    common.raise();
}

void Communicator::broadcast(void* bytes, int count, int root) const {
    check(MPI_Bcast(bytes, count, MPI_BYTE, root, handle_));
}

void Communicator::gather_everywhere(const void* own, void* all, int bytes_each) const {
    check(MPI_Allgather(own, bytes_each, MPI_BYTE, all, bytes_each, MPI_BYTE, handle_));
}

void Communicator::sum(double* values, int count) const {
    check(MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, handle_));
}

void Communicator::reserve(Index count) {
    requests_.resize(requests_.size() + (count + longest_message - 1) / longest_message);
}

void Communicator::send(const double* values, Index count, int to) {
    for (Index first = 0; first < count; first += longest_message)
        check(MPI_Isend(values + first, message_length(first, count), MPI_DOUBLE, to, 0, handle_,
                        &requests_.at(posted_++)));
}

void Communicator::receive(double* values, Index count, int from) {
    for (Index first = 0; first < count; first += longest_message)
        check(MPI_Irecv(values + first, message_length(first, count), MPI_DOUBLE, from, 0, handle_,
                        &requests_.at(posted_++)));
}

void Communicator::wait() {
    check(MPI_Waitall(static_cast<int>(std::exchange(posted_, 0)), requests_.data(),
                      MPI_STATUSES_IGNORE));
}

} // namespace axipoisson::mpi::internal
