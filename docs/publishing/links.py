"""Follows every link within a built site. MkDocs checks neither anchors nor links to folders."""

import html
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit


def broken_links(site: Path) -> list[str]:
    pages = {page: page.read_text(encoding="utf-8") for page in site.rglob("*.html")}
    anchors = {page: set(re.findall(r'\bid="([^"]*)"', text)) for page, text in pages.items()}
    broken = []
    for page, text in pages.items():
        for link in set(re.findall(r'<(?:a|img)\b[^>]*?\b(?:href|src)="([^"]*)"', text)):
            parts = urlsplit(html.unescape(link))
            if parts.scheme or parts.netloc or parts.path.startswith("/"):
                continue
            target = (page.parent / unquote(parts.path)).resolve() if parts.path else page
            target = target / "index.html" if target.is_dir() else target
            is_missing = target in anchors and unquote(parts.fragment) not in {"", *anchors[target]}
            if is_missing or not target.is_file():
                broken.append(f"{page.relative_to(site)}: {link}")
    return sorted(broken)
