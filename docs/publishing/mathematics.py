"""Typesets formulas with KaTeX.

The pages write them as GitHub and GitLab do: a block in a fence marked `math`, and one in a line as
$x$ or $`x`$.
"""

import re
import shutil
from pathlib import Path

INSTALLED_KATEX = Path("/usr/share/javascript/katex")
PUBLIC_KATEX = "https://cdn.jsdelivr.net/npm/katex@0.16.4/dist"
TYPESET = """\
window.addEventListener("load", () => {
  for (const formula of document.querySelectorAll(".formula")) {
    const displayMode = formula.classList.contains("displayed");
    katex.render(formula.textContent, formula, { displayMode, throwOnError: false });
  }
});
"""
STYLE = """\
.displayed { display: block; overflow-x: auto; overflow-y: hidden; }
.katex { font-size: 1.1em; }
.rst-content table.docutils td { white-space: normal; }
"""

# Code is matched too, so that the dollar signs in it are passed over.
FORMULA_OR_CODE = re.compile(
    r"^(?P<indent>[ ]*)```math\n(?P<displayed>(?s:.*?))^[ ]*```"
    r"|^[ ]*```(?s:.*?)^[ ]*```|<!--(?s:.*?)-->"
    r"|\$`(?P<quoted>[^`]+)`\$|`[^`]*`"
    r"|(?<![\\\w])\$(?P<plain>[^\s$`](?:[^$`\n]|\n(?!\n))*?)(?<!\s)\$",
    re.MULTILINE,
)


def _as_html(match: re.Match[str]) -> str:
    formula = match["displayed"] or match["quoted"] or match["plain"]
    if not formula:
        return match[0]
    # Markdown leaves character references alone.
    text = re.sub(r"[^A-Za-z0-9 ]", lambda sign: f"&#{ord(sign[0])};", formula.strip())
    if match["displayed"]:
        return f'{match["indent"]}<span class="formula displayed">{text}</span>'
    return f'<span class="formula">{text}</span>'


def with_formulas_marked(page: str) -> str:
    return FORMULA_OR_CODE.sub(_as_html, page)


def add_typesetter(pages: Path) -> dict[str, list[str]]:
    """Puts KaTeX beside the pages, if it is installed, and returns the settings that load it."""
    (pages / "typeset.js").write_text(TYPESET)
    (pages / "typeset.css").write_text(STYLE)
    katex = PUBLIC_KATEX
    if INSTALLED_KATEX.is_dir():
        katex = "katex"
        shutil.copytree(INSTALLED_KATEX, pages / katex)
    return {
        "extra_css": [f"{katex}/katex.min.css", "typeset.css"],
        "extra_javascript": [f"{katex}/katex.min.js", "typeset.js"],
    }
