"""The exported code passes its self-test in every language, and broken code does not."""

import os
import re
import subprocess
from functools import cache

import numpy as np
import pytest
import sympy as sp
from conftest import require

import plasmasym as ps
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.verification import run, self_test
from plasmasym.engine.codegen.verification.reference import ANY_FINITE, STRICT, ULPS, Reference
from plasmasym.engine.codegen.verification.vectors import FILE, vectors
from plasmasym.manual.accuracy import textbook

ALL, SMALL = tuple(CATALOGUE.formulas.values()), (ps.wavenumbers,)
PROGRAMS = {"c": ["gcc", "g++"], "fortran": ["gfortran"], "python": [], "matlab": ["octave-cli"]}
FURTHER = {"javascript": ["node"], "julia": ["julia"]}  # which take fewer of these tests, since Julia starts slowly


@pytest.fixture(params=PROGRAMS)
def lang(request):
    for program in (PROGRAMS | FURTHER)[request.param]:
        require(program)
    return request.param


@cache
def exported(lang, formulas):
    return LANGUAGES[lang].sources(formulas) | self_test(lang, formulas)


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return folder


def column(formula, name):
    found = vectors(formula)
    return found.arguments[found.counted, list(formula.parameters).index(name)]


@pytest.mark.parametrize("lang", LANGUAGES, indirect=True)
def test_every_formula_is_verified(lang, tmp_path):
    found = run(lang, write(tmp_path, exported(lang, ALL)), ALL)
    assert found.status == "verified", found.log
    assert [check.name for check in found.checks] == list(CATALOGUE.formulas)
    for check in found.checks:
        assert check.points >= 1000 and check.strict_share > 0.6
        assert 0 < check.largest_strict_error <= STRICT and check.largest_ratio <= 1
        assert list(check.worst_at) == list(CATALOGUE.find(check.name).parameters)
    assert ("C++ caller was built" in "".join(found.notes)) == (lang == "c")
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted({n.split("/")[0] for n in exported(lang, ALL)})


def test_formulas_are_verified_by_clang_too(tmp_path, monkeypatch, sample):
    formulas = tuple(sample(ALL, 5, "clang", lambda formula: formula.name))
    monkeypatch.setenv("CC", require("clang"))
    monkeypatch.setenv("CXX", require("clang++"))
    found = run("c", write(tmp_path, exported("c", formulas)), formulas)
    assert found.status == "verified", found.log
    assert "clang" in found.compiler and re.search(r"C\+\+ caller was built with .*clang", "".join(found.notes))


def test_the_javascript_passes_in_a_browser(browser):
    files, page = exported("javascript", ALL), browser.new_page(offline=True)
    lines = page.evaluate(
        """async ([code, test, vectors]) => {
            const url = (text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
            return (await import(url(test.replace("./plasmasym.mjs", url(code))))).selfTest(vectors);
        }""",
        [files["plasmasym.mjs"], files["plasmasym_self_test.mjs"], files[FILE]],
    )
    assert [line.split()[:2] for line in lines] == [["ok", f"{name}:"] for name in CATALOGUE.formulas]


@pytest.mark.parametrize("lang", FURTHER, indirect=True)
def test_each_kind_of_fault_is_caught_in_one_run(lang, tmp_path):
    p = sp.Symbol("p", positive=True)
    faults = {  # each formula's own number, and what becomes of it
        "digit": (r"11\.0", "11.0000000001"),
        "nan": (r"12\.0", "NaN"),
        "default": (r"p ?= ?13\.0", "p=13.5"),
        "validity": (r"<= 140\.0", "<= 140.1"),
        "unphysical": (r"(?s)(function unphysical\(.*?)_is_positive\(p\)", r"\1true"),
    }
    formulas = tuple(
        ps.Formula(p + n, {p: (1, 10 * n)}, name=name, defaults={p: n}) for n, name in enumerate([*faults, "right"], 11)
    )
    files, source = dict(exported(lang, formulas)), LANGUAGES[lang].toolchain.sources[0]
    for pattern, replacement in faults.values():
        files[source] = re.sub(pattern, replacement, files[source])
    found = run(lang, write(tmp_path, files), formulas)
    assert {check.name: check.passed for check in found.checks} == dict.fromkeys(faults, False) | {"right": True}
    assert by_the_header(lang, write(tmp_path, {FILE: files[FILE][:-2]})).stderr.count(f"FAILED: {FILE}")


CONSTANT, ROOT = r"(3182\.607\d+)(_real64)?", r"= ([\w.]*decaying_sqrt\(.*omega.*\))"
SINGLE = {"c": r"\1f", "fortran": r"\1", "python": r"float(np.float32(\1))", "matlab": r"double(single(\1))"}
CONJUGATE = {"c": "conj", "fortran": "conjg", "python": "np.conj", "matlab": "conj"}
NAN = {"c": "NAN", "fortran": "sqrt(-1 - abs(density))", "python": "np.nan", "matlab": "NaN"}


def broken(lang, folder, pattern, replacement):
    """The check of a formula whose code was changed, and still runs."""
    sources = {name: text for name, text in exported(lang, SMALL).items() if "self_test" not in name and name != FILE}
    changed = {name: re.sub(pattern, replacement, text) for name, text in sources.items()}
    assert changed != sources
    found = run(lang, write(folder, exported(lang, SMALL) | changed), SMALL)
    assert found.status == "failed" and found.checks, found.log
    (check,) = found.checks
    assert not check.passed and check.failures and check.first_failure_at
    assert by_the_header(lang, folder).returncode != 0
    return check


def test_a_wrong_sign_is_caught(lang, tmp_path):
    assert broken(lang, tmp_path, "- omega_p2", "+ omega_p2").largest_error > 1


def test_the_growing_root_is_caught_below_the_plasma_frequency(lang, tmp_path):
    check = broken(lang, tmp_path, ROOT, rf"= {CONJUGATE[lang]}(\1)")
    assert check.largest_error == pytest.approx(2)
    assert check.worst_at["frequency"] < ps.plasma_frequency(density=check.worst_at["density"])


def test_a_single_precision_constant_is_caught(lang, tmp_path):
    assert 1e-9 < broken(lang, tmp_path, CONSTANT, SINGLE[lang]).largest_strict_error < 1e-5


def test_nan_for_a_number_is_caught(lang, tmp_path):
    check = broken(lang, tmp_path, r"\* e2_over_m_epsilon_0", rf"\g<0> * {NAN[lang]}")
    assert check.largest_error == np.inf and check.failures >= 1000


def test_a_limit_of_validity_that_is_slightly_off_is_caught(lang, tmp_path):
    assert broken(lang, tmp_path, r"< 0\.09", "< 0.0901").largest_ratio <= 1


def test_an_answer_to_unphysical_input_is_caught(lang, tmp_path):
    check = broken(lang, tmp_path, r"is_nonnegative\(frequency\)", "is_nonnegative(density)")
    assert not np.isfinite(check.first_failure_at["frequency"]) and check.largest_ratio <= 1


@pytest.mark.parametrize("lang", ["fortran", "python", "matlab"], indirect=True)
def test_a_wrong_default_is_caught(lang, tmp_path):
    assert broken(lang, tmp_path, r"(adiabatic_index\w* ?= ?)3", r"\g<1>1").first_failure_at["adiabatic_index"] == 3


def by_the_header(lang, folder):
    """Run the line that the self-test gives its reader."""
    text = (folder / LANGUAGES[lang].toolchain.self_test).read_text()
    line = re.search(r"(cc|gfortran|python|octave-cli|node|julia) -.*", text)[0]
    line = line.replace("python", f'"{LANGUAGES["python"].toolchain.programs[0]}"', 1)
    return subprocess.run(line, shell=True, cwd=folder, capture_output=True, text=True, timeout=100)


def test_the_self_test_alone_passes_only_on_whole_vectors(lang, tmp_path):
    whole = exported(lang, SMALL)[FILE]
    done = by_the_header(lang, write(tmp_path, exported(lang, SMALL)))
    assert done.returncode == 0 and re.fullmatch(r"ok +\w*wavenumbers: .*\n", done.stdout), done
    lines = whole.splitlines(keepends=True)
    for damaged in ["", whole[:-2], "".join(lines[:500]), "".join(lines[:500] + lines[501:])]:
        done = by_the_header(lang, write(tmp_path, {FILE: damaged}))
        assert done.returncode != 0 and FILE in done.stderr
    (tmp_path / FILE).unlink()
    assert by_the_header(lang, tmp_path).returncode != 0


def test_vectors_with_wider_allowances_verify_nothing(tmp_path):
    files = exported("python", SMALL)
    found = run("python", write(tmp_path, files | {FILE: files[FILE].replace(" 1e-12", " 1")}), SMALL)
    assert found.status == "failed" and FILE in found.reason


def test_a_self_test_that_says_nothing_verifies_nothing(tmp_path):
    folder = write(tmp_path, exported("python", SMALL) | {"plasmasym_self_test.py": ""})
    assert run("python", folder, SMALL).status == "failed"


def test_missing_code_fails(lang, tmp_path):
    found = run(lang, write(tmp_path, self_test(lang, SMALL)), SMALL)
    assert found.status == "failed" and "missing" in found.reason


def test_a_warning_fails(tmp_path):
    require("gcc")
    files = exported("c", SMALL)
    found = run("c", write(tmp_path, files | {"plasmasym.c": files["plasmasym.c"] + "static int idle;\n"}), SMALL)
    assert found.status == "failed" and "idle" in found.log


@pytest.mark.parametrize(("name", "package"), [("c", "gcc"), ("fortran", "gfortran"), ("matlab", "octave")])
@pytest.mark.parametrize("program", ["no-such-compiler", "false"])
def test_without_a_working_compiler_nothing_is_run(name, package, program, tmp_path, monkeypatch):
    monkeypatch.setenv(LANGUAGES[name].toolchain.variable, program)
    found = run(name, write(tmp_path, exported(name, SMALL)), SMALL)
    assert (found.status, found.checks) == ("not run", ())
    assert package in found.reason and program in found.reason


@pytest.mark.parametrize("program", [os.devnull, "false"], ids=["missing", "broken"])
def test_without_cpp_the_run_says_so(program, tmp_path, monkeypatch):
    monkeypatch.setenv("CC", f"{require('gcc')} -g")
    monkeypatch.setenv("CXX", program)
    found = run("c", write(tmp_path, exported("c", SMALL)), SMALL)
    assert found.status == "verified" and "not tested" in found.notes[0] and "gcc -g" in found.log


def test_a_header_that_cpp_cannot_use_fails(tmp_path):
    require("gcc"), require("g++")
    files = exported("c", SMALL)
    found = run("c", write(tmp_path, files | {"plasmasym.h": files["plasmasym.h"].replace('"C"', '"C++"')}), SMALL)
    assert (found.status, found.reason) == ("failed", "a C++ caller does not compile")


def test_no_formula_is_refused(tmp_path):
    with pytest.raises(ValueError, match="no formula"):
        self_test("c", [])
    with pytest.raises(ValueError, match="no formula"):
        run("c", tmp_path, [])


def test_the_vectors_are_the_same_on_every_run():
    np.testing.assert_array_equal(vectors.__wrapped__(ps.wavenumbers).table, vectors(ps.wavenumbers).table)


def test_the_points_cover_every_regime():
    names = ("frequency", "density", "r", "theta", "collision_rate")
    f, density, r, theta, nu = (column(ps.dipole_fields, name) for name in names)
    X = (ps.plasma_frequency(density=density) / f) ** 2
    kr = 2 * np.pi * f / 299792458 * np.sqrt(abs(1 - X)) * r
    regimes = [X > 2, X < 0.5, (X > 1) & (X < 1.01), (X < 1) & (X > 0.99), X == 0, kr < 0.01, kr > 10, theta == 0]
    for regime in regimes:
        assert (regime & (nu == 0)).sum() >= 10 and (regime & (nu > 0)).sum() >= 10


@pytest.mark.parametrize("formula", ALL, ids=CATALOGUE.formulas)
def test_the_vectors_hold_the_textbook_form(formula):
    found, compared = vectors(formula), 0
    assert {0, 1} <= set(found.valid) and found.bad_inputs >= 6
    for i in np.flatnonzero(found.counted & (found.arguments != 0).all(axis=1))[:12]:
        if exact := textbook(formula, dict(zip(formula.parameters, found.arguments[i].tolist(), strict=True))):
            np.testing.assert_allclose(found.values[i], [complex(x) for x in exact], rtol=3e-16, atol=1e-300)
            compared += 1
    assert compared


def test_the_allowance_follows_the_condition_number():
    X = np.array([0.5, 1 - 1e-5, 1 - 1e-12])
    points = np.column_stack([ps.plasma_frequency(density=1e11) / np.sqrt(X), np.full(3, 1e11), np.zeros(3)])
    _, allowances = Reference(ps.relative_permittivity).expected(points)
    condition = 3 * X[1] / (1 - X[1])  # of 1 − X, with X ∝ N/f²
    np.testing.assert_allclose(allowances.ravel(), [STRICT, ULPS * 2.0**-52 * condition, ANY_FINITE], rtol=1e-3)
