!> The whole Fortran interface of the serial library. Every name starts with axipoisson_.
module axipoisson
   use axipoisson_arrays
   use axipoisson_electrodes
   use axipoisson_errors
   use axipoisson_free_boundaries
   use axipoisson_grids
   use axipoisson_photoionizations
   use axipoisson_settings
   use axipoisson_solvers
   implicit none

   private :: c_index, c_view, c_boundary_values, c_report, c_options, boundary_values
   private :: to_view, to_field_views, to_values, to_c_options
   private :: to_c_electrode, c_electrode_destroy, to_c_grid, from_c_grid, c_grid_destroy
   private :: conclude, refuse, from_c_string
end module
