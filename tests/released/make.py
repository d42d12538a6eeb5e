"""Wrote the pickles beside it. Run it in a checkout of release 0.1.0, with that checkout on PYTHONPATH.

Each file holds a dict of pickles, so that one that no longer loads fails alone.
"""

import os
import pickle
import tempfile
from pathlib import Path

import sympy as sp

import plasmasym as ps

PLASMA = {"frequency": 3e6, "density": 1e11}
CASE = PLASMA | {"temperature": 200, "magnetic_field": 3e-5, "r": 100, "theta": 1, "current_moment": 0.1}
CASE |= {"wavenumber": 1, "angle": 1, "arm_length": 1, "radius": 1e-3, "ion_mass": 2.7e-26}


def own_formula():
    x, t = sp.symbols("x t", positive=True)
    results = {"decay": sp.exp(-x * t), "wave": sp.exp(sp.I * x) / t}
    options = {"units": {t: "s"}, "defaults": {t: 2}, "assumptions": {"x is small": x < 5}}
    return ps.Formula(results, {x: (0.1, 10), t: (1, 3)}, name="own", **options)


def several_results():
    """The named tuple of each formula and solver that gives one."""
    evaluators = [x for name in ps.__all__ if len(getattr(x := getattr(ps, name), "results", ())) > 1]
    return [x(**{name: CASE[name] for name in x.parameters if name in CASE}) for x in evaluators]


def refusal():
    try:
        ps.plasma_frequency(densty=1)
    except TypeError as error:
        return error


# The tests make each of these again, and compare it with the one that was stored.
THINGS = {
    "public names": lambda: [getattr(ps, name) for name in ps.__all__ if name != "symbols"],
    "own formula": own_formula,
    "own results": lambda: own_formula()(x=1),
    "own precise results": lambda: own_formula().precise(x=1),
    "own parts": lambda: [own_formula().parameters, own_formula().results],
    "several results": several_results,
    "feeds": lambda: ps.array_currents(**PLASMA, arm_length=5, radius=0.01, x=[0, 9], y=0, voltages=1),
    "precise real": lambda: ps.plasma_frequency.precise(density=1e11, digits=40),
    "precise complex": lambda: ps.relative_permittivity.precise(**PLASMA, collision_rate=1e4),
    "expressions": lambda: [ps.dipole_fields.expr, ps.mutual_impedance.expr, ps.wavenumbers.definitions],
    "parameters": lambda: ps.wavenumbers.parameters,
    "results": lambda: ps.wavenumbers.results,
    "assumptions": lambda: ps.radiation_resistance.assumptions,
    "evaluation": lambda: ps.radiation_resistance.evaluate(dict.fromkeys(ps.radiation_resistance.parameters, 1.0)),
    "checked": lambda: ps.check("omega_p^2 = 2 N_0 e^2/(epsilon_0 m_e)"),
    "equation": lambda: ps.equation("I.57"),
    "exercise": lambda: ps.Exercise("How long is it?", 2.5, unit="m"),
    "symbolic exercise": lambda: ps.Exercise("What is k?", ps.symbols.k_0 * sp.sqrt(ps.symbols.epsilon)),
    "feedback": lambda: ps.Exercise("How long is it?", 2.5, unit="m").check("5 m"),
    "export": lambda: ps.export("plasma_frequency", lang="python", out="exported", verify=True),
    "preset": lambda: ps.preset("f_region"),
    "warning": lambda: ps.ValidityWarning("the dipole is not short"),
    "refusal": refusal,
}

if __name__ == "__main__":
    here = Path(__file__).resolve().parent
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        made = {name: make() for name, make in THINGS.items()}
    for protocol in (2, 5):
        pickles = {name: pickle.dumps(thing, protocol) for name, thing in made.items()}
        (here / f"protocol{protocol}.pickle").write_bytes(pickle.dumps(pickles, 4))
