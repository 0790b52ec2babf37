// The whole C++ interface of the MPI library, and that of the serial one.
#pragma once

#include <axipoisson/axipoisson.hpp>
#include <axipoisson/mpi/block.hpp>
#include <axipoisson/mpi/free_boundary.hpp>
#include <axipoisson/mpi/photoionization.hpp>
#include <axipoisson/mpi/solver.hpp>
