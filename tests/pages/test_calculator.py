"""The calculator in Chromium, opened from disk at a phone's width with no network."""

import json
import re
import shlex
import subprocess
import sys
from itertools import product
from urllib.parse import urlencode

import numpy as np
import pytest
from conftest import PHONE, require
from typer.testing import CliRunner

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.files import units
from plasmasym.engine.numerics import inputs
from plasmasym.pages import calculator, scripts
from plasmasym.pages.calls import CALLERS

READ = """(cases) => {
    const { parameters, units } = document.querySelector(".calculator").catalogue;
    return cases.map(([name, text]) => plasmasym.read(text, parameters[name], units[parameters[name].unit]));
}"""
STATE = """() => {
    const { found, swept } = document.querySelector(".calculator");
    return { found, x: swept.x, along: swept.parameter.name, points: swept.points.filter((_, i) => i % 10 === 0) };
}"""


@pytest.fixture(scope="module")
def address(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("calculator")
    scripts.write(folder / "_static", calculator._SHARED, {"catalogue.js": calculator._makers()["catalogue.js"]})
    (folder / "index.html").write_text(f'<!doctype html><meta charset="utf-8">{calculator.embed("_static")}', "utf-8")
    return folder / "index.html"


@pytest.fixture
def opened(tab, address):
    def open_(formula, then=None, **typed):
        """Only the scripts that a test needs are made, since all of them take half a minute."""
        needed = {f"formulas/{name}.js" for name in (formula, then, "plasma_frequency")}
        scripts.write(
            address.parent / "_static", (), {x: make for x, make in calculator._makers().items() if x in needed}
        )
        tab.goto(f"{address.as_uri()}?{urlencode({'formula': formula} | typed)}")
        tab.wait_for_selector('[data-part="fields"] input')
        return tab

    tab.faults.clear()
    yield open_
    assert tab.faults == []
    assert all(url.startswith(address.parent.as_uri()) for url in tab.requested)


def field(page, key):
    return page.locator(f'[data-key="{key}"]')


def part(page, name):
    return page.locator(f'[data-part="{name}"]')


def in_python(name, text):
    parameter = CATALOGUE.parameters[name]
    try:
        return float(inputs.as_floats(float(units.read(text, parameter)), parameter))
    except ValueError:
        return None


def test_values_and_failed_assumptions_are_those_of_python(opened, sample):
    assert set(calculator._makers()) == {"catalogue.js", *(f"formulas/{name}.js" for name in CATALOGUE.formulas)}
    for name in sample(CATALOGUE.formulas, 2, "calculator"):
        compare(CATALOGUE.find(name), opened(name))


def compare(formula, page):
    state = page.evaluate(STATE)
    points = [state["found"], *state["points"]]
    columns = np.array([list(point["point"].values()) for point in points], float).T
    expected = formula.evaluate(dict(zip(formula.parameters, columns, strict=True))).only_finite()
    for n, values in enumerate(expected.values):
        found = [complex(z["re"], z["im"]) if isinstance(z := point["values"][n], dict) else z for point in points]
        np.testing.assert_allclose(found, values, rtol=1e-9, err_msg=formula.name)
    failed = [[text for text, where in expected.violated.items() if where[n]] for n in range(len(points))]
    assert [point["failed"] for point in points] == failed, formula.name
    assert failed[0] == [], f"the example of {formula.name} is outside its assumptions"
    assert part(page, "plots").locator(".frame").count() == len(formula.results)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE


USUAL = {
    "frequency": [
        "2,5 MHz",
        "2.9MHz",
        "5e6",
        "1 000 kHz",
        "3 khz",
        "6.1·10⁵ Hz",
        "2 x 10^6",
        "10^6",
        "1,000,000",
        "5 1/s",
    ],
    "density": ["1e5 cm^-3", "1e5 cm-3", "1e5/cm^3", "10⁵ cm⁻³", "1E11 m**-3", "1e5 per cm3", "0", "1e5 /cc"],
    "temperature": ["0.1 eV", "20 °C", "-10 degC", "2 keV", "\u00a01500\u00a0K "],
    "magnetic_field": ["0.5 G", "50 µT", "50 μT", "50uT", "5 nT"],
    "theta": ["45 deg", "45°", "pi/4", "2π/3", "−30 degrees", "1/2", "2*pi"],
    "current_moment": ["2 mA m", "2 A·cm"],
    "arm_length": ["15cm", ".5", "3 ft", "5."],
    "ion_mass": ["O+", "16u", "o⁺", "N₂⁺", "16 amu"],
    "kappa": ["inf", "∞", "4"],
    "halo_fraction": ["5 %"],
}
REFUSED = {
    "frequency": [
        "5 rad/s",
        "1,000",
        "5 mhz",
        "5 m",
        "-1",
        "inf",
        "nan",
        "1+2j",
        "5 6",
        "1e999",
        "1/0",
        "5 constructor",
    ],
    "temperature": ["-300 °C"],
    "ion_mass": ["16", "Fe+"],
    "kappa": ["1.5", "3 m"],
}


def cases(page, texts):
    known = page.evaluate('Object.keys(document.querySelector(".calculator").catalogue.parameters)')
    pairs = [(name, text) for name in known for text in texts.get(name, ())]
    return zip(pairs, page.evaluate(READ, pairs), strict=True)


def test_usual_spellings_are_read_as_python_reads_them(opened):
    for case, found in cases(opened("plasma_frequency"), USUAL):
        assert found.get("value", found) == pytest.approx(in_python(*case), rel=1e-14, abs=0), case


def test_both_refuse_the_same(opened):
    for case, found in cases(opened("plasma_frequency"), REFUSED):
        assert in_python(*case) is None and found.get("fault"), case


def test_the_page_never_reads_a_text_otherwise_than_python(opened):
    numbers = ["2", "2,5", "1.234,5", "1,234.5", "1,234", "0,123", "1 234", "1'000", "1.2.3", "1d3", "2e", "- 2", "--2"]
    numbers += [
        "10^3",
        "210^3",
        "2*10^-3",
        "2 10^3",
        "10^3.5",
        "1,234×10³",
        "2pi",
        "*pi",
        "pi 2",
        "3/4",
        "3/4/5",
        "2/1,5",
    ]
    numbers += ["3/1 000", "2^3", "3/10^2", "2.", "2.e1", "2.(3)", "1/21"]
    ends = [
        "",
        " ",
        "m",
        " cm^-1",
        "/m",
        " 1/cm",
        "1/cm",
        " /km",
        " m-1",
        "*m^-1",
        " per m",
        " rad/m",
        "/ cm",
        " pi",
        " i",
    ]
    texts = {"wavenumber": list(map("".join, product(numbers, ends)))}
    read = [(case, x["value"]) for case, x in cases(opened("plasma_frequency"), texts) if "value" in x]
    assert len(read) > 100
    assert [case for case, value in read if in_python(*case) != pytest.approx(value, rel=1e-14, abs=0)] == []


def test_bad_input_gets_a_message_beside_its_field_and_no_result(opened):
    page = opened("relative_permittivity", frequency="5 MHz")
    field(page, "frequency").fill("3e7 rad/s")
    note = page.locator(f"#{field(page, 'frequency').get_attribute('aria-describedby')}")
    assert "divide an angular frequency in rad/s by 2π" in note.inner_text()
    assert page.locator(".result, .frame, pre").count() == 0
    field(page, "frequency").fill("")
    assert note.inner_text() == "frequency needs a value."
    field(page, "frequency").fill("2,5 MHz")
    assert (
        f"{ps.relative_permittivity(frequency=2.5e6, density=1e11).real:.6g}".replace("-", "= −")
        in part(page, "answer").inner_text()
    )
    field(page, "from").fill("1")
    field(page, "to").fill("9 MHz")
    assert "give a unit at both ends" in part(page, "ends").inner_text()


def test_the_failing_assumption_is_named(opened):
    case = {"frequency": 5e6, "density": 1e11, "effective_length": 100}
    failing = [text for text, where in ps.radiation_resistance.evaluate(case).violated.items() if where]
    assert part(opened("radiation_resistance", **case), "answer").locator("li").all_inner_texts() == failing != []


def test_the_address_keeps_a_preset_a_value_and_the_sweep(opened):
    page = opened("plasma_frequency", then="wavenumbers")
    field(page, "preset").select_option("laboratory")
    field(page, "formula").select_option("wavenumbers")
    field(page, "frequency").fill("1,2 GHz")
    field(page, "sweep").select_option("temperature")
    field(page, "to").fill("5 eV")
    field(page, "language").select_option("julia")
    before, text = page.evaluate(STATE), page.locator(".calculator").inner_text()
    assert before["found"]["point"] == {"frequency": 1.2e9, "density": 1e16, "temperature": 3e4, "adiabatic_index": 3}
    page.reload()
    page.wait_for_selector(".result")
    assert (page.evaluate(STATE), page.locator(".calculator").inner_text()) == (before, text)


def test_what_a_formula_leaves_out_of_a_preset_is_named_and_the_command_judges_it(opened):
    from plasmasym.cli import app

    page = opened("radiation_resistance", preset="f_region", frequency="9.3 MHz")
    assert "there is no static magnetic field" in part(page, "answer").inner_text()
    assert "magnetic_field = 4e-05 T" in part(page, "answer").locator("li").all_inner_texts()
    _, *words = shlex.split(page.locator("pre").first.inner_text())
    assert "no static magnetic field" in " ".join(CliRunner().invoke(app, words).stderr.split())
    field(page, "density").fill("2e11")
    assert "--preset" not in page.locator("pre").first.inner_text()


def test_markup_in_the_address_stays_text(opened):
    markup = '"><b id="bold">5</b>'
    page = opened(markup, density=markup, sweep=markup, language="constructor")
    assert page.locator("#bold").count() == 0
    assert markup in part(page, "notice").inner_text() and markup in part(page, "fields").inner_text()
    assert field(page, "density").input_value() == markup


def test_a_solver_has_a_command_that_runs(opened):
    from plasmasym.cli import app

    page = opened("wire_impedance", frequency="12 MHz", density="1e12", arm_length="9 m", radius="5 mm")
    assert field(page, "formula").locator("option").all_text_contents() == list(CATALOGUE.evaluators)
    _, *words = shlex.split(page.locator("pre").first.inner_text())
    printed = json.dumps(json.loads(CliRunner().invoke(app, [*words, "--json"]).stdout))
    assert repr(float(ps.wire_impedance(frequency=12e6, density=1e12, arm_length=9, radius=5e-3).real))[:12] in printed


RUN = {
    "c": ("example.c", [["gcc", "example.c", "plasmasym.c", "-lm"], ["./a.out"]]),
    "fortran": ("example.f90", [["gfortran", "plasmasym.f90", "example.f90"], ["./a.out"]]),
    "python": ("example.py", [[sys.executable, "example.py"]]),
    "matlab": ("example.m", [["octave", "--no-gui", "--quiet", "--norc", "example.m"]]),
    "julia": ("example.jl", [["julia", "--startup-file=no", "--compile=min", "example.jl"]]),
    "javascript": ("example.mjs", [["node", "example.mjs"]]),
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_copied_code_runs(opened, tmp_path, sample, language):
    """For one result or several, real or complex."""
    example, commands = RUN[language]
    require(commands[0][0])
    for name in sample(["plasma_frequency", "relative_permittivity", "branch_frequencies", "wavenumbers"], 1, language):
        run_copied(opened(name, language=language), tmp_path, example, commands)


def run_copied(page, tmp_path, example, commands):
    titles, texts = (part(page, "code").locator(x).all_text_contents()[:-1] for x in ("summary", "pre"))
    for file, text in zip([example, *titles[1:]], texts, strict=True):
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / file).write_text(text, "utf-8")
    for command in commands:
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
        assert run.returncode == 0, run.stderr
    printed = list(map(float, re.findall(r"\d+\.\d*(?:[eE][-+]?\d+)?", run.stdout)))
    for z in page.evaluate(STATE)["found"]["values"]:
        assert pytest.approx(abs(z["re"] if isinstance(z, dict) else z), rel=1e-9) in printed


def test_every_language_has_a_caller():
    assert set(CALLERS) == set(LANGUAGES)
