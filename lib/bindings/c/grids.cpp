// Grids in the C interface.
#include "conversion.hpp"

using namespace axipoisson;
using namespace axipoisson::c;

namespace {

Index count(const axipoisson_grid* grid, Index (Grid::*member)() const) {
    return guarded_or(Index{0}, [&] { return (required(grid, "grid").value.*member)(); });
}

double extent(const axipoisson_grid* grid, double (Grid::*member)() const) {
    return guarded_or(not_a_number, [&] { return (required(grid, "grid").value.*member)(); });
}

int answer(const axipoisson_grid* grid, bool (Grid::*member)() const) {
    return guarded_or(0, [&] { return (required(grid, "grid").value.*member)() ? 1 : 0; });
}

Index in_range(Index index, Index last) {
    if (index < 0 || index > last) {
        throw Error("the index is " + std::to_string(index) + "; it must be from 0 to " +
                    std::to_string(last));
    }
    return index;
}

double entry(const axipoisson_grid* grid, double (Grid::*member)(Index) const, Index index,
             Index last) {
    return guarded_or(not_a_number, [&] {
        const Grid& cells = required(grid, "grid").value;
        return (cells.*member)(in_range(index, last));
    });
}

} // namespace

axipoisson_status axipoisson_grid_uniform(ptrdiff_t nr, ptrdiff_t nz, double radius, double length,
                                          axipoisson_grid** grid) {
    return create(grid, "grid",
                  [&] { return axipoisson_grid{Grid::uniform(nr, nz, radius, length)}; });
}

axipoisson_status axipoisson_grid_from_faces(const double* radial_faces, ptrdiff_t face_count,
                                             ptrdiff_t nz, double length, axipoisson_grid** grid) {
    return create(grid, "grid", [&] {
        const auto faces = to_span(radial_faces, face_count, "radial_faces");
        return axipoisson_grid{Grid::from_faces({faces.begin(), faces.end()}, nz, length)};
    });
}

axipoisson_status axipoisson_grid_stretched(axipoisson_stretching stretching, ptrdiff_t nz,
                                            double length, axipoisson_grid** grid) {
    return create(grid, "grid", [&] {
        const auto [dr, uniform_radius, growth, radius] = stretching;
        return axipoisson_grid{Grid::stretched({dr, uniform_radius, growth, radius}, nz, length)};
    });
}

axipoisson_status axipoisson_grid_from_faces_rz(const double* radial_faces, ptrdiff_t radial_count,
                                                const double* axial_faces, ptrdiff_t axial_count,
                                                axipoisson_grid** grid) {
    return create(grid, "grid", [&] {
        return axipoisson_grid{
            Grid::from_faces(to_vector(radial_faces, radial_count, "radial_faces"),
                             to_vector(axial_faces, axial_count, "axial_faces"))};
    });
}

axipoisson_status axipoisson_grid_from_nodes(const double* radial_nodes, ptrdiff_t radial_count,
                                             const double* axial_nodes, ptrdiff_t axial_count,
                                             axipoisson_grid** grid) {
    return create(grid, "grid", [&] {
        return axipoisson_grid{
            Grid::from_nodes(to_vector(radial_nodes, radial_count, "radial_nodes"),
                             to_vector(axial_nodes, axial_count, "axial_nodes"))};
    });
}

axipoisson_status axipoisson_grid_graded(axipoisson_stretching stretching,
                                         axipoisson_grading grading, axipoisson_grid** grid) {
    return create(grid, "grid", [&] {
        const auto [dr, uniform_radius, radial_growth, radius] = stretching;
        const auto [dz, uniform_from, uniform_to, axial_growth, z_from, z_to] = grading;
        return axipoisson_grid{
            Grid::graded({dr, uniform_radius, radial_growth, radius},
                         {dz, uniform_from, uniform_to, axial_growth, z_from, z_to})};
    });
}

void axipoisson_grid_destroy(axipoisson_grid* grid) {
    delete grid;
}

ptrdiff_t axipoisson_grid_nr(const axipoisson_grid* grid) {
    return count(grid, &Grid::nr);
}

ptrdiff_t axipoisson_grid_nz(const axipoisson_grid* grid) {
    return count(grid, &Grid::nz);
}

ptrdiff_t axipoisson_grid_size(const axipoisson_grid* grid) {
    return count(grid, &Grid::size);
}

double axipoisson_grid_radius(const axipoisson_grid* grid) {
    return extent(grid, &Grid::radius);
}

double axipoisson_grid_length(const axipoisson_grid* grid) {
    return extent(grid, &Grid::length);
}

double axipoisson_grid_dz(const axipoisson_grid* grid) {
    return extent(grid, &Grid::dz);
}

double axipoisson_grid_dr(const axipoisson_grid* grid, ptrdiff_t i) {
    return entry(grid, &Grid::dr, i, axipoisson_grid_nr(grid) - 1);
}

double axipoisson_grid_r(const axipoisson_grid* grid, ptrdiff_t i) {
    return entry(grid, &Grid::r, i, axipoisson_grid_nr(grid) - 1);
}

double axipoisson_grid_z(const axipoisson_grid* grid, ptrdiff_t j) {
    return entry(grid, &Grid::z, j, axipoisson_grid_nz(grid) - 1);
}

double axipoisson_grid_r_face(const axipoisson_grid* grid, ptrdiff_t i) {
    return entry(grid, &Grid::r_face, i, axipoisson_grid_nr(grid));
}

double axipoisson_grid_z_face(const axipoisson_grid* grid, ptrdiff_t j) {
    return entry(grid, &Grid::z_face, j, axipoisson_grid_nz(grid));
}

double axipoisson_grid_volume(const axipoisson_grid* grid, ptrdiff_t i) {
    return entry(grid, &Grid::volume, i, axipoisson_grid_nr(grid) - 1);
}

double axipoisson_grid_cell_height(const axipoisson_grid* grid, ptrdiff_t j) {
    return entry(grid, &Grid::cell_height, j, axipoisson_grid_nz(grid) - 1);
}

double axipoisson_grid_cell_volume(const axipoisson_grid* grid, ptrdiff_t i, ptrdiff_t j) {
    return guarded_or(not_a_number, [&] {
        const Grid& cells = required(grid, "grid").value;
        return cells.cell_volume(in_range(i, cells.nr() - 1), in_range(j, cells.nz() - 1));
    });
}

int axipoisson_grid_on_nodes(const axipoisson_grid* grid) {
    return answer(grid, &Grid::on_nodes);
}

int axipoisson_grid_is_uniform_along_z(const axipoisson_grid* grid) {
    return answer(grid, &Grid::is_uniform_along_z);
}

int axipoisson_grid_has_equal_heights(const axipoisson_grid* grid) {
    return answer(grid, &Grid::has_equal_heights);
}

axipoisson_status axipoisson_fast_node_count(ptrdiff_t nz, ptrdiff_t* count) {
    return guarded([&] { required(count, "count") = fast_node_count(nz); });
}

axipoisson_status axipoisson_fast_size(ptrdiff_t nz, ptrdiff_t* size) {
    return guarded([&] { required(size, "size") = fast_size(nz); });
}
