"""A notebook as a page to read: its code folded, its sliders live, and its exercises with their answers folded away."""

import copy
import html
import re
from pathlib import PurePosixPath
from typing import Any

from builder import exercises
from plasmasym.pages import live
from plasmasym.pages.maths import inline

Cell = dict[str, Any]
OPEN, CLOSE = "<!-- screen -->", "<!-- /screen -->"  # what stands between them is left out of slides and PDFs
_LIVE = re.compile(r"""\blive\(\s*["'](\w+)["']\s*\)\s*\.(draw|sliders)\(""")
_NO_KERNEL = '<p class="sliders">The sliders need a running kernel. To move them, open the notebook in JupyterLab.</p>'


def is_lecture(name: str) -> bool:
    return PurePosixPath(name).name[0].isdigit()


def raw(markup: str) -> str:
    return f"````````{{raw}} html\n{markup}\n````````\n"


def _markdown(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _on_screen(markdown: str) -> Cell:
    return _markdown(f"{OPEN}\n\n{markdown}\n\n{CLOSE}")


def _downloads(name: str, has_code: bool) -> Cell:
    stem = PurePosixPath(name).stem
    links = [f'<a href="{stem}.ipynb" download>Download the notebook</a>']
    if is_lecture(name):
        links += [f'<a href="{stem}.slides.html">Slides</a>', f'<a class="pdf" href="{stem}.pdf">PDF</a>']
    links += ['<label><input type="checkbox" class="all-code"> Show all code</label>'] * has_code
    return _on_screen(raw(f'<p class="downloads">{" ".join(links)}</p>'))


def _typeset(markup: str) -> str:
    """Jupyter sets the maths inside an HTML output with a script, and the site has none for that."""
    return re.sub(r"\\\((.*?)\\\)", lambda found: str(inline(html.unescape(found[1]))), markup)


def _code(cell: Cell, folded: bool, heading: str) -> Cell:
    tags = cell["metadata"].setdefault("tags", [])
    cell["source"] = cell["source"].replace("# NBVAL_IGNORE_OUTPUT\n", "")
    tags += ["hide-input"] * (folded and "show-code" not in tags)
    printed = "".join("".join(output.get("text", "?")) for output in cell["outputs"]).splitlines()
    tags += ["ticks"] * (bool(printed) and all(line.startswith("✓") for line in printed))
    for output in cell["outputs"] if "ticks" in tags else []:  # they run on as one paragraph
        output["text"] = "".join(output["text"]).replace("✓ ", "✓\N{NO-BREAK SPACE}")
    cell["metadata"].pop("jupyter", None)
    for data in (output.get("data", {}) for output in cell["outputs"]):
        if "text/html" in data:
            data["text/html"] = _typeset("".join(data["text/html"]))
        if any(kind.startswith("image/") for kind in data):  # with no description, Sphinx would give the file's name
            cell["metadata"].setdefault("mystnb", {}).setdefault("image", {}).setdefault("alt", f"A figure: {heading}")
    return cell


def for_reading(notebook: dict[str, Any], name: str) -> dict[str, Any]:
    """``name`` is its path in the site. In a how-to the code is the point, so it stays in view."""
    static, folded = "../" * name.count("/") + "_static", "howto" not in name
    cells: list[Cell] = []
    drawn: dict[str, Cell] = {}
    heading = ""
    for cell in copy.deepcopy(notebook["cells"]):
        source = cell["source"] = "".join(cell["source"])
        tags, figure = cell["metadata"].get("tags", []), _LIVE.search(source)
        if "BEGIN SOLUTION" in source:
            cells.append(_on_screen(exercises.answer(source, cell["cell_type"])))
        elif "check" in tags or "BEGIN HIDDEN TESTS" in source or source.startswith("# This cell marks"):
            continue
        elif cell["cell_type"] != "code":
            heading = [heading, *re.findall(r"^#+ (.*)", source, re.MULTILINE)][-1].replace("$", "")
            cells.append(cell)
        elif figure and figure[2] == "sliders":
            if still := drawn.pop(figure[1], None):
                still["metadata"]["tags"].append("still")
            cells.append(_markdown(raw(f'<div class="live-figure">{live.embed(figure[1], static)}</div>')))
        elif "skip-execution" in tags and re.search(r"interact\(|\.sliders\(", source):
            cells.append(_on_screen(raw(_NO_KERNEL)))
        else:
            cells.append(_code(cell, folded, heading))
            drawn |= {figure[1]: cell} if figure else {}
    title, _, rest = cells[0]["source"].partition("\n")
    cells[:1] = [cells[0] | {"source": title}, _downloads(name, folded), cells[0] | {"source": rest}]
    if any('class="answer"' in cell["source"] for cell in cells):
        cells.append(_on_screen(raw(exercises.script_tags(static))))
    metadata = notebook["metadata"] | {"language_info": {"name": "python", "pygments_lexer": "python"}}
    numbered = [cell | {"id": f"cell-{place}"} for place, cell in enumerate(cells)]
    return {"cells": numbered, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
