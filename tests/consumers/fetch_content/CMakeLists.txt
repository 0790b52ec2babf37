# A host that builds the library with itself. The test points it at the checkout, with
# -DFETCHCONTENT_SOURCE_DIR_AXIPOISSON, so that nothing is fetched.
cmake_minimum_required(VERSION 3.18)
project(host LANGUAGES C CXX)
if(AXIPOISSON_FORTRAN)
  enable_language(Fortran)
endif()

include(FetchContent)
FetchContent_Declare(axipoisson
  GIT_REPOSITORY URL_OR_PATH_OF_THIS_REPOSITORY
  GIT_TAG main
  SOURCE_SUBDIR lib/packaging/cmake)
FetchContent_MakeAvailable(axipoisson)

add_executable(ball ../programs/ball.cpp)
target_link_libraries(ball PRIVATE axipoisson::axipoisson)

add_executable(ball_c ../programs/ball.c)
target_link_libraries(ball_c PRIVATE axipoisson::c m)

if(AXIPOISSON_FORTRAN)
  add_executable(ball_fortran ../programs/ball.f90)
  target_link_libraries(ball_fortran PRIVATE axipoisson::fortran)
endif()
