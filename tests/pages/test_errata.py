"""The whole audit: the page that stands alone, in a browser, and the manual's copy."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import plasmasym as ps
from plasmasym.engine.audit.errors import PASSING, RESULT, SCAN, errors, tally
from plasmasym.engine.audit.outcome import summary
from plasmasym.manual import errata
from plasmasym.pages.errata import page as web_page
from plasmasym.preprint.paper import PREPRINT

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    path = tmp_path_factory.mktemp("errata") / "errata.html"
    equations = [ps.equation(number) for number in PREPRINT.entries()]
    path.write_text(web_page(equations), "utf-8")
    return path, [found._as_json() for found in equations]


@pytest.fixture(scope="module")
def page(browser, written):
    page = browser.new_page(offline=True, viewport={"width": 360, "height": 700})
    page.set_default_timeout(300_000)
    page.requested = []
    page.on("request", lambda request: page.requested.append(request.url))
    page.goto(written[0].as_uri())
    yield page
    page.close()


def test_another_run_in_another_order_gives_the_same(sample, tmp_path):
    numbers = sample(reversed(PREPRINT.entries()), 4, "errata")
    command = [sys.executable, "-m", "plasmasym", "audit", *numbers, "--json", "--html", tmp_path / "errata.html"]
    run = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"PYTHONHASHSEED": "237"})
    assert json.loads(run.stdout)["equations"] == [ps.equation(number)._as_json() for number in numbers]
    assert (tmp_path / "errata.html").read_text("utf-8") == web_page([ps.equation(number) for number in numbers])


def test_every_wrong_equation_has_a_diagnosis_and_a_counterexample(written):
    assert [
        e["id"] for e in written[1] if e["verdict"] == "wrong" and not (e["diagnosis"] and e["counterexample"])
    ] == []


def test_the_manual_is_current():
    assert (ROOT / "docs/errata.md").read_text("utf-8") == errata.page(), "run: python -m plasmasym.manual"
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert all(line in readme for line in summary([ps.equation(number) for number in PREPRINT.entries()]))


def test_the_readme_leads_with_the_errors_that_change_a_result():
    found = errors([ps.equation(number) for number in PREPRINT.entries()])
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert " ".join(errata.listing(found[RESULT]).split()) in readme
    assert tally(found) in readme
    assert f"{len(found[RESULT])} of them change a result" in readme
    assert f"Another {len(found[PASSING])} are slips" in readme
    assert f"The last {len(found[SCAN])} are likely the scan's" in readme


def test_the_manual_counts_the_entries_whose_result_is_checked():
    entries = PREPRINT.entries().values()
    said = f"For {sum(bool(entry.checks) for entry in entries)} of the {len(entries)} entries"
    assert said in (ROOT / "docs/audit.md").read_text("utf-8")


def test_just_the_wrong_entries_have_a_correction(written):
    wrong = [e["id"] for e in written[1] if e["verdict"] == "wrong"]
    assert [e["id"] for e in written[1] if e["corrected"]] == wrong == list(PREPRINT.corrections)


def test_the_page_marks_each_change_and_each_declared_diagnosis(page, written):
    assert page.locator("article:has(.corrected):has(menclose)").count() == len(PREPRINT.corrections)
    assert page.locator(".declared").count() == sum(e["diagnosis_declared"] for e in written[1])
    assert page.locator("h2").first.inner_text().startswith(RESULT)


def test_no_name_is_spelt_out_letter_by_letter(page):
    shown = " ".join(page.locator("math").all_text_contents())
    assert re.findall(r"rho|phi|theta|delta|epsilon|omega|tensor|mean|Dummy|Dirac", shown) == []


def test_the_page_needs_nothing_else(page, written):
    assert page.requested == [written[0].as_uri()]


def test_all_maths_is_typeset(page, written):
    assert page.locator("article:has(figure:first-child math):has(figure:last-child math)").count() == len(written[1])
    unread = {word for text in page.locator("math").all_text_contents() for word in re.findall(r"\\[a-zA-Z]+|&", text)}
    assert unread == set()


def test_every_link_has_one_target(page):
    ids = page.locator("[id]").evaluate_all("found => found.map(x => x.id)")
    assert len(ids) == len(set(ids))
    assert set(page.locator("a").evaluate_all("found => found.map(x => x.hash.slice(1))")) <= set(ids)


def test_it_fits_a_phone(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_filter_shows_one_verdict(page, written):
    page.check("#only-wrong")
    shown = page.locator("article:visible").evaluate_all("found => found.map(x => x.id)")
    assert shown == [e["id"].replace("'", "-prime") for e in written[1] if e["verdict"] == "wrong"]
