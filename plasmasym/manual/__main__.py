import sys
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from plasmasym.course.problems import papers
from plasmasym.engine.files.folders import write_file
from plasmasym.manual import errata, figures, formulas, results

PAGES = {"formulas.md": formulas.page, "derivations.md": results.page, "errata.md": errata.page}
PAGES |= {"problems.md": papers.problems_page, "exam.md": papers.exam_page}

if __name__ == "__main__":
    if sys.argv[1:] == ["figures"]:
        for figure in iter_modules(figures.__path__):
            import_module(f"{figures.__name__}.{figure.name}").draw(Path("docs/figures", f"{figure.name}.png"))
    else:
        for name, page in PAGES.items():
            write_file(Path("docs", name), page().encode())
