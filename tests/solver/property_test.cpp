#include "support/suite.hpp"

namespace axipoisson::test {

namespace {

void add(std::vector<double>& sum, double weight, const std::vector<double>& term) {
    for (std::size_t k = 0; k < sum.size(); ++k)
        sum[k] += weight * term[k];
}

double inner_product(const Grid& grid, Field a, const Field& b) {
    for (Index cell = 0; cell < grid.size(); ++cell)
        a.values[cell] *= b.values[cell];
    return integral(grid, a);
}

} // namespace

TEST_CASE("the solution is linear in the source and the data together") {
    Random random(70);
    for (const Problem& problem : assorted_problems({37, 60}, random)) {
        Solver solver(problem);
        Case sum = random_case(problem, random);
        const Case term = random_case(problem, random);
        Solution expected = solve(solver, sum);
        const Solution added = solve(solver, term);
        const double weight = random.between(-3, 3);

        add(sum.source.values, weight, term.source.values);
        for (const auto data :
             {&Case::inner, &Case::outer, &Case::bottom, &Case::top, &Case::potentials})
            add(sum.*data, weight, term.*data);
        for (const auto field : {&Solution::phi, &Solution::er, &Solution::ez})
            add((expected.*field).values, weight, (added.*field).values);
        add(expected.fluxes, weight, added.fluxes);
        expected.source_offset += weight * added.source_offset;
        check_agree(sum, solve(solver, sum), expected, 1e-11);
    }
}

TEST_CASE("the operator is symmetric and negative, with cells weighted by volume") {
    Random random(71);
    for (const Problem& problem : assorted_problems({37, 60}, random)) {
        INFO(describe(problem));
        const Case f = random_source(problem, random);
        const Case g = random_source(problem, random);
        const Field phi_of_f = solve(f).phi;
        const double energy = -inner_product(problem.grid, f.source, phi_of_f);
        CHECK(energy > 0);
        CHECK(std::abs(inner_product(problem.grid, g.source, phi_of_f) -
                       inner_product(problem.grid, f.source, solve(g).phi)) < 1e-11 * energy);
    }
}

TEST_CASE("the flux out of the domain is the charge inside it") {
    Random random(72);
    for (const std::vector<Ends>& ends : {closed_ends, free_ends})
        for (const Problem& problem : combinations({23, 40}, {free_side}, ends, {0}, random)) {
            INFO(describe(problem));
            Case given = random_case(problem, random);
            for (double& value : given.source.values)
                value += 1;
            CHECK(outflow(problem.grid, solve(given)) ==
                  within(1e-11, -problem.source_scale * integral(problem.grid, given.source)));
        }
}

TEST_CASE("the answer does not depend on the units of length and of the source") {
    Random random(73);
    const Field source = random.field(9, 12);
    const auto potential = [&](Ends ends, double length, double strength) {
        Case given({Grid::uniform(9, 12, length, 2 * length),
                    {.bottom = ends.bottom, .top = ends.top},
                    0.5 / length});
        add(given.source.values, strength, source.values);
        Field phi = solve(given).phi;
        for (double& value : phi.values)
            value /= strength * length * length;
        return phi;
    };
    for (const Ends ends : {Ends{dirichlet, dirichlet}, {neumann, neumann}, {free_side, free_side}})
        for (const double length : {1e-15, 1e20})
            for (const double strength : {1e-200, 1e200}) {
                INFO("length ", length, ", strength ", strength);
                CHECK(relative_error(potential(ends, length, strength), potential(ends, 1, 1)) <
                      1e-11);
            }
}

TEST_CASE("with a source_scale of zero, only the boundary data count") {
    Random random(74);
    const Case given = random_case({random_grid({5, 8}, 0, random), {}, 0, 0}, random);
    check_solver(given, direct_solution(given));
}

TEST_CASE("one number on a side means that number on each of its faces") {
    Random random(75);
    for (const Problem& problem :
         combinations({5, 9}, {dirichlet, neumann, free_side}, closed_ends, {0, 2.5}, random)) {
        Case given = random_case(problem, random);
        for (std::vector<double>* data : {&given.inner, &given.outer, &given.bottom, &given.top})
            *data = std::vector(data->size(), data->back());
        Solution actual(problem.grid);
        actual.source_offset =
            Solver(problem)
                .solve_field(given.source, actual.phi, actual.er, actual.ez,
                             {given.inner[0], given.outer[0], given.bottom[0], given.top[0]})
                .source_offset;
        check_agree(given, actual, direct_solution(given));
    }
}

} // namespace axipoisson::test
