!> Grids. They are plain values that hold no handle, so they may be copied freely.
module axipoisson_grids
   use, intrinsic :: iso_c_binding
   use axipoisson_arrays, only: c_index
   use axipoisson_errors
   implicit none
   private
   public :: axipoisson_grid_uniform, axipoisson_grid_from_faces, axipoisson_grid_stretched
   public :: axipoisson_grid_from_nodes, axipoisson_grid_graded, axipoisson_fast_node_count
   public :: axipoisson_fast_size, to_c_grid, from_c_grid, c_grid_destroy

   integer, parameter, public :: axipoisson_max_cells_per_direction = 2**24
   integer, parameter, public :: axipoisson_max_steps_to_the_axis = 2**20
   real(c_double), parameter, public :: axipoisson_max_azimuthal_mode = 1e6_c_double

   !> Point i lies between r_faces(i) and r_faces(i + 1), and likewise along z. Read only.
   !> Without has_equal_heights, dz is NaN and volumes is not allocated.
   type, public :: axipoisson_grid
      integer :: nr = 0, nz = 0
      real(c_double) :: radius = 0, length = 0, dz = 0
      real(c_double), allocatable :: r(:), z(:), r_faces(:), z_faces(:), dr(:)
      real(c_double), allocatable :: volumes(:) !< Of a cell in each row: the whole ring.
      real(c_double), allocatable :: cell_heights(:) !< The distances between axial faces.
      logical :: on_nodes = .false., is_uniform_along_z = .true., has_equal_heights = .true.
   contains
      procedure :: cell_volumes
   end type

   !> Takes radial faces with nz and length, or radial and axial faces.
   interface axipoisson_grid_from_faces
      module procedure axipoisson_grid_from_faces, from_faces_rz
   end interface

   type, bind(c) :: c_grading
      real(c_double) :: dz, uniform_from, uniform_to, growth, z_from, z_to
   end type

   type, bind(c) :: c_stretching
      real(c_double) :: dr, uniform_radius, growth, radius
   end type

   abstract interface
      integer(c_index) function grid_count(grid) bind(c)
         import
         type(c_ptr), value :: grid
      end function

      real(c_double) function grid_entry(grid, index) bind(c)
         import
         type(c_ptr), value :: grid
         integer(c_index), value :: index
      end function

      integer(c_int) function grid_question(grid) bind(c)
         import
         type(c_ptr), value :: grid
      end function
   end interface

   procedure(grid_question), bind(c, name="axipoisson_grid_on_nodes") :: c_on_nodes
   procedure(grid_question), bind(c, name="axipoisson_grid_is_uniform_along_z") :: c_is_uniform
   procedure(grid_entry), bind(c, name="axipoisson_grid_cell_height") :: c_cell_height
   procedure(grid_count), bind(c, name="axipoisson_grid_nr") :: c_nr
   procedure(grid_count), bind(c, name="axipoisson_grid_nz") :: c_nz
   procedure(grid_entry), bind(c, name="axipoisson_grid_r") :: c_r
   procedure(grid_entry), bind(c, name="axipoisson_grid_z") :: c_z
   procedure(grid_entry), bind(c, name="axipoisson_grid_r_face") :: c_r_face
   procedure(grid_entry), bind(c, name="axipoisson_grid_z_face") :: c_z_face
   procedure(grid_entry), bind(c, name="axipoisson_grid_volume") :: c_volume

   interface
      integer(c_int) function c_uniform(nr, nz, radius, length, grid) &
         bind(c, name="axipoisson_grid_uniform")
         import
         integer(c_index), value :: nr, nz
         real(c_double), value :: radius, length
         type(c_ptr), intent(out) :: grid
      end function

      integer(c_int) function c_from_faces(faces, face_count, nz, length, grid) &
         bind(c, name="axipoisson_grid_from_faces")
         import
         real(c_double), intent(in) :: faces(*)
         integer(c_index), value :: face_count, nz
         real(c_double), value :: length
         type(c_ptr), intent(out) :: grid
      end function

      ! gfortran 12 forgets `value` when a procedure of an abstract interface is called twice.
      integer(c_int) function c_from_faces_rz(radial, radial_count, axial, axial_count, grid) &
         bind(c, name="axipoisson_grid_from_faces_rz")
         import
         real(c_double), intent(in) :: radial(*), axial(*)
         integer(c_index), value :: radial_count, axial_count
         type(c_ptr), intent(out) :: grid
      end function

      integer(c_int) function c_from_nodes(radial, radial_count, axial, axial_count, grid) &
         bind(c, name="axipoisson_grid_from_nodes")
         import
         real(c_double), intent(in) :: radial(*), axial(*)
         integer(c_index), value :: radial_count, axial_count
         type(c_ptr), intent(out) :: grid
      end function

      integer(c_int) function c_stretched(stretching, nz, length, grid) &
         bind(c, name="axipoisson_grid_stretched")
         import
         type(c_stretching), value :: stretching
         integer(c_index), value :: nz
         real(c_double), value :: length
         type(c_ptr), intent(out) :: grid
      end function

      integer(c_int) function c_graded(stretching, grading, grid) &
         bind(c, name="axipoisson_grid_graded")
         import
         type(c_stretching), value :: stretching
         type(c_grading), value :: grading
         type(c_ptr), intent(out) :: grid
      end function

      integer(c_int) function c_fast_node_count(nz, count) &
         bind(c, name="axipoisson_fast_node_count")
         import
         integer(c_index), value :: nz
         integer(c_index), intent(inout) :: count
      end function

      subroutine c_grid_destroy(grid) bind(c, name="axipoisson_grid_destroy")
         import
         type(c_ptr), value :: grid
      end subroutine

      integer(c_int) function c_fast_size(nz, size) bind(c, name="axipoisson_fast_size")
         import
         integer(c_index), value :: nz
         integer(c_index), intent(inout) :: size
      end function
   end interface

contains

   function axipoisson_grid_uniform(nr, nz, radius, length, stat, errmsg) result(grid)
      integer, intent(in) :: nr, nz
      real(c_double), intent(in) :: radius, length
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_grid) :: grid
      type(c_ptr) :: handle

      call conclude(c_uniform(int(nr, c_index), int(nz, c_index), radius, length, handle), &
                    stat, errmsg)
      call take(handle, grid)
   end function

   !> Faces must increase. A first face above zero makes an annulus.
   function axipoisson_grid_from_faces(radial_faces, nz, length, stat, errmsg) result(grid)
      real(c_double), intent(in) :: radial_faces(:), length
      integer, intent(in) :: nz
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_grid) :: grid
      type(c_ptr) :: handle

      call conclude(c_from_faces(radial_faces, size(radial_faces, kind=c_index), int(nz, c_index), &
                                 length, handle), stat, errmsg)
      call take(handle, grid)
   end function

   !> Cells with any spacing along both directions, and any first z.
   function from_faces_rz(radial_faces, axial_faces, stat, errmsg) result(grid)
      real(c_double), intent(in) :: radial_faces(:), axial_faces(:)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_grid) :: grid
      type(c_ptr) :: handle

      call conclude(c_from_faces_rz(radial_faces, size(radial_faces, kind=c_index), axial_faces, &
                                    size(axial_faces, kind=c_index), handle), stat, errmsg)
      call take(handle, grid)
   end function

   !> Values sit on these points, those on the sides included.
   function axipoisson_grid_from_nodes(radial_nodes, axial_nodes, stat, errmsg) result(grid)
      real(c_double), intent(in) :: radial_nodes(:), axial_nodes(:)
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_grid) :: grid
      type(c_ptr) :: handle

      call conclude(c_from_nodes(radial_nodes, size(radial_nodes, kind=c_index), axial_nodes, &
                                 size(axial_nodes, kind=c_index), handle), stat, errmsg)
      call take(handle, grid)
   end function

   !> Cells of width dr out to uniform_radius, then wider by at most the factor growth each.
   function axipoisson_grid_stretched(dr, uniform_radius, growth, radius, nz, length, &
                                      stat, errmsg) result(grid)
      real(c_double), intent(in) :: dr, uniform_radius, growth, radius, length
      integer, intent(in) :: nz
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_grid) :: grid
      type(c_ptr) :: handle

      call conclude(c_stretched(c_stretching(dr, uniform_radius, growth, radius), &
                                int(nz, c_index), length, handle), stat, errmsg)
      call take(handle, grid)
   end function

   !> Stretched along r. Along z the cells are dz high from uniform_from to uniform_to, and grow
   !> towards both ends by at most axial_growth each, which by default is the radial growth.
   function axipoisson_grid_graded(dr, uniform_radius, radius, dz, uniform_from, uniform_to, &
                                   z_from, z_to, growth, axial_growth, stat, errmsg) result(grid)
      real(c_double), intent(in) :: dr, uniform_radius, radius
      real(c_double), intent(in) :: dz, uniform_from, uniform_to, z_from, z_to, growth
      real(c_double), intent(in), optional :: axial_growth
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      type(axipoisson_grid) :: grid
      type(c_grading) :: grading
      type(c_ptr) :: handle

      grading = c_grading(dz, uniform_from, uniform_to, growth, z_from, z_to)
      if (present(axial_growth)) grading%growth = axial_growth
      call conclude(c_graded(c_stretching(dr, uniform_radius, growth, radius), grading, handle), &
                    stat, errmsg)
      call take(handle, grid)
   end function

   !> The volume that each point owns: the whole ring between its faces.
   pure function cell_volumes(self) result(volumes)
      class(axipoisson_grid), intent(in) :: self
      real(c_double) :: volumes(self%nr, self%nz)
      real(c_double), parameter :: pi = acos(-1.0_c_double)
      integer :: j

      do j = 1, self%nz
         volumes(:, j) = pi*(self%r_faces(:self%nr) + self%r_faces(2:))*self%dr*self%cell_heights(j)
      end do
   end function

   !> The smallest number of nodes >= nz that transforms quickly; 0 on failure.
   integer function axipoisson_fast_node_count(nz, stat, errmsg)
      integer, intent(in) :: nz
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      integer(c_index) :: found

      found = 0
      call conclude(c_fast_node_count(int(nz, c_index), found), stat, errmsg)
      axipoisson_fast_node_count = int(found)
   end function

   !> The smallest size >= nz that transforms quickly; 0 on failure.
   integer function axipoisson_fast_size(nz, stat, errmsg)
      integer, intent(in) :: nz
      integer, intent(out), optional :: stat
      character(*), intent(inout), optional :: errmsg
      integer(c_index) :: found

      found = 0
      call conclude(c_fast_size(int(nz, c_index), found), stat, errmsg)
      axipoisson_fast_size = int(found)
   end function

   !> A new handle, which the caller destroys. It sets status.
   subroutine to_c_grid(grid, handle, status)
      type(axipoisson_grid), intent(in) :: grid
      type(c_ptr), intent(out) :: handle
      integer(c_int), intent(out) :: status

      handle = c_null_ptr
      if (.not. allocated(grid%r_faces)) then
         call refuse("grid is empty; make it with axipoisson_grid_uniform, "// &
                     "axipoisson_grid_from_faces or another of the functions that give one", status)
      else if (grid%on_nodes) then
         status = c_from_nodes(grid%r, size(grid%r, kind=c_index), &
                               grid%z, size(grid%z, kind=c_index), handle)
      else if (grid%has_equal_heights .and. starts_at_zero()) then
         status = c_from_faces(grid%r_faces, size(grid%r_faces, kind=c_index), &
                               int(grid%nz, c_index), grid%length, handle)
      else
         status = c_from_faces_rz(grid%r_faces, size(grid%r_faces, kind=c_index), &
                                  grid%z_faces, size(grid%z_faces, kind=c_index), handle)
      end if
   contains
      logical function starts_at_zero()
         starts_at_zero = .true.
         if (allocated(grid%z_faces)) starts_at_zero = .not. abs(grid%z_faces(1)) > 0
      end function
   end subroutine

   !> A null handle gives an empty grid.
   subroutine from_c_grid(handle, grid)
      type(c_ptr), intent(in) :: handle
      type(axipoisson_grid), intent(out) :: grid

      if (.not. c_associated(handle)) return
      grid%nr = int(c_nr(handle))
      grid%nz = int(c_nz(handle))
      call tabulate(c_r, grid%nr, grid%r)
      call tabulate(c_z, grid%nz, grid%z)
      call tabulate(c_r_face, grid%nr + 1, grid%r_faces)
      call tabulate(c_z_face, grid%nz + 1, grid%z_faces)
      call tabulate(c_cell_height, grid%nz, grid%cell_heights)
      grid%dr = grid%r_faces(2:) - grid%r_faces(:grid%nr)
      grid%radius = grid%r_faces(grid%nr + 1)
      grid%length = grid%z_faces(grid%nz + 1) - grid%z_faces(1)
      grid%on_nodes = c_on_nodes(handle) /= 0
      grid%is_uniform_along_z = c_is_uniform(handle) /= 0
      grid%has_equal_heights = grid%is_uniform_along_z .and. .not. grid%on_nodes
      if (grid%has_equal_heights) then
         grid%dz = grid%cell_heights(1)
         call tabulate(c_volume, grid%nr, grid%volumes)
      else
         grid%dz = transfer(huge(0_c_int64_t), grid%dz) ! a quiet NaN
      end if
   contains
      subroutine tabulate(entry, count, table)
         procedure(grid_entry) :: entry
         integer, intent(in) :: count
         real(c_double), allocatable, intent(out) :: table(:)
         integer(c_index) :: index

         allocate (table(count))
         do index = 1, count
            table(index) = entry(handle, index - 1)
         end do
      end subroutine
   end subroutine

   subroutine take(handle, grid)
      type(c_ptr), intent(in) :: handle
      type(axipoisson_grid), intent(out) :: grid

      call from_c_grid(handle, grid)
      call c_grid_destroy(handle)
   end subroutine

end module
