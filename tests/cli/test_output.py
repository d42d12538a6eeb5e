"""What a command writes arrives whole, or leaves the old file alone."""

import io
import os
import subprocess
import sys

import pytest

from plasmasym.cli import main
from plasmasym.engine.files.folders import write_file

PLASMASYM = [sys.executable, "-m", "plasmasym"]
SWEEP = ["eval", "relative_permittivity", "frequency=1MHz:9MHz:5", "density=1e11"]


@pytest.mark.parametrize(
    ("words", "name"), [(["audit", "I.57", "--html"], "page.html"), ([*SWEEP, "--plot"], "plot.png")]
)
def test_a_full_disk_leaves_the_old_file_and_names_it(tmp_path, words, name):
    resource = pytest.importorskip("resource")
    (tmp_path / name).write_text("the old one")
    done = subprocess.run(
        [*PLASMASYM, *words, name],
        cwd=tmp_path,
        capture_output=True,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert done.returncode == 2
    assert name in done.stderr.decode().splitlines()[-1]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: "the old one"}


def test_a_link_stays_a_link_and_a_private_file_private(tmp_path):
    (tmp_path / "page").write_text("old")
    (tmp_path / "page").chmod(0o600)
    (tmp_path / "link").symlink_to("page")
    write_file(tmp_path / "link", b"new")
    assert (tmp_path / "link").is_symlink()
    assert ((tmp_path / "page").read_text(), (tmp_path / "page").stat().st_mode & 0o777) == ("new", 0o600)


class Screen(io.BytesIO):
    def isatty(self):
        return True


def printed(monkeypatch, raw, words):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(raw, "cp1252"))
    with pytest.raises(SystemExit):
        main(words)
    return raw.getvalue()


@pytest.mark.parametrize(
    ("words", "sign"),
    [
        (["check", r"\lambda = 2\pi/k"], "λ"),
        (["show", "I.57"], "ε"),
        (["eval", "radiation_resistance", "frequency=1GHz", "density=0", "effective_length=1", "--csv"], "·"),
    ],
)
def test_redirected_output_is_utf8_whatever_the_code_page(monkeypatch, words, sign):
    assert sign in printed(monkeypatch, io.BytesIO(), words).decode("utf-8")


def test_a_terminal_without_greek_gets_the_letters_names(monkeypatch):
    assert "lambda = 2·pi/k" in printed(monkeypatch, Screen(), ["check", r"\lambda = 2\pi/k"]).decode("cp1252")
