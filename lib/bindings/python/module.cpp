// axipoisson._core: the library as it is. The package's Python files check and convert arguments,
// and hold the docstrings.
#include "conversion.hpp"
#include "interpreter.hpp"

#include <axipoisson/axipoisson.hpp>

using namespace axipoisson;
using namespace axipoisson::python;

namespace {

using Terms = std::vector<std::pair<double, double>>;

void bind_settings(py::module_& module) {
    module.attr("version") = version();
    module.attr("epsilon_0") = epsilon_0;
    module.attr("elementary_charge") = elementary_charge;
    module.attr("torr") = torr;
    module.attr("max_cells_per_direction") = max_cells_per_direction;
    module.attr("max_azimuthal_mode") = max_azimuthal_mode;
    module.attr("max_steps_to_the_axis") = max_steps_to_the_axis;
    module.attr("max_angles") = max_angles;
    module.attr("max_electrodes") = max_electrodes;
    module.attr("max_dielectrics") = max_dielectrics;
    module.attr("max_permittivity") = max_permittivity;
    module.attr("max_surface_points") = max_surface_points;

    module.def("is_available", [](const py::object& set) {
        return is_available(instruction_sets.parse("instruction_set", set));
    });
    module.def("best_instruction_set", [] {
        return instruction_sets.names[static_cast<std::size_t>(best_instruction_set())];
    });

    py::class_<Boundaries>(module, "Boundaries", py::module_local())
        .def(py::init([](const py::object& inner, const py::object& outer, const py::object& bottom,
                         const py::object& top) {
            return Boundaries{boundaries.parse("inner", inner), boundaries.parse("outer", outer),
                              boundaries.parse("bottom", bottom), boundaries.parse("top", top)};
        }));
    py::class_<Options>(module, "Options", py::module_local())
        .def(py::init([](int threads, const py::object& planning, const py::object& radial_solver,
                         const py::object& closure, const py::object& instruction_set) {
            return Options{threads, plannings.parse("planning", planning),
                           radial_solvers.parse("radial_solver", radial_solver),
                           closures.parse("closure", closure),
                           instruction_sets.parse("instruction_set", instruction_set)};
        }));
}

template <auto entry> void tabulate(const Grid& grid, const py::buffer& table) {
    const Output output(table, 1);
    Index index = 0;
    for (double& value : output.span()) {
        value = (grid.*entry)(index++);
    }
}

void bind_geometry(py::module_& module) {
    module.def("fast_size", &fast_size);
    module.def("fast_node_count", &fast_node_count);

    py::class_<Grid>(module, "Grid", py::module_local())
        .def_static("uniform", &Grid::uniform)
        .def_static("from_faces",
                    py::overload_cast<std::vector<double>, Index, double>(&Grid::from_faces))
        .def_static("stretched",
                    [](double dr, double uniform_radius, double growth, double radius, Index nz,
                       double length) {
                        return Grid::stretched({dr, uniform_radius, growth, radius}, nz, length);
                    })
        .def_static("from_faces",
                    py::overload_cast<std::vector<double>, std::vector<double>>(&Grid::from_faces))
        .def_static("from_nodes", &Grid::from_nodes)
        .def_static(
            "graded",
            [](const std::array<double, 4>& r, const std::array<double, 6>& z) {
                return Grid::graded({r[0], r[1], r[2], r[3]}, {z[0], z[1], z[2], z[3], z[4], z[5]});
            })
        .def("on_nodes", &Grid::on_nodes)
        .def("is_uniform_along_z", &Grid::is_uniform_along_z)
        .def("has_equal_heights", &Grid::has_equal_heights)
        .def("nr", &Grid::nr)
        .def("nz", &Grid::nz)
        .def("dz", &Grid::dz)
        .def("radius", &Grid::radius)
        .def("length", &Grid::length)
        .def("fill_r", &tabulate<&Grid::r>)
        .def("fill_z", &tabulate<&Grid::z>)
        .def("fill_r_faces", &tabulate<&Grid::r_face>)
        .def("fill_z_faces", &tabulate<&Grid::z_face>)
        .def("fill_dr", &tabulate<&Grid::dr>)
        .def("fill_cell_heights", &tabulate<&Grid::cell_height>)
        .def("fill_volumes", &tabulate<&Grid::volume>);
}

void bind_bodies(py::module_& module) {
    py::class_<Electrode>(module, "Electrode", py::module_local())
        .def_static("sphere", &Electrode::sphere)
        .def_static("rod", &Electrode::rod)
        .def_static("from_outline", &Electrode::from_outline)
        .def_static("from_level_set",
                    [](py::handle function) {
                        return Electrode::from_level_set(borrow_level_set(function));
                    })
        .def("floating", &Electrode::floating)
        .def("is_floating", &Electrode::is_floating)
        .def("level_set", &Electrode::level_set);

    py::class_<Dielectric>(module, "Dielectric", py::module_local())
        .def_static("layer", &Dielectric::layer)
        .def_static("tube", &Dielectric::tube)
        .def_static("sphere", &Dielectric::sphere)
        .def_static("from_outline", &Dielectric::from_outline)
        .def_static("from_level_set",
                    [](py::handle function, double permittivity) {
                        return Dielectric::from_level_set(borrow_level_set(function), permittivity);
                    })
        .def("permittivity", &Dielectric::permittivity)
        .def("level_set", &Dielectric::level_set);

    py::class_<Surface>(module, "Surface", py::module_local())
        .def_readonly("r", &Surface::r)
        .def_readonly("z", &Surface::z)
        .def_readonly("normal_r", &Surface::normal_r)
        .def_readonly("normal_z", &Surface::normal_z)
        .def_readonly("area", &Surface::area)
        .def_readonly("body", &Surface::body)
        .def("size", &Surface::size);

    py::class_<Problem>(module, "Problem", py::module_local())
        .def(py::init<Grid, Boundaries, double, double, std::vector<Electrode>, double,
                      std::vector<Dielectric>, int>());
}

// The offset, and the electrodes' fluxes and potentials.
std::tuple<double, std::vector<double>, std::vector<double>> unpack(const Report& report) {
    return {report.source_offset,
            {report.electrode_fluxes.begin(), report.electrode_fluxes.end()},
            {report.electrode_potentials.begin(), report.electrode_potentials.end()}};
}

template <class Kind, auto field> void copy_field(const Kind& solver, const py::buffer& values) {
    const Output output(values, 1);
    const std::span<const double> found = (solver.*field)();
    std::copy_n(found.begin(), std::min(found.size(), output.span().size()), output.span().begin());
}

void bind_solver(py::module_& module) {
    py::class_<Solver>(module, "Solver", py::module_local())
        .def(py::init([](const Problem& problem, Options options) {
            const SettingUp setting_up;
            return Solver(problem, options);
        }))
        .def("surface", &Solver::surface)
        .def("interface", &Solver::interface)
        .def("fill_surface_field", &copy_field<Solver, &Solver::surface_field>)
        .def("fill_interface_field", &copy_field<Solver, &Solver::interface_field>)
        .def("solve",
             [](Solver& solver, const py::buffer& f, const py::buffer& phi, const py::tuple& data) {
                 const Input source(f, 2);
                 const Output potential(phi, 2);
                 const Values values(data);
                 const Released released;
                 return unpack(solver.solve(source.view(), potential.view(), values.get()));
             })
        .def("solve_field", [](Solver& solver, const py::buffer& f, const py::buffer& phi,
                               const py::buffer& er, const py::buffer& ez, const py::tuple& data) {
            const Input source(f, 2);
            const Output potential(phi, 2), radial(er, 2), axial(ez, 2);
            const Values values(data);
            const Released released;
            return unpack(solver.solve_field(source.view(), potential.view(), radial.view(),
                                             axial.view(), values.get()));
        });
}

template <auto field> void copy_rows(const Solver3d& solver, const py::buffer& values) {
    const Output output(values, 2);
    const View<const double> found = (solver.*field)();
    const View<double> rows = output.view();
    for (Index k = 0; k < std::min(found.nr(), rows.nr()); ++k) {
        for (Index point = 0; point < std::min(found.nz(), rows.nz()); ++point) {
            rows(k, point) = found(k, point);
        }
    }
}

void bind_solver3d(py::module_& module) {
    py::class_<Solver3d>(module, "Solver3d", py::module_local())
        .def(py::init([](const Problem& problem, Index n_theta, const py::object& azimuthal,
                         Options options) {
            const Azimuthal derivatives = azimuthals.parse("azimuthal", azimuthal);
            const SettingUp setting_up;
            return Solver3d(problem, n_theta, derivatives, options);
        }))
        .def("surface", &Solver3d::surface)
        .def("interface", &Solver3d::interface)
        .def("fill_surface_field", &copy_rows<&Solver3d::surface_field>)
        .def("fill_interface_field", &copy_rows<&Solver3d::interface_field>)
        .def("solve",
             [](Solver3d& solver, const py::buffer& f, const py::buffer& phi,
                const py::tuple& data) {
                 const Input source(f, 3);
                 const Output potential(phi, 3);
                 const Values3d values(data);
                 const Released released;
                 return unpack(solver.solve(source.view3d(), potential.view3d(), values.get()));
             })
        .def("solve_field", [](Solver3d& solver, const py::buffer& f, const py::buffer& phi,
                               const py::buffer& er, const py::buffer& ez, const py::buffer& etheta,
                               const py::tuple& data) {
            const Input source(f, 3);
            const Output potential(phi, 3), radial(er, 3), axial(ez, 3), azimuthal(etheta, 3);
            const Values3d values(data);
            const Released released;
            return unpack(solver.solve_field(source.view3d(), potential.view3d(), radial.view3d(),
                                             axial.view3d(), azimuthal.view3d(), values.get()));
        });
}

template <auto fit> Terms terms_of(double oxygen_pressure) {
    Terms terms;
    for (const auto& term : fit(oxygen_pressure)) {
        terms.emplace_back(term.screening, term.coefficient);
    }
    return terms;
}

void bind_photoionization(py::module_& module) {
    module.def("bourdon_two_term", &terms_of<bourdon_two_term>);
    module.def("bourdon_three_term", &terms_of<bourdon_three_term>);

    py::class_<Photoionization>(module, "Photoionization", py::module_local())
        .def(py::init(
            [](const Grid& grid, const Terms& pairs, Boundaries sides, Options options, int order) {
                std::vector<PhotoionizationTerm> terms;
                for (const auto& [screening, coefficient] : pairs) {
                    terms.push_back({screening, coefficient});
                }
                const SettingUp setting_up;
                return Photoionization(grid, terms, sides, options, order);
            }))
        .def("solve",
             [](Photoionization& model, const py::buffer& emission, const py::buffer& rate) {
                 const Input input(emission, 2);
                 const Output output(rate, 2);
                 const Released released;
                 model.solve(input.view(), output.view());
             });
}

template <auto map>
void map_row(FreeBoundary& step, const py::buffer& given, const py::buffer& found,
             const py::tuple& data) {
    const Input input(given, 1);
    const Output output(found, 1);
    const Values values(data);
    const Released released;
    (step.*map)(input.span(), output.span(), values.get());
}

void bind_free_boundary(py::module_& module) {
    py::class_<FreeBoundary>(module, "FreeBoundary", py::module_local())
        .def(py::init([](const Problem& problem, Options options) {
            const SettingUp setting_up;
            return FreeBoundary(problem, options);
        }))
        .def("wall_values", &map_row<&FreeBoundary::wall_values>)
        .def("ghost_values", &map_row<&FreeBoundary::ghost_values>);
}

} // namespace

PYBIND11_MODULE(_core, module) {
    auto& error = py::register_local_exception<Error>(module, "Error", PyExc_ValueError);
    error.attr("__module__") = "axipoisson";
    error.attr("__doc__") = "Bad input. The message names the argument and what would be right.";

    watch_exit_and_forks();
    bind_settings(module);
    bind_geometry(module);
    bind_bodies(module);
    bind_solver(module);
    bind_solver3d(module);
    bind_photoionization(module);
    bind_free_boundary(module);
}
