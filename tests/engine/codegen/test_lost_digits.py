import json
import pickle
import warnings

import numpy as np
import pytest
import sympy as sp
from sympy import I, Rational, atan, cos, exp, log, sin, sqrt

import plasmasym as ps
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.numerics import identities

x, y = sp.symbols("x y", positive=True)
p, q = sp.symbols("p q", real=True)
SMALL, NEAR_ONE = (1e-9, 1), (1, 2)


def spelt_out(form):
    return form.replace(identities.expm1, lambda z: exp(z) - 1).replace(identities.log1p, lambda z, w: log(1 + z))


def vanishes(difference):
    """As a ratio of polynomials in exponentials."""
    return sp.cancel(sp.expand(spelt_out(difference).rewrite(sp.erf).rewrite(exp), complex=False)) == 0


def test_each_identity_is_proved():
    a, b = sp.symbols("a b")
    for function, rule in identities.DIFFERENCES.items():
        assert vanishes(function(2 * a) - function(2 * b) - rule(2 * a, 2 * b)), function
    for pair in identities.PAIRS:
        first, second, form = pair(2 * a)
        assert vanishes(first - second - form) or sp.simplify((first - second - form).rewrite(exp)) == 0, form
    for function, rule in identities.OF_POSITIVES.items():  # the same slope, and the same value at x = y
        difference = function(x) - function(y) - rule(x, y)
        assert sp.cancel(difference.diff(x)) == 0 and difference.subs(x, y) == 0
    assert not vanishes(1 - cos(2 * a) - sin(a) ** 2)


@pytest.mark.parametrize(
    "expr, ranges, at",
    [
        (3 * y * (1 - cos(2 * x * y)) / x**2, {x: SMALL, y: NEAR_ONE}, (1e-9, 1.5)),
        (x * y - x * y * exp(-x), {x: SMALL, y: NEAR_ONE}, (1e-9, 1.5)),
        (2.5 * exp(-x) - 2.5, {x: SMALL}, (1e-9,)),
        (1 - cos(x) + x**4, {x: SMALL}, (1e-9,)),
        (exp(I * x) - 1, {x: SMALL}, (1e-9,)),
        (sqrt(x + y) - sqrt(x), {x: (0, 1e9), y: (0, 1)}, (1e9, 1e-3)),
        (sqrt(p**2 + 1) - p, {p: (-1e8, 1e8)}, (1e8,)),
        (sqrt(p**2 + 1) - p, {p: (-1e8, 1e8)}, (-1e8,)),
        (1 / sqrt(1 - x**2) - 1, {x: (1e-9, 0.9)}, (1e-9,)),
        (sqrt(y**2 - 4 * x) - y, {x: (1e-3, 1), y: (10, 1e8)}, (0.5, 1e8)),
        (log(1 + exp(p)), {p: (1, 800)}, (800,)),
        (log(exp(p) + exp(q)), {p: (-900, 900), q: (-900, 900)}, (-900, -899)),
        (log(cos(x)), {x: SMALL}, (1e-9,)),
        (log(x) - log(y), {x: (1e-9, 1e9), y: (1e8, 2e8)}, (1e-9, 1e8)),
        (log(x + 1) - log(x), {x: (1, 1e12)}, (1e12,)),
        ((1 + x) ** Rational(1, 3) - 1, {x: SMALL}, (1e-9,)),
        (1 - (1 - x) ** y, {x: (1e-12, 0.5), y: (1, 99)}, (1e-12, 7.5)),
        (1 / x - 1 / (x + 1), {x: (1, 1e12)}, (1e12,)),
        (cos(x) - cos(x + y), {x: (0.1, 1), y: SMALL}, (0.5, 1e-9)),
        (sp.pi / 2 - atan(x), {x: (1, 1e12)}, (1e12,)),
    ],
    ids=str,
)
def test_a_remedy_keeps_the_digits_of_the_expression_as_written(expr, ranges, at):
    true = sp.nsimplify(expr, rational=True).subs(dict(zip(ranges, map(Rational, at), strict=True))).evalf(30, maxn=999)
    value = ps.Formula(expr, ranges)(**dict(zip(map(str, ranges), at, strict=True)))
    assert complex(value) == pytest.approx(complex(true), rel=1e-14, abs=0)


def test_a_remedy_keeps_the_type_and_the_ends():
    root = ps.Formula(sqrt(x + y) - sqrt(x), {x: (0, 1e9), y: (0, 1)})
    assert root(x=0, y=0) == 0 and isinstance(root(x=1, y=1), np.float64)
    with pytest.warns(ps.ValidityWarning):
        assert ps.Formula(log(1 + exp(p)), {p: (1, 800)})(p=-800) == 0


def test_the_search_for_a_remedy_ends():
    tower = ps.Formula(1 - cos(exp(exp(p))), {p: (-30, 30)})
    assert tower(p=0) == pytest.approx(1 - np.cos(np.e))
    maze = (sqrt(x) - sqrt(2 * x)) ** y - (sqrt(x) - sqrt(2 * x) + x) ** y
    assert ps.Formula(maze, {x: (1e-8, 3), y: (0, 1e3)})(x=2, y=1) == pytest.approx(-2)


def test_what_loses_nothing_is_left_as_written(tmp_path):
    harmless = ps.Formula({"a": 1 - cos(x), "b": 1 - x**2 / y**2, "c": x - y}, {x: NEAR_ONE, y: NEAR_ONE})
    assert ps.export(harmless, lang="python", out=tmp_path).lost_digits == {}
    assert harmless(x=1.5, y=1.25).a == 1 - np.cos(1.5)


REMEDIED = [
    ps.Formula(1 - cos(x), {x: SMALL}, name="cap"),
    ps.Formula(x**3 / (exp(x) - 1), {x: (1e-9, 600)}, name="planck"),
    ps.Formula(sqrt(x + 1) - sqrt(x), {x: (1, 1e14)}, name="step"),
    ps.Formula(log(1 + exp(p)), {p: (-800, 800)}, name="softplus"),
]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_remedied_code_is_verified(lang, tmp_path):
    result = ps.export(REMEDIED, lang=lang, out=tmp_path, verify=True)
    if result.status == "not run":
        pytest.skip(result.reason)
    assert result.status == "verified", result.reason
    (cap,), (planck,), (step,), (small, large) = result.lost_digits.values()
    assert (cap.expression, cap.remedy, planck.remedy) == ("1 − cos(x)", "2·sin(x/2)²", "expm1(x)")
    assert 0.003 < cap.where["x"][0][1] < 0.03 and 1e3 < step.where["x"][0][0] < 1e5
    assert (small.kind, large.kind) == ("cancellation", "overflow")
    assert small.where["p"][0][1] < -5 and 709 < large.where["p"][0][0] < 720
    assert cap.sentence in (tmp_path / "verification.html").read_text()


def test_what_has_no_remedy_is_located(tmp_path):
    expr = {"a": y * (1 - cos(x)) / (x - sin(x)), "b": exp(400 * y) / (1 + exp(400 * y))}
    result = ps.export(ps.Formula(expr, {x: SMALL, y: NEAR_ONE}), lang="python", out=tmp_path, verify=True)
    found = json.loads((tmp_path / "verification.json").read_text())["formulas"][0]["lost_digits"]
    left = {loss["expression"]: (loss["kind"], loss["where"]) for loss in found if not loss["remedy"]}
    assert result.status == "failed" and left == {
        "x − sin(x)": ("cancellation", {"x": [[1e-9, pytest.approx(0.02, rel=0.6)]]}),
        "exp(400·y)": ("overflow", {"y": [[pytest.approx(709.8 / 400, rel=0.01), 2]]}),
    }


def test_only_a_catalogue_formula_is_credited_to_the_paper(tmp_path):
    ps.export(REMEDIED[0], lang="python", out=tmp_path / "own", verify=True)
    assert not any("preprint" in file.read_text().lower() for file in (tmp_path / "own").iterdir() if file.is_file())
    ps.export("plasma_frequency", lang="python", out=tmp_path / "ours", verify=True)
    assert "In NIRFI Preprint 237: (" in (tmp_path / "ours/verification.html").read_text()
    assert "verdict on the preprint" in (tmp_path / "ours/plasmasym_formulas.py").read_text()


@pytest.mark.parametrize(
    "expr, options, said",
    [
        (8.98 * sqrt(x), {"units": {x: "m^-3"}, "unit": "Hz"}, r"give m\^\(-3/2\), not Hz"),
        (x / y, {"units": {x: "V", y: "A"}, "unit": "1"}, "give Ω, not a pure number"),
        (x + y, {"units": {x: "m", y: "s"}, "unit": "m"}, "should have the same unit"),
        (sin(x * y), {"units": {x: "m"}, "unit": "1"}, "x·y should be a pure number"),
        ({"P": x * y, "R": x * y}, {"units": {x: "V", y: "A"}, "unit": {"P": "W", "R": "ohm"}}, "^R of formula"),
        (x / y, {"units": {x: "V", y: "A"}, "unit": "Ω"}, None),
        (x * log(x / y) + sp.Max(x - y, 0), {"units": {x: "m", y: "m"}, "unit": "m"}, None),
        (x**0.5 * sqrt(y), {"units": {x: "m", y: "m"}, "unit": "m"}, None),
        (x * y, {"units": {x: "m"}}, None),
        (x * y, {"unit": "m"}, None),
        (x * y, {"units": {x: "m"}, "unit": "dB"}, None),
    ],
)
def test_units_that_do_not_fit_warn_and_never_refuse(expr, options, said):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.warns(UserWarning, match=said) if said else warnings.catch_warnings():
            formula = pickle.loads(pickle.dumps(ps.Formula(expr, {x: NEAR_ONE, y: NEAR_ONE}, **options)))
    assert np.isfinite(formula(x=1, y=2)).all()


def test_a_jump_is_not_called_an_underflow(tmp_path):
    saw = ps.Formula(sp.Mod(x, Rational(1, 10)), {x: (0.5, 2)})
    (lost,) = ps.export(saw, lang="python", out=tmp_path).lost_digits.values()
    assert [loss.kind for loss in lost] == ["cancellation"]
