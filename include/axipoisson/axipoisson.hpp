// The whole C++ interface of the serial library.
#pragma once

#if __cplusplus <= 201703L
#error "axipoisson needs C++20: compile with -std=c++20 or later"
#endif

#include <axipoisson/boundary.hpp>
#include <axipoisson/constants.hpp>
#include <axipoisson/dielectric.hpp>
#include <axipoisson/electrode.hpp>
#include <axipoisson/error.hpp>
#include <axipoisson/free_boundary.hpp>
#include <axipoisson/grid.hpp>
#include <axipoisson/options.hpp>
#include <axipoisson/photoionization.hpp>
#include <axipoisson/problem.hpp>
#include <axipoisson/report.hpp>
#include <axipoisson/solver.hpp>
#include <axipoisson/solver3d.hpp>
#include <axipoisson/surface.hpp>
#include <axipoisson/version.hpp>
#include <axipoisson/view.hpp>
