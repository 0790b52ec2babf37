// Electrodes and dielectrics in the C interface.
#include "conversion.hpp"

using namespace axipoisson;
using namespace axipoisson::c;

namespace {

std::function<double(double, double)> bound(axipoisson_level_set function, void* context) {
    required(function, "function");
    return [function, context](double r, double z) { return function(r, z, context); };
}

} // namespace

axipoisson_status axipoisson_electrode_sphere(double z, double radius,
                                              axipoisson_electrode** electrode) {
    return create(electrode, "electrode",
                  [&] { return axipoisson_electrode{Electrode::sphere(z, radius)}; });
}

axipoisson_status axipoisson_electrode_rod(double z_from, double z_to, double radius,
                                           axipoisson_electrode** electrode) {
    return create(electrode, "electrode",
                  [&] { return axipoisson_electrode{Electrode::rod(z_from, z_to, radius)}; });
}

axipoisson_status axipoisson_electrode_from_level_set(axipoisson_level_set function, void* context,
                                                      axipoisson_electrode** electrode) {
    return create(electrode, "electrode", [&] {
        return axipoisson_electrode{Electrode::from_level_set(bound(function, context))};
    });
}

double axipoisson_electrode_level_set(const axipoisson_electrode* electrode, double r, double z) {
    return guarded_or(not_a_number,
                      [&] { return required(electrode, "electrode").value.level_set(r, z); });
}

void axipoisson_electrode_destroy(axipoisson_electrode* electrode) {
    delete electrode;
}

axipoisson_status axipoisson_electrode_from_outline(const double* r, const double* z,
                                                    ptrdiff_t count,
                                                    axipoisson_electrode** electrode) {
    return create(electrode, "electrode", [&] {
        return axipoisson_electrode{
            Electrode::from_outline(to_vector(r, count, "r"), to_vector(z, count, "z"))};
    });
}

axipoisson_status axipoisson_electrode_floating(const axipoisson_electrode* shape,
                                                axipoisson_electrode** electrode) {
    return create(electrode, "electrode",
                  [&] { return axipoisson_electrode{required(shape, "shape").value.floating()}; });
}

int axipoisson_electrode_is_floating(const axipoisson_electrode* electrode) {
    return guarded_or(0,
                      [&] { return required(electrode, "electrode").value.is_floating() ? 1 : 0; });
}

axipoisson_status axipoisson_dielectric_layer(double z_from, double z_to, double permittivity,
                                              axipoisson_dielectric** dielectric) {
    return create(dielectric, "dielectric", [&] {
        return axipoisson_dielectric{Dielectric::layer(z_from, z_to, permittivity)};
    });
}

axipoisson_status axipoisson_dielectric_tube(double r_from, double r_to, double permittivity,
                                             axipoisson_dielectric** dielectric) {
    return create(dielectric, "dielectric", [&] {
        return axipoisson_dielectric{Dielectric::tube(r_from, r_to, permittivity)};
    });
}

axipoisson_status axipoisson_dielectric_sphere(double z, double radius, double permittivity,
                                               axipoisson_dielectric** dielectric) {
    return create(dielectric, "dielectric", [&] {
        return axipoisson_dielectric{Dielectric::sphere(z, radius, permittivity)};
    });
}

axipoisson_status axipoisson_dielectric_from_outline(const double* r, const double* z,
                                                     ptrdiff_t count, double permittivity,
                                                     axipoisson_dielectric** dielectric) {
    return create(dielectric, "dielectric", [&] {
        return axipoisson_dielectric{Dielectric::from_outline(
            to_vector(r, count, "r"), to_vector(z, count, "z"), permittivity)};
    });
}

axipoisson_status axipoisson_dielectric_from_level_set(axipoisson_level_set function, void* context,
                                                       double permittivity,
                                                       axipoisson_dielectric** dielectric) {
    return create(dielectric, "dielectric", [&] {
        return axipoisson_dielectric{
            Dielectric::from_level_set(bound(function, context), permittivity)};
    });
}

double axipoisson_dielectric_permittivity(const axipoisson_dielectric* dielectric) {
    return guarded_or(not_a_number,
                      [&] { return required(dielectric, "dielectric").value.permittivity(); });
}

double axipoisson_dielectric_level_set(const axipoisson_dielectric* dielectric, double r,
                                       double z) {
    return guarded_or(not_a_number,
                      [&] { return required(dielectric, "dielectric").value.level_set(r, z); });
}

void axipoisson_dielectric_destroy(axipoisson_dielectric* dielectric) {
    delete dielectric;
}
