"""The steps that make the site: lay out its sources, run Sphinx, and add the errata, the search and the handouts."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from builder import font, handouts, search, sources
from plasmasym.pages import errata
from plasmasym.preprint.paper import PREPRINT


def _errata() -> tuple[str, str]:
    equations = [PREPRINT.equation(number) for number in PREPRINT.entries()]
    return errata.page(equations, "../reference/"), errata.steps_script(equations)


def build(folder: Path, pdf: str = "*") -> bool:
    """Whether it went without a fault. A broken link between pages is one. ``pdf`` matches the lectures to print."""
    with TemporaryDirectory() as scratch:
        source, pages = Path(scratch, "source"), Path(scratch, "pages")
        sources.gather(source)
        sphinx = [sys.executable, "-m", "sphinx", "-q", "-W", "--keep-going", "-c", sources.SITE]
        with subprocess.Popen([*sphinx, "-d", Path(scratch, "cache"), source, pages]) as setting:
            audit, steps = _errata()
        if not (page := pages / "docs/errata.html").exists():
            return False
        page.write_text(page.read_text("utf-8").replace(sources.ERRATA, audit), "utf-8")
        page.with_name("errata-steps.js").write_text(steps, "utf-8")
        shutil.copytree(source / "assets", pages, dirs_exist_ok=True)
        search.write_index(pages)
        font.write(pages)
        whole = handouts.write(pages, pdf)
        shutil.copytree(pages, folder, dirs_exist_ok=True)
    return whole and setting.returncode == 0
