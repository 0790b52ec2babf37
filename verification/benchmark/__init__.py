"""Speed and memory, beside other solvers."""
