#!/usr/bin/env python3
"""Prints the flags of an MPI of the MPICH family, one a line, or nothing for any other MPI.

Usage: mpich_flags.py {cpp,fortran} {compile,link}
"""

import os
import shlex
import subprocess
import sys

# The variable that may name each language's wrapper, and the usual name.
WRAPPERS = {"cpp": ("MPICXX", "mpicxx"), "fortran": ("MPIFC", "mpif90")}

language, step = sys.argv[1:]
wrapper = shlex.split(os.environ.get(*WRAPPERS[language]))
try:
    # Open MPI's wrappers do not know this option, and fail.
    shown = subprocess.check_output([*wrapper, "-link_info"], stderr=subprocess.DEVNULL, text=True)
except (OSError, subprocess.CalledProcessError):
    sys.exit(0)

is_linker_argument = False
for word in shlex.split(shown):
    if step == "compile" and word.startswith("-I"):
        print(f"-isystem{word[2:]}" if language == "cpp" else word)
    elif step == "link" and is_linker_argument:
        print(f"-Wl,{word}")
    elif step == "link" and word.startswith(("-L", "-l", "-Wl,", "-pthread")):
        print(word)
    is_linker_argument = word == "-Xlinker"
