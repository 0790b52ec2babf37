#!/usr/bin/env python3
"""Writes docs/reference.md from the public headers, the Fortran modules and the Python package.

Usage: docs/build_reference.py [--check | --print]

With --check it fails if the page is out of date, and with --print it prints the page; neither
writes a file. Each file in docs/readers/ says which comments it reads.
"""

import sys
from pathlib import Path

from readers.entries import as_markdown
from readers.fortran import read_fortran
from readers.headers import read_c, read_cpp
from readers.python import read_python

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs/reference.md"
HEADERS = ROOT / "include/axipoisson"

# Files with these names come first, in the order in which a program meets them.
LEADING = ("grid", "problem", "boundar", "solver", "option", "setting", "view", "report")

TEMPLATE = """\
<!-- Written by docs/build_reference.py. Edit the comments in the sources, and run it again. -->
# Reference

Every public name in [C++](#the-c-classes), [C](#the-c-functions), [Fortran](#the-fortran-module)
and [Python](#the-python-package), with the comment that it has in the source. A name means the same
in every language, and the C++ comments are the fullest. [Usage](usage.md) shows how the parts fit
together.

## The C++ classes

The names are in the namespace `axipoisson`, from `<axipoisson/axipoisson.hpp>`. Those in `mpi` and
`petsc` come from `<axipoisson/mpi.hpp>` and `<axipoisson/petsc.hpp>`, and need the optional
libraries for [MPI](mpi.md) and [PETSc](petsc.md).

{cpp}

## The C functions

The page on [C](c.md) explains handles, statuses and the structs that can grow.

{c}

## The Fortran module

The names come from `use axipoisson`, and those with `mpi` in them from `use axipoisson_mpi`. The
page on [Fortran](fortran.md) explains `stat`, `errmsg` and the lifetime of a solver.

{fortran}

## The Python package

The names are in the package `axipoisson`. `Array` stands for a NumPy array of float64. The page on
[Python](python.md) explains which arrays are taken.

{python}
"""


def in_reading_order(folder: Path, pattern: str) -> list[Path]:
    def place(file: Path) -> tuple[bool, int, Path]:
        is_optional = any(
            part.startswith(("mpi", "petsc")) for part in file.relative_to(folder).parts
        )
        ranks = (rank for rank, start in enumerate(LEADING) if file.name.startswith(start))
        return is_optional, next(ranks, len(LEADING)), file

    return sorted(folder.rglob(pattern), key=place)


def reference() -> str:
    c_headers = [file for file in in_reading_order(HEADERS, "*.h") if file.name != "export.h"]
    return TEMPLATE.format(
        cpp=as_markdown(read_cpp(in_reading_order(HEADERS, "*.hpp")), "cpp"),
        c=as_markdown([section for header in c_headers for section in read_c(header)], "c"),
        fortran=as_markdown(read_fortran(in_reading_order(ROOT / "lib", "*.f90")), "fortran"),
        python=as_markdown(read_python(ROOT / "lib/bindings/python/axipoisson"), "python"),
    )


def main() -> None:
    if sys.argv[1:] == []:
        PAGE.write_text(reference(), encoding="utf-8")
    elif sys.argv[1:] == ["--print"]:
        sys.stdout.buffer.write(reference().encode())
    elif sys.argv[1:] != ["--check"]:
        sys.exit(__doc__)
    elif PAGE.read_text(encoding="utf-8") != reference():
        sys.exit("docs/reference.md is out of date. Run docs/build_reference.py.")


if __name__ == "__main__":
    main()
