"""What Sphinx reads, laid out as in the repository, so that the links between pages hold."""

import json
import re
import shutil
from importlib.resources import files
from pathlib import Path

from builder.lectures import for_reading, raw
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.course.copies import student_copy
from plasmasym.manual import formulas, functions, results
from plasmasym.pages import calculator, live
from plasmasym.pages.errata import anchor

SITE = Path(__file__).resolve().parents[1]
ROOT = SITE.parent
ERRATA = "<!-- the errata -->"  # they are judged while Sphinx runs, and put here afterwards
_TEACHING = re.compile(r"\b(course|marking|conventions|teach\w*|exams?|problems?|bank|private)\b")
_OWN_PLACE = ["docs/tutorial.md", "docs/formulas.md", "docs/derivations.md", "docs/errata.md", "docs/audit.md"]


def _found(pattern: str) -> list[str]:
    names = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob(pattern))
    return [name for name in names if "/." not in name]  # Jupyter's checkpoints


def sections() -> dict[str, list[str]]:
    """Every page, under its heading. The manual's are in the order of the README's last links to them."""
    readme = (ROOT / "README.md").read_text("utf-8")
    pages = [page for page in _found("docs/**/*.md") + _found("docs/**/*.ipynb") if page not in _OWN_PLACE]
    pages.sort(key=lambda page: readme.rfind(f"({page})") % len(readme))  # unlinked ones last
    notebooks = _found("notebooks/**/*.ipynb") + _found("notebooks/**/*.md")
    howtos, teaching = [x for x in notebooks if "/howto" in x], [x for x in pages if _TEACHING.search(x)]
    return {
        "Start": ["Install and run <README.md>", "docs/tutorial.md", "calculator.md"],
        "Course": [x for x in notebooks if x not in howtos] + teaching,
        "Errata": ["docs/errata.md", "docs/audit.md"],
        "Manual": [x for x in pages if x not in teaching] + howtos,
        "Reference": ["docs/formulas.md", "reference/functions.md", "docs/derivations.md"],
    }


def _toctree(pages: list[str], caption: str = "") -> str:
    return "\n".join(["", "```{toctree}", ":hidden:", *[f":caption: {caption}"] * bool(caption), "", *pages, "```", ""])


def _front_page() -> str:
    contents = sections()
    page = (SITE / "index.md").read_text("utf-8").replace("{first_lecture}", contents["Course"][0])
    page = page.replace("{live_figure}", raw(live.embed("field_lines", "_static")))
    return page + "".join(_toctree(pages, caption) for caption, pages in contents.items())


def _formula_page(name: str) -> str:
    formula = CATALOGUE.find(name)
    text = "\n".join(formulas.entry(formula))
    for number in formula.equations:
        text = text.replace(f"({number})", f'<a href="../docs/errata.html#{anchor(number)}">({number})</a>')
    call = f"```python\nplasmasym.{name}{formula.__signature__}\n```"
    link = f'<a href="../calculator.html?formula={name}">Open it in the calculator.</a>' * (name in CATALOGUE.formulas)
    return "\n\n".join([f"# {name}", text, "## Calling it", call, link]) + "\n"


def _written_pages() -> dict[str, str]:
    names = list(CATALOGUE.evaluators)
    return {
        "index.md": _front_page(),
        "calculator.md": (SITE / "calculator.md").read_text("utf-8") + "\n" + raw(calculator.embed("_static")),
        "search.md": (SITE / "search.md").read_text("utf-8"),
        "docs/errata.md": f"---\nhide-toc: true\n---\n\n# Errata\n\n{raw(ERRATA)}",
        "docs/formulas.md": formulas.index("../reference/{}.md") + _toctree([f"../reference/{x}" for x in names]),
        "docs/derivations.md": results.page(),
        "reference/functions.md": functions.page(),
        **{f"reference/{name}.md": _formula_page(name) for name in names},
    }


def _relinked(text: str) -> str:
    """On the site a formula has a page of its own, where the manual has a section."""

    def page(link: re.Match[str]) -> str:
        return f"{link[1]}../reference/{link[2]}.md)" if link[2] in CATALOGUE.evaluators else link[0]

    return re.sub(r"(\]\((?:[\w.]+/)*)formulas\.md#(\w+)\)", page, text)


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def _copy_linked_files(text: str, page: Path, source: Path) -> None:
    """A link to a file that is no page, such as a script or some data, becomes a download."""
    for link in re.findall(r"\]\(([\w./-]+)\)", text):
        file = (page.parent / link).resolve()
        if file.is_file() and file.is_relative_to(ROOT) and file.suffix not in (".md", ".ipynb"):
            (copy := source / file.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, copy)


def gather(source: Path) -> None:
    """What is under ``assets`` goes into the site as it is."""
    for name in ["README.md", *_found("docs/**/*.*"), *_found("notebooks/**/*.*")]:
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        if name.endswith(".ipynb"):
            notebook = json.loads((ROOT / name).read_text("utf-8"))
            _write(source / name, _relinked(json.dumps(for_reading(notebook, name))))
            _write(source / "assets" / name, json.dumps(student_copy(notebook), indent=1, ensure_ascii=False) + "\n")
        elif name.endswith(".md"):
            _write(source / name, _relinked(text := (ROOT / name).read_text("utf-8")))
            _copy_linked_files(text, ROOT / name, source)
        else:
            shutil.copy(ROOT / name, source / name)
    for name, text in _written_pages().items():
        _write(source / name, text)
    static = source / "assets/_static"
    for name in ("maths.css", "maths.js"):
        _write(static / name, files("plasmasym.pages").joinpath(name).read_text("utf-8"))
    live.write_assets(static)
    calculator.write_assets(static)
