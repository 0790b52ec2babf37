#!/usr/bin/env python3
"""Formulas reach KaTeX unchanged, code is no formula, and a broken link is noticed."""

import html
import re
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "docs"))

from publishing.links import broken_links
from publishing.mathematics import with_formulas_marked

PAGE = """
Let $a_i * b_i$ and $`|c| < 1`$ hold, for $5 or $6. Link with `$CXX $LDFLAGS`.

```sh
cc $(pkg-config --libs x) -o $HOME/$name
```

```math
x \\\\ y
```
"""
marked = with_formulas_marked(PAGE)
formulas = re.findall(r'<span class="formula[^>]*>([^<*_|\\]*)</span>', marked)
assert [html.unescape(formula) for formula in formulas] == ["a_i * b_i", "|c| < 1", r"x \\ y"]
assert "for $5 or $6. Link with `$CXX $LDFLAGS`" in marked
assert "-o $HOME/$name" in marked

with tempfile.TemporaryDirectory() as folder:
    site = Path(folder).resolve()
    (site / "b.html").write_text('<h2 id="here">')
    links = ["b.html", "b.html#here", "b.html#gone", "#gone", "c.html"]
    (site / "a.html").write_text("".join(f'<a href="{link}">' for link in links))
    assert broken_links(site) == ["a.html: #gone", "a.html: b.html#gone", "a.html: c.html"]
