!> Builds the C interface's problem for the length of one create call.
module axipoisson_problems
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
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
   end type

contains

   !> Sets status. Call close_problem afterwards whatever it is. The problem points to electrodes.
   subroutine open_problem(problem, status, grid, boundaries, screening, source_scale, electrodes)
      type(c_problem), intent(out) :: problem
      integer(c_int), intent(out) :: status
      type(axipoisson_grid), intent(in) :: grid
      type(axipoisson_boundaries), intent(in), optional :: boundaries
      real(c_double), intent(in), optional :: screening, source_scale
      type(axipoisson_electrode), intent(in), optional, target :: electrodes(:)
      type(c_ptr), pointer :: handles(:)
      integer :: index

      problem%struct_size = c_sizeof(problem)
      call to_c_grid(grid, problem%grid, status)
      if (present(boundaries)) problem%boundaries = boundaries
      if (present(screening)) problem%screening = screening
      if (present(source_scale)) problem%source_scale = source_scale
      if (present(electrodes)) problem%electrode_count = size(electrodes)
      if (problem%electrode_count == 0) return

      allocate (handles(size(electrodes)))
      problem%electrodes = c_loc(handles)
      do index = 1, size(electrodes)
         handles(index) = c_null_ptr
         if (status == axipoisson_ok) call to_c_electrode(electrodes(index), handles(index), status)
      end do
   end subroutine

   subroutine close_problem(problem)
      type(c_problem), intent(in) :: problem
      type(c_ptr), pointer :: handles(:)
      integer :: index

      call c_grid_destroy(problem%grid)
      if (problem%electrode_count == 0) return
      call c_f_pointer(problem%electrodes, handles, [problem%electrode_count])
      do index = 1, size(handles)
         call c_electrode_destroy(handles(index))
      end do
      deallocate (handles)
   end subroutine

end module
