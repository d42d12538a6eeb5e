"""Formulas that users write themselves are exported to every language, run, and compared with mpmath."""

import random
import re
from functools import cache
from pathlib import Path

import mpmath
import pytest
import sympy as sp
from conftest import require
from sympy import I, Rational, sqrt

import plasmasym as ps
from plasmasym.engine.codegen.verification.vectors import vectors

COMPILERS = {"c": "gcc", "fortran": "gfortran", "matlab": "octave", "python": None, "javascript": "node"}
x, y = sp.symbols("x y")
p = sp.Symbol("p", positive=True)
RANGES = {x: (-2, 2), y: (-1, 3), p: (0.1, 4)}


@pytest.fixture(params=COMPILERS)
def verify(request, tmp_path):
    if COMPILERS[request.param]:
        require(COMPILERS[request.param])

    def verify(formulas):
        result = ps.export(formulas, lang=request.param, out=tmp_path, verify=True)
        assert result.status == "verified", result.reason
        assert [check.name for check in result.checks] == [formula.name for formula in formulas]
        return result

    return verify


@pytest.fixture(autouse=True)
def _few_points(monkeypatch, pytestconfig):
    if not pytestconfig.getoption("exhaustive"):  # the corners and the branches get their points all the same
        monkeypatch.setattr("plasmasym.engine.codegen.verification.vectors.POINTS", 100)


@cache
def documented():
    page = (Path(__file__).parents[3] / "docs" / "own-formulas.md").read_text("utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    return names["skin_depth"]


def test_the_documented_example_says_what_the_page_says():
    assert f"{documented()(f=1e6, sigma=5.8e7):.2e}" == "6.61e-05"
    assert not documented().valid(f=1e10, sigma=4)


def test_the_documented_example_verifies(verify):
    verify([documented()])


def random_expression(rng, depth):
    if not depth:
        a, b = rng.sample([x, y, p], 2)
        return rng.choice([a, a + I * b, a - I * b, Rational(rng.randint(1, 9), 7) + I * a])
    a, b = (random_expression(rng, depth - 1) for _ in range(2))
    function = rng.choice([sp.exp, sp.log, sqrt, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh, sp.coth])
    part = rng.choice([sp.re, sp.im, sp.Abs, sp.conjugate])
    forms = [
        lambda: a + function(b / 2),
        lambda: a * function(b / 2),
        lambda: (a - 5) / (b + 7 * I),
        lambda: a ** rng.choice([-2, 3, Rational(3, 2), Rational(-1, 2), Rational(2, 3)]) - b,
        lambda: part(a, evaluate=False) - sp.pi * b,
        lambda: sp.Piecewise((a, (x > Rational(1, 3)) & (y < p)), (function(b / 2), True)),
    ]
    return rng.choice(forms)()


@cache
def random_formulas():
    rng = random.Random(237)
    return [ps.Formula(random_expression(rng, 2 + i % 2), RANGES, name=f"random_{i}") for i in range(8)]


def test_the_vectors_of_random_expressions_are_what_mpmath_makes_of_them():
    for formula in random_formulas():
        plain, table = sp.lambdify(list(RANGES), formula.expr, "mpmath"), vectors(formula)
        for point, (value,) in zip(table.arguments[:40], table.values, strict=False):
            with mpmath.workdps(50):
                assert value == pytest.approx(complex(plain(*map(mpmath.mpf, point))), rel=1e-15, abs=0), formula.expr


def test_random_complex_expressions(verify):
    verify(random_formulas())


@cache
def corners():
    n = sp.Symbol("n", positive=True)  # and yet its range starts at 0
    cut = {
        "a": sqrt(x),
        "b": sp.log(x),
        "c": sqrt(sp.conjugate(x + I * sp.Max(y, 0))),
        "d": sp.log(-(sqrt(x) ** 3) * I),
    }
    steps = {"a": sp.sign(x), "b": sp.Heaviside(y), "c": sp.Min(x, y, 1), "d": sp.atan(x), "e": sp.atan2(y, x)}
    inner = sp.Piecewise((sp.exp(p), x > 0), (sp.log(y), True))  # asked again on either side of x > 0
    nested = sp.Piecewise((sqrt(inner - 3), (x > 0) & (y > 1)), (p / inner, (x > 0) | (y < 1)), (sp.sin(inner), True))
    again = sp.Piecewise((y / (1 + inner), x > 0), (p, True))
    return [
        ps.Formula(nested, RANGES, name="nested"),
        ps.Formula(again, RANGES, name="again"),
        ps.Formula(cut, RANGES, name="on_the_cut"),
        ps.Formula(steps, RANGES, name="steps"),
        ps.Formula(n**p * sp.log(p) + sp.E * sp.sinc(x), {n: (0, 2), p: (2, 3), x: (-1, 1)}, name="real_power"),
        ps.Formula({"same": x, "again": x, "constant": 0.1, "unit": I}, RANGES, name="trivial"),
        ps.Formula({"only": sp.Piecewise((1, x > 0), (2, y > 0))}, RANGES, name="one_named", defaults={y: 1, p: 2}),
    ]


def test_cuts_steps_constants_and_unused_arguments(verify):
    verify(corners())


def weighted(names):
    return sum((i + 2) * sp.sin(sp.Symbol(name) + i) for i, name in enumerate(names))


@cache
def awkward_names():
    arguments = {
        "lambda": ["lambda", "end", "int", "real", "I", "np", "sin", "pi"],
        "глубина": ["ω", "omega", "x'", "длина", "ширина", "1st"],
        "Depth": ["a", "A", "depth", "value", "valid", "t1"],
        "depth": ["c", "e", "epsilon", "nu", "NAN", "nargin"],
        "depth_valid": ["a" * 70 + "1", "a" * 70 + "2"],
        "sin": ["self", "result"],
        "../up": ["_"],
        "plasmasym": ["plasmasym"],
    }
    formulas = [ps.Formula(weighted(xs), dict.fromkeys(xs, (0, 1)), name=name) for name, xs in arguments.items()]
    results = {name: x + i * I for i, name in enumerate(["x", "X", "return", "end", "Ω", "results", "double"])}
    return [*formulas, ps.Formula(results, {x: (0, 1)}, name="results")]


def test_reserved_foreign_and_nearly_equal_names(verify):
    verify(awkward_names())


@cache
def awkward_descriptions():
    openings = ["*/", "/*", '"""', "'''", "\\", "??/", "%{", "%}", "\r", "\f", "\u2028", "\0", "&", "\\N{", "\u202e"]
    text = "".join(f"{x} not code ({x}\n{x}\nnot code (\n" for x in openings) + "!$ not code (\n#error x\n" + "x" * 300
    odd = sp.Symbol('*/ """ \\\n%{ ??/')
    options = {"description": text, "unit": text[:60], "assumptions": {text: odd > 0.5}}
    return [
        ps.Formula(odd + 1, {odd: (0, 1)}, name=odd.name, **options),
        *(ps.Formula(x + 2, {x: (0, 1)}, name=f"ends_{i}", description=f"a{end}") for i, end in enumerate('"\\')),
    ]


def test_a_description_stays_in_its_comment(verify):
    files = verify(awkward_descriptions()).files
    assert any("not code" in path.read_text("utf-8") for path in files)


def test_julia_takes_them_all_in_one_start(tmp_path):
    require("julia")
    formulas = [*random_formulas(), *corners(), *awkward_names(), *awkward_descriptions()]
    result = ps.export(formulas, lang="julia", out=tmp_path, verify=True)
    assert result.status == "verified", result._run.log
