"""Results that are slow to make, kept on disk for the next process. Nothing depends on their being there."""

import os
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import NamedTemporaryFile

VARIABLE = "PLASMASYM_CACHE"  # names the folder; if it is empty, nothing is kept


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


def _seal(key: str, content: bytes) -> bytes:
    return sha256(_name(key).encode() + content).digest()


def read(key: str) -> bytes | None:
    """What was written under this key, unless it has been damaged. The key holds all that the entry depends on."""
    if folder := _folder():
        with suppress(OSError):
            stored = (folder / _name(key)).read_bytes()
            if stored[:32] == _seal(key, stored[32:]):
                return stored[32:]
    return None


def write(key: str, content: bytes) -> None:
    """It is written aside and then renamed, so another process finds all of it or none."""
    if folder := _folder():
        with suppress(OSError), NamedTemporaryFile(dir=folder, delete=False) as file:
            try:
                file.write(_seal(key, content) + content)
                file.close()
                os.replace(file.name, folder / _name(key))
            finally:
                Path(file.name).unlink(missing_ok=True)
