#include "traffic.hpp"

#include <mpi.h>

namespace {

verification::Traffic counted;

} // namespace

// These take the place of MPI's own in every library of the program.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int MPI_Isend(const void* data, int count, MPI_Datatype type, int to, int tag, MPI_Comm ranks,
              MPI_Request* request) {
    int size = 0;
    PMPI_Type_size(type, &size);
    ++counted.messages;
    counted.bytes += static_cast<long long>(count) * size;
    return PMPI_Isend(data, count, type, to, tag, ranks, request);
}

int MPI_Allreduce(const void* data, void* result, int count, MPI_Datatype type, MPI_Op operation,
                  MPI_Comm ranks) {
    ++counted.reductions;
    return PMPI_Allreduce(data, result, count, type, operation, ranks);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

verification::Traffic verification::traffic_of(const std::function<void()>& action) {
    counted = {};
    action();
    PMPI_Allreduce(MPI_IN_PLACE, &counted, sizeof counted / sizeof(long long), MPI_LONG_LONG,
                   MPI_SUM, MPI_COMM_WORLD);
    return counted;
}
