"""Results that are slow to make, kept on disk for the next process. Nothing depends on their being there."""

import os
import re
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import NamedTemporaryFile

VARIABLE = "PLASMASYM_CACHE"  # names the folder; if it is empty, nothing is kept
MOST_BYTES = 100_000_000  # past this, the entries that have gone unused for longest are removed


def _folder() -> Path | None:
    """Some entries are code, so a folder that other users can write to is not used."""
    try:
        if (chosen := os.environ.get(VARIABLE)) == "":
            return None
        folder = Path(chosen or Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "plasmasym")).expanduser()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except (OSError, RuntimeError):
        return None
    return folder if os.name != "posix" or (status.st_uid == os.getuid() and not status.st_mode & 0o022) else None


def _name(key: str) -> str:
    return sha256(key.encode()).hexdigest()


def _seal(name: str, content: bytes) -> bytes:
    return sha256(name.encode() + content).digest()


def _content(path: Path) -> bytes | None:
    stored = path.read_bytes()
    return stored[32:] if stored[:32] == _seal(path.name, stored[32:]) else None


def read(key: str) -> bytes | None:
    """What was written under this key, unless it has been damaged. The key holds all that the entry depends on."""
    found = None
    if folder := _folder():
        with suppress(OSError):
            found = _content(folder / _name(key))
            os.utime(folder / _name(key))  # the time of its last use
    return found


def write(key: str, content: bytes) -> None:
    """It is written aside and then renamed, so another process finds all of it or none."""
    if folder := _folder():
        with suppress(OSError), NamedTemporaryFile(dir=folder, delete=False) as file:
            try:
                file.write(_seal(_name(key), content) + content)
                file.close()
                os.replace(file.name, folder / _name(key))
            finally:
                Path(file.name).unlink(missing_ok=True)
        _prune(folder)


def _prune(folder: Path) -> None:
    """The folder may be one of the user's own, so a file is removed only if it has an entry's name and seal."""
    entries, total = [], 0
    with suppress(OSError):
        for path in folder.iterdir():
            if re.fullmatch("[0-9a-f]{64}", path.name):
                with suppress(OSError):  # another process may be pruning too
                    entries.append((path.stat(), path))
    for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
        if (total := total + status.st_size) > MOST_BYTES:
            with suppress(OSError):
                if _content(path) is not None:
                    path.unlink()
