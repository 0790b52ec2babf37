"""Public programs with the library in place of their own field solvers."""
