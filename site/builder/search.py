"""The index that search.js reads: the text of every section.

Sphinx's own search drops numbers, so it finds no equation. It also knows only whole pages, and from a disk its
excerpts fail.
"""

import html
import json
import re
from collections.abc import Iterator
from pathlib import Path

_UNSEARCHED = re.compile(  # folded code, solutions, steps, and controls
    r"<(script|style|details|form|nav|fieldset|select|figure)\b.*?</\1>|<a class=\"headerlink\".*?</a>"
    r"|<p class=\"downloads\">.*?</p>|<div class=\"maths\".*?</div>",
    re.DOTALL,
)


def article(page: Path) -> str:
    """A built page without the theme around it."""
    return page.read_text("utf-8").partition('id="furo-main-content">')[2].rpartition("</article>")[0]


def _text(markup: str) -> str:
    # Without its layout, a fraction or a power would read as a product.
    markup = re.sub(r"<math>.*?</math>", lambda x: "…" if re.search("<m(frac|su[pb]|sqrt)", x[0]) else x[0], markup)
    spaced = re.sub(r"</(?:p|li|td|th|dt|dd|h\d)>", " ", markup)
    return re.sub("…(?:,? …)+", "…", " ".join(html.unescape(re.sub(r"<[^>]*>", "", spaced)).split()))


def _sections(pages: Path, page: Path) -> Iterator[list[str]]:
    """The address, the page's title, the section's title and its text."""
    _, *parts = re.split(r'<(?:section|article)\b[^>]*? id="([^"]+)"[^>]*>', _UNSEARCHED.sub("", article(page)))
    address, first = page.relative_to(pages).as_posix(), ""
    for anchor, markup in zip(parts[::2], parts[1::2], strict=True):
        title, body = map(_text, re.split(r"</h\d>", markup.partition("</article>")[0], maxsplit=1))
        yield [f"{address}#{anchor}" if first else address, first, title, body]
        first = first or title


def write_index(pages: Path) -> None:
    found = [entry for page in sorted(pages.rglob("*.html")) for entry in _sections(pages, page)]
    entries = json.dumps([x for x in found if x[0] != "search.html"], ensure_ascii=False, separators=(",", ":"))
    (pages / "_static/sections.js").write_text(f"const SECTIONS = {entries};\n", "utf-8")
