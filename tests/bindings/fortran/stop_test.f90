!> Without stat, a failure stops the program. Meson expects this one to fail.
program stop_test
   use axipoisson
   implicit none

   print *, axipoisson_fast_size(-1)
end program
