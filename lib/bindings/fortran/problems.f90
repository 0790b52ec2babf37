!> Builds the C interface's problem for the length of one create call.
module axipoisson_problems
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
   use axipoisson_dielectrics
   use axipoisson_electrodes
   use axipoisson_errors
   use axipoisson_grids
   use axipoisson_settings
   implicit none
   private
   public :: open_problem, close_problem

   type, bind(c), public :: c_problem
      integer(c_size_t) :: struct_size = 0
      type(c_ptr) :: grid = c_null_ptr
      type(axipoisson_boundaries) :: boundaries
      real(c_double) :: screening = 0, source_scale = 1
      type(c_ptr) :: electrodes = c_null_ptr
      integer(c_index) :: electrode_count = 0
      real(c_double) :: azimuthal_mode = 0
      integer(c_index) :: order = 2
      type(c_ptr) :: dielectrics = c_null_ptr
      integer(c_index) :: dielectric_count = 0
   end type

contains

   !> Sets status. Call close_problem afterwards whatever it is. The problem points to the bodies.
   subroutine open_problem(problem, status, grid, boundaries, screening, source_scale, electrodes, &
                           azimuthal_mode, dielectrics, order)
      type(c_problem), intent(out) :: problem
      integer(c_int), intent(out) :: status
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      real(c_double), intent(in), optional :: screening, source_scale, azimuthal_mode
      type(axipoisson_dielectric), intent(in), optional, target :: dielectrics(:)
      integer, intent(in), optional :: order
      type(axipoisson_electrode), intent(in), optional, target :: electrodes(:)
      type(c_ptr), pointer :: handles(:)
      integer :: index

      problem%struct_size = c_sizeof(problem)
      call to_c_grid(grid, problem%grid, status)
      if (present(boundaries)) problem%boundaries = boundaries
      if (present(screening)) problem%screening = screening
      if (present(source_scale)) problem%source_scale = source_scale
      if (present(azimuthal_mode)) problem%azimuthal_mode = azimuthal_mode
      if (present(order)) problem%order = order
      if (present(electrodes)) problem%electrode_count = size(electrodes)
      if (present(dielectrics)) problem%dielectric_count = size(dielectrics)

      call make_list(problem%electrode_count, problem%electrodes)
      do index = 1, int(problem%electrode_count)
         if (status == axipoisson_ok) call to_c_electrode(electrodes(index), handles(index), status)
      end do
      call make_list(problem%dielectric_count, problem%dielectrics)
      do index = 1, int(problem%dielectric_count)
         if (status == axipoisson_ok) call to_c_dielectric(dielectrics(index), handles(index), status)
      end do
   contains
      subroutine make_list(count, address)
         integer(c_index), intent(in) :: count
         type(c_ptr), intent(inout) :: address

         if (count == 0) return
         allocate (handles(count))
         handles = c_null_ptr
         address = c_loc(handles)
      end subroutine
   end subroutine

   subroutine close_problem(problem)
      type(c_problem), intent(in) :: problem

      call c_grid_destroy(problem%grid)
      call free_list(problem%electrode_count, problem%electrodes, c_electrode_destroy)
      call free_list(problem%dielectric_count, problem%dielectrics, c_dielectric_destroy)
   end subroutine

   subroutine free_list(count, address, destroy)
      integer(c_index), intent(in) :: count
      type(c_ptr), intent(in) :: address
      procedure(c_electrode_destroy) :: destroy
      type(c_ptr), pointer :: handles(:)
      integer :: index

      if (count == 0) return
      call c_f_pointer(address, handles, [count])
      do index = 1, size(handles)
         call destroy(handles(index))
      end do
      deallocate (handles)
   end subroutine

end module
