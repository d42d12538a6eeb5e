"""What was pickled with release 0.1.0 still loads. make.py wrote the files."""

import pickle
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from released.make import THINGS

import plasmasym as ps

HERE = Path(__file__).parent


@pytest.fixture(params=[2, 5], ids="protocol{}".format)
def load(request):
    pickles = pickle.loads((HERE / f"protocol{request.param}.pickle").read_bytes())
    assert list(pickles) == list(THINGS)
    return lambda name: pickle.loads(pickles[name])


@cache
def today(name):
    return THINGS[name]()


@pytest.mark.parametrize(
    "name", ["own results", "own precise results", "own parts", "precise real", "precise complex", "results", "preset"]
)
def test_values_are_equal_to_those_of_today(load, name):
    assert (type(load(name)), load(name), repr(load(name))) == (type(today(name)), today(name), repr(today(name)))


def test_public_functions_formulas_and_solvers_are_those_of_today(load):
    stored = load("public names")
    assert len(stored) == 35
    assert all(x is getattr(ps, getattr(x, "name", None) or x.__name__) for x in stored)


@pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
def test_named_tuples_keep_their_types_and_values(load):
    now = {type(x) for x in [*today("several results"), today("feeds")]}
    assert {type(x) for x in [*load("several results"), load("feeds")]} <= now
    np.testing.assert_allclose(load("feeds"), today("feeds"), rtol=1e-12)


def test_a_formula_of_ones_own_evaluates(load):
    formula = load("own formula")
    assert formula(x=1) == today("own results")
    with pytest.warns(ps.ValidityWarning, match="x is small"):
        assert formula(x=6, t=1).decay == pytest.approx(np.exp(-6))


def test_expressions_hold_our_functions_and_symbols(load):
    fields, mutual, definitions = load("expressions")
    assert fields == ps.dipole_fields.expr
    assert {type(x) for x in mutual.atoms(sp.Function)} == {
        type(x) for x in ps.mutual_impedance.expr.atoms(sp.Function)
    }
    assert definitions == ps.wavenumbers.definitions


def test_the_parts_of_a_formula(load):
    assert (load("parameters")["density"].unit, load("parameters")["density"].other_names) == ("m^-3", ())
    assert [x.condition for x in load("assumptions")] == [x.condition for x in today("assumptions")]
    assert (load("evaluation").valid, load("evaluation").values) == (True, today("evaluation").values)


def test_an_equation_is_of_the_preprint(load):
    equation = load("equation")
    assert (type(equation), equation._paper) == (type(today("equation")), today("equation")._paper)
    assert equation._derivations == today("equation")._derivations != []
    assert "(I.57)" in equation._repr_markdown_()
    assert pickle.loads(pickle.dumps(equation)) == equation


def test_verdicts_and_exercises(load):
    assert load("checked").verdict == "wrong" and "read as" in str(load("checked"))
    assert not load("feedback") and repr(load("feedback")).startswith("Not yet")
    assert load("exercise").check("250 cm") and not load("exercise").check("3 m")
    assert load("symbolic exercise") == today("symbolic exercise")


def test_an_export_and_complaints(load):
    export = load("export")
    assert (export.status, [check.name for check in export.checks]) == ("verified", ["plasma_frequency"])
    assert "plasmasym_formulas.py" in [path.name for path in export.files]
    assert (type(load("warning")), str(load("warning"))) == (ps.ValidityWarning, "the dipole is not short")
    assert type(load("refusal")) is type(today("refusal")) and "densty" in str(load("refusal"))


def test_old_names_serve_a_program_that_has_imported_nothing_but_not_our_own_code():
    program = f"""
import pickle, sys
for source in ("import plasmasym.formulas", "from plasmasym.preprint import audit"):
    try:
        exec(source, {{"__name__": "plasmasym.cli"}})
    except ImportError:
        print("refused")
stored = pickle.loads(open({str(HERE / "protocol5.pickle")!r}, "rb").read())
print("sympy" in sys.modules, type(pickle.loads(stored["feeds"])).__name__)
"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["refused", "refused", "False", "Feeds"]
