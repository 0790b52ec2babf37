#!/usr/bin/env python3
"""Checks that each folder of lib/ includes only those below it, and alone knows its dependency."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = [
    "api",
    "azimuthal",
    "fourth_order",
    "solve",
    "bodies",
    "corrections",
    "reduction",
    "axial",
    "radial",
    "exterior",
    "operator",
    "simd",
    "support",
]
"""From the top. Any folder may also include the public headers."""

MAY_INCLUDE = {layer: LAYERS[place + 1 :] for place, layer in enumerate(LAYERS)} | {
    "mpi": LAYERS,
    "bindings": ["support"],
    "dependencies": [],
    "precompiled": [],
    "mpi/bindings": ["bindings", "mpi"],
    "petsc": ["bindings"],
}

DEPENDENCIES = {
    "FFTW": ("axial", re.compile(r"\bfftw3\.h\b|\bfftw_\w|\bFFTW_\w")),
    "Boost": ("exterior", re.compile(r"\bboost(/|::)|\bBOOST_\w")),
    "OpenMP": ("support", re.compile(r"\bomp\.h\b|\bomp_\w|\b_OPENMP\b|#\s*pragma\s+omp\b")),
}
"""The one folder that may know each, and what gives it away."""

SUFFIXES = {".c", ".cpp", ".h", ".hpp"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
COMMENT_OR_STRING = re.compile(r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"', re.DOTALL)


def folder_of(file: Path, lib: Path) -> str:
    """The innermost folder that has a rule, or else the file's own."""
    folders = [parent.as_posix() for parent in file.relative_to(lib).parents]
    return next((folder for folder in folders if folder in MAY_INCLUDE), folders[0])


def code_lines(file: Path) -> list[str]:
    """The lines without comments, and without strings except in an #include."""
    text = file.read_text(encoding="utf-8")

    def blank(found: re.Match[str]) -> str:
        before = text[text.rfind("\n", 0, found.start()) + 1 : found.start()]
        is_header = before.rstrip().endswith("include")
        return found[0] if is_header else "\n" * found[0].count("\n")

    return COMMENT_OR_STRING.sub(blank, text).split("\n")


def included_folder(line: str, file: Path, lib: Path) -> str | None:
    """The folder of lib/ that this line includes from, searching as the compiler does."""
    if found := INCLUDE.match(line):
        for start in (file.parent, lib):
            header = (start / found[1]).resolve()
            if header.is_file() and header.is_relative_to(lib):
                return folder_of(header, lib)
    return None


def faults_in(file: Path, lib: Path) -> Iterator[str]:
    name, folder = file.relative_to(lib.parent), folder_of(file, lib)
    if folder not in MAY_INCLUDE:
        yield f"{name}: its folder has no place in the order of {Path(__file__).name}"
        return
    for number, line in enumerate(code_lines(file), start=1):
        other = included_folder(line, file, lib)
        if other is not None and other not in (folder, *MAY_INCLUDE[folder]):
            yield f"{name}:{number}: {folder}/ may not include {other}/"
        for dependency, (owner, sign) in DEPENDENCIES.items():
            if folder != owner and sign.search(line):
                yield f"{name}:{number}: only {owner}/ may know {dependency}"


def faults(lib: Path) -> list[str]:
    lib = lib.resolve()
    files = sorted(file for file in lib.rglob("*") if file.suffix in SUFFIXES)
    if not files:
        return [f"{lib} holds no source file"]
    return [fault for file in files for fault in faults_in(file, lib)]


def main() -> int:
    found = faults(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "lib")
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
