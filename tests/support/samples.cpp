#include "support/samples.hpp"

#include <cmath>

namespace axipoisson::test {

namespace {

/// With a free end and no screening, an endless conductor allows no uniform field along it, and a
/// net flux from an endless wire would tie the level to the place of the outer side.
void keep_bounded_along_the_wire(Case& given) {
    const Boundaries& sides = given.problem.boundaries;
    const bool free_top = sides.top == free_side;
    const Boundary other_end = free_top ? sides.bottom : sides.top;
    if (sides.inner == dirichlet && other_end == neumann)
        (free_top ? given.bottom : given.top).back() = 0;
    if (sides.inner == neumann && other_end != dirichlet) {
        (free_top ? given.inner.back() : given.inner.front()) = 0;
        if (other_end == free_side)
            given.inner.back() = -given.inner.front();
    }
}

} // namespace

Grid random_grid(Size size, double inner_radius, Random& random) {
    std::vector<double> faces = {inner_radius};
    for (Index i = 0; i < size.nr; ++i)
        faces.push_back(faces.back() + random.between(0.05, 0.2));
    return Grid::from_faces(faces, size.nz, 0.1 * size.nz);
}

std::vector<Problem> combinations(Size size, const std::vector<Boundary>& outer_kinds,
                                  const std::vector<Ends>& ends,
                                  const std::vector<double>& screenings, Random& random) {
    struct Inner {
        Boundary kind;
        double radius;
    };
    std::vector<Problem> problems;
    for (const Inner inner : {Inner{neumann, 0}, Inner{dirichlet, 0.07}, Inner{neumann, 0.3}})
        for (const Boundary outer : outer_kinds)
            for (const Ends end : ends)
                for (const double screening : screenings)
                    problems.push_back({.grid = random_grid(size, inner.radius, random),
                                        .boundaries = {inner.kind, outer, end.bottom, end.top},
                                        .screening = screening,
                                        .source_scale = random.between(-40, -10)});
    return problems;
}

std::vector<Problem> assorted_problems(Size size, Random& random) {
    const Grid cylinder = Grid::uniform(size.nr, size.nz, 0.12 * size.nr, 0.1 * size.nz);
    const Grid annulus = random_grid(size, 0.2, random);
    std::vector<Problem> problems = {
        {cylinder},
        {cylinder, {neumann, neumann, neumann, neumann}},
        {annulus, {dirichlet, dirichlet, dirichlet, neumann}, 2},
        {annulus, {neumann, free_side, neumann, dirichlet}},
        {cylinder, {neumann, free_side, periodic, periodic}},
        {cylinder, {neumann, free_side, free_side, free_side}},
        {annulus, {dirichlet, free_side, dirichlet, free_side}, 2},
    };
    if (size.nr >= 8 && size.nz >= 8) {
        const Electrode needle = Electrode::rod(0, 0.3 * cylinder.length(), 0.27);
        problems.push_back({cylinder, {}, 0, 1, {needle}});
        problems.push_back({cylinder, {neumann, free_side, neumann, free_side}, 0, 1, {needle}});
    }
    return problems;
}

Case random_source(const Problem& problem, Random& random) {
    Case result(problem);
    result.source = random.field(problem.grid.nr(), problem.grid.nz());
    return result;
}

Case random_case(const Problem& problem, Random& random) {
    Case result = random_source(problem, random);
    const Boundaries& sides = problem.boundaries;
    const auto fill = [&](Boundary kind, std::vector<double>& data) {
        if (kind == dirichlet || kind == neumann)
            data = random.values(std::ssize(data));
    };
    if (problem.grid.r_face(0) > 0)
        fill(sides.inner, result.inner);
    fill(sides.outer, result.outer);
    fill(sides.bottom, result.bottom);
    fill(sides.top, result.top);
    result.potentials = random.values(std::ssize(problem.electrodes));

    // Infinite Neumann plates must not feed a flux that nothing can take up.
    if (sides.outer == free_side && has_flat_mode(problem))
        result.top.back() = result.bottom.back();
    if (problem.screening == 0 && (sides.bottom == free_side || sides.top == free_side))
        keep_bounded_along_the_wire(result);
    return result;
}

Electrode torus(double r, double z, double radius) {
    return Electrode::from_level_set(
        [=](double at_r, double at_z) { return std::hypot(at_r - r, at_z - z) - radius; });
}

} // namespace axipoisson::test
