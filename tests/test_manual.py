import doctest
import re
from pathlib import Path

import pytest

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
