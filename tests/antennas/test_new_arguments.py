"""Arguments with bounds, with values that have names, and with defaults that follow another argument."""

import json
import pickle
from dataclasses import replace
from math import inf

import numpy as np
import pytest
import typer
from typer.testing import CliRunner

from derivations import symbols as s
from plasmasym.antennas import catalogue
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.cli.evaluate import evaluate
from plasmasym.cli.listing import list_formulas
from plasmasym.engine.numerics.parameters import Same

U = 1.66053906892e-27
OWN = replace(catalogue.CATALOGUE, modules=())


@OWN.solver(s.f)
def toy(*, ion_mass, kappa=inf, halo_fraction=0, halo_kappa=Same("kappa")):  # noqa: B008
    """The mass in u, and more."""
    return ion_mass / U + 1 / kappa + halo_fraction + 10 / halo_kappa


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setattr(catalogue, "find", OWN.find)
    monkeypatch.setattr(catalogue, "CATALOGUE", OWN)
    app = typer.Typer()
    app.command("eval")(evaluate)
    app.command("list")(list_formulas)
    return lambda *words, text=None: CliRunner().invoke(app, list(words), input=text, catch_exceptions=False).stdout


@pytest.mark.parametrize("mass", ["O+", "o+", "O⁺", "O^+", "O^{+}", "15.995u", "15.995 amu", 15.995 * U])
def test_spellings_of_an_ion(mass):
    assert toy(ion_mass=mass) == pytest.approx(15.995, rel=1e-14)


def test_arrays_of_names():
    pandas = pytest.importorskip("pandas")
    for masses in (["O₂⁺", "4u"], ("O2+", 4 * U), np.array(["O2+", "4u"]), pandas.Series(["O_2^+", "4u"])):
        assert list(toy(ion_mass=masses)) == pytest.approx([31.989, 4])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"ion_mass": 16}, "mass of one ion in kg.*16u or O\\+, but is 16 kg"),
        ({"ion_mass": 0.016}, "mass of one ion in kg"),
        ({"ion_mass": inf}, "mass of one ion in kg"),
        ({"ion_mass": 0}, "must be positive"),
        ({"ion_mass": "O++"}, "may also be one of H\\+"),
        ({"ion_mass": "O²⁺"}, "may also be one of H\\+"),
        ({"kappa": 1.5}, "must exceed 3/2"),
        ({"kappa": [np.nan, -inf]}, "must exceed 3/2"),
        ({"halo_fraction": [0.5, 1.0000001]}, "from 0 to 1, but is 1.0000001"),
        ({"halo_fraction": -0.1}, "from 0 to 1"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(ValueError, match=message):
        toy(**{"ion_mass": U} | given)


def test_an_infinite_kappa_and_a_default_that_follows_it():
    assert toy(ion_mass=U, kappa=[2, inf]).tolist() == pytest.approx([6.5, 1])
    assert toy.valid(ion_mass=U, kappa="inf", halo_fraction=1)
    assert "kappa=inf, halo_fraction=0, halo_kappa=kappa" in repr(toy)
    assert repr(pickle.loads(pickle.dumps(Same("kappa")))) == "kappa"


def test_the_command_line(run):
    (row,) = json.loads(run("eval", "toy", "ion_mass=O+", "halo_fraction=4%", "--json"))["rows"]
    assert row["inputs"] == {"ion_mass": pytest.approx(15.995 * U, abs=0), "halo_fraction": 0.04} | dict.fromkeys(
        ["kappa", "halo_kappa"]
    )
    assert ",inf,0.0,inf,16.0," in run("eval", "toy", "ion_mass=16u", "kappa=inf", "--csv")
    assert len(run("eval", "toy", "ion_mass=H+:O+:3").splitlines()) == 4
    (entry,) = json.loads(run("list", "--json"))["formulas"]
    assert entry["defaults"] == {"kappa": None, "halo_fraction": 0, "halo_kappa": "kappa"}
    with pytest.raises(ValueError, match="two finite ends"):
        run("eval", "toy", "ion_mass=O+", "kappa=2:inf:5")


@pytest.mark.parametrize("text", ["ion_mass,kappa\nO+,inf\n4u,2\n", "ion mass [u];kappa\nO+;Inf\n4,0;2\n"])
def test_a_table_and_its_own_output_again(run, text):
    for _ in range(2):
        rows = json.loads(run("eval", "toy", "--table", "-", "--json", text=text))["rows"]
        assert [row["inputs"]["kappa"] for row in rows] == [None, 2]
        assert [row["outputs"]["value"] for row in rows] == pytest.approx([15.995, 9.5])
        text = run("eval", "toy", "--table", "-", text=text)


def test_typed_equations_keep_their_letters():
    assert VOCABULARY.find("kappa") == s.k_B
    assert VOCABULARY.find("m_i") is None
