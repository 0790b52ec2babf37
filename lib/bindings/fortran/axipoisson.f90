!> The whole Fortran interface of the serial library. Every name starts with axipoisson_.
module axipoisson
   use axipoisson_arrays
   use axipoisson_dielectrics
   use axipoisson_electrodes
   use axipoisson_errors
   use axipoisson_free_boundaries
   use axipoisson_grids
   use axipoisson_photoionizations
   use axipoisson_settings
   use axipoisson_solvers
   use axipoisson_solvers3d
   use axipoisson_surfaces, only: axipoisson_surface
   implicit none

   private :: c_index, c_view, c_boundary_values, c_report, c_options, boundary_values
   private :: to_view, to_field_views, to_values, to_c_options
   private :: to_c_electrode, c_electrode_destroy, to_c_grid, from_c_grid, c_grid_destroy
   private :: to_c_dielectric, c_dielectric_destroy, c_profile, packed, to_profile, stride_between
   private :: conclude, refuse, from_c_string
end module
