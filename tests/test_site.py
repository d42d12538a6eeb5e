"""The site, as `make site` builds it, in a browser with no network. Each page is opened once, at a phone's width."""

import json
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote, urldefrag

import nbformat
import pytest

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
PHONE = 360
SURVEY = """() => {
    const all = (selector, read) => [...document.querySelectorAll(selector)].map(read);
    const prose = document.body.cloneNode(true);
    prose.querySelectorAll("pre, code, script").forEach(x => x.remove());
    return {
        text: document.body.textContent,
        prose: prose.textContent,
        maths: all("math", x => x.textContent),
        links: all("a[href]", x => x.href),
        ids: all("[id]", x => x.id),
        images: all("img", x => x.naturalWidth),
        notes: all("p.sliders", x => x.textContent).length,
        width: document.documentElement.scrollWidth,
    };
}"""


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):  # with no browser, it is skipped before it is built
    folder = tmp_path_factory.mktemp("site")
    run = subprocess.run([sys.executable, ROOT / "site/build.py", folder], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return folder


@pytest.fixture(scope="module")
def pages(browser, site):
    page = browser.new_page(offline=True, viewport={"width": PHONE, "height": 700})
    found, requests, faults = {}, [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(error.message))
    for path in sorted(site.rglob("*.html")):
        page.goto(path.as_uri())
        found[path.relative_to(site).as_posix()] = page.evaluate(SURVEY) | {
            "requests": requests[:],
            "faults": faults[:],
        }
        requests.clear()
        faults.clear()
    page.close()
    return found


def complaints(pages, find):
    return {name: found for name, page in pages.items() if (found := find(page))}


def lectures(pages):
    assert NOTEBOOKS
    return [(nbformat.read(path, 4).cells, pages[f"notebooks/{path.stem}.html"]) for path in NOTEBOOKS]


def test_the_front_page_leads_to_every_page(site, pages):
    sources = [*NOTEBOOKS, ROOT / "README.md", *ROOT.glob("docs/*.md"), ROOT / "all-equations.html"]
    expected = {(site / path.relative_to(ROOT).with_suffix(".html")).as_uri() for path in sources}
    assert expected - set(pages["index.html"]["links"]) == set()


def test_nothing_is_asked_of_the_network_and_nothing_fails(site, pages):
    assert complaints(pages, lambda page: [x for x in page["requests"] if not x.startswith(site.as_uri())]) == {}
    assert complaints(pages, lambda page: page["faults"]) == {}


def test_all_maths_is_typeset(pages):
    """latex2mathml leaves what it does not know as it was typed."""
    typeset = [pages[name] for name in ("docs/formulas.html", "docs/errata.html", "all-equations.html")]
    typeset += [page for name, page in pages.items() if re.match(r"notebooks/\d", name)]
    assert all(len(page["maths"]) > 10 for page in typeset)
    assert complaints(pages, lambda page: re.findall(r"\\[a-zA-Z]+.{0,30}|\$.{0,30}", page["prose"])) == {}
    assert complaints(pages, lambda page: [text for text in page["maths"] if re.search(r"[&`\\]", text)]) == {}


def test_every_figure_is_shown(pages):
    assert complaints(pages, lambda page: page["images"].count(0)) == {}
    for cells, page in lectures(pages):
        outputs = [output for cell in cells if "nbgrader" not in cell.metadata for output in cell.get("outputs", [])]
        assert len(page["images"]) >= sum(
            "Figure" in output.get("data", {}).get("text/plain", "") for output in outputs
        )


def test_every_internal_link_has_a_target(site, pages):
    targets = {unquote(path.as_uri()): [] for path in site.rglob("*")}
    targets |= {unquote((site / name).as_uri()): page["ids"] for name, page in pages.items()}

    def broken(link):
        file, anchor = map(unquote, urldefrag(link))
        return link.startswith("file:") and (file not in targets or (anchor and anchor not in targets[file]))

    assert complaints(pages, lambda page: list(filter(broken, page["links"]))) == {}


def test_no_solution_is_shown(pages):
    """A solution's longest line stands for it, leaving out maths and what the lecture itself says."""
    solution = re.compile(r"BEGIN SOLUTION.*?\n(.*)\n.*?END SOLUTION", re.DOTALL)
    sought = 0
    for cells, page in lectures(pages):
        public = "\n".join(solution.sub("", cell.source) for cell in cells)
        for secret in (secret for cell in cells for secret in solution.findall(cell.source)):
            lines = [line.strip() for line in re.split(r"\$[^$]*\$|[\n`]", secret) if line.strip() not in public]
            assert max(lines, key=len) not in page["text"]
            sought += 1
        assert not re.search("BEGIN SOLUTION|HIDDEN TESTS", page["text"])
    assert sought >= 4


def test_a_note_stands_for_each_set_of_sliders(pages):
    for cells, page in lectures(pages):
        assert page["notes"] == sum("interact(" in cell.source for cell in cells if cell.cell_type == "code")
    assert any(page["notes"] for page in pages.values())
    assert complaints(pages, lambda page: "interactive(children" in page["text"]) == {}


def test_it_fits_a_phone(pages):
    assert {name: page["width"] for name, page in pages.items() if page["width"] > PHONE} == {}


def test_storing_output_keeps_the_marking_and_drops_the_sliders(tmp_path):
    marking = {"nbgrader": {"grade_id": "answer_1", "solution": True}}
    sliders = "# NBVAL_IGNORE_OUTPUT\nfrom ipywidgets import interact\n_ = interact(lambda x: x, x=3)"
    cells = [nbformat.v4.new_code_cell("print(6 * 7)", metadata=marking), nbformat.v4.new_code_cell(sliders)]
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    path = tmp_path / "lecture.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=metadata), path)
    subprocess.run([sys.executable, ROOT / "site/store_output.py", path], check=True)
    stored = json.loads(path.read_text("utf-8"))
    answer, widget = stored["cells"]
    assert stored["metadata"] == metadata
    assert (answer["metadata"], answer["outputs"][0]["text"]) == (marking, ["42\n"])
    assert (widget["metadata"], widget["outputs"]) == ({"tags": ["skip-execution"]}, [])
