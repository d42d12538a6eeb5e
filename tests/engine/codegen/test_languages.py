from functools import cache

import pytest
import sympy as sp
from conftest import require

import plasmasym as ps
from plasmasym.engine.codegen.languages import LANGUAGES
from plasmasym.engine.codegen.verification import vectors
from plasmasym.engine.numerics import floats, precision
from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.primitives.record import Primitive

x, y = sp.Symbol("x", positive=True), sp.Symbol("y", real=True)


def calls(primitive):
    """Of a positive argument, of a real one and of a complex one, since each may take another routine."""
    if primitive.max_order:  # of which mpmath's are slow
        return [primitive.function(3, 2 * y, evaluate=False)]
    if primitive.function is sp.elliptic_pi:
        return [sp.elliptic_pi(y, 1 - x)]
    if primitive.recipe:  # which is the same routine for each. The first argument lies on the cuts
        given = [y, 2 * y + sp.I * x][: 1 if primitive.domain == "real" else 2]
        return [primitive.function(z, evaluate=False) for z in given]
    arguments = {"real": [x, y], "right half-plane": [x, x + sp.I * y], "complex": [x, y, y + sp.I * x]}
    return [primitive.function(*[z, x][: primitive.arity], evaluate=False) for z in arguments[primitive.domain]]


@pytest.fixture(autouse=True)
def few_points(monkeypatch):
    monkeypatch.setattr(vectors, "POINTS", 20)


@cache  # the languages share its vectors
def calling(*primitives):
    results = {f"{p.name}_{i}": call for p in primitives for i, call in enumerate(calls(p))}
    # A result of 0 would send mpmath to 400 digits for all the others.
    results |= {
        name: sp.Add(call, x, evaluate=False) for name, call in results.items() if call.func in (sp.im, sp.floor)
    }
    return ps.Formula(results, {x: (0.1, 3), y: (-3, 3)})


def verified(primitives, lang, folder):
    if lang != "python":
        require(LANGUAGES[lang].toolchain.programs[0])
    return ps.export(calling(*primitives), lang=lang, out=folder, verify=True)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_each_language_has_every_primitive(lang, tmp_path):
    export = verified([x for x in PRIMITIVES.values() if not x.inner], lang, tmp_path)
    assert export.status == "verified", export.reason


def test_a_new_primitive_takes_a_record_and_a_routine(monkeypatch, tmp_path):
    class cube(sp.Function):
        """z³."""

    record, language = Primitive(cube, lambda z: z**3, lambda mp, z: z**3), LANGUAGES["c"]
    monkeypatch.setitem(PRIMITIVES, cube, record)
    monkeypatch.setitem(floats.NUMPY, "cube", record.numpy)
    monkeypatch.setitem(precision.MPMATH, "cube", record.in_context(precision._mp))
    assert verified([record], "c", tmp_path / "without").status == "failed"
    routine = "static double complex cube(double complex z) { return z * z * z; }"
    monkeypatch.setitem(language._primitives, "cube", routine)
    assert verified([record], "c", tmp_path / "with").status == "verified"
