"""Hallén's solution and the Landau pole: their checks fail for a broken derivation, and quadrature agrees."""

import inspect
from importlib import import_module

import mpmath
import pytest
from sympy import Rational, lambdify

from derivations import hallen, hallen_functions, steps, vlasov
from derivations import symbols as s
from derivations.algebra import is_zero

HALLEN, LANDAU = hallen_functions.equation_residuals, vlasov.landau_residuals
# (the check, a function that it rests on, a piece of its source, and a slip)
SLIPS = [
    (HALLEN, hallen._iterated, "+ waves.subs(corrections)", "- waves.subs(corrections)"),
    (HALLEN, hallen.first_order, "-drive / (strength", "drive / (strength"),
    (HALLEN, hallen_functions._correction, "return -rest", "return rest"),
    (HALLEN, hallen_functions._correction, "1 - place**2", "1 + place**2"),
    (HALLEN, hallen_functions._over_distance, "found + at_source", "found - at_source"),
    (HALLEN, hallen_functions.thickness, "log(2 * x)", "log(x)"),
    (LANDAU, vlasov.permittivity, "* -pole / zeta", "* pole / zeta"),
    (LANDAU, vlasov.permittivity, "side * I * sqrt(pi)", "side * 2 * I * sqrt(pi)"),
]


def slip_in(monkeypatch, target, old, new):
    """Replace a function by itself with a slip, and forget what was derived in the modules that may use it."""
    function = getattr(target, "function", target)
    module, source, made = import_module(function.__module__), inspect.getsource(function), {}
    assert old in source
    exec(source.replace(old, new), vars(module), made)
    monkeypatch.setattr(module, function.__name__, made[function.__name__])
    afresh = (module.__name__, hallen_functions.__name__)
    monkeypatch.setattr(steps, "_done", {x: found for x, found in steps._done.items() if x.__module__ not in afresh})


@pytest.mark.parametrize(("check", "target", "old", "new"), SLIPS, ids=[slip[-1] for slip in SLIPS])
def test_a_check_passes_and_a_slip_fails_it(check, target, old, new, monkeypatch):
    assert check() and is_zero(check())
    slip_in(monkeypatch, target, old, new)
    assert not is_zero(check())


@pytest.mark.parametrize("zeta", [Rational(1, 2), 2])
def test_at_a_real_frequency_the_pole_damps_the_wave(zeta):
    """The integral over the velocities by quadrature, on a path that passes above the pole."""
    plasma = {s.q: 1, s.omega_p: 1, s.m_e: 1, s.k_B: 1, s.T_e: Rational(1, 2), s.omega: zeta}
    assert vlasov.speed_ratio().subs(plasma) == zeta
    density = lambdify(s.v_z, vlasov.susceptibility_density().subs(plasma), "mpmath")
    summed = 1 + mpmath.quad(density, [-8, -2, float(zeta) + 1j, 8])
    found = complex(vlasov.permittivity().subs({vlasov.zeta: zeta, s.lambda_D: vlasov.debye_length()}).subs(plasma))
    assert found == pytest.approx(complex(summed), rel=1e-10)
    assert found.imag < 0  # a loss, under exp(+iωt)
