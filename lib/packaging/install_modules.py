#!/usr/bin/env python3
"""Installs the Fortran module files of a library, for which Meson has no rule of its own."""

import os
import shutil
import sys
from pathlib import Path

library, folder = sys.argv[1:]
destination = Path(os.environ["MESON_INSTALL_DESTDIR_PREFIX"], folder)
modules = sorted(Path(f"{library}.p").glob("*.mod"))
if not modules:
    sys.exit(f"No Fortran module files were built for {library}")
destination.mkdir(parents=True, exist_ok=True)
for module in modules:
    shutil.copy(module, destination)
