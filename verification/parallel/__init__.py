"""The studies of the MPI and PETSc libraries."""
