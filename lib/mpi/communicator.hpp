// The only code that calls MPI.
#pragma once

#include <axipoisson/view.hpp>

#include <mpi.h>

#include <algorithm>
#include <array>
#include <exception>
#include <limits>
#include <vector>

namespace axipoisson::mpi::internal {

/// The highest and the lowest of the numbers that the ranks note.
class Poll {
  public:
    void note(double value) {
        highest_ = std::max(highest_, value);
        minus_lowest_ = std::max(minus_lowest_, -value);
    }

    /// Minus infinity if no rank noted anything.
    double highest() const { return highest_; }
    bool is_unanimous() const { return highest_ == -minus_lowest_; }

  private:
    double highest_ = -std::numeric_limits<double>::infinity(), minus_lowest_ = highest_;
};

/// What one reduction settles. Every agreement has this form, so a rank that fails early can join
/// the one that the others reach next.
struct Ballot {
    Poll failure; ///< minus the rank
    Poll choice;  ///< of a call, or of an option
    Poll overflow;
    Poll source_offset;
    std::array<Poll, 4> sides;
};

/// A communicator of our own. All its calls are collective but those that post messages.
class Communicator {
  public:
    /// Duplicates the host's.
    explicit Communicator(MPI_Comm host);
    static Communicator of_fortran(MPI_Fint host);

    Communicator() = default;
    Communicator(Communicator&& other) noexcept { *this = std::move(other); }
    Communicator& operator=(Communicator&& other) noexcept;
    ~Communicator();

    /// The ranks of the same group, ranked by key. A negative group gets a communicator of size
    /// zero.
    Communicator split(Index group, Index key) const;

    int rank() const { return rank_; }
    int size() const { return size_; }

    /// Counts the ballot. If any rank brings a failure, all throw that of the lowest one.
    void agree(Ballot& ballot, const std::exception_ptr& failure) const;

    /// Takes a step that does not communicate, and agrees on how it went.
    template <class Step> void together(Ballot& ballot, const Step& step) const {
        std::exception_ptr failure;
        try {
            step();
        } catch (...) {
            failure = std::current_exception();
        }
        agree(ballot, failure);
    }

    template <class Step> void together(const Step& step) const {
        Ballot ballot;
        together(ballot, step);
    }

    void broadcast(void* bytes, int count, int root) const;
    void gather_everywhere(const void* own, void* all, int bytes_each) const;
    void sum(double* values, int count) const;

    /// Makes room to post one more array of this size between two waits.
    void reserve(Index count);

    /// Arrays between two ranks arrive in the order in which they were posted.
    void send(const double* values, Index count, int to);
    void receive(double* values, Index count, int from);
    void wait();

  private:
    void find_place();

    MPI_Comm handle_ = MPI_COMM_NULL;
    int rank_ = 0, size_ = 0;
    std::vector<MPI_Request> requests_;
    std::size_t posted_ = 0;
};

} // namespace axipoisson::mpi::internal
