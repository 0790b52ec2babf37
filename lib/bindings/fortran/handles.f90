!> The base of the types that own a C handle. registry.cpp says why they hold a ticket.
!> A new type extends handle_owner, and binds an `assign` that calls `share`.
module axipoisson_handles
   use, intrinsic :: iso_c_binding
   use axipoisson_errors
   implicit none
   private
   public :: adopt, handle_of, look_up, share

   !> Frees its handle when it goes out of scope.
   type, public :: handle_owner
      integer(c_int64_t), private :: ticket = 0
   contains
      procedure, non_overridable :: destroy, is_created
      final :: finalize
   end type

   abstract interface
      subroutine change_owners(ticket, owner) bind(c)
         import
         integer(c_int64_t), value :: ticket
         type(c_ptr), value :: owner
      end subroutine
   end interface

   procedure(change_owners), bind(c, name="axipoisson_registry_share") :: c_share
   procedure(change_owners), bind(c, name="axipoisson_registry_displace") :: c_displace
   procedure(change_owners), bind(c, name="axipoisson_registry_release") :: c_release

   interface
      integer(c_int) function c_adopt(handle, destructor, owner, ticket) &
         bind(c, name="axipoisson_registry_adopt")
         import
         type(c_ptr), value :: handle, owner
         type(c_funptr), value :: destructor
         integer(c_int64_t), intent(inout) :: ticket
      end function

      pure type(c_ptr) function c_find(ticket) bind(c, name="axipoisson_registry_find")
         import
         integer(c_int64_t), value :: ticket
      end function
   end interface

contains

   !> If status is zero, replaces the object's handle with a new one. Else the old one stays.
   subroutine adopt(self, handle, destructor, status)
      class(handle_owner), intent(inout), target :: self
      type(c_ptr), intent(in) :: handle
      type(c_funptr), value :: destructor
      integer(c_int), intent(inout) :: status

      if (status /= axipoisson_ok) return
      call self%destroy()
      status = c_adopt(handle, destructor, c_loc(self%ticket), self%ticket)
   end subroutine

   pure type(c_ptr) function handle_of(self)
      class(handle_owner), intent(in) :: self

      handle_of = c_find(self%ticket)
   end function

   !> The first step of a call: it sets status.
   subroutine look_up(self, name, handle, status)
      class(handle_owner), intent(in) :: self
      character(*), intent(in) :: name
      type(c_ptr), intent(out) :: handle
      integer(c_int), intent(out) :: status

      handle = handle_of(self)
      status = axipoisson_ok
      if (.not. c_associated(handle)) &
         call refuse("the "//name//" was never created, or has been destroyed; call create", status)
   end subroutine

   elemental logical function is_created(self)
      class(handle_owner), intent(in) :: self

      is_created = c_associated(handle_of(self))
   end function

   !> Frees the object now. It may be created again.
   impure elemental subroutine destroy(self)
      class(handle_owner), intent(inout), target :: self

      call c_release(self%ticket, c_loc(self%ticket))
      self%ticket = 0
   end subroutine

   !> Assignment. Each type binds its own, so that no handle can reach another type's functions.
   impure elemental subroutine share(self, other)
      class(handle_owner), intent(inout), target :: self
      class(handle_owner), intent(in) :: other
      integer(c_int64_t) :: ticket

      if (.not. c_associated(c_loc(self%ticket))) error stop &
         "axipoisson: the left side of an assignment is not allocated; allocate it first"
      ticket = other%ticket
      call c_displace(self%ticket, c_loc(self%ticket))
      call c_share(ticket, c_loc(self%ticket))
      self%ticket = ticket
   end subroutine

   impure elemental subroutine finalize(self)
      type(handle_owner), intent(inout) :: self

      call destroy(self)
   end subroutine

end module
