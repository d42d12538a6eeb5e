import doctest
import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

from plasmasym.cli import app
from plasmasym.manual.__main__ import PAGES

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("name", sorted(PAGES.keys() - {"errata.md"}))  # test_errata.py has that one
def test_a_written_page_is_current(name):
    assert (ROOT / "docs" / name).read_text("utf-8") == PAGES[name](), "run: python -m plasmasym.manual"


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_worked_choice_gives_what_it_prints():
    outcome = doctest.testfile(str(ROOT / "docs/choosing.md"), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_tutorial_gives_what_it_prints(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(tutorial := ROOT / "docs/tutorial.md"), module_relative=False, encoding="utf-8")
    assert (outcome.failed, outcome.attempted > 10) == (0, True)
    for command in re.findall(r"^plasmasym (.*)", tutorial.read_text("utf-8"), re.MULTILINE):
        assert CliRunner().invoke(app, shlex.split(command)).exit_code == 0, command
    assert (tmp_path / "resistance.png").exists()


def test_the_derivations_are_grouped_by_topic():
    page = PAGES["derivations.md"]()
    topic_of = {name: part.split("\n")[0] for part in page.split("\n## ") for name in re.findall("### `(.*)`", part)}
    assert topic_of["derivations.radiation"] == "The elementary dipole"
    assert topic_of["derivations.kinetic.noise"] == "Kinetic theory and noise"
    assert len(topic_of) == page.count("\n### ")
