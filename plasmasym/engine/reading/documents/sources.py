"""A document's lines, with the files that it reads in, and where each line came from."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from plasmasym.engine.files.textfiles import read_text

MAX_CHARACTERS = 10_000_000
MAX_INPUTS = 2000
MAX_NESTING = 20


class Origin(NamedTuple):
    file: str
    line: int
    cell: int | None = None


@dataclass
class Source:
    path: Path
    lines: list[str] = field(default_factory=list)
    origins: list[Origin] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)  # resolved
    problems: list[tuple[Origin, str]] = field(default_factory=list)
    _open: list[Path] = field(default_factory=list)
    _size: int = 0

    def add(self, line: str, origin: Origin) -> None:
        self._size += len(line) + 1
        if self._size > MAX_CHARACTERS or len(self.inputs) > MAX_INPUTS:
            limits = f"{MAX_CHARACTERS:,} characters or {MAX_INPUTS:,} files"
            raise ValueError(f"{self.path}, with what it reads in, is past the limit of {limits}: split it.")
        self.lines.append(line)
        self.origins.append(origin)

    @contextmanager
    def reading_in(self, name: str, origin: Origin, suffix: str = "") -> Iterator[tuple[str, str]]:
        """The name and text of a file that a line asks for. If it is not followed, that is noted and both are empty."""
        try:
            path = self.find(name, origin, suffix)
            text = read_text(path)
        except (ValueError, OSError) as error:
            reason = error.strerror if isinstance(error, OSError) else str(error).rstrip(".")
            self.problems.append((origin, f"{name} was not read in: {reason}"))
            yield "", ""
            return
        self.inputs.append(path.resolve())
        self._open.append(path.resolve())
        yield str(path), text
        self._open.pop()

    def find(self, name: str, origin: Origin, suffix: str = "") -> Path:
        folders = [Path(origin.file).parent, self.path.parent]
        if suffix:  # LaTeX looks beside the main file, and the others beside the file that asks
            folders.reverse()
        paths = [Path(os.path.normpath(folder / (name + ending))) for folder in folders for ending in (suffix, "")]
        home = self.path.parent.resolve()
        inside = [path for path in paths if Path(os.path.realpath(path)).is_relative_to(home)]
        found = next((path for path in inside if path.is_file()), None)
        if found is None:
            raise ValueError("there is no such file" if inside == paths else "it is outside the document's folder")
        if found.resolve() in (self.path.resolve(), *self._open):
            raise ValueError("it would read itself in")
        if len(self._open) >= MAX_NESTING:
            raise ValueError(f"files are nested past the limit of {MAX_NESTING}")
        return found
