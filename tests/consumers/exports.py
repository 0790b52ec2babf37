"""What the shared library offers to the linker."""

import re

from commands import run


def check_exports(library, headers):
    """It is versioned, and exports what the headers declare and what the MPI library needs."""
    assert re.search(r"SONAME.*libaxipoisson\.so\.2\]", run("readelf", "-d", library))
    symbols = set(
        run("nm", "--dynamic", "--demangle", "--defined-only", "-j", library).splitlines()
    )
    c_header = (headers / "axipoisson.h").read_text()
    c_functions = set(re.findall(r"AXIPOISSON_API[^(;]*?(axipoisson_\w+)\(", c_header))
    assert {name for name in symbols if name.startswith("axipoisson_")} == c_functions

    cpp_headers = "".join(header.read_text() for header in headers.glob("*.hpp"))
    marked = "|".join(re.findall(r"AXIPOISSON_API[^(;{]*?(\w+)(?:\(| \{| :)", cpp_headers))
    public = re.compile(rf"([a-z ]+ for )?axipoisson::({marked})(::[^:(]+)?(\(.*)?")
    leaks = {name for name in symbols - c_functions if not public.fullmatch(name)}
    if library.with_name("libaxipoisson_mpi.so").exists():
        leaks = {name for name in leaks if not name.startswith("axipoisson::detail::")}
    assert not leaks, leaks
