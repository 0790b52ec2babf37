#!/usr/bin/env python3
"""The check of the layers finds each kind of fault, and passes what the rules allow."""

import tempfile
import unittest
from pathlib import Path

from check_layers import faults

HEADERS = ("api", "axial", "radial", "support", "mpi", "mpi/bindings", "bindings/c", "petsc")


def faults_with(name: str, text: str) -> list[str]:
    """The faults of a library with this file, and an empty a.hpp in some folders."""
    with tempfile.TemporaryDirectory() as root:
        lib = Path(root) / "lib"
        for path, contents in (
            {f"{folder}/a.hpp": "" for folder in HEADERS} | {name: text}
        ).items():
            (lib / path).parent.mkdir(parents=True, exist_ok=True)
            (lib / path).write_text(contents)
        return faults(lib)


class Layers(unittest.TestCase):
    def test_a_folder_includes_itself_those_below_and_the_public_headers(self) -> None:
        for header in ('"a.hpp"', '"axial/a.hpp"', '"support/a.hpp"', "<axipoisson/view.hpp>"):
            self.assertEqual(faults_with("axial/b.cpp", f"#include {header}"), [])

    def test_an_include_from_above_is_found_however_it_is_spelt(self) -> None:
        for line in (
            '#include "axial/a.hpp"',
            '# include "../axial/a.hpp"',
            "#include<axial/a.hpp>",
        ):
            self.assertEqual(
                faults_with("radial/b.cpp", f"/* Two\nlines. */\n{line}"),
                ["lib/radial/b.cpp:3: radial/ may not include axial/"],
            )

    def test_the_bindings_see_nothing_of_the_core_and_the_core_nothing_of_mpi(self) -> None:
        for folder, other, count in (
            ("mpi", "api", 0),
            ("mpi/bindings", "mpi", 0),
            ("mpi/bindings", "bindings/c", 0),
            ("petsc", "bindings/c", 0),
            ("bindings/fortran", "bindings/c", 0),
            ("api", "mpi", 1),
            ("mpi", "mpi/bindings", 1),
            ("mpi/bindings", "support", 1),
            ("bindings/c", "radial", 1),
            ("petsc", "mpi", 1),
        ):
            with self.subTest(folder=folder, other=other):
                found = faults_with(f"{folder}/b.cpp", f'#include "{other}/a.hpp"')
                self.assertEqual(len(found), count)

    def test_a_dependency_is_known_to_one_folder(self) -> None:
        for line, owner in (
            ("#include <fftw3.h>", "axial"),
            ('#include "fftw3.h"', "axial"),
            ("fftw_execute(plan);", "axial"),
            ("#include <boost/math/special_functions/bessel.hpp>", "exterior"),
            ("return boost::math::cyl_bessel_k(0, x);", "exterior"),
            ("#include <omp.h>", "support"),
            ("#pragma omp parallel", "support"),
        ):
            with self.subTest(line=line):
                self.assertEqual(faults_with(f"{owner}/b.cpp", line), [])
                (fault,) = faults_with("solve/b.cpp", line)
                self.assertIn(f"only {owner}/ may know", fault)

    def test_comments_and_messages_may_name_anything(self) -> None:
        text = '// #include "api/a.hpp"\n/* fftw_plan */ fail("omp_get_num_threads");'
        self.assertEqual(faults_with("radial/b.cpp", text), [])

    def test_a_loose_file_or_a_new_folder_must_be_given_a_place(self) -> None:
        for name in ("loose.cpp", "new/b.hpp"):
            (fault,) = faults_with(name, "")
            self.assertIn("has no place", fault)

    def test_an_empty_folder_does_not_pass(self) -> None:
        with tempfile.TemporaryDirectory() as root:
            self.assertEqual(len(faults(Path(root))), 1)


if __name__ == "__main__":
    unittest.main()
