"""Run notebooks and store the output that nbval compares and the site shows: python site/store_output.py FILE..."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient


def store(path: Path) -> None:
    """Timings, versions and sliders are left out, so an unchanged notebook is stored unchanged."""
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        if "check" in cell.metadata.get("tags", []):
            cell.metadata.jupyter = {"source_hidden": True}
        if cell.cell_type == "code" and any(call in cell.source for call in (".sliders(", "interact(")):
            # nbclient, and so nbgrader, can wait for ever on a widget's messages. JupyterLab and nbval ignore the tag.
            cell.metadata.tags = sorted({*cell.metadata.get("tags", []), "skip-execution"})
            cell.update(outputs=[], execution_count=None)
    NotebookClient(notebook, record_timing=False, coalesce_streams=True, timeout=120).execute(cwd=path.parent)
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(name, flush=True)
        store(Path(name))
