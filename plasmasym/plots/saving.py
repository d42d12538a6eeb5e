"""A figure as a file."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

from plasmasym.engine.files.folders import write_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def save(figure: "Figure", path: Path, dpi: int = 150) -> None:
    """Drawn whole before the file is touched."""
    picture = io.BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=dpi)
    write_file(path, picture.getvalue())
