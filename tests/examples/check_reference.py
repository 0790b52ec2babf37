#!/usr/bin/env python3
"""Fails if the generated reference leaves out a public name of the serial library."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Where each language declares its names, and how.
DECLARATIONS = [
    ("include/axipoisson/axipoisson.h", r"\b(axipoisson_\w+|AXIPOISSON_(?!API|AXIPOISSON_H)\w+)"),
    ("lib/bindings/python/axipoisson/__init__.py", r'^    "(\w+)",'),
    ("lib/bindings/python/axipoisson/_*.py", r'^    def ([a-z]\w*)\([^)]*\) -> .*:\n {8}"""'),
    ("lib/bindings/fortran/*.f90", r"::[^!\n]*?\b(axipoisson_\w+)"),
]
umbrella = (ROOT / "include/axipoisson/axipoisson.hpp").read_text()
for header in re.findall(r"#include <(.*)>", umbrella):
    DECLARATIONS += [
        (f"include/{header}", r"^(?:enum class|class AXIPOISSON_API|struct) (\w+)"),
        (f"include/{header}", r"^(?:inline constexpr|AXIPOISSON_API| {4}static) .*?(\w+)(?:\(| =)"),
    ]

generate = [sys.executable, "-B", ROOT / "docs/build_reference.py", "--print"]
words = set(re.findall(r"\w+", subprocess.check_output(generate, encoding="utf-8")))
names = set()
for files, pattern in DECLARATIONS:
    for file in ROOT.glob(files):
        names |= set(re.findall(pattern, file.read_text(encoding="utf-8"), re.MULTILINE))
# Fortran ignores case, so its constants are those of C.
missing = sorted(name for name in names if name not in words and name.upper() not in words)
print(f"{len(names)} names; missing from the reference: {missing}")
sys.exit(1 if missing or not names else 0)
