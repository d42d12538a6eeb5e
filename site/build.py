"""Build the course, the manual and the errata as one static site: python site/build.py [FOLDER]."""

import html
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat

from plasmasym.course.copies import student_copy
from plasmasym.pages.errata import mathml

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
SLIDERS = '<p class="sliders">The sliders need a running kernel. To move them, open this notebook in JupyterLab.</p>'


def typeset(markup: str) -> str:
    """Jupyter sets the maths inside an HTML output with a script, and the site has none."""
    return re.sub(r"\\\((.*?)\\\)", lambda found: str(mathml(html.unescape(found[1]), "inline")), markup)


def for_reading(notebook: dict) -> dict:
    """The students' copy, with a note where the sliders would be."""
    notebook = student_copy(notebook)
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if markup := output.get("data", {}).get("text/html"):
                output["data"]["text/html"] = typeset("".join(markup))
        if cell["cell_type"] == "code" and re.search(r"\binteract\w*\(", source := "".join(cell["source"])):
            cell["source"] = source.removeprefix("# NBVAL_IGNORE_OUTPUT\n")
            cell["outputs"] = [nbformat.v4.new_output("display_data", {"text/html": SLIDERS})]
    notebook["metadata"]["language_info"] = {"name": "python", "pygments_lexer": "ipython3"}
    return notebook


def sections() -> dict[str, list[str]]:
    """Every page, under its heading. The manual's are in the order of the README's last links to them."""
    readme = (ROOT / "README.md").read_text("utf-8")
    notebooks = sorted(f"notebooks/{path.name}" for path in ROOT.glob("notebooks/*.ipynb"))
    pages = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("docs/**/*.md"))
    pages.sort(key=lambda page: readme.rfind(f"({page})") % len(readme))  # unlinked ones last
    course = [page for page in pages if re.search("course|marking|conventions", page)]
    errata = ["docs/errata.md", "docs/audit.md"]
    return {
        "Course": notebooks + course,
        "Manual": ["README.md", *(page for page in pages if page not in course + errata)],
        "Errata": errata,
    }


def gather(source: Path) -> None:
    """Lay the pages out as in the repository, so that the links between them hold."""
    shutil.copytree(ROOT / "docs", source / "docs")
    shutil.copy(ROOT / "README.md", source)
    (source / "notebooks").mkdir()
    for path in ROOT.glob("notebooks/*.ipynb"):
        notebook = for_reading(json.loads(path.read_text("utf-8")))
        (source / "notebooks" / path.name).write_text(json.dumps(notebook), "utf-8")
    contents = sections()
    index = (HERE / "index.md").read_text("utf-8").replace("{first_lecture}", contents["Course"][0])
    for caption, pages in contents.items():
        entries = "\n".join(pages).replace("README.md", "Getting started <README.md>")
        index += f"\n```{{toctree}}\n:caption: {caption}\n:maxdepth: 1\n\n{entries}\n```\n"
    (source / "index.md").write_text(index, "utf-8")


def build(folder: Path) -> bool:
    """Whether it went without a fault. A broken link between pages is one."""
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as scratch:
        source, pages = Path(scratch, "source"), Path(scratch, "pages")
        gather(source)
        audit = [sys.executable, "-m", "plasmasym", "audit", "--html", folder / "all-equations.html"]
        sphinx = [sys.executable, "-m", "sphinx", "-q", "-W", "--keep-going", "-c", HERE, "-d", Path(scratch, "cache")]
        with subprocess.Popen(audit, stdout=subprocess.DEVNULL) as judging:
            setting = subprocess.run([*sphinx, source, pages])
        if pages.exists():
            shutil.copytree(pages, folder, dirs_exist_ok=True)
    return judging.returncode == setting.returncode == 0


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build" / "site"
    if not build(folder):
        sys.exit("The site is incomplete: see the messages above.")
    print(f"Open {folder / 'index.html'}")
