"""Change each premise: what rests on it must change, to the right value, and nothing else may."""

import pytest
from sympy import Eq, I, Rational, conjugate, exp, pi, sqrt

from derivations import (
    cold_plasma,
    dipole,
    dispersion,
    energy,
    green,
    medium,
    potentials,
    premises,
    radiation,
    relations,
    warm_fields,
    warm_radiation,
)
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.coordinates import SPHERICAL, components
from derivations.operators import Cross, Div, Dt, Grad
from derivations.steps import Derivation, DerivationError, supposing
from derivations.symbols import N_0, B, C_s, D, E, H, R, c, e, epsilon, epsilon_0, j_e, j_s, k, m_e, nu, omega, v

RESULTS = {
    "ε": cold_plasma.electron_response,
    "k²": potentials.wavenumber_squared,
    "G": green.green_function,
    "Φ": green.scalar_potential,
    "fields": dipole.fields,
    "power": radiation.radiated_power,
    "resistance": radiation.resistance,
    "energy": energy.energy_law,
    "branches": dispersion.roots,
    "warm": warm_radiation.resistance,
    "C_s": lambda: relations.definitions()[C_s],
}
X = N_0 * e**2 / (epsilon_0 * m_e * omega**2)
COLD = s.Z_0 * s.k_0**2 * s.l**2 * sqrt(epsilon) / (6 * pi)
PLASMA_WAVE = (s.omega_p / omega) ** 2 * (c / C_s) ** 3 / 2
SLOWER = COLD * (1 + PLASMA_WAVE / 8)  # four times the stiffness doubles the speed of sound
MAGNETIC = {"k²": 4 * omega**2 * epsilon * epsilon_0 * s.mu_0, "resistance": 8 * COLD, "warm": 8 * SLOWER}
ELECTRIC = {"ε": (1 - X / (1 - I * nu / omega)) / 4, "k²": MAGNETIC["k²"], "resistance": 2 * COLD}

# premise: (its new right side, the results that change, the new values of some, worked out by hand)
CASES = {
    "ampere": (j_s + 4 * Dt(D), "ε k² fields resistance warm", ELECTRIC),
    "faraday": (-4 * Dt(B), "k² resistance energy branches warm", MAGNETIC),
    "gauss": (4 * s.rho_s, "Φ", {}),
    "electric_response": (4 * epsilon * epsilon_0 * E, "ε k² Φ fields resistance warm", ELECTRIC),
    "magnetic_response": (4 * s.mu_0 * H, "k² resistance energy branches warm", MAGNETIC),
    "time_factor": (
        -I * omega * E,
        "ε G Φ fields resistance warm",  # the resistances keep their values, but take the other root
        {"G": exp(I * k * R) / (4 * pi * R), "resistance": COLD, "warm": COLD * (1 + PLASMA_WAVE)},
    ),
    "ampere_with_electrons": (j_s + 4 * j_e + epsilon_0 * Dt(E), "ε energy", {"ε": 1 - 4 * X / (1 - I * nu / omega)}),
    "electron_current": (-4 * e * N_0 * v, "ε energy", {"ε": 1 - 4 * X / (1 - I * nu / omega)}),
    "electron_motion": (-e * E - 4 * m_e * nu * v, "ε", {"ε": 1 - X / (1 - 4 * I * nu / omega)}),
    "euler": (-4 * Grad(s.p_e) - e * N_0 * E, "energy branches warm", {"warm": SLOWER}),
    "continuity": (-4 * Div(N_0 * v), "energy branches warm", {"warm": SLOWER}),
    "adiabatic": (4 * C_s**2 * m_e * s.n_e, "energy branches warm", {"warm": SLOWER}),
    "sound_speed": (s.k_B * s.T_e / m_e, "C_s", {"C_s": sqrt(s.k_B * s.T_e / m_e)}),
    "poynting": (Cross(E, conjugate(H)), "power resistance", {"resistance": 2 * COLD}),
    "radiation_resistance": (s.R_Sigma * s.I_0**2, "resistance warm", {"resistance": COLD / 2}),
}
# premise: (its new right side, a result that no longer exists, why, a result that stays)
IMPOSSIBLE = [
    ("no_monopoles", s.rho_s, "fields", "divergence", "energy"),
    ("ampere", 2 * j_s + Dt(D), "ε", "no permittivity", "energy"),
    ("euler", -Grad(s.p_e) - e * N_0 * E - m_e * N_0 * nu * v, "energy", "conserve no energy", "resistance"),
]


def changed(name, right):
    law = getattr(premises, name)
    return supposing(law, Eq(law().lhs, right))


def test_every_premise_has_a_case():
    stated = {name for name, law in vars(premises).items() if isinstance(law, Derivation)}
    assert stated == CASES.keys() | {case[0] for case in IMPOSSIBLE}


@pytest.mark.parametrize("name", CASES)
def test_a_changed_premise_changes_what_rests_on_it_alone(name):
    right, dependent, values = CASES[name]
    before = {key: result() for key, result in RESULTS.items()}
    with changed(name, right):
        after = {key: result() for key, result in RESULTS.items()}
    assert {key for key in RESULTS if after[key] != before[key]} == set(dependent.split())
    for key, value in values.items():
        assert is_zero((after[key] - value).subs(epsilon, Rational(3, 7))), key
    assert {key: result() for key, result in RESULTS.items()} == before


@pytest.mark.parametrize(("name", "right", "lost", "reason", "kept"), IMPOSSIBLE, ids=[x[0] for x in IMPOSSIBLE])
def test_premises_that_allow_no_result_give_none(name, right, lost, reason, kept):
    before = RESULTS[kept]()
    with changed(name, right):
        with pytest.raises(DerivationError, match=reason):
            RESULTS[lost]()
        assert RESULTS[kept]() == before


def test_a_cold_and_a_warm_electron_must_feel_the_same_force():
    with changed("electron_motion", -2 * e * E), pytest.raises(DerivationError):
        warm_fields.superposition()


@pytest.mark.parametrize("value", [Rational(1, 3), -2, -2 - I, 3 - I])
def test_the_other_time_convention_conjugates_the_fields(value):
    def at(permittivity):
        point = {epsilon: permittivity, s.k_0: 2, omega: 3, epsilon_0: 5, s.p: 1, R: 1, s.theta: 1}
        return [complex(field.subs(k, medium.wavenumber()).subs(point)) for field in dipole.fields()]

    usual = at(value)
    with changed("time_factor", -I * omega * E):
        assert at(conjugate(value)) == pytest.approx([x.conjugate() for x in usual], rel=1e-13)


def test_fields_that_leave_out_the_displacement_current_fail_the_true_laws():
    with changed("ampere", j_s + Dt(D) - epsilon_0 * Dt(E)):
        wrong = dipole.fields()
    law = potentials.in_medium(premises.ampere)
    values = {E: wrong.E, H: wrong.H, j_s: 0 * dipole.RADIAL}
    assert not is_zero(components(law, values, SPHERICAL))
    values[E] = dipole.fields().E
    assert is_zero(components(law, values, SPHERICAL))
