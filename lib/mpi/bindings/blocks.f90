!> The cells that one rank holds.
module axipoisson_mpi_blocks
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
   use axipoisson_errors
   use axipoisson_grids
   implicit none
   private
   public :: axipoisson_mpi_r_slab, axipoisson_mpi_z_slab, to_c_block

   !> nr x nz cells from cell (first_r, first_z) of the whole grid, whose first cell is (1, 1).
   type, public :: axipoisson_mpi_block
      integer :: first_r = 1, first_z = 1, nr = 0, nz = 0
   end type

   type, bind(c), public :: c_block
      integer(c_index) :: first_r = 0, first_z = 0, nr = 0, nz = 0
   end type

   abstract interface
      integer(c_int) function cut(grid, part, parts, block) bind(c)
         import
         type(c_ptr), value :: grid
         integer(c_int), value :: part, parts
         type(c_block), intent(inout) :: block
      end function
   end interface

   procedure(cut), bind(c, name="axipoisson_mpi_r_slab") :: c_r_slab
   procedure(cut), bind(c, name="axipoisson_mpi_z_slab") :: c_z_slab

contains

   !> Slab number part of parts nearly equal ones. Like a rank, part counts from 0.
   type(axipoisson_mpi_block) function axipoisson_mpi_r_slab(grid, part, parts, stat, errmsg)
      type(axipoisson_grid), intent(in) :: grid
      integer, intent(in) :: part, parts
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg

      axipoisson_mpi_r_slab = slab(c_r_slab, grid, part, parts, stat, errmsg)
   end function

   type(axipoisson_mpi_block) function axipoisson_mpi_z_slab(grid, part, parts, stat, errmsg)
      type(axipoisson_grid), intent(in) :: grid
      integer, intent(in) :: part, parts
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg

      axipoisson_mpi_z_slab = slab(c_z_slab, grid, part, parts, stat, errmsg)
   end function

   type(axipoisson_mpi_block) function slab(c_cut, grid, part, parts, stat, errmsg)
      procedure(cut) :: c_cut
      type(axipoisson_grid), intent(in) :: grid
      integer, intent(in) :: part, parts
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(c_block) :: block
      type(c_ptr) :: cells
      integer(c_int) :: status

      call to_c_grid(grid, cells, status)
      if (status == axipoisson_ok) status = c_cut(cells, part, parts, block)
      call c_grid_destroy(cells)
      slab = axipoisson_mpi_block(int(block%first_r) + 1, int(block%first_z) + 1, &
                                  int(block%nr), int(block%nz))
      call conclude(status, stat, errmsg)
   end function

   type(c_block) function to_c_block(block)
      type(axipoisson_mpi_block), intent(in) :: block

      to_c_block = c_block(block%first_r - 1_c_index, block%first_z - 1_c_index, block%nr, block%nz)
   end function

end module
