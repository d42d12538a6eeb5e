"""The generated code as its users call it: defaults, arrays, singular points. test_verification.py has the values."""

import ctypes
import itertools
import re
import runpy
import subprocess

import numpy as np
import pytest
from conftest import require
from numpy.testing import assert_allclose

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.preprint.paper import PREPRINT

FIELD = {"frequency": 5e6, "density": 1e11, "r": 10.0, "theta": 0.5}
USUAL = FIELD | {"temperature": 1500.0, "effective_length": 0.01, "arm_length": 1.0, "radius": 1e-3, "spacing": 2.0}
USUAL |= {"ion_mass": 2.7e-26}


def written(folder, language, formulas):
    for path, text in LANGUAGES[language].sources(formulas).items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(text, "utf-8")
    return folder


def output(folder, *command):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = written(tmp_path_factory.mktemp("python"), "python", list(CATALOGUE.formulas.values()))
    return runpy.run_path(str(folder / "plasmasym_formulas.py"))


@pytest.mark.parametrize("name", CATALOGUE.formulas)
def test_singular_points_keep_their_limits(python, name):
    formula = CATALOGUE.find(name)
    usual = {key: USUAL.get(key, formula.defaults.get(key) or 1e-3) for key in formula.parameters}
    may_vanish = [key for key, parameter in formula.parameters.items() if parameter.domain == "nonnegative"]
    for pair in itertools.combinations_with_replacement(may_vanish, 2):
        point = usual | dict.fromkeys(pair, 0.0)
        evaluation = formula.evaluate(point)
        ours, theirs = np.array(evaluation.values).ravel(), np.atleast_1d(python[name](**point))
        assert np.isfinite(theirs).tolist() == np.isfinite(ours).tolist(), point
        assert_allclose(theirs[np.isfinite(ours)], ours[np.isfinite(ours)], rtol=1e-12, err_msg=str(point))
        assert python[f"{name}_valid"](**point) == evaluation.valid, point


def test_python_has_defaults_arrays_and_names(python):
    found = python["dipole_fields"](**FIELD | {"r": [[10], [-1]], "density": np.array([0, 10**11])})
    assert found.E_theta.shape == (2, 2)
    assert_allclose(found.E_theta[0, 1], ps.dipole_fields(**FIELD).E_theta, rtol=1e-13)
    assert np.isnan(found.H_phi[1]).all()


def test_c_is_called_as_the_interface_says(tmp_path):
    written(tmp_path, "c", [ps.radiation_resistance])
    output(tmp_path, require("gcc"), "-std=c99", "-shared", "-fPIC", "plasmasym.c", "-o", "formulas.so", "-lm")
    function = ctypes.CDLL(str(tmp_path / "formulas.so")).plasmasym_radiation_resistance
    function.restype, function.argtypes = ctypes.c_double, [ctypes.c_double] * 3
    assert function(2.9e6, 1e11, 0.01) == pytest.approx(1.502660234619842e-6, rel=1e-13, abs=0)
    assert function(2e6, 1e11, 0.01) == 0
    assert np.isnan(function(2.9e6, -1, 0.01))


def test_fortran_is_elemental_with_optional_arguments(tmp_path):
    (written(tmp_path, "fortran", [ps.dipole_fields]) / "main.f90").write_text(
        "use plasmasym\ncomplex(8) :: a(2), b(2), c(2)\n"
        "call dipole_fields(5d6, 1d11, [1d0, 10d0], 0.5d0, E_r=a, E_theta=b, H_phi=c)\nprint *, real(b(2))\nend\n"
    )
    output(tmp_path, require("gfortran"), "plasmasym.f90", "main.f90", "-o", "main")
    assert float(output(tmp_path, tmp_path / "main")) == pytest.approx(0.07422742541281268, rel=1e-13, abs=0)


def test_matlab_is_elementwise_with_trailing_defaults(tmp_path):
    call = "[~, b] = plasmasym.dipole_fields(5e6, int64([0; 1e11]), [1 10], 0.5); fprintf('%.17g', real(b(2, 2)))"
    printed = output(written(tmp_path, "matlab", [ps.dipole_fields]), require("octave-cli"), "--norc", "--eval", call)
    assert float(printed) == pytest.approx(0.07422742541281268, rel=1e-13, abs=0)


def test_javascript_takes_one_object_and_refuses_a_wrong_one(tmp_path):
    script = """import { dipole_fields } from "./plasmasym.mjs";
        const given = { frequency: 5e6, density: 1e11, r: 10, theta: 0.5 };
        for (const change of [{}, { collison_rate: 1 }, { r: "10" }, { theta: undefined }]) {
            try { console.log(dipole_fields({ ...given, ...change }).E_theta.re); } catch (e) { console.log(`${e}`); }
        }"""
    written(tmp_path, "javascript", [ps.dipole_fields])
    value, *errors = output(tmp_path, require("node"), "--input-type=module", "-e", script).splitlines()
    assert float(value) == pytest.approx(0.07422742541281268, rel=1e-13, abs=0)
    for error, said in zip(errors, ["no argument collison_rate", "number for r", "number for theta"], strict=True):
        assert said in error
    types = (tmp_path / "plasmasym.d.mts").read_text("utf-8")
    assert all(x in types for x in ("  theta: number;", "  collision_rate?: number;", "H_phi: Complex;", "): boolean;"))


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_comment_has_the_formula_and_the_verdict(language):
    text = "".join(LANGUAGES[language].sources([ps.radiation_resistance], PREPRINT).values())
    for said in (
        "R_Σ = Z₀·k₀²·l²·√ε/(6·π)",
        "frequency [Hz]",
        "exp(+iωt)",
        "(I.57) as transcribed: approximate",
        "sheath",
    ):
        assert said in text


def c_function(formula):
    source = LANGUAGES["c"].sources([formula])["plasmasym.c"]
    return source[source.index(f" plasmasym_{formula.name}(") : source.index(f"int plasmasym_{formula.name}_valid(")]


def test_physical_constants_have_names():
    lines = c_function(ps.stix_parameters).splitlines()
    long_numbers = [line for line in lines if re.search(r"[\d.]{10}", line)]
    assert len(long_numbers) == 2
    assert all(line.startswith("    const double") and "/* constant" not in line for line in long_numbers)


def test_a_branch_does_not_ask_again_what_led_to_it():
    assert c_function(ps.plasma_wave_resistance).count("density == 0.0") == 1


def test_a_series_keeps_its_order():
    assert "1.0 + ksL2 * (-0.1 + ksL2 * (3.0 / 560.0" in c_function(ps.plasma_wave_resistance)


def test_a_description_is_filled_to_the_width_of_the_comment():
    assert "resistance is exactly 0, except" in LANGUAGES["c"].sources([ps.magnetized_impedance])["plasmasym.h"]
