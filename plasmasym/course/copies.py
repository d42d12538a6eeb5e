"""The notebooks that a class gets: with the solutions for the teacher, and without them for the students."""

import copy
import json
import re
from collections.abc import Mapping
from pathlib import Path

from plasmasym.course.personal import Notebook, mark_by_folder, personalize, rewrite, source_of
from plasmasym.engine.files import folders

_SOLUTION = re.compile(r"^[^\n]*BEGIN SOLUTION.*?END SOLUTION[^\n]*", re.DOTALL | re.MULTILINE)
_HIDDEN = re.compile(r"\n?^[^\n]*BEGIN HIDDEN TESTS.*?END HIDDEN TESTS[^\n]*", re.DOTALL | re.MULTILINE)
_FOR_NBVAL = re.compile(r"^[ \t]*# *NBVAL_\w+[ \t]*\n?|[ \t]+# *NBVAL_\w+[ \t]*$", re.MULTILINE)
_STUBS = {"code": "# Replace None above by your answer.", "markdown": "*Your answer here.*"}


def sources() -> list[Path]:
    """A wheel has them in this package. An editable install has them only in the checkout."""
    here = Path(__file__).parent
    folder = here / "notebooks" if (here / "notebooks").is_dir() else here.parents[1] / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def _tidied(notebook: Notebook) -> Notebook:
    """What only our tests need is gone or folded. A teacher's copy needs this too, as nbgrader releases from it."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            rewrite(cell, source := _FOR_NBVAL.sub("", source_of(cell)))
            if source.startswith("# This cell marks") or "check" in cell["metadata"].get("tags", []):
                cell["metadata"].setdefault("jupyter", {})["source_hidden"] = True
    return notebook


def student_copy(notebook: Notebook, student: str | None = None) -> Notebook:
    """Without solutions, hidden tests, or the output of either. nbgrader's cell ids stay, so that it can be marked."""
    notebook = _tidied(notebook)
    for cell in notebook["cells"]:
        source = source_of(cell)
        stripped = _HIDDEN.sub("", _SOLUTION.sub(_STUBS.get(cell["cell_type"], ""), source))
        if stripped != source:
            rewrite(cell, stripped)
            if cell["cell_type"] == "code":
                cell.update(outputs=[], execution_count=None)
    if student is not None:
        personalize(notebook, student)
    return notebook


def teacher_copy(notebook: Notebook, student: str | None = None, personal: bool = False) -> Notebook:
    """With the solutions: the public ones, or one student's. A personal source marks each student by their own."""
    notebook = _tidied(notebook)
    if student is not None:
        personalize(notebook, student)
    elif personal:
        mark_by_folder(notebook)
    return notebook


def notebooks(lecture: int | None, solutions: bool, student: str | None, personal: bool) -> dict[str, str]:
    """The text of each copy, by its file's name."""
    chosen = [path for path in sources() if lecture is None or path.name.startswith(f"{lecture:02d}-")]
    if not chosen:
        count = sum(path.name[0].isdigit() for path in sources())
        raise ValueError(f"there is no lecture {lecture}; they are numbered from 1 to {count}.")
    texts = {}
    for path in chosen:
        source = json.loads(path.read_text("utf-8"))
        notebook = teacher_copy(source, student, personal) if solutions else student_copy(source, student)
        texts[path.name] = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    return texts


def write(folder: Path, texts: Mapping[str, str]) -> tuple[list[Path], list[Path]]:
    """The files written, and those left alone because someone has changed them."""
    folders.check(folder, {})
    sets: dict[str, dict[str, str]] = {}
    kept = []
    for name, text in texts.items():
        own = {f"notebook {Path(name).stem}" if name.endswith(".ipynb") else f"paper {name}": {name: text}}
        try:
            folders.check(folder, own)
            sets |= own
        except ValueError:
            kept.append(folder / name)
    folders.write(folder, sets)
    return [folder / name for files in sets.values() for name in files], kept
