"""Configures hosts with one version of Meson from PyPI, and reads the commands that it would run.

Usage: with_meson.py REQUIREMENT [--build], where the requirement is pip's, such as meson==0.61.0.
With --build, the host that has its own libraries is also built and run.
"""

import json
import os
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from commands import HERE, ROOT, run, run_to_failure

# MPICH's wrapper answers this option with its whole command.
MPICH_WRAPPER = """#!/bin/sh
test "$1" = -link_info && echo g++ -I/mpich/include -L/mpich/lib -lmpichcxx -lmpich
"""
WIDE_LAPACK = "void dpttrf_(long long* n, double* d, double* e, long long* info) { *info = 0; }"


def configure(project, *options, **environment):
    """The build folder of a copy of a host, and its command for a source of the library."""
    folder = Path(tempfile.mkdtemp(dir=work))
    shutil.copytree(HERE / "programs", folder / "programs")
    host = shutil.copytree(HERE / project, folder / "host")
    (host / "subprojects/axipoisson").symlink_to(ROOT)
    run(*meson, "setup", *options, folder / "build", host, **environment)
    entries = json.loads((folder / "build/compile_commands.json").read_text())
    ours = [entry["command"] for entry in entries if "subprojects/axipoisson/lib" in entry["file"]]
    assert ours
    return folder / "build", ours


def levels(commands):
    return {" ".join(re.findall(r" (-O\w)", command)) for command in commands}


def a_debug_host_gets_an_optimized_library():
    _, commands = configure("subproject", "-Dbuildtype=debug")
    assert levels(commands) == {"-O3"}, levels(commands)


def a_host_can_step_through_the_library_and_use_mpich():
    wrapper = work / "mpicxx"
    wrapper.write_text(MPICH_WRAPPER)
    wrapper.chmod(0o755)
    options = ["-Dbuildtype=debug", "-Doptimization=g", "-Daxipoisson:mpi=enabled"]
    _, commands = configure("subproject", *options, MPICXX=wrapper)
    assert levels(commands) == {"-Og"}, levels(commands)
    parallel = [command for command in commands if "/lib/mpi/" in command]
    assert parallel and all("/mpich/include" in command for command in parallel)
    assert not any("openmpi" in command for command in parallel)


def the_hosts_libraries_are_used(*options):
    build, commands = configure("own_libraries", "-Doptimization=g", *options)
    core = next(command for command in commands if "libaxipoisson_core" in command)
    for library in ("FFTW", "LAPACK", "BOOST"):
        assert f"-DHOSTS_{library}" in core, core
    return build


def a_lapack_with_64_bit_integers_is_refused():
    (work / "wide.c").write_text(WIDE_LAPACK)
    run(*shlex.split(os.environ.get("CC", "cc")), "-c", "wide.c", cwd=work)
    run("ar", "rcs", "libwide.a", "wide.o", cwd=work)
    setup = [*meson, "setup", "-Dlapack=wide", work / "refused", ROOT]
    assert "64-bit integers" in run_to_failure(*setup, LDFLAGS=f"-L{work}", LIBRARY_PATH=work)


with tempfile.TemporaryDirectory() as scratch:
    work = Path(scratch)
    run(sys.executable, "-m", "venv", work / "venv")
    run(work / "venv/bin/pip", "install", sys.argv[1])
    meson = [work / "venv/bin/meson"]

    a_debug_host_gets_an_optimized_library()
    a_host_can_step_through_the_library_and_use_mpich()
    a_lapack_with_64_bit_integers_is_refused()
    # A wrap is for what the system lacks, unless the host insists on it.
    the_hosts_libraries_are_used("-Dthrough=wraps", "--force-fallback-for=packages")
    build = the_hosts_libraries_are_used("-Dthrough=overrides")
    if "--build" in sys.argv:
        run(*meson, "test", "-C", build)
