#include "support/allocations.hpp"
#include "support/suite.hpp"

#include <algorithm>

namespace axipoisson::test {

namespace {

// An array in which theta runs fastest and z backwards, or in the default layout.
struct Cylinder {
    Cylinder(Index n_theta, Index nr, Index nz, bool turned = false)
        : values(n_theta * nr * nz),
          view(turned ? View3d(values.data() + n_theta * nr * (nz - 1), n_theta, nr, nz, 1, n_theta,
                               -n_theta * nr)
                      : View3d(values.data(), n_theta, nr, nz)) {}
    Cylinder(const Cylinder&) = delete;
    Cylinder& operator=(const Cylinder&) = delete;

    std::vector<double> values;
    View3d<double> view;
};

struct Answer {
    Answer(const Solver3d& solver, bool turned, Index nr, Index nz)
        : phi(solver.n_theta(), nr, nz, turned), er(solver.n_theta(), nr + 1, nz, turned),
          ez(solver.n_theta(), nr, nz + 1, turned), etheta(solver.n_theta(), nr, nz, turned) {}

    Cylinder phi, er, ez, etheta;
};

bool are_equal(const Cylinder& a, const Cylinder& b) {
    bool equal = true;
    for (Index k = 0; k < a.view.n_theta(); ++k)
        equal = equal && Field(a.view.plane(k)) == Field(b.view.plane(k));
    return equal;
}

} // namespace

TEST_CASE("a Solver3d gives the same bits in any layout, in place and on any threads, and "
          "allocates nothing") {
    Random random(160);
    constexpr Index nr = 21, nz = 19;
    for (const Index n_theta : {1, 2, 7, 12, 37})
        for (const int order : {2, 4}) {
            Problem problem{.grid = Grid::uniform(nr, nz, 1, 1),
                            .boundaries = {.bottom = free_side},
                            .order = order};
            if (order == 2)
                problem.electrodes = {Electrode::sphere(0.5, 0.2)};
            Solver3d alone(problem, n_theta),
                team(problem, n_theta, Azimuthal::spectral, {.threads = 3});
            Cylinder f(n_theta, nr, nz);
            std::copy_n(random.values(n_theta * nr * nz).begin(), n_theta * nr * nz,
                        f.values.begin());
            const Field top = random.field(n_theta, nr);
            const BoundaryValues3d values{.top = View<const double>(top)};
            Answer plain(alone, false, nr, nz), turned(team, true, nr, nz);
            alone.solve_field(f.view, plain.phi.view, plain.er.view, plain.ez.view,
                              plain.etheta.view, values);

            const auto solve_in_place = [&] {
                for (Index k = 0; k < n_theta; ++k)
                    copy(f.view.plane(k), turned.phi.view.plane(k));
                team.solve_field(turned.phi.view, turned.phi.view, turned.er.view, turned.ez.view,
                                 turned.etheta.view, values);
            };
            solve_in_place();
            CHECK(allocations_during(solve_in_place) == 0);
            CHECK(are_equal(turned.phi, plain.phi));
            CHECK(are_equal(turned.er, plain.er));
            CHECK(are_equal(turned.ez, plain.ez));
            CHECK(are_equal(turned.etheta, plain.etheta));
        }
}

TEST_CASE("a Solver3d refuses bad input by name, before it writes") {
    const Grid grid = Grid::uniform(5, 6, 1, 1);
    CHECK_REFUSED(Solver3d({.grid = grid}, 0), "n_theta is 0");
    CHECK_REFUSED(Solver3d({.grid = grid, .azimuthal_mode = 1}, 4), "azimuthal_mode", "all modes");
    Solver3d solver({.grid = grid}, 4);
    Cylinder f(4, 5, 6), transposed(5, 6, 4);
    Answer out(solver, false, 5, 6);
    std::fill(out.phi.values.begin(), out.phi.values.end(), 7);
    const Field line(3, 5), ring(4, 6, 1);
    CHECK_REFUSED(solver.solve(transposed.view, out.phi.view), "5 x 6 x 4", "(theta, r, z)");
    CHECK_REFUSED(solver.solve(f.view, {out.phi.values.data(), 4, 5, 6, 29, 6, 1}),
                  "overlaps itself");
    CHECK_REFUSED(solver.solve(f.view, {f.values.data() + 90, 4, 5, 6, -30, 6, 1}),
                  "f and phi overlap");
    CHECK_REFUSED(solver.solve_field(f.view, out.phi.view, out.er.view, out.ez.view, f.view),
                  "etheta and f");
    CHECK_REFUSED(solver.solve(f.view, out.phi.view, {.top = View<const double>(line)}), "top",
                  "4 x 5");
    CHECK_REFUSED(solver.solve(f.view, out.phi.view, {.outer = View<const double>(ring)}), "outer",
                  "free");
    f.view(2, 3, 4) = not_a_number;
    CHECK_REFUSED(solver.solve(f.view, out.phi.view), "NaN", "(2, 3, 4)");
    CHECK(std::count(out.phi.values.begin(), out.phi.values.end(), 7) == 120);
}

} // namespace axipoisson::test
