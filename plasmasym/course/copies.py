"""The notebooks that a class gets: with the solutions for the teacher, and without them for the students."""

import copy
import json
import re
from pathlib import Path
from typing import Any

from plasmasym.engine.files import folders

_SOLUTION = re.compile(r"^[^\n]*BEGIN SOLUTION.*?END SOLUTION[^\n]*", re.DOTALL | re.MULTILINE)
_HIDDEN = re.compile(r"\n?^[^\n]*BEGIN HIDDEN TESTS.*?END HIDDEN TESTS[^\n]*", re.DOTALL | re.MULTILINE)
_STUBS = {"code": "# Replace None above by your answer.", "markdown": "*Your answer here.*"}


def sources() -> list[Path]:
    """A wheel has them in this package. An editable install has them only in the checkout."""
    here = Path(__file__).parent
    folder = here / "notebooks" if (here / "notebooks").is_dir() else here.parents[1] / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def student_copy(notebook: dict[str, Any]) -> dict[str, Any]:
    """Without solutions, hidden tests, or the output of either. nbgrader's cell ids stay, so that it can be marked."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        stripped = _HIDDEN.sub("", _SOLUTION.sub(_STUBS.get(cell["cell_type"], ""), source))
        if stripped != source:
            cell["source"] = stripped if isinstance(cell["source"], str) else stripped.splitlines(keepends=True)
            if cell["cell_type"] == "code":
                cell.update(outputs=[], execution_count=None)
    return notebook


def write(folder: Path, lecture: int | None, solutions: bool) -> tuple[list[Path], list[Path]]:
    """The notebooks written, and those left alone because someone has changed them."""
    chosen = [path for path in sources() if lecture is None or path.name.startswith(f"{lecture:02d}-")]
    if not chosen:
        count = sum(path.name[0].isdigit() for path in sources())
        raise ValueError(f"there is no lecture {lecture}; they are numbered from 1 to {count}.")
    folders.check(folder, {})
    sets: dict[str, dict[str, str]] = {}
    kept = []
    for path in chosen:
        notebook = json.loads(path.read_text("utf-8"))
        text = json.dumps(notebook if solutions else student_copy(notebook), indent=1, ensure_ascii=False) + "\n"
        own = {f"notebook {path.stem}": {path.name: text}}
        try:
            folders.check(folder, own)
            sets |= own
        except ValueError:
            kept.append(folder / path.name)
    folders.write(folder, sets)
    return [folder / name for files in sets.values() for name in files], kept
