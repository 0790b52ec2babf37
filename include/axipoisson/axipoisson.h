/* The whole C interface of the serial library, valid as C99 and as C++.
 *
 * Names and meanings are those of the C++ headers. Indices start at 0. A function that can fail
 * returns a status, and no exception leaves it. */
#ifndef AXIPOISSON_AXIPOISSON_H
#define AXIPOISSON_AXIPOISSON_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming, cppcoreguidelines-*): this is C. */

#include <axipoisson/export.h>

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AXIPOISSON_EPSILON_0 8.8541878128e-12        /* F/m */
#define AXIPOISSON_ELEMENTARY_CHARGE 1.602176634e-19 /* C */
#define AXIPOISSON_TORR (101325.0 / 760.0)           /* Pa */

#define AXIPOISSON_MAX_CELLS_PER_DIRECTION 16777216
#define AXIPOISSON_MAX_AZIMUTHAL_MODE 1e6
#define AXIPOISSON_MAX_STEPS_TO_THE_AXIS 1048576
#define AXIPOISSON_MAX_ELECTRODES 256
#define AXIPOISSON_MAX_SURFACE_POINTS 16384
#define AXIPOISSON_MAX_DIELECTRICS 256
#define AXIPOISSON_MAX_PERMITTIVITY 1e9
#define AXIPOISSON_MAX_ANGLES 65536

/* The version of the linked library, as "major.minor.patch". */
AXIPOISSON_API const char* axipoisson_version(void);

/* ---- Errors ---- */

typedef enum axipoisson_status {
    AXIPOISSON_OK = 0,
    AXIPOISSON_BAD_ARGUMENT = 1,
    AXIPOISSON_OUT_OF_MEMORY = 2,
    AXIPOISSON_FAILURE = 3 /* Anything else. */
} axipoisson_status;

/* The message of this thread's last failure, or "". The next failure overwrites it. */
AXIPOISSON_API const char* axipoisson_last_error(void);

/* Lets a library built on this one report its failures the same way. The text is copied. */
AXIPOISSON_API void axipoisson_set_last_error(const char* message);

/* ---- Arrays ---- */

/* Element (i, j) = (r, z) is data[i * stride_r + j * stride_z]. Strides may be negative. */
typedef struct axipoisson_view {
    double* data;
    ptrdiff_t nr, nz, stride_r, stride_z;
} axipoisson_view;

typedef struct axipoisson_const_view {
    const double* data;
    ptrdiff_t nr, nz, stride_r, stride_z;
} axipoisson_const_view;

/* Views in the default layout, that of double data[nr][nz]. */
AXIPOISSON_API axipoisson_view axipoisson_make_view(double* data, ptrdiff_t nr, ptrdiff_t nz);
AXIPOISSON_API axipoisson_const_view axipoisson_make_const_view(const double* data, ptrdiff_t nr,
                                                                ptrdiff_t nz);

/* ---- Grids ----
 * Here and below, a function that makes a handle stores it through its last argument, or NULL on
 * failure, and a destroy function accepts NULL. */

typedef struct axipoisson_grid axipoisson_grid;

typedef struct axipoisson_stretching {
    double dr;             /* The width of the uniform cells. */
    double uniform_radius; /* Uniform cells cover at least this radius. */
    double growth;         /* The largest ratio of a cell's width to the one before. */
    double radius;         /* The outer face. */
} axipoisson_stretching;

typedef struct axipoisson_grading {
    double dz;                       /* The height of the uniform cells. */
    double uniform_from, uniform_to; /* Uniform cells cover at least this stretch. */
    double growth;                   /* The largest ratio of a cell's height to the one before. */
    double z_from, z_to;             /* The bottom face and the top one. */
} axipoisson_grading;

AXIPOISSON_API axipoisson_status axipoisson_grid_uniform(ptrdiff_t nr, ptrdiff_t nz, double radius,
                                                         double length, axipoisson_grid** grid);
AXIPOISSON_API axipoisson_status axipoisson_grid_from_faces(const double* radial_faces,
                                                            ptrdiff_t face_count, ptrdiff_t nz,
                                                            double length, axipoisson_grid** grid);
AXIPOISSON_API axipoisson_status axipoisson_grid_stretched(axipoisson_stretching stretching,
                                                           ptrdiff_t nz, double length,
                                                           axipoisson_grid** grid);

/* Cells with any spacing along both directions, and any first z. */
AXIPOISSON_API axipoisson_status axipoisson_grid_from_faces_rz(const double* radial_faces,
                                                               ptrdiff_t radial_count,
                                                               const double* axial_faces,
                                                               ptrdiff_t axial_count,
                                                               axipoisson_grid** grid);

/* Values sit on these points, those on the sides included. */
AXIPOISSON_API axipoisson_status axipoisson_grid_from_nodes(const double* radial_nodes,
                                                            ptrdiff_t radial_count,
                                                            const double* axial_nodes,
                                                            ptrdiff_t axial_count,
                                                            axipoisson_grid** grid);

/* Cells that are stretched along r, and graded towards both ends along z. */
AXIPOISSON_API axipoisson_status axipoisson_grid_graded(axipoisson_stretching stretching,
                                                        axipoisson_grading grading,
                                                        axipoisson_grid** grid);
AXIPOISSON_API void axipoisson_grid_destroy(axipoisson_grid* grid);

/* For a null grid or an index out of range, these leave a message and give 0 or NaN. */
AXIPOISSON_API ptrdiff_t axipoisson_grid_nr(const axipoisson_grid* grid);
AXIPOISSON_API ptrdiff_t axipoisson_grid_nz(const axipoisson_grid* grid);
AXIPOISSON_API ptrdiff_t axipoisson_grid_size(const axipoisson_grid* grid);
AXIPOISSON_API double axipoisson_grid_radius(const axipoisson_grid* grid);
AXIPOISSON_API double axipoisson_grid_length(const axipoisson_grid* grid);
AXIPOISSON_API double axipoisson_grid_dr(const axipoisson_grid* grid, ptrdiff_t i);
AXIPOISSON_API double axipoisson_grid_r(const axipoisson_grid* grid, ptrdiff_t i);
AXIPOISSON_API double axipoisson_grid_z(const axipoisson_grid* grid, ptrdiff_t j);
AXIPOISSON_API double axipoisson_grid_r_face(const axipoisson_grid* grid, ptrdiff_t i);
AXIPOISSON_API double axipoisson_grid_z_face(const axipoisson_grid* grid, ptrdiff_t j);
AXIPOISSON_API double axipoisson_grid_cell_height(const axipoisson_grid* grid, ptrdiff_t j);
AXIPOISSON_API double axipoisson_grid_cell_volume(const axipoisson_grid* grid, ptrdiff_t i,
                                                  ptrdiff_t j);
AXIPOISSON_API int axipoisson_grid_on_nodes(const axipoisson_grid* grid);
AXIPOISSON_API int axipoisson_grid_is_uniform_along_z(const axipoisson_grid* grid);
AXIPOISSON_API int axipoisson_grid_has_equal_heights(const axipoisson_grid* grid);

/* The height of every cell, and the volume of each in row i. Without equal heights they too leave a
 * message and give NaN. */
AXIPOISSON_API double axipoisson_grid_dz(const axipoisson_grid* grid);
AXIPOISSON_API double axipoisson_grid_volume(const axipoisson_grid* grid, ptrdiff_t i);

/* The smallest size >= nz that transforms quickly. */
AXIPOISSON_API axipoisson_status axipoisson_fast_size(ptrdiff_t nz, ptrdiff_t* size);

/* The same for a number of nodes. */
AXIPOISSON_API axipoisson_status axipoisson_fast_node_count(ptrdiff_t nz, ptrdiff_t* count);

/* ---- Electrodes ---- */

typedef struct axipoisson_electrode axipoisson_electrode;

/* Negative inside the metal. It must return (no longjmp); NaN makes the solver's creation fail. */
typedef double (*axipoisson_level_set)(double r, double z, void* context);

AXIPOISSON_API axipoisson_status axipoisson_electrode_sphere(double z, double radius,
                                                             axipoisson_electrode** electrode);
AXIPOISSON_API axipoisson_status axipoisson_electrode_rod(double z_from, double z_to, double radius,
                                                          axipoisson_electrode** electrode);

/* A solver calls the function only while it is being created, and on the calling thread. */
AXIPOISSON_API axipoisson_status axipoisson_electrode_from_level_set(
    axipoisson_level_set function, void* context, axipoisson_electrode** electrode);

/* A polygon of `count` points in the (r, z) plane, turned about the axis. */
AXIPOISSON_API axipoisson_status axipoisson_electrode_from_outline(
    const double* r, const double* z, ptrdiff_t count, axipoisson_electrode** electrode);

/* A new electrode of the same shape, connected to nothing. Its value in a solve is its flux. */
AXIPOISSON_API axipoisson_status axipoisson_electrode_floating(const axipoisson_electrode* shape,
                                                               axipoisson_electrode** electrode);
AXIPOISSON_API int axipoisson_electrode_is_floating(const axipoisson_electrode* electrode);

/* NaN for a null electrode. */
AXIPOISSON_API double axipoisson_electrode_level_set(const axipoisson_electrode* electrode,
                                                     double r, double z);
AXIPOISSON_API void axipoisson_electrode_destroy(axipoisson_electrode* electrode);

/* ---- Dielectrics ---- */

typedef struct axipoisson_dielectric axipoisson_dielectric;

/* All r between two heights, and all z between two radii. A limit may be infinite. */
AXIPOISSON_API axipoisson_status axipoisson_dielectric_layer(double z_from, double z_to,
                                                             double permittivity,
                                                             axipoisson_dielectric** dielectric);
AXIPOISSON_API axipoisson_status axipoisson_dielectric_tube(double r_from, double r_to,
                                                            double permittivity,
                                                            axipoisson_dielectric** dielectric);

/* Bounded ones, with the shapes of electrodes. */
AXIPOISSON_API axipoisson_status axipoisson_dielectric_sphere(double z, double radius,
                                                              double permittivity,
                                                              axipoisson_dielectric** dielectric);
AXIPOISSON_API axipoisson_status
axipoisson_dielectric_from_outline(const double* r, const double* z, ptrdiff_t count,
                                   double permittivity, axipoisson_dielectric** dielectric);
AXIPOISSON_API axipoisson_status
axipoisson_dielectric_from_level_set(axipoisson_level_set function, void* context,
                                     double permittivity, axipoisson_dielectric** dielectric);

/* NaN for a null dielectric. */
AXIPOISSON_API double axipoisson_dielectric_permittivity(const axipoisson_dielectric* dielectric);
AXIPOISSON_API double axipoisson_dielectric_level_set(const axipoisson_dielectric* dielectric,
                                                      double r, double z);
AXIPOISSON_API void axipoisson_dielectric_destroy(axipoisson_dielectric* dielectric);

/* ---- Problems and options ----
 * A struct that starts with `struct_size` may gain members at its end. Start each from its INIT
 * macro: a later library then gives its defaults to the members that your program does not know. */

enum axipoisson_boundary {
    AXIPOISSON_DIRICHLET = 0,
    AXIPOISSON_NEUMANN = 1,
    AXIPOISSON_PERIODIC = 2,
    AXIPOISSON_FREE = 3
};

typedef struct axipoisson_boundaries {
    int inner, outer, bottom, top; /* enum axipoisson_boundary */
} axipoisson_boundaries;

#define AXIPOISSON_BOUNDARIES_INIT                                                                 \
    { AXIPOISSON_NEUMANN, AXIPOISSON_FREE, AXIPOISSON_DIRICHLET, AXIPOISSON_DIRICHLET }

/* laplacian(phi) - screening^2 phi = source_scale f. What is made from a problem copies what it
 * needs, so the grid and the bodies may be destroyed straight afterwards. */
typedef struct axipoisson_problem {
    size_t struct_size;
    const axipoisson_grid* grid;
    axipoisson_boundaries boundaries;
    double screening;
    double source_scale;
    axipoisson_electrode* const* electrodes;
    ptrdiff_t electrode_count;
    double azimuthal_mode; /* m, which adds -m^2 phi / r^2. */
    ptrdiff_t order;       /* Of accuracy: 2 or 4. Zero stands for 2. */
    axipoisson_dielectric* const* dielectrics;
    ptrdiff_t dielectric_count;
} axipoisson_problem;

#define AXIPOISSON_PROBLEM_INIT                                                                    \
    {                                                                                              \
        sizeof(axipoisson_problem), NULL, AXIPOISSON_BOUNDARIES_INIT, 0.0, 1.0, NULL, 0, 0.0, 2,   \
            NULL, 0                                                                                \
    }

enum axipoisson_planning { AXIPOISSON_PLANNING_ESTIMATE = 0, AXIPOISSON_PLANNING_MEASURE = 1 };

enum axipoisson_radial_solver {
    AXIPOISSON_RADIAL_SOLVER_VECTORIZED = 0,
    AXIPOISSON_RADIAL_SOLVER_LAPACK = 1
};

enum axipoisson_closure { AXIPOISSON_CLOSURE_EXACT = 0, AXIPOISSON_CLOSURE_BESSEL = 1 };

enum axipoisson_instruction_set {
    AXIPOISSON_INSTRUCTION_SET_AUTOMATIC = 0,
    AXIPOISSON_INSTRUCTION_SET_BASELINE = 1,
    AXIPOISSON_INSTRUCTION_SET_AVX2 = 2,
    AXIPOISSON_INSTRUCTION_SET_AVX512 = 3
};

/* Whether this build and this processor can run a set, and the set that AUTOMATIC stands for. */
AXIPOISSON_API int axipoisson_is_available(int instruction_set);
AXIPOISSON_API int axipoisson_best_instruction_set(void);

typedef struct axipoisson_options {
    size_t struct_size;
    int threads;
    int planning;        /* enum axipoisson_planning */
    int radial_solver;   /* enum axipoisson_radial_solver */
    int closure;         /* enum axipoisson_closure */
    int instruction_set; /* enum axipoisson_instruction_set */
    int reserved;        /* Zero. It fills the padding, so that a new member changes the size. */
} axipoisson_options;

#define AXIPOISSON_OPTIONS_INIT                                                                    \
    { sizeof(axipoisson_options), 1, 0, 0, 0, 0, 0 }

/* ---- Solving ----
 * Null options or boundary values stand for the defaults, and a null report is not filled. */

/* Data on one side: `value` if `values` is NULL, else one of `count` values for each face. */
typedef struct axipoisson_profile {
    double value;
    const double* values;
    ptrdiff_t count;
} axipoisson_profile;

typedef struct axipoisson_boundary_values {
    size_t struct_size;
    axipoisson_profile inner, outer, bottom, top;
    const double*
        electrodes; /* Each one's potential, or its flux if it floats; with none, all zero. */
    ptrdiff_t electrode_count;
    double applied_field;              /* The uniform E_z in vacuum far away. */
    axipoisson_profile surface_charge; /* One number, or one for each point of the interface. */
} axipoisson_boundary_values;

#define AXIPOISSON_BOUNDARY_VALUES_INIT                                                            \
    {                                                                                              \
        sizeof(axipoisson_boundary_values), {0.0, NULL, 0}, {0.0, NULL, 0}, {0.0, NULL, 0},        \
            {0.0, NULL, 0}, NULL, 0, 0.0, {                                                        \
            0.0, NULL, 0                                                                           \
        }                                                                                          \
    }

typedef struct axipoisson_report {
    size_t struct_size;
    double source_offset; /* Taken off source_scale f to make a singular problem solvable. */
    ptrdiff_t electrode_count;
    double electrode_fluxes[AXIPOISSON_MAX_ELECTRODES];     /* Each one's charge over epsilon_0. */
    double electrode_potentials[AXIPOISSON_MAX_ELECTRODES]; /* Given, or found if it floats. */
} axipoisson_report;

/* clang-format off */
#define AXIPOISSON_REPORT_INIT { sizeof(axipoisson_report), 0.0, 0, {0.0}, {0.0} }
/* clang-format on */

typedef struct axipoisson_solver axipoisson_solver;

AXIPOISSON_API axipoisson_status axipoisson_solver_create(const axipoisson_problem* problem,
                                                          const axipoisson_options* options,
                                                          axipoisson_solver** solver);

/* f and phi are nr x nz. They must be the very same view, or share no element. */
AXIPOISSON_API axipoisson_status axipoisson_solver_solve(axipoisson_solver* solver,
                                                         axipoisson_const_view f,
                                                         axipoisson_view phi,
                                                         const axipoisson_boundary_values* values,
                                                         axipoisson_report* report);

/* Also gives E = -grad phi on the faces: er is (nr + 1) x nz, and ez is nr x (nz + 1). */
AXIPOISSON_API axipoisson_status axipoisson_solver_solve_field(
    axipoisson_solver* solver, axipoisson_const_view f, axipoisson_view phi, axipoisson_view er,
    axipoisson_view ez, const axipoisson_boundary_values* values, axipoisson_report* report);

/* Points on the surfaces of bodies. The solver owns the arrays, which hold `count` values each. */
typedef struct axipoisson_surface {
    ptrdiff_t count;
    const double *r, *z;
    const double *normal_r, *normal_z; /* The unit normal, which points out of the body. */
    const double* area;                /* Of the whole ring that the point stands for. */
    const ptrdiff_t* body;             /* The body's index in the problem's list. */
} axipoisson_surface;

/* The points on the electrodes, and on the dielectrics. */
AXIPOISSON_API axipoisson_status axipoisson_solver_surface(const axipoisson_solver* solver,
                                                           axipoisson_surface* points);
AXIPOISSON_API axipoisson_status axipoisson_solver_interface(const axipoisson_solver* solver,
                                                             axipoisson_surface* points);

/* Copy E.n just outside those points, of which there are `count`. The last solve must have given a
 * field. */
AXIPOISSON_API axipoisson_status axipoisson_solver_surface_field(const axipoisson_solver* solver,
                                                                 double* field, ptrdiff_t count);
AXIPOISSON_API axipoisson_status axipoisson_solver_interface_field(const axipoisson_solver* solver,
                                                                   double* field, ptrdiff_t count);

/* The solver owns this grid, as do the kinds of object below. */
AXIPOISSON_API const axipoisson_grid* axipoisson_solver_grid(const axipoisson_solver* solver);
AXIPOISSON_API void axipoisson_solver_destroy(axipoisson_solver* solver);

/* ---- Three dimensions ---- */

/* Element (k, i, j) = (theta, r, z) is data[k * stride_theta + i * stride_r + j * stride_z]. */
typedef struct axipoisson_view3d {
    double* data;
    ptrdiff_t n_theta, nr, nz, stride_theta, stride_r, stride_z;
} axipoisson_view3d;

typedef struct axipoisson_const_view3d {
    const double* data;
    ptrdiff_t n_theta, nr, nz, stride_theta, stride_r, stride_z;
} axipoisson_const_view3d;

/* Views in the default layout, that of double data[n_theta][nr][nz]. */
AXIPOISSON_API axipoisson_view3d axipoisson_make_view3d(double* data, ptrdiff_t n_theta,
                                                        ptrdiff_t nr, ptrdiff_t nz);
AXIPOISSON_API axipoisson_const_view3d axipoisson_make_const_view3d(const double* data,
                                                                    ptrdiff_t n_theta, ptrdiff_t nr,
                                                                    ptrdiff_t nz);

enum axipoisson_azimuthal {
    AXIPOISSON_AZIMUTHAL_SPECTRAL = 0,
    AXIPOISSON_AZIMUTHAL_DIFFERENCES = 1
};

/* Data that vary with the angle, in views with a row for each angle. A view that is not left all
 * zero takes the place of the profile of the same name. */
typedef struct axipoisson_angular_values {
    size_t struct_size;
    axipoisson_const_view inner, outer, bottom, top, surface_charge;
} axipoisson_angular_values;

#define AXIPOISSON_ANGULAR_VALUES_INIT                                                             \
    {                                                                                              \
        sizeof(axipoisson_angular_values), {NULL, 0, 0, 0, 0}, {NULL, 0, 0, 0, 0},                 \
            {NULL, 0, 0, 0, 0}, {NULL, 0, 0, 0, 0}, {                                              \
            NULL, 0, 0, 0, 0                                                                       \
        }                                                                                          \
    }

typedef struct axipoisson_solver3d axipoisson_solver3d;

/* The angles are 2 pi k / n_theta, and `azimuthal` is of enum axipoisson_azimuthal. */
AXIPOISSON_API axipoisson_status axipoisson_solver3d_create(const axipoisson_problem* problem,
                                                            ptrdiff_t n_theta, int azimuthal,
                                                            const axipoisson_options* options,
                                                            axipoisson_solver3d** solver);

/* f and phi are n_theta x nr x nz. `values`, `angular` and `report` may each be null. */
AXIPOISSON_API axipoisson_status axipoisson_solver3d_solve(axipoisson_solver3d* solver,
                                                           axipoisson_const_view3d f,
                                                           axipoisson_view3d phi,
                                                           const axipoisson_boundary_values* values,
                                                           const axipoisson_angular_values* angular,
                                                           axipoisson_report* report);

/* At each angle er and ez are as for a solver of two dimensions, and etheta has the shape of phi.
 */
AXIPOISSON_API axipoisson_status axipoisson_solver3d_solve_field(
    axipoisson_solver3d* solver, axipoisson_const_view3d f, axipoisson_view3d phi,
    axipoisson_view3d er, axipoisson_view3d ez, axipoisson_view3d etheta,
    const axipoisson_boundary_values* values, const axipoisson_angular_values* angular,
    axipoisson_report* report);

AXIPOISSON_API axipoisson_status axipoisson_solver3d_surface(const axipoisson_solver3d* solver,
                                                             axipoisson_surface* points);
AXIPOISSON_API axipoisson_status axipoisson_solver3d_interface(const axipoisson_solver3d* solver,
                                                               axipoisson_surface* points);

/* The view has a row for each angle, and a column for each point. */
AXIPOISSON_API axipoisson_status
axipoisson_solver3d_surface_field(const axipoisson_solver3d* solver, axipoisson_view field);
AXIPOISSON_API axipoisson_status
axipoisson_solver3d_interface_field(const axipoisson_solver3d* solver, axipoisson_view field);

AXIPOISSON_API ptrdiff_t axipoisson_solver3d_n_theta(const axipoisson_solver3d* solver);
AXIPOISSON_API const axipoisson_grid* axipoisson_solver3d_grid(const axipoisson_solver3d* solver);
AXIPOISSON_API void axipoisson_solver3d_destroy(axipoisson_solver3d* solver);

/* ---- Photoionization ---- */

typedef struct axipoisson_photoionization axipoisson_photoionization;

/* One term S of a Helmholtz model: laplacian(S) - screening^2 S = -coefficient I. */
typedef struct axipoisson_photoionization_term {
    double screening;   /* 1/m */
    double coefficient; /* 1/m^2 */
} axipoisson_photoionization_term;

/* The fits of Bourdon et al. (2007) for air, at a partial pressure of oxygen in Pa. */
AXIPOISSON_API axipoisson_status
axipoisson_bourdon_two_term(double oxygen_pressure, axipoisson_photoionization_term terms[2]);
AXIPOISSON_API axipoisson_status
axipoisson_bourdon_three_term(double oxygen_pressure, axipoisson_photoionization_term terms[3]);

/* Null boundaries stand for the defaults. */
AXIPOISSON_API axipoisson_status axipoisson_photoionization_create(
    const axipoisson_grid* grid, const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options,
    axipoisson_photoionization** photoionization);

/* The same with an order of accuracy, 2 or 4. */
AXIPOISSON_API axipoisson_status axipoisson_photoionization_create_with_order(
    const axipoisson_grid* grid, const axipoisson_photoionization_term* terms, ptrdiff_t term_count,
    const axipoisson_boundaries* boundaries, const axipoisson_options* options, int order,
    axipoisson_photoionization** photoionization);

/* From the emission I to the sum of the terms. Both are nr x nz, and may be the same array. */
AXIPOISSON_API axipoisson_status
axipoisson_photoionization_solve(axipoisson_photoionization* photoionization,
                                 axipoisson_const_view emission, axipoisson_view rate);

AXIPOISSON_API const axipoisson_grid*
axipoisson_photoionization_grid(const axipoisson_photoionization* photoionization);
AXIPOISSON_API void axipoisson_photoionization_destroy(axipoisson_photoionization* photoionization);

/* ---- The boundary step alone ----
 * A call's two arrays hold `count` = nz values each, and may be the same. */

typedef struct axipoisson_free_boundary axipoisson_free_boundary;

AXIPOISSON_API axipoisson_status axipoisson_free_boundary_create(const axipoisson_problem* problem,
                                                                 const axipoisson_options* options,
                                                                 axipoisson_free_boundary** step);

/* From dphi/dr on the wall of the host's grounded solution to the wall values of its next solve. */
AXIPOISSON_API axipoisson_status axipoisson_free_boundary_wall_values(
    axipoisson_free_boundary* step, const double* wall_derivative, double* wall, ptrdiff_t count,
    const axipoisson_boundary_values* values);

/* From the potential in the last row of cells to that in the ghost cells past the free side. */
AXIPOISSON_API axipoisson_status axipoisson_free_boundary_ghost_values(
    axipoisson_free_boundary* step, const double* last_row, double* ghost, ptrdiff_t count,
    const axipoisson_boundary_values* values);

AXIPOISSON_API const axipoisson_grid*
axipoisson_free_boundary_grid(const axipoisson_free_boundary* step);
AXIPOISSON_API void axipoisson_free_boundary_destroy(axipoisson_free_boundary* step);

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*, readability-identifier-naming, cppcoreguidelines-*) */

#endif
