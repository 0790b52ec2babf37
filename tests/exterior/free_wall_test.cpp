#include "support/suite.hpp"

#include "exterior/exact_drop.hpp"
#include "exterior/free_wall.hpp"
#include "exterior/log_derivatives.hpp"

#include <complex>

namespace axipoisson::test {

namespace {

using Complex = std::complex<double>;
using detail::exact_drop;
using detail::FreeWall;
using detail::Operator;

// -x K'(x) / K(x) from K = int exp(-x cosh t) cosh(m t) dt, for small orders.
Complex decay_by_quadrature(double m, Complex x) {
    if (x == 0.0)
        return m;
    Complex value = 0, slope = 0;
    for (int node = 0; node < 4000; ++node) {
        const double t = (node + 0.5) / 100;
        const Complex term = std::exp(-x * (std::cosh(t) - 1)) * std::cosh(m * t);
        value += term;
        slope += term * x * std::cosh(t);
    }
    return slope / value;
}

// Marches the flux and the potential inward from so far out that a continuous start will do.
Complex drop_by_marching(double radius, Complex q, double m) {
    const int steps = static_cast<int>(std::min(3e5, 5 + 25 / std::log1p(q.real())));
    const double far = radius + steps;
    const Complex decay = steps < 300000 || m > 8 ? std::sqrt(m * m + q * q * far * far)
                                                  : decay_by_quadrature(m, q * far);
    Complex u = 1; // in the cell inside the face that the flux crosses
    Complex flux = decay / (1.0 + 0.5 * decay / far);
    for (int step = steps - 1; step >= 0; --step) {
        const double face = radius + step, centre = face + 0.5;
        flux += (centre * q * q + m * m / centre) * u;
        u += flux / face;
        if (std::abs(u.real()) > 1e100) {
            flux *= 1e-100;
            u *= 1e-100;
        }
    }
    return flux / (radius * u);
}

// The last row's pivot, less its outer link, after eliminating the rows inside it.
double leak_of(const detail::Line& radial, double mu) {
    double leak = 0;
    for (Index i = radial.unknowns.first; i < radial.unknowns.end; ++i) {
        const double link = radial.conductance[i];
        leak = (i == radial.unknowns.first ? link : link * leak / (link + leak)) +
               radial.reaction[i] + mu * radial.weight[i];
    }
    return leak;
}

// I and K by their series and integral, where they do not overflow, and x times their derivatives.
struct Bessel {
    Bessel(double m, double x) {
        double term = std::pow(0.5 * x, m) / std::tgamma(m + 1);
        for (int n = 0; n < 200; ++n) {
            i += term;
            i_slope += (m + 2 * n) * term;
            term *= 0.25 * x * x / ((n + 1) * (n + 1 + m));
        }
        for (int node = 0; node < 1500; ++node) {
            const double t = (node + 0.5) / 100;
            const double part = std::exp(-x * std::cosh(t)) * std::cosh(m * t) / 100;
            k += part;
            k_slope -= x * std::cosh(t) * part;
        }
    }
    double i = 0, i_slope = 0, k = 0, k_slope = 0;
};

} // namespace

TEST_CASE("the drop of any mode is that of a march from far away") {
    Random random(150);
    for (const double m : {0.0, 1e-3, 0.3, 1.0, 2.5, 7.0, 40.7, 300.0})
        for (int sample = 0; sample < 9; ++sample) {
            const double radius = 0.5 * std::pow(10.0, std::max(0.0, random.between(-0.5, 3.5)));
            const double angle = sample % 3 * pi / 6;
            const Complex q = std::polar(std::pow(10.0, random.between(-7, 2)), angle);
            INFO("m ", m, ", radius ", radius, ", q ", q);
            const Complex expected = drop_by_marching(radius, q, m);
            CHECK(std::abs(exact_drop(radius, q, m) / expected - 1.0) < 1e-11);
            if (angle == 0)
                CHECK(exact_drop(radius, q.real(), m) == within(1e-11, expected.real()));
        }
}

TEST_CASE("the constant mode of m = 1 has the drop that reduction of order gives") {
    // u = r solves the discrete equation, so r times the sum of 1 / (n (n^2 - 1/4)) does too.
    for (const double radius : {1.0, 2.5, 17.0, 300.0}) {
        const auto term = [](double n) { return 1 / (n * (n * n - 0.25)); };
        constexpr int terms = 100000;
        double outside = 0.5 / std::pow(radius + terms + 0.5, 2);
        for (int n = terms; n > 0; --n)
            outside += term(radius + n);
        const double ratio = (radius + 0.5) / (radius - 0.5) * outside / (outside + term(radius));
        CHECK(exact_drop(radius, 0.0, 1) == within(1e-12, 1 - ratio));
    }
}

TEST_CASE("the drop has its limits at extreme radii, wavenumbers and modes") {
    for (const double m : {1e-9, 0.5, 200.0, 1e5}) {
        CAPTURE(m);
        CHECK(exact_drop(1e25, 0.0, m) == within(1e-13, m / 1e25));
        CHECK(exact_drop(1e25, 1e-7, m) == within(1e-13, 1e-7 * (1 - 0.5e-7)));
        CHECK(exact_drop(0.5, 1e150, m) == 1);
    }
    CHECK(exact_drop(3, 1e-200, 2) == within(1e-13, exact_drop(3, 0.0, 2)));
    CHECK(exact_drop(3, 1e-5, 1e-200) == within(1e-13, exact_drop(3, 1e-5)));
}

TEST_CASE("the logarithmic derivatives are those of half-integer orders, and of the series") {
    for (const double x : {1e-12, 0.3, 7.0, 900.0, 9e4, 2e5, 1e40}) {
        CAPTURE(x);
        CHECK(detail::k_decay(1.5, x) == within(1e-13, x + 0.5 + 1 / (1 + x)));
        CHECK(detail::i_growth(0.5, x) == within(1e-13, x / std::tanh(x) - 0.5));
    }
    for (const double m : {0.2, 3.0, 21.4})
        for (const double x : {0.05, 2.0, 30.0}) {
            const Bessel at(m, x);
            CHECK(detail::k_decay(m, x) == within(1e-13, -at.k_slope / at.k));
            CHECK(detail::i_growth(m, x) == within(1e-13, at.i_slope / at.i));
        }
}

TEST_CASE("the wall's admittance is that of the rows which it stands for, through a tube too") {
    for (const bool on_nodes : {false, true})
        for (const double m : {0.0, 1.5})
            for (const double tube_from : {0.25, 0.68, 0.7}) {
                const detail::Medium medium{3, m, {{tube_from, infinity, 4}}};
                const auto reaching = [&](int steps) {
                    std::vector<double> radii = {0, 0.2, 0.45, 0.6};
                    for (int step = 1; step <= steps; ++step)
                        radii.push_back(0.6 + 0.1 * step);
                    return Operator(on_nodes ? Grid::from_nodes(radii, {0, 0.2})
                                             : Grid::from_faces(radii, {0, 0.2}),
                                    {}, medium);
                };
                const Operator near = reaching(1);
                const detail::Line far = reaching(300).radial;
                const auto by_elimination = [&](Complex mu) {
                    Complex past = 0;
                    for (Index i = far.points.end - 1; i >= near.radial.points.end; --i) {
                        past += far.reaction[i] + mu * far.weight[i];
                        past = far.conductance[i] * past / (far.conductance[i] + past);
                    }
                    return past;
                };
                const FreeWall wall(near, Closure::exact);
                const Complex mu = std::polar(0.7, 2.0);
                CHECK(wall.admittance(0.7, 1) == within(1e-12, by_elimination(0.7).real()));
                CHECK(std::abs(wall.admittance(mu) / by_elimination(mu) - 1.0) < 1e-12);
            }
}

TEST_CASE("on cells the bessel closure gives what the paper's two solves give, for any mode") {
    for (const Boundary inner : {neumann, dirichlet, free_side})
        for (const double r0 : {0.0, 0.3})
            for (const double m : {0.0, 0.4, 6.0})
                for (const double angle : {0.3, pi}) {
                    if (r0 == 0 && inner != neumann)
                        continue;
                    const double dz = 0.25, dr = 0.2, screening = 1.7;
                    const Operator equations(Grid::from_faces({r0, 0.5, 0.8, 1}, 4, 1), {inner},
                                             {screening, m});
                    const double mu =
                        std::pow(2 * std::sin(angle / 2), 2) + equations.combination.shift;
                    const double k = std::hypot(angle / dz, screening);
                    const Bessel wall(m, k), wire(m, k * 0.3);
                    const double share = r0 == 0 || inner == free_side ? 0
                                         : inner == dirichlet          ? -wire.i / wire.k
                                                              : -wire.i_slope / wire.k_slope;
                    const double jump =
                        (wall.i_slope + share * wall.k_slope) / (wall.i + share * wall.k) -
                        wall.k_slope / wall.k;

                    const double leak = leak_of(equations.radial, mu), link = 2 / dr;
                    const double first = 1 / (leak + link), on_wall = first / (dr / 2) / jump;
                    const double second = (1 + link * on_wall) / (leak + link);
                    INFO("r0 ", r0, ", m ", m, ", angle ", angle);
                    CHECK(leak + FreeWall(equations, Closure::bessel).admittance(mu, leak) ==
                          within(1e-12, 1 / second));
                }
}

TEST_CASE("on nodes the bessel closure continues the last value as K does") {
    for (const double m : {0.0, 0.4, 6.0})
        for (const double last : {0.0, 0.9}) {
            const Operator equations(Grid::from_nodes({last, 1}, {0, 0.5, 1}), {}, {0, m});
            const double k = pi, ghost = 2 - last, link = 0.5 * (1 + ghost) / (1 - last);
            const FreeWall wall(equations, Closure::bessel);
            CHECK(wall.admittance(2, 1) ==
                  within(1e-12, link * (1 - Bessel(m, k * ghost).k / Bessel(m, k).k)));
            if (m > 0)
                CHECK(wall.admittance(0, 1) == within(1e-12, link * (1 - std::pow(ghost, -m))));
        }
}

} // namespace axipoisson::test
