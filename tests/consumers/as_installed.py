"""Installs a build, moves the installation, and uses it through CMake and pkg-config.

Usage: as_installed.py BUILD PREFIX LIBDIR LANGUAGE...
"""

import os
import shlex
import sys
import tempfile
from pathlib import Path

from commands import HERE, needs_shared_library, run
from exports import check_exports

PKG_CONFIG_HOSTS = {
    "C": ("CC", "ball.c", "axipoisson", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"),
    "Fortran": ("FC", "ball.f90", "axipoisson-fortran"),
}


def use_cmake(prefix, work, language, kind):
    build = work / f"cmake-{language}"
    options = [f"-DLANGUAGE={language}", f"-Daxipoisson_USE_STATIC_LIBS={kind == 'static'}"]
    run("cmake", "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}", *options, "-B", build, HERE / "cmake")
    run("cmake", "--build", build)
    return build / "ball"


def use_pkg_config(prefix, libdir, work, language, kind):
    compiler, source, package, *flags = PKG_CONFIG_HOSTS[language]
    query = ["pkg-config", f"--define-variable=prefix={prefix}", "--cflags", "--libs", package]
    query += ["--static"] if kind == "static" else []
    flags += shlex.split(run(*query, PKG_CONFIG_PATH=libdir / "pkgconfig"))
    command = [*shlex.split(os.environ[compiler]), HERE / "programs" / source, *flags, "-lm"]
    run(*command, f"-Wl,-rpath,{libdir}", "-o", "ball", cwd=work)
    return work / "ball"


def check_program(program, language, kind):
    run(program)
    # A Fortran program reaches the shared library through the module's own.
    if language != "Fortran" or kind == "static":
        assert needs_shared_library(program) == (kind == "shared")


build, configured_prefix, relative_libdir, *languages = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder:
    work = Path(folder)
    run("meson", "install", "-C", build, "--destdir", work / "staged")
    prefix = (work / "staged" / configured_prefix.lstrip("/")).rename(work / "moved")
    libdir = prefix / relative_libdir
    suffixes = {"shared": "so", "static": "a"}
    kinds = [kind for kind in suffixes if (libdir / f"libaxipoisson.{suffixes[kind]}").exists()]
    assert kinds, "no library was installed"

    for kind in kinds:
        if kind == "shared":
            check_exports(libdir / "libaxipoisson.so", prefix / "include/axipoisson")
        else:
            for shared in libdir.glob("*.so*"):
                shared.unlink()
        for language in languages:
            check_program(use_cmake(prefix, work, language, kind), language, kind)
            if language in PKG_CONFIG_HOSTS:
                check_program(use_pkg_config(prefix, libdir, work, language, kind), language, kind)
