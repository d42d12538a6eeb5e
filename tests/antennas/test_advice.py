"""Which model to use, and the estimates behind that."""

import doctest
import json
from pathlib import Path

import astropy.units as u
import numpy as np
import pytest

import plasmasym as ps
from plasmasym.antennas import neglected
from plasmasym.antennas.catalogue import CATALOGUE, find
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
WIND = {"frequency": 1e4, "density": 5e6, "temperature": 1.2e5, "arm_length": 50, "radius": 1.9e-4}
PROBE = {"frequency": 2e6, "density": 1e11, "arm_length": 1, "radius": 2.5e-3}
FIELD = {"magnetic_field": 5e-5, "field_angle": np.pi / 4}
BOOM = "arm_length=50 radius=0.19mm --preset solar_wind"


def run(capsys, words):
    with pytest.raises(SystemExit) as stop:
        main(words.split())
    return stop.value.code, *capsys.readouterr()


def test_the_solar_wind_is_told_to_use_kinetic_theory():
    case = WIND | {"frequency": ps.plasma_frequency(density=5e6) / 2}
    advice = ps.advise(**case)
    models = {x.name: x for x in advice.models}
    assert advice.recommended == "kinetic_impedance"
    assert models["kinetic_impedance"].value == pytest.approx(2280 - 122258j, rel=1e-5)
    assert models["wire_impedance"].value == pytest.approx(44196j, rel=1e-4)
    assert not models["wire_impedance"].valid and "electrons are cold" in models["wire_impedance"].violated[0]


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (PROBE, "wire_impedance"),
        (PROBE | {"temperature": 0, "magnetic_field": 0, "sheath_thickness": 0}, "wire_impedance"),
        (PROBE | FIELD, "magnetized_impedance"),
        (PROBE | FIELD | {"ion_mass": "O+"}, "magnetized_impedance"),
        (PROBE | FIELD | {"frequency": 5e3, "ion_mass": "O+"}, "magnetized_impedance_with_ions"),
        (PROBE | FIELD | {"frequency": 4e6, "sheath_thickness": 0.01}, "sheathed_impedance"),
        (PROBE | {"frequency": 1.78e6, "sheath_thickness": 0.01, "collision_rate": 1e5}, "wire_impedance"),
        (PROBE | {"frequency": 6e7, "preset": "e_region"}, "wire_impedance"),
        (PROBE | {"density": 0, "preset": "laboratory"}, "wire_impedance"),
        (WIND | {"frequency": 20077, "preset": "solar_wind"}, "kinetic_impedance"),  # at f_p, where cold ε is 0
        (WIND | {"arm_length": 50 * u.m, "frequency": 10 * u.kHz, "kappa": 4}, "kinetic_impedance"),
        (PROBE | FIELD | {"frequency": 3e6, "temperature": 1500}, None),  # both warm and magnetized
        (PROBE | {"magnetic_field": 5e-5}, None),  # the angle is not guessed
        (PROBE | {"radius": 0.5}, None),  # which the solver refuses
        (PROBE | {"frequency": 0}, None),
    ],
)
def test_the_choice(case, expected):
    advice = ps.advise(**case)
    assert advice.recommended == expected
    assert any(x.valid for x in advice.models) == (expected is not None)
    json.dumps(advice.as_dict(), allow_nan=False)


@pytest.mark.parametrize(
    ("assumption", "poorer", "richer", "case"),
    [
        (
            assume.NO_PRESSURE,
            "line_model",
            "kinetic",
            {"temperature": 300, "radius": 3e-3, "frequency": [2e6, 3e6, 5e6]},
        ),
        (assume.NO_PRESSURE, "line_model", "kinetic", WIND | {"frequency": [3e4, 5e4]}),
        (assume.UNMAGNETIZED, "line_model", "magnetized", {"magnetic_field": 1e-5, "field_angle": [0, 0.8, 1.57]}),
        (assume.NO_COLLISIONS, "induced_emf", "line_model", {"collision_rate": [3e5, 1e6]}),
        (assume.NO_SHEATH, "line_model", "wire", {"sheath_thickness": 5e-3, "frequency": [2.4e6, 3.5e6]}),
    ],
)
def test_an_estimate_is_within_a_factor_of_two(assumption, poorer, richer, case):
    case = {name: np.asarray(x, float) for name, x in (PROBE | case).items()}
    models = [find(f"{name}_impedance") for name in (poorer, richer)]
    rough, right = (f(**{name: x for name, x in case.items() if name in f.parameters}) for f in models)
    ratio = neglected.changes(models[0], case, rough)[assumption] / abs(right / rough - 1)
    assert ((ratio > 0.5) & (ratio < 2)).all(), ratio


def test_a_resonant_wire_feels_a_weak_field_more():
    wire = PROBE | {"frequency": 9e6, "magnetic_field": 1.2e-4, "radius": 1e-3}
    short, resonant = (ps.advise(**wire | {"arm_length": x}).recommended for x in (1, 8.5))
    assert (short, resonant) == ("wire_impedance", None)


def test_every_model_of_a_wire_is_compared():
    wires = {name for name, x in CATALOGUE.evaluators.items() if "impedance" in name and "arm_length" in x.parameters}
    advice = ps.advise(**PROBE)
    assert {x.name for x in advice.models} | advice.not_compared.keys() == wires - {"mutual_impedance"}
    assert "temperature" in advice.untested


def test_the_command(capsys):
    status, out, err = run(capsys, f"advise frequency=10kHz temperature=1.2e5 {BOOM} --json")
    document = json.loads(out)
    assert (status, document["recommended"]) == (0, "kinetic_impedance") and "version" in document
    assert document["models"][0]["value"] == pytest.approx({"re": 2279.23, "im": -122729}, rel=1e-5)
    assert "density=5e+06" in err and "temperature" not in err
    status, out, _ = run(capsys, "advise frequency=3MHz arm_length=1 radius=1cm --preset e_region")
    assert (
        status == 1
        and out.startswith("Give field_angle:")
        and "Give field_angle to compare magnetized_impedance" in out
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("frequency=1MHz", "needs a value for density, arm_length, radius"),
        (f"frequency=1MHz temprature=1 {BOOM}", "did you mean temperature"),
        (f"frequency=1MHz:2MHz:3 {BOOM}", "one point at a time"),
        (f"frequency=1MHz sheath_thickness=-1 {BOOM}", "cannot be negative"),
        (f"frequency=1MHz ion_mass=16 {BOOM}", "16u or O+"),
        ("frequency=1MHz --preset mars", "no preset"),
    ],
)
def test_bad_input(capsys, words, message):
    status, out, err = run(capsys, f"advise {words}")
    assert (status, out) == (2, "") and message in err


def test_eval_tests_a_preset_in_the_same_way(capsys, tmp_path):
    (tmp_path / "cases.csv").write_text("frequency\n1e4\n3e5\n")
    for cases in ("frequency=10kHz:300kHz:2", f"--table {tmp_path / 'cases.csv'}", "frequency=1e4:3e5:2 --digits 20"):
        _, out, err = run(capsys, f"eval line_model_impedance {cases} {BOOM} --json")
        assert [row["valid"] for row in json.loads(out)["rows"]] == [False, True]
        assert "electrons are cold" in err and "fails at 1 of 2" in err and "advise" in err
    assert "Warning" not in run(capsys, f"eval kinetic_impedance frequency=10kHz {BOOM}")[2]
    assert "magnetic field" in run(capsys, "eval relative_permittivity frequency=2MHz --preset e_region")[2]
    fields = "eval dipole_fields r=10 theta=1 --preset f_region frequency="
    assert "cold" in run(capsys, f"{fields}9.3MHz")[2] and "cold" not in run(capsys, f"{fields}20MHz")[2]
    assert "Warning" not in run(capsys, "eval plasma_frequency --preset e_region")[2]


@pytest.mark.parametrize("page", ["advice.md", "sheath.md"])
def test_the_manual_gives_what_it_prints(page):
    outcome = doctest.testfile(str(Path(__file__).parents[2] / "docs" / page), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_what_is_missing_comes_first_only_if_it_keeps_a_model_out():
    assert repr(ps.advise(**PROBE, magnetic_field=5e-5)).startswith("Give field_angle:")
    assert repr(ps.advise(**PROBE, **FIELD, sheath_thickness=0.01, temperature=1e6)).startswith("No model fits")


def test_an_angle_in_degrees_is_refused_though_a_formula_takes_it():
    with pytest.raises(ValueError, match=r"in radians.*0\.7854, or 45deg"):
        ps.advise(**PROBE, magnetic_field=5e-5, field_angle=45)
    turned = [ps.magnetized_impedance(**PROBE, magnetic_field=5e-5, field_angle=x) for x in (45, 45 - 14 * np.pi)]
    assert turned[0] == pytest.approx(turned[1])
