"""Verification passes no code that fails at an edge, and fails no code that is right there."""

import json
import re
import subprocess
from functools import cache

import numpy as np
import pytest
import sympy as sp
from conftest import require

import plasmasym as ps
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.verification import run
from plasmasym.engine.codegen.verification.reference import ANY_FINITE, compared
from plasmasym.engine.codegen.verification.vectors import vectors

COMPILERS = {"c": "gcc", "fortran": "gfortran", "matlab": "octave-cli", "python": None}
STRICT_C = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"]
p, q = sp.symbols("p q", positive=True)
x, y = sp.symbols("x y", real=True)
TENTH = sp.Rational(1, 10)


@pytest.fixture(params=COMPILERS)
def lang(request):
    if COMPILERS[request.param]:
        require(COMPILERS[request.param])
    return request.param


def write(folder, lang, formulas):
    folder.mkdir(exist_ok=True)
    for name, text in LANGUAGES[lang].sources(formulas).items():
        (folder / name).write_text(text, "utf-8")
    return folder


def succeeds(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def named(cases):
    return [ps.Formula(expr, ranges, name=name) for name, (expr, ranges) in cases.items()]


@cache
def overflowing():
    def steep(z):  # log(1 + exp(z)) would be remedied
        return sp.exp(z) / (1 + sp.exp(z))

    return named(
        {
            "at_an_end": (steep(p), {p: (1e-3, 720)}),
            "nan_at_an_end": (sp.sinh(p) / sp.cosh(p - 1), {p: (1e-3, 712)}),
            "in_a_corner": (steep(p - q), {p: (1, 1710), q: (1000, 2000)}),
            "inside": (steep(710 - 100 * x**2), {x: (-50, 70)}),
            "at_a_border": (sp.Piecewise((steep(p), p < 709.783), (p, True)), {p: (1e-3, 1e3)}),
            "a_large_value": (sp.exp(p) / p, {p: (1e-3, 710)}),
            "ill_conditioned": (sp.sin(p**4) * steep(p), {p: (1e-3, 710)}),
        }
    )


def test_a_finite_value_never_passes_as_inf_or_nan(lang, tmp_path):
    result = ps.export(overflowing(), lang=lang, out=tmp_path, verify=True)
    assert {check.name: check.largest_error for check in result.checks} == {f.name: np.inf for f in overflowing()}
    assert result.status == "failed" and "at_an_end (no usable number at p = 7" in result.reason
    assert {check.name: check.worst_at for check in result.checks}["in_a_corner"] == {"p": 1710, "q": 1000}


def test_digits_lost_beside_the_zero_of_a_divisor_fail(tmp_path):
    formulas = named(
        {
            "log_mean": ((p - q) / (p * sp.log(p) - q * sp.log(q)), {p: (10, 100), q: (10, 100)}),
            "slope": ((x * sp.exp(x) - y * sp.exp(y)) / (x - y), {x: (1, 2), y: (1, 2)}),
            "squared": ((x * sp.exp(x) - y * sp.exp(y)) ** 2 / (x - y) ** 2, {x: (1, 2), y: (1, 2)}),
            "at_an_end": ((x - sp.sin(x)) / x, {x: (0, 9)}),
            "true_pole": (1 / (x - y), {x: (1, 2), y: (1, 2)}),
        }
    )
    result = ps.export(formulas, lang="python", out=tmp_path, verify=True)
    assert [check.name for check in result.checks if check.passed] == ["true_pole"]
    assert result.status == "failed" and "log_mean" in result.reason


@cache
def right_at_the_edges():
    return named(
        {
            "true_overflow": (sp.exp(p), {p: (1, 720)}),
            "pole": (1 / (x - TENTH), {x: (0.1, 1)}),
            "undefined": (sp.sin(x) / x + y * sp.log(sp.Abs(y)), {x: (0, 1), y: (0, 0.5)}),
            "zero": (sp.sin(sp.pi * x) * (y - TENTH), {x: (0, 1), y: (0.1, 1)}),
            "step": (sp.Piecewise((1, x <= TENTH), (2, True)), {x: (0.1, 1)}),
            "tiny_constant": (p + sp.exp(-800) * p**2, {p: (1, 2)}),
            "softplus": (p + sp.log(1 + sp.exp(-p)), {p: (1e-3, 720)}),
            "many_turns": (sp.sin(3 * p), {p: (1, 1e12)}),
            "root_compared": (sp.Piecewise((1, sp.sqrt(p) > x), (2, True)), {p: (0.5, 2), x: (-3, 3)}),
        }
    )


NARROW = {
    "interval": (x > 0.3) & (x < 0.3 + 1e-9),
    "size": sp.Abs(x - 0.7) < 1e-10,
    "disc": (x - 0.3) ** 2 + (y - 0.6) ** 2 < 1e-12,
    "box": (sp.Abs(x - 0.3) < 1e-7) & (sp.Abs(1e6 * y - 3e5) < 1),
    "equal": sp.Eq(x, sp.Rational(3, 8)),
    "equal_to_a_tenth": sp.Eq(x, TENTH),
    "diagonal": sp.Eq(x, y) & (x > 0.2) & (x < 0.8),
}


@cache
def narrow():
    square = {x: (0, 1), y: (0, 1)}
    return named({name: (sp.Piecewise((y + 77, test), (x + 1, True)), square) for name, test in NARROW.items()})


def test_right_code_passes_at_poles_zeros_steps_and_narrow_branches(lang, tmp_path):
    result = ps.export(right_at_the_edges() + narrow(), lang=lang, out=tmp_path, verify=True)
    assert result.status == "verified", result.reason
    assert {check.name: check.unreached for check in result.checks if check.unreached} == {}
    assert (vectors(right_at_the_edges()[-2]).allowances == ANY_FINITE).any()


def test_a_fault_in_a_narrow_branch_is_caught(tmp_path):
    ps.export(narrow(), lang="python", out=tmp_path)
    code = tmp_path / "plasmasym_formulas.py"
    code.write_text(code.read_text("utf-8").replace("77.0", "77.001"), "utf-8")
    assert [check.name for check in run("python", tmp_path, narrow()).checks if not check.passed] == list(NARROW)


def test_a_branch_that_is_not_reached_is_named(tmp_path):
    formula = ps.Formula(sp.Piecewise((x**2, x > 2), (5, x < 0.5), (x, True)), {x: (0, 1)})
    result = ps.export(formula, lang="python", out=tmp_path, verify=True)
    (branch,) = result.checks[0].unreached
    assert result.status == "verified" and branch == "the value x*x, taken where x > 2 is true"
    assert branch in json.loads((tmp_path / "verification.json").read_text())["notes"][0]
    assert "x &gt; 2" in (tmp_path / "verification.html").read_text("utf-8")


def test_every_corner_is_compared():
    found = vectors(ps.Formula(p + q + x, {p: (1, 2), q: (3, 4), x: (5, 6)}))
    rows = set(map(tuple, found.arguments[compared(found.allowances)[:, 0]]))
    assert {(a, b, c) for a in (1, 2) for b in (3, 4) for c in (5, 6)} <= rows


@cache
def long_and_clashing():
    a, b, c = sp.symbols([f"{letter}_{'long_' * 9}" for letter in "abc"], positive=True)
    nested = a
    for _ in range(20):
        nested = sp.conjugate(sp.sin(nested), evaluate=False) if nested != a else sp.sqrt(sp.I * a)
    clashes = sp.symbols("EDOM RAND_MAX stdin M_PIl dot_product isinf co_await catch", positive=True)
    return [
        ps.Formula(sp.expand((1 + a + b + c) ** 7), dict.fromkeys((a, b, c), (1, 2)), name="long_sum"),
        ps.Formula(nested, {a: (0.1, 0.2)}, name="deep"),
        ps.Formula(sum(clashes), dict.fromkeys(clashes, (1, 2)), name="dot_product"),
        ps.Formula({"EOF": p, "ERANGE": q}, {p: (1, 2), q: (1, 2)}, name="cpu_time", defaults={q: 1}),
        ps.Formula(p + 1, {p: (1, 2)}, name="plasmasym_self_test"),
    ]


def test_long_statements_and_the_names_of_a_language(lang, tmp_path):
    result = ps.export(long_and_clashing(), lang=lang, out=tmp_path, verify=True)
    assert result.status == "verified", result._run.log


def test_a_fortran_function_keeps_the_name_of_an_intrinsic(tmp_path):
    names = [*LANGUAGES["fortran"].resource("intrinsics.txt").split(), "isnan", "rand", "co_sum", "cosd"]
    write(tmp_path, "fortran", [ps.Formula(p + 1, {p: (1, 2)}, name=name) for name in names])
    (tmp_path / "main.f90").write_text(
        "use plasmasym\nprint *, dot_product(2d0), dot_product([1, 2], [3, 4]), epsilon(p=4d0)\nend\n"
    )
    flags = LANGUAGES["fortran"].toolchain.flags
    succeeds(tmp_path, require("gfortran"), *flags, "plasmasym.f90", "main.f90", "-o", "main")
    assert list(map(float, succeeds(tmp_path, tmp_path / "main").split())) == [3, 11, 5]


@pytest.mark.parametrize("compiler, suffix", [("gcc", "c"), ("g++", "cpp")])
def test_no_argument_in_c_is_named_as_a_macro_of_the_standard_headers(tmp_path, compiler, suffix):
    headers = """assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg
        stdbool stddef stdint stdio stdlib string time uchar wchar wctype"""
    (tmp_path / f"all.{suffix}").write_text("".join(f"#include <{name}.h>\n" for name in headers.split()))
    defined = succeeds(tmp_path, require(compiler), "-dM", "-E", f"all.{suffix}")
    macros = {name for name, value in re.findall(r"#define ([A-Za-z]\w*) (.*)", defined) if name != value}
    scope = LANGUAGES["c"].names()
    assert {"EDOM", "RAND_MAX"} <= macros and not macros & set(map(scope.new, macros))


def test_the_header_can_leave_out_complex_h(tmp_path):
    write(tmp_path, "c", [ps.Formula(p * sp.I, {p: (1, 2)}, name="f")])
    callers = {
        "old.c": "int main(void) { double complex z = plasmasym_f(2) * I; return creal(z) != -2; }",
        "new.c": "int main(void) { double I = 2, complex = -4; plasmasym_complex z = plasmasym_f(I);"
        " return z * z != complex; }",
    }
    for name, text in callers.items():
        (tmp_path / name).write_text(f'#include "plasmasym.h"\n{text}\n')
        option = ["-DPLASMASYM_NO_COMPLEX_H"] * (name == "new.c")
        succeeds(tmp_path, require("gcc"), *STRICT_C, *option, name, "plasmasym.c", "-lm", "-o", "main")
        succeeds(tmp_path, tmp_path / "main")


def test_one_program_includes_two_exports(tmp_path):
    for name, expr in {"a": p + 1, "b": 2 * p}.items():
        write(tmp_path / name, "c", [ps.Formula(expr, {p: (1, 2)}, name=name)])
    includes = "".join(f'#include "{name}/plasmasym.h"\n' for name in "aba")
    (tmp_path / "main.c").write_text(includes + "int main(void) { return plasmasym_a(2) + plasmasym_b(2) != 7; }\n")
    succeeds(tmp_path, require("gcc"), *STRICT_C, "main.c", "a/plasmasym.c", "b/plasmasym.c", "-lm", "-o", "main")
    succeeds(tmp_path, tmp_path / "main")


@pytest.mark.parametrize("state, status", [("on", "failed"), ("off", "verified")])
def test_octave_fails_on_a_warning_only_if_it_is_turned_on(tmp_path, state, status):
    require("octave-cli")
    ps.export(ps.plasma_frequency, lang="matlab", out=tmp_path)
    code = tmp_path / "+plasmasym" / "plasma_frequency.m"
    warn = f"warning('{state}', 'a:b'); warning('a:b', 'odd'); lastwarn('odd', 'a:b'); physical = "
    code.write_text(code.read_text("utf-8").replace("physical = ", warn), "utf-8")
    assert run("matlab", tmp_path, [ps.plasma_frequency]).status == status
