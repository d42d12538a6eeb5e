"""Record what an answered copy of the release relies on. Run it in a checkout of the release, with this folder."""

import ast
import json
import sys
from pathlib import Path

import plasmasym as ps


def record(path):
    notebook = json.loads(path.read_text("utf-8"))
    marked = {x["metadata"]["nbgrader"]["grade_id"]: x for x in notebook["cells"] if "nbgrader" in x["metadata"]}
    code = ast.parse("\n".join("".join(x["source"]) for x in notebook["cells"] if x["cell_type"] == "code"))
    number = f"{int(path.name[:2])}.2"
    return {
        "cells": {name: [x["cell_type"], x["metadata"]["nbgrader"].get("points")] for name, x in marked.items()},
        "imports": "; ".join(ast.unparse(x) for x in ast.walk(code) if isinstance(x, ast.Import | ast.ImportFrom)),
        "numerical": [number, ps.exercise(number).question, complex(ps.exercise(number)._solution).real],
    }


if __name__ == "__main__":
    folder, lectures = Path(sys.argv[1]), sorted(Path("notebooks").glob("[0-9]*.ipynb"))
    lines = (f"{json.dumps(x.name)}: {json.dumps(record(x), ensure_ascii=False)}" for x in lectures)
    (folder / "lectures.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
    first = json.loads(lectures[0].read_text("utf-8"))
    for cell in first["cells"]:
        cell.update({"outputs": [], "execution_count": None} if cell["cell_type"] == "code" else {})
    (folder / "lecture01.json").write_text(json.dumps(first, ensure_ascii=False) + "\n", "utf-8")
