"""Writing into a user's folder loses nothing."""

import json
import os

import pytest

from plasmasym.engine.files import folders
from plasmasym.engine.files.folders import MANIFEST, write

OLD = {"code": {"a.c": "old a\n", "sub/b.m": "old b\n"}}
NEW = {"code": {"a.c": "new a\n", "deep/er/c.m": "new c\n"}}


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in folder.rglob("*")}


def test_a_set_replaces_its_earlier_self_and_nothing_else(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    write(tmp_path, OLD | {"other": {"x.f90": "x"}})
    write(tmp_path, NEW)
    assert set(contents(tmp_path)) == {"mine.txt", "x.f90", "a.c", "deep", "deep/er", "deep/er/c.m", MANIFEST}
    assert (tmp_path / "a.c").read_text() == "new a\n"


@pytest.mark.parametrize("name, why", [("a.c", "edited"), ("sub/b.m", "edited"), ("deep/er/c.m", "not written by")])
def test_a_users_work_needs_force(tmp_path, name, why):
    write(tmp_path, OLD)
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(ValueError, match=f"{name} .*{why}.*--force"):
        write(tmp_path, NEW)
    assert contents(tmp_path) == before
    write(tmp_path, NEW, force=True)
    assert b"mine" not in contents(tmp_path).values()


def test_sets_share_a_file_only_while_they_agree(tmp_path):
    write(tmp_path, {"first": {"data": "1"}})
    write(tmp_path, {"second": {"data": "1"}})
    with pytest.raises(ValueError, match="belongs to the first"):
        write(tmp_path, {"second": {"data": "2"}})
    write(tmp_path, {"second": {}})
    assert (tmp_path / "data").read_text() == "1"


def test_converted_line_endings_and_a_deleted_file_are_no_edit(tmp_path):
    write(tmp_path, OLD)
    (tmp_path / "a.c").write_bytes(b"old a\r\n")
    (tmp_path / "sub/b.m").unlink()
    write(tmp_path, NEW)
    assert (tmp_path / "a.c").read_bytes() == b"new a\n"


def test_an_unchanged_file_keeps_its_date(tmp_path):
    write(tmp_path, OLD)
    os.utime(tmp_path / "a.c", (1, 1))
    write(tmp_path, OLD)
    assert (tmp_path / "a.c").stat().st_mtime == 1


@pytest.mark.parametrize("step", range(6))
@pytest.mark.parametrize("trouble, after", [(OSError, False), (KeyboardInterrupt, True)])
def test_trouble_at_any_renaming_leaves_the_folder_as_it_was(tmp_path, monkeypatch, step, trouble, after):
    write(tmp_path, OLD)
    before, replace, calls = contents(tmp_path), os.replace, iter(range(100))

    def failing(source, target):
        now = next(calls) == step
        if after or not now:
            replace(source, target)
        if now:
            raise trouble

    monkeypatch.setattr(folders.os, "replace", failing)
    with pytest.raises(trouble):
        write(tmp_path, NEW)
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_no_new_folder(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(folders.Path, "write_bytes", full)
    with pytest.raises(OSError, match="No space"):
        write(tmp_path / "new/folder", NEW)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("manifest", ["<<<<<<< HEAD", "[]", json.dumps({"sha256": {"code": {"../mine": "0"}}})])
def test_a_damaged_manifest_is_not_believed(tmp_path, manifest):
    (out := tmp_path / "out").mkdir()
    (tmp_path / "mine").write_text("mine")
    (out / MANIFEST).write_text(manifest)
    with pytest.raises(ValueError, match="damaged"):
        write(out, NEW)
    write(out, NEW, force=True)
    assert (tmp_path / "mine").read_text() == "mine"


def test_force_neither_follows_a_link_nor_replaces_a_folder(tmp_path):
    (out := tmp_path / "out").mkdir()
    (tmp_path / "mine").write_text("mine")
    (out / "a.c").symlink_to(tmp_path / "mine")
    (out / "sub").symlink_to(tmp_path)
    with pytest.raises(ValueError, match="is a link"):
        write(out, OLD, force=True)
    write(out, NEW, force=True)
    assert (tmp_path / "mine").read_text() == "mine"
    with pytest.raises(ValueError, match="it is a folder"):
        write(out, {"code": {"deep": ""}}, force=True)
    with pytest.raises(ValueError, match="mine is not a folder"):
        write(tmp_path / "mine/out", NEW, force=True)
