"""The array entry in C, and formula.compiled(), which runs it."""

import os
import pickle
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import mpmath
import numpy as np
import pytest
import sympy as sp
from conftest import require

import plasmasym as ps
from derivations import premises
from derivations.steps import supposing
from plasmasym.engine.codegen import library, verification
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.files import cache

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
x, y = sp.symbols("x y", real=True)
MEDIUM = {"frequency": 5e6, "density": 1e11}


@pytest.fixture(autouse=True)
def _compiler():
    require("gcc")


def square():
    return ps.Formula(x**2 + 1, {x: (0, 1)}, name="square")


def said(function, **arguments):
    """Its result or its error, and its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            found = function(**arguments)
        except (ValueError, TypeError) as error:
            found = repr(error)
    return found, [(str(w.message), w.filename) for w in caught]


R = np.geomspace(1e-7, 1e4, 77)
CASES = {
    "one point": {"r": 3, "theta": 1},
    "arrays": {"r": R, "theta": R % 3},
    "a grid past one block": {"r": np.linspace(1, 9, 300)[:, None], "theta": np.linspace(0, 3, 300)},
    "both branches": {"r": R, "theta": 1, "collision_rate": [[0], [1e5]], "frequency": np.geomspace(1e6, 1e7, 77)},
    "other layouts": {
        "r": R[::-1],
        "theta": R.astype("f4"),
        "current_moment": np.arange(77),
        "density": R.astype(">f8"),
    },
    "transposed": {"r": R.reshape(7, 11).T, "theta": R.reshape(11, 7)},
    "one element": {"r": np.array([[2]]), "theta": np.float32(1)},
    "empty": {"r": np.empty((0, 3)), "theta": [1, 2, 3]},
    "gaps and poles": {"r": [0, 1, np.nan, 1e-200, 1e200], "theta": 1, "frequency": [[0], [5e6]], "density": -0.0},
    "masked": {"r": np.ma.masked_less([-9, 1, 2], 0), "theta": 1},
    "negative": {"r": [1, -1], "theta": 1},
    "misshapen": {"r": [1, 2], "theta": [1, 2, 3]},
    "misspelt": {"r": 1, "teta": 1},
}


@pytest.mark.parametrize("case", CASES)
def test_it_behaves_like_the_formula(case):
    arguments, fast = MEDIUM | CASES[case], ps.dipole_fields.compiled()
    (found, warned), (due, due_warned) = said(fast, **arguments), said(ps.dipole_fields, **arguments)
    assert (type(found), warned) == (type(due), due_warned)
    if isinstance(due, str):
        assert found == due
        return
    for ours, theirs in zip(found, due, strict=True):
        assert (type(ours), ours.shape, ours.dtype) == (type(theirs), theirs.shape, theirs.dtype)
        finite = np.isfinite(np.ma.getdata(theirs))
        np.testing.assert_array_equal(np.isfinite(np.ma.getdata(ours)), finite)
        np.testing.assert_allclose(np.ma.getdata(ours)[finite], np.ma.getdata(theirs)[finite], rtol=1e-12)
    np.testing.assert_array_equal(fast.valid(**arguments), ps.dipole_fields.valid(**arguments))


def test_each_part_keeps_its_digits_close_to_the_dipole():
    case = MEDIUM | {"theta": np.pi / 2, "r": np.geomspace(1e-7, 10, 33)}
    for ours, exact in zip(ps.dipole_fields.compiled()(**case), ps.dipole_fields.precise(**case), strict=True):
        np.testing.assert_allclose(ours.view(float), exact.astype(complex).view(float), rtol=1e-13)


def test_the_inline_functions_are_right_to_rounding_at_any_size():
    exact = {"sine": mpmath.sin, "cosine": mpmath.cos, "tangent": mpmath.tan, "power": mpmath.exp}
    fast = ps.Formula(dict(zip(exact, (f(x) for f in (sp.sin, sp.cos, sp.tan, sp.exp)), strict=True)), {x: (-9, 9)})
    sizes = [np.geomspace(1e-300, 1e300, 200), np.geomspace(0.1, 3e6, 500), np.linspace(690, 709.7, 20)]
    points = np.concatenate([*sizes, np.pi / 2 * np.round(np.geomspace(1, 1e7, 300))])  # and next to the zeros
    points = np.concatenate([points, -points])
    with mpmath.workdps(40):
        for found, function in zip(fast.compiled()(x=points), exact.values(), strict=True):
            assert found.dtype == float
            due = [float(function(min(max(p, -800), 800) if function is mpmath.exp else p)) for p in points]
            np.testing.assert_allclose(found, due, rtol=6e-16, atol=1e-323)


def test_what_the_short_way_cannot_do_goes_to_the_scalar_function():
    """|z|² overflows or underflows, and a comparison must not hide that. atan has no vector form."""
    small = sp.Abs(1 / (x + sp.I * y))
    formula = ps.Formula(sp.Piecewise((small, small < 1), (small * sp.atan(y / x), True)), {x: (1, 2), y: (0.1, 1)})
    points = np.geomspace(1e-250, 1e250, 101)
    np.testing.assert_allclose(formula.compiled()(x=points, y=points), formula(x=points, y=points), rtol=1e-14)


def test_names_of_the_users_own_are_kept(tmp_path):
    names = sp.symbols("count x x_stride size_t", real=True)
    formulas = [ps.Formula(sp.Add(*names), dict.fromkeys(names, (1, 2)), name=name) for name in ("f", "f_array")]
    assert ps.export([*formulas, ps.Formula(2, {x: (0, 1)})], lang="c", out=tmp_path, verify=True).status == "verified"
    assert "double plasmasym_f_array(double count," in (tmp_path / "plasmasym.h").read_text()


@pytest.mark.parametrize(
    "right, wrong", [("1.0 / 362880.0), c", "1.0 / 362881.0), c"), ("|| stride[1])", "|| stride[0])")]
)
def test_the_self_test_finds_a_fault_in_the_array_entry_alone(tmp_path, right, wrong):
    formula = ps.Formula(sp.sin(x) * (y + 2) ** 2, {x: (0, 9), y: (0, 1)})
    ps.export(formula, lang="c", out=tmp_path)
    source = tmp_path / "plasmasym.c"
    assert right in source.read_text()
    source.write_text(source.read_text().replace(right, wrong))
    assert "disagree" in verification.run("c", tmp_path, [formula]).reason


def test_code_that_fails_verification_is_neither_used_nor_kept(monkeypatch, tmp_path):
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path))
    sources = LANGUAGES["c"].sources([square()])
    wrong = {name: text.replace("= 1.0;", "= 1.000001;") for name, text in sources.items()}
    monkeypatch.setattr(type(LANGUAGES["c"]), "sources", lambda *_: wrong)
    with pytest.raises(RuntimeError, match="failed verification"):
        square().compiled()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("compiler, cause", [("no-such-compiler", "no C compiler was found"), ("false", "not work")])
def test_with_no_compiler_only_the_plain_call_works(monkeypatch, compiler, cause):
    monkeypatch.setenv("CC", compiler)
    with pytest.raises(RuntimeError, match=f"square cannot be compiled: .*{cause}; install"):
        square().compiled()
    assert square()(x=1) == 2


def test_it_is_built_once_and_again_if_the_cache_is_damaged(monkeypatch, tmp_path):
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path))
    builds, build, formula = [], library.Library._built, square()
    monkeypatch.setattr(library.Library, "_built", lambda *given: builds.append(1) or build(*given))
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(lambda _: formula.compiled(), range(3))) == {formula.compiled()}
    assert pickle.loads(pickle.dumps(formula.compiled()))(x=0.5) == 1.25
    assert len(builds) == 1
    (entry,) = tmp_path.iterdir()
    entry.write_bytes(entry.read_bytes()[:5000])
    assert square().compiled()(x=0.5) == 1.25
    assert len(builds) == 2


def test_two_processes_can_build_at_once(tmp_path):
    code = "import plasmasym as ps; from sympy.abc import x; print(ps.Formula(2 * x, {x: (0, 1)}).compiled()(x=1))"
    options = {"env": os.environ | {cache.VARIABLE: str(tmp_path)}, "stdout": subprocess.PIPE, "text": True}
    runs = [subprocess.Popen([sys.executable, "-c", code], **options) for _ in range(2)]
    assert [run.communicate()[0] for run in runs] == ["2.0\n"] * 2
    assert len(list(tmp_path.iterdir())) == 1


def test_it_does_not_pretend_to_follow_a_replaced_premise():
    fast, law = (
        ps.dipole_fields.compiled(),
        next(x for x in vars(premises).values() if getattr(x, "is_premise", 0) is True),
    )
    with supposing(law, law()), pytest.raises(ValueError, match="replaced premise"):
        fast(**MEDIUM, r=R, theta=1)
