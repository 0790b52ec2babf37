// Tables of kinds of side, and random problems to try them on.
#pragma once

#include "support/case.hpp"

#include <vector>

namespace axipoisson::test {

struct Size {
    Index nr, nz;
};

struct Ends {
    Boundary bottom, top;
};

inline const std::vector<Ends> closed_ends = {{dirichlet, dirichlet},
                                              {neumann, neumann},
                                              {dirichlet, neumann},
                                              {neumann, dirichlet},
                                              {periodic, periodic}};
inline const std::vector<Ends> free_ends = {{free_side, free_side},
                                            {dirichlet, free_side},
                                            {neumann, free_side},
                                            {free_side, dirichlet},
                                            {free_side, neumann}};

/// Cells 0.1 long, and between 0.05 and 0.2 wide at random.
Grid random_grid(Size size, double inner_radius, Random& random);

/// A problem for each kind of inner side (the axis, Dirichlet, Neumann) with each of the kinds and
/// screenings given, every one on its own random grid.
std::vector<Problem> combinations(Size size, const std::vector<Boundary>& outer_kinds,
                                  const std::vector<Ends>& ends,
                                  const std::vector<double>& screenings, Random& random);

/// One problem for each path through the solver: every transform, a singular problem, free ends
/// and, if there are 8 cells each way, electrodes.
std::vector<Problem> assorted_problems(Size size, Random& random);

/// A random source in every cell, and zero data.
Case random_source(const Problem& problem, Random& random);

/// Also random data on every side and electrode that takes some.
Case random_case(const Problem& problem, Random& random);

/// A ring of round cross-section.
Electrode torus(double r, double z, double radius);

} // namespace axipoisson::test
