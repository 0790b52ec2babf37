!> Constants, the kinds of side and the options, with the defaults of the C header.
module axipoisson_settings
   use, intrinsic :: iso_c_binding
   use axipoisson_errors, only: from_c_string
   implicit none
   private
   public :: axipoisson_version, axipoisson_is_available, axipoisson_best_instruction_set
   public :: to_c_options

   real(c_double), parameter, public :: &
      axipoisson_epsilon_0 = 8.8541878128e-12_c_double, &
      axipoisson_elementary_charge = 1.602176634e-19_c_double, &
      axipoisson_torr = 101325.0_c_double/760

   integer(c_int), parameter, public :: &
      axipoisson_dirichlet = 0, axipoisson_neumann = 1, axipoisson_periodic = 2, &
      axipoisson_free = 3, &
      axipoisson_planning_estimate = 0, axipoisson_planning_measure = 1, &
      axipoisson_radial_solver_vectorized = 0, axipoisson_radial_solver_lapack = 1, &
      axipoisson_closure_exact = 0, axipoisson_closure_bessel = 1, &
      axipoisson_instruction_set_automatic = 0, axipoisson_instruction_set_baseline = 1, &
      axipoisson_instruction_set_avx2 = 2, axipoisson_instruction_set_avx512 = 3

   type, bind(c), public :: axipoisson_boundaries
      integer(c_int) :: inner = axipoisson_neumann, outer = axipoisson_free
      integer(c_int) :: bottom = axipoisson_dirichlet, top = axipoisson_dirichlet
   end type

   type, bind(c), public :: axipoisson_options
      integer(c_int) :: threads = 1
      integer(c_int) :: planning = axipoisson_planning_estimate
      integer(c_int) :: radial_solver = axipoisson_radial_solver_vectorized
      integer(c_int) :: closure = axipoisson_closure_exact
      integer(c_int) :: instruction_set = axipoisson_instruction_set_automatic
   end type

   type, bind(c), public :: c_options
      integer(c_size_t) :: struct_size = 0
      type(axipoisson_options) :: members
      integer(c_int) :: reserved = 0
   end type

   interface
      !> The set that axipoisson_instruction_set_automatic stands for here.
      integer(c_int) function axipoisson_best_instruction_set() bind(c)
         import
      end function

      integer(c_int) function c_is_available(instruction_set) &
         bind(c, name="axipoisson_is_available")
         import
         integer(c_int), value :: instruction_set
      end function

      type(c_ptr) function c_version() bind(c, name="axipoisson_version")
         import
      end function
   end interface

contains

   !> The version of the linked library, as "major.minor.patch".
   function axipoisson_version() result(version)
      character(:), allocatable :: version

      call from_c_string(c_version(), version)
   end function

   !> Whether this build and this processor can run a set.
   logical function axipoisson_is_available(instruction_set)
      integer(c_int), intent(in) :: instruction_set

      axipoisson_is_available = c_is_available(instruction_set) /= 0
   end function

   type(c_options) function to_c_options(options) result(converted)
      type(axipoisson_options), intent(in), optional :: options

      converted%struct_size = c_sizeof(converted)
      if (present(options)) converted%members = options
   end function

end module
