"""The live figures in Chromium, opened from disk at a phone's width with no network."""

from itertools import product

import numpy as np
import pytest
from conftest import PHONE, require

import plasmasym as ps
from plasmasym.pages import live as pages
from plasmasym.pages import scripts
from plasmasym.plots.live import Axis, Control, Curve, Panel, live, live_figure, names

SET_AND_READ = """(element, controls) => {
    for (const slider of element.querySelectorAll("input")) {
        slider.value = controls[slider.name];
        slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
    const hex = (text, byte) => text + (256 + byte).toString(16).slice(1);
    const packed = (array) => new Uint8Array(array.buffer).reduce(hex, "");
    return element.panels.flatMap(({ curves, map }) => [
        ...curves.map(({ name, x, y }) => [name, packed(x), packed(y)]),
        ...(map ? [[map.name, packed(map.values)]] : []),
    ]);
}"""


@pytest.fixture(scope="module")
def folder(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("live")
    pages.write_assets(folder / "_static")
    (folder / "lectures").mkdir()
    return folder


@pytest.fixture
def shown(tab, folder):
    def show(*chosen):
        path = folder / "lectures" / f"{'-'.join(chosen)}.html"
        figures = "".join(pages.embed(name, "../_static") for name in chosen)
        path.write_text(f'<!doctype html><meta charset="utf-8">{figures}', "utf-8")
        tab.requested.clear()
        tab.faults.clear()
        tab.goto(path.as_uri())
        return tab

    yield show
    assert tab.faults == []
    assert all(url.startswith(folder.as_uri()) for url in tab.requested)


@pytest.mark.parametrize("name", names())
def test_the_page_has_the_numbers_of_python_at_the_ends_and_the_middle(shown, name):
    figure, page = live(name), shown(name)
    has_grid = any(step.kind == "solved" for step in figure.sheet.steps)
    tolerance = 1e-5 if has_grid else 1e-9  # a grid has single precision, and Landau's is a phase of up to 100 rad
    places = [(x.low, x.positions[len(x.positions) // 2], x.high) for x in figure.controls.values()]
    for values in product(*places) if len(places) < 3 else zip(*places, strict=True):
        controls = dict(zip(figure.controls, values, strict=True))
        expected, found = figure.curves(**controls), page.locator(".live").evaluate(SET_AND_READ, controls)
        assert [curve for curve, *_ in found] == list(expected)
        for curve, *packed in found:
            wanted = expected[curve]
            if len(packed) == 1:  # the page holds one quadrant of a map
                half = len(wanted.x) // 2
                wanted = [wanted.values[half:, half:].ravel()]
            for text, numbers in zip(packed, wanted, strict=True):
                floor = np.max(abs(numbers), where=np.isfinite(numbers), initial=0) * (numbers < 0).any()
                got = np.broadcast_to(np.frombuffer(bytes.fromhex(text)), numbers.shape)
                slack = tolerance * floor + 1e-13 * np.median(abs(np.nan_to_num(numbers)))  # beside a zero
                np.testing.assert_allclose(got, numbers, tolerance, slack, err_msg=f"{curve} at {controls}")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE
    assert page.get_by_role("img", name=figure.alt).count() == 1


def test_the_keyboard_moves_a_labelled_slider_and_its_curve(shown):
    page = shown("cold_plasma")
    before = page.locator(".frame .curve").first.get_attribute("d")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowLeft")
    assert page.get_by_role("slider", name="frequency").get_attribute("aria-valuetext") == "3.1 MHz"
    assert page.locator(".readout").first.inner_text() == "3.1 MHz"
    assert page.locator(".frame .curve").first.get_attribute("d") != before


def test_a_curve_is_drawn_where_its_axes_say(shown):
    """The tuned load takes everything at 0.18 Ω: the top of its curve lies on the rule of 1, between two others."""
    page = shown("matching")
    top = page.locator(".frame .curve").first.evaluate(
        """(path) => {
            const points = path.getAttribute("d").slice(1).split("L").map((x) => x.split(" ").map(Number));
            const least = Math.min(...points.map((p) => p[1])), highest = points.filter((p) => p[1] === least);
            const [x, y] = highest[highest.length >> 1], frame = path.parentNode;
            return [x + +frame.getAttribute("x"), y + +frame.getAttribute("y")];
        }"""
    )
    x = {text.text_content(): text.get_attribute("x") for text in page.locator("text:not(.end)").all()}
    y = {text.text_content(): float(text.get_attribute("y")) - 4 for text in page.locator("text.end").all()}
    ohms = 100 ** ((top[0] - float(x["1"])) / (float(x["100"]) - float(x["1"])))
    assert ohms == pytest.approx(ps.radiation_resistance(frequency=5e6, density=1e11, effective_length=1), rel=0.03)
    assert top[1] == pytest.approx(y["1"], abs=0.2)


def test_figures_share_a_page_and_follow_its_colour(shown):
    page = shown("landau", "probe", "landau")
    assert [x.locator(".frame").count() for x in page.locator(".live").all()] == [2, 1, 2]
    page.evaluate("document.body.style.color = 'rgb(1, 2, 3)'")
    assert page.locator("text").first.evaluate("x => getComputedStyle(x).fill") == "rgb(1, 2, 3)"


def test_two_panels_stand_side_by_side_on_a_desktop_and_stack_on_a_phone(shown):
    page = shown("landau")
    for width, rows in ((1280, 1), (PHONE, 2)):
        page.set_viewport_size({"width": width, "height": 700})
        page.evaluate(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))"
        )
        boxes = [frame.bounding_box() for frame in page.locator(".frame").all()]
        assert len({box["y"] for box in boxes}) == rows
        assert all(box["width"] > 0.4 * width and box["x"] + box["width"] <= width for box in boxes)


def test_the_expressions_pass_verification_as_they_are_shipped(folder, tmp_path, sample, monkeypatch):
    """The catalogue's formulas are verified by the tests of the exporter."""
    require("node")
    monkeypatch.setattr("plasmasym.engine.codegen.verification.vectors.POINTS", 40)  # the edge cases all stay
    chosen = [live(name) for name in sample(names(), 1, "figures")]
    own = sample([x for figure in chosen for x in pages.formulas(figure).values() if x.catalogue is None], 2, "steps")
    result = ps.export(own, lang="javascript", out=tmp_path, verify=True)
    assert result.status == "verified", result.reason
    shipped = "".join(path.read_text("utf-8") for path in folder.glob("_static/live/figures/*.js"))
    functions = (tmp_path / "plasmasym.mjs").read_text("utf-8").split("\nexport ")[1:]
    assert len(functions) == 2 * len(own) > 0
    assert [text for text in functions if text.partition("\n}")[0] not in shipped] == []


def test_a_grid_too_large_for_a_page_is_refused():
    @live_figure("Nothing is fixed", a=Control("a", "", 1, 300, 1, start=1))
    def figure(sheet, a):
        """A fan of lines."""
        x = sheet.span(0, 1, 500)
        return Panel(Axis("x"), Axis("y"), [Curve("y", x, sheet.solved(lambda a, x: a * x, a=a, x=x))])

    with pytest.raises(ValueError, match="fewer points"):
        pages.script(figure)


def test_the_way_to_the_static_folder_may_end_in_a_slash():
    assert scripts.tags("../_static/", ["a.js"]) == scripts.tags("../_static", ["a.js"])
    assert 'src="live/a.js"' in scripts.tags("", ["a.js"])
