"""Write generated files: all of them or none, so that a write that fails loses nothing.

In a folder, the user's own work is never replaced. A manifest there holds the hash of each file that we wrote, in
named sets. Writing a set replaces the earlier set of that name, and leaves the others alone.
"""

import hashlib
import json
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath
from typing import TypeAlias

from plasmasym import __version__

MANIFEST = "plasmasym-manifest.json"
Sets: TypeAlias = Mapping[str, Mapping[str, str]]  # by set and relative path, a file's text or its hash


def digest(content: bytes) -> str:
    """SHA-256. Line endings that Git has converted are no edit."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


def check(folder: Path, sets: Mapping[str, Mapping[str, str | None]], force: bool = False) -> None:
    """Raise ValueError if writing would lose anything. None stands for a text that is not known yet."""
    existing = next(place for place in (folder, *folder.absolute().parents) if os.path.lexists(place))
    if not existing.is_dir():
        raise ValueError(f"cannot write into {folder}: {existing} is not a folder.")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise ValueError(f"cannot write into {folder}: there is no permission to change {existing}.")
    recorded = _recorded(folder, force)
    texts = {name: text for files in sets.values() for name, text in files.items()}
    obstacles = []
    for name in sorted({*texts, *_stale(recorded, sets)}):
        path, text = _place(folder, name), texts.get(name)
        if force or not os.path.lexists(path):
            continue
        found = digest(path.read_bytes()) if path.is_file() and not path.is_symlink() else None
        owners = {label: hashes[name] for label, hashes in recorded.items() if name in hashes}
        if text is not None and found == digest(text.encode()):
            continue
        if not owners:
            obstacles.append(f"{path} was not written by plasmasym")
        elif found not in owners.values():
            obstacles.append(f"{path} has been edited")
        elif text is not None and (others := sorted(owners.keys() - sets.keys())):
            obstacles.append(f"{path} belongs to the {others[0]}")
    if obstacles:
        listed = obstacles[:3] + [f"{len(obstacles) - 3} more are in the way"] * (len(obstacles) > 3)
        raise ValueError(f"{', and '.join(listed)}; choose another folder, or use --force (force=True) to replace it.")


def write(folder: Path, sets: Sets, force: bool = False) -> None:
    """Replace these sets. After an error or Ctrl-C the folder is as it was."""
    check(folder, sets, force)
    recorded = _recorded(folder, force)
    hashes = {label: {name: digest(text.encode()) for name, text in files.items()} for label, files in sets.items()}
    manifest = {"version": __version__, "sha256": {label: x for label, x in (recorded | hashes).items() if x}}
    contents = {name: text.encode() for files in sets.values() for name, text in files.items()}
    contents[MANIFEST] = (json.dumps(manifest, indent=2, sort_keys=True) + "\n").encode()
    stale = _stale(recorded, sets)
    # A file that is already right keeps its date, so that make does not build it again.
    _swap(folder, {name: x for name, x in contents.items() if not _holds(folder / name, x)}, stale)
    for name in stale:
        _remove_empty([folder / parent for parent in Path(name).parents[:-1]])


def check_file(path: Path) -> None:
    """Raise ValueError if this file cannot be written, before the work of making it."""
    folder = path.resolve().parent
    if path.is_dir():
        raise ValueError(f"cannot write {path}: it is a folder.")
    if not (path.exists() or folder.is_dir()):
        raise ValueError(f"cannot write {path}: there is no folder {path.parent}.")
    if not os.access(path if path.exists() else folder, os.W_OK):
        raise ValueError(f"cannot write {path}: there is no permission to do so.")


def write_file(path: Path, content: bytes) -> None:
    """Replace the one file that the user named. After an error or Ctrl-C it is as it was."""
    check_file(path)
    if path.exists() and not path.is_file():  # a pipe or a device has nothing to lose, and must not be replaced
        with _naming(path):
            path.write_bytes(content)
    else:
        _swap(path.resolve().parent, {path.resolve().name: content}, [])


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """The system's error names a staged file, or none."""
    try:
        yield
    except OSError as error:
        error.filename, error.filename2 = str(path), None
        raise


def _recorded(folder: Path, force: bool) -> dict[str, dict[str, str]]:
    path = _place(folder, MANIFEST)
    if not os.path.lexists(path):
        return {}
    with suppress(ValueError, KeyError, TypeError, AttributeError, FileNotFoundError):
        sets = json.loads(path.read_bytes())["sha256"]
        if all(_is_inside(name) and isinstance(x, str) for hashes in sets.values() for name, x in hashes.items()):
            return sets
    if force:
        return {}
    raise ValueError(f"{path} is damaged; choose another folder, or use --force (force=True) to replace it.")


def _stale(recorded: Sets, sets: Mapping[str, Mapping[str, str | None]]) -> list[str]:
    """The files that no set will have any more."""
    wanted = {name for files in {**recorded, **sets}.values() for name in files}
    return sorted({name for files in recorded.values() for name in files} - wanted)


def _is_inside(name: str) -> bool:
    path = PureWindowsPath(name)  # it knows both kinds of slash, and drives
    return bool(path.parts) and not path.anchor and ".." not in path.parts


def _place(folder: Path, name: str) -> Path:
    """A file's path. Not even force replaces a folder, or follows a link out of ours."""
    if not _is_inside(name):
        raise ValueError(f"cannot write {name}: it is not inside {folder}.")
    path = folder / name
    for parent in (folder / part for part in Path(name).parents[:-1]):
        if parent.is_symlink() or parent.is_file():
            raise ValueError(f"cannot write {path}: {parent} is a {'link' if parent.is_symlink() else 'file'}.")
    if path.is_dir() and not path.is_symlink():
        raise ValueError(f"cannot write {path}: it is a folder.")
    return path


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and not path.is_symlink() and path.read_bytes() == content


def _swap(folder: Path, contents: Mapping[str, bytes], stale: list[str]) -> None:
    """Stage the files on the same disk, so that only renamings remain, and those can be undone."""
    parents = {parent for name in contents for parent in (folder / name).parents if not parent.exists()}
    made = sorted(parents, key=lambda parent: -len(parent.parts))
    moves: list[tuple[Path, Path]] = []
    stage = None
    try:
        for parent in reversed(made):
            parent.mkdir(exist_ok=True)
        with _naming(folder):
            stage = Path(tempfile.mkdtemp(prefix=".plasmasym-", dir=folder))
        for number, (name, content) in enumerate(contents.items()):
            with _naming(folder / name):
                (stage / f"new-{number}").write_bytes(content)
                if (folder / name).is_file():
                    shutil.copymode(folder / name, stage / f"new-{number}")
        old = [folder / name for name in (*stale, *contents) if os.path.lexists(folder / name)]
        plan = [(path, stage / f"old-{number}-{path.name}") for number, path in enumerate(old)]
        plan += [(stage / f"new-{number}", folder / name) for number, name in enumerate(contents)]
        for move in plan:
            moves.append(move)  # noted first, since Ctrl-C may come just after the renaming
            os.replace(*move)
    except BaseException:
        for source, target in reversed(moves):
            if not os.path.lexists(source) and os.path.lexists(target):
                os.replace(target, source)  # if this fails too, the stage stays, with the old files in it
        if stage:
            shutil.rmtree(stage, ignore_errors=True)
        _remove_empty(made)
        raise
    shutil.rmtree(stage, ignore_errors=True)


def _remove_empty(folders: list[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
