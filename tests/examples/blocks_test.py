#!/usr/bin/env python3
"""Untested code is noticed, and tested code ends up in a program."""

import tempfile
from pathlib import Path

from blocks import programs, read_blocks, why_untested

UNTESTED = [
    "```c\nsolve();\n```",
    "```fortran\ncall solve()\n```",
    "```meson\ndependency('x')\n```",
    "```rust\nfn main() {}\n```",
    "```\nsolver.solve(f, phi);\n```",
    "<!-- from: tests/a.c -->\n```c\nfirst();\nthird();\n```",
    "<!-- from: tests/absent.c -->\n```c\nfirst();\n```",
]
TESTED = """
<!-- from: tests/a.c -->
```c
second();
third();
```
1. In a list:
   ```python
   x = 1
   ```
<!-- setup python
assert x == 1
-->
```cpp
int y = 2;
```
```c
int main(void) {}
```
"""

with tempfile.TemporaryDirectory() as folder:
    root = Path(folder)
    page = root / "page.md"
    (root / "tests").mkdir()
    (root / "tests/a.c").write_text("first();\n    second();\n    third();\n")

    for text in UNTESTED:
        page.write_text(text)
        (block,) = read_blocks(page)
        assert why_untested(block, root), text

    page.write_text(TESTED)
    assert [why_untested(block, root) for block in read_blocks(page)] == [None] * 5
    found = programs(page)
    assert set(found) == {"page_1.c", "page_page.cpp", "page_page.py"}
    assert "int y = 2;" in found["page_page.cpp"]
    assert found["page_page.py"].splitlines()[8:] == ["x = 1", "", "", "assert x == 1"]
