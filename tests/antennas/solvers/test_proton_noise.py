"""The protons' noise, beside a direct sum over the waves of a flowing plasma that shares none of its steps.

The sum has Vlasov's permittivity for both species. It needs no frozen flow, no static electrons, and no sum rule.
"""

import numpy as np
import pytest
from scipy.constants import e, epsilon_0, k, m_e, m_p
from scipy.special import itj0y0, j1, wofz

import plasmasym as ps

WIND = {"frequency": 4e3, "density": 5e6, "temperature": 1.2e5, "arm_length": 50, "radius": 1.9e-4, "flow_speed": 4e5}


def direct(case, lighter=1):
    """V² = 2∫d³q/(2π)³·|q·J|²/(ε₀·q²·|ε_L|)²·2π·N·e²·g(u)/q, with u = (ω − q·V)/q.

    The masses drop out of the model. To approach it, the protons are made heavier and the electrons lighter.
    """
    N, L, V, T_p = case["density"], case["arm_length"], case["flow_speed"], case["proton_temperature"]
    halo = case.get("halo_fraction", 0)
    species = [(1, T_p, m_p * lighter), (1 - halo, case["temperature"], m_e / lighter)]
    species += [(halo, case.get("halo_temperature", 1), m_e / lighter)]
    thermal, ratio = np.sqrt(2 * k * T_p / species[0][2]), 2 * np.pi * case["frequency"] / V

    # A wave is named by its wavenumber across the flow, and by its phase speed in the plasma's frame.
    across, u = np.exp(np.arange(-5, 10, 1 / 64))[:, None] / L, thermal * np.linspace(-5, 5, 401)
    u = u[abs(u) < V]
    mach = u / V
    along = (ratio - mach * np.sqrt(ratio**2 + (1 - mach**2) * across**2)) / (1 - mach**2)
    q = np.hypot(along, across)
    volume = 2 * np.pi * across**2 / 64 * q / (V + u * along / q) * (u[1] - u[0])

    epsilon = 1
    for share, T, mass in species:
        z = u / np.sqrt(2 * k * T / mass)
        epsilon = epsilon + share * N * e**2 / (epsilon_0 * k * T * q**2) * (1 + 1j * np.sqrt(np.pi) * z * wofz(z))
    x = across * L  # the mean of |q·J|² = (4·sin²(q_z·L/2)/(q_z·L))² round the flow, in Bessel functions
    pickup = 4 / x * (2 * itj0y0(x)[0] - itj0y0(2 * x)[0] + j1(2 * x) - 2 * j1(x))
    charges = 2 * np.pi * N * e**2 * np.exp(-((u / thermal) ** 2)) / (np.sqrt(np.pi) * thermal * q)
    return 2 / (2 * np.pi) ** 3 * (volume * pickup * charges / (epsilon_0 * q**2 * abs(epsilon)) ** 2).sum()


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"frequency": 1.1e3, "proton_temperature": 4e4},
        {"frequency": 5e4, "proton_temperature": 5e5, "flow_speed": 7e5},
        {"arm_length": 2, "halo_fraction": 0.3, "halo_temperature": 8e5},
        {"density": 5e9, "frequency": 5e4, "arm_length": 60},
    ],
    ids=str,
)
def test_the_direct_sum_tends_to_the_model_and_is_near_it_for_real_protons(changes):
    case = WIND | {"proton_temperature": 1.2e5} | changes
    found = ps.noise_spectrum(**case).proton
    assert found == pytest.approx(direct(case, lighter=1e8), rel=1e-5, abs=0)
    assert found == pytest.approx(direct(case), rel=0.03, abs=0)


@pytest.mark.parametrize("proton_temperature", [3e4, 1.2e5, 1e6])
@pytest.mark.parametrize(("frequency", "arm_length"), [(1.1e3, 2), (1.1e3, 500), (5e4, 50)])
def test_at_the_slowest_valid_flow_the_model_is_within_seven_percent(frequency, arm_length, proton_temperature):
    least = 3 * np.sqrt(k * (1.2e5 + 3 * proton_temperature) / m_p)
    case = WIND | {"frequency": frequency, "arm_length": arm_length, "proton_temperature": proton_temperature}
    assert ps.noise_spectrum.valid(**case | {"flow_speed": [0, 0.99 * least, 1.01 * least]}).tolist() == [1, 0, 1]
    case["flow_speed"] = 1.01 * least
    assert ps.noise_spectrum(**case).proton == pytest.approx(direct(case), rel=0.07, abs=0)


def test_each_point_of_an_array_has_its_own_flow():
    flows = [0, 3e5, 7e5]
    together = ps.noise_spectrum(**WIND | {"flow_speed": flows, "arm_length": [[5], [50]]}).proton
    alone = [[ps.noise_spectrum(**WIND | {"flow_speed": V, "arm_length": L}).proton for V in flows] for L in (5, 50)]
    np.testing.assert_allclose(together, alone, rtol=1e-7)
