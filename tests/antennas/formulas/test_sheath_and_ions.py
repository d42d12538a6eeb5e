"""The sheath's formulas, the warm fluid's impedance and the ions: reference values, limits, and other routes."""

import numpy as np
import pytest
from scipy import constants as si
from scipy.special import sici

import plasmasym as ps

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
PROBE = {"frequency": 2e6, "density": 1e11, "arm_length": 1, "radius": 2.5e-3, "collision_rate": 1e5}
FIELD = {"magnetic_field": 5e-5, "field_angle": np.pi / 4}
WIND = {"density": 5e6, "temperature": 1.2e5, "arm_length": 50, "radius": 1.9e-4}
OXYGEN = {"density": 1e11, "magnetic_field": 5e-5, "ion_mass": 15.995 * si.atomic_mass}


def test_the_series_model():
    assert ps.sheathed_impedance(**PROBE, sheath_thickness=0.01) == pytest.approx(150.49178 + 4923.0578j, rel=2e-8)
    found = ps.sheathed_impedance(**PROBE, **FIELD, sheath_thickness=0.01)
    assert found == pytest.approx(119.09080 - 331.50057j, rel=2e-8)


def test_with_no_thickness_the_series_model_is_the_bare_dipole():
    wire = PROBE | FIELD | {"frequency": np.geomspace(1e5, 2e7, 60)}
    assert ps.sheathed_impedance(**wire, sheath_thickness=0) == pytest.approx(ps.magnetized_impedance(**wire))
    assert (ps.sheathed_impedance.valid(**wire, sheath_thickness=0) == ps.magnetized_impedance.valid(**wire)).all()


def test_in_a_field_the_dip_is_not_valid_either():
    assert ps.sheathed_impedance.valid(
        **PROBE | {"frequency": [2e6, 6e6]}, **FIELD, sheath_thickness=0.01
    ).tolist() == [0, 1]


def test_the_sphere():
    sphere = {"frequency": 2e8, "radius": 6.35e-3, "sheath_thickness": 2e-3}
    found = ps.sphere_impedance(**sphere, density=1e15, collision_rate=1e8)
    assert found == pytest.approx(132.42097 + 563.38373j, rel=2e-8)
    capacitance = 4 * np.pi * si.epsilon_0 * 6.35e-3
    assert ps.sphere_impedance(**sphere, density=0) == pytest.approx(1 / (2j * np.pi * 2e8 * capacitance))


def test_the_debye_length():
    expected = np.sqrt(si.epsilon_0 * si.k * 1.2e5 / 5e6) / si.e
    assert ps.debye_length(density=5e6, temperature=1.2e5) == pytest.approx(expected)


def test_the_warm_fluid():
    assert ps.warm_impedance(frequency=21e3, **WIND) == pytest.approx(2560.70 - 56695.3j, rel=1e-6)
    f, plasma = [1e4, 20.1e3, 21e3, 4e4], {name: x for name, x in WIND.items() if name != "radius"}
    resistance = ps.plasma_wave_resistance(frequency=f, **plasma)
    assert ps.warm_impedance(frequency=f, **WIND).real == pytest.approx(resistance, rel=1e-10, abs=0)


@pytest.mark.parametrize("frequency", [2e3, 1e4, 19.9e3])
def test_the_warm_fluid_against_the_integral_over_wavenumbers(frequency):
    omega, x = 2 * np.pi * frequency, np.arange(0.01, 4000, 0.02)
    response = (sici(x)[0] - sici(2 * x)[0] / 2 - 2 * np.sin(x / 2) ** 4 / x) / x
    epsilon = 1 - 5e6 * si.e**2 / (si.epsilon_0 * (si.m_e * omega**2 - 3 * si.k * 1.2e5 * (x / 50) ** 2))
    added = 4 / (1j * np.pi**2 * si.epsilon_0 * omega) * np.sum(response * (1 / epsilon - 1)) * 0.02 / 50
    plasma, vacuum = ps.warm_impedance(frequency=frequency, **WIND | {"density": [5e6, 0]})
    assert plasma - vacuum == pytest.approx(added, rel=1e-4)


def test_the_lower_hybrid_frequency_is_the_zero_of_S():
    found = ps.lower_hybrid_frequency(**OXYGEN)
    assert found == pytest.approx(7352.06, abs=0.005)
    assert pytest.approx([-5.94527, 0], abs=5e-6) == ps.stix_parameters_with_ions(frequency=[5e3, found], **OXYGEN).S


def test_two_kinds_of_ion_against_the_sum_over_species():
    f = np.geomspace(10, 1e7, 25)
    omega, sums = 2 * np.pi * f, np.ones((3, 25), complex)
    for share, charge, mass in (
        (1, -si.e, si.m_e * (1 - 300j / omega)),
        (0.8, si.e, OXYGEN["ion_mass"]),
        (0.2, si.e, si.m_p),
    ):
        for row, turn in zip(sums, (1, -1, 0), strict=True):  # R, L and P
            row -= share * 1e11 * si.e**2 / (si.epsilon_0 * omega * (mass * omega + turn * charge * 5e-5))
    S, D, P = ps.stix_parameters_with_ions(
        frequency=f, **OXYGEN, collision_rate=300, second_ion_mass=si.m_p, second_ion_fraction=0.2
    )
    assert np.array([S + D, S - D, P]) == pytest.approx(sums, rel=1e-8)


def test_the_dipole_with_ions():
    heavy = ps.magnetized_impedance_with_ions(**PROBE, **FIELD, ion_mass=1e-15)
    assert heavy == pytest.approx(ps.magnetized_impedance(**PROBE, **FIELD), rel=1e-12)
    # Above the lower hybrid frequency there is a cone, which gives a wire along the field R = 1/(2ωε₀L·S).
    f = np.array([5e3, 1e4])
    S = ps.stix_parameters_with_ions(frequency=f, **OXYGEN).S.real
    found = ps.magnetized_impedance_with_ions(frequency=f, **OXYGEN, arm_length=10, radius=1e-5, field_angle=0)
    assert found.real == pytest.approx([0, 1 / (4 * np.pi * f[1] * si.epsilon_0 * 10 * S[1])])
