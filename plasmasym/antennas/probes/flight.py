"""Many sweeps or spectra, from files and folders. One that can't be used becomes a sentence, and stops nothing."""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from plasmasym.antennas.probes.sweeps import Recording
from plasmasym.engine.fitting.result import Fit

_DATA = re.compile(r"(?i)\.(?:[syz]\d+p|ts|csv|tsv|txt|dat)")


class Entry(NamedTuple):
    file: str
    time: str | None  # as the file has it
    content: Any  # a sweep or spectrum, and later its fit; or the sentence that says why there is none

    @property
    def verdict(self) -> str:
        return self.content.verdict if isinstance(self.content, Fit) else "unusable"


def files_in(paths: Iterable[Path]) -> Iterator[Path]:
    """A folder's files come in the order of the numbers in their names, so 9 is before 10."""

    def place(path: Path) -> list[Any]:
        return [int(x) if i % 2 else x for i, x in enumerate(re.split(r"(\d+)", path.name.lower()))]

    for path in paths:
        inside = path.iterdir() if path.is_dir() else []
        found = [x for x in inside if _DATA.fullmatch(x.suffix) and not x.name.startswith((".", "~$"))]
        if path.is_dir() and not found:
            raise ValueError(f"the folder {path} has no Touchstone or CSV file.")
        yield from sorted(found, key=place) or [path]


def entries_of(path: Path, read: Callable[[Path], Recording[Any]]) -> tuple[str, list[Entry]]:
    """The heading of the file's times, and its entries."""
    try:
        heading, found = read(path)
    except OSError as error:
        return "", [Entry(str(path), None, f"cannot read {path}: {error.strerror}.")]
    except ValueError as error:
        return "", [Entry(str(path), None, str(error))]
    return heading, [Entry(str(path), time, str(x) if isinstance(x, ValueError) else x) for time, x in found]


def fitted(fitter: Callable[[Any], Fit], entry: Entry) -> Entry:
    if isinstance(entry.content, str):
        return entry
    try:
        return entry._replace(content=fitter(entry.content))
    except (ValueError, ArithmeticError) as error:
        return entry._replace(content=f"{entry.file}: {error}")
